"""A true drawing of a spur pair in mesh, about its pitch point."""

import cmath
import math

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.kits.teeth import toothed_rim
from problems.mechanics.spur_pair import SpurPair, Wheel

_LEAST_REACH, _MOST_REACH = 5.2, 7.5  # in modules, from the pitch point to either side
_WIDEST_ANGLE = 1.05  # radians, of a small wheel's sector to either side
_RADIUS_TAIL = 9.0  # how far inside the root circle the arrow of a radius begins


def mesh_drawing(pair: SpurPair, width: float = 140) -> Drawing:
    """Wheel 1 is below, and drives clockwise. A pair of teeth touches at the pitch point."""
    sketch = Sketch()
    tangents = [wheel.base_radius * math.tan(pair.angle) for wheel in pair.wheels]
    # A large wheel's end of the line of action is left off, or the teeth would be too small.
    reach = max([_LEAST_REACH, *(length for length in tangents if length <= _MOST_REACH)])
    scale = width / (2 * reach)
    for number, outwards in ((1, 1j), (2, -1j)):
        _add_wheel(sketch, pair, number, outwards, reach, scale)

    along = scale * cmath.rect(1, pair.angle)
    ends = -min(tangents[0], reach), min(tangents[1], reach)
    sketch.line((ends[0] - 0.6) * along, (ends[1] + 0.6) * along, weight=THIN)
    for number, end in enumerate((-tangents[0], tangents[1]), 1):
        if abs(end) <= reach:
            sketch.point(f"N{number}", end * along)
    active = [(place - tangents[0]) * along for place in pair.active_part]
    sketch.line(*active, weight=1.5 * THICK)
    for number, point in enumerate(active, 1):
        sketch.point(f"B{number}", point)
    sketch.point("P", 0j)
    radius = scale * (reach + 0.3)
    sketch.line(0, radius + 3, weight=THIN)
    sketch.line(ends[1] * along, (reach + 0.6) * along, weight=THIN)
    sketch.angle("α_w", 0j, radius, 0, math.degrees(pair.angle))
    return sketch.finish()


def _add_wheel(
    sketch: Sketch, pair: SpurPair, number: int, outwards: complex, reach: float, scale: float
) -> None:
    """`outwards` is the direction from the wheel's centre to the pitch point."""
    wheel = pair.wheels[number - 1]
    working = pair.working_radius(wheel)
    centre = -scale * working * outwards
    sector = min(math.asin(min((reach - 0.6) / wheel.tip_radius, 1)), _WIDEST_ANGLE)

    def at(radius: float, angle: float) -> complex:
        return centre + outwards * cmath.rect(radius, angle)

    lead, pitch = float(wheel.half_angle(working)), math.tau / wheel.teeth
    first, last = round((-sector - lead) / pitch), round((sector - lead) / pitch)
    rim = cmath.rect(1, lead) * toothed_rim(wheel, first, last)
    inside = np.flatnonzero(abs(np.angle(rim)) <= sector)
    sketch.path(centre + scale * outwards * rim[inside[0] : inside[-1] + 1])

    circles = _circles(wheel, working)
    angles = {"f": -0.3, "b": 0.55, "a": -0.9, "": -0.6, "w": 0.85}  # shares of the sector
    tail = max(scale * wheel.root_radius - _RADIUS_TAIL, 0.6 * scale * wheel.root_radius)
    for letter, radius in circles.items():
        angle = sector * angles[letter]
        arc = tuple(at(scale * radius, one) for one in np.linspace(-sector, sector, 41).tolist())
        sketch.add([Stroke(arc, THIN, axis=letter in ("", "w"))])
        start = at(min(tail, scale * radius - 6), angle)
        sketch.add(symbols.arrow((start, at(scale * radius, angle))))
        sketch.label(Lettering("r", f"{letter}{number}"), start)
    inner = max(tail - 12, 0)
    sketch.axis(0j, at(inner, 0))
    sense = -1 if number == 1 else 1
    if inner > 6:
        sketch.add(symbols.turning_arrow(centre, at(inner + 2, 0), sense))
        sketch.label(Lettering("ω", str(number)), at(inner - 1, 0))


def _circles(wheel: Wheel, working: float) -> dict[str, float]:
    """By the letters of their subscripts. The working circle is there only if it differs."""
    circles = {"f": wheel.root_radius, "a": wheel.tip_radius, "": wheel.radius}
    if wheel.root_radius - wheel.base_radius < 3:  # a very large wheel's is far off the picture
        circles["b"] = wheel.base_radius
    if not math.isclose(working, wheel.radius):
        circles["w"] = working
    return circles
