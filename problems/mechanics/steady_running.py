"""A machine in steady running, with one moment that varies and one that is constant.

Angles are in degrees, as on a moment diagram.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from problems.mechanics.broken_line import BrokenLine


class Tangent(NamedTuple):
    """A tangent to Wittenbauer's diagram."""

    angle: float  # of the crank, where it touches
    intercept: float  # on the axis of energy


@dataclass(frozen=True)
class Cycle:
    moment: BrokenLine
    is_driving: bool  # or else this moment resists, and the constant one drives

    def excess_work(self, angle: float) -> float:
        """The work of the driving moment less that of the resisting one, since the start."""
        work = math.radians(self.moment.area_above(self.moment.mean, angle))
        return work if self.is_driving else -work

    @property
    def turning_angles(self) -> list[float]:
        """The start of the cycle, and wherever the excess work has a maximum or a minimum."""
        return [loop.start for loop in self.moment.loops(self.moment.mean)]

    @property
    def swing(self) -> float:
        works = [self.excess_work(angle) for angle in self.turning_angles]
        return max(works) - min(works)

    def tangents(self, inertia: BrokenLine, slowest: float, fastest: float) -> tuple[Tangent, ...]:
        """The lower and the upper one, for the least and the greatest angular velocity.

        With a constant inertia J besides the varying J_v, the energy is T_0 + ΔT = (J + J_v)·ω²/2.
        So the speed is within its limit all round if ΔT − J_v·ω²/2, taken at that limit, never
        passes J·ω²/2 − T_0. The extreme of this difference is the tangent's intercept.
        """
        return (
            min(self._lines(inertia, slowest), key=lambda line: line.intercept),
            max(self._lines(inertia, fastest), key=lambda line: line.intercept),
        )

    def _lines(self, inertia: BrokenLine, omega: float) -> list[Tangent]:
        """Those through the corners, and those where the excess moment is (ω²/2)·dJ_v/dφ."""
        moment = self.moment.cut_at(inertia.places)
        angles = moment.places[:-1]
        for piece in inertia.pieces:
            excess = omega**2 / 2 * piece.slope * 180 / math.pi
            level = moment.mean + excess if self.is_driving else moment.mean - excess
            angles += [one for one in moment.crossings(level) if piece.start < one < piece.end]
        return [
            Tangent(angle, self.excess_work(angle) - inertia.at(angle) * omega**2 / 2)
            for angle in angles
        ]
