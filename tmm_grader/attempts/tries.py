"""Work that is checked part by part: where each part stands, and handing one in.

A part is an item or, where the item has stages, one of those. A try is a submission of a part.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.sheet.answers import echo, is_blank, read_value
from problems.sheet.model import Choice, Number, Prose, Sheet, Step
from problems.text import Refusal
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Stage, Variant
from tmm_grader.assessments.policies import Covers
from tmm_grader.attempts import sitting
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError


@dataclass(frozen=True)
class Part:
    name: str  # in forms: the stage's key, or else the item's position
    variant: Variant
    stage: Stage  # with an empty key for a whole item
    tries: list[Submission]
    allowed: int
    is_reached: bool = True
    is_cleared: bool = False  # it no longer holds up the later stages
    # It and all before it are passed. After a stage that is not, a pass may follow from a mistake.
    shows_key: bool = False

    @property
    def steps(self) -> list[Step]:
        return steps_of(self.variant.sheet, self.stage.key)

    @property
    def is_written(self) -> bool:
        return any(isinstance(step, Prose) for step in self.steps)

    @property
    def passed(self) -> Submission | None:
        return passed([one for one in self.tries if not one.at_closing])

    @property
    def used(self) -> int:
        return sum(not (one.is_free or one.at_closing) for one in self.tries)

    @property
    def left(self) -> int:
        return max(0, self.allowed - self.used)

    @property
    def is_over(self) -> bool:
        """Its answers are fixed."""
        return bool(self.passed or self.variant.revealed_at) or not self.left

    @property
    def fixed_keys(self) -> set[str]:
        """Of written answers that were handed in. A person marks each once."""
        written = {step.key for step in self.steps if isinstance(step, Prose)}
        own = (one.responses for one in self.tries if not one.at_closing)
        return {key for typed in own for key in written if not is_blank(typed.get(key, ""))}

    @property
    def is_late(self) -> bool:
        done_at = next((one.at for one in self.tries if not one.wrong_key), timezone.now())
        return bool(self.stage.due_at and done_at > self.stage.due_at)


def steps_of(sheet: Sheet, stage: str) -> list[Step]:
    lines = sheet.stages[stage] if stage else sheet.lines
    return [line for line in lines if isinstance(line, Step) and line.is_asked]


def passed(tries: Sequence[Submission]) -> Submission | None:
    """The try that passed, unless the program has since reopened the part.

    It is the last one, except where a regrade has found an earlier one right after all.
    """
    for one in reversed(tries):
        if not one.wrong_key:
            return one
        if one.is_free:
            break
    return None


def parts(attempt: Attempt) -> list[Part]:
    assessment, extra = attempt.seat.assessment, attempt.extra_tries
    own_dates = attempt.seat.schedule.dates if attempt.seat.schedule else {}
    submissions = list(attempt.submissions.all())
    found: list[Part] = []
    for item, variant in zip(assessment.items.all(), attempt.ticket.variants.all(), strict=True):
        in_order = []
        for stage in item.stages or (Stage("", item.title),):
            name = stage.key if item.stages else str(item.position)
            dated = Stage(stage.key, stage.title, own_dates.get(stage.key, stage.due_at))
            own = [
                one for one in submissions if (one.variant_id, one.stage) == (variant.pk, stage.key)
            ]
            allowed = assessment.tries_allowed + extra.get(name, 0)
            in_order.append(Part(name, variant, dated, own, allowed))
        found += _one_after_another(in_order, assessment.tries_allowed)
    return found


def _one_after_another(stages: list[Part], usual_tries: int) -> list[Part]:
    """A student who has used up a stage's tries goes on, and more tries do not hold them back."""
    found: list[Part] = []
    for number, part in enumerate(stages, 1):
        has_gone_on = any(later.used for later in stages[number:])
        found.append(
            replace(
                part,
                is_reached=bool(part.tries) or all(one.is_cleared for one in found),
                is_cleared=has_gone_on or bool(part.passed) or part.used >= usual_tries,
                shows_key=all(one.passed for one in (*found, part)),
            )
        )
    return found


def named(attempt: Attempt, name: str) -> Part:
    for part in parts(attempt):
        if part.name == name:
            return part
    raise NotAllowedError(_("There is no such stage."))


def open_steps(attempt: Attempt) -> set[tuple[int, str]]:
    """The steps whose answers may still change, each as its variant's id and its key."""
    found = set()
    for part in parts(attempt):
        if not part.is_over:
            keys = {step.key for step in part.steps} - part.fixed_keys
            found |= {(part.variant.pk, key) for key in keys}
    return found


