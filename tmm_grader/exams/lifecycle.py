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
from tmm_grader.exams import tickets
from tmm_grader.exams.log import Log
from tmm_grader.exams.models import Exam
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


def locked(exam: Exam) -> Exam:
    # A full lock would deadlock with whoever holds an attempt and writes to the log.
    return Exam.objects.select_for_update(no_key=True).get(pk=exam.pk)


def has_attempts(exam: Exam) -> bool:
    return bool(exam.pk) and exam.tickets.filter(attempt__isnull=False).exists()


@transaction.atomic
def create(exam: Exam) -> Exam:
    exam.save()
    tickets.supply(exam)
    return exam


@transaction.atomic
def change(exam: Exam, author: Instructor) -> None:
    """Save the settings and blueprint that were changed on `exam`."""
    stored = locked(exam)
    for name, label in _LOGGED.items():
        Log(exam, author).change(label, getattr(stored, name), getattr(exam, name))
    if stored.status == Exam.Status.SCHEDULED and not exam.opens_at:
        cancel_schedule(stored, author)  # or clearing the time would open the exam at once
    exam.save(update_fields=[*SETTINGS, "blueprint_json"])
    if exam.blueprint != stored.blueprint:
        tickets.replace_all(exam)
        Log(exam, author).event(_("Tickets replaced"))
    else:
        tickets.supply(exam)


@transaction.atomic
def open_exam(exam: Exam, author: Instructor) -> None:
    """Open it now or, if its opening time is still to come, schedule it."""
    exam, now = locked(exam), timezone.now()
    if exam.released_at:
        raise NotAllowedError(
            _("The results are released. To let a student in, give them their own window.")
        )
    if exam.closes_at and exam.closes_at <= now:
        raise NotAllowedError(_("The closing time has passed. Change it in the settings first."))
    exam.opened_at, exam.closed_at = exam.opened_at or now, None
    exam.save(update_fields=["opened_at", "closed_at"])
    if exam.opens_later:
        Log(exam, author).event(_("Exam scheduled"), after=exam.opens_at)
    else:
        Log(exam, author).event(_("Exam opened"))
    tickets.supply(exam)


@transaction.atomic
def open_now(exam: Exam, author: Instructor) -> None:
    """Open it without waiting for its opening time, which is dropped."""
    exam = locked(exam)
    if exam.opens_later:
        Log(exam, author).change(_LOGGED["opens_at"], exam.opens_at, None)
        exam.opens_at = None
        exam.save(update_fields=["opens_at"])
    open_exam(exam, author)


@transaction.atomic
def cancel_schedule(exam: Exam, author: Instructor) -> None:
    exam = locked(exam)
    if exam.status == Exam.Status.DRAFT:
        return
    if exam.status != Exam.Status.SCHEDULED:
        raise NotAllowedError(_("The exam has already opened. You can close it instead."))
    exam.opened_at = None
    exam.save(update_fields=["opened_at"])
    Log(exam, author).event(_("Schedule cancelled"))


@transaction.atomic
def extend(exam: Exam, days: int, author: Instructor) -> None:
    exam = locked(exam)
    if not exam.closes_at:
        raise NotAllowedError(_("The exam has no closing time to move."))
    # Days on the wall clock: 18:00 stays 18:00 across a change to or from summer time.
    exam.closes_at = exam.closes_at.astimezone(exam.course.zone) + timedelta(days=days)
    change(exam, author)


def delete(exam: Exam) -> None:
    try:
        exam.delete()
    except ProtectedError as error:
        raise NotAllowedError(_("An exam that somebody has sat cannot be deleted.")) from error
