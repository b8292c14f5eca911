"""Kinematic pairs in space. A pair's class is the number of freedoms that it takes away."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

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


def independent_freedoms(screws: Sequence[Sequence[float]]) -> int:
    """How many ways these joint motions can move the last link. The rest move only inner links.

    Each screw is an angular velocity, then the velocity that it gives to the origin.
    """
    return int(np.linalg.matrix_rank(np.array(screws), tol=1e-6))
