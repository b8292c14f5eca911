"""Steady forced vibration of a mass on a spring and a viscous damper."""

from collections.abc import Sequence

import numpy as np

from problems.mechanics.vectors import Real


def stiffness_of(rows: Sequence[Sequence[float]]) -> float:
    """The springs of a row stand side by side, and the rows stand on one another."""
    return 1 / sum(1 / sum(row) for row in rows)


def transmissibility(ratio: Real, zeta: float) -> Real:
    """`ratio` is that of the forcing frequency to the natural one."""
    damping = (2 * zeta * ratio) ** 2
    return np.sqrt((1 + damping) / ((1 - ratio**2) ** 2 + damping))


def ratio_for(wanted: float, zeta: float) -> float:
    """The ratio of frequencies at which the transmissibility has fallen to a value under 1."""
    q = 1 / wanted**2 - 1
    p = 1 + 2 * zeta**2 * q
    return float(np.sqrt(p + np.sqrt(p**2 + q)))
