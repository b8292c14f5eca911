"""Marking the steps of one sheet."""

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from problems.marking.curves import mark_curve
from problems.marking.design import Key, mark_design
from problems.marking.follow import OwnWork
from problems.marking.mark import FOLLOWS, Mark, Verdict
from problems.marking.method import STANDARD, Method
from problems.marking.own_work import steps_to_withhold
from problems.marking.plans import mark_plan, net_points
from problems.marking.rubric import (
    ARITHMETIC,
    DEFAULT_RUBRIC,
    SCHEME_ERRORS,
    Deduction,
    Rubric,
    after_deductions,
)
from problems.sheet.answers import is_blank, read_option, read_value
from problems.sheet.board import rebuild
from problems.sheet.formula import Ref, Value, Values, worked_out
from problems.sheet.model import Choice, Construction, Curve, Number, Option, Prose, Sheet, Step
from problems.sheet.tables import read_table
from problems.sheet.typed import TypedNumber
from problems.sheet.units import UNITS
from problems.text import Refusal, Text, _, join

POWERS_OF_TEN = (1e-3, 1e-2, 1e-1, 1e1, 1e2, 1e3)
WITHHELD = _(
    "This follows from your earlier answers, but earns nothing: too many of the answers that "
    "come from the givens do not fit this variant."
)
_ANY_DIRECTION = _("This is too small for a drawing to show its direction, so any is accepted.")

_Typed = Number | Choice | Prose | Curve

_UNCOUNTED_DIRECTION = Mark(
    Verdict.WRONG, feedback=_("A direction counts only when its magnitude earns points.")
)


def mark_sheet(
    sheet: Sheet,
    responses: Mapping[str, str],
    overruled: Mapping[str, bool] | None = None,
    method: Method = STANDARD,
) -> dict[str, Mark]:
    """`overruled` says, of the steps that a person has marked, whether they earned points."""
    overruled = overruled or {}
    followed = _Marking(sheet, responses, overruled, method).run()
    withheld = steps_to_withhold(sheet, followed, overruled) if method.checks_own_work else set()
    if not withheld:
        return followed
    marks = _Marking(sheet, responses, overruled, method, withheld).run()
    for key in withheld:
        # A near miss of the key, or a table's right columns, keep their points and feedback.
        if followed[key].is_right and marks[key].verdict == Verdict.WRONG and not marks[key].points:
            marks[key] = replace(marks[key], feedback=WITHHELD, recognised=False)
    return marks


class _Marking:
    """One pass over a sheet. The `withheld` steps follow only from answers that match the key."""

    def __init__(
        self,
        sheet: Sheet,
        responses: Mapping[str, str],
        overruled: Mapping[str, bool],
        method: Method,
        withheld: Container[str] = (),
    ) -> None:
        self.marks: dict[str, Mark] = {}
        self._sheet, self._responses, self._overruled = sheet, responses, overruled
        self._method, self._withheld = method, withheld
        self._own, self._own_if_correct = OwnWork(method), OwnWork(method)
        self._key = Key(sheet)

    def run(self) -> dict[str, Mark]:
        for line in self._sheet.lines:
            if isinstance(line, Step) and not isinstance(line, Construction):
                self._take(line)
        for line in self._sheet.lines:  # last, since a plan follows from the student's own values
            if isinstance(line, Construction):
                self._take_plan(line)
        return self.marks

    def _take(self, step: _Typed) -> None:
        text = self._responses.get(step.key, "") if step.points else ""
        now = self._key.in_force(step) if isinstance(step, Number | Choice) else step
        try:
            mark = self._mark(now, text)
        except Refusal as refusal:
            mark = Mark(Verdict.INVALID, feedback=refusal.cause)
        if isinstance(now, Number | Choice) and mark.verdict in (Verdict.BLANK, Verdict.INVALID):
            self._record_unanswered(now)
        if mark.verdict == Verdict.CORRECT and not mark.feedback and _differs(now, step):
            mark = replace(mark, feedback=_("Right for your own design choices."))
        if step.points:
            self.marks[step.key] = mark

    def _take_plan(self, step: Construction) -> None:
        text, earned = self._responses.get(step.key, ""), net_points(self.marks)
        try:
            built = None if is_blank(text) else rebuild(text, step.kit)
        except Refusal as refusal:
            missing = mark_plan(step, None, self._own, earned)
            self.marks[step.key] = replace(missing, verdict=Verdict.INVALID, feedback=refusal.cause)
        else:
            self.marks[step.key] = mark_plan(step, built, self._own, earned)

    def _mark(self, step: _Typed, text: str) -> Mark:
        if (
            isinstance(step, Choice)
            and self._sheet.is_unreadable(step)
            and self._earned(step.direction_of)
        ):
            self._record_unanswered(step)
            return Mark(Verdict.CORRECT, step.points, _ANY_DIRECTION)
        if is_blank(text):
            return Mark(Verdict.BLANK)
        own = self._own_if_correct if step.key in self._withheld else self._own
        match step:
            case Prose():
                return Mark(Verdict.MANUAL)
            case Curve():
                return mark_curve(self._sheet, step, read_table(text, step), own, self._key.values)
            case Choice():
                option = read_option(step, text)
                counts = not step.direction_of or self._earned(step.direction_of)
                mark = _mark_choice(step, option, own) if counts else _UNCOUNTED_DIRECTION
                self._record(step, option.key, mark)
                return mark
            case Number():
                return self._mark_number(step, read_value(step, text), own)

    def _mark_number(self, step: Number, typed: TypedNumber, own: OwnWork) -> Mark:
        if step.freedom:
            mark = mark_design(step, typed.value, self._responses, own, self._key.values)
            if mark.verdict == Verdict.CORRECT:
                self._key.adopt(step, typed.value)
        else:
            mark = mark_number(step, typed, own, self._key.values, self._method)
        if mark.is_right:
            mark = _disagreement(step, typed.value, self._own, self.marks) or mark
        self._record(step, typed.value, mark)
        return mark

    def _record(self, step: Number | Choice, answer: Value, mark: Mark) -> None:
        self._own.record(step, answer, mark)
        if mark.verdict == Verdict.CORRECT:
            self._own_if_correct.record(step, answer, mark)
        elif self._withheld:
            self._own_if_correct.record_unanswered(step)

    def _record_unanswered(self, step: Number | Choice) -> None:
        self._own.record_unanswered(step)
        if self._withheld:
            self._own_if_correct.record_unanswered(step)

    def _earned(self, key: str) -> bool:
        return self._overruled.get(key, self.marks[key].earns)


