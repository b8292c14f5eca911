"""A student's answers, and the check of a stage. A check names one step and never its key."""

from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from problems.marking.verdicts import mark_sheet
from problems.sheet.answers import is_blank, read_value
from problems.sheet.model import Choice, Number, Sheet, Step
from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts.edits import Edit, Field
from tmm_grader.coursework import history, progress
from tmm_grader.coursework.models import Answer, Check, Work
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError


def fields(work: Work) -> dict[str, Field]:
    saved = {answer.key: answer for answer in work.answers.all()}
    found = (
        Field(work, step, saved.get(step.key) or Answer(work=work, key=step.key))
        for step in work.sheet.steps
    )
    return {field.name: field for field in found}


def responses(work: Work) -> dict[str, str]:
    return dict(work.answers.values_list("key", "text"))


def steps_of(sheet: Sheet, stage: str) -> list[Step]:
    return [line for line in sheet.stages[stage] if isinstance(line, Step) and line.points]


def standing_in(work: Work, stage: str) -> progress.Standing:
    for standing in progress.standings(work):
        if standing.stage.key == stage:
            return standing
    raise NotAllowedError(_("There is no such stage."))


@transaction.atomic
def save(work: Work, edits: Mapping[str, Edit]) -> dict[str, Field]:
    """The edited fields as they now stand. Those of a passed stage keep what was checked."""
    if not edits:
        return {}
    work = history.locked(work)
    open_keys = {
        step.key
        for standing in progress.standings(work)
        if work.is_with_student and not standing.passed
        for step in steps_of(work.sheet, standing.stage.key)
    }
    edited = {name: field for name, field in fields(work).items() if name in edits}
    for name, field in edited.items():
        (field.take if field.step.key in open_keys else field.refuse)(edits[name])
    return edited


@transaction.atomic
def check(work: Work, stage: str) -> Check:
    """Nothing is spent on a stage that is not filled in, or on the same answers again."""
    work = history.locked(work)
    standing, typed = standing_in(work, stage), responses(work)
    if passed := standing.passed:
        return passed
    steps, so_far = steps_of(work.sheet, stage), _up_to(work.sheet, stage, typed)
    if standing.checks and standing.checks[-1].responses == so_far:
        raise NotAllowedError(_("These answers have been checked already, so no check was used."))
    if not work.is_with_student:
        raise NotAllowedError(_("The work has been handed in."))
    if not standing.is_reached:
        raise NotAllowedError(_("Finish the earlier stages first."))
    if not standing.left:
        raise NotAllowedError(_("No checks of this stage are left. Ask your instructor for more."))
    _refuse_gaps(work, steps)
    marks = mark_sheet(work.sheet, typed)
    wrong = next((step.key for step in steps if not marks[step.key].is_right), "")
    made = Check(work=work, stage=stage, responses=so_far, wrong_key=wrong)
    if wrong and (feedback := marks[wrong].hint):
        made.feedback = feedback
    made.save()
    return made


@transaction.atomic
def allow_another(work: Work, stage: str, revision: int, author: Instructor) -> None:
    work = history.locked(work, revision)
    title = standing_in(work, stage).stage.title
    work.extra_checks |= {stage: work.extra_checks.get(stage, 0) + 1}
    history.record(
        work,
        author,
        lambda: _("One more check of “%(stage)s”") % {"stage": title.plain(language.current())},
    )


@transaction.atomic
def count_as_passed(work: Work, stage: str, revision: int, author: Instructor) -> None:
    work = history.locked(work, revision)
    title = standing_in(work, stage).stage.title
    work.checks.create(
        stage=stage, by_instructor=True, responses=_up_to(work.sheet, stage, responses(work))
    )
    history.record(
        work,
        author,
        lambda: _("“%(stage)s” is counted as passed") % {"stage": title.plain(language.current())},
    )


def _up_to(sheet: Sheet, stage: str, typed: Mapping[str, str]) -> dict[str, str]:
    """The answers that a stage's marks depend on."""
    stages = list(sheet.stages)
    steps = (step for one in stages[: stages.index(stage) + 1] for step in steps_of(sheet, one))
    return {step.key: typed[step.key] for step in steps if typed.get(step.key)}


def _refuse_gaps(work: Work, steps: list[Step]) -> None:
    by_key = {field.step.key: field for field in fields(work).values()}
    for field in (by_key[step.key] for step in steps):
        step = field.step
        if isinstance(step, Choice) and step.direction_of:
            size = by_key[step.direction_of]  # which comes earlier, and so has been read
            if isinstance(size.step, Number) and not read_value(size.step, size.answer.text).value:
                continue  # a zero has no direction
        if is_blank(field.answer.text) or field.reading[1]:
            raise NotAllowedError(
                _("“%(step)s” is empty or cannot be read, so no check was used.")
                % {"step": step.label.plain(language.current()) if step.label else step.key}
            )
