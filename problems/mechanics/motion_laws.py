"""A follower's laws of motion, and its cycle. Angles are in radians."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from problems.mechanics.vectors import Real

Law = Literal["harmonic", "cycloidal", "parabolic", "cubic"]


def unit_rise(law: Law, k: Real) -> tuple[Real, Real, Real]:
    """A lift of 1 as `k` goes from 0 to 1, with its first and second derivatives."""
    if law == "harmonic":
        angle = math.pi * k
        return (1 - np.cos(angle)) / 2, math.pi / 2 * np.sin(angle), math.pi**2 / 2 * np.cos(angle)
    if law == "cycloidal":
        angle = math.tau * k
        return k - np.sin(angle) / math.tau, 1 - np.cos(angle), math.tau * np.sin(angle)
    if law == "cubic":
        return k**2 * (3 - 2 * k), 6 * k * (1 - k), 6 * (1 - 2 * k)
    gains = k < 0.5
    return (
        np.where(gains, 2 * k**2, 1 - 2 * (1 - k) ** 2),
        4 * np.minimum(k, 1 - k),
        np.where(gains, 4.0, -4.0),
    )


@dataclass(frozen=True)
class Cycle:
    """A rise, a far dwell, a return, and a near dwell for the rest of the turn."""

    stroke: float
    phases: tuple[float, float, float]
    laws: tuple[Law, Law]  # of the rise and of the return

    @property
    def ends(self) -> tuple[float, float, float]:
        rise, dwell, back = self.phases
        return rise, rise + dwell, rise + dwell + back

    def motion(self, angle: Real) -> tuple[Real, Real, Real]:
        """The lift and its two derivatives, from 0 to a full turn. A stroke includes its ends."""
        rise, _dwell, back = self.phases
        top, leaves, bottom = self.ends
        up = unit_rise(self.laws[0], np.clip(angle / rise, 0, 1))
        down = unit_rise(self.laws[1], np.clip((bottom - angle) / back, 0, 1))
        phases = [angle <= top + 1e-12, angle < leaves - 1e-12, angle <= bottom + 1e-12]
        return (
            self.stroke * np.select(phases, [up[0], 1, down[0]], 0),
            self.stroke * np.select(phases, [up[1] / rise, 0, -down[1] / back], 0),
            self.stroke * np.select(phases, [up[2] / rise**2, 0, down[2] / back**2], 0),
        )
