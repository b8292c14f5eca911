"""Any group of links, by Newton's method. Those of class III and above have no closed form.

Each link has three unknowns, and each pair gives two equations. Their Jacobian also gives the
velocities and the accelerations, which are linear in those unknowns' rates. Everything broadcasts,
and where the group cannot be assembled the result is NaN.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from problems.mechanics.bodies import Body, PointMotion
from problems.mechanics.vectors import Real, Vector, cross

_ITERATIONS = 12
_CLOSED = 1e-11  # of the group's size


class Pair(NamedTuple):
    """Two links, and a point of each in the snapshot: a hinge, or a slide `along` the second."""

    one: str
    at_one: Vector
    other: str
    at_other: Vector
    along: Vector | None = None


def at_rest(home: Vector) -> Body:
    return Body(home, PointMotion(home, 0j, 0j), 1 + 0j, 0.0, 0.0)


def solve(
    pairs: Sequence[Pair], known: Mapping[str, Body], near: Mapping[str, Body]
) -> tuple[dict[str, Body], Real]:
    """The links of `near` in the assembly close to it, and how far they are from a dead position.

    That is the Jacobian's least singular value, with the sign of its determinant.
    """
    system = _System(pairs, known, near)
    for _iteration in range(_ITERATIONS):
        gaps = system.gaps(0)
        if not (abs(gaps) > _CLOSED).any():
            break
        system.correct(0, gaps)
    is_closed = (abs(system.gaps(0)) <= _CLOSED).all(axis=-1)
    for order in (1, 2):
        system.correct(order, system.gaps(order))
    jacobian = system.jacobian()[0]
    margin = np.linalg.svd(jacobian, compute_uv=False)[..., -1] * np.sign(np.linalg.det(jacobian))
    lost = np.where(is_closed, 1, np.nan)
    bodies = {link: system.bodies[link] for link in near}
    return {link: replace(body, turn=body.turn * lost) for link, body in bodies.items()}, (
        margin * lost
    )


class _System:
    """Lengths are divided by the group's size, so that they weigh as much as angles."""

    def __init__(
        self, pairs: Sequence[Pair], known: Mapping[str, Body], near: Mapping[str, Body]
    ) -> None:
        self._pairs, self._columns = pairs, {link: 3 * k for k, link in enumerate(near)}
        self.bodies = dict(known) | {
            link: Body(body.home, PointMotion(body.anchor.position, 0j, 0j), body.turn, 0.0, 0.0)
            for link, body in near.items()
        }
        places = (*(pair.at_one for pair in pairs), *(body.home for body in known.values()))
        homes = np.array(np.broadcast_arrays(*places))
        self._size = abs(homes - homes.mean(axis=0)).mean(axis=0) + 1e-12

    def gaps(self, order: int) -> Real:
        """By how much the pairs are open: in position, or in its first or second derivative."""
        rows = [row for pair in self._pairs for row in self._gap(pair, order)]
        return np.stack(np.broadcast_arrays(*rows), axis=-1)

    def _gap(self, pair: Pair, order: int) -> Iterator[Real]:
        one, other = self.bodies[pair.one], self.bodies[pair.other]
        here, there = one.under(one.carry(pair.at_one)), other.under(other.carry(pair.at_other))
        if pair.along is None:
            gap = (here[order] - there[order]) / self._size
            yield from (np.real(gap), np.imag(gap))
            return
        under = other.under(here.position)
        sliding = here.velocity - under.velocity
        coriolis = 2j * other.omega * sliding
        gap = (
            here.position - there.position,
            sliding,
            here.acceleration - under.acceleration - coriolis,
        )[order]
        yield cross(pair.along * other.turn, gap) / self._size
        yield (
            np.angle(one.turn / other.turn),
            one.omega - other.omega,
            one.epsilon - other.epsilon,
        )[order]

    def jacobian(self) -> tuple[Real, Real]:
        """With where it is regular. Elsewhere it is zero."""
        entries: dict[tuple[int, int], Real] = {}
        for number, pair in enumerate(self._pairs):
            place = self.bodies[pair.one].carry(pair.at_one)
            for link, home, sign in ((pair.one, pair.at_one, 1), (pair.other, pair.at_other, -1)):
                if link not in self._columns:
                    continue
                body = self.bodies[link]
                arm = (body.carry(home) if pair.along is None else place) - body.anchor.position
                for k, shift in enumerate((1 + 0j, 1j, 1j * arm / self._size)):
                    both = (
                        (np.real(shift), np.imag(shift))
                        if pair.along is None
                        else (cross(pair.along * self.bodies[pair.other].turn, shift), k == 2)
                    )
                    for row, entry in enumerate(both, 2 * number):
                        entries[row, self._columns[link] + k] = sign * entry
        count = 3 * len(self._columns)
        turns = (body.turn for body in self.bodies.values())
        shape = np.broadcast_shapes(*map(np.shape, (*entries.values(), *turns)))
        matrix = np.zeros((*shape, count, count))
        for (row, column), entry in entries.items():
            matrix[..., row, column] = entry
        is_regular = abs(np.linalg.det(np.nan_to_num(matrix))) > 1e-14
        is_regular &= np.isfinite(matrix).all(axis=(-2, -1))
        return np.where(is_regular[..., None, None], matrix, 0), is_regular

    def correct(self, order: int, gaps: Real) -> None:
        matrix, is_regular = self.jacobian()
        matrix = np.where(is_regular[..., None, None], matrix, np.eye(matrix.shape[-1]))
        steps = -np.linalg.solve(matrix, gaps[..., None])[..., 0]
        steps = np.where(is_regular[..., None], steps, np.nan)
        for link, column in self._columns.items():
            body, turning = self.bodies[link], steps[..., column + 2]
            anchor = list(body.anchor)
            anchor[order] = anchor[order] + self._size * (
                steps[..., column] + 1j * steps[..., column + 1]
            )
            body.anchor = PointMotion(*anchor)
            if order == 0:
                body.turn = body.turn * np.exp(1j * turning)
            else:
                setattr(body, ("omega", "epsilon")[order - 1], turning)
