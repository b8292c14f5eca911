"""Unbalances of a rigid rotor. Each is a vector in the end view, at a place along the axis."""

from collections.abc import Sequence
from typing import NamedTuple


class Unbalance(NamedTuple):
    vector: complex
    z: float


def corrections(unbalances: Sequence[Unbalance], planes: Sequence[float]) -> tuple[complex, ...]:
    """What one plane needs to cancel the sum, or two to cancel the moment as well."""
    whole = sum((one.vector for one in unbalances), 0j)
    if len(planes) == 1:
        return (-whole,)
    first, second = planes
    in_second = -sum((one.vector * (one.z - first) for one in unbalances), 0j) / (second - first)
    return -whole - in_second, in_second
