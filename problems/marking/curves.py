"""Marking a table of values against the curves that it is to follow."""

from dataclasses import dataclass
from decimal import ROUND_DOWN, Decimal

import numpy as np

from problems.marking.follow import OwnWork
from problems.marking.mark import FOLLOWS, Mark, Verdict
from problems.mechanics.vectors import Real
from problems.sheet.answers import with_unit
from problems.sheet.curves import WHOLE_TURN, traced
from problems.sheet.formula import Values
from problems.sheet.model import Curve, Sheet
from problems.sheet.tables import SHOWN_PLACES, Table
from problems.text import _

_SHARE = 0.01  # of a curve's greatest value
_SHARE_OF_RANGE = 0.1  # so that a curve which hardly varies must still have its shape
_FIFTH_DIGIT = 5e-5  # the rounding that the statement allows
_NEAR = 0.05  # degrees: where a curve jumps, the value on either side is right


@dataclass(frozen=True)
class Comparison:
    """Each array has a column for each curve. `reference` is over `WHOLE_TURN`."""

    table: Table
    reference: Real
    departs: Real


def mark_curve(sheet: Sheet, step: Curve, table: Table, own: OwnWork, key: Values) -> Mark:
    """A wrong table still earns the share of its right columns."""
    candidates = (_compared(sheet, step, table, values) for values in (key, *own.views))
    found = [one for one in candidates if one]
    if not found[0].departs.any():
        return Mark(Verdict.CORRECT, step.points, evidence=found[0])
    best = min(found, key=lambda one: one.departs.sum())
    if not best.departs.any():
        return Mark(Verdict.FOLLOW_THROUGH, step.points, FOLLOWS, evidence=best)
    column = int(best.departs.any(axis=0).argmax())
    angles = table.rows[best.departs[:, column], 0]
    feedback = _(
        "Column “%(name)s” departs from its curve. Rows that do: %(count)s, the first at "
        "%(angle)s.",
        name=step.head[column + 1],
        count=len(angles),
        angle=with_unit(angles[0], "°"),
    )
    right = int((~best.departs.any(axis=0)).sum())
    points = (step.points * right / len(step.head[1:])).quantize(Decimal("0.1"), ROUND_DOWN)
    return Mark(Verdict.WRONG, points, feedback, evidence=best)


def _compared(sheet: Sheet, step: Curve, table: Table, values: Values) -> Comparison | None:
    """None if these values give no curve all the way round."""
    angle, *columns = step.columns

    def at(angles: Real) -> Real:
        curves = traced(sheet, angle, angles, values)
        return np.column_stack([curves[key] for key in columns])

    angles = table.rows[:, 0]
    try:
        reference = at(WHOLE_TURN)
        # The student types the factor, so it counts only as far as a right table would need one.
        rounding = min(table.rounding, SHOWN_PLACES * max(360, abs(reference).max()))
        near = _NEAR + min(rounding, 0.5)
        around = np.array([at(np.clip(angles + shift, 0, 360)) for shift in (-near, 0, near)])
    except (KeyError, ZeroDivisionError):
        return None
    if not np.isfinite(reference).all():
        return None
    low, high = around.min(axis=0), around.max(axis=0)
    span, greatest = np.ptp(reference, axis=0), abs(reference).max(axis=0)
    allowed = np.minimum(_SHARE * greatest + rounding, _SHARE_OF_RANGE * span)
    allowed = np.maximum(allowed, _FIFTH_DIGIT * greatest)
    allowed = np.where(span > 1e-9 * greatest + 1e-9, allowed, _SHARE * greatest + 1e-3)
    typed = table.rows[:, 1:]
    return Comparison(table, reference, (typed < low - allowed) | (typed > high + allowed))
