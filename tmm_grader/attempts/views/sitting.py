"""The exam page. Nothing here may put a key, a seed or a solution into a response."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet, Sum
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.sheet.answers import is_blank
from tmm_grader.attempts import answers, sitting
from tmm_grader.attempts.edits import edits_in
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.pages import language


def _attempts_of(student: Student) -> QuerySet[Attempt]:
    return sitting.attempts().select_related("ticket").filter(seat__student=student)


def own_attempt(student: Student, pk: int) -> Attempt:
    return get_object_or_404(_attempts_of(student), pk=pk)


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
    context = {"attempt": attempt, "exam": attempt.seat.exam}
    if attempt.submitted_at:
        return render(request, "attempts/submitted.html", context)
    more = {
        "problems": list(answers.by_problem(answers.fields(attempt.ticket, attempt))),
        "seconds_left": _seconds_left(attempt),
    }
    return render(request, "attempts/attempt.html", context | more)


def _save_whole_form(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """How a browser without JavaScript saves."""
    edits = edits_in(request.POST)
    clashed = [field for field in answers.save(attempt, edits).values() if field.clashed]
    for field in clashed:
        messages.warning(
            request,
            _("%(step)s: a newer answer from another tab is kept. Here you had: “%(text)s”.")
            % {
                "step": field.step.label and field.step.label.plain(language.current()),
                "text": edits[field.name].text[:300],
            },
        )
    return (
        redirect("attempts:submit", attempt.pk)
        if "review" in request.POST and not clashed
        else redirect(attempt)
    )


@login_not_required
@require_POST
def save_answers(request: HttpRequest, pk: int) -> JsonResponse:
    """With no answers in it, this is the page's heartbeat."""
    student = access.student_of(request)
    attempt = _attempts_of(student).filter(pk=pk).first() if student else None
    if attempt is None:
        return JsonResponse({"state": "signed_out"}, status=403)
    try:
        saved = answers.save(attempt, edits_in(request.POST))
    except sitting.AttemptOverError:
        return JsonResponse({"state": "over"}, status=409)
    reply = {"state": "running", "seconds_left": _seconds_left(attempt), "answers": _told(saved)}
    # `seen` is the sum of the revisions that the page has. Another tab may have added to it.
    if not saved and "seen" in request.POST:
        revisions = attempt.answers.aggregate(total=Sum("revision", default=0))["total"]
        if request.POST["seen"] != str(revisions):
            reply["elsewhere"] = _told(answers.fields(attempt.ticket, attempt), with_text=True)
    return JsonResponse(reply)


def _told(fields: dict[str, answers.Field], *, with_text: bool = False) -> dict[str, object]:
    told: dict[str, object] = {}
    for name, field in fields.items():
        echo, unreadable = field.reading
        told[name] = {
            "revision": field.answer.revision,
            "echo": echo.plain(language.current()) if echo else "",
            "unreadable": unreadable,
            "kept": field.answer.text if with_text or field.clashed else None,
        }
    return told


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


def _seconds_left(attempt: Attempt) -> float:
    return max(0.0, round((attempt.deadline - timezone.now()).total_seconds(), 1))
