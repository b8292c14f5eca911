"""The machine's scheme, and its linear and circular cyclograms."""

import math
from collections.abc import Iterator

import numpy as np

from problems.drawing import symbols
from problems.drawing.charts import Axis
from problems.drawing.hatching import hatch, section
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Inscription, Lettering, Shape, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.families.cyclogram.given import Given, Role
from problems.families.cyclogram.schedule import Span, cycle_time, schedule
from problems.families.cyclogram.solution import ROLES
from problems.families.family import Plate
from problems.text import _, format_number, join

_PART = 6  # half the side of the part
_ROD = 21
# The side of the part from which a mechanism would rather come, and then the other sides.
_SIDES: dict[Role, tuple[complex, ...]] = {
    "feed": (-1,),
    "clamp": (1j,),
    "drill": (1, -1j),
    "punch": (1, 1j, -1j),
    "ejector": (-1j,),
}
_ANY_SIDE = (1, -1, 1j, -1j, polar(1, 45))
_WIDTH, _ROW, _LIFT = 112, 14, 9  # of the linear cyclogram
_FIGURES = 3.4


def draw(given: Given) -> Iterator[Plate]:
    spans = schedule(given)
    roles = join(ROLES[one.role] for one in given.mechanisms)
    yield Plate(
        "machine",
        _machine(given),
        _("Scheme of the machine"),
        _("A part among the mechanisms that move towards it: %(roles)s.", roles=roles),
    )
    yield Plate(
        "linear",
        linear_cyclogram(spans),
        _("Linear cyclogram"),
        _("The displacement of each mechanism against time, one under another."),
        solution=True,
    )
    if given.camshaft:
        yield Plate(
            "circular",
            circular_cyclogram(spans),
            _("Circular cyclogram: forward strokes are hatched, and returns are crossed"),
            _("A ring for each mechanism, with its strokes as sectors of the camshaft's turn."),
            solution=True,
        )


def _machine(given: Given) -> Drawing:
    sketch, taken = Sketch(), list[complex]()
    sketch.add(section([_PART * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)]))
    for number, mechanism in enumerate(given.mechanisms, 1):
        side = next(one for one in (*_SIDES[mechanism.role], *_ANY_SIDE) if one not in taken)
        taken.append(side)
        rod = _ROD if side.real else 0.72 * _ROD
        face = (_PART + (5 if side.real else 2.5)) * side
        tail = face + (5 + rod) * side
        sketch.line(face + 2 * side, tail)
        sketch.add(
            [*_head(mechanism.role, face, side), *symbols.bearing(tail - 5.5 * side, side, 5)]
        )
        sketch.number(str(number), face + 7 * side, face + 9 * side)
        beside = face + 6.5j * side * (1 if side.real else -1)
        sketch.add(symbols.arrow((beside + 11 * side, beside + 2 * side)))
        sketch.label(Lettering("+"), beside + 11 * side, beside + 7 * side)
        sketch.add(_cam(tail, side) if given.camshaft else _cylinder(tail, side))
    return sketch.finish()


def _head(role: Role, face: complex, side: complex) -> list[Shape]:
    outlines: dict[Role, tuple[complex, ...]] = {
        "feed": (4j, 2 + 4j, 2 - 4j, -4j),
        "clamp": (3.5j, 3 + 2j, 3 - 2j, -3.5j),
        "drill": (0, 2 + 1.3j, 6 + 1.3j, 6 - 1.3j, 2 - 1.3j),
        "punch": (1.2j, 3 + 1.2j, 3 + 2.6j, 5 + 2.6j, 5 - 2.6j, 3 - 2.6j, 3 - 1.2j, -1.2j),
        "ejector": (2.2j, 2 + 2.2j, 2 - 2.2j, -2.2j),
    }
    return [Stroke(symbols.placed(face, side, outlines[role]), closed=True, fill="white")]


