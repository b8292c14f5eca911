"""Marks, hints, and the record of first tries."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from problems import feedback
from problems.marking.mark import Mark, Verdict
from problems.marking.rules import Rules
from problems.marking.verdicts import WITHHELD
from problems.sheet.hints import explanation, hints
from problems.sheet.model import Construction, Figure, Step
from problems.text import Text, join
from tmm_grader.assessments.models import Variant
from tmm_grader.attempts import sitting
from tmm_grader.grading import automatic
from tmm_grader.pages import language
from tmm_grader.pages.sheets import field_name
from tmm_grader.practice.models import Outcome, Round

Texts = Mapping[str, str]  # by the field's name


@dataclass(frozen=True)
class Advice:
    """What is shown under a step."""

    step: Step
    mark: Mark | None
    hints: list[Text]
    has_more: bool
    figures: list[Figure]
    why: Text | None  # of a theory question, once it has been tried

    @property
    def is_withheld(self) -> bool:
        return self.mark is not None and self.mark.feedback == WITHHELD


def marks_of(round_: Round, variant: Variant, texts: Texts) -> dict[str, Mark]:
    """Outside a mock exam, a direction is judged even if its magnitude is wrong."""
    sheet = variant.sheet
    typed = {
        step.key: texts.get(field_name(variant.position, step.key), "") for step in sheet.steps
    }
    overruled = {} if round_.is_mock else dict.fromkeys(typed, True)
    return automatic.marks_of(sheet, typed, round_.attempt.policy, Rules(), overruled)


def advice(round_: Round, texts: Texts) -> dict[str, Advice]:
    """A verdict is shown only for a step that has been tried, so that none is had for free."""
    is_over, taken = bool(round_.finished_at), round_.hints
    found = {}
    for variant in round_.variants:
        sheet, marks = variant.sheet, marks_of(round_, variant, texts)
        tried = set(variant.outcomes.values_list("key", flat=True))
        for step in sheet.steps:
            name, mark = field_name(variant.position, step.key), marks[step.key]
            offered = hints(sheet, step, language.current())
            is_answered = round_.is_mock or mark.verdict != Verdict.BLANK
            is_shown = is_answered and (is_over or step.key in tried)
            # Reference curves worked from the student's own lengths would solve any givens.
            with_key = is_over and isinstance(step, Construction)
            found[name] = Advice(
                step,
                mark if is_shown else None,
                offered[: taken.get(name, 0)],
                taken.get(name, 0) < len(offered) and not round_.is_mock,
                feedback.figures(sheet, step, mark, with_key=with_key) if is_shown else [],
                explanation(sheet, step) if is_shown else None,
            )
    return found


@transaction.atomic
def consult(round_: Round, texts: Texts, check: Collection[str], hint: str) -> None:
    """Records the first try at each field to `check`, and gives one more hint for another."""
    _lock(round_)
    for variant in round_.variants:
        marks = marks_of(round_, variant, texts)
        for step in variant.sheet.steps:
            name, mark = field_name(variant.position, step.key), marks[step.key]
            if name == hint:
                round_.hints |= {name: round_.hints.get(name, 0) + 1}
                round_.save(update_fields=["hints_json"])
            is_try = name in check and mark.verdict not in (Verdict.BLANK, Verdict.INVALID)
            if (is_try or name == hint) and not round_.finished_at:
                _record(variant, step, is_right=mark.is_right and name != hint)


@transaction.atomic
def finish(round_: Round) -> None:
    """What was answered but never checked counts as it stands, as does all of a mock exam."""
    _lock(round_)
    if round_.finished_at:
        return
    if round_.is_mock:
        sitting.submit(round_.attempt_id)
    texts = round_.attempt.saved_texts()
    for variant in round_.variants:
        marks = marks_of(round_, variant, texts)
        for step in variant.sheet.steps:
            if round_.is_mock or marks[step.key].verdict != Verdict.BLANK:
                _record(variant, step, is_right=marks[step.key].is_right)
    round_.finished_at = timezone.now()
    round_.save(update_fields=["finished_at"])


def _lock(round_: Round) -> None:
    sitting.locked(round_.attempt_id)
    round_.refresh_from_db(fields=["hints_json", "finished_at"])


def _record(variant: Variant, step: Step, *, is_right: bool) -> None:
    outcome = Outcome(variant=variant, key=step.key, is_right=is_right)
    outcome.skill = step.skill or step.label or join([step.key])
    Outcome.objects.bulk_create([outcome], ignore_conflicts=True)
