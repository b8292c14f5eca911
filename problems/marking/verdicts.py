"""Marking the steps of one sheet."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from problems.marking.follow import OwnWork
from problems.marking.rubric import (
    ARITHMETIC,
    DEFAULT_RUBRIC,
    SCHEME_ERRORS,
    Deduction,
    Rubric,
    after_deductions,
)
from problems.sheet.answers import is_blank, read_option, read_value
from problems.sheet.formula import Ref, Values, evaluate
from problems.sheet.model import Choice, Number, Option, Prose, Sheet, Step
from problems.sheet.typed import TypedNumber
from problems.sheet.units import UNITS
from problems.text import Refusal, Text, _, join

POWERS_OF_TEN = (1e-3, 1e-2, 1e-1, 1e1, 1e2, 1e3)
_FOLLOWS = _("Not the key, but right for your own earlier answers.")
_ANY_DIRECTION = _("This is too small for a drawing to show its direction, so any is accepted.")


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    SLIP = "slip"
    WRONG = "wrong"
    BLANK = "blank"
    INVALID = "invalid"
    MANUAL = "manual"  # prose, which a person marks


_EARNING = {Verdict.CORRECT, Verdict.FOLLOW_THROUGH, Verdict.SLIP}


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    points: Decimal = Decimal(0)
    feedback: Text | None = None
    deduction: Deduction | None = None
    recognised: bool = False  # the feedback names a typical mistake

    @property
    def hint(self) -> Text | None:
        """The feedback, unless it only speaks of points: course work has none."""
        return None if self.deduction and self.deduction.item == SCHEME_ERRORS else self.feedback

    @property
    def is_right(self) -> bool:
        return self.verdict in (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)


_UNCOUNTED_DIRECTION = Mark(
    Verdict.WRONG, feedback=_("A direction counts only when its magnitude earns points.")
)


def mark_sheet(
    sheet: Sheet, responses: Mapping[str, str], overruled: Mapping[str, bool] | None = None
) -> dict[str, Mark]:
    """`overruled` says, of the steps that a person has marked, whether they earned points."""
    marks: dict[str, Mark] = {}
    own, key = OwnWork(), sheet.key

    def has_earned(name: str) -> bool:
        return (overruled or {}).get(name, marks[name].verdict in _EARNING)

    for step in sheet.lines:
        if not isinstance(step, Step):
            continue
        text = responses.get(step.key, "") if step.points else ""
        if isinstance(step, Prose):
            marks[step.key] = Mark(Verdict.BLANK if is_blank(text) else Verdict.MANUAL)
        elif (
            isinstance(step, Choice) and sheet.is_unreadable(step) and has_earned(step.direction_of)
        ):
            marks[step.key] = Mark(Verdict.CORRECT, step.points, _ANY_DIRECTION)
            own.record_unanswered(step)
        elif is_blank(text):
            own.record_unanswered(step)
            if step.points:
                marks[step.key] = Mark(Verdict.BLANK)
        else:
            try:
                if isinstance(step, Number):
                    typed = read_value(step, text)
                    mark = mark_number(step, typed, own, key)
                    if mark.is_right:
                        mark = _disagreement(step, typed.value, own, marks) or mark
                    own.record(step, typed.value, follows=mark.verdict == Verdict.FOLLOW_THROUGH)
                else:
                    option = read_option(step, text)
                    counts = not step.direction_of or has_earned(step.direction_of)
                    mark = _mark_choice(step, option, own) if counts else _UNCOUNTED_DIRECTION
                    own.record(step, option.key)
                marks[step.key] = mark
            except Refusal as refusal:
                marks[step.key] = Mark(Verdict.INVALID, feedback=refusal.cause)
                own.record_unanswered(step)
    return marks


def total(marks: Sequence[Mark], rubric: Rubric = DEFAULT_RUBRIC) -> Decimal:
    """The points after automatic deductions."""
    earned = sum((mark.points for mark in marks), Decimal(0))
    return after_deductions(earned, rubric, (mark.deduction for mark in marks if mark.deduction))


def _disagreement(
    step: Number, value: float, own: OwnWork, marks: Mapping[str, Mark]
) -> Mark | None:
    """Asked only while nothing has gone wrong: a mistake explains a gap, and costs once."""
    agreed = step.agreement
    if (
        agreed
        and marks[agreed.key].is_right
        and not any(mark.verdict in (Verdict.WRONG, Verdict.SLIP) for mark in marks.values())
    ):
        allowed = max(agreed.share * value, agreed.floor) * (1 + 1e-9)
        if all(abs(value - float(first)) > allowed for first in own.results(Ref(agreed.key))):
            feedback = _(
                "Your results by the two methods differ by more than %(limit)s.",
                limit=join([100 * agreed.share, "%"], ""),
            )
            return Mark(Verdict.WRONG, feedback=feedback)
    return None


def _mark_choice(step: Choice, option: Option, own: OwnWork) -> Mark:
    if option.key == step.value:
        return Mark(Verdict.CORRECT, step.points)
    if option.key in own.expected(step):
        return Mark(Verdict.FOLLOW_THROUGH, step.points, _FOLLOWS)
    if step.direction_of:
        return Mark(
            Verdict.WRONG,
            step.points,
            _("The direction is wrong. Its points are deducted as an error in the schemes."),
            Deduction(SCHEME_ERRORS, step.points),
        )
    return Mark(Verdict.WRONG, feedback=option.hint, recognised=bool(option.hint))


def mark_number(step: Number, typed: TypedNumber, own: OwnWork, key: Values) -> Mark:
    if _near(step, typed.value, step.value):
        return Mark(Verdict.CORRECT, step.points)
    if any(abs(typed.value - value) <= tolerance for value, tolerance in step.also):
        return Mark(
            Verdict.FOLLOW_THROUGH, step.points, _("Right for another fair reading of the task.")
        )
    followed = [_as_asked(step, float(value)) for value in own.expected(step)]
    followed = [value for value in followed if step.signed or value >= 0]
    if any(_near(step, typed.value, value) for value in followed):
        return Mark(Verdict.FOLLOW_THROUGH, step.points, _FOLLOWS)
    hint = next(
        (
            hint
            for value, hint in typical_mistakes(step, own, key)
            if _near(step, typed.value, value)
        ),
        None,
    )
    if slip := _slip(step, typed, followed):
        half = Deduction(ARITHMETIC, step.points / 2)
        return Mark(Verdict.SLIP, step.points, hint or slip, half, recognised=bool(hint))
    return Mark(Verdict.WRONG, feedback=hint, recognised=bool(hint))


def _as_asked(step: Number, value: float) -> float:
    return abs(value) if step.is_magnitude else value


def _near(step: Number, value: float, target: float, widths: int = 1) -> bool:
    """Within the step's tolerance of the target. The limit counts, binary noise aside."""
    allowed = step.tolerance
    if step.value and target != step.value:
        allowed = max(step.share * abs(target), step.floor * min(1, abs(target / step.value)))
    allowed *= widths
    miss = abs(value - target)
    return miss <= allowed or math.isclose(miss, allowed, rel_tol=1e-9)


def _slip(step: Number, typed: TypedNumber, followed: list[float]) -> Text | None:
    if step.is_exact:
        return None
    if any(_near(step, typed.value, target, widths=2) for target in (step.value, *followed)):
        return _("Close, but outside the tolerance.")
    # Any small number is some power of ten away from a key that may be read as zero.
    if abs(step.value) <= step.tolerance:
        return None
    if any(_near(step, typed.value * power, step.value) for power in POWERS_OF_TEN):
        return _("The digits are right, but the value is off by a power of ten.")
    if any(_near(step, value, step.value) for value in typed.with_digits_swapped()):
        return _("Two neighbouring digits seem to be swapped.")
    return None


def typical_mistakes(step: Number, own: OwnWork, key: Values) -> Iterator[tuple[float, Text]]:
    for mistake in step.mistakes:
        for value in (evaluate(mistake.formula, key), *own.results(mistake.formula)):
            yield _as_asked(step, float(value)), mistake.hint
    for factor, hint in UNITS[step.unit].confusions:
        yield step.value * factor, hint
