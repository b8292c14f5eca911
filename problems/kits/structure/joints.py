"""The standard symbol of each pair (GOST 2.770).

A `Joint` has it in axes of its own: the link from the frame's side arrives along +x, and ends
at the origin.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Circle, Shape, Stroke
from problems.mechanics.spatial import Pair
from problems.text import Text, _

_SLEEVE = 4.6 + 1.7j  # half its length, and its radius
_LIP = math.radians(72)  # half the opening of a socket
ROD = 9  # half the length of the rod in a sleeve
BLOCK = 5 + 2.6j  # half its length and half its width
BALL, SOCKET = 2.7, 4.1  # their radii
PLATE = 3.2  # half the depth of the larger plate
# For a description, which must not name the pair.
LOOKS: dict[Pair, Text] = {
    "revolute": _("a rod in a sleeve, with a collar at each end of the sleeve"),
    "prismatic": _("a rod through a rectangular block"),
    "screw": _("a wavy rod in a sleeve"),
    "cylindrical": _("a plain rod in a sleeve"),
    "spherical_pin": _("a ball in a socket, with a stud through a slot"),
    "spherical": _("a ball in a socket"),
    "planar": _("a small plate lying on a large one"),
}


class Freedom(NamedTuple):
    """One motion that the symbol allows: turning and sliding in the page, and across it."""

    about: complex = 0
    about_normal: float = 0
    along: complex = 0
    along_normal: float = 0


@dataclass(frozen=True)
class Joint:
    shapes: list[Shape]
    centre: complex
    radius: float  # the room that it takes round `centre`
    start: complex  # where the next link leaves the symbol
    heading: complex
    freedoms: list[Freedom]
    looks: Text
    is_round: bool = False  # and so reads as well on a slanted link


@cache
def variants(pair: Pair, end_on: bool) -> list[Joint]:
    """The symbol, for each way the chain may bend at it. A revolute pair may be seen `end_on`."""

    def ways(*degrees: int) -> list[complex]:
        return [cmath.rect(1, math.radians(bend)) for bend in degrees]

    match pair:
        case "revolute" if end_on:
            return [_hinge(way) for way in ways(45, -45, 90, -90)]
        case "spherical" | "spherical_pin":
            return [_ball(way, pin=pair == "spherical_pin") for way in ways(45, -45, 0)]
        case "planar":
            return [_plates()]
        case "prismatic":
            return [_block(way) for way in (1j, -1j)]
    return [_sleeve(pair, way) for way in (1j, -1j)]


def _hinge(way: complex) -> Joint:
    radius, turning = 1.7, [Freedom(about_normal=1)]
    return Joint(
        [Circle(radius, radius)],
        radius,
        2,
        radius * (1 + way),
        way,
        turning,
        _("a small circle"),
        is_round=True,
    )


def _block(way: complex) -> Joint:
    centre, looks = BLOCK.imag, LOOKS["prismatic"]
    shapes = [Stroke((centre - ROD * way, centre)), *symbols.box(centre, way, BLOCK)]
    return Joint(shapes, centre, 8, centre + 5 * way, way, [Freedom(along=way)], looks)


def sleeve_radius(pair: Pair) -> float:
    return _SLEEVE.imag + (0.5 if pair == "screw" else 0)


def sleeve(pair: Pair, centre: complex, along: complex) -> list[Shape]:
    """A revolute, cylindrical or screw pair, seen from the side."""
    half, radius = _SLEEVE.real, sleeve_radius(pair)

    def line(*points: complex) -> Stroke:
        return Stroke(symbols.placed(centre, along, points))

    shapes: list[Shape] = [
        line(
            -half + side * (radius + 1),
            -half + side * radius,
            half + side * radius,
            half + side * (radius + 1),
        )
        for side in (1j, -1j)
    ]
    if pair == "screw":
        thread = (complex(k / 2, 1.3 * math.sin(k * math.pi / 3)) for k in range(-12, 13))
        return [*shapes, line(-ROD, *thread, ROD)]
    shapes.append(line(-ROD, ROD))
    if pair == "revolute":
        shapes += [line(x - 2.9j, x + 2.9j) for x in (-half - 2, half + 2)]
    return shapes


def _sleeve(pair: Pair, way: complex) -> Joint:
    if pair == "screw":
        freedoms = [Freedom(about=way, along=way)]
    elif pair == "revolute":
        freedoms = [Freedom(about=way)]
    else:
        freedoms = [Freedom(about=way), Freedom(along=way)]
    radius = sleeve_radius(pair)
    shapes = sleeve(pair, radius, way)
    return Joint(shapes, radius, 8, radius + ROD * way, way, freedoms, LOOKS[pair])


def ball(centre: complex, opening: float, stud: complex = 0) -> list[Shape]:
    """A ball in a socket that opens at this angle, in radians. `stud` is the way of its pin."""
    shapes: list[Shape] = [
        Stroke(symbols.arc(centre, SOCKET, opening + _LIP, math.tau - 2 * _LIP)),
        Circle(centre, BALL),
    ]
    if stud:
        tip = centre + (SOCKET + 3) * stud
        shapes += [Stroke((centre + BALL * stud, tip)), Circle(tip, 0.75, THIN, "black")]
    return shapes


def _ball(way: complex, pin: bool) -> Joint:
    stud, looks = 0j, LOOKS["spherical"]
    freedoms = [Freedom(about_normal=1), Freedom(about=1), Freedom(about=1j)]
    if pin:
        stud = cmath.rect(1, math.radians(-115 if way.imag > 0 else 115))
        freedoms, looks = [Freedom(about_normal=1), Freedom(about=stud)], LOOKS["spherical_pin"]
    shapes = ball(SOCKET, 0, stud)
    return Joint(shapes, SOCKET, 6, SOCKET + BALL * way, way, freedoms, looks, is_round=True)


def plates(centre: complex, normal: complex) -> list[Shape]:
    """A small plate lying on a large one, seen slightly from above."""

    def plate(half_length: float, half_depth: float) -> Stroke:
        depth = half_depth * (1 + 0.9j)
        corners = (depth + 1j * half_length, depth - 1j * half_length)
        outline = symbols.placed(centre, normal, (*corners, *(-corner for corner in corners)))
        return Stroke(outline, closed=True, fill="white")

    return [plate(7.5, PLATE), plate(3.8, PLATE / 2)]


def _plates() -> Joint:
    freedoms = [Freedom(about=1), Freedom(along=1j), Freedom(along_normal=1)]
    return Joint(plates(PLATE, 1), PLATE, 9, PLATE, 1, freedoms, LOOKS["planar"])


def gripper() -> list[Shape]:
    return [Stroke((7.5 + 1.6j, 5 + 3.6j, 3.6j, -3.6j, 5 - 3.6j, 7.5 - 1.6j))]
