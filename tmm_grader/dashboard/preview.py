"""An attempt that exists only in memory, so that an instructor can see the student's page."""

from collections.abc import Mapping
from copy import copy
from datetime import datetime

from django.db.models import prefetch_related_objects

from tmm_grader.assessments.models import Assessment, Ticket
from tmm_grader.attempts import answers
from tmm_grader.attempts.edits import Edit, Field
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.courses.models import Student

NO_ROW = 0  # an id that nothing has, so whatever is looked up by it is empty


def fresh_attempt(ticket: Ticket, student: Student, now: datetime) -> Attempt:
    """As if the work were open, and a student of its first group had just begun this ticket."""
    assessment = _as_if_open(ticket.assessment, now)
    schedule = assessment.schedules.first()
    if schedule and schedule.closes_at and schedule.closes_at <= now:
        schedule.closes_at = None
    prefetch_related_objects([ticket], "variants")
    for variant in ticket.variants.all():
        variant.revealed_at = None  # its own student may have opened the solution
    seat = Seat(pk=NO_ROW, assessment=assessment, student=student, schedule=schedule)
    return Attempt(pk=NO_ROW, seat=seat, ticket=ticket, started_at=now)


def _as_if_open(stored: Assessment, now: datetime) -> Assessment:
    assessment = copy(stored)
    assessment.opened_at, assessment.closed_at, assessment.released_at = now, None, None
    if assessment.closes_at and assessment.closes_at <= now:
        assessment.closes_at = None
    return assessment


def as_if_saved(ticket: Ticket, edits: Mapping[str, Edit]) -> dict[str, Field]:
    """The edited fields, for the page to show how they are read."""
    fields = answers.fields(ticket, None)
    edited = {name: fields[name] for name in edits if name in fields}
    for name, field in edited.items():
        field.answer.text, field.answer.revision = edits[name].text, edits[name].revision + 1
    return edited
