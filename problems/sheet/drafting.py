"""Trying a sheet's tolerances against drawings that are as good as a careful hand can make."""

from collections.abc import Mapping

import numpy as np

from problems.mechanics.vectors import Real
from problems.sheet.formula import evaluate
from problems.sheet.model import Number, Sheet


def share_in_tolerance(sheet: Sheet, readings: Mapping[str, Real]) -> float:
    """`readings` has an array for each measured value, with an entry for each draft."""
    values: dict[str, Real] = {}
    passed: Real = True
    with np.errstate(divide="ignore", invalid="ignore"):
        for step in sheet.lines:
            if not isinstance(step, Number):
                continue
            if step.kind == "measured":
                values[step.key] = readings[step.key]
            else:
                values[step.key] = evaluate(step.formula, values) if step.formula else step.value
            if step.points:
                passed = passed & (abs(values[step.key] - step.value) <= step.tolerance)
    return float(np.mean(passed))
