"""Starting and ending attempts. The server owns the clock."""

from datetime import datetime, timedelta
from typing import Any

from django.db import connection, transaction
from django.db.models import DateTimeField, ExpressionWrapper, IntegerField, Q, QuerySet
from django.db.models.functions import Cast, Coalesce
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import SUBMITTED_WHOLE, TIMED, Covers
from tmm_grader.attempts import seating
from tmm_grader.attempts.models import GRACE, Attempt, Seat
from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.prepared import Prepared

MARKING_TASK = "mark_attempt"


class AttemptOverError(NotAllowedError):
    def __init__(self) -> None:
        super().__init__(_("This attempt is over, so it can no longer be changed."))


def attempts() -> QuerySet[Attempt]:
    """With all that a deadline is computed from."""
    return Attempt.objects.select_related("seat__assessment", "seat__schedule")


_DATES = ("opens_at", "closes_at")
_CLOCKS = attempts().only(
    *("ticket_id", "token", "started_at", "extended_until", "submitted_at"),
    *(f"seat__{name}" for name in ("extra_minutes", *_DATES)),
    *(f"seat__schedule__{name}" for name in _DATES),
    *(
        f"seat__assessment__{name}"
        for name in ("kind", "duration", "late_days", "opened_at", *_DATES)
    ),
)
_CLOCK = Prepared(
    lambda pk, code: _CLOCKS.filter(pk=pk).filter(seat__student__code=code), 1, "code"
)
_OWN = Prepared(
    lambda pk, student: (
        attempts().select_related("ticket").filter(pk=pk).filter(seat__student=student)
    ),
    1,
    2,
)
_LOCKED = Prepared(lambda pk: attempts().select_for_update(of=["self"]).filter(pk=pk), 1)


def with_its_clock(attempt_id: int, code: str) -> Attempt | None:
    """The student's attempt with only what a save needs: each column adds to the query's cost."""
    return _CLOCK.first(attempt_id, code)


def of_student(attempt_id: int, student: Student) -> Attempt | None:
    return _OWN.first(attempt_id, student.pk)


def locked(attempt_id: int) -> Attempt:
    attempt = _LOCKED.first(attempt_id)
    if attempt is None:
        raise Attempt.DoesNotExist
    return attempt


def note_contact(attempt: Attempt, now: datetime) -> bool:
    """Locks the attempt against being submitted. False if it has ended, or has another variant.

    Every save does this, and Django would take longer to build the query than to run it.
    """
    seen_at = Attempt._meta.get_field("last_seen_at").get_db_prep_value(now, connection)
    token = Attempt._meta.get_field("token").get_db_prep_value(attempt.token, connection)
    with connection.cursor() as cursor:
        cursor.execute(
            "UPDATE attempts_attempt SET last_seen_at = %s "
            "WHERE id = %s AND token = %s AND submitted_at IS NULL",
            [seen_at, attempt.pk, token],
        )
        return bool(cursor.rowcount)


def is_running(attempt: Attempt, now: datetime) -> bool:
    is_given = attempt.policy.has_tickets or attempt.seat.assessment.opened_at
    return bool(is_given) and not attempt.submitted_at and now <= attempt.deadline + GRACE


def locked_running(attempt_id: int, now: datetime) -> Attempt:
    attempt = locked(attempt_id)
    if not is_running(attempt, now):
        raise AttemptOverError
    return attempt


def attempts_left(seat: Seat, used: int) -> int:
    if seat.assessment.on_paper:
        return 0
    return seat.assessment.attempts_allowed + seat.extra_attempts - used


@transaction.atomic
def start(assessment: Assessment, student: Student) -> Attempt | None:
    """The running attempt or a new one. None while the worker is making more tickets."""
    assessment, now = lifecycle.locked(assessment), timezone.now()
    assessment.course = access.course_of(assessment.pk)
    access.require_not_archived(assessment.course)  # again, now that archiving cannot slip in
    seat = seating.stored_seat_of(assessment, student)
    earlier = seating.attempts_of(seat)
    if running := next((attempt for attempt in earlier if not attempt.submitted_at), None):
        return running
    if not seat.is_open(now):
        raise NotAllowedError(_("This work is not open."))
    if attempts_left(seat, len(earlier)) <= 0:
        raise NotAllowedError(_("You have no attempts left."))
    if cause := seating.barred(assessment, student):
        raise NotAllowedError(cause)
    # In a window of their own, they may come after the others have seen the solutions.
    ticket = tickets.take(assessment, student, is_retake=bool(earlier or seat.closes_at))
    if ticket is None:
        tickets.supply(assessment, assessment.pool.count() + 3)
        return None
    return Attempt.objects.create(seat=seat, ticket=ticket, started_at=now, last_seen_at=now)


@transaction.atomic
def submit(attempt_id: int, *, only_if_expired: bool = False) -> bool:
    """End the attempt, and have it marked. False if it had ended already."""
    attempt, now = locked(attempt_id), timezone.now()
    if attempt.submitted_at or (only_if_expired and is_running(attempt, now)):
        return False
    attempt.submitted_at = max(attempt.started_at, min(now, attempt.deadline))
    attempt.save(update_fields=["submitted_at"])
    if attempt.policy.is_graded:
        jobs.enqueue(MARKING_TASK, attempt.pk)
    return True


def close_expired() -> None:
    """Work with no clock is looked at only near its end: a term has thousands of such attempts."""
    now = timezone.now()
    due = Coalesce("seat__closes_at", "seat__schedule__closes_at", "seat__assessment__closes_at")
    late_time = Cast("seat__assessment__late_days", IntegerField()) * timedelta(days=1)
    can_end = Q(seat__assessment__kind__in=SUBMITTED_WHOLE, submitted_at=None)
    running = _CLOCKS.filter(can_end).alias(
        last_call=ExpressionWrapper(due + late_time, DateTimeField())
    )
    clock_change = timedelta(hours=2)
    ending = Q(seat__assessment__kind__in=TIMED) | Q(last_call__lte=now + clock_change)
    for attempt in list(running.filter(ending)):
        if not is_running(attempt, now):
            submit(attempt.pk, only_if_expired=True)


def reopen_extended(assessment: Assessment, **_signal: Any) -> None:
    """Homework that had closed goes on once its student's window is open again."""
    if assessment.policy.covers is not Covers.ITEM:
        return
    now = timezone.now()
    for attempt in attempts().filter(seat__assessment=assessment).exclude(submitted_at=None):
        if attempt.seat.is_open(now):
            attempt.submitted_at = None
            attempt.save(update_fields=["submitted_at"])
