"""Where each student of an exam stands: the results table, the marking queue and the register."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import Count, Q

from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Student
from tmm_grader.grading.marks import result_of
from tmm_grader.grading.models import Result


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

    @property
    def best(self) -> Sitting | None:
        """The attempt that counts."""
        return max(
            self.sittings,
            key=lambda sitting: sitting.result.total if sitting.result else -1,
            default=None,
        )

    @property
    def is_final(self) -> bool:
        """Another attempt that is not yet marked could still turn out the best."""
        return bool(self.sittings) and all(
            sitting.result and sitting.result.is_final for sitting in self.sittings
        )


def sittings(assessment: Assessment) -> list[Sitting]:
    """In the order of the tickets, which says nothing of the names."""
    attempts = (
        Attempt.objects.filter(seat__assessment=assessment)
        .select_related("seat__student", "ticket", "result")
        .annotate(open_appeals=Count("appeals", filter=Q(appeals__reply="")))
        .order_by("ticket__number")
    )
    return [Sitting(attempt, result_of(attempt), attempt.open_appeals) for attempt in attempts]


def standings(assessment: Assessment) -> list[Standing]:
    by_student = defaultdict(list)
    for sitting in sittings(assessment):
        by_student[sitting.attempt.seat.student_id].append(sitting)
    return [Standing(student, by_student[student.pk]) for student in assessment.class_list()]
