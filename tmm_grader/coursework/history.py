"""Changing a work: under its attempt's lock, and with a line in its history."""

from collections.abc import Callable

from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.log import Log
from tmm_grader.attempts.models import Attempt, storable
from tmm_grader.courses.models import Student
from tmm_grader.coursework.models import Work, works
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language


def locked(work: Work, revision: int | None = None) -> Work:
    """As it stands now. `revision` is the one that the instructor's page showed."""
    same_variant = Attempt.objects.filter(pk=work.attempt_id, token=work.attempt.token)
    fresh = works().filter(pk=work.pk).first() if same_variant.select_for_update() else None
    if fresh is None or revision not in (None, fresh.revision):
        raise NotAllowedError(_("This work has changed since you opened it. Look at it again."))
    return fresh


def log_of(work: Work, author: Instructor | Student) -> Log:
    return Log(work.assessment, author, work.student, is_for_student=True)


def record(
    work: Work, author: Instructor | Student, what: Callable[[], object], comment: str = ""
) -> None:
    """Saves the work too. `what` is asked for in each language."""
    work.revision += 1
    work.save()
    attempt = work.attempt
    if work.is_with_student == bool(attempt.submitted_at):  # it has changed hands
        attempt.submitted_at = None if work.is_with_student else timezone.now()
        attempt.save(update_fields=["submitted_at"])
    log_of(work, author).event(in_every_language(what), reason=storable(comment))
