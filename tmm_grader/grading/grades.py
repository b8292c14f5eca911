"""Keeping each student's one grade for an assessment in step with their attempts."""

from decimal import Decimal
from typing import Any

from django.db import transaction

from problems.marking.grades import grade
from tmm_grader.assessments.policies import Grading
from tmm_grader.attempts import seating
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.grading.models import Grade, Result, Score
from tmm_grader.pages.prepared import Prepared

_LOCKED_SEAT = Prepared(lambda pk: Seat.objects.select_for_update(no_key=True).filter(pk=pk), 1)
_GRADE = Prepared(
    lambda assessment, student: Grade.objects.filter(assessment=assessment).filter(student=student),
    1,
    2,
)


def result_of(attempt: Attempt) -> Result | None:
    """None until there are marks. Work that is handed in at once loses them when it is reopened."""
    result: Result | None = getattr(attempt, "result", None)
    if result and (result.submitted_at == attempt.submitted_at or attempt.policy.has_tries):
        return result
    return None


@transaction.atomic(savepoint=False)
def refresh(seat: Seat) -> None:
    """The best attempt counts. The grade is final once no other could turn out better."""
    if seat.assessment.policy.grading is Grading.DEFENCE:
        return  # an instructor gives it
    _LOCKED_SEAT.all(seat.pk)  # two attempts of one student may be marked at once
    attempts = seating.attempts_of(seat)
    marked = [attempt.result for attempt in attempts if hasattr(attempt, "result")]
    if not marked:
        withdraw(seat)
        return
    current = [result_of(attempt) for attempt in attempts]
    is_final = all(result and result.is_final for result in current)
    best = max(marked, key=lambda result: (result.total, result.points))
    record(best.attempt, best, is_final=is_final)


def record(attempt: Attempt, score: Score, *, is_final: bool) -> None:
    """Call it under the lock of the seat, or of its only attempt."""
    seat = attempt.seat
    assert seat.student_id  # a visitor earns no grade
    row = _stored(seat) or Grade(assessment_id=seat.assessment_id, student_id=seat.student_id)
    row.points, row.possible, row.total = score.points, score.possible, score.total
    row.band_json, row.is_final, row.attempt_id = score.band_json, is_final, attempt.pk
    row.save()


def record_five_point(attempt: Attempt, mark: int) -> None:
    """A grade that an instructor gives. A fifth of 100 for each falls in that grade's own band."""
    points = Decimal(20 * mark)
    score = Grade(points=points, total=int(points))
    score.band = grade(points).band
    record(attempt, score, is_final=True)


def withdraw(seat: Seat) -> None:
    Grade.objects.filter(assessment=seat.assessment_id, student=seat.student_id).delete()


def attempt_saved(instance: Attempt, **_signal: Any) -> None:
    """A retake or a reopening makes the grade provisional, until that attempt is marked."""
    is_running = instance.policy.is_sitting and not instance.submitted_at
    if is_running and (row := _stored(instance.seat)):
        Grade.objects.filter(pk=row.pk).update(is_final=False)


def _stored(seat: Seat) -> Grade | None:
    return _GRADE.first(seat.assessment_id, seat.student_id) if seat.student_id else None