def _differs(now: Step, keyed: Step) -> bool:
    if isinstance(now, Number) and isinstance(keyed, Number):
        return not math.isclose(now.value, keyed.value, rel_tol=1e-3)
    return now != keyed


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
            share = max(agreed.share, agreed.floor / value) if value else agreed.share
            feedback = _(
                "Your results by the two methods differ by more than %(limit)s.",
                limit=join([math.floor(100 * share), "%"], ""),
            )
            # Each is right by itself, so this costs no more than a slip in either would.
            half = min(step.points, marks[agreed.key].points) / 2
            return Mark(Verdict.SLIP, step.points, feedback, Deduction(ARITHMETIC, half))
    return None


def _mark_choice(step: Choice, option: Option, own: OwnWork) -> Mark:
    if option.key == step.value:
        return Mark(Verdict.CORRECT, step.points)
    if option.key in own.expected(step):
        return Mark(Verdict.FOLLOW_THROUGH, step.points, FOLLOWS)
    if step.direction_of:
        return Mark(
            Verdict.WRONG,
            step.points,
            _("The direction is wrong. Its points are deducted as an error in the schemes."),
            Deduction(SCHEME_ERRORS, step.points),
        )
    return Mark(Verdict.WRONG, feedback=option.hint, recognised=bool(option.hint))


def mark_number(
    step: Number, typed: TypedNumber, own: OwnWork, key: Values, method: Method = STANDARD
) -> Mark:
    if _near(step, typed.value, step.value):
        return Mark(Verdict.CORRECT, step.points)
    if any(abs(typed.value - value) <= tolerance for value, tolerance in step.also):
        return Mark(
            Verdict.FOLLOW_THROUGH, step.points, _("Right for another fair reading of the task.")
        )
    followed = [_as_asked(step, float(value)) for value in own.expected(step)]
    followed = [value for value in followed if step.signed or value >= 0]
    if any(_near(step, typed.value, value) for value in followed):
        return Mark(Verdict.FOLLOW_THROUGH, step.points, FOLLOWS)
    hint = next(
        (
            hint
            for value, hint in typical_mistakes(step, own, key)
            if _near(step, typed.value, value)
        ),
        None,
    )
    if slip := _slip(step, typed, followed, method):
        half = Deduction(ARITHMETIC, step.points / 2)
        return Mark(Verdict.SLIP, step.points, hint or slip, half, recognised=bool(hint))
    return Mark(Verdict.WRONG, feedback=hint, recognised=bool(hint))


def _as_asked(step: Number, value: float) -> float:
    return abs(value) if step.is_magnitude else value


def tolerance_about(step: Number, target: float) -> float:
    if step.value and target != step.value and not step.wraps:
        floor = step.floor * min(1, abs(target / step.value))
        noise = 1e-9 * abs(step.value)  # all that is left of a zero, computed in floats
        return max(step.share * abs(target), floor, noise)
    return step.tolerance


def _near(step: Number, value: float, target: float, widths: int = 1) -> bool:
    """Within the step's tolerance of the target. The limit counts, binary noise aside."""
    allowed = widths * tolerance_about(step, target)
    miss = step.distance(value, target)
    return miss <= allowed or math.isclose(miss, allowed, rel_tol=1e-9)


def _slip(step: Number, typed: TypedNumber, followed: list[float], method: Method) -> Text | None:
    if step.is_exact:
        return None
    close = [_near(step, typed.value, target, widths=2) for target in (step.value, *followed)]
    close += [abs(typed.value - value) <= 2 * tolerance for value, tolerance in step.also]
    if any(close):
        return _("Close, but outside the tolerance.")
    # Any small number is some power of ten away from a key that may be read as zero.
    if abs(step.value) <= step.tolerance:
        return None
    if step.wraps:  # whole turns would bring many a wrong angle near, once it is multiplied
        return None
    if any(_near(step, typed.value * power, step.value) for power in POWERS_OF_TEN):
        return _("The digits are right, but the value is off by a power of ten.")
    swapped = [value for value in typed.with_digits_swapped() if _near(step, value, step.value)]
    if method.swaps_must_be_exact:
        # Within a wide tolerance, one swap or another of a guessed number would often come near.
        rounded_keys = {float(f"{step.value:.{digits}g}") for digits in (3, 4)}
        swapped = [value for value in swapped if float(f"{value:.4g}") in rounded_keys]
    if swapped:
        return _("Two neighbouring digits seem to be swapped.")
    return None


def typical_mistakes(step: Number, own: OwnWork, key: Values) -> Iterator[tuple[float, Text]]:
    for mistake in step.mistakes:
        for value in (worked_out(mistake.formula, key), *own.results(mistake.formula)):
            if value is not None:
                yield _as_asked(step, float(value)), mistake.hint
    for factor, hint in UNITS[step.unit].confusions:
        yield step.value * factor, hint
