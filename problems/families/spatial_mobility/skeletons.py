"""The layouts of the chains that are set, with the kinds of pair that may stand at each place."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from problems.families.family import Level
from problems.families.spatial_mobility.view import in_space
from problems.mechanics.spatial import Pair
from problems.mechanics.spatial_chain import Point
from problems.mechanics.vectors import Real

# The usual letters. U stands for a ball with a pin, which moves as a universal joint does.
KINDS: dict[str, Pair] = {
    "R": "revolute",
    "P": "prismatic",
    "H": "screw",
    "C": "cylindrical",
    "U": "spherical_pin",
    "S": "spherical",
    "E": "planar",
}
X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_FALLING, _LEANING = (3.0, 1.0, -3.0), (-1.0, 1.0, 4.0)


class Place(NamedTuple):
    links: str  # two digits: the link with the sleeve or the socket, and the other
    at: Point
    axis: Point
    kinds: str  # keys of `KINDS`. One that is written twice is taken twice as often.


@dataclass(frozen=True)
class Skeleton:
    places: tuple[Place, ...]
    mobility: int = 1
    bends: Mapping[str, tuple[Point, ...]] = field(default_factory=dict)


def _at(links: str, page: complex, axis: Point, kinds: str, depth: float = 0) -> Place:
    return Place(links, in_space(page, depth), axis, kinds)


def _hookes_joint() -> Skeleton:
    """All four axes pass through the origin, where the two arms of the cross meet."""
    bend, turn = math.radians(22), math.radians(14)
    driving = np.array([-1.0, 0, 0])
    driven = np.array([math.cos(bend), 0, -math.sin(bend)])
    first_arm = np.array([0, -math.sin(turn), math.cos(turn)])
    second_arm = np.cross(first_arm, driven)

    def point(vector: Real) -> Point:
        x, y, z = (round(float(part), 4) for part in vector)
        return x, y, z

    return Skeleton(
        (
            Place("01", point(44 * driving), X, "RC"),
            Place("12", point(28 * first_arm), point(first_arm), "RCUUS"),
            Place("32", point(42 * second_arm), point(second_arm), "RCUUS"),
            Place("03", point(52 * driven), point(driven), "RC"),
        ),
        bends={
            "1": (point(22 * driving), point(22 * driving + 28 * first_arm)),
            "2": ((0, 0, 0),),
            "3": (point(24 * driven + 42 * second_arm), point(24 * driven)),
        },
    )


_PLANAR_FOUR_BAR = (
    _at("01", 0j, Y, "RRCH"),
    _at("21", -4 + 36j, Y, "RCUUSS"),
    _at("32", 50 + 32j, Y, "RCUUSS"),
    _at("03", 62 + 0j, Y, "RCUUSS"),
)
_PLANAR_SLIDER_CRANK = (
    _at("01", 0j, Y, "RRCH"),
    _at("21", -2 + 34j, Y, "RCUUSS"),
    _at("32", 44 + 6j, Y, "RCUUSS"),
    _at("03", 76 + 6j, X, "PPCEE"),
)
_PLANAR_SLOTTED_LINK = (
    _at("01", 0j, Y, "RRCH"),
    _at("21", -4 + 34j, Y, "RCUUSS"),
    _at("23", 40 + 34j, (1, 0, -1), "PPC"),
    _at("03", 72 + 2j, Y, "RUUSS"),
)
_SPATIAL_FOUR_BAR = (
    _at("01", 0j, X, "RRCHHPP"),
    _at("21", 20 + 32j, _LEANING, "RCHUSSS", 16),
    _at("32", 66 + 36j, _FALLING, "RCHUSSS", -12),
    _at("03", 72 + 0j, Y, "RRCHHPP", 10),
)
_SPATIAL_SLIDER_CRANK = (
    _at("01", 0j, Y, "RCH"),
    _at("21", -2 + 34j, Z, "RCUUSS", 8),
    _at("32", 44 + 24j, _FALLING, "CUS", 34),
    _at("03", 76 + 2j, X, "PHEE", 20),
)
_PLANAR_FIVE_BAR = (
    _at("01", 0j, Y, "RC"),
    _at("21", -6 + 32j, Y, "RCUS"),
    _at("32", 34 + 42j, Y, "RCUS"),
    _at("43", 72 + 30j, Y, "RCUS"),
    _at("04", 78 + 0j, Y, "RCUS"),
)
_PLANAR_FIVE_BAR_ON_A_SLIDER = (*_PLANAR_FIVE_BAR[:4], _at("04", 84 + 0j, X, "PPCE"))
_SCREW_AND_LEVER = (
    _at("01", 0j, X, "R"),
    _at("21", 32 + 0j, X, "H"),
    _at("32", 30 + 32j, Y, "RCUS"),
    _at("43", 74 + 32j, Y, "RCUS"),
    _at("04", 84 + 0j, Y, "RCU"),
)
_SPATIAL_FIVE_BAR = (
    _at("01", 0j, X, "RPHC"),
    _at("21", 14 + 30j, Z, "RPHCUS", 14),
    _at("32", 50 + 44j, _FALLING, "RCUS", -10),
    _at("43", 88 + 32j, _LEANING, "RPHCUS", 22),
    _at("04", 76 + 0j, Y, "RPHCEEE"),
)
_SPATIAL_FIVE_BAR_ON_A_POST = (
    _at("01", 0j, Z, "RPHCEEE"),
    _at("21", 18 + 32j, X, "RPHCU", 10),
    _at("32", 56 + 40j, _LEANING, "RCUS", 30),
    _at("43", 88 + 26j, Y, "RPHCUS", -8),
    _at("04", 66 + 0j, X, "RPHCE", 12),
)
_PLANAR_SIX_BAR = (
    _at("01", 0j, Y, "RC"),
    _at("21", -4 + 38j, Y, "RCUS"),
    _at("32", 34 + 40j, Y, "RCUS"),
    _at("03", 42 + 0j, Y, "RC"),
    _at("43", 66 + 22j, Y, "RCUS"),
    _at("54", 98 + 40j, Y, "RCUS"),
    _at("05", 98 + 6j, Z, "PPC"),
)
_SPATIAL_SIX_BAR = (
    _at("01", 0j, X, "RCHP"),
    _at("21", 6 + 38j, _LEANING, "RCUS", 16),
    _at("32", 42 + 42j, _FALLING, "CUS", -12),
    _at("03", 44 + 0j, Y, "RCH", 10),
    _at("43", 72 + 24j, Z, "RCUS", 26),
    _at("54", 104 + 40j, Y, "RCUS", 4),
    _at("05", 100 + 4j, X, "RPHE", 18),
)

SKELETONS: dict[Level, tuple[Skeleton, ...]] = {
    "easy": (
        Skeleton(_PLANAR_FOUR_BAR),
        Skeleton(_PLANAR_SLIDER_CRANK),
        Skeleton(_PLANAR_SLOTTED_LINK),
        Skeleton(_SPATIAL_FOUR_BAR),
        Skeleton(_SPATIAL_SLIDER_CRANK),
        _hookes_joint(),
    ),
    "normal": (
        Skeleton(_PLANAR_FIVE_BAR, mobility=2),
        Skeleton(_SCREW_AND_LEVER),
        Skeleton(_SPATIAL_FIVE_BAR),
        Skeleton(_SPATIAL_FIVE_BAR_ON_A_POST),
        Skeleton(_PLANAR_FIVE_BAR_ON_A_SLIDER, mobility=2),
    ),
    "hard": (
        Skeleton(_PLANAR_SIX_BAR),
        Skeleton(_SPATIAL_SIX_BAR),
        Skeleton((*_PLANAR_SIX_BAR[:4], *_SPATIAL_SIX_BAR[4:])),
        Skeleton((*_SPATIAL_SIX_BAR[:4], *_PLANAR_SIX_BAR[4:])),
    ),
}
