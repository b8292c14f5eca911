"""All of one student's work, in the same few queries however much there is."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import Count, Q

from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import GRADED
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Student
from tmm_grader.gradebook.book import Row
from tmm_grader.gradebook.cells import State
from tmm_grader.gradebook.explanation import Line, explain
from tmm_grader.gradebook.outline import Outline
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.standings import Sitting


@dataclass(frozen=True)
class Piece:
    """A column of the grade book, with the student's attempts at it."""

    line: Line
    sittings: list[Sitting]
    may_have_allowances: bool  # more time, or another attempt


def pieces(outline: Outline, row: Row) -> list[Piece]:
    """In the grade book's order, and then any that they began in a group that they have left."""
    sittings = _sittings_by_assessment(row.student)
    lines = explain(outline, row).lines
    for column, cell in zip(outline.columns, row.cells, strict=True):
        if cell.state is State.NOT_SET and column.assessment_id in sittings:
            lines.append(Line(column, cell, False, False, worth=None, earned=None))
    return [
        Piece(
            line,
            sittings.get(line.column.assessment_id, []),
            _may_have_allowances(line.column.assessment, row.student),
        )
        for line in lines
    ]


def _may_have_allowances(assessment: Assessment | None, student: Student) -> bool:
    if assessment is None or assessment.on_paper or not assessment.policy.has_tickets:
        return False
    return any(schedule.group_id == student.group_id for schedule in assessment.schedules.all())


def _sittings_by_assessment(student: Student) -> dict[int | None, list[Sitting]]:
    attempts = (
        Attempt.objects.filter(seat__student=student, seat__assessment__kind__in=GRADED)
        .select_related("seat__assessment", "ticket", "result", "work", "grade")
        .annotate(open_appeals=Count("appeals", filter=Q(appeals__reply="")))
        .order_by("pk")
    )
    found: dict[int | None, list[Sitting]] = defaultdict(list)
    for attempt in attempts:
        sitting = Sitting(attempt, result_of(attempt), attempt.open_appeals)
        found[attempt.seat.assessment_id].append(sitting)
    return found
