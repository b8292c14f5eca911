"""The answers of a piece of course work."""

from collections.abc import Mapping

from django.db import transaction

from problems.marking.mark import Mark
from problems.marking.method import WITHOUT_POINTS
from problems.marking.verdicts import mark_sheet
from problems.sheet.model import Sheet, Step
from tmm_grader.attempts.edits import Edit, Field
from tmm_grader.coursework import history, progress
from tmm_grader.coursework.models import Answer, Work


def fields(work: Work) -> dict[str, Field]:
    saved = {answer.key: answer for answer in work.answers.all()}
    found = (
        Field(work, step, saved.get(step.key) or Answer(work=work, key=step.key))
        for step in work.sheet.steps
    )
    return {field.name: field for field in found}


def responses(work: Work) -> dict[str, str]:
    return dict(work.answers.values_list("key", "text"))


def marks_of(work: Work, typed: Mapping[str, str]) -> dict[str, Mark]:
    return mark_sheet(work.sheet, typed, method=WITHOUT_POINTS)


def steps_of(sheet: Sheet, stage: str) -> list[Step]:
    return [line for line in sheet.stages[stage] if isinstance(line, Step) and line.is_asked]


@transaction.atomic
def save(work: Work, edits: Mapping[str, Edit]) -> dict[str, Field]:
    """The edited fields as they now stand. Those of a stage that is over keep what was checked."""
    if not edits:
        return {}
    work = history.locked(work)
    open_keys = {
        step.key
        for standing in progress.standings(work)
        if work.is_with_student and not standing.is_over
        for step in steps_of(work.sheet, standing.stage.key)
    }
    edited = {name: field for name, field in fields(work).items() if name in edits}
    for name, field in edited.items():
        (field.take if field.step.key in open_keys else field.refuse)(edits[name])
    return edited
