"""A closed chain of lower pairs in space, and what it can truly do."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from problems.mechanics.freedoms import Connection, Freedoms, sliding, turning
from problems.mechanics.linkage import FRAME
from problems.mechanics.spatial import PAIR_CLASS, Pair
from problems.mechanics.vectors import Real

Point = tuple[float, float, float]
_SCREW_ADVANCE = 0.3  # for a radian, in the chain's size. Each further screw is made coarser.


@dataclass(frozen=True)
class SpatialPair:
    """The first link has the sleeve, the block, the socket or the larger plate.

    A planar pair's `axis` is its normal. A ball's pin stops the spin about the line that leads
    from the ball to the next pair of the ball's link.
    """

    kind: Pair
    links: tuple[str, str]
    at: Point
    axis: Point


@dataclass(frozen=True)
class SpatialChain:
    pairs: Mapping[str, SpatialPair]  # by their letters

    @property
    def moving_links(self) -> list[str]:
        links = {link for pair in self.pairs.values() for link in pair.links}
        return sorted(links - {FRAME}, key=int)

    @property
    def formula_mobility(self) -> int:
        """By the Somov–Malyshev formula."""
        constraints = sum(PAIR_CLASS[pair.kind] for pair in self.pairs.values())
        return 6 * len(self.moving_links) - constraints

    @cached_property
    def freedoms(self) -> Freedoms:
        places = np.array([pair.at for pair in self.pairs.values()])
        scaled = (places - places.mean(axis=0)) / np.ptp(places, axis=0).max()
        return Freedoms(
            [
                Connection(pair.links, self._screws(letter, at))
                for (letter, pair), at in zip(self.pairs.items(), scaled, strict=True)
            ]
        )

    @cached_property
    def local_mobilities(self) -> dict[str, int]:
        """Of the links that have any."""
        counts = {link: self.freedoms.local(link) for link in self.moving_links}
        return {link: count for link, count in counts.items() if count}

    @property
    def main_mobility(self) -> int:
        return self.freedoms.mobility - sum(self.local_mobilities.values())

    def is_rational(self, mobility: int) -> bool:
        """Whether it has this mobility, and no redundant constraints or local mobilities."""
        if self.formula_mobility != mobility:
            return False
        return not self.freedoms.redundant and not self.local_mobilities

    def pairs_of(self, link: str) -> list[str]:
        return [letter for letter, pair in self.pairs.items() if link in pair.links]

    def changed(self, kinds: Mapping[str, Pair]) -> "SpatialChain":
        new = {letter: replace(self.pairs[letter], kind=kind) for letter, kind in kinds.items()}
        return SpatialChain({**self.pairs, **new})

    def _screws(self, letter: str, at: Real) -> Real:
        pair = self.pairs[letter]
        axis = _unit(np.array(pair.axis, float))
        match pair.kind:
            case "revolute":
                screws = [turning(at, axis)]
            case "prismatic":
                screws = [sliding(axis)]
            case "screw":
                advance = _SCREW_ADVANCE * (1 + list(self.pairs).index(letter) / 3)
                screws = [turning(at, axis) + advance * sliding(axis)]
            case "cylindrical":
                screws = [turning(at, axis), sliding(axis)]
            case "spherical":
                screws = [turning(at, way) for way in np.eye(3)]
            case "spherical_pin":
                beyond = next(one for one in self.pairs_of(pair.links[1]) if one != letter)
                link = _unit(np.subtract(self.pairs[beyond].at, pair.at))
                screws = [turning(at, way) for way in _across(link, axis)]
            case "planar":
                screws = [*map(sliding, _across(axis, axis)), turning(at, axis)]
        return np.array(screws)


def _unit(vector: Real) -> Real:
    return vector / np.linalg.norm(vector)


def _across(line: Real, near: Real) -> tuple[Real, Real]:
    """Two directions square to a line and to each other, the first as `near` as may be."""
    if abs(line @ near) > 0.999:
        near = np.eye(3)[abs(line).argmin()]
    first = _unit(near - (near @ line) * line)
    return first, np.cross(line, first)
