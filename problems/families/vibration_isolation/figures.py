"""The machine on its mounts, and the curve of transmissibility with the working point."""

import math
from collections.abc import Iterator

import numpy as np

from problems.drawing import machine_parts, symbols
from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Circle, Inscription, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.vibration_isolation.given import Given
from problems.mechanics.vibration import transmissibility
from problems.text import _, join, symbol

_PITCH = 13  # mm, between the springs of a row
_BODY = 18  # the machine's height


def draw(given: Given) -> Iterator[Plate]:
    given.check()
    rows = join((join(map(symbol, row)) for row in _rows(given)), "; ")
    yield Plate(
        "mounts",
        _scheme(given),
        _("The machine on its mounts"),
        _("A body on rows of springs. From the top row down, they are: %(rows)s.", rows=rows),
    )
    yield Plate(
        "curve",
        _curve(given),
        _("Transmissibility against the ratio of frequencies"),
        _(
            "The curve starts at 1, peaks near resonance and then falls. The working point is "
            "marked."
        ),
        solution=True,
    )


def _rows(given: Given) -> list[list[str]]:
    """The names of the springs."""
    if given.springs:
        return [[f"c_{{{given.spring_numbers[one]}}}" for one in row] for row in given.springs]
    if given.K_wanted and given.spring_count > 1:
        return [["c_1"] * given.spring_count]
    return [["c"]]


def _scheme(given: Given) -> Drawing:
    sketch, rows = Sketch(), _rows(given)
    row_height = (20, 15, 13)[len(rows) - 1]
    top = row_height * len(rows)
    reach = _PITCH * (max(map(len, rows)) - 1) / 2  # of the outermost springs
    for depth, row in enumerate(rows):
        upper = top - depth * row_height
        for place, name in enumerate(row):
            x = _PITCH * (place - (len(row) - 1) / 2)
            foot, head = complex(x, upper - row_height), complex(x, upper)
            sketch.add(machine_parts.spring(foot, head, coils=3 if len(rows) > 1 else 4, width=4))
            sketch.write(Inscription(Lettering.read(name), (foot + head) / 2 - 5.8))
        if depth:
            sketch.line(complex(-reach - 3, upper), complex(reach + 3, upper))
    half = max(reach + 6, 20)
    if given.damping_ratio:
        x = reach + 10
        half = max(half, x + 5)
        sketch.add(machine_parts.damper(complex(x), complex(x, top)))
        sketch.label(Lettering("b" if given.damping else "ζ"), complex(x + 2.2, top / 2))
    _base(sketch, given, half)
    _machine(sketch, given, complex(0, top + _BODY / 2), half)
    return sketch.finish()


def _base(sketch: Sketch, given: Given, half: float) -> None:
    if not given.base_mm:
        sketch.add(symbols.ground(0j, -1j, 2 * half + 8))
        return
    sketch.add(symbols.box(-1.5j, 1, complex(half + 4, 1.5)))
    middle = complex(half + 9, -1.5)
    for way in (6j, -6j):
        sketch.add(symbols.arrow((middle, middle + way)))
    sketch.label(Lettering("A", "0"), middle)


def _machine(sketch: Sketch, given: Given, centre: complex, half: float) -> None:
    sketch.add(symbols.box(centre, 1, complex(half, _BODY / 2)))
    roof = centre + 0.5j * _BODY
    sketch.write(Inscription(Lettering("m"), centre - (half - 5 if given.unbalance_kg_mm else 0)))
    if given.unbalance_kg_mm:
        weight = centre + polar(4.2, 35)
        sketch.ring(centre, 6.5, weight=THIN)
        sketch.line(centre, weight)
        sketch.add([*symbols.hinge(centre), Circle(weight, 1.3, fill="black")])
        sketch.label(Lettering("D"), weight + polar(2.3, 35))
        sketch.add(symbols.turning_arrow(centre, centre - 8.5, 1, length=10))
    elif not given.base_mm:
        foot = roof - (half - 6 if given.absorber_kg else 0)
        sketch.add(symbols.arrow((foot + 13j, foot), THICK))
        sketch.label(Lettering("F", "0", tail=" sin ωt"), foot + 10j)
    if given.absorber_kg:
        sketch.add(machine_parts.spring(roof, roof + 11j, coils=3, width=4))
        sketch.write(Inscription(Lettering("c", "abs"), roof + 6 + 5.5j))
        sketch.add(symbols.box(roof + 14.5j, 1, 6 + 3.5j))
        sketch.write(Inscription(Lettering("m", "abs"), roof + 14.5j))


def _curve(given: Given) -> Drawing:
    ratio, zeta = given.ratio, given.damping_ratio
    working = float(transmissibility(ratio, zeta))
    across = Axis.covering(Lettering("ν"), "", [0, max(3, 1.15 * ratio)])
    # The grid misses exact resonance, where an undamped curve has no value.
    ratios = np.union1d(np.linspace(0, 2.0001, 160), np.linspace(0, across.high * 0.99991, 80))
    values = transmissibility(ratios, zeta)
    up = Axis.covering(Lettering("K"), "", [0, max(min(values.max(), 4), 1.1 * working)])
    chart = Chart(across, up, 90 + 46j, grid=False)
    # A high peak is cut off, and leaves the curve in two parts.
    seen = np.flatnonzero(values <= up.high)
    for part in np.split(seen, np.flatnonzero(np.diff(seen) > 1) + 1):
        if len(part) > 1:
            chart.curve(ratios[part], values[part])
    chart.curve([0, across.high], [1, 1], weight=THIN)
    chart.curve([math.sqrt(2)] * 2, [0, 1], weight=THIN)
    chart.scene.label(
        Lettering("√2", size=3.4), complex(chart.place(math.sqrt(2), 1)), optional=True
    )
    chart.project(ratio, working)
    chart.point(ratio, working, Lettering("K", tail=f" = {working:.3g}", size=3.8))
    return chart.scene.finish()
