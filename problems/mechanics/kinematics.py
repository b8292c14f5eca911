"""Positions, velocities and accelerations of a crank and a chain of dyads.

Everything broadcasts: give an array of crank angles, arrays of coordinates, or both.
"""

from dataclasses import dataclass

import numpy as np

from problems.mechanics import dyads
from problems.mechanics.bodies import Body, Frame, PointMotion
from problems.mechanics.linkage import CRANK, FRAME, Dyad, Linkage, Slide
from problems.mechanics.vectors import Real

# Finding a position takes a square root, which leaves about 1e-8 of noise at a dead position.
_DEAD_SINE = 1e-6


class JammedError(ValueError):
    """A dyad is at a dead position, or cannot be assembled."""

    def __init__(self, dyad: Dyad) -> None:
        super().__init__(f"links {dyad.links} are at a dead position or do not reach each other")
        self.dyad = dyad


@dataclass(frozen=True)
class Motion:
    points: dict[str, PointMotion]
    links: dict[str, Body]
    sines: dict[Dyad, Real]

    @property
    def transmission(self) -> Real:
        """The sine of the worst transmission angle; zero where the linkage does not assemble."""
        worst: Real = 1.0
        for sine in self.sines.values():
            worst = np.minimum(worst, abs(sine))
        return np.nan_to_num(worst)


def move(linkage: Linkage, omega: Real, angle: Real = 0.0) -> Motion:
    """The motion with the crank turned by `angle` from the snapshot, at a steady `omega`."""
    motion = try_move(linkage, omega, angle)
    for dyad, sine in motion.sines.items():
        if not np.abs(sine).min() > _DEAD_SINE:
            raise JammedError(dyad)
    return motion


def try_move(linkage: Linkage, omega: Real, angle: Real = 0.0) -> Motion:
    """As `move`, for sifting many candidates: values hold only where `transmission` is above 0."""
    structure, motion = linkage.structure, Motion({}, {}, {})
    pivot = linkage.points[structure.crank_pivot]
    crank = Body(pivot, PointMotion(pivot, 0j, 0j), np.exp(1j * angle), omega, 0.0)
    _place(linkage, motion, FRAME, Frame())
    _place(linkage, motion, CRANK, crank)
    with np.errstate(divide="ignore", invalid="ignore"):
        for dyad in structure.dyads:
            first, second, motion.sines[dyad] = _solve(linkage, motion, dyad)
            if isinstance(dyad.inner, str) and isinstance(dyad.outer[1], Slide):
                motion.points[dyad.inner] = second.anchor
            _place(linkage, motion, dyad.links[0], first)
            _place(linkage, motion, dyad.links[1], second)
    return motion


def _place(linkage: Linkage, motion: Motion, link: str, body: Body) -> None:
    motion.links[link] = body
    for point in linkage.links[link]:
        if point not in motion.points:
            motion.points[point] = body.under(body.carry(linkage.points[point]))


def _solve(linkage: Linkage, motion: Motion, dyad: Dyad) -> dyads.Solved:
    # As numpy numbers, so that a degenerate dyad gives NaN and not ZeroDivisionError.
    def hinge(point: str) -> dyads.Hinge:
        return dyads.Hinge(np.complex128(linkage.points[point]), motion.points[point])

    def guide(slide: Slide, side: int) -> dyads.Guide:
        carrier = motion.links[slide.other(dyad.links[side])]
        return dyads.Guide(np.complex128(linkage.slides[slide]), carrier)

    match dyad.outer[0], dyad.inner, dyad.outer[1]:
        case str() as a, str() as inner, str() as b:
            return dyads.rrr(hinge(a), hinge(b), linkage.points[inner])
        case str() as a, str() as inner, Slide() as slide:
            return dyads.rrp(hinge(a), guide(slide, 1), linkage.points[inner])
        case str() as a, Slide() as slot, str() as b:
            return dyads.rpr(hinge(a), hinge(b), linkage.slides[slot])
        case Slide() as first, str() as inner, Slide() as second:
            return dyads.prp(guide(first, 0), guide(second, 1), linkage.points[inner])
        case str() as a, Slide() as slot, Slide() as slide:
            return dyads.rpp(hinge(a), guide(slide, 1), linkage.slides[slot])
    raise AssertionError(f"{dyad.kind} is not a dyad")
