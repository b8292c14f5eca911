"""The page of timed work. Nothing here may put a key, a seed or a solution into a response."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from problems.sheet.answers import is_blank
from tmm_grader.attempts import answers, sitting
from tmm_grader.attempts.edits import seconds_until
from tmm_grader.attempts.models import Attempt
from tmm_grader.attempts.views.saving import save_whole_form
from tmm_grader.courses import access
from tmm_grader.courses.models import Student


def own_sitting(student: Student, pk: int) -> Attempt:
    attempt = sitting.of_student(pk, student)
    if attempt is None or not attempt.policy.is_sitting:
        raise Http404
    return attempt


@access.student_view
def attempt_page(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    attempt, now = own_sitting(student, pk), timezone.now()
    if request.method == "POST":
        is_saved = save_whole_form(request, attempt)
        if is_saved and "review" in request.POST:
            return redirect("attempts:submit", pk)
        return redirect(attempt)
    if not attempt.submitted_at and not sitting.is_running(attempt, now):
        sitting.submit(pk, only_if_expired=True)
        attempt.refresh_from_db()
    if attempt.shows_result(now):
        return redirect("grading:result", pk)
    if attempt.submitted_at:
        context = {"attempt": attempt, "assessment": attempt.seat.assessment}
        return render(request, "attempts/submitted.html", context)
    return render(request, "attempts/attempt.html", page_context(attempt))


def page_context(attempt: Attempt) -> dict[str, object]:
    """For the page of a running attempt. It writes nothing."""
    return {
        "attempt": attempt,
        "assessment": attempt.seat.assessment,
        "variants": list(answers.by_variant(answers.fields(attempt.ticket, attempt))),
        "seconds_left": seconds_until(attempt.deadline),
    }


@access.student_view
def submit(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    attempt = own_sitting(student, pk)
    if request.method == "POST":
        sitting.submit(pk)
    if request.method == "POST" or not sitting.is_running(attempt, timezone.now()):
        return redirect(attempt)
    fields = answers.fields(attempt.ticket, attempt).values()
    context = {
        "attempt": attempt,
        "seconds_left": seconds_until(attempt.deadline),
        "steps": len(fields),
        "answered": sum(not is_blank(field.answer.text) for field in fields),
        "blank": [field for field in fields if is_blank(field.answer.text)],
        "unreadable": [field for field in fields if field.reading[1]],
    }
    return render(request, "attempts/submit.html", context)
