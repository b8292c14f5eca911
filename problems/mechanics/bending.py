"""The bent axis of a beam that is loaded at the ends of its steps."""

from collections.abc import Mapping, Sequence

import numpy as np

from problems.mechanics.vectors import Real

_POINTS_IN_A_STEP = 21


def bent_axis(
    lengths: Sequence[float],
    rigidities: Sequence[float],
    loaded: int,
    supports: Mapping[int, float | None],
    clamped: Sequence[int] = (),
) -> tuple[Real, Real]:
    """Places along the beam, and the deflections there under a unit force, positive with it.

    The ends of the steps are numbered from 0. `rigidities` are the steps' E·I, and `supports`
    gives the stiffness of each support, or None for a rigid one. With no load between its ends
    a step bends to a cubic, so the deflections and slopes of the ends determine the whole axis.
    """
    size = 2 * (len(lengths) + 1)
    stiffness = np.zeros((size, size))
    pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    for step, (length, rigidity) in enumerate(zip(lengths, rigidities, strict=True)):
        arms = np.array([1, length, 1, length])
        ends = slice(2 * step, 2 * step + 4)
        stiffness[ends, ends] += rigidity / length**3 * pattern * np.outer(arms, arms)
    held = [2 * end + 1 for end in clamped]
    for end, rate in supports.items():
        if rate is None:
            held.append(2 * end)
        else:
            stiffness[2 * end, 2 * end] += rate
    free = [index for index in range(size) if index not in held]
    load, moved = np.zeros(size), np.zeros(size)
    load[2 * loaded] = 1
    moved[free] = np.linalg.lstsq(stiffness[np.ix_(free, free)], load[free], rcond=0)[0]

    share = np.linspace(0, 1, _POINTS_IN_A_STEP)
    rest = 1 - share
    cubics = np.array(
        [rest**2 * (1 + 2 * share), rest**2 * share, share**2 * (1 + 2 * rest), -rest * share**2]
    )
    places, deflections = [], []
    for step, length in enumerate(lengths):
        places.append(sum(lengths[:step]) + length * share)
        deflections.append(moved[2 * step : 2 * step + 4] * [1, length, 1, length] @ cubics)
    return np.concatenate(places), np.concatenate(deflections)
