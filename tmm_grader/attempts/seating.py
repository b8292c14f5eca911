"""Finding a student's seat, and what may keep them from it."""

from collections.abc import Callable, Sequence
from typing import Any

from django.db.models import prefetch_related_objects

from tmm_grader.assessments.models import Assessment, Schedule, Ticket
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.courses.models import Student
from tmm_grader.pages.prepared import Prepared

_SEAT = Prepared(
    lambda assessment, student: Seat.objects.filter(assessment=assessment).filter(student=student),
    1,
    2,
)
_SEATS = Prepared(
    lambda student: Seat.objects.filter(student=student).select_related(
        "assessment__course", "schedule"
    ),
    1,
)
_SCHEDULE = Prepared(
    lambda assessment, group: Schedule.objects.filter(assessment=assessment).filter(group=group),
    1,
    2,
)
_SCHEDULES = Prepared(
    lambda group: Schedule.objects.filter(group=group).select_related("assessment__course"), 1
)
_ATTEMPTS = Prepared(lambda seat: Attempt.objects.filter(seat=seat).select_related("result"), 1)

# Apps above add their own. Each returns why the student may not start, or an empty string.
barriers: list[Callable[[Assessment, Student], str]] = []


def barred(assessment: Assessment, student: Student) -> str:
    return next(filter(None, (barrier(assessment, student) for barrier in barriers)), "")


def seat_of(assessment: Assessment, student: Student) -> Seat:
    """The stored seat, or an unsaved one with the dates of the student's group."""
    if seat := _SEAT.first(assessment.pk, student.pk):
        seat.assessment = assessment
        return seat
    schedule = _SCHEDULE.first(assessment.pk, student.group_id)
    return Seat(assessment=assessment, student=student, schedule=schedule)


def stored_seat_of(assessment: Assessment, student: Student) -> Seat:
    """Call it under the assessment's lock."""
    seat = seat_of(assessment, student)
    if not seat.pk:
        seat.save()
    return seat


def schedules_of(student: Student) -> list[Schedule]:
    """Of all that the student's group is set."""
    return _SCHEDULES.all(student.group_id)


def seats_of(student: Student, schedules: Sequence[Schedule]) -> list[Seat]:
    """In the work of these schedules, and in any other graded work. Newest first."""
    stored = [seat for seat in _SEATS.all(student.pk) if seat.assessment.policy.is_graded]
    prefetch_related_objects(stored, "attempts__result")
    seats = {seat.assessment_id: seat for seat in stored}
    for schedule in schedules:
        if schedule.assessment_id not in seats:
            seat = Seat(assessment=schedule.assessment, student=student, schedule=schedule)
            seats[schedule.assessment_id] = seat
    return [seats[pk] for pk in sorted(seats, reverse=True)]


def attempts_of(seat: Seat) -> list[Attempt]:
    """As they are stored now, with their results."""
    attempts = _ATTEMPTS.all(seat.pk)
    for attempt in attempts:
        attempt.seat = seat
    return attempts


def follow_group(instance: Student, created: bool, **_signal: Any) -> None:
    """A student who moves takes the new group's dates for all that they have not begun."""
    if created:
        return
    for seat in instance.seats.filter(attempts=None).exclude(schedule__group=instance.group_id):
        seat.schedule = seat.assessment.schedules.filter(group=instance.group_id).first()
        seat.save(update_fields=["schedule"])


def delete_personal_ticket(instance: Attempt, **_signal: Any) -> None:
    Ticket.objects.filter(pk=instance.ticket_id, is_personal=True).delete()
