"""The scheme with its axes and angles, and for the solution the loop and the analogues' graphs."""

import cmath
import math
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

import numpy as np

from problems.drawing import symbols
from problems.drawing.charts import Axis, Chart
from problems.drawing.scales import extent
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Lettering
from problems.drawing.sketch import Sketch
from problems.families.family import Plate
from problems.families.vector_loop.given import Given, Mechanism, assembled
from problems.families.vector_loop.loops import LOOPS
from problems.families.vector_loop.solution import MECHANISMS
from problems.families.vector_loop.writer import LoopWriter
from problems.kits.planar.scheme import Scheme
from problems.mechanics.linkage import Linkage
from problems.mechanics.vectors import Real
from problems.sheet.formula import evaluate
from problems.sheet.model import Number
from problems.text import _

_ROOMS: dict[Mechanism, complex] = {
    "slider-crank": 88 + 42j,
    "four-bar": 84 + 48j,
    "slotted-link": 60 + 56j,
    "sine": 46 + 46j,
    "tangent": 55 + 28j,
}
_YOKE_MM = 48  # from the slot to the end of the yoke's rod
_STEEPEST = 60  # degrees: how far a tangent mechanism's graph goes each way


def draw(given: Given) -> Iterator[Plate]:
    linkage = assembled(given)
    scale = _scale(given, linkage)
    linkage = linkage.scaled(scale)
    points = {name: complex(place) for name, place in linkage.points.items()}
    yield Plate(
        "scheme",
        _scheme(given, linkage, points),
        _("Kinematic scheme"),
        MECHANISMS[given.mechanism],
    )
    yield Plate(
        "loop",
        _loop(given, points),
        _("The vector loop"),
        _("The links as vectors, in two chains that end at one point."),
        solution=True,
    )
    yield Plate(
        "analogues",
        _graph(given),
        _("Analogues of the output link's velocity and acceleration"),
        _("Both analogues against the crank's angle, with dots at the given position."),
        solution=True,
    )


def _scale(given: Given, linkage: Linkage) -> float:
    """Millimetres to the metre. A slot is as long as its block travels."""
    reach = {"sine": [given.l_1 * 1j, -given.l_1 * 1j], "slotted-link": [given.l_1 * 1j]}
    low, high = extent([*linkage.points.values(), *reach.get(given.mechanism, [])])
    room = _ROOMS[given.mechanism]
    return 1 / max((high - low).real / room.real, (high - low).imag / room.imag)


def _scheme(given: Given, linkage: Linkage, points: dict[str, complex]) -> Drawing:
    sketch = Sketch()
    if given.mechanism == "sine":
        # The yoke is drawn from a point at the end of its rod, on the side away from the crank.
        rod = points["B"] + math.copysign(_YOKE_MM, points["B"].real)
        ends = {"O": 0j, "A": points["A"], "D": rod}
        linkage = Linkage(ends, {**linkage.links, "3": ("D",)}, linkage.slides)
    Scheme(linkage, sketch, names_guides=False)
    _show_axes(sketch, given, points)
    _show_angles(sketch, given, points)
    _show_dimensions(sketch, given, points)
    if given.mechanism == "sine":
        sketch.label(Lettering("B"), points["B"])
    return sketch.finish()


def _show_axes(sketch: Sketch, given: Given, points: dict[str, complex]) -> None:
    _low, high = extent(points.values())
    right = high.real + 18
    if given.mechanism == "sine" and points["B"].real >= 0:
        right = points["B"].real + _YOKE_MM + 12
    sketch.axes(0j, max(right, 26), max(min(high.imag + 6, 30), 20))


def _show_angles(sketch: Sketch, given: Given, points: dict[str, complex]) -> None:
    crank, radius = given.phi_1_deg % 360, 11
    if given.mechanism == "tangent":
        crank, radius = (crank + 180) % 360 - 180, 18
    if abs(crank) > 1:
        sketch.angle("φ_1", 0j, radius, 0, crank)
    named = {
        "slider-crank": [("φ_2", "A", "B")],
        "four-bar": [("φ_2", "A", "B"), ("φ_3", "C", "B")],
        "slotted-link": [("φ_3", "C", "A")],
    }
    for name, start, end in named.get(given.mechanism, []):
        angle = math.degrees(cmath.phase(points[end] - points[start]))
        radius = 11 if abs(angle) > 45 else 22
        if abs(angle) > 1:
            sketch.line(points[start], points[start] + radius + 3, weight=THIN)
            sketch.angle(name, points[start], radius, 0, angle)
    if given.mechanism == "sine" and given.beta_deg != 90:
        # Of the two equal angles, the one on the side away from the block.
        sketch.angle("β", points["B"], 9, 180 if points["A"].imag > 0 else 0, given.beta_deg)
        sketch.line(points["B"] - 12, points["B"], weight=THIN)


