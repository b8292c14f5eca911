"""A rotor with point masses, seen from the side and from the end of its axis z."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from problems.drawing import symbols
from problems.drawing.shapes import THICK, THIN, Circle, Inscription, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.text import format_number

RADIUS = 16.0  # of the drawn rotor, in millimetres
_BALL = 1.6
_DISC_MARGIN = 9  # room for the masses' names inside a disc
_SCALE_DROP = RADIUS + 8  # of the scale of z, under the axis


class PointMass(NamedTuple):
    name: str  # its subscript
    place: complex  # in the end view, in millimetres of the drawing from the axis
    z: float = 0
    is_correction: bool = False


def end_view(
    sketch: Sketch, centre: complex, masses: Sequence[PointMass], *, is_disc: bool
) -> None:
    reach = RADIUS + 4
    if is_disc:
        sketch.ring(centre, RADIUS + _DISC_MARGIN)
        reach += _DISC_MARGIN - 1
    for name, way in (("x", 1), ("y", 1j)):
        sketch.axis(centre - reach * way, centre + reach * way)
        tip = centre + (reach + 4) * way
        sketch.add(symbols.arrow((centre + reach * way, tip)))
        sketch.label(Lettering(name, size=3.8), tip)
    for mass in masses:
        _mass(sketch, mass, centre, centre + mass.place)
    sketch.add(symbols.hinge(centre), on_top=True)


def side_view(
    sketch: Sketch,
    length: float,
    masses: Sequence[PointMass],
    planes: Sequence[tuple[str, float]],
    bearings: Sequence[tuple[str, float]] = (),
) -> None:
    """The shaft runs from 0 to `length`, with a scale of z under it.

    With no bearings given, they are drawn beyond all else.
    """
    places = sorted({mass.z for mass in masses} | {z for _name, z in (*planes, *bearings)})
    margin = 0 if bearings else 8
    span = places[-1] - places[0]

    def along(z: float) -> complex:
        share = (z - places[0]) / span if span else 0.5
        return complex(margin + share * (length - 2 * margin))

    sketch.line(-3, length + 3)
    feet = [(name, along(z)) for name, z in bearings] or [("", 0j), ("", complex(length))]
    for name, foot in feet:
        sketch.add(symbols.bearing(foot, 1, 4))
        if name:
            sketch.label(Lettering(name), foot + 3j)
    radius = RADIUS + (2.5 if span else _DISC_MARGIN)
    for name, z in planes:
        sketch.add(symbols.box(along(z), 1, complex(0.8, radius)))
        sketch.write(Inscription(Lettering("", tail=name), along(z) + 1j * (radius + 3)))
    for mass in masses:
        _mass(sketch, mass, along(mass.z), along(mass.z) + 1j * mass.place.imag)
    if span:
        _scale(sketch, length, {z: along(z) for z in places})


def _mass(sketch: Sketch, mass: PointMass, foot: complex, at: complex) -> None:
    sketch.line(foot, at, weight=THIN if mass.is_correction else THICK)
    sketch.add([Circle(at, _BALL, fill="white" if mass.is_correction else "black")], on_top=True)
    sketch.label(Lettering("m", mass.name, size=3.8), at)


def _scale(sketch: Sketch, length: float, feet: dict[float, complex]) -> None:
    drop = -1j * _SCALE_DROP
    sketch.add(symbols.arrow((drop - 3, drop + length + 9)))
    sketch.label(Lettering("z", tail=", mm", size=3.8), drop + length + 9)
    taken_up_to = [-math.inf, -math.inf]  # in each of two rows of numbers
    for z, foot in feet.items():
        sketch.add([Stroke((foot + drop + 3j, foot + drop - 1j), THIN)])
        number = Lettering(format_number(z, "en", 6), size=3.0)
        for row, taken in enumerate(taken_up_to):
            if foot.real - number.half_size.real > taken:
                sketch.write(Inscription(number, foot + drop - 3.2j * (row + 1)))
                taken_up_to[row] = foot.real + number.half_size.real + 0.5
                break
