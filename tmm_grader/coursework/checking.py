"""The check of a stage. It names one step and never its key."""

from collections.abc import Mapping
from contextlib import suppress

from django.db import transaction
from django.utils.translation import gettext as _

from problems import feedback
from problems.marking.mark import Mark
from problems.sheet.answers import is_blank, read_value
from problems.sheet.model import Choice, Figure, Number, Sheet, Step
from problems.text import Refusal
from tmm_grader.accounts.models import Instructor
from tmm_grader.coursework import history, progress
from tmm_grader.coursework.answers import fields, marks_of, responses, steps_of
from tmm_grader.coursework.models import Check, Work
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language


def standing_in(work: Work, stage: str) -> progress.Standing:
    for standing in progress.standings(work):
        if standing.stage.key == stage:
            return standing
    raise NotAllowedError(_("There is no such stage."))


@transaction.atomic
def check(work: Work, stage: str) -> Check:
    """Nothing is spent on a stage that is not filled in, or on the same answers again."""
    work = history.locked(work)
    standing, typed = standing_in(work, stage), responses(work)
    if passed := standing.passed:
        return passed
    steps, so_far = steps_of(work.sheet, stage), _up_to(work.sheet, stage, typed)
    if standing.checks and _as_read(work.sheet, standing.checks[-1].responses) == _as_read(
        work.sheet, so_far
    ):
        raise NotAllowedError(_("These answers have been checked already, so no check was used."))
    if not work.is_with_student:
        raise NotAllowedError(_("The work has been handed in."))
    if not standing.is_reached:
        raise NotAllowedError(_("Finish the earlier stages first."))
    if not standing.left:
        raise NotAllowedError(_("No checks of this stage are left. Ask your instructor for more."))
    _refuse_gaps(work, steps)
    marks = marks_of(work, typed)
    wrong = next((step.key for step in steps if not marks[step.key].is_right), "")
    made = Check(work=work, stage=stage, responses=so_far, wrong_key=wrong)
    if wrong and (hint := marks[wrong].hint):
        made.feedback = hint
    made.save()
    _reopen_later(work, stage, marks)
    return made


def _reopen_later(work: Work, stage: str, marks: Mapping[str, Mark]) -> None:
    """A stage that passed by following from a mistake is open again once that is put right."""
    standings = progress.standings(work)
    for later in standings[[one.stage.key for one in standings].index(stage) + 1 :]:
        key = later.stage.key
        wrong = next(
            (step.key for step in steps_of(work.sheet, key) if not marks[step.key].is_right), ""
        )
        if wrong and later.passed and not later.passed.is_free:
            reopened = Check(
                work=work, stage=key, responses=responses(work), wrong_key=wrong, is_free=True
            )
            reopened.feedback = in_every_language(
                lambda: _("It followed from an earlier answer that you have since changed.")
            )
            reopened.save()
            _add_check(work, later)
            work.save()


def _add_check(work: Work, standing: progress.Standing) -> None:
    allowed = max(standing.allowed, standing.used) + 1
    work.extra_checks |= {standing.stage.key: allowed - work.assignment.checks_allowed}


def _as_read(sheet: Sheet, typed: Mapping[str, str]) -> dict[str, object]:
    """So that 6 and 6,0 are the same answer."""

    def read(step: Step) -> object:
        with suppress(Refusal):
            if isinstance(step, Number):
                return read_value(step, typed[step.key]).value
        return typed[step.key]

    return {step.key: read(step) for step in sheet.steps if step.key in typed}


def figures_of(work: Work, standing: progress.Standing) -> list[Figure]:
    """Of the answers as they were last checked: unchecked ones must not be marked for free."""
    steps = [
        step for step in steps_of(work.sheet, standing.stage.key) if feedback.can_be_shown(step)
    ]
    if not (steps and standing.checks):
        return []
    last = standing.checks[-1]
    marks, shown = marks_of(work, last.responses), []
    for step in steps_of(work.sheet, standing.stage.key):
        shown += feedback.figures(work.sheet, step, marks[step.key], with_key=standing.shows_key)
        if step.key == last.wrong_key:
            break
    return shown


@transaction.atomic
def allow_another(work: Work, stage: str, revision: int, comment: str, author: Instructor) -> None:
    work = history.locked(work, revision)
    standing = standing_in(work, stage)
    title = standing.stage.title
    _add_check(work, standing)
    history.record(
        work,
        author,
        lambda: _("One more check of “%(stage)s”") % {"stage": title.plain(language.current())},
        comment,
    )


@transaction.atomic
def count_as_passed(
    work: Work, stage: str, revision: int, comment: str, author: Instructor
) -> None:
    work = history.locked(work, revision)
    title = standing_in(work, stage).stage.title
    typed = responses(work)
    work.checks.create(stage=stage, is_free=True, responses=_up_to(work.sheet, stage, typed))
    _reopen_later(work, stage, marks_of(work, typed))
    history.record(
        work,
        author,
        lambda: _("“%(stage)s” is counted as passed") % {"stage": title.plain(language.current())},
        comment,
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
