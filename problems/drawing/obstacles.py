"""The ink already on a drawing, as line segments that labels and symbols must keep clear of."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from problems.drawing.shapes import Shape
from problems.mechanics.vectors import Real, Vector, cross

_FAR = 99.0


@dataclass(frozen=True)
class Obstacles:
    """Each segment runs from `middles - halves` to `middles + halves`."""

    middles: Vector
    halves: Vector

    @classmethod
    def of(cls, shapes: Iterable[Shape]) -> "Obstacles":
        starts: list[complex] = []
        ends: list[complex] = []
        for shape in shapes:
            outline = shape.outline
            starts += outline[:-1]
            ends += outline[1:]
        start, end = np.array(starts, complex), np.array(ends, complex)
        return cls((start + end) / 2, (end - start) / 2)

    def __add__(self, other: "Obstacles") -> "Obstacles":
        return Obstacles(
            np.concatenate([self.middles, other.middles]),
            np.concatenate([self.halves, other.halves]),
        )

    def turned(self, turn: complex) -> "Obstacles":
        return Obstacles(self.middles * turn, self.halves * turn)

    def around(self, places: Vector, reach: complex) -> "Obstacles":
        """Those within `reach` (x and y apart) of the box that holds all the `places`."""
        low = complex(places.real.min(), places.imag.min())
        high = complex(places.real.max(), places.imag.max())
        offset, half = self.middles - (low + high) / 2, (high - low) / 2 + reach
        near = (abs(offset.real) - abs(self.halves.real) < half.real) & (
            abs(offset.imag) - abs(self.halves.imag) < half.imag
        )
        return Obstacles(self.middles[near], self.halves[near])

    def clearance(self, centres: Vector, half: complex) -> Real:
        """For a box at each centre, a lower bound of its distance to the nearest segment.

        A box and a segment are apart if they are apart along x, along y or across the segment.
        """
        dx = self.middles.real - centres.real[:, None]
        dy = self.middles.imag - centres.imag[:, None]
        along = self.halves / (abs(self.halves) + 1e-12)
        gap = np.maximum(
            abs(dx) - (abs(self.halves.real) + half.real),
            abs(dy) - (abs(self.halves.imag) + half.imag),
        )
        across = abs(dx * along.imag - dy * along.real) - (
            half.real * abs(along.imag) + half.imag * abs(along.real)
        )
        return np.maximum(gap, across).min(axis=1, initial=_FAR)

    def crossed_by(self, starts: Vector, ends: Vector) -> Real:
        """For each segment given, whether it crosses any of these."""
        halves = ((ends - starts) / 2)[:, None]
        offset = self.middles - ((starts + ends) / 2)[:, None]
        area = abs(cross(halves, self.halves))
        crossing = (abs(cross(self.halves, offset)) < area) & (abs(cross(halves, offset)) < area)
        return crossing.any(axis=1)

    def distance_to(self, other: "Obstacles") -> float:
        """Roughly how near the two come: `other` is tried at points 2 mm apart."""
        steps = np.ceil(abs(other.halves)).astype(int) + 1
        index = np.repeat(np.arange(len(steps)), steps)
        rank = np.arange(len(index)) - np.repeat(steps.cumsum() - steps, steps)
        share = 2 * rank / np.maximum(steps[index] - 1, 1) - 1
        points = other.middles[index] + share * other.halves[index]
        return float(self.around(points, 6 + 6j).clearance(points, 0j).min())
