"""A planar chain that is being laid out on the page, in millimetres."""

import math
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from problems.mechanics.linkage import FRAME, Slide
from problems.mechanics.planar_chain import Contact
from problems.mechanics.vectors import cross, dot, unit

_LETTERS = "ABCDEFGHKLMNPQRSTUVWXYZ"
_GAP = 5.0  # between parts that do not meet
_SHARPEST = math.cos(math.radians(33))  # between two bars that do
_STRAIGHTEST = math.cos(math.radians(167))
ROD = 28.0  # the length of a rod in a sleeve


class Room(NamedTuple):
    """What a part takes of the page: all within `radius` of a segment. A bar has no radius."""

    start: complex
    end: complex
    radius: float
    points: frozenset[str]  # at which other parts may meet it
    goes_on: bool = False  # in line with another bar, as two different links must not be


@dataclass
class Draft:
    largest: complex
    scale: float = 1  # of the lengths of bars. Symbols keep their size.
    points: dict[str, complex] = field(default_factory=dict)
    links: dict[str, tuple[str, ...]] = field(default_factory=lambda: {FRAME: ()})
    slides: dict[Slide, complex] = field(default_factory=dict)
    contacts: tuple[Contact, ...] = ()
    initial: tuple[str, ...] = ()
    passive: tuple[str, ...] = ()
    rooms: tuple[Room, ...] = ()
    free_end: str = ""  # a point that waits for the next group
    bars: tuple[str, ...] = ()  # straight links that may be given one more point
    tips: tuple[tuple[str, str], ...] = ()  # links that may be made longer, and beyond which point
    pins: tuple[str, ...] = ()  # hinges that may take one more link

    def copy(self) -> "Draft":
        twin = copy(self)
        twin.points, twin.links, twin.slides = (
            dict(self.points),
            dict(self.links),
            dict(self.slides),
        )
        return twin

    def point(self, place: complex, on: str = "") -> str:
        name = _LETTERS[len(self.points)]
        self.points[name] = place
        if on:
            self.links[on] += (name,)
        return name

    def link(self, *points: str) -> str:
        number = str(len(self.links))
        self.links[number] = points
        return number

    def bar(self, start: str, end: str) -> str:
        self.line(start, end)
        return self.link(start, end)

    def line(self, *points: str) -> None:
        """Takes room for a straight bar through these points, given in order."""
        self.take(self.points[points[0]], self.points[points[-1]], 0, *points)

    def prolong(self, tip: str, end: complex, point: str) -> None:
        """Takes room for a bar's stretch beyond its `tip`, on which `point` lies."""
        self.rooms += (Room(self.points[tip], end, 0, frozenset((tip, point)), goes_on=True),)

    def take(self, start: complex, end: complex, radius: float, *points: str) -> None:
        self.rooms += (Room(start, end, radius, frozenset(points)),)

    def pivot(self, place: complex, towards: complex) -> str:
        """A hinge on the frame, for a link that leaves it in the direction `towards`."""
        name = self.point(place, FRAME)
        foot = place + (5j if unit(towards).imag < -0.35 else -5j)
        self.take(foot - 2, foot + 2, 2, name)
        self.take(place, foot, 0, name)
        return name

    def block(self, point: str, guide: str, along: complex) -> str:
        link = self.link(point)
        self.slides[Slide(link, guide)] = along
        reach, radius = (10, 3) if guide == FRAME else (3, 2)
        place = self.points[point]
        self.take(place - reach * along, place + reach * along, radius, point)
        return link

    def rod(self, start: str, along: complex) -> str:
        """A rod in a fixed sleeve, whose far end is left free."""
        place = self.points[start]
        self.free_end = self.point(place + ROD * along)
        link = self.bar(start, self.free_end)
        self.slides[Slide(link, FRAME)] = along
        self.take(place + 12 * along, place + (ROD - 12) * along, 2, start, self.free_end)
        return link

    def use(self, link: str) -> None:
        """The link gets no more points."""
        self.bars = tuple(one for one in self.bars if one != link)
        self.tips = tuple(tip for tip in self.tips if tip[0] != link)

    def close(self, point: str) -> None:
        """Nothing more is joined at this point, and no link goes on beyond it."""
        self.pins = tuple(pin for pin in self.pins if pin != point)
        self.tips = tuple(tip for tip in self.tips if tip[1] != point)

    def is_tidy(self, checked: int) -> bool:
        """Whether it fits, and its parts keep apart. The first `checked` are known to."""
        ends = [end for room in self.rooms for end in room[:2]]
        xs, ys = [end.real for end in ends], [end.imag for end in ends]
        if max(xs) - min(xs) > self.largest.real or max(ys) - min(ys) > self.largest.imag:
            return False
        return all(
            self._are_apart(room, earlier)
            for index, room in enumerate(self.rooms[checked:], checked)
            for earlier in self.rooms[:index]
        )

    def _are_apart(self, one: Room, other: Room) -> bool:
        shared = one.points & other.points
        if not shared:
            return _distance(one, other) >= one.radius + other.radius + _GAP
        if one.radius or other.radius:
            return True
        place = self.points[min(shared)]
        straightest = -2 if one.goes_on else _STRAIGHTEST
        return all(
            straightest < dot(ray, other_ray) < _SHARPEST
            for ray in _rays(one, place)
            for other_ray in _rays(other, place)
        )


def _rays(bar: Room, place: complex) -> Iterator[complex]:
    return (unit(end - place) for end in bar[:2] if abs(end - place) > 1)


def _distance(one: Room, other: Room) -> float:
    if _straddles(one, other) and _straddles(other, one):
        return 0
    return min(
        _to_segment(one.start, other),
        _to_segment(one.end, other),
        _to_segment(other.start, one),
        _to_segment(other.end, one),
    )


def _straddles(line: Room, ends: Room) -> bool:
    along = line.end - line.start
    return bool(cross(along, ends.start - line.start) * cross(along, ends.end - line.start) < 0)


def _to_segment(place: complex, room: Room) -> float:
    """As `vectors.distance_to_bar`, which is too slow for a search that takes one at a time."""
    bar, offset = room.end - room.start, place - room.start
    share = min(max((offset / bar).real, 0), 1) if bar else 0
    return abs(offset - share * bar)
