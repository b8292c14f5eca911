"""Trying a sheet's tolerances against drawings that are as good as a careful hand can make."""

from collections.abc import Mapping

import numpy as np
from msgspec.structs import replace

from problems.mechanics.vectors import Real
from problems.sheet.formula import evaluate
from problems.sheet.model import Line, Number, Sheet
from problems.sheet.tolerances import DEFAULT_TOLERANCES

_MARGIN = 1.05  # for the drafts that were not tried
_AGREEMENT_MARGIN = 1.45  # two results have the errors of both, and are rounded as well

Readings = Mapping[str, Real]  # an array for each measured value, with an entry for each draft


def share_in_tolerance(sheet: Sheet, readings: Readings) -> float:
    """The share of the drafts that have every answer in tolerance."""
    values, passed = _drafted(sheet, readings), np.array(True)
    for step in sheet.steps:
        if isinstance(step, Number) and step.kind == "computed":
            passed = passed & (abs(values[step.key] - step.value) <= step.tolerance)
    return float(np.mean(passed))


def widened(sheet: Sheet, readings: Readings) -> Sheet:
    """With each limit that some of these drafts miss made wide enough for all of them."""
    values = _drafted(sheet, readings)

    def fitted(line: Line) -> Line:
        if not (isinstance(line, Number) and line.drawn and line.points):
            return line
        own = values[line.key]
        if (miss := _MARGIN * float(np.nanmax(abs(own - line.value)))) > line.tolerance:
            line = DEFAULT_TOLERANCES.set_on(replace(line, floor=miss))
        if agreed := line.agreement:
            gaps = _AGREEMENT_MARGIN * abs(own - values[agreed.key])
            if np.any(gaps > agreed.share * own):
                line = replace(line, agreement=replace(agreed, floor=float(np.nanmax(gaps))))
        return line

    return replace(sheet, lines=tuple(map(fitted, sheet.lines)))


def _drafted(sheet: Sheet, readings: Readings) -> dict[str, Real]:
    values: dict[str, Real] = {}
    with np.errstate(divide="ignore", invalid="ignore"):
        for step in sheet.lines:
            if not isinstance(step, Number):
                continue
            if step.kind == "measured":
                values[step.key] = readings[step.key]
            elif step.formula and step.drawn:
                worked: Real = evaluate(step.formula, values)
                values[step.key] = abs(worked) if step.is_magnitude else worked
            else:
                values[step.key] = step.value
    return values
