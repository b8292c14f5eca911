"""Positions, velocities and accelerations of a crank and a chain of Assur groups.

Everything broadcasts: give an array of crank angles, arrays of coordinates, or both.
"""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from problems.mechanics import dyads, groups
from problems.mechanics.bodies import Body, Frame, PointMotion
from problems.mechanics.linkage import CRANK, FRAME, Dyad, Group, Linkage, Slide
from problems.mechanics.vectors import Real, Vector

# Finding a position takes a square root, which leaves about 1e-8 of noise at a dead position.
_DEAD_SINE = 1e-6
_STRIDE = math.radians(5)  # in which a group with no closed form is led to its position


class JammedError(ValueError):
    """A group is at a dead position, or cannot be assembled."""

    def __init__(self, group: Dyad | Group) -> None:
        super().__init__(f"links {group.links} are at a dead position or do not reach each other")
        self.group = group


@dataclass(frozen=True)
class Motion:
    points: dict[str, PointMotion]
    links: dict[str, Body]
    sines: dict[Dyad | Group, Real]  # for a larger group, what `groups.solve` gives in its place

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
    for group, sine in motion.sines.items():
        if not np.abs(sine).min() > _DEAD_SINE:
            raise JammedError(group)
    return motion


def try_move(linkage: Linkage, omega: Real, angle: Real = 0.0) -> Motion:
    """As `move`, for sifting many candidates: values hold only where `transmission` is above 0."""
    if len(linkage.structure.dyads) == len(linkage.structure.groups):
        return _moved(linkage, omega, angle, None)
    motion, strides = None, math.ceil(np.max(np.abs(angle)) / _STRIDE)
    for stride in range(strides + 1):
        motion = _moved(linkage, omega, angle * stride / max(strides, 1), motion)
    assert motion
    return motion


def pairs_of(
    linkage: Linkage, links: Collection[str], held_by: Collection[str] = (FRAME, CRANK)
) -> Iterator[groups.Pair]:
    """Those that these links have with each other, and with the links that they are held by."""
    for point, place in linkage.points.items():
        holders = [link for link in linkage.links_at(point) if link in held_by]
        meeting = [*holders[:1], *(link for link in linkage.links_at(point) if link in links)]
        yield from (groups.Pair(link, place, meeting[0], place) for link in meeting[1:])
    for slide, along in linkage.slides.items():
        ends = {slide.block, slide.guide}
        if ends & set(links) and ends <= {*links, *held_by}:
            place = _home(linkage, slide.block)
            yield groups.Pair(slide.block, place, slide.guide, place, along)


def _home(linkage: Linkage, link: str) -> Vector:
    """A hinge of the link, or else any of its points, or else the crank's pivot."""
    own = sorted(linkage.links[link], key=lambda point: len(linkage.links_at(point)) < 2)
    return linkage.points[[*own, linkage.structure.crank_pivot][0]]


def _move_group(linkage: Linkage, motion: Motion, group: Group, before: Motion | None) -> None:
    near = {
        link: before.links[link] if before else groups.at_rest(_home(linkage, link))
        for link in group.links
    }
    pairs = list(pairs_of(linkage, group.links, motion.links))
    bodies, margin = groups.solve(pairs, motion.links, near)
    # A change of sign means that it has passed a dead position.
    is_same = margin * before.sines[group] > 0 if before else True
    motion.sines[group] = np.where(is_same, margin, np.nan)
    for link, body in bodies.items():
        _place(linkage, motion, link, body)


def _moved(linkage: Linkage, omega: Real, angle: Real, before: Motion | None) -> Motion:
    structure, motion = linkage.structure, Motion({}, {}, {})
    pivot = linkage.points[structure.crank_pivot]
    crank = Body(pivot, PointMotion(pivot, 0j, 0j), np.exp(1j * angle), omega, 0.0)
    _place(linkage, motion, FRAME, Frame())
    _place(linkage, motion, CRANK, crank)
    with np.errstate(all="ignore"):
        for dyad in structure.groups:
            if isinstance(dyad, Group):
                _move_group(linkage, motion, dyad, before)
                continue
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
