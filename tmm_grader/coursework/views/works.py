"""The instructor's pages for one student's work."""

from collections.abc import Callable, Container

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from problems import feedback
from problems.drawing.film import SECONDS
from problems.sheet.model import Choice, Step
from problems.text import Text, join
from tmm_grader.accounts.views import instructor_of
from tmm_grader.courses import access
from tmm_grader.coursework import defence, reports, stages
from tmm_grader.coursework.forms import DecisionForm, GradeForm, ReviewForm
from tmm_grader.coursework.models import Work, works
from tmm_grader.grading import automatic
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import posted
from tmm_grader.printing import views as printing


def taught_work(request: HttpRequest, pk: int) -> Work:
    work = access.taught(request, works(), pk, "attempt__seat__assessment__course")
    access.require_handed_in(request, work.is_any_part_sent)
    return work


def work_page(request: HttpRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    form = DecisionForm(work, posted(request))
    if _decided(form, lambda: _decide(request, work, form)):
        return redirect("coursework:review", pk) if "accept" in request.POST else redirect(work)
    typed, assessment = work.attempt.typed(work.variant), work.assessment
    marks = automatic.marks_of(work.sheet, typed, assessment.policy, assessment.rules)
    cards = [
        (
            part,
            [
                {
                    "step": step,
                    "typed": _as_shown(step, typed.get(step.key, "")),
                    "mark": marks[step.key],
                    "figures": feedback.figures(work.sheet, step, marks[step.key], with_key=True),
                }
                for step in part.steps
            ],
        )
        for part in work.stages
    ]
    context = {
        "work": work,
        "form": form,
        "cards": cards,
        "is_in_a_group": assessment.students.filter(pk=work.student.pk).exists(),
    }
    return render(request, "coursework/work.html", context)


def _decide(request: HttpRequest, work: Work, form: DecisionForm) -> None:
    author, revision, comment = (
        instructor_of(request),
        form.cleaned_data["revision"],
        form.cleaned_data["comment"],
    )
    if "accept" in request.POST:
        reports.accept(work, revision, comment, author)
    elif "return" in request.POST:
        reports.send_back(work, revision, comment, author)
    elif "more" in request.POST:
        access.require(request, "grading:another_try", "POST")
        stages.allow_another(work, request.POST["more"], revision, comment, author)
    elif "pass" in request.POST:
        stages.count_as_passed(work, request.POST["pass"], revision, comment, author)


def _decided(form: DecisionForm, decide: Callable[[], None]) -> bool:
    """A refusal goes on the form, so that what the instructor has written is not lost."""
    if form.is_valid():
        try:
            decide()
        except NotAllowedError as error:
            form.refused(str(error))
    return form.is_valid()


def _as_shown(step: Step, typed: str) -> Text:
    options = (
        {option.key: option.label for option in step.options} if isinstance(step, Choice) else {}
    )
    return options.get(typed) or join([typed])


def review(request: HttpRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    form = ReviewForm(work, posted(request))
    if _decided(form, lambda: defence.review(work, *form.verdict, instructor_of(request))):
        return redirect(work)
    return render(request, "coursework/review.html", {"work": work, "form": form})


def defend(request: HttpRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    if "draw" in request.POST and (drawing := DecisionForm(work, request.POST)).is_valid():
        defence.draw_questions(work, drawing.cleaned_data["revision"], instructor_of(request))
        return redirect("coursework:defence", pk)
    form = GradeForm(work, posted(request))
    if _decided(form, lambda: defence.give_grade(work, *form.verdict, instructor_of(request))):
        return redirect(work.assignment)
    return render(request, "coursework/defence.html", {"work": work, "form": form})


def solution(request: HttpRequest, pk: int) -> HttpResponse:
    return render(request, "coursework/solution.html", {"work": taught_work(request, pk)})


def documents(request: HttpRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    return printing.of_attempt(request, work.attempt, "coursework/base.html", {"work": work})


def motion(request: HttpRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    return motion_page(request, work, {stage.key for stage in work.assignment.item.stages})


def motion_page(request: HttpRequest, work: Work, passed: Container[str]) -> HttpResponse:
    animate = work.assignment.subject.animate
    panels = list(animate(work.variant.givens)) if animate else []
    shown = [panel.figure for panel in panels if panel.stage is None or panel.stage in passed]
    context = {
        "work": work,
        "figures": shown,
        "has_more": len(shown) < len(panels),
        "seconds": SECONDS,
    }
    return render(request, "coursework/motion.html", context)
