"""Starting and ending attempts. The server owns the clock."""

from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.courses.models import Student
from tmm_grader.exams import lifecycle, tickets
from tmm_grader.exams.models import Exam
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.errors import NotAllowedError

GRACE = timedelta(seconds=5)  # for a save that set out before the deadline
MARKING_TASK = "mark_attempt"

_OWN = ("id", "ticket_id", "token", "started_at", "extended_until", "submitted_at")
_SEAT, _EXAM = ("extra_minutes", "opens_at", "closes_at"), ("duration", "opens_at", "closes_at")
_CLOCKS = (
    Attempt.objects.alias(code=F("seat__student__code"))
    .order_by()
    .values_list(
        *_OWN, *(f"seat__{one}" for one in _SEAT), *(f"seat__exam__{one}" for one in _EXAM)
    )
)


class AttemptOverError(NotAllowedError):
    def __init__(self) -> None:
        super().__init__(_("This attempt is over, so it can no longer be changed."))


def attempts() -> QuerySet[Attempt]:
    """With all that a deadline is computed from."""
    return Attempt.objects.select_related("seat__exam")


def with_its_clock(attempt_id: int, code: str) -> Attempt | None:
    """The student's attempt with only what a save needs: each column adds to the query's cost."""
    rows = list(_CLOCKS.filter(pk=attempt_id, code=code))
    if not rows:
        return None
    values = iter(rows[0])
    own, seat, exam = (dict(zip(names, values, strict=False)) for names in (_OWN, _SEAT, _EXAM))
    unread = {"seed": 0, "blueprint_json": {}, "rules_json": {}}  # their defaults are slow to make
    return Attempt(**own, seat=Seat(**seat, exam=Exam(**exam, **unread)))


def locked(attempt_id: int) -> Attempt:
    return attempts().select_for_update(of=["self"]).get(pk=attempt_id)


def is_running(attempt: Attempt, now: datetime) -> bool:
    return not attempt.submitted_at and now <= attempt.deadline + GRACE


def locked_running(attempt_id: int, now: datetime) -> Attempt:
    attempt = locked(attempt_id)
    if not is_running(attempt, now):
        raise AttemptOverError
    return attempt


def attempts_left(seat: Seat, used: int) -> int:
    return 0 if seat.exam.on_paper else seat.exam.attempts_allowed + seat.extra_attempts - used


@transaction.atomic
def start(exam: Exam, student: Student) -> Attempt | None:
    """The running attempt or a new one. None while the worker is making more tickets."""
    exam, now = lifecycle.locked(exam), timezone.now()
    seat, _created = exam.seats.get_or_create(student=student)
    if running := seat.attempts.filter(submitted_at=None).first():
        return running
    if not seat.is_open(now):
        raise NotAllowedError(_("This exam is not open."))
    if attempts_left(seat, seat.attempts.count()) <= 0:
        raise NotAllowedError(_("You have no attempts left."))
    ticket = exam.tickets.filter(attempt=None, is_retired=False).first()
    if ticket is None:
        tickets.supply(exam, exam.tickets.count() + 3)
        return None
    return Attempt.objects.create(seat=seat, ticket=ticket, started_at=now, last_seen_at=now)


@transaction.atomic
def submit(attempt_id: int, *, only_if_expired: bool = False) -> bool:
    """False if it was submitted already, so that a second submission does nothing."""
    attempt, now = locked(attempt_id), timezone.now()
    if attempt.submitted_at or (only_if_expired and is_running(attempt, now)):
        return False
    attempt.submitted_at = max(attempt.started_at, min(now, attempt.deadline))
    attempt.save(update_fields=["submitted_at"])
    jobs.enqueue(MARKING_TASK, attempt.pk)
    return True


def close_expired() -> None:
    now, running = timezone.now(), attempts().filter(submitted_at=None)
    for attempt in list(running.defer("seat__exam__blueprint_json", "seat__exam__rules_json")):
        if not is_running(attempt, now):
            submit(attempt.pk, only_if_expired=True)
