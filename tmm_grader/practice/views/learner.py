"""The practice pages of a student or a visitor."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from problems.marking.grades import grade
from problems.marking.verdicts import WITHHELD, total
from tmm_grader.attempts import answers
from tmm_grader.attempts.edits import edits_in, seconds_until
from tmm_grader.attempts.views.saving import save_whole_form, saved_reply
from tmm_grader.courses import access
from tmm_grader.grading import sums
from tmm_grader.pages.views import posted
from tmm_grader.practice import admission, progress, rounds, tutor
from tmm_grader.practice.admission import Learner
from tmm_grader.practice.forms import ChoiceForm
from tmm_grader.practice.models import MOCK_MINUTES, Policy, Round
from tmm_grader.practice.playback import playback


def learner_view(
    view: Callable[Concatenate[HttpRequest, Learner, ...], HttpResponse],
) -> Callable[..., HttpResponse]:
    @login_not_required
    @wraps(view)
    def admitted(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        learner = admission.learner_of(request)
        if learner is None:
            return redirect("home")
        request.student = learner.student  # type: ignore[attr-defined]  # for the page's header
        request.is_visitor = learner.student is None  # type: ignore[attr-defined]
        access.enter(request, learner.policy.course)
        if learner.is_paused:
            return render(request, "practice/paused.html", status=403)
        return view(request, learner, **kwargs)

    return admitted


@login_not_required
def visit(request: HttpRequest, token: str) -> HttpResponse:
    admission.invite(request, get_object_or_404(Policy, invitation=token))
    return redirect("practice:home")


@learner_view
def home(request: HttpRequest, learner: Learner) -> HttpResponse:
    form = ChoiceForm(posted(request))
    if form.is_valid():
        family, level = form.cleaned_data["family"], form.cleaned_data["level"]
        is_mock = "mock" in request.POST
        return redirect(
            rounds.begin_mock(learner, level) if is_mock else rounds.begin(learner, family, level)
        )
    skills, recent = progress.skills_in(learner.rounds), learner.rounds.order_by("-pk")[:5]
    context = {
        "form": form,
        "learner": learner,
        "skills": skills,
        "offer": progress.next_problem(learner.rounds, skills),
        "recent": recent.prefetch_related("attempt__ticket__variants"),
        "minutes": MOCK_MINUTES,
        "remembered": progress.RECENT,
    }
    return render(request, "practice/home.html", context)


@learner_view
def round_page(request: HttpRequest, learner: Learner, pk: int) -> HttpResponse:
    round_ = get_object_or_404(learner.rounds, pk=pk)
    if request.method == "POST":
        return _take_whole_form(request, round_)
    attempt, is_closed = round_.attempt, rounds.is_closed(round_)
    if is_closed:
        tutor.finish(round_)
    texts = attempt.saved_texts()
    advice = tutor.advice(round_, texts) if round_.finished_at or not round_.is_mock else {}
    context: dict[str, object] = {
        "round": round_,
        "attempt": attempt,
        "is_closed": is_closed,
        "is_running": not is_closed,
        "seconds_left": seconds_until(attempt.deadline),
        "variants": [
            (
                variant,
                [(name, [(one, advice.get(one.name)) for one in own]) for name, own in groups],
            )
            for variant, groups in answers.by_variant(answers.fields(attempt.ticket, attempt))
        ],
    }
    if round_.is_mock and round_.finished_at:
        context |= _mock_result(round_, texts)
    return render(request, "practice/round.html", context)


def _mock_result(round_: Round, texts: tutor.Texts) -> dict[str, object]:
    by_variant = [
        (variant, list(tutor.marks_of(round_, variant, texts).values()))
        for variant in round_.variants
    ]
    earned = grade(total([mark for _variant, marks in by_variant for mark in marks]))
    return {
        "grade": earned,
        "sums": sums.of_marks(by_variant, earned.total),
        "withheld": [
            variant
            for variant, marks in by_variant
            if any(mark.feedback == WITHHELD for mark in marks)
        ],
    }


def _take_whole_form(request: HttpRequest, round_: Round) -> HttpResponse:
    """Finishing; and without JavaScript, saving, checking and hints as well."""
    save_whole_form(request, round_.attempt)
    hint, texts = request.POST.get("hint", ""), round_.attempt.saved_texts()
    if "finish" in request.POST:
        tutor.finish(round_)
        return redirect(round_) if round_.is_mock else redirect("practice:solution", round_.pk, 1)
    if not round_.is_mock:
        tutor.consult(round_, texts, () if hint else texts, hint)
    address = round_.get_absolute_url()
    return redirect(f"{address}#{hint}" if hint in round_.hints else address)


@login_not_required
@require_POST
def save_answers(request: HttpRequest, pk: int) -> JsonResponse:
    """Answers are taken during a pause too, so that none is lost."""
    learner = admission.learner_of(request)
    round_ = learner.rounds.filter(pk=pk).first() if learner else None
    return saved_reply(request, round_.attempt if round_ else None)


@learner_view
def advise(request: HttpRequest, learner: Learner, pk: int) -> HttpResponse:
    """Marks the texts as they stand on the page. They are saved by another request."""
    round_ = get_object_or_404(learner.rounds, pk=pk)
    if round_.is_mock:
        raise Http404
    on_page = {name: edit.text for name, edit in edits_in(request.POST).items()}
    texts = round_.attempt.saved_texts() | on_page
    tutor.consult(round_, texts, request.POST.getlist("check"), request.POST.get("hint", ""))
    return JsonResponse(
        {
            name: render_to_string("practice/advice.html", {"advice": advice, "name": name})
            for name, advice in tutor.advice(round_, texts).items()
        }
    )


@learner_view
def solution(request: HttpRequest, learner: Learner, pk: int, position: int) -> HttpResponse:
    round_ = get_object_or_404(learner.rounds, pk=pk)
    if not round_.finished_at:
        raise Http404
    variant = get_object_or_404(round_.attempt.ticket.variants, position=position)
    context = {"round": round_, "variant": variant, "lines": list(playback(variant.sheet))}
    return render(request, "practice/solution.html", context)
