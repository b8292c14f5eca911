"""A planar linkage in one position, and its division into Assur groups."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from problems.mechanics.vectors import Vector

FRAME = "0"
CRANK = "1"


@dataclass(frozen=True)
class Slide:
    """A prismatic pair."""

    block: str
    guide: str

    def other(self, link: str) -> str:
        return self.guide if link == self.block else self.block


Joint = str | Slide  # a hinge goes by the name of its point


@dataclass(frozen=True)
class Dyad:
    """A class II Assur group. `outer[k]` joins `links[k]` to a link that is already placed."""

    links: tuple[str, str]
    outer: tuple[Joint, Joint]
    inner: Joint

    @property
    def kind(self) -> str:
        """RRR, RRP, RPR, PRP or RPP: kinds 1 to 5 of the textbooks."""
        joints = (self.outer[0], self.inner, self.outer[1])
        return "".join("P" if isinstance(joint, Slide) else "R" for joint in joints)


@dataclass(frozen=True)
class Structure:
    crank_pivot: str
    dyads: tuple[Dyad, ...]


@dataclass(frozen=True)
class Linkage:
    """A snapshot. With arrays for coordinates it is many linkages of one structure.

    A point on two links is a hinge. `slides` holds the unit vector along each guide.
    """

    points: Mapping[str, Vector]
    links: Mapping[str, tuple[str, ...]]
    slides: Mapping[Slide, Vector]

    @property
    def structure(self) -> Structure:
        return _structure(tuple(self.links.items()), tuple(self.slides))

    def scaled(self, factor: float) -> "Linkage":
        points = {name: place * factor for name, place in self.points.items()}
        return Linkage(points, self.links, self.slides)

    def links_at(self, point: str) -> list[str]:
        return [link for link, points in self.links.items() if point in points]


class CrankNotHingedError(ValueError):
    """The crank does not share exactly one point with the frame."""


class MobilityError(ValueError):
    def __init__(self, mobility: int) -> None:
        super().__init__(f"W = {mobility}")
        self.mobility = mobility


class NotDyadsError(ValueError):
    def __init__(self, links: list[str]) -> None:
        super().__init__(f"links {links} do not divide into class II groups")
        self.links = links


def chebyshev(moving_links: int, lower_pairs: int, higher_pairs: int = 0) -> int:
    return 3 * moving_links - 2 * lower_pairs - higher_pairs


@lru_cache(maxsize=256)
def _structure(
    link_points: tuple[tuple[str, tuple[str, ...]], ...], slides: tuple[Slide, ...]
) -> Structure:
    links = dict(link_points)
    pivots = set(links[FRAME]) & set(links[CRANK])
    if len(pivots) != 1 or any({s.block, s.guide} == {FRAME, CRANK} for s in slides):
        raise CrankNotHingedError
    meeting = Counter(point for points in links.values() for point in points)
    hinges = sum(count - 1 for count in meeting.values())
    if (mobility := chebyshev(len(links) - 1, hinges + len(slides))) != 1:
        raise MobilityError(mobility)

    placed, dyads = {FRAME, CRANK}, []
    while waiting := sorted(links.keys() - placed, key=lambda link: (len(link), link)):
        found = (_dyad(pair, placed, links, slides) for pair in combinations(waiting, 2))
        dyad = next(filter(None, found), None)
        if dyad is None:
            raise NotDyadsError(waiting)
        dyads.append(dyad)
        placed.update(dyad.links)
    return Structure(pivots.pop(), tuple(dyads))


def _dyad(
    pair: tuple[str, str],
    placed: set[str],
    links: Mapping[str, tuple[str, ...]],
    slides: tuple[Slide, ...],
) -> Dyad | None:
    known = {point for link in placed for point in links[link]}

    def joints(link: str, points: set[str], others: set[str]) -> list[Joint]:
        sliding = [s for s in slides if link in (s.block, s.guide) and s.other(link) in others]
        return [*(point for point in links[link] if point in points), *sliding]

    first, second = pair
    match (
        joints(first, known, placed),
        joints(first, set(links[second]) - known, {second}),
        joints(second, known, placed),
    ):
        case [Slide()], [Slide()], [Slide()]:
            return None
        case [Slide() as slide], [inner], [str() as hinge]:
            return Dyad((second, first), (hinge, slide), inner)
        case [str() as a], [Slide() as inner], [str() as b] if inner.block == second:
            return Dyad((second, first), (b, a), inner)  # in RPR the block comes first
        case [a], [inner], [b]:
            return Dyad(pair, (a, b), inner)
    return None