def as_it_stands(attempt: Attempt, part: Part) -> Submission:
    """Unsaved. It is dated by its last edit: answers typed in time are not late."""
    sheet = part.variant.sheet
    steps = part.steps
    if part.stage.key:  # its marks depend on the stages before it
        stages = list(sheet.stages)
        so_far = stages[: stages.index(part.stage.key) + 1]
        steps = [step for stage in so_far for step in steps_of(sheet, stage)]
    keys = {step.key for step in steps}
    answers = [
        answer
        for answer in attempt.answers.all()
        if answer.variant_id == part.variant.pk and answer.key in keys
    ]
    return Submission(
        attempt=attempt,
        variant=part.variant,
        stage=part.stage.key,
        at=max((answer.saved_at for answer in answers), default=timezone.now()),
        responses={answer.key: answer.text for answer in answers if answer.text},
    )


def new_try(attempt: Attempt, part: Part) -> Submission:
    """Unsaved. No try is spent on answers that are missing, unreadable or checked already."""
    submission = as_it_stands(attempt, part)
    if is_repeated(part, submission):
        raise NotAllowedError(_("These answers have been checked already, so no check was used."))
    if not sitting.is_running(attempt, timezone.now()):
        raise NotAllowedError(_("The work has been handed in."))
    if not part.is_reached:
        raise NotAllowedError(_("Finish the earlier stages first."))
    if part.variant.revealed_at:
        raise NotAllowedError(_("You have opened the solution, so this task takes no more checks."))
    if not part.left:
        raise NotAllowedError(_("No checks are left here. Ask your instructor for more."))
    if not _may_be_in_a_photo(attempt, part) or submission.responses:
        must_be_whole = attempt.policy.covers is Covers.STAGE
        _refuse_gaps(part, submission.responses, must_be_whole=must_be_whole)
    return submission


def unchecked(attempt: Attempt) -> list[Submission]:
    """Unsaved tries of whatever was typed and never checked, where a try is left for it."""
    waiting = ((part, as_it_stands(attempt, part)) for part in parts(attempt) if not part.is_over)
    return [
        one
        for part, one in waiting
        if (one.responses or _may_be_in_a_photo(attempt, part)) and not is_repeated(part, one)
    ]


def _may_be_in_a_photo(attempt: Attempt, part: Part) -> bool:
    return part.is_written and bool(attempt.attachments.all())


def is_repeated(part: Part, submission: Submission) -> bool:
    if not part.tries:
        return False
    sheet = part.variant.sheet
    return _as_read(sheet, part.tries[-1].responses) == _as_read(sheet, submission.responses)


def add_try(attempt: Attempt, part: Part) -> None:
    """Call it under the attempt's lock."""
    allowed = max(part.allowed, part.used) + 1
    attempt.extra_tries |= {part.name: allowed - attempt.seat.assessment.tries_allowed}
    attempt.save(update_fields=["extra_tries_json"])


@transaction.atomic
def allow_another(attempt_id: int, name: str, log: Log, reason: str = "") -> None:
    attempt = sitting.locked(attempt_id)
    part = named(attempt, name)
    add_try(attempt, part)
    what = language.in_every_language(
        lambda: (
            _("One more check of “%(stage)s”")
            % {"stage": part.stage.title.plain(language.current())}
        )
    )
    log.event(what, reason=reason)


def may_reveal(attempt: Attempt, now: datetime) -> bool:
    return attempt.policy.covers is Covers.ITEM and attempt.seat.is_past_due(now)


def _as_read(sheet: Sheet, typed: Mapping[str, str]) -> dict[str, object]:
    """So that 6 and 6,0 are the same answer."""

    def read(step: Step) -> object:
        with suppress(Refusal):
            if isinstance(step, Number):
                return read_value(step, typed[step.key]).value
        return typed[step.key]

    return {step.key: read(step) for step in sheet.steps if step.key in typed}


def _refuse_gaps(part: Part, typed: Mapping[str, str], *, must_be_whole: bool) -> None:
    """An item may be checked with steps left blank, for part of its points. A stage may not."""
    steps = part.steps
    if not must_be_whole and all(is_blank(typed.get(step.key, "")) for step in steps):
        raise NotAllowedError(_("Nothing is typed yet, so no check was used."))
    for step in steps:
        text = typed.get(step.key, "")
        if is_blank(text):
            is_gap = must_be_whole and not _is_direction_of_zero(part.variant.sheet, step, typed)
            cause = _("“%(step)s” is empty, so no check was used.")
        else:
            is_gap = not _is_readable(step, text)
            cause = _("“%(step)s” cannot be read, so no check was used.")
        if is_gap:
            raise NotAllowedError(
                cause % {"step": step.label.plain(language.current()) if step.label else step.key}
            )


def _is_readable(step: Step, text: str) -> bool:
    try:
        echo(step, text)
    except Refusal:
        return False
    return True


def _is_direction_of_zero(sheet: Sheet, step: Step, typed: Mapping[str, str]) -> bool:
    if not (isinstance(step, Choice) and step.direction_of):
        return False
    size = next(one for one in sheet.steps if one.key == step.direction_of)
    # The size comes before its direction, so it has been found readable.
    return isinstance(size, Number) and not read_value(size, typed[size.key]).value
