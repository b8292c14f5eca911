"""The student's own page, shown to an instructor. Nothing here may write to the database."""

from dataclasses import dataclass
from datetime import datetime

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.models import Assessment, Ticket
from tmm_grader.assessments.policies import Covers
from tmm_grader.attempts.edits import edits_in, reply
from tmm_grader.attempts.models import Answer, Attempt
from tmm_grader.attempts.views import sitting
from tmm_grader.courses.models import Student
from tmm_grader.coursework.models import Work
from tmm_grader.coursework.views import student as course_work
from tmm_grader.dashboard.preview import NO_ROW, as_if_saved, fresh_attempt
from tmm_grader.grading.views import checks
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import wants_a_fragment


@dataclass(frozen=True)
class Preview:
    template: str  # the student's
    save_address: str
    back_address: str
    next_ticket: Ticket | None


def preview_page(request: HttpRequest, pk: int) -> HttpResponse:
    """`?ticket=` names the ticket by its id. The page's script sends its answers here too."""
    assessment, now = taught_assessment(request, pk), timezone.now()
    tickets = list(assessment.pool if assessment.policy.has_tickets else assessment.tickets.all())
    ticket = _chosen(request, tickets)
    if request.method == "POST" and wants_a_fragment(request):
        return _echo(request, ticket, now)
    address = f"{request.path}?ticket={ticket.pk}"
    if request.method == "POST":
        messages.info(request, _("This is a preview, so nothing is handed in or checked."))
        return redirect(address)
    student = Student(pk=NO_ROW, last_name=_("Student"))
    request.student = student  # type: ignore[attr-defined]  # as `student_view` sets it
    attempt = fresh_attempt(ticket, student, now)
    template, context = _page_of(request, assessment, attempt)
    following = tickets[(tickets.index(ticket) + 1) % len(tickets)]
    context["preview"] = Preview(
        template,
        save_address=f"{address}&until={attempt.deadline.timestamp():.0f}",
        back_address=assessment.get_absolute_url(),
        next_ticket=None if following == ticket else following,
    )
    return render(request, "dashboard/preview.html", context)


def _chosen(request: HttpRequest, tickets: list[Ticket]) -> Ticket:
    if not tickets:
        raise NotAllowedError(_("There is no variant to show yet."))
    wanted = request.GET.get("ticket", str(tickets[0].pk))
    for ticket in tickets:
        if str(ticket.pk) == wanted:
            return ticket
    raise Http404


def _page_of(
    request: HttpRequest, assessment: Assessment, attempt: Attempt
) -> tuple[str, dict[str, object]]:
    if assessment.policy.covers is Covers.STAGE:
        code = Work.objects.filter(attempt__ticket=attempt.ticket).values_list("code", flat=True)
        work = Work(pk=NO_ROW, attempt=attempt, code=code.first() or "")
        return "coursework/mine.html", course_work.page_context(work)
    if assessment.policy.covers is Covers.ITEM:
        return "grading/checks.html", checks.page_context(request, attempt)
    return "attempts/attempt.html", sitting.page_context(attempt)


def _echo(request: HttpRequest, ticket: Ticket, now: datetime) -> JsonResponse:
    """What a save would answer. The deadline comes with the request, since nothing keeps it."""
    until = request.GET.get("until", "")
    is_time = until.isdecimal() and len(until) < 15
    seconds_left = int(until) - now.timestamp() if is_time else 0
    if seconds_left <= 0:
        return JsonResponse({"state": "over"}, status=409)
    edited = as_if_saved(ticket, edits_in(request.POST))
    told = reply(request.POST, edited, Answer.objects.none(), dict)
    return JsonResponse(told | {"seconds_left": round(seconds_left, 1)})
