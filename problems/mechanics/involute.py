"""The involute function, with angles in radians."""

import numpy as np

from problems.mechanics.vectors import Real

_ITERATIONS = 12


def involute(angle: Real) -> Real:
    """How far round its base circle an involute has gone where its pressure angle is `angle`."""
    return np.tan(angle) - angle


def involute_angle(value: Real) -> Real:
    """The pressure angle whose involute is `value`, or NaN if that is not positive.

    Both first guesses are too large and the function is convex, so Newton's method converges.
    """
    with np.errstate(all="ignore"):
        angle = np.minimum(np.float_power(3 * value, 1 / 3), np.arctan(value + np.pi / 2))
        for _step in range(_ITERATIONS):
            angle = angle - (involute(angle) - value) / np.tan(angle) ** 2
    return angle
