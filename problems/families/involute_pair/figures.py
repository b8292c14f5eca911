"""The pair's scheme with the sizes of a tooth, the true mesh, and the graph of sliding."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from problems.drawing import symbols
from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.involute_pair.given import Given, spur_pair
from problems.kits.mesh import mesh_drawing
from problems.kits.teeth import toothed_rim
from problems.mechanics.spur_pair import SpurPair, Wheel
from problems.text import _

_PAIR_WIDTH = 56.0
_TOOTH_MODULE = 9.0  # millimetres of the drawing
_TOOTH_PLACE = 86 + 2j


def draw(given: Given) -> Iterator[Plate]:
    pair = spur_pair(given)
    yield Plate(
        "scheme",
        _scheme(pair),
        _("The pair, and the sizes of a tooth"),
        _(
            "Two working circles that touch at the pitch point. Beside them, teeth with their tip, "
            "reference, base and root circles, and the thickness on the first two."
        ),
    )
    if given.asks_sliding:
        yield Plate(
            "sliding",
            _sliding(pair, given.module_mm),
            _("Specific sliding along the active part of the line of action"),
            _("Two curves that cross zero at the pitch point, and fall steeply on the roots."),
            solution=True,
        )
    yield Plate(
        "mesh",
        mesh_drawing(pair),
        _("The mesh, drawn to scale"),
        _("The teeth of both wheels in mesh, with all their circles and the line of action."),
        solution=True,
    )


def _scheme(pair: SpurPair) -> Drawing:
    sketch = Sketch()
    first, second = (_PAIR_WIDTH / 2 * teeth / sum(pair.teeth) for teeth in pair.teeth)
    first, second = max(first, 9.5), max(second, 9.5)  # room for the pivot
    centres = (complex(first), complex(2 * first + second))
    for number, centre, radius in zip("12", centres, (first, second), strict=True):
        circle = symbols.arc(centre, radius, 0, math.tau, fine=True)
        sketch.add([Stroke(circle, THIN * 2, axis=True)])
        sketch.pivot("", centre)
        sketch.number(number, *(centre + polar(radius, angle) for angle in (110, 70, 135)))
    sketch.point("P", 2 * first)
    sketch.dimension("a_w", centres[0], centres[1], -max(first, second) - 7)
    _add_tooth_sizes(sketch)
    return sketch.finish()


def _add_tooth_sizes(sketch: Sketch) -> None:
    """Of one and the same wheel on every ticket, so that nothing can be measured from it."""
    wheel = Wheel(18, 0.1)
    centre = _TOOTH_PLACE - 1j * _TOOTH_MODULE * wheel.radius

    def at(radius: float, angle: float) -> complex:
        return centre + 1j * cmath.rect(_TOOTH_MODULE * radius, float(angle))

    sketch.path(centre + 1j * _TOOTH_MODULE * toothed_rim(wheel, 0, 0))
    circles = {
        "d_a": wheel.tip_radius,
        "d": wheel.radius,
        "d_b": wheel.base_radius,
        "d_f": wheel.root_radius,
    }
    for name, radius in circles.items():
        arc = tuple(at(radius, angle) for angle in np.linspace(0.24, -0.27, 16))
        sketch.add([Stroke(arc, THIN, axis=name == "d")])
        sketch.label(Lettering.read(name), arc[-1] + 1.5 - 1j)
    for name, radius, aside in (("s_a", wheel.tip_radius, 6), ("s", wheel.radius, -19)):
        half = wheel.half_angle(radius)
        sketch.dimension(name, at(radius, half), at(radius, -half), aside)


def _sliding(pair: SpurPair, module: float) -> Drawing:
    along = np.linspace(*pair.active_part, 41)
    curves = pair.specific_sliding(along)
    chart = Chart(
        Axis.covering(Lettering("ρ", "1"), "mm", module * along),
        Axis.covering(Lettering("λ"), "", np.array(curves)),
    )
    for number, curve in zip("12", curves, strict=True):
        chart.curve(module * along, curve, Lettering("λ", number))
    pitch_point = pair.wheels[0].base_radius * math.tan(pair.angle)
    chart.scene.add(symbols.dot(complex(chart.place(module * pitch_point, 0))), on_top=True)
    return chart.scene.finish()
