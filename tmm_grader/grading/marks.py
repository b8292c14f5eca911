"""Marking an attempt, and storing its result and its student's grade."""

from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.policies import Covers
from tmm_grader.attempts import proctoring, sitting, tries
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.grading import automatic, grades
from tmm_grader.grading.automatic import Marked
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import Result, StepMark
from tmm_grader.grading.script import Script, scripts
from tmm_grader.pages.prepared import Prepared

_SCRIPT = Prepared(lambda pk: scripts().filter(pk=pk), 1)
_RESULT = Prepared(lambda attempt: Result.objects.filter(attempt=attempt), 1)


def mark_submission(attempt_id: int) -> None:
    """Mark an attempt that has ended. Running it again changes nothing.

    The marks are worked out before the lock is taken: on SQLite it would hold up everybody's saves.
    """
    attempt = _SCRIPT.first(attempt_id)
    if attempt is None:
        return
    if attempt.policy.has_tries:
        _mark_the_unchecked(attempt_id)
        return
    if not attempt.submitted_at or result_of(attempt):
        return
    marked = automatic.marked_again(attempt, attempt.seat.assessment.rules)
    script = Script(attempt, marked=marked)
    with transaction.atomic():
        now, stored = sitting.locked(attempt_id), _RESULT.first(attempt_id)
        if stored and stored.submitted_at == now.submitted_at:
            return
        if _version(now, stored) != _version(attempt, getattr(attempt, "result", None)):
            mark_attempt(attempt_id)
            return
        _store(script, marked)


@transaction.atomic
def mark_attempt(attempt_id: int, author: Instructor | None = None) -> None:
    """Mark all that was handed in again, by today's rules, keys and overrides."""
    attempt = locked_script(attempt_id)
    has_work = attempt.submissions.all() if attempt.policy.has_tries else attempt.submitted_at
    if has_work:  # or it was reopened since the job was queued
        marked = automatic.marked_again(attempt, attempt.seat.assessment.rules)
        _store(Script(attempt, marked=marked), marked, author)


def mark_tries(attempt: Attempt, new: Sequence[Submission]) -> None:
    """Store new tries with their marks. Earlier marks stay. `attempt` is a `locked_script`."""
    rules = attempt.seat.assessment.rules
    marked = [automatic.marked(attempt, submission, rules) for submission in new]
    script = Script(attempt, marked=[*automatic.as_stored(attempt), *marked])
    if script.marked:
        _store(script, marked, is_logged=not new)


def locked_script(attempt_id: int) -> Attempt:
    sitting.locked(attempt_id)
    return scripts().get(pk=attempt_id)


@transaction.atomic
def _mark_the_unchecked(attempt_id: int) -> None:
    """Answers that were typed and never checked count when homework closes."""
    attempt = locked_script(attempt_id)
    has_closed = attempt.submitted_at and attempt.policy.covers is Covers.ITEM
    new = tries.unchecked(attempt) if has_closed else []
    for submission in new:
        submission.at_closing = True
    if new or not result_of(attempt):
        mark_tries(attempt, new)


def _version(attempt: Attempt, result: Result | None) -> tuple[object, ...]:
    return attempt.submitted_at, attempt.seat.assessment.rules_revision, result and result.revision


def _store(
    script: Script,
    changed: Sequence[Marked],
    author: Instructor | None = None,
    *,
    is_logged: bool = True,
) -> None:
    submissions = [one.submission for one in changed]
    stored = [submission for submission in submissions if submission.pk]
    for submission in stored:
        submission.save()
    if stored:
        StepMark.objects.filter(submission__in=stored).delete()
    Submission.objects.bulk_create(one for one in submissions if not one.pk)
    StepMark.objects.bulk_create(mark for one in changed for mark in one.marks.values())
    attempt = script.attempt
    result: Result = getattr(attempt, "result", None) or Result(attempt=attempt)
    before = str(result) if result.pk else None
    fill(result, script)
    result.revision += 1
    if author:
        result.reviewed_by = str(author)
    result.save()
    grades.refresh(attempt.seat)
    if before and is_logged:
        proctoring.log_of(attempt, author).change(_("Total"), before, str(result))


def fill(result: Result, script: Script) -> None:
    grade = script.grade
    result.submitted_at, result.is_final = script.attempt.submitted_at, script.is_final
    result.earned, result.deducted, result.late = script.earned, script.deducted, script.late
    result.points, result.possible = script.points, script.possible
    result.total, result.band = grade.total, grade.band
