"""Design choices: any that meets its conditions is right, and the key goes on from it."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

from msgspec.structs import replace

from problems.marking.follow import OwnWork
from problems.marking.mark import FOLLOWS, Mark, Verdict
from problems.mechanics import four_bar
from problems.sheet.answers import read_value, with_unit
from problems.sheet.formula import Values, worked_out
from problems.sheet.freedom import unmet_condition
from problems.sheet.model import Choice, FourBar, Number, Sheet
from problems.text import Refusal, Text, _

_SWING_SHARE = 0.01
_ANGLE_SLACK = 0.1  # degrees, for lengths that are rounded

_Quantity = TypeVar("_Quantity", bound=Number | Choice)
_run = lru_cache(maxsize=16)(four_bar.run)


class Key:
    """The key, worked again from each right choice that is not the sheet's own."""

    def __init__(self, sheet: Sheet) -> None:
        self.values, self._has_moved = sheet.key, False

    def adopt(self, step: Number, choice: float) -> None:
        self._has_moved |= choice != step.value
        self.values[step.key] = choice

    def in_force(self, step: _Quantity) -> _Quantity:
        value = worked_out(step.formula, self.values) if self._has_moved and step.formula else None
        if value is None:
            return step
        if isinstance(step, Number):
            value = abs(float(value)) if step.is_magnitude else float(value)
            if step.share:
                tolerance = max(step.share * step.size_of(value), step.floor)
                step = replace(step, tolerance=tolerance or step.tolerance)
        self.values[step.key] = value
        return replace(step, value=value)


def mark_design(
    step: Number, value: float, responses: Mapping[str, str], own: OwnWork, key: Values
) -> Mark:
    assert step.freedom
    if together := step.freedom.four_bar:
        return _mark_four_bar(step, together, responses)
    unmet = unmet_condition(step, value, key)
    if unmet is None:
        return Mark(Verdict.CORRECT, step.points)
    if any(unmet_condition(step, value, values) is None for values in own.views):
        return Mark(Verdict.FOLLOW_THROUGH, step.points, FOLLOWS)
    return Mark(Verdict.WRONG, feedback=unmet_condition(step, value, own.views[1]), recognised=True)


def _mark_four_bar(step: Number, wanted: FourBar, responses: Mapping[str, str]) -> Mark:
    try:
        lengths = [read_value(step, responses.get(key, "")).value for key in wanted.keys]
    except Refusal:
        return Mark(
            Verdict.WRONG, feedback=_("The three lengths are marked together: give them all.")
        )
    ran = _run(*lengths)
    evidence = ran if step.key == wanted.keys[0] else None
    if fault := _fault(ran, wanted):
        return Mark(Verdict.WRONG, feedback=fault, evidence=evidence)
    return Mark(
        Verdict.CORRECT, step.points, _("Your mechanism meets the requirements."), evidence=evidence
    )


def _fault(ran: four_bar.Run | None, wanted: FourBar) -> Text | None:
    if ran is None:
        return _("With these lengths the links do not reach each other.")
    if not ran.turns_fully:
        return _("With these lengths the crank cannot make a full turn.")
    if abs(ran.swing - wanted.swing) > _SWING_SHARE * wanted.swing:
        return _("Your rocker swings through %(angle)s.", angle=with_unit(ran.swing, "°"))
    if ran.worst_angle < wanted.least_angle - _ANGLE_SLACK:
        return _("The swing is right, but the transmission angle comes too near to 0° or 180°.")
    return None
