"""The page of work that is checked item by item. It shows a key only once that is opened."""

from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from problems.text import Text
from tmm_grader.assessments.policies import Covers, kinds_where
from tmm_grader.attempts import answers, sitting, tries
from tmm_grader.attempts.edits import Field, edits_in
from tmm_grader.attempts.models import Attempt
from tmm_grader.attempts.tries import Part
from tmm_grader.attempts.views.saving import save_whole_form
from tmm_grader.courses.access import may, student_view
from tmm_grader.courses.models import Student
from tmm_grader.grading import checks, sums
from tmm_grader.grading.script import Line, MarkedItem, Script, scripts
from tmm_grader.pages.errors import NotAllowedError

_KINDS = kinds_where(lambda policy: policy.covers is Covers.ITEM)


@dataclass(frozen=True)
class Card:
    """One item on the page."""

    part: Part
    counted: MarkedItem
    tried: list[MarkedItem]
    # Each field, with its line in the last check.
    groups: list[tuple[Text | None, list[tuple[Field, Line | None]]]]


def take_form(request: HttpRequest, attempt: Attempt) -> tuple[Part | None, str]:
    """Save the form and check the part that it names. Returns that part, or why it was refused."""
    is_saved = not edits_in(request.POST) or save_whole_form(request, attempt)
    if not (is_saved and "check" in request.POST):
        return None, ""
    try:
        return checks.check(attempt.pk, request.POST["check"]), ""
    except NotAllowedError as error:
        return None, str(error)


@student_view
def checks_page(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    own = scripts().filter(pk=pk, seat__student=student, seat__assessment__kind__in=_KINDS)
    attempt, refusal = get_object_or_404(own), ""
    if request.method == "POST":
        part, refusal = take_form(request, attempt)
        if "reveal" in request.POST:
            part = checks.reveal(pk, request.POST["reveal"])
        if not refusal:
            return redirect(f"{request.path}#task-{part.name}" if part else request.path)
        attempt = own.get()
    context = page_context(request, attempt) | {"refusal": refusal}
    return render(request, "grading/checks.html", context)


def page_context(request: HttpRequest, attempt: Attempt) -> dict[str, object]:
    """It writes nothing."""
    script, now = Script(attempt), timezone.now()
    cards, is_running = _cards(attempt, script), sitting.is_running(attempt, now)
    has_written = any(card.part.is_written for card in cards)
    return {
        "attempt": attempt,
        "assessment": attempt.seat.assessment,
        "script": script,
        "sums": sums.of_script(script),
        "cards": cards,
        "is_running": is_running,
        "takes_photos": has_written and is_running and not tries.may_reveal(attempt, now),
        "may_reveal": tries.may_reveal(attempt, now) and may(request, "grading:checks", "POST"),
        "late_percent": 100 * attempt.seat.late_share(now),
    }


def _cards(attempt: Attempt, script: Script) -> list[Card]:
    fields = answers.by_variant(answers.fields(attempt.ticket, attempt))
    cards = []
    for part, counted, (_variant, groups) in zip(
        tries.parts(attempt), script.items, fields, strict=True
    ):
        tried = script.tries_at(part.variant)
        last = {line.name: line for line in tried[-1].lines} if tried else {}
        with_lines = [
            (heading, [(field, last.get(field.name)) for field in own]) for heading, own in groups
        ]
        cards.append(Card(part, counted, tried, with_lines))
    return cards
