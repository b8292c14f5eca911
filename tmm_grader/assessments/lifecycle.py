"""Creating, changing, scheduling and opening an exam.

An opening time does nothing by itself. `opened_at` records that the instructor let the exam open:
at once or, if it has an opening time still to come, then.
"""

from datetime import timedelta

from django.db import transaction
from django.db.models import ProtectedError
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import tickets
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment
from tmm_grader.pages.errors import NotAllowedError

SETTINGS = (
    "title",
    "group",
    "on_paper",
    "language",
    "opens_at",
    "closes_at",
    "duration",
    "attempts_allowed",
    "results_shown",
    "spare_tickets",
)
_LOGGED = {
    "opens_at": _("Opens at"),
    "closes_at": _("Closes at"),
    "duration": _("Duration, minutes"),
    "attempts_allowed": _("Attempts"),
}


def locked(assessment: Assessment) -> Assessment:
    # A full lock would deadlock with whoever holds an attempt and writes to the log.
    return Assessment.objects.select_for_update(no_key=True).get(pk=assessment.pk)


def has_attempts(assessment: Assessment) -> bool:
    return bool(assessment.pk) and assessment.tickets.filter(attempt__isnull=False).exists()


@transaction.atomic
def create(assessment: Assessment) -> Assessment:
    assessment.save()
    tickets.supply(assessment)
    return assessment


@transaction.atomic
def change(assessment: Assessment, author: Instructor) -> None:
    """Save the settings and blueprint that were changed on `exam`."""
    stored = locked(assessment)
    for name, label in _LOGGED.items():
        Log(assessment, author).change(label, getattr(stored, name), getattr(assessment, name))
    if stored.status == Assessment.Status.SCHEDULED and not assessment.opens_at:
        cancel_schedule(stored, author)  # or clearing the time would open the exam at once
    assessment.save(update_fields=[*SETTINGS, "blueprint_json"])
    if assessment.blueprint != stored.blueprint:
        tickets.replace_all(assessment)
        Log(assessment, author).event(_("Tickets replaced"))
    else:
        tickets.supply(assessment)


@transaction.atomic
def open_exam(assessment: Assessment, author: Instructor) -> None:
    """Open it now or, if its opening time is still to come, schedule it."""
    assessment, now = locked(assessment), timezone.now()
    if assessment.released_at:
        raise NotAllowedError(
            _("The results are released. To let a student in, give them their own window.")
        )
    if assessment.closes_at and assessment.closes_at <= now:
        raise NotAllowedError(_("The closing time has passed. Change it in the settings first."))
    assessment.opened_at, assessment.closed_at = assessment.opened_at or now, None
    assessment.save(update_fields=["opened_at", "closed_at"])
    if assessment.opens_later:
        Log(assessment, author).event(_("Exam scheduled"), after=assessment.opens_at)
    else:
        Log(assessment, author).event(_("Exam opened"))
    tickets.supply(assessment)


@transaction.atomic
def open_now(assessment: Assessment, author: Instructor) -> None:
    """Open it without waiting for its opening time, which is dropped."""
    assessment = locked(assessment)
    if assessment.opens_later:
        Log(assessment, author).change(_LOGGED["opens_at"], assessment.opens_at, None)
        assessment.opens_at = None
        assessment.save(update_fields=["opens_at"])
    open_exam(assessment, author)


@transaction.atomic
def cancel_schedule(assessment: Assessment, author: Instructor) -> None:
    assessment = locked(assessment)
    if assessment.status == Assessment.Status.DRAFT:
        return
    if assessment.status != Assessment.Status.SCHEDULED:
        raise NotAllowedError(_("The exam has already opened. You can close it instead."))
    assessment.opened_at = None
    assessment.save(update_fields=["opened_at"])
    Log(assessment, author).event(_("Schedule cancelled"))


@transaction.atomic
def extend(assessment: Assessment, days: int, author: Instructor) -> None:
    assessment = locked(assessment)
    if not assessment.closes_at:
        raise NotAllowedError(_("The exam has no closing time to move."))
    # Days on the wall clock: 18:00 stays 18:00 across a change to or from summer time.
    assessment.closes_at = assessment.closes_at.astimezone(assessment.course.zone) + timedelta(
        days=days
    )
    change(assessment, author)


def delete(assessment: Assessment) -> None:
    try:
        assessment.delete()
    except ProtectedError as error:
        raise NotAllowedError(_("An exam that somebody has sat cannot be deleted.")) from error
