"""Marks, hints, and the record of first tries."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from problems import feedback
from problems.marking.mark import Mark, Verdict
from problems.marking.verdicts import mark_sheet
from problems.sheet.hints import hints
from problems.sheet.model import Construction, Figure, Step
from problems.text import Text, join
from tmm_grader.pages import language
from tmm_grader.pages.sheets import field_name
from tmm_grader.practice import rounds
from tmm_grader.practice.models import Outcome, Round, Task

Texts = Mapping[str, str]  # by the field's name


@dataclass(frozen=True)
class Advice:
    """What is shown under a step."""

    step: Step
    mark: Mark | None
    hints: list[Text]
    has_more: bool
    figures: list[Figure]


def marks_of(task: Task, texts: Texts) -> dict[str, Mark]:
    """Outside a mock exam, a direction is judged even if its magnitude is wrong."""
    typed = {
        step.key: texts.get(field_name(task.position, step.key), "") for step in task.sheet.steps
    }
    return mark_sheet(task.sheet, typed, {} if task.round.is_mock else dict.fromkeys(typed, True))


def advice(task: Task, texts: Texts) -> dict[str, Advice]:
    """A verdict is shown only for a step that has been tried, so that none is had for free."""
    marks, is_over = marks_of(task, texts), bool(task.round.finished_at)
    tried, taken = set(task.outcomes.values_list("key", flat=True)), task.hints
    found = {}
    for step in task.sheet.steps:
        mark, offered = marks[step.key], hints(task.sheet, step, language.current())
        is_shown = (is_over or step.key in tried) and (
            task.round.is_mock or mark.verdict != Verdict.BLANK
        )
        # Reference curves would be worked from the student's own lengths: a solver for any givens.
        with_key = is_over and isinstance(step, Construction)
        found[field_name(task.position, step.key)] = Advice(
            step,
            mark if is_shown else None,
            offered[: taken.get(step.key, 0)],
            taken.get(step.key, 0) < len(offered) and not task.round.is_mock,
            feedback.figures(task.sheet, step, mark, with_key=with_key) if is_shown else [],
        )
    return found


@transaction.atomic
def consult(round_: Round, texts: Texts, check: Collection[str], hint: str) -> None:
    """Records the first try at each field to `check`, and gives one more hint for another."""
    is_over = bool(rounds.locked(round_).finished_at)
    for task in round_.tasks.all():
        marks = marks_of(task, texts)
        for step in task.sheet.steps:
            name, mark = field_name(task.position, step.key), marks[step.key]
            if name == hint:
                task.hints |= {step.key: task.hints.get(step.key, 0) + 1}
                task.save(update_fields=["hints_json"])
            is_try = name in check and mark.verdict not in (Verdict.BLANK, Verdict.INVALID)
            if (is_try or name == hint) and not is_over:
                _record(task, step, is_right=mark.is_right and name != hint)


@transaction.atomic
def finish(round_: Round) -> None:
    """What was answered but never checked counts as it stands, as does all of a mock exam."""
    if rounds.locked(round_).finished_at:
        return
    texts = saved_texts(round_)
    for task in round_.tasks.all():
        marks = marks_of(task, texts)
        for step in task.sheet.steps:
            if round_.is_mock or marks[step.key].verdict != Verdict.BLANK:
                _record(task, step, is_right=marks[step.key].is_right)
    round_.finished_at = timezone.now()
    round_.save(update_fields=["finished_at"])


def saved_texts(round_: Round) -> dict[str, str]:
    return {name: field.answer.text for name, field in rounds.fields(round_).items()}


def _record(task: Task, step: Step, *, is_right: bool) -> None:
    outcome = Outcome(task=task, key=step.key, is_right=is_right)
    outcome.skill = step.skill or step.label or join([step.key])
    Outcome.objects.bulk_create([outcome], ignore_conflicts=True)