def _show_dimensions(sketch: Sketch, given: Given, points: dict[str, complex]) -> None:
    low, _high = extent(points.values())
    if given.mechanism == "slider-crank":
        _level_dimension(sketch, "s", 0j, points["B"], low.imag - 11)
        if given.e:
            side = points["B"].real + 13
            sketch.dimension("e", side, side + 1j * points["B"].imag)
    elif given.mechanism == "sine":
        depth = abs(points["A"]) / math.sin(math.radians(given.beta_deg)) + 11
        _level_dimension(sketch, "s", 0j, points["B"], -depth)
    elif given.mechanism == "tangent":
        pin = points["A"]
        _level_dimension(sketch, "l_0", 0j, complex(pin.real), -math.copysign(12, pin.imag))
        sketch.line(complex(pin.real), pin, weight=THIN)
        if abs(pin.imag) > 1:
            sketch.line(pin, pin + 14, weight=THIN)
            sketch.dimension("s", pin.real + 12, pin + 12)
    elif given.mechanism == "slotted-link":
        away = math.copysign(17, points["A"].real)
        sketch.dimension("l_0", points["C"], 0j, away)


def _level_dimension(sketch: Sketch, name: str, one: complex, other: complex, y: float) -> None:
    if abs(one.real - other.real) < 1:
        return
    for point in (one, other):
        sketch.line(point, complex(point.real, y + math.copysign(2, y)), weight=THIN)
    sketch.dimension(name, complex(one.real, y), complex(other.real, y))


def _loop(given: Given, points: dict[str, complex]) -> Drawing:
    corners = points | {"E": 1j * points.get("B", 0j).imag, "F": complex(points["A"].real)}
    # Each chain's corners, and the vectors between them.
    chains = {
        "slider-crank": [("OAB", "l_1 l_2"), ("OEB", "e s")],
        "four-bar": [("OAB", "l_1 l_2"), ("OCB", "l_0 l_3")],
        "slotted-link": [("COA", "l_0 l_1"), ("CA", "h")],
        "sine": [("OA", "l_1"), ("OBA", "s h")],
        "tangent": [("OA", "h"), ("OFA", "l_0 s")],
    }[given.mechanism]
    has_slot = given.mechanism not in ("slider-crank", "four-bar")
    times = 1.6 if has_slot else 1  # without the slot there is room to spare
    corners = {name: place * times for name, place in corners.items()}
    sketch = Sketch()
    for path, names in chains:
        for (start, end), name in zip(pairwise(path), names.split(), strict=True):
            if abs(corners[end] - corners[start]) > 1:
                sketch.add(symbols.arrow((corners[start], corners[end]), THICK))
                sketch.name(name, corners[start], corners[end])
    for name in sorted(points.keys() - {"M"}):
        sketch.point(name, corners[name])
    return sketch.finish()


def _graph(given: Given) -> Drawing:
    """The sheet's own formulas, worked over a turn. A gap is where the links do not assemble."""
    sheet = LoopWriter(given)
    output, _other = LOOPS[given.mechanism](sheet, given)
    now, across = given.phi_1_deg % 360, Axis.turn(Lettering("φ", "1"))
    if given.mechanism == "tangent":
        now = (now + 180) % 360 - 180
        reach = max(_STEEPEST, abs(now))
        angles = np.linspace(-reach, reach, 61)
        across = Axis(across.name, -30 * math.ceil(reach / 30), 30 * math.ceil(reach / 30), 30)
    else:
        angles = np.sort([*np.linspace(0.01, 359.99, 121), now])
    values: dict[str, Real] = {}
    with np.errstate(all="ignore"):
        for line in sheet.finish(Decimal(100)):
            if isinstance(line, Number):
                values[line.key] = evaluate(line.formula, values) if line.formula else line.value
                if line.key == "phi_1":
                    values[line.key] = angles
    curves = [values[output.ref(order).key] for order in (1, 2)]
    is_finite = np.isfinite(curves[0]) & np.isfinite(curves[1])
    marked = [sheet.value(output.ref(order)) for order in (1, 2)]
    names = [Lettering(output.letter + primes, output.link) for primes in "′″"]
    heading = Lettering(f"{output.letter}′, {output.letter}″")
    shown = np.array([*np.array(curves)[:, is_finite].ravel(), *marked])
    chart = Chart(across, Axis.covering(heading, "" if output.link else "m", shown), 84 + 44j)
    runs = np.split(np.arange(len(angles)), np.flatnonzero(np.diff(is_finite)) + 1)
    runs = [run for run in runs if is_finite[run[0]] and len(run) > 1]
    # A name points to where the two curves are far apart, so that it cannot mean the other one.
    inside = np.flatnonzero(is_finite)[10:-10:4]
    apart = inside[np.argsort(-abs(curves[0][inside] - curves[1][inside]))[:8]]
    for curve, name, value, weight in zip(curves, names, marked, (THICK, THIN * 1.5), strict=True):
        for run in runs:
            chart.curve(angles[run], curve[run], weight=weight)
        if len(apart):
            chart.scene.label(name, *chart.place(angles[apart], curve[apart]).tolist(), leader=True)
        chart.scene.add(symbols.hinge(complex(chart.place(now, value))), on_top=True)
    return chart.scene.finish()
