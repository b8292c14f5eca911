"""The moment diagram, the work diagram under it, and Wittenbauer's diagram."""

from collections.abc import Iterator

import numpy as np

from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.drawing.symbols import arrow
from problems.families.family import Plate
from problems.families.flywheel.given import Given
from problems.families.flywheel.work import crossing_names
from problems.kits.moment_diagram import corner_chart, hatch_loops
from problems.mechanics.vectors import Real
from problems.text import _

_WIDTH = 92
_BETWEEN_CHARTS = 20
_MOST_NUMBERED = 12  # points or stretches


def draw(given: Given) -> Iterator[Plate]:
    given.check()
    yield Plate(
        "moment",
        _task(given),
        _("Diagram of one cycle"),
        _("A broken line against the crank's angle. Its corners are listed in the data."),
    )
    yield Plate(
        "work",
        _work_diagram(given),
        _("The moments and the excess work"),
        _(
            "The areas between the two moments are hatched. Under them is the graph of the excess "
            "work, with its swing marked."
        ),
        solution=True,
    )
    if given.J_varying:
        yield Plate(
            "wittenbauer",
            _wittenbauer(given),
            _("Wittenbauer's diagram"),
            _("A closed curve of excess work against inertia, between its two tangents."),
            solution=True,
        )


def _angle_axis(given: Given) -> Axis:
    moment = given.cycle.moment
    return Axis(Lettering("φ", tail=", °"), moment.start, moment.end, moment.end - moment.start)


def _moment_chart(given: Given, height: float) -> Chart:
    name = Lettering.read(given.varying_moment)
    return corner_chart(given.moment, _angle_axis(given), name, "N·m", complex(_WIDTH, height))


def _task(given: Given) -> Drawing:
    if not given.J_varying:
        return _moment_chart(given, 42).scene.finish()
    scene = _moment_chart(given, 24).scene
    size = complex(_WIDTH, 15)
    origin = -1j * (size.imag + _BETWEEN_CHARTS)
    corner_chart(
        given.J_varying, _angle_axis(given), Lettering("J", "v"), "kg·m²", size, scene, origin
    )
    return scene.finish()


def _all_round(given: Given, corners: list[float]) -> tuple[Real, Real]:
    """Many angles of the cycle, with the excess work at each."""
    cycle = given.cycle
    angles = np.union1d(np.linspace(cycle.moment.start, cycle.moment.end, 121), corners)
    return angles, np.array([cycle.excess_work(angle) for angle in angles.tolist()])


def _work_diagram(given: Given) -> Drawing:
    cycle, moments = given.cycle, _moment_chart(given, 38)
    hatch_loops(moments, cycle.moment, cycle.moment.mean, Lettering.read(given.constant_moment))
    turning = given.positions if given.J_varying else cycle.turning_angles
    angles, works = _all_round(given, turning)
    size = complex(_WIDTH, 36)
    chart = Chart(
        moments.across,
        Axis.covering(Lettering("ΔT"), "J", works),
        size,
        grid=False,
        scene=moments.scene,
        origin=-1j * (size.imag + _BETWEEN_CHARTS),
    )
    chart.curve(angles, works)
    if len(turning) <= _MOST_NUMBERED:
        for number, angle in enumerate(turning[1:], 1):
            chart.point(angle, cycle.excess_work(angle), Lettering(str(number), size=3.6))
        for angle, letter in ({} if given.J_varying else crossing_names(given)).items():
            moments.point(angle, cycle.moment.mean)
            at = complex(moments.place(angle, cycle.moment.mean))
            moments.scene.label(Lettering(letter, size=3.6), at, optional=True)
    _mark_swing(chart, angles, works)
    return chart.scene.finish()


def _mark_swing(chart: Chart, angles: Real, works: Real) -> None:
    extremes = [complex(chart.place(angles[k], works[k])) for k in (works.argmin(), works.argmax())]
    low, high = (complex(_WIDTH + 4, extreme.imag) for extreme in extremes)
    if abs(high - low) < 8:
        return
    chart.scene.add(Stroke((at, complex(_WIDTH + 6, at.imag)), THIN) for at in extremes)
    middle = (low + high) / 2
    chart.scene.add([*arrow((middle, low)), *arrow((middle, high))])
    chart.scene.label(Lettering("ΔE"), middle)


def _wittenbauer(given: Given) -> Drawing:
    cycle, inertia = given.cycle, given.inertia
    angles, works = _all_round(given, given.positions)
    inertias = np.array([inertia.at(angle) for angle in angles.tolist()])
    across = Axis.covering(Lettering("J", "v"), "kg·m²", [0, 1.1 * inertias.max()])
    lines = []
    for tangent, omega in zip(given.tangents, given.speed_limits, strict=True):
        reach = min(across.high, inertia.at(tangent.angle) + 0.3 * across.high)
        lines.append(([0, reach], [tangent.intercept, tangent.intercept + reach * omega**2 / 2]))
    heights = [*works, *(height for _ends, line in lines for height in line)]
    chart = Chart(across, Axis.covering(Lettering("ΔT"), "J", heights), 84 + 66j, grid=False)
    chart.curve(inertias, works)
    for (ends, line), letter, speed in zip(lines, "ba", ("min", "max"), strict=True):
        chart.curve(ends, line, weight=THIN)
        chart.point(0, line[0], Lettering("T", letter))
        chart.scene.label(Lettering("ω", speed), complex(chart.place(ends[1], line[1])))
    if len(given.positions) <= _MOST_NUMBERED:
        for number, angle in enumerate(given.positions):
            name = Lettering(str(number), size=3.6)
            chart.point(inertia.at(angle), cycle.excess_work(angle), name)
    return chart.scene.finish()
