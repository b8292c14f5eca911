"""The standard symbol of each pair (GOST 2.770), drawn in axes of its own.

The link from the frame's side arrives along +x and ends at the origin.
"""

import cmath
import math
from dataclasses import dataclass

from problems.drawing import symbols
from problems.drawing.shapes import Circle, Shape, Stroke
from problems.mechanics.spatial import Pair
from problems.text import Text, _

_SLEEVE = 5.0 + 1.5j  # half its length, and its radius


@dataclass(frozen=True)
class Joint:
    shapes: list[Shape]
    start: complex  # where the next link leaves the symbol
    heading: complex
    radius: float  # the room that it takes round `centre`
    centre: complex
    looks: Text  # for a description, which must not name the pair


def joint(pair: Pair, turn: int, axial: bool) -> Joint:
    """`turn` is +1 or −1, the way the chain bends here.

    A revolute pair may be seen from the side.
    """
    match pair:
        case "revolute" if not axial:
            heading = cmath.rect(1, turn * math.radians(45))
            return Joint(
                [Circle(1.7, 1.7)], 1.7 + 1.7 * heading, heading, 2, 1.7, _("a small circle")
            )
        case "spherical" | "spherical_pin":
            return _ball(turn, pin=pair == "spherical_pin")
        case "planar":
            return _plates()
        case "prismatic":
            way, centre = 1j * turn, 2.6
            tail = Stroke((centre - 9 * way, centre))
            shapes = [tail, *symbols.box(centre, way, 5 + 2.6j)]
            return Joint(
                shapes, centre + 5 * way, way, 8, centre, _("a rod through a rectangular block")
            )
    return _sleeve(pair, 1j * turn)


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
        thread = (complex(k / 4, 1.15 * math.sin(k * math.pi / 6)) for k in range(-24, 25))
        shapes.append(line(-9, *thread, 9))
        looks = _("a wavy rod in a sleeve")
    elif pair == "revolute":
        shapes += [line(-8, 9), *(line(x - 2j, x + 2j) for x in (-half - 1.4, half + 1.4))]
        looks = _("a rod in a sleeve, with a collar at each end of the sleeve")
    else:
        shapes.append(line(-9, 9))
        looks = _("a plain rod in a sleeve")
    return Joint(shapes, radius + 9 * way, way, 8, radius, looks)


def _ball(turn: int, pin: bool) -> Joint:
    ball, socket = 2.4, 3.7
    heading = cmath.rect(1, turn * math.radians(45))
    lip, slot = math.radians(72), math.radians(17)
    if pin:
        at = math.radians(118)
        arcs = [(lip, at - slot - lip), (at + slot, math.tau - lip - at - slot)]
        stud = symbols.placed(socket, cmath.rect(1, -turn * at), (ball, socket + 2.4))
        extra, looks = [Stroke(stud)], _("a ball in a socket, with a stud through a slot")
    else:
        arcs, extra, looks = [(lip, math.tau - 2 * lip)], [], _("a ball in a socket")
    cups = [
        Stroke(symbols.arc(socket, socket, -turn * start, -turn * sweep)) for start, sweep in arcs
    ]
    shapes: list[Shape] = [*cups, *extra, Circle(socket, ball)]
    return Joint(shapes, socket + ball * heading, heading, 5, socket, looks)


def _plates() -> Joint:
    """A small plate lying on a large one, seen slightly from above."""

    def plate(centre: complex, half_length: float, half_depth: float) -> Stroke:
        depth = half_depth * (1 + 0.9j)
        corners = (depth + 1j * half_length, depth - 1j * half_length)
        return Stroke(
            symbols.placed(centre, 1, (*corners, *(-corner for corner in corners))),
            closed=True,
            fill="white",
        )

    shapes: list[Shape] = [plate(3.2, 7.5, 3.2), plate(3.2, 3.8, 1.6)]
    return Joint(shapes, 3.2, 1, 9, 3.2, _("a small plate lying on a large one"))


def gripper() -> list[Shape]:
    return [Stroke((7.5 + 1.6j, 5 + 3.6j, 3.6j, -3.6j, 5 - 3.6j, 7.5 - 1.6j))]
