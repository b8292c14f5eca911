"""A student's result. Only these views show a student the key, and only once results are shown."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.attempts import sitting
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.access import student_view
from tmm_grader.courses.models import Student
from tmm_grader.grading import release, sums
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.review_form import AppealForm
from tmm_grader.grading.script import Script, scripts
from tmm_grader.pages import language
from tmm_grader.pages.views import form_page, posted, wants_a_fragment


def _shown(student: Student, pk: int) -> Attempt:
    attempt = get_object_or_404(scripts(), pk=pk, seat__student=student)
    if not attempt.shows_result(timezone.now()):
        raise Http404
    return attempt


@student_view
def result(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    attempt = _shown(student, pk)
    context = {
        "attempt": attempt,
        "assessment": attempt.seat.assessment,
        "result": result_of(attempt),
    }
    if not context["result"]:
        return render(request, "grading/checking.html", context)
    script = Script(attempt)
    more = {"script": script, "sums": sums.of_script(script)}
    return render(request, "grading/result.html", context | more)


@student_view
def solution(request: HttpRequest, student: Student, pk: int, position: int) -> HttpResponse:
    attempt = get_object_or_404(sitting.attempts(), pk=pk, seat__student=student)
    variant = get_object_or_404(attempt.ticket.variants, position=position)
    if not (variant.revealed_at or attempt.shows_result(timezone.now())):
        raise Http404
    template = "pages/solution.html" if wants_a_fragment(request) else "grading/solution_page.html"
    return render(request, template, {"sheet": variant.sheet, "attempt": attempt})


@student_view
def appeal(request: HttpRequest, student: Student, pk: int, name: str) -> HttpResponse:
    attempt = get_object_or_404(scripts(), pk=pk, seat__student=student)
    is_shown = attempt.policy.has_tries or attempt.shows_result(timezone.now())
    lines = Script(attempt).lines if is_shown and result_of(attempt) else []
    line = next((line for line in lines if line.name == name and line.submission), None)
    if line is None:
        raise Http404
    form, back = AppealForm(posted(request)), attempt.get_absolute_url()
    if form.is_valid():
        release.appeal(attempt, line, form.cleaned_data["text"])
        messages.success(request, _("Your appeal is sent. The reply will appear beside the step."))
        return redirect(f"{back}#{line.name}")
    return form_page(
        request,
        form,
        _("Appeal a step"),
        _("Send the appeal"),
        back,
        intro=line.title.plain(language.current()),
    )
