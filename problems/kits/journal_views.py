"""A journal in its bush, seen from the end and in axial section."""

import numpy as np

from problems.drawing import shafts, symbols
from problems.drawing.hatching import hatch, section
from problems.drawing.scene import Drawing
from problems.drawing.shafts import Cylinder
from problems.drawing.shapes import THICK, Lettering
from problems.drawing.sketch import Sketch, polar

_RADIUS = 11.0
_WALL = 3.5


def bush_from_the_end(sketch: Sketch, centre: complex, radius: float) -> None:
    """Cut across, with its centre lines. `radius` is that of its bore."""
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 61))
    outlines = [(centre + size * circle).tolist() for size in (radius, radius + _WALL)]
    sketch.add(hatch(*outlines))
    for size in (radius, radius + _WALL):
        sketch.ring(centre, size)
    reach = radius + _WALL + 2.5
    for way in (1, 1j):
        sketch.axis(centre - reach * way, centre + reach * way)


def rotation(sketch: Sketch, name: str, centre: complex, through: complex, sense: float) -> None:
    """A named arrow round `centre`. A positive sense is counter-clockwise."""
    sketch.add(symbols.turning_arrow(centre, through, sense))
    sketch.label(Lettering(name), through)


def journal_scheme(load: str, length_ratio: float, *, has_clearance: bool = False) -> Drawing:
    """Both views. With a clearance, which is enlarged, the journal is drawn at rest."""
    sketch = Sketch()
    gap = 1.0 if has_clearance else 0
    bore = _RADIUS + gap
    half = _RADIUS * min(max(length_ratio, 0.5), 1.8)
    journal = Cylinder(-half - 11, half + 2, _RADIUS)
    shafts.stepped_shaft(sketch, [Cylinder(journal.start - 7, journal.start, _RADIUS + 3), journal])
    for side in (1j, -1j):
        inner, outer = 1j * gap + side * bore, 1j * gap + side * (bore + _WALL)
        sketch.add(section((inner - half, inner + half, outer + half, outer - half)))
        sketch.add(symbols.ground(outer, side, 2 * half))
    shafts.diameter(sketch, "d", complex(-half - 5.5), _RADIUS, _RADIUS + 8)
    under = -1j * (_RADIUS + _WALL)
    shafts.length(sketch, "l", under - half, under + half, under.imag - 9)

    centre = complex(half + 28)
    bush_from_the_end(sketch, centre + 1j * gap, bore)
    if has_clearance:
        sketch.ring(centre, _RADIUS)
    top = centre + 1j * (bore + _WALL + 11)
    sketch.add(symbols.arrow((top, centre), THICK), on_top=True)
    sketch.label(Lettering(load), top - 3j)
    rotation(sketch, "n", centre, centre + polar(bore + _WALL + 4.5, 35), -1)
    return sketch.finish()
