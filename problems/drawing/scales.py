"""Choosing round scales."""

import math
from collections.abc import Iterable, Sequence

_ROUND = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


def rounded_up(least: float, digits: Sequence[float] = _ROUND) -> float:
    power = math.floor(math.log10(least))
    choices = (float(f"{digit}e{power}") for digit in (*digits, 10))
    return next(choice for choice in choices if choice >= least * (1 - 1e-9))


def extent(points: Iterable[complex]) -> tuple[complex, complex]:
    """The lower left and upper right corners."""
    xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def scale_to_fit(points: Iterable[complex], room: complex, least: float = 1e-12) -> float:
    """Units to the millimetre: the largest round drawing of these points that fits."""
    low, high = extent(points)
    return rounded_up(max((high - low).real / room.real, (high - low).imag / room.imag, least))
