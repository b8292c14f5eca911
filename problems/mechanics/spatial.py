"""Kinematic pairs in space. A pair's class is the number of freedoms that it takes away."""

from collections.abc import Sequence
from typing import Literal

Pair = Literal[
    "revolute", "prismatic", "screw", "cylindrical", "spherical_pin", "spherical", "planar"
]

PAIR_CLASS: dict[Pair, int] = {
    "revolute": 5,
    "prismatic": 5,
    "screw": 5,
    "cylindrical": 4,
    "spherical_pin": 4,
    "spherical": 3,
    "planar": 3,
}


def manoeuvrability(open_chain: Sequence[Pair]) -> int:
    """The mobility that is left when the gripper is held still."""
    return 6 * (len(open_chain) - 1) - sum(PAIR_CLASS[pair] for pair in open_chain)
