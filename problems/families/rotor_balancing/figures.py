"""The rotor in two views, its polygons, and where its corrections go."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from problems.drawing import symbols
from problems.drawing.scales import scale_to_fit
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.rotor_balancing.given import NOISE, PLANE_NAMES, Given
from problems.kits.rotor_views import RADIUS, PointMass, end_view, side_view
from problems.sheet.units import KILOGRAM_MILLIMETRE, KILOGRAM_SQUARE_MILLIMETRE, Unit
from problems.text import Text, _

_SHAFT, _DISC_SHAFT = 58, 22  # mm
_POLYGON_ROOM = 85 + 62j
_SHORTEST_ARROW = 4


def draw(given: Given) -> Iterator[Plate]:
    given.check()
    yield Plate(
        "rotor",
        _rotor(given),
        _("The rotor from the side and from its end"),
        _("A shaft in two bearings, with its unbalanced masses and its correction planes."),
    )
    corrections = list(zip(("corI", "corII"), given.corrections, strict=False))
    numbered = [(str(number), one) for number, one in enumerate(given.unbalances, 1)]
    if len(given.planes) == 2:
        first, second = (plane.z_mm for plane in given.planes)
        towards = math.copysign(1, second - first)
        sides = [(name, one.vector * (one.z - first) * towards) for name, one in numbered]
        sides.append(("corII", given.corrections[1] * abs(second - first)))
        title = _("Polygon of the moments of unbalances")
        yield _polygon("moments", title, "M", KILOGRAM_SQUARE_MILLIMETRE, sides)
    yield Plate(
        "corrections",
        _corrected(given),
        _("Places of the corrections"),
        _("The end view, with each correction drawn as a white circle."),
        solution=True,
    )
    sides = [*((name, one.vector) for name, one in numbered), *corrections]
    yield _polygon("unbalances", _("Polygon of unbalances"), "D", KILOGRAM_MILLIMETRE, sides)


def _masses(given: Given) -> list[PointMass]:
    scale = RADIUS / (max(mass.r_mm for mass in given.masses) or 1)
    return [
        PointMass(str(number), polar(mass.r_mm * scale, mass.angle_deg), mass.z_mm)
        for number, mass in enumerate(given.masses, 1)
    ]


def _rotor(given: Given) -> Drawing:
    sketch = Sketch()
    masses = _masses(given)
    planes = [(name, plane.z_mm) for name, plane in zip(PLANE_NAMES, given.planes, strict=False)]
    bearings = list(zip("AB", given.bearings_z_mm or (), strict=False))
    length = _DISC_SHAFT if given.is_a_disc else _SHAFT
    side_view(sketch, length, [] if given.is_a_disc else masses, planes, bearings)
    centre = complex(length + RADIUS + (24 if given.is_a_disc else 12))
    end_view(sketch, centre, masses, is_disc=given.is_a_disc)
    # The least angle shows how they all are measured.
    first = min(masses, key=lambda mass: _angle(mass.place))
    if abs(first.place) > 7 and _angle(first.place) > 20:
        radius = min(abs(first.place) - 3, 10 if _angle(first.place) < 90 else 5)
        sketch.angle(f"α_{first.name}", centre, radius, 0, _angle(first.place))
    return sketch.finish()


def _angle(vector: complex) -> float:
    return math.degrees(cmath.phase(vector)) % 360


def _corrected(given: Given) -> Drawing:
    scale = sum(abs(one.vector) for one in given.unbalances)
    places = {}
    for name, plane, vector in zip(PLANE_NAMES, given.planes, given.corrections, strict=False):
        if abs(vector) > NOISE * scale:
            radius = plane.r_mm or abs(vector) / (plane.m_kg or 1)
            places[name] = radius * vector / abs(vector)
    sketch, masses = Sketch(), []
    largest = max(map(abs, places.values()), default=1)
    for (name, place), arc_radius in zip(places.items(), (5, 10), strict=False):
        drawn = place * RADIUS / largest
        if given.drill_mm:
            drawn = -drawn
        masses.append(PointMass(f"cor{name}", drawn, is_correction=True))
        if _angle(drawn) > 20:
            letter = "β" if given.drill_mm else "α"
            sketch.angle(f"{letter}_cor{name}", 0j, arc_radius, 0, _angle(drawn))
    end_view(sketch, 0j, masses, is_disc=False)
    return sketch.finish()


def _polygon(
    name: str, title: Text, letter: str, unit: Unit, sides: Sequence[tuple[str, complex]]
) -> Plate:
    """The sides go in order of their angles, so that the polygon does not cross itself."""
    sides = sorted(sides, key=lambda side: _angle(side[1]))
    corners = list(accumulate((vector for _index, vector in sides), initial=0j))
    scale = scale_to_fit(corners, _POLYGON_ROOM, least=1e-6)
    sketch = Sketch()
    sketch.point("", 0j)
    drawn = pairwise(corner / scale for corner in corners)
    for (index, _vector), (start, end) in zip(sides, drawn, strict=True):
        if abs(end - start) > _SHORTEST_ARROW:
            sketch.add(symbols.arrow((start, end), THICK))
        else:
            sketch.line(start, end)
        if abs(end - start) > THICK:
            anchors = (start + share * (end - start) for share in (0.5, 0.35, 0.65, 0.2, 0.8))
            sketch.label(Lettering(letter, index), *anchors, leader=True)
    return Plate(
        name,
        sketch.finish(),
        _("%(title)s, at %(scale)s %(unit)s to 1 mm", title=title, scale=scale, unit=unit.label),
        _("The vectors follow one another head to tail, and the correction closes them."),
        solution=True,
    )
