"""What an instructor may do to attempts while the work runs. All of it is logged."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts import seating, sitting
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.pages.errors import NotAllowedError

ALLOWANCES = ("extra_minutes", "extra_attempts", "opens_at", "closes_at")


def log_of(attempt: Attempt, author: Instructor | None) -> Log:
    return Log(attempt.seat.assessment, author, attempt.seat.student)


@transaction.atomic
def add_time(attempt: Attempt, minutes: int, author: Instructor, reason: str = "") -> None:
    """A submitted attempt is reopened, for at least that long."""
    lifecycle.locked(attempt.seat.assessment)
    attempt, now = sitting.locked(attempt.pk), timezone.now()
    before, was_over = attempt.deadline, attempt.submitted_at is not None
    if attempt.on_paper:
        raise NotAllowedError(_("An attempt on paper has no clock."))
    if was_over and attempt.seat.attempts.filter(submitted_at=None).exists():
        raise NotAllowedError(_("This student is in the middle of another attempt."))
    attempt.extended_until = (now if was_over else max(now, before)) + timedelta(minutes=minutes)
    attempt.submitted_at = None
    attempt.save(update_fields=["extended_until", "submitted_at"])
    what = _("Attempt reopened") if was_over else _("Time added")
    log_of(attempt, author).event(what, before, attempt.deadline, reason)


@transaction.atomic
def add_time_for_all(
    assessment: Assessment,
    minutes: int,
    author: Instructor,
    reason: str = "",
    since: datetime | None = None,
) -> None:
    """For those who are writing, and those whom the clock has stopped `since` a failure began."""
    attempts = sitting.attempts().filter(
        seat__assessment=lifecycle.locked(assessment), on_paper=False
    )
    for latest in {attempt.seat_id: attempt for attempt in attempts.order_by("pk")}.values():
        attempt = sitting.locked(latest.pk)
        ended = attempt.submitted_at
        if not ended or (since and since <= ended and ended >= attempt.deadline):
            add_time(attempt, minutes, author, reason)


@transaction.atomic
def close_attempt(attempt: Attempt, author: Instructor) -> None:
    if sitting.submit(attempt.pk):
        log_of(attempt, author).event(_("Attempt closed"), attempt.deadline, timezone.now())


@transaction.atomic
def close_to_students(assessment: Assessment, author: Instructor) -> None:
    """Those who write in a window of their own go on."""
    assessment = lifecycle.locked(assessment)
    if not assessment.closed_at:
        assessment.closed_at = timezone.now()
        assessment.save(update_fields=["closed_at"])
        Log(assessment, author).event(_("Closed to students"))
    for attempt in sitting.attempts().filter(
        seat__assessment=assessment, seat__closes_at=None, submitted_at=None
    ):
        close_attempt(attempt, author)


@transaction.atomic
def allow(seat: Seat, author: Instructor, reason: str = "") -> None:
    """Save the allowances that were changed on `seat`."""
    assert seat.student
    assessment = lifecycle.locked(seat.assessment)
    stored = seating.stored_seat_of(assessment, seat.student)
    list(stored.attempts.select_for_update())  # before the seat, as marking takes them
    for name in ALLOWANCES:
        label = getattr(Seat, name).field.verbose_name
        Log(assessment, author, seat.student).change(
            label, getattr(stored, name), getattr(seat, name), reason
        )
        setattr(stored, name, getattr(seat, name))
    stored.save()
    lifecycle.terms_changed.send(Assessment, assessment=assessment)
