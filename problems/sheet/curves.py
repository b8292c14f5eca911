"""The curves that a table of values is to follow."""

import numpy as np

from problems.mechanics.vectors import Real
from problems.sheet.formula import Values, evaluate, inputs
from problems.sheet.model import Curve, Number, Sheet

WHOLE_TURN = np.linspace(0, 360, 361)


def traced(sheet: Sheet, angle: str, angles: Real, values: Values | None = None) -> dict[str, Real]:
    """Every step that depends on the given `angle`, worked again for an array of angles.

    The other steps stand at their `values`, or else at the key. Raises `KeyError` if one has none.
    """
    known: dict[str, Real] = {**(sheet.key if values is None else values), angle: angles}
    moving = {angle}
    with np.errstate(all="ignore"):
        for step in sheet.lines:
            if isinstance(step, Number) and step.formula and inputs(step.formula) & moving:
                worked: Real = evaluate(step.formula, known)
                known[step.key] = abs(worked) if step.is_magnitude else worked
                moving.add(step.key)
    return {key: known[key] for key in moving}


def key_table(sheet: Sheet, curve: Curve) -> str:
    """One right answer, as CSV."""
    found = traced(sheet, curve.columns[0], WHOLE_TURN[::15])
    rows = zip(*(found[key] for key in curve.columns), strict=True)
    return "\n".join(",".join(f"{value:.7g}" for value in row) for row in rows)
