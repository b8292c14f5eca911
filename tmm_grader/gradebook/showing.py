"""How a cell reads, on every page and in every export."""

from decimal import Decimal

from django.utils.translation import pgettext

from problems.marking import grades
from tmm_grader.assessments.policies import Grading
from tmm_grader.gradebook.cells import Cell, Score, State
from tmm_grader.gradebook.models import Column

POINTS_A_GRADE = 20  # a defended five-point grade is stored as so many times itself, of 100


def is_five_point(column: Column) -> bool:
    return bool(column.assessment and column.assessment.policy.grading is Grading.DEFENCE)


def shown_score(column: Column, score: Score) -> Decimal:
    """As the assessment's own register has it. The total takes the unrounded points."""
    if is_five_point(column):
        return score.points / POINTS_A_GRADE
    if column.assessment and column.assessment.policy.has_bands and score.possible == 100:
        return Decimal(grades.grade(score.points).total)
    return score.points


def shown_maximum(column: Column) -> Decimal:
    return Decimal(5) if is_five_point(column) else column.possible


def labels(cell: Cell, *, is_dropped: bool) -> list[tuple[str, str]]:
    """All that sets the cell apart from a plain score: each as a CSS class, and in words."""
    found = []
    if cell.state is not State.SCORED:
        found.append((cell.state.value, str(cell.state.label)))
    if cell.score and cell.score.is_late:
        found.append(("late", pgettext("grade book", "late")))
    if is_dropped:
        found.append(("dropped", pgettext("grade book", "dropped")))
    return found
