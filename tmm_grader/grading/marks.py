"""Marking an attempt and storing its result."""

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts import proctoring, sitting
from tmm_grader.attempts.models import Attempt
from tmm_grader.grading.models import Result, StepMark
from tmm_grader.grading.script import Script, automatic_marks, scripts


def result_of(attempt: Attempt) -> Result | None:
    """None until the latest submission is marked."""
    result: Result | None = getattr(attempt, "result", None)
    return result if result and result.submitted_at == attempt.submitted_at else None


def mark_submission(attempt_id: int) -> None:
    """Once, however often its job is run.

    The marks are worked out before the lock is taken: on SQLite it would hold up everybody's saves.
    """
    attempt = scripts().filter(pk=attempt_id).first()
    if attempt is None or not attempt.submitted_at or result_of(attempt):
        return
    script = Script(
        attempt, marks=(marks := list(automatic_marks(attempt, attempt.seat.assessment.rules)))
    )
    with transaction.atomic():
        now = sitting.locked(attempt_id)
        if result_of(now):
            return
        if _version(now) != _version(attempt):
            mark_attempt(attempt_id)
            return
        _store(script, marks, None)


def _version(attempt: Attempt) -> tuple[object, ...]:
    result = getattr(attempt, "result", None)
    return attempt.submitted_at, attempt.seat.assessment.rules_revision, result and result.revision


@transaction.atomic
def mark_attempt(attempt_id: int, author: Instructor | None = None) -> None:
    if not sitting.locked(attempt_id).submitted_at:
        return  # reopened since the job was queued
    attempt = scripts().get(pk=attempt_id)
    marks = list(automatic_marks(attempt, attempt.seat.assessment.rules))
    _store(Script(attempt, marks=marks), marks, author)


def _store(script: Script, marks: list[StepMark], author: Instructor | None) -> None:
    attempt, grade = script.attempt, script.grade
    assert attempt.submitted_at
    StepMark.objects.filter(attempt=attempt).delete()
    StepMark.objects.bulk_create(marks)
    result: Result = getattr(attempt, "result", None) or Result(attempt=attempt)
    before = str(result) if result.pk else None
    result.submitted_at, result.is_final = attempt.submitted_at, script.is_final
    result.earned, result.deducted = script.earned, script.deducted
    result.total, result.band = grade.total, grade.band
    result.revision += 1
    if author:
        result.reviewed_by = str(author)
    result.save()
    if before:
        proctoring.log_of(attempt, author).change(_("Total"), before, str(result))
