"""The front door, and a student's list of exams."""

from django.contrib.auth.decorators import login_not_required
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from tmm_grader.accounts import first_account
from tmm_grader.assessments import tickets
from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts import sitting
from tmm_grader.attempts.forms import CodeForm
from tmm_grader.attempts.guessing import Guesser
from tmm_grader.attempts.models import Seat
from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.pages.views import posted


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if first_account.is_needed():
        return redirect("accounts:set_up")
    if access.student_of(request):
        return redirect("attempts:exams")
    return (
        redirect("courses:list")
        if request.user.is_authenticated and request.method == "GET"
        else enter(request)
    )


@login_not_required
def enter(request: HttpRequest) -> HttpResponse:
    """An access slip's QR leads here, even if somebody else's code is already entered."""
    form = CodeForm(posted(request), Guesser.behind(request))
    if form.is_valid():
        access.admit(request, form.cleaned_data["student"])
        return redirect("attempts:exams")
    return render(request, "attempts/enter.html", {"form": form})


@login_not_required
@require_POST
def leave(request: HttpRequest) -> HttpResponse:
    access.dismiss(request)
    return redirect("home")


@access.student_view
def my_exams(request: HttpRequest, student: Student) -> HttpResponse:
    now, rows = timezone.now(), []
    seats = {
        seat.assessment_id: seat
        for seat in student.seats.select_related("assessment").prefetch_related("attempts")
    }
    of_group = Q(group=student.group) & (Q(opened_at__isnull=False) | Q(pk__in=seats))
    sat = [
        assessment_id for assessment_id, seat in seats.items() if seat.attempts.all()
    ]  # in any group
    for assessment in Assessment.objects.filter(of_group | Q(pk__in=sat)).order_by("-pk"):
        seat = seats.get(assessment.pk) or Seat(assessment=assessment, student=student)
        attempts = list(seat.attempts.all()) if seat.pk else []
        if not (assessment.opened_at or seat.closes_at or attempts):
            continue
        running = next((attempt for attempt in attempts if not attempt.submitted_at), None)
        opens, closes = seat.window
        rows.append(
            {
                "assessment": assessment,
                "minutes": assessment.duration + seat.extra_minutes,
                "opens": opens if opens and opens > now and seat.is_open(opens) else None,
                "closes": closes,
                "running": running,
                "can_start": not running
                and assessment.group_id == student.group_id
                and seat.is_open(now)
                and sitting.attempts_left(seat, len(attempts)) > 0,
                "done": [
                    (attempt, attempt.shows_result(now))
                    for attempt in attempts
                    if attempt.submitted_at
                ],
            }
        )
    works = student.works.exclude(assignment__opened_at=None).select_related("assignment__group")
    context = {"rows": rows, "works": works.defer("issued_sheet").order_by("-pk")}
    return render(request, "attempts/exams.html", context)


@access.student_view
@require_POST
def start(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    assessment = get_object_or_404(Assessment, pk=pk, group=student.group)
    earlier_job = tickets.generation(assessment)
    attempt = sitting.start(assessment, student)
    if attempt is None:
        failed = earlier_job is not None and earlier_job.state == earlier_job.State.FAILED
        return render(
            request, "attempts/waiting.html", {"assessment": assessment, "failed": failed}
        )
    return redirect(attempt)
