"""Force polygons at true scale, with an enlarged view wherever small forces crowd together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, islice, pairwise, takewhile

from problems.drawing import symbols
from problems.drawing.scales import extent
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import THICK, THIN, Circle, Inscription, Lettering, Stroke
from problems.kits.kinetostatics.groups import NOTHING, Force, Group
from problems.kits.kinetostatics.study import Statics
from problems.mechanics.vectors import cross, dot, unit

# All in millimetres.
_ASIDE = 2.2  # a side that runs back along another is drawn this far beside it
_SHORTEST_ARROW = 4
_SHORTEST_SEEN = 2
_CLEAR_OF_A_LEADER = 1.5  # any other line is this far from where a leader touches its own
_CROWDED = 6  # sides shorter than this are shown enlarged
_VIEW_RADIUS = 21
_WIDEST_BESIDE_A_VIEW = 90  # so that both fit across a page
_ENLARGEMENTS = (2, 2.5, 4, 5, 10, 20, 40, 50, 100)  # GOST 2.302
_MOST_VIEWS = 2  # of one polygon
_VIEW_NAMES = ("I", "II", "III", "IV", "V", "VI")  # for two groups and the crank


@dataclass(frozen=True)
class _Vector:
    force: Force
    start: complex
    end: complex
    is_side: bool  # or else a reaction that is read off as a diagonal

    @property
    def length(self) -> float:
        return abs(self.end - self.start)


@dataclass(frozen=True)
class _Detail:
    """Short sides that follow each other, and the circle of the polygon that is enlarged."""

    sides: list[_Vector]
    centre: complex
    times: float


def polygon(study: Statics, group: Group) -> Drawing:
    scene, vectors = Scene(required=True), _vectors(group, study.force_scale(group))
    details = _views(study, group)
    # The polygons share a sheet, on which no two views may have one name.
    earlier = takewhile(lambda other: other is not group, study.view.groups)
    names = _VIEW_NAMES[sum(len(_views(study, other)) for other in earlier) :]
    enlarged = [side for detail in details for side in detail.sides]
    _draw(scene, vectors, unnamed=enlarged)
    scene.add(symbols.dot(0j), on_top=True)
    low, high = extent(one.end for one in vectors)
    for number, (name, detail) in enumerate(zip(names[: len(details)], details, strict=True)):
        radius = max(_VIEW_RADIUS / detail.times, 3)
        scene.add([Circle(detail.centre, radius, THIN / 2, "none")])
        rim = symbols.arc(detail.centre, radius, 0, math.tau)[::2]
        scene.label(Lettering("", tail=name), *rim, leader=True)
        along = _VIEW_RADIUS + number * (2 * _VIEW_RADIUS + 16)
        if (high - low).real > _WIDEST_BESIDE_A_VIEW:
            place = complex(low.real + along, low.imag - _VIEW_RADIUS - 17)
        else:
            place = complex(high.real + _VIEW_RADIUS + 20, high.imag - along - 6)
        _draw_detail(scene, vectors, detail, name, place)
    return scene.finish()


def _vectors(group: Group, scale: float) -> list[_Vector]:
    corners = [complex(corner) / scale for corner in group.corners]
    vectors = [
        _Vector(force, start, end, is_side=True)
        for force, (start, end) in zip(group.polygon, pairwise(corners), strict=True)
    ]
    sides = {force.key for force in group.polygon}
    for force, start, end in group.resultants:
        if force.key not in sides and (start, end) != (0, 1):
            vectors.append(_Vector(force, corners[start], corners[end], is_side=False))
    return [one for one in vectors if one.force.size > NOTHING]


def _views(study: Statics, group: Group) -> list[_Detail]:
    sides = [one for one in _vectors(group, study.force_scale(group)) if one.is_side]
    return list(islice(_details(sides), _MOST_VIEWS))


def _details(sides: list[_Vector]) -> Iterator[_Detail]:
    """A short side by itself needs no view, unless it is too short to be seen."""
    first_long = next(k for k, side in enumerate(sides) if side.length >= _CROWDED)
    round_trip = sides[first_long:] + sides[:first_long]
    for is_short, run in groupby(round_trip, key=lambda side: side.length < _CROWDED):
        short = list(run)
        if is_short and (len(short) > 1 or short[0].length < _SHORTEST_SEEN):
            low, high = extent(end for side in short for end in (side.start, side.end))
            room = 1.4 * _VIEW_RADIUS
            fitting = [times for times in _ENLARGEMENTS if times * abs(high - low) <= room]
            yield _Detail(short, (low + high) / 2, max(fitting, default=_ENLARGEMENTS[0]))


def _draw_detail(
    scene: Scene, vectors: list[_Vector], detail: _Detail, name: str, place: complex
) -> None:
    scene.add([Circle(place, _VIEW_RADIUS, THIN / 2, "none")])
    # A circle's own outline runs round the outside, and would let a name inside touch the rim.
    scene.reserve([Stroke(symbols.arc(place, _VIEW_RADIUS, 0, math.tau))])
    title = Lettering("", tail=f"{name} ({detail.times:g}:1)")
    scene.write(Inscription(title, place + 1j * (_VIEW_RADIUS + 4)))
    seen, cut_short = [], []
    for vector in vectors:
        start, end = ((at - detail.centre) * detail.times for at in (vector.start, vector.end))
        if part := _inside_the_view(start, end):
            seen.append(_Vector(vector.force, place + part[0], place + part[1], vector.is_side))
            if abs(end) > _VIEW_RADIUS:
                cut_short.append(seen[-1])
    _draw(scene, seen, headless=cut_short)


def _inside_the_view(start: complex, end: complex) -> tuple[complex, complex] | None:
    """The part of a segment that is within the view's circle about the origin."""
    along = complex(unit(end - start))
    off_centre, nearest = float(cross(along, start)), -float(dot(along, start))
    if abs(off_centre) >= _VIEW_RADIUS:
        return None
    half_chord = math.sqrt(_VIEW_RADIUS**2 - off_centre**2)
    first, last = max(0, nearest - half_chord), min(abs(end - start), nearest + half_chord)
    return (start + first * along, start + last * along) if first < last else None


