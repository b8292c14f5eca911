"""The device, and its thread unrolled into an inclined plane with the triangles of forces."""

import math
from collections.abc import Iterator

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.screw.given import Given
from problems.families.screw.scheme import scheme
from problems.text import _

_DRAWN_SUM = 42  # degrees: real angles are too small to see, so both are enlarged to this sum
_BASE, _LOAD = 50, 30  # mm


def draw(given: Given) -> Iterator[Plate]:
    given.check()
    yield Plate(
        "device",
        scheme(given),
        _("The device, and a section of its thread"),
        _("A screw in its nut under an axial force, with the profile of the thread beside it."),
    )
    yield Plate(
        "forces",
        _unrolled(given),
        _(
            "The unrolled thread, and the forces against the load (1) and on release (2). "
            "The angles are not to scale."
        ),
        _(
            "A block on an inclined plane, and two right triangles of the load, the force and the "
            "reaction."
        ),
        solution=True,
    )


def _unrolled(given: Given) -> Drawing:
    times = _DRAWN_SUM / (given.lead_angle + given.friction_angle)
    gamma, rho = given.lead_angle * times, given.friction_angle * times
    sketch = Sketch()
    top = complex(_BASE, _BASE * math.tan(math.radians(gamma)))
    sketch.line(0, _BASE, top, 0)
    sketch.dimension("πd_2", 0, _BASE, aside=-6)
    sketch.label(Lettering("P", "h"), (_BASE + top) / 2)
    sketch.angle("γ", 0j, 17, 0, gamma)

    slope = polar(1, gamma)
    centre = 0.66 * top + 3j * slope
    sketch.add(symbols.box(centre, slope, 5 + 3j))
    sketch.point("", centre)
    sketch.axis(centre, centre + 26j * slope)
    for name, tail, tip in (
        ("Q", centre, centre - 13j),
        ("F_t", centre, centre + 16),
        ("R", centre, centre + polar(27, 90 + _DRAWN_SUM)),
    ):
        sketch.add(symbols.arrow((tail, tip), THICK), on_top=True)
        sketch.label(Lettering.read(name), tip, (tail + 3 * tip) / 4)
    if rho > 1:
        sketch.angle("ρ", centre, 19, 90 + gamma, rho)

    _triangle(sketch, complex(_BASE + 17, _LOAD), gamma + rho, "γ + ρ", "1")
    # On release the reaction leans the other way if the thread locks.
    leaning = gamma - rho
    corner = complex(_BASE + (82 if leaning < 0 else 58), _LOAD)
    _triangle(sketch, corner, leaning, "ρ − γ" if leaning < 0 else "γ − ρ", "2")
    return sketch.finish()


def _triangle(sketch: Sketch, top: complex, angle: float, angle_name: str, number: str) -> None:
    foot = top - 1j * _LOAD
    toe = foot + _LOAD * math.tan(math.radians(angle))
    for name, start, end in (
        ("Q", top, foot),
        (f"F_t{number}", foot, toe),
        (f"R_{number}", toe, top),
    ):
        if abs(end - start) > 4:
            sketch.add(symbols.arrow((start, end), THICK))
        else:
            sketch.line(start, end)
        sketch.label(Lettering.read(name), (start + end) / 2, (start + 2 * end) / 3)
    arc = symbols.arc(top, 11, -math.pi / 2, math.radians(angle))
    sketch.line(*arc, weight=THIN)
    sketch.label(Lettering(angle_name, size=3.8), arc[len(arc) // 2], leader=True)
