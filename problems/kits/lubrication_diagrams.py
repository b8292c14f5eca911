"""A journal on its oil wedge, and the Hersey–Stribeck curve."""

import math

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Inscription, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.kits.journal_views import rotation
from problems.mechanics.oil_film import short_bearing_attitude, short_bearing_pressure

_BORE = 24.0
_CLEARANCE = 7.0  # radial
_GREATEST_PRESSURE = 17.0
# Along the curve's axis: where boundary friction ends, and where the film becomes whole.
_MIXED_FROM, _FLUID_FROM, _END = 14.0, 38.0, 88.0
_BOUNDARY_HEIGHT, _LEAST_HEIGHT = 38.0, 5.0


def oil_wedge(eccentricity: float) -> Drawing:
    """The journal turns clockwise. The pressure has the shape that it has in a short bearing."""
    sketch = Sketch()
    towards_gap = polar(1, -90 - math.degrees(short_bearing_attitude(eccentricity)))
    centre, radius = eccentricity * _CLEARANCE * towards_gap, _BORE - _CLEARANCE
    sketch.ring(0, _BORE)
    sketch.ring(centre, radius)
    sketch.axis(-(_BORE + 3) * towards_gap, _BORE * towards_gap)
    angles = np.linspace(0, math.pi, 121)
    outwards = -towards_gap * np.exp(-1j * angles)
    tops = (_BORE + _GREATEST_PRESSURE * short_bearing_pressure(eccentricity, angles)) * outwards
    sketch.path(tops, THIN)
    for top, way in zip(tops[::4].tolist(), outwards[::4].tolist(), strict=True):
        if abs(top) > _BORE + 4:
            sketch.add(symbols.arrow((top, _BORE * way)))
        else:
            sketch.line(top, _BORE * way, weight=THIN)
    sketch.label(Lettering("p"), complex(tops[np.abs(tops).argmax()]))
    sketch.point("O", 0j)
    sketch.point("O1", centre)
    sketch.add(symbols.arrow((centre, centre - 12j), THICK))
    sketch.label(Lettering("F"), centre - 10j)
    journal, bush = centre + radius * towards_gap, _BORE * towards_gap
    sketch.add(symbols.arrow((journal - 6 * towards_gap, journal)))
    sketch.add(symbols.arrow((bush + 18 * towards_gap, bush)))
    sketch.label(Lettering("h", "min"), bush + 18 * towards_gap)
    rotation(sketch, "ω", centre, centre + polar(radius + 2, 100), -1)
    return sketch.finish()


def stribeck_curve(film_ratio: float) -> Drawing:
    """Not to scale. `film_ratio` is the least film over the roughness: 0 with no film at all."""
    sketch = Sketch()
    for lettering, end in ((Lettering("μω/p"), _END + 7), (Lettering("f"), 48j)):
        sketch.add(symbols.arrow((0j, complex(end))))
        sketch.label(lettering, complex(end))
    places = np.linspace(0, _END, 133)
    fall = np.clip((places - _MIXED_FROM + 3) / (_FLUID_FROM - _MIXED_FROM + 3), 0, 1)
    beyond = np.maximum(places - _FLUID_FROM, 0)
    heights = (
        _LEAST_HEIGHT
        + (_BOUNDARY_HEIGHT - _LEAST_HEIGHT) * (1 + np.cos(math.pi * fall)) / 2
        + 0.25 * beyond**2 / (beyond + 8)
    )
    sketch.path(places + 1j * heights)
    for place in (_MIXED_FROM, _FLUID_FROM):
        sketch.line(place, complex(place, 46), weight=THIN)
    for name, start, end in (
        ("I", 0, _MIXED_FROM),
        ("II", _MIXED_FROM, _FLUID_FROM),
        ("III", _FLUID_FROM, _END),
    ):
        sketch.write(Inscription(Lettering("", tail=name), complex((start + end) / 2, 43.5)))
    if not film_ratio:
        working = _MIXED_FROM / 2
    elif film_ratio < 1:
        working = _MIXED_FROM + film_ratio * (_FLUID_FROM - _MIXED_FROM)
    else:
        working = _END - (_END - _FLUID_FROM) / math.sqrt(film_ratio)
    sketch.point("A", complex(working, np.interp(working, places, heights)))
    return sketch.finish()
