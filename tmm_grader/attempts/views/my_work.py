"""A student's list of what they are set, and starting it."""

from dataclasses import dataclass
from datetime import datetime

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from tmm_grader.assessments import tickets
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import Covers
from tmm_grader.attempts import seating, sitting
from tmm_grader.attempts.models import NEVER, Attempt, Seat
from tmm_grader.courses import access
from tmm_grader.courses.models import Student

CAME_FOR = "came_for"  # in the session: the assessment that a link from outside led to
SECTIONS = ("now", "later", "done")


@dataclass(frozen=True)
class Row:
    student: Student
    seat: Seat
    attempts: list[Attempt]
    is_set_to_group: bool  # the one that they are in now
    now: datetime

    @property
    def assessment(self) -> Assessment:
        return self.seat.assessment

    @property
    def is_listed(self) -> bool:
        assessment = self.assessment
        if not (assessment.policy.has_tickets or assessment.opened_at):
            return False  # their variant is made before they may see it
        is_offered = self.is_set_to_group and bool(assessment.opened_at or self.seat.closes_at)
        return is_offered or bool(self.attempts)

    @property
    def minutes(self) -> int:
        return self.assessment.duration + self.seat.extra_minutes

    @property
    def opens(self) -> datetime | None:
        """The opening time, if it is still to come."""
        opens = self.seat.window.opens_at
        return opens if opens and opens > self.now and self.seat.is_open(opens) else None

    @property
    def running(self) -> Attempt | None:
        return next((attempt for attempt in self.attempts if not attempt.submitted_at), None)

    @property
    def can_start(self) -> bool:
        if self.running or not (self.is_set_to_group and self.seat.is_open(self.now)):
            return False
        return sitting.attempts_left(self.seat, len(self.attempts)) > 0

    @property
    def is_being_dealt(self) -> bool:
        job = tickets.generation(self.assessment)
        return bool(job and job.is_active)

    @property
    def barrier(self) -> str:
        return seating.barred(self.assessment, self.student)

    @property
    def done(self) -> list[tuple[Attempt, bool]]:
        """Each with whether its result is shown."""
        return [(one, one.shows_result(self.now)) for one in self.attempts if one.submitted_at]

    @property
    def section(self) -> str:
        """One of `SECTIONS`. Homework that has earned all its points is done, though still open."""
        if self.running and self.assessment.policy.covers is Covers.ITEM:
            result = getattr(self.running, "result", None)
            return "done" if result and result.points == result.possible else "now"
        if self.running or self.can_start:
            return "now"
        return "later" if self.opens else "done"

    @property
    def urgency(self) -> tuple[int, bool, datetime]:
        """Within its section, timed work comes first, and then the nearest deadline."""
        section = self.section
        if section == "done":
            return SECTIONS.index(section), False, NEVER
        return SECTIONS.index(section), not self.assessment.policy.has_clock, self.seat.last_call


@access.student_view
def my_work(request: HttpRequest, student: Student) -> HttpResponse:
    now = timezone.now()
    schedules = seating.schedules_of(student)
    set_to_group = {schedule.assessment_id for schedule in schedules}
    rows = [
        Row(
            student,
            seat,
            list(seat.attempts.all()) if seat.pk else [],
            seat.assessment_id in set_to_group,
            now,
        )
        for seat in seating.seats_of(student, schedules)
    ]
    listed = sorted((row for row in rows if row.is_listed), key=lambda row: row.urgency)
    came_for = request.session.get(CAME_FOR)
    listed.sort(key=lambda row: row.assessment.pk != came_for)
    is_missing = came_for and all(row.assessment.pk != came_for for row in listed)
    return render(request, "attempts/my_work.html", {"rows": listed, "is_missing": is_missing})


@access.student_view
@require_POST
def start(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    set_work = {one.assessment_id: one.assessment for one in seating.schedules_of(student)}
    assessment = set_work.get(pk)
    if assessment is None or not assessment.policy.has_tickets:
        raise Http404
    earlier_job = tickets.generation(assessment)
    attempt = sitting.start(assessment, student)
    if attempt is None:
        failed = earlier_job is not None and earlier_job.state == earlier_job.State.FAILED
        context = {"assessment": assessment, "failed": failed}
        return render(request, "attempts/waiting.html", context)
    return redirect(attempt)
