"""The standard symbol of each pair (GOST 2.770), drawn in axes of its own.

The link from the frame's side arrives along +x and ends at the origin.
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
    looks: Text  # for a description, which must not name the pair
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
    centre, looks = 2.6, _("a rod through a rectangular block")
    shapes = [Stroke((centre - 9 * way, centre)), *symbols.box(centre, way, 5 + 2.6j)]
    return Joint(shapes, centre, 8, centre + 5 * way, way, [Freedom(along=way)], looks)


def _sleeve(pair: Pair, way: complex) -> Joint:
    half, radius = _SLEEVE.real, _SLEEVE.imag + 0.5 * (pair == "screw")

    def line(*points: complex) -> Stroke:
        return Stroke(symbols.placed(radius, way, points))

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
        shapes.append(line(-9, *thread, 9))
        freedoms, looks = [Freedom(about=way, along=way)], _("a wavy rod in a sleeve")
    elif pair == "revolute":
        shapes += [line(-9, 9), *(line(x - 2.9j, x + 2.9j) for x in (-half - 2, half + 2))]
        freedoms = [Freedom(about=way)]
        looks = _("a rod in a sleeve, with a collar at each end of the sleeve")
    else:
        shapes.append(line(-9, 9))
        freedoms, looks = [Freedom(about=way), Freedom(along=way)], _("a plain rod in a sleeve")
    return Joint(shapes, radius, 8, radius + 9 * way, way, freedoms, looks)


def _ball(way: complex, pin: bool) -> Joint:
    ball, socket, lip = 2.7, 4.1, math.radians(72)
    shapes: list[Shape] = [
        Stroke(symbols.arc(socket, socket, lip, math.tau - 2 * lip)),
        Circle(socket, ball),
    ]
    freedoms = [Freedom(about_normal=1), Freedom(about=1), Freedom(about=1j)]
    looks = _("a ball in a socket")
    if pin:
        stud = cmath.rect(1, math.radians(-115 if way.imag > 0 else 115))
        tip = socket + (socket + 3) * stud
        shapes += [Stroke((socket + ball * stud, tip)), Circle(tip, 0.75, THIN, "black")]
        freedoms = [Freedom(about_normal=1), Freedom(about=stud)]
        looks = _("a ball in a socket, with a stud through a slot")
    return Joint(shapes, socket, 6, socket + ball * way, way, freedoms, looks, is_round=True)


def _plates() -> Joint:
    """A small plate lying on a large one, seen slightly from above."""

    def plate(half_length: float, half_depth: float) -> Stroke:
        depth = half_depth * (1 + 0.9j)
        corners = (depth + 1j * half_length, depth - 1j * half_length)
        outline = symbols.placed(3.2, 1, (*corners, *(-corner for corner in corners)))
        return Stroke(outline, closed=True, fill="white")

    freedoms = [Freedom(about=1), Freedom(along=1j), Freedom(along_normal=1)]
    return Joint(
        [plate(7.5, 3.2), plate(3.8, 1.6)],
        3.2,
        9,
        3.2,
        1,
        freedoms,
        _("a small plate lying on a large one"),
    )


def gripper() -> list[Shape]:
    return [Stroke((7.5 + 1.6j, 5 + 3.6j, 3.6j, -3.6j, 5 - 3.6j, 7.5 - 1.6j))]
