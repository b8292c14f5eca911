"""Symbols that kinematic schemes share (GOST 2.770, ISO 3952). Directions are unit vectors."""

import cmath
import math
from collections.abc import Iterable, Sequence

from problems.drawing.shapes import THICK, THIN, Circle, Fill, Shape, Stroke
from problems.mechanics.vectors import unit

HINGE_RADIUS = 1.25
BLOCK = 4.8 + 3.1j  # half its length and half its width
_HATCH_PITCH = 1.5
_HATCH_DEPTH = 1.7
_HEAD = 3.2 + 0.7j  # an arrowhead's length and half its width


def placed(origin: complex, x_axis: complex, points: Iterable[complex]) -> tuple[complex, ...]:
    """Points given in a symbol's own axes, on the drawing."""
    return tuple(origin + x_axis * point for point in points)


def hinge(centre: complex) -> list[Shape]:
    return [Circle(centre, HINGE_RADIUS)]


def dot(centre: complex) -> list[Shape]:
    return [Circle(centre, 0.6, THIN, "black")]


def box(centre: complex, along: complex, half: complex, fill: Fill = "white") -> list[Shape]:
    corners = (half, -half.conjugate(), -half, half.conjugate())
    return [Stroke(placed(centre, along, corners), closed=True, fill=fill)]


def ground(middle: complex, outward: complex, length: float) -> list[Shape]:
    """A fixed surface, hatched on its `outward` side."""
    count = max(2, round(length / _HATCH_PITCH))
    feet = [1j * length * ((k + 1) / count - 0.5) for k in range(count)]
    slant = complex(_HATCH_DEPTH, -min(_HATCH_DEPTH, length / count))
    return [
        Stroke(placed(middle, outward, (-0.5j * length, 0.5j * length))),
        *(Stroke(placed(middle, outward, (foot, foot + slant)), THIN) for foot in feet),
    ]


def stand(centre: complex, outward: complex, height: float = 5.0) -> list[Shape]:
    """The triangle and ground of a fixed pivot."""
    legs = (complex(height, -0.55 * height), 0, complex(height, 0.55 * height))
    return [
        Stroke(placed(centre, outward, legs)),
        *ground(centre + height * outward, outward, 1.1 * height + 4),
    ]


def bearing(centre: complex, along: complex, length: float = 4.5) -> list[Shape]:
    """A bearing or a sleeve in the frame: a hatched face on each side of the shaft."""
    return [
        shape
        for side in (1j * along, -1j * along)
        for shape in ground(centre + 1.2 * side, side, length)
    ]


def filled_corner(vertex: complex, one: complex, other: complex, depth: float = 4.2) -> list[Shape]:
    """Shows that the arms from `vertex` towards two points are one rigid link."""
    arms = unit(one - vertex), unit(other - vertex)
    reach = depth / max(abs(sum(arms)) / 2, 0.72)
    ends = (vertex + reach * arm for arm in arms)
    return [Stroke((vertex, *ends), THIN, closed=True, fill="black")]


def corner_brace(vertex: complex, one: complex, other: complex) -> list[Shape]:
    """A rigid corner's mark where a block is on the pin: touching it would mean welded to it."""
    left, right = unit(one - vertex), unit(other - vertex)
    clear, farthest = abs(BLOCK) + 1.4, 0.6 * min(abs(one - vertex), abs(other - vertex))
    near = clear / max(abs(left + right) / 2, clear / max(farthest, clear))
    far = near + 2.2
    corners = (near * left, far * left, far * right, near * right)
    return [Stroke(placed(vertex, 1, corners), THIN, closed=True, fill="black")]


def arc(
    centre: complex, radius: float, start: float, sweep: float, *, fine: bool = False
) -> tuple[complex, ...]:
    pieces = max(6, math.ceil(abs(sweep) / (0.07 if fine else 0.26)))
    return tuple(centre + cmath.rect(radius, start + sweep * k / pieces) for k in range(pieces + 1))


def arrow(path: Sequence[complex], weight: float = THIN) -> list[Shape]:
    """A line along `path` with a head at its end."""
    tip = path[-1]
    shaft = [point for point in path if abs(point - tip) > _HEAD.real] or [path[0]]
    along = unit(tip - shaft[-1])
    return [Stroke((*shaft, tip - 0.9 * _HEAD.real * along), weight), arrowhead(tip, along, weight)]


def arrowhead(tip: complex, along: complex, weight: float) -> Stroke:
    head = _HEAD + 0.15j * (weight == THICK)
    return Stroke(
        placed(tip, along, (0, -head, -head.conjugate())), THIN, closed=True, fill="black"
    )


def turning_arrow(
    centre: complex, through: complex, sense: float, length: float = 13
) -> list[Shape]:
    """An arc about `centre` with its middle at `through`. A positive sense is ccw."""
    radius, middle = cmath.polar(through - centre)
    sweep = math.copysign(min(length / radius, 2.4), sense)
    return arrow(arc(centre, radius, middle - 0.45 * sweep, sweep))