def _draw(
    scene: Scene,
    vectors: list[_Vector],
    unnamed: Sequence[_Vector] = (),
    headless: Sequence[_Vector] = (),
) -> None:
    drawn: list[tuple[complex, complex]] = []
    lines: list[tuple[complex, complex]] = []
    for vector in vectors:
        start, end = vector.start, vector.end
        weight = THICK if vector.is_side else THIN
        if vector.is_side:
            start, end = _clear_of(drawn, start, end)
            drawn.append((start, end))
        if start != vector.start:  # the polygon must still be seen to close
            scene.add([Stroke((vector.start, start), THIN), Stroke((vector.end, end), THIN)])
        if vector.length > _SHORTEST_ARROW and vector not in headless:
            scene.add(symbols.arrow((start, end), weight))
        else:
            scene.add([Stroke((start, end), weight)])
        lines.append((start, end))
    for vector, line in zip(vectors, lines, strict=True):
        if vector not in unnamed:
            others = [other for other in lines if other is not line]
            # Beside a side that has a neighbour close by, a name could be taken for the other's.
            scene.label(vector.force.name.lettering, *_anchors(line, others), leader=True)


def _anchors(line: tuple[complex, complex], others: list[tuple[complex, complex]]) -> list[complex]:
    """Where a leader may touch the line. At a crossing it would point at two."""
    start, end = line
    places = [start + share * (end - start) for share in (0.5, 0.62, 0.38, 0.75, 0.25)]
    clear = [at for at in places if all(_distance(at, *one) > _CLEAR_OF_A_LEADER for one in others)]
    return clear or places


def _distance(point: complex, start: complex, end: complex) -> float:
    share = ((point - start) / (end - start)).real
    return abs(start + min(max(share, 0), 1) * (end - start) - point)


def _clear_of(
    drawn: list[tuple[complex, complex]], start: complex, end: complex
) -> tuple[complex, complex]:
    """The side where it is or, if it would hide one that is drawn, a little way beside that."""
    shift = 1j * _ASIDE * complex(unit(end - start))
    for steps in (0, 1, -1, 2, -2):
        moved = (start + steps * shift, end + steps * shift)
        if not any(_hides(moved, other) for other in drawn):
            return moved
    return start, end


def _hides(one: tuple[complex, complex], other: tuple[complex, complex]) -> bool:
    """Whether the two lie on one line for some way. Sides that only converge hide nothing."""
    (a, b), (c, d) = one, other
    along = unit(b - a)
    if max(abs(cross(along, c - a)), abs(cross(along, d - a))) > THICK / 2:
        return False
    low, high = sorted((dot(along, c - a), dot(along, d - a)))
    return bool(min(high, abs(b - a)) - max(low, 0) > _SHORTEST_ARROW)
