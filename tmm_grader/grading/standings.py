"""Where each student stands in an assessment: its results, its marking queue and its register."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import Count, Q

from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Student
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import Grade, Result


@dataclass(frozen=True)
class Sitting:
    attempt: Attempt
    result: Result | None
    open_appeals: int

    @property
    def needs_marker(self) -> bool:
        return self.result is not None and (not self.result.is_final or self.open_appeals > 0)


@dataclass(frozen=True)
class Standing:
    student: Student
    sittings: list[Sitting]
    grade: Grade | None

    @property
    def best(self) -> Sitting | None:
        """The attempt that counts or, until one is marked, the first."""
        graded = self.grade.attempt_id if self.grade else None
        counted = [sitting for sitting in self.sittings if sitting.attempt.pk == graded]
        return next(iter(counted or self.sittings), None)

    @property
    def current(self) -> Sitting | None:
        """The attempt that still needs something, or else the one that counts."""
        unsettled = (one for one in self.sittings if one.needs_marker or not one.result)
        return next(unsettled, self.best)

    @property
    def final_grade(self) -> Grade | None:
        return self.grade if self.grade and self.grade.is_final else None


def sittings(assessment: Assessment) -> list[Sitting]:
    """In the order of the tickets, which says nothing of the names."""
    attempts = (
        Attempt.objects.filter(seat__assessment=assessment)
        .select_related("seat__student", "seat__schedule", "ticket", "result")
        .annotate(open_appeals=Count("appeals", filter=Q(appeals__reply="")))
        .order_by("ticket__number")
    )
    found = []
    for attempt in attempts:
        attempt.seat.assessment = assessment
        found.append(Sitting(attempt, result_of(attempt), attempt.open_appeals))
    return found


def standings(assessment: Assessment) -> list[Standing]:
    by_student = defaultdict(list)
    for sitting in sittings(assessment):
        by_student[sitting.attempt.seat.student_id].append(sitting)
    grades = {grade.student_id: grade for grade in assessment.grades.all()}
    return [
        Standing(student, by_student[student.pk], grades.get(student.pk))
        for student in assessment.class_list()
    ]
