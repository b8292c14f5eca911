"""The true mobility of a closed chain, from the screws of its pairs.

A screw is an angular velocity, then the velocity that it gives to the origin. Lengths should be
scaled so that the chain is about 1 across.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from problems.mechanics.linkage import FRAME
from problems.mechanics.vectors import Real

_NEGLIGIBLE = 1e-3  # allows for coordinates that are rounded


class Connection(NamedTuple):
    """A pair, as the motions of its second link on its first, each carried by the one before."""

    links: tuple[str, str]
    screws: Real  # one in each row


class DetachedError(ValueError):
    """No pairs lead from the frame to some link."""


def turning(at: Real, axis: Real) -> Real:
    (x, y, z), (u, v, w) = at, axis
    return np.array([u, v, w, y * w - z * v, z * u - x * w, x * v - y * u], float)


def sliding(along: Real) -> Real:
    return np.array([0, 0, 0, *along], float)


class Freedoms:
    """The pairs' rates that keep every loop closed."""

    def __init__(self, connections: Sequence[Connection]) -> None:
        self._connections = connections
        self._screws = np.vstack([one.screws for one in connections])
        self._pair_of = np.repeat(range(len(connections)), [len(one.screws) for one in connections])
        self._paths = _paths(connections)
        steps = np.eye(len(connections))
        rounds = [
            self._paths[first] + step - self._paths[second]
            for ((first, second), _screws), step in zip(connections, steps, strict=True)
        ]
        self._loops = [loop for loop in rounds if loop.any()]
        no_loop = np.zeros((1, len(self._screws)))
        self._closure = np.vstack([no_loop, *map(self._along, self._loops)])
        self._motions = _null_space(self._closure)

    @property
    def mobility(self) -> int:
        """Local mobilities included."""
        return int(self._motions.shape[1])

    @property
    def redundant(self) -> int:
        """How many of the six conditions of each loop repeat the others."""
        return 6 * len(self._loops) - (len(self._screws) - self.mobility)

    def local(self, link: str) -> int:
        """In how many ways this link can move while all the others stand still."""
        own = [one.screws for one in self._connections if link in one.links]
        # The motions that all its pairs allow are those which no pair's constraints resist.
        constraints = np.vstack([_null_space(screws).T for screws in own])
        return int(_null_space(constraints).shape[1])

    @property
    def least_motion(self) -> float:
        """Of the most idle pair or link, as a share of the liveliest. Zero if one is locked."""
        pairs = np.eye(len(self._connections))
        links = [path for link, path in self._paths.items() if link != FRAME]
        sizes = [np.linalg.norm(self._along(one) @ self._motions) for one in (*pairs, *links)]
        return float(min(sizes) / max(sizes)) if self.mobility else 0

    @property
    def is_lasting(self) -> bool:
        """Whether accelerations can close the loops too, as they cannot in a dead position."""
        if not self._loops:
            return True
        rates = self._motions @ np.sqrt(np.arange(1, self.mobility + 1))
        carried = np.zeros((len(self._connections), 6))
        for pair, connection in enumerate(self._connections):
            twist = self._along(self._paths[connection.links[0]]) @ rates
            for motion in connection.screws * rates[self._pair_of == pair, None]:
                carried[pair] += _carried(twist, motion)
                twist = twist + motion
        gaps = np.concatenate([[0], *(loop @ carried for loop in self._loops)])
        unmet = _null_space(self._closure.T).T @ gaps
        return bool(np.linalg.norm(unmet) < _NEGLIGIBLE)

    def _along(self, path: Real) -> Real:
        """The matrix that turns the pairs' rates into the motion of a path's end on its start."""
        return self._screws.T * path[self._pair_of]


def _paths(connections: Sequence[Connection]) -> dict[str, Real]:
    """For each link, the pairs that lead to it from the frame: 1 forwards, and −1 backwards."""
    steps = np.eye(len(connections))
    paths = {FRAME: np.zeros(len(connections))}
    links = {link for one in connections for link in one.links}
    while links - paths.keys():
        reached = len(paths)
        for ((first, second), _screws), step in zip(connections, steps, strict=True):
            if first in paths and second not in paths:
                paths[second] = paths[first] + step
            elif second in paths and first not in paths:
                paths[first] = paths[second] - step
        if len(paths) == reached:
            raise DetachedError
    return paths


def _null_space(matrix: Real) -> Real:
    _left, sizes, right = np.linalg.svd(matrix)
    return right[int((sizes > _NEGLIGIBLE).sum()) :].T


def _carried(twist: Real, screw: Real) -> Real:
    """How fast a screw changes when its body moves with `twist`."""
    x, y, z, u, v, w = twist
    spin = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    shift = np.array([[0, -w, v], [w, 0, -u], [-v, u, 0]])
    return np.concatenate([spin @ screw[:3], spin @ screw[3:] + shift @ screw[:3]])
