"""Bars and shafts in side view, along the x axis, with their loads and supports."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from problems.drawing import symbols
from problems.drawing.hatching import section
from problems.drawing.machine_parts import spring
from problems.drawing.shapes import THICK, THIN, Circle, Lettering, Stroke
from problems.drawing.sketch import Sketch

SUPPORT_HEIGHT = 5.0
SPRING_HEIGHT = 10.0
_MARK_RADIUS = 1.7
_ROOM_FOR_ARROWS = 3.6  # the least radius that holds a diameter's arrowheads


class Cylinder(NamedTuple):
    """In millimetres of the drawing."""

    start: float
    end: float
    radius: float
    bore_radius: float = 0

    def at(self, share: float) -> float:
        return self.start + share * (self.end - self.start)


def stepped_shaft(sketch: Sketch, cylinders: Sequence[Cylinder], fillet: float = 0) -> None:
    """Hollow steps are shown in section. `fillet` is the radius in the corners of the shoulders."""
    for is_hollow, group in groupby(cylinders, key=lambda cylinder: cylinder.bore_radius > 0):
        steps = list(group)
        top = _profile(steps, fillet)
        bottom = [point.conjugate() for point in top]
        sketch.add([Stroke((*top, *reversed(bottom)), closed=True, fill="white")])
        if is_hollow:
            bore = [complex(x, step.bore_radius) for step in steps for x in (step.start, step.end)]
            outline = [*top, *reversed(bore)]
            sketch.add([*section(outline), *section([point.conjugate() for point in outline])])
            continue
        for left, right in pairwise(steps):
            radius = max(left.radius, right.radius)
            sketch.line(complex(left.end, radius), complex(left.end, -radius))
    sketch.axis(cylinders[0].start - 3, cylinders[-1].end + 3)


def _profile(steps: Sequence[Cylinder], fillet: float) -> list[complex]:
    points = [complex(steps[0].start, steps[0].radius)]
    for left, right in pairwise(steps):
        before, after = complex(left.end, left.radius), complex(left.end, right.radius)
        if not fillet:
            points += [before, after]
        elif left.radius < right.radius:
            centre = before + complex(-fillet, fillet)
            points += [*symbols.arc(centre, fillet, -math.pi / 2, math.pi / 2), after]
        else:
            centre = after + complex(fillet, fillet)
            points += [before, *symbols.arc(centre, fillet, math.pi, math.pi / 2)]
    return [*points, complex(steps[-1].end, steps[-1].radius)]


def diameter(sketch: Sketch, notation: str, centre: complex, radius: float, reach: float) -> None:
    """A dimension across a round part, with its name at `reach` above the axis, or below."""
    is_inside = radius >= _ROOM_FOR_ARROWS
    way = 1j if reach > 0 else -1j
    sketch.line(
        centre - way * (radius if is_inside else radius + 5), centre + 1j * reach, weight=THIN
    )
    for side in (1j, -1j):
        sketch.add([symbols.arrowhead(centre + side * radius, side if is_inside else -side, THIN)])
    sketch.label(Lettering.read(notation), centre + 1j * reach)


def length(sketch: Sketch, notation: str, start: complex, end: complex, level: float) -> None:
    """A level dimension, with extension lines from two points that may be at different heights."""
    for point in (start, end):
        beyond = level - 2 if level < point.imag else level + 2
        sketch.line(point, complex(point.real, beyond), weight=THIN)
    sketch.dimension(Lettering.read(notation), complex(start.real, level), complex(end.real, level))


def force(sketch: Sketch, notation: str, tail: complex, tip: complex) -> None:
    sketch.add(symbols.arrow((complex(tail), complex(tip)), THICK), on_top=True)
    sketch.name(notation, tail, tip)


def torque(
    sketch: Sketch, notation: str, centre: complex, reach: float, *, is_reversed: bool = False
) -> None:
    """A couple about the axis: one force towards the reader, and one away."""
    top, bottom = centre + 1j * reach, centre - 1j * reach
    towards, away = (bottom, top) if is_reversed else (top, bottom)
    sketch.line(top, bottom)
    sketch.add([Circle(top, _MARK_RADIUS), Circle(bottom, _MARK_RADIUS), *symbols.dot(towards)])
    for arm in (1.1 + 1.1j, 1.1 - 1.1j):
        sketch.line(away - arm, away + arm, weight=THIN)
    sketch.label(Lettering.read(notation), top + _MARK_RADIUS * 1j)


def wall(sketch: Sketch, middle: complex, outward: complex, height: float) -> None:
    sketch.add(symbols.ground(complex(middle), outward, height))


def support(sketch: Sketch, at: complex, *, slides: bool = False) -> complex:
    """A hinged support under a point. Returns its lowest point."""
    foot = at - 1j * SUPPORT_HEIGHT
    if slides:
        sketch.line(at, foot)
        sketch.add([*symbols.ground(foot - 1j * symbols.HINGE_RADIUS, -1j, 9), Circle(foot, 1.25)])
    else:
        sketch.add(symbols.stand(at, -1j, SUPPORT_HEIGHT + symbols.HINGE_RADIUS))
    sketch.add(symbols.hinge(at), on_top=True)
    return foot - 3j


def elastic_support(sketch: Sketch, notation: str, at: complex) -> complex:
    """A spring under a point. Returns its lowest point."""
    foot = at - 1j * SPRING_HEIGHT
    sketch.add([*spring(at, foot, 3, 4), *symbols.ground(foot, -1j, 8)])
    sketch.label(Lettering.read(notation), at - 5j - 2, at - 5j + 2)
    return foot - 1.7j
