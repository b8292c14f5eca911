"""The symbols of wheels in side view, and of a shaft in its bearings."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Circle, Shape, Stroke
from problems.drawing.symbols import placed
from problems.mechanics.vectors import dot

HALF_WIDTH = 1.8
WORM = 7 + 3.2j  # half its length, and its radius
RING_DEPTH = 6.0  # from the plane of a ring's teeth to its web
CARRIER_REACH = 7.5
ARROW_ROOM = 4.4  # between a wheel and a bearing
BEARING = 4.5
RIM = 3.2

Box = tuple[float, float, float, float]  # left, bottom, right, top


def bounds(points: tuple[complex, ...]) -> Box:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return min(xs), min(ys), max(xs), max(ys)


@dataclass(frozen=True)
class Part:
    """Something on a shaft. It takes the stretch of the axis from `back` to `front`.

    With `blocked`, the shaft cannot go on past the front: another wheel or shaft is there.
    """

    name: str
    centre: complex
    facing: complex
    back: complex
    front: complex
    draw: Callable[[], list[Shape]]  # not until asked: most parts are tried and thrown away
    solids: list[tuple[complex, ...]]  # each stands for the box round its points
    anchors: tuple[complex, ...]
    blocked: bool = False
    mouth: Box | None = None  # of a ring: anything else that stood here would seem to mesh with it

    @cached_property
    def boxes(self) -> list[Box]:
        return [bounds(solid) for solid in self.solids]


def _cross(centre: complex) -> list[Shape]:
    """A wheel keyed to its shaft."""
    return [Stroke((centre - arm, centre + arm), THIN * 2) for arm in (1 + 1j, 1 - 1j)]


def _edges(radius: float, *faces: float) -> list[complex]:
    return [complex(x, y * radius) for y in (0.8, -0.8, 0.5, -0.5) for x in faces]


def spur(
    name: str,
    centre: complex,
    facing: complex,
    radius: float,
    *,
    blocked: bool = False,
    keyed: bool = True,
) -> Part:
    half = complex(HALF_WIDTH, radius)
    back, front, *corners = placed(centre, facing, (-HALF_WIDTH, HALF_WIDTH, half, -half))

    def draw() -> list[Shape]:
        bush = [Stroke((back + y * facing, front + y * facing), THIN * 2) for y in (1j, -1j)]
        hub = _cross(centre) if keyed else [*bush, Stroke((back, front))]
        return [*symbols.box(centre, facing, half), *hub]

    anchors = placed(centre, facing, _edges(radius, -HALF_WIDTH, HALF_WIDTH))
    return Part(name, centre, facing, back, front, draw, [tuple(corners)], anchors, blocked)


def bevel(name: str, centre: complex, facing: complex, radius: float, mate_radius: float) -> Part:
    """`centre` is in the plane of the pitch circle, and the apex `mate_radius` ahead of it."""
    distance = math.hypot(radius, mate_radius)
    to_apex = complex(mate_radius, -radius) / distance
    heel = 1j * radius
    toe, rear = heel + min(6.0, 0.42 * distance) * to_apex, heel - 2j * to_apex
    upper = (rear, heel, toe)
    outline = placed(centre, facing, (*upper, *(corner.conjugate() for corner in reversed(upper))))
    back, front = placed(centre, facing, (rear.real, toe.real))

    def draw() -> list[Shape]:
        return [Stroke(outline, closed=True, fill="white"), *_cross((back + front) / 2)]

    anchors = placed(centre, facing, [*_edges(rear.imag, rear.real), *_edges(toe.imag, toe.real)])
    return Part(name, centre, facing, back, front, draw, [outline], anchors, blocked=True)


def inner_tooth(centre: complex, side: complex, radius: float) -> list[Shape]:
    """A tick just clear of the pinion, on a short radial stroke."""
    pitch = radius + 0.9
    return [
        Stroke(placed(centre, side, (pitch - 2.6j, pitch + 2.6j))),
        Stroke(placed(centre, side, (pitch, radius + RIM))),
    ]


def ring(name: str, centre: complex, facing: complex, radius: float) -> Part:
    """A wheel with internal teeth, in section: a cup that opens the way it faces."""
    outer, web = radius + RIM, centre - RING_DEPTH * facing
    cup = placed(
        centre, facing, (1j * outer, 1j * outer - RING_DEPTH, -1j * outer - RING_DEPTH, -1j * outer)
    )

    def draw() -> list[Shape]:
        teeth = [
            shape for side in (1j, -1j) for shape in inner_tooth(centre, side * facing, radius)
        ]
        return [Stroke(cup), *_cross(web), *teeth]

    rims = [
        placed(centre, facing, (side * outer - RING_DEPTH, side * radius + 2.6))
        for side in (1j, -1j)
    ]
    anchors = (
        *placed(web, facing, _edges(radius, 0)),
        (cup[0] + cup[1]) / 2,
        (cup[2] + cup[3]) / 2,
    )
    mouth = bounds(placed(centre, facing, (1j * (outer + 1) - RING_DEPTH, -1j * (outer + 1) + 4)))
    return Part(
        name, centre, facing, web, web, draw, [cup[1:3], *rims], anchors, blocked=True, mouth=mouth
    )


def worm(name: str, centre: complex, facing: complex, right_hand: bool) -> Part:
    """Along a level axis, the near side of a right-hand thread falls to the right."""
    slant = complex(-1.1 if right_hand else 1.1, WORM.imag)
    threads = [
        Stroke(placed(centre, facing, (x + slant, x - slant)), THIN * 2) for x in (-5, -2.9, 2.9, 5)
    ]
    back, front = placed(centre, facing, (-WORM.real, WORM.real))
    anchors = placed(centre, facing, _edges(WORM.imag / 0.8, -5.6, 5.6)[:4])
    shapes = [*symbols.box(centre, facing, WORM), *threads, *_cross(centre)]
    return Part(
        name,
        centre,
        facing,
        back,
        front,
        lambda: shapes,
        [placed(centre, facing, (WORM, -WORM))],
        anchors,
    )


def worm_wheel(name: str, centre: complex, radius: float) -> Part:
    shapes = [
        Circle(centre, radius, fill="none"),
        *symbols.stand(centre, -1j, 4),
        *symbols.hinge(centre),
    ]
    corners = (radius * corner for corner in (0.6 + 1j, 0.8 + 0.8j, 1 + 0.6j))
    anchors = symbols.arc(centre, radius, math.pi / 4, 1.5 * math.pi)[::3]
    return Part(
        name,
        centre,
        1,
        centre,
        centre,
        lambda: shapes,
        [(centre - c, centre + c) for c in corners],
        anchors,
    )


def fixed_ring(name: str, centre: complex, along: complex, radius: float) -> Part:
    sides = (1j * along, -1j * along)

    def draw() -> list[Shape]:
        teeth = [shape for side in sides for shape in inner_tooth(centre, side, radius)]
        grounds = [symbols.ground(centre + side * (radius + RIM), side, 8) for side in sides]
        return [*teeth, *grounds[0], *grounds[1]]

    solids = [placed(centre, side, (radius - 4j, radius + RIM + 2 + 4j)) for side in sides]
    anchors = tuple(
        centre + side * (radius + 0.9) + way * 2.6 * along for side in sides for way in (1, -1)
    )
    mouth = bounds(placed(centre, along, (-3 - 1j * radius, 3 + 1j * radius)))
    return Part(name, centre, along, centre, centre, draw, solids, anchors, mouth=mouth)


def carrier(sun: complex, planet: complex, along: complex) -> Part:
    root, elbow = sun + CARRIER_REACH * along, planet + CARRIER_REACH * along
    shapes: list[Shape] = [
        Stroke((planet - 3.4 * along, planet - HALF_WIDTH * along)),
        Stroke((planet + HALF_WIDTH * along, elbow, root)),
    ]
    anchors = (root + 0.65 * (elbow - root), root + 0.45 * (elbow - root))
    return Part(
        "H", root, -along, root, root, lambda: shapes, [(root, elbow)], anchors, blocked=True
    )


@dataclass(frozen=True)
class Shaft:
    """Runs along the axis of its first part, with a bearing beyond each end that is not blocked."""

    parts: tuple[Part, ...]
    stub: float = 1.0  # past the last bearing; longer on the input

    def end(self, way: complex) -> tuple[complex, bool]:
        """How far the parts reach that way, and whether the shaft may go on."""
        reach, part = max(
            ((end, part) for part in self.parts for end in (part.back, part.front)),
            key=lambda found: dot(way, found[0]),
        )
        return reach, not (part.blocked and part.facing == way)

    @cached_property
    def _fittings(self) -> tuple[tuple[complex, ...], list[complex]]:
        """The ends of the shaft and the centres of its bearings."""
        axis = self.parts[0].facing
        ends, bearings = [], []
        for way in (-axis, axis):
            reach, free = self.end(way)
            ends.append(reach + way * (ARROW_ROOM + BEARING + self.stub) * free)
            if free:
                bearings.append(reach + way * (ARROW_ROOM + BEARING / 2))
        if len(bearings) < 2 and len(self.parts) > 1:
            first, second = sorted(self.parts, key=lambda part: dot(axis, part.back))[:2]
            gap_start = max(first.back, first.front, key=lambda end: dot(axis, end))
            gap_end = min(second.back, second.front, key=lambda end: dot(axis, end))
            bearings.append((gap_start + gap_end) / 2)
        return tuple(ends), bearings

    @property
    def shapes(self) -> list[Shape]:
        ends, bearings = self._fittings
        axis = self.parts[0].facing
        return [Stroke(ends), *(s for at in bearings for s in symbols.bearing(at, axis, BEARING))]

    @cached_property
    def boxes(self) -> list[Box]:
        ends, bearings = self._fittings
        corners = (BEARING / 2 + 2.9j, -BEARING / 2 - 2.9j)
        return [
            bounds(ends),
            *(bounds(placed(at, self.parts[0].facing, corners)) for at in bearings),
        ]
