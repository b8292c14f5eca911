"""The exam page. Nothing here may put a key, a seed or a solution into a response."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from problems.sheet.answers import is_blank
from tmm_grader.attempts import answers, sitting
from tmm_grader.attempts.edits import clashes, edits_in, reply, seconds_until
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses import access
from tmm_grader.courses.models import Student


def own_attempt(student: Student, pk: int) -> Attempt:
    attempt = sitting.of_student(pk, student)
    if attempt is None:
        raise Http404
    return attempt


@access.student_view
def attempt_page(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    attempt, now = own_attempt(student, pk), timezone.now()
    if request.method == "POST":
        return _save_whole_form(request, attempt)
    if not attempt.submitted_at and not sitting.is_running(attempt, now):
        sitting.submit(pk, only_if_expired=True)
        attempt.refresh_from_db()
    if attempt.shows_result(now):
        return redirect("grading:result", pk)
    context = {"attempt": attempt, "assessment": attempt.seat.assessment}
    if attempt.submitted_at:
        return render(request, "attempts/submitted.html", context)
    more = {
        "variants": list(answers.by_variant(answers.fields(attempt.ticket, attempt))),
        "seconds_left": seconds_until(attempt.deadline),
    }
    return render(request, "attempts/attempt.html", context | more)


def _save_whole_form(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """How a browser without JavaScript saves."""
    edits = edits_in(request.POST)
    clashed = list(clashes(answers.save(attempt, edits), edits))
    for warning in clashed:
        messages.warning(request, warning)
    return (
        redirect("attempts:submit", attempt.pk)
        if "review" in request.POST and not clashed
        else redirect(attempt)
    )


@login_not_required
@require_POST
def save_answers(request: HttpRequest, pk: int) -> JsonResponse:
    """With no answers in it, this is the page's heartbeat."""
    attempt = sitting.with_its_clock(pk, access.code_of(request))
    if attempt is None:
        return JsonResponse({"state": "signed_out"}, status=403)
    try:
        saved = answers.save(attempt, edits_in(request.POST))
    except sitting.AttemptOverError:
        return JsonResponse({"state": "over"}, status=409)
    told = reply(
        request.POST, saved, attempt.answers, lambda: answers.fields(attempt.ticket, attempt)
    )
    return JsonResponse(told | {"seconds_left": seconds_until(attempt.deadline)})


@access.student_view
def submit(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    attempt = own_attempt(student, pk)
    if request.method == "POST":
        sitting.submit(pk)
    if request.method == "POST" or not sitting.is_running(attempt, timezone.now()):
        return redirect(attempt)
    fields = answers.fields(attempt.ticket, attempt).values()
    context = {
        "attempt": attempt,
        "steps": len(fields),
        "answered": sum(not is_blank(field.answer.text) for field in fields),
        "blank": [field for field in fields if is_blank(field.answer.text)],
        "unreadable": [field for field in fields if field.reading[1]],
    }
    return render(request, "attempts/submit.html", context)
