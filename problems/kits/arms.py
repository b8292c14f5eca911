"""Schemes of manipulators' arms in side view, for the basic coordinate systems and with a wrist."""

import cmath
from typing import Literal

from problems.drawing import symbols
from problems.drawing.shapes import Circle, Lettering, Shape, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.mechanics.vectors import unit

System = Literal["rectangular", "cylindrical", "spherical", "scara", "angular"]


def gripper(tip: complex, along: complex) -> list[Shape]:
    jaws = (1.8 + 1.9j, 3j, -3.4 + 3j, -3.4 - 3j, -3j, 1.8 - 1.9j)
    return [Stroke(symbols.placed(tip, along, jaws))]


def reach_out(sketch: Sketch, start: complex, tip: complex) -> None:
    """The last link, with its gripper round the point `tip`."""
    along = unit(tip - start)
    sketch.line(start, tip - 3.4 * along)
    sketch.add(gripper(tip, along))


def ball_joint(centre: complex, towards_socket: complex) -> list[Shape]:
    start = cmath.phase(towards_socket) - 1.9
    return [Circle(centre, 1.9), Stroke(symbols.arc(centre, 3, start, 3.8))]


def _sleeve(centre: complex, along: complex) -> list[Shape]:
    """A revolute pair from the side: a shaft with two collars, in a sleeve."""
    walls = [
        (-2.6 + side * 2.4, -2.6 + side * 1.4, 2.6 + side * 1.4, 2.6 + side * 2.4)
        for side in (1j, -1j)
    ]
    collars = [(end - 2.2j, end + 2.2j) for end in (-4, 4)]
    return [Stroke(symbols.placed(centre, along, line)) for line in (*walls, *collars)]


def _column(sketch: Sketch, top: complex) -> None:
    """It turns in the frame, about its own axis."""
    sketch.line(top.real - 5j, top)
    sketch.add(symbols.bearing(top.real, 1j, 5.2))
    for height in (-4j, 4j):
        sketch.line(top.real + height - 2.2, top.real + height + 2.2)


def _slide(sketch: Sketch, centre: complex, along: complex) -> None:
    sketch.add(symbols.box(centre, along, 4 + 2.2j))


def _stroke(sketch: Sketch, name: str, middle: complex, along: complex) -> None:
    for end in (middle - 6 * along, middle + 6 * along):
        sketch.add(symbols.arrow((middle, end)))
    sketch.label(Lettering.read(name), middle + 2 * along, middle - 2 * along)


def basic_arm(system: System, pose: float = 0.5, *, is_named: bool = False) -> Sketch:
    """`pose`, from 0 to 1, moves its pairs. `is_named` letters its lengths and strokes."""
    sketch = Sketch()
    draw = {
        "rectangular": _rectangular,
        "cylindrical": _cylindrical,
        "spherical": _spherical,
        "scara": _scara,
        "angular": _angular,
    }[system]
    tip = draw(sketch, pose, is_named)
    if is_named:
        sketch.point("P", tip)
    return sketch


def _lift_and_slide(sketch: Sketch, pose: float, is_named: bool) -> complex:
    """A carriage on the column, with a rod through it."""
    height = 1j * (17 + 8 * pose)
    _slide(sketch, height, 1j)
    sketch.line(height + 2.2, height + 11)
    tip = height + 30 + 7 * pose
    reach_out(sketch, height + 19, tip)
    _slide(sketch, height + 15, 1)
    if is_named:
        _stroke(sketch, "h", height - 7, 1j)
        _stroke(sketch, "s", height + 22 + 6j, 1)
    return tip


def _rectangular(sketch: Sketch, pose: float, is_named: bool) -> complex:
    """The base slides away from the viewer, which is drawn on a slant."""
    away = polar(1, 32)
    sketch.line(-11 * away, 13 * away)
    for way in (-1, 1):
        sketch.add(symbols.ground((12 * way + 1) * away, way * away, 6))
    sketch.line(0j, 34j)
    _slide(sketch, 0j, away)
    return _lift_and_slide(sketch, pose, is_named)


def _cylindrical(sketch: Sketch, pose: float, is_named: bool) -> complex:
    _column(sketch, 34j)
    return _lift_and_slide(sketch, pose, is_named)


def _spherical(sketch: Sketch, pose: float, is_named: bool) -> complex:
    shoulder, angle = 15j, 12 + 28 * pose
    along = polar(1, angle)
    _column(sketch, shoulder)
    sketch.line(shoulder, shoulder + 14 * along)
    tip = shoulder + (41 - 5 * pose) * along
    reach_out(sketch, shoulder + 22 * along, tip)
    _slide(sketch, shoulder + 18 * along, along)
    sketch.add(symbols.hinge(shoulder))
    if is_named:
        sketch.axis(shoulder + 1.5, shoulder + 33)
        sketch.angle("β", shoulder, 28, 0, angle)
        _stroke(sketch, "s", shoulder + (24 + 6j) * along, along)
    return tip


def _scara(sketch: Sketch, pose: float, is_named: bool) -> complex:
    """Every axis is upright."""
    elbow, wrist = complex(17 + 4 * pose, 17), complex(35 + 4 * pose, 26)
    _column(sketch, 17j)
    sketch.line(17j, elbow - 1.4)
    sketch.line(elbow - 5j, complex(elbow.real, 26), wrist)
    sketch.add(_sleeve(elbow, 1j))
    sketch.add(symbols.filled_corner(17j, 0j, elbow, 1.6))
    sketch.add(symbols.filled_corner(complex(elbow.real, 26), elbow, wrist, 1.6))
    tip = wrist - 1j * (14 + 5 * pose)
    reach_out(sketch, wrist + 7j, tip)
    _slide(sketch, wrist, 1j)
    if is_named:
        sketch.dimension("l_1", 17j, elbow, 21)
        sketch.dimension("l_2", complex(elbow.real, 26), wrist, 12)
        _stroke(sketch, "h", wrist + 7 - 4j, 1j)
    return tip


def _angular(sketch: Sketch, pose: float, is_named: bool) -> complex:
    shoulder = 13j
    elbow = shoulder + polar(22, 68 - 28 * pose)
    tip = elbow + polar(23, -35 + 35 * pose)
    _column(sketch, shoulder)
    sketch.line(shoulder, elbow)
    reach_out(sketch, elbow, tip)
    sketch.add([*symbols.hinge(shoulder), *symbols.hinge(elbow)])
    if is_named:
        sketch.name("l_1", shoulder, elbow)
        sketch.name("l_2", elbow, tip)
    return tip