def _cam(tail: complex, side: complex) -> list[Shape]:
    turn = np.linspace(0, math.tau, 48, endpoint=False)
    outline = (3.4 + 2.4 * np.sin(turn / 2) ** 6) * np.exp(1j * (turn + 2))
    centre = tail + (0.3 - outline.real.min()) * side
    return [
        Stroke(symbols.placed(centre, side, outline.tolist()), closed=True),
        *symbols.hinge(centre),
    ]


def _cylinder(tail: complex, side: complex) -> list[Shape]:
    """With its piston, as control by path has."""
    barrel = symbols.box(tail + 3 * side, side, 4.5 + 3j, fill="none")
    return [
        *barrel,
        Stroke((tail, tail + 5 * side)),
        *symbols.box(tail + 5 * side, side, 0.6 + 3j, "black"),
    ]


def linear_cyclogram(spans: dict[str, Span]) -> Drawing:
    sketch, cycle, count = Sketch(), cycle_time(spans), len(spans) // 2
    scale, top = _WIDTH / cycle, count * _ROW
    for number in range(1, count + 1):
        level = 1j * (top - number * _ROW + 3)
        times = (0, *spans[f"{number}+"], *spans[f"{number}-"], cycle)
        lifts = (0, 0, _LIFT, _LIFT, 0, 0)
        corners = [
            level + complex(scale * time, lift) for time, lift in zip(times, lifts, strict=True)
        ]
        sketch.line(level, level + _WIDTH, weight=THIN)
        sketch.line(*corners)
        for corner in corners[1:-1]:
            sketch.line(corner, corner.real, weight=THIN / 3)
        sketch.write(Inscription(Lettering("s", str(number)), level - 5 + 4j))
    sketch.add([*symbols.arrow((0j, _WIDTH + 8)), Stroke((0j, 1j * top), THIN)])
    sketch.label(Lettering("t", tail=", s"), _WIDTH + 8)
    for time in Axis.covering(Lettering("t"), "", [0, cycle]).ticks:
        if time <= cycle:
            sketch.line(scale * time, scale * time - 1.2j, weight=THIN)
            words = Lettering(format_number(time, "en"), size=_FIGURES)
            sketch.write(Inscription(words, scale * time - 3.6j))
    sketch.line(_WIDTH, _WIDTH + 1j * top, weight=THIN)
    sketch.dimension("T", 1j * top, _WIDTH + 1j * top, 3)
    return sketch.finish()


def circular_cyclogram(spans: dict[str, Span]) -> Drawing:
    """The first mechanism is the outer ring. Angles run clockwise from the top."""
    sketch, cycle, count = Sketch(), cycle_time(spans), len(spans) // 2
    radii = [10 + 6 * ring for ring in range(count, -1, -1)]
    for radius in radii:
        sketch.ring(0j, radius, weight=THIN)
    for name, (start, end) in spans.items():
        outer, inner = radii[int(name[0]) - 1], radii[int(name[0])]
        first, sweep = math.pi / 2 - math.tau * start / cycle, -math.tau * (end - start) / cycle
        there, back = (
            symbols.arc(0j, radius, first, sweep, fine=True) for radius in (outer, inner)
        )
        sector = (*there, *reversed(back))
        sketch.add([Stroke(sector, closed=True), *hatch(sector)])
        if name[1] == "-":
            sketch.add(hatch(sector, angle=135))
    for angle in range(0, 360, 90):
        way = polar(1, 90 - angle)
        sketch.line(radii[0] * way, (radii[0] + 1.5) * way, weight=THIN)
        words = Lettering(f"{angle}°", size=_FIGURES)
        sketch.write(Inscription(words, (radii[0] + (6.5 if angle % 180 else 4)) * way))
    for number in range(1, count + 1):
        way = polar(1, 20 + 9 * number)
        sketch.line((radii[number] + 3) * way, (radii[0] + 4) * way, weight=THIN)
        sketch.add(symbols.dot((radii[number] + 3) * way))
        sketch.write(Inscription(Lettering(str(number)), (radii[0] + 7.5) * way))
    return sketch.finish()
