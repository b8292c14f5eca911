"""Finding a student's seat, and what may keep them from it."""

from collections.abc import Callable
from typing import Any

from tmm_grader.assessments.models import Assessment, Schedule, Ticket
from tmm_grader.assessments.policies import GRADED
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.courses.models import Student

# Apps above add their own. Each returns why the student may not start, or an empty string.
barriers: list[Callable[[Assessment, Student], str]] = []


def barred(assessment: Assessment, student: Student) -> str:
    return next(filter(None, (barrier(assessment, student) for barrier in barriers)), "")


def seat_of(assessment: Assessment, student: Student) -> Seat:
    """The stored seat, or an unsaved one with the dates of the student's group."""
    if seat := assessment.seats.filter(student=student).first():
        return seat
    schedule = assessment.schedules.filter(group=student.group_id).first()
    return Seat(assessment=assessment, student=student, schedule=schedule)


def stored_seat_of(assessment: Assessment, student: Student) -> Seat:
    """Call it under the assessment's lock."""
    seat = seat_of(assessment, student)
    if not seat.pk:
        seat.save()
    return seat


def seats_of(student: Student) -> list[Seat]:
    """In the graded work that their group is set, and wherever else they have one. Newest first."""
    graded = student.seats.filter(assessment__kind__in=GRADED)
    stored = graded.select_related("assessment__course", "schedule")
    seats = {seat.assessment_id: seat for seat in stored.prefetch_related("attempts")}
    schedules = Schedule.objects.filter(group=student.group_id).select_related("assessment__course")
    for schedule in schedules.exclude(assessment__in=list(seats)):
        seat = Seat(assessment=schedule.assessment, student=student, schedule=schedule)
        seats[schedule.assessment_id] = seat
    return [seats[pk] for pk in sorted(seats, reverse=True)]


def follow_group(instance: Student, created: bool, **_signal: Any) -> None:
    """A student who moves takes the new group's dates for all that they have not begun."""
    if created:
        return
    for seat in instance.seats.filter(attempts=None).exclude(schedule__group=instance.group_id):
        seat.schedule = seat.assessment.schedules.filter(group=instance.group_id).first()
        seat.save(update_fields=["schedule"])


def delete_personal_ticket(instance: Attempt, **_signal: Any) -> None:
    Ticket.objects.filter(pk=instance.ticket_id, is_personal=True).delete()
