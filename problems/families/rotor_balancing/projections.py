"""Vectors of the end view, which are added by their projections."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from problems.families.rotor_balancing.given import NOISE
from problems.sheet.formula import Call, Constant, Formula, Ref, cos, root, sin
from problems.sheet.rounding import rounding_error
from problems.sheet.units import Unit
from problems.sheet.writer import Ask, DataWriter
from problems.text import _, symbol

AXES: dict[str, Callable[[Formula], Call]] = {"x": cos, "y": sin}
_TABLE_ERROR = 3e-4  # of a sine or a cosine that is rounded


class Polar(NamedTuple):
    size: Formula
    angle: Ref


class Projections(NamedTuple):
    x: Ref
    y: Ref

    @property
    def length(self) -> Formula:
        return root(self.x**2 + self.y**2)


def projected(vectors: Sequence[Polar], axis: str) -> list[Formula]:
    return [vector.size * AXES[axis](vector.angle) for vector in vectors]


def opposite_of_sum(terms: Sequence[Formula]) -> Formula:
    """Written term by term, so that a long line can be broken."""
    if not terms:
        return Constant(0)
    formula: Formula = -terms[0]
    for term in terms[1:]:
        formula = formula - term
    return formula


def write_closing_side(
    writer: DataWriter,
    letter: str,
    plane: str,
    unit: Unit,
    vectors: Sequence[Polar],
    more: Callable[[str], list[Formula]] = lambda axis: [],
    other_ways: Callable[[str], list[Formula]] = lambda axis: [],
) -> Projections:
    """The vector that cancels these, and any `more` that are already projected on an axis."""
    scale = sum(abs(writer.value(vector.size)) for vector in vectors)
    found = []
    for axis, other_axis in ("xy", "yx"):
        formula = opposite_of_sum(projected(vectors, axis) + more(axis))
        swapped = opposite_of_sum(projected(vectors, other_axis) + more(axis))
        mistakes = {
            -formula: _("A correction is opposite to the sum that it cancels: change the sign."),
            swapped: _("Sine and cosine are swapped: angles are measured from the axis $x$."),
        }
        if more(axis):
            mistakes[opposite_of_sum(projected(vectors, axis))] = _(
                "The correction in plane II is an unbalance too, and was left out of the sum."
            )
        sizes = [vector.size for vector in vectors if isinstance(vector.size, Ref)]
        rounding = rounding_error(writer, formula, *sizes)
        label = _(
            "Projection of %(vector)s on the axis %(axis)s, with its sign",
            vector=symbol(f"{letter}_{{cor{plane}}}"),
            axis=symbol(axis),
        )
        is_zero = abs(writer.value(formula)) <= NOISE * scale
        found.append(
            writer.computed(
                f"{letter}_{plane}{axis}",
                f"{letter}_{{cor{plane}{axis}}}",
                unit,
                Constant(0) if is_zero else formula,
                Ask(label, 1.2),
                signed=True,
                mistakes=mistakes,
                other_ways=[formula, *other_ways(axis)] if is_zero else other_ways(axis),
                least_tolerance=rounding + _TABLE_ERROR * scale,
            )
        )
    return Projections(*found)
