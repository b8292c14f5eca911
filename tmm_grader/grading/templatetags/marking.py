from decimal import Decimal

from django import template
from django.utils import timezone

from problems.marking.key_points import KeyPoint, WrittenQuestion
from problems.sheet.model import Prose
from tmm_grader.grading.script import Line

register = template.Library()


@register.filter
def credited_key_points(line: Line) -> list[KeyPoint]:
    """For the student. They are the model answer, so there are none until the solution is shown."""
    mark = line.override
    if not isinstance(line.step, Prose) or mark is None or line.is_voided:
        return []
    if not (mark.ticks or mark.follows_ticks):
        return []
    if not (line.variant.revealed_at or line.attempt.shows_result(timezone.now())):
        return []
    question = WrittenQuestion.of(line.variant.sheet, line.step)
    return question.key_points(line.attempt.seat.assessment.rules, mark.ticks)


@register.filter
def ticked_sum(key_points: list[KeyPoint]) -> Decimal:
    return sum((point.value for point in key_points if point.is_ticked), Decimal(0))
