"""A planar linkage in one position, and its division into Assur groups."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations
from typing import ClassVar

from problems.mechanics.vectors import Vector

FRAME = "0"
CRANK = "1"
LARGEST_GROUP = 6  # links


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
    rank: ClassVar[int] = 2

    @property
    def kind(self) -> str:
        """RRR, RRP, RPR, PRP or RPP: kinds 1 to 5 of the textbooks."""
        joints = (self.outer[0], self.inner, self.outer[1])
        return "".join("P" if isinstance(joint, Slide) else "R" for joint in joints)


@dataclass(frozen=True)
class Group:
    """An Assur group of class III or above, which is its `rank`."""

    links: tuple[str, ...]
    rank: int


@dataclass(frozen=True)
class Structure:
    crank_pivot: str
    groups: tuple[Dyad | Group, ...]

    @cached_property
    def dyads(self) -> tuple[Dyad, ...]:
        return tuple(group for group in self.groups if isinstance(group, Dyad))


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

    @property
    def lower_pairs(self) -> int:
        return _Chain(self.links, tuple(self.slides)).pairs(self.links, ())

    def scaled(self, factor: float) -> "Linkage":
        points = {name: place * factor for name, place in self.points.items()}
        return Linkage(points, self.links, self.slides)

    def pin_of(self, slide: Slide) -> str | None:
        """The point at which a block is drawn: its hinge, if it has one."""
        points = self.links[slide.block]
        return max(points, key=lambda point: len(self.links_at(point)) > 1, default=None)

    def links_at(self, point: str) -> list[str]:
        return [link for link, points in self.links.items() if point in points]


class CrankNotHingedError(ValueError):
    """The crank does not share exactly one point with the frame."""


class MobilityError(ValueError):
    """`locked` links have too many pairs to move, and `loose` ones too few to be driven."""

    def __init__(self, mobility: int, locked: Collection[str], loose: Collection[str]) -> None:
        super().__init__(f"W = {mobility}")
        self.mobility, self.locked, self.loose = mobility, locked, loose


class NoGroupError(ValueError):
    def __init__(self, links: list[str]) -> None:
        super().__init__(f"links {links} do not divide into groups of up to {LARGEST_GROUP}")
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
    return Structure(pivots.pop(), assur_groups(links, slides, [CRANK]))


def assur_groups(
    links: Mapping[str, tuple[str, ...]], slides: tuple[Slide, ...], initial: Collection[str]
) -> tuple[Dyad | Group, ...]:
    """In an order in which they can be attached to the frame and the `initial` links."""
    chain, placed, groups = _Chain(links, slides), {FRAME, *initial}, list[Dyad | Group]()
    mobility = chebyshev(len(links) - 1, chain.pairs(links, ()))
    while waiting := sorted(links.keys() - placed, key=lambda link: (len(link), link)):
        found = (_dyad(pair, placed, links, slides) for pair in combinations(waiting, 2))
        group = next(filter(None, found), None) or chain.larger_group(waiting, placed, mobility)
        groups.append(group)
        placed.update(group.links)
    return tuple(groups)


@dataclass(frozen=True)
class _Chain:
    links: Mapping[str, tuple[str, ...]]
    slides: tuple[Slide, ...]

    def pairs(self, some: Collection[str], placed: Collection[str]) -> int:
        """Those that these links have with each other, and with the placed ones."""
        known = {point for link in placed for point in self.links[link]}
        meeting = Counter(point for link in some for point in self.links[link])
        sliding = ({slide.block, slide.guide} - set(placed) for slide in self.slides)
        return sum(count - (point not in known) for point, count in meeting.items()) + sum(
            bool(ends) and ends <= set(some) for ends in sliding
        )

    def larger_group(self, waiting: list[str], placed: set[str], mobility: int) -> Group:
        """The fewest links that the placed ones hold fast. Raises an error if there are none."""
        for some in self._subsets(waiting):
            free = chebyshev(len(some), self.pairs(some, placed))
            is_one_body = len(some) > 1 and chebyshev(len(some), self.pairs(some, ())) <= 3
            if free < 0 or is_one_body:
                raise MobilityError(mobility, some, ())
            if free == 0 and len(some) > 2:
                return Group(some, self._rank(some, placed))
        if mobility != 1:
            raise MobilityError(mobility, waiting * (mobility < 1), waiting * (mobility > 1))
        raise NoGroupError(waiting)

    def _subsets(self, waiting: list[str]) -> Iterator[tuple[str, ...]]:
        for size in range(1, LARGEST_GROUP + 1):
            yield from combinations(waiting, size)

    def _rank(self, some: tuple[str, ...], placed: set[str]) -> int:
        """The most inner pairs on one link, or round a closed loop of links."""
        known = {point for link in placed for point in self.links[link]}
        inner = _Chain({link: tuple(set(self.links[link]) - known) for link in some}, self.slides)

        def joints(link: str, among: set[str]) -> int:
            return inner.pairs(among, ()) - inner.pairs(among - {link}, ())

        loop = set(some)
        while ends := {link for link in loop if joints(link, loop) < 2}:
            loop -= ends
        return max(len(loop), *(joints(link, set(some)) for link in some))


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
