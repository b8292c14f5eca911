"""Kinetostatics of a crank and a chain of dyads, without friction. Everything broadcasts.

A load is a force and its moment about the origin; a twist is an angular velocity and the velocity
that it gives to the origin. An ideal joint's reaction does no work on the twist that it allows.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from problems.mechanics.bodies import Body
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import CRANK, FRAME, Dyad, Joint, Linkage, Slide
from problems.mechanics.vectors import Real, Vector, cross, dot

GRAVITY = 9.81


@dataclass(slots=True)
class Load:
    force: Vector = 0j
    moment: Real = 0.0

    @classmethod
    def at(cls, position: Vector, force: Vector, couple: Real = 0.0) -> "Load":
        return cls(force, cross(position, force) + couple)

    def about(self, position: Vector) -> Real:
        return self.moment - cross(position, self.force)

    def __add__(self, other: "Load") -> "Load":
        return Load(self.force + other.force, self.moment + other.moment)

    def __sub__(self, other: "Load") -> "Load":
        return Load(self.force - other.force, self.moment - other.moment)


@dataclass(frozen=True)
class Equilibrium:
    """`reactions[i, j]` is what link i does to link j. The frame's on the crank is left out."""

    reactions: dict[tuple[str, str], Load]
    on_crank: Load
    balancing_moment: Real  # counter-clockwise positive


class _Twist(NamedTuple):
    velocity: Vector
    omega: Real

    def power(self, load: Load) -> Real:
        return dot(self.velocity, load.force) + self.omega * load.moment

    def idle_load(self, other: "_Twist", size: Real = 1.0) -> Load:
        """The load that does no work on either twist: their cross product as 3-vectors."""
        return Load(
            (other.velocity * self.omega - self.velocity * other.omega) * (1j * size),
            cross(self.velocity, other.velocity) * size,
        )


def equilibrium(linkage: Linkage, motion: Motion, loads: Mapping[str, Load]) -> Equilibrium:
    """Group by group, from the last. `loads` is all that acts on each link, inertia included."""
    acting = {link: loads.get(link, Load()) for link in linkage.links}
    reactions = {}
    for dyad in reversed(linkage.structure.dyads):
        first, second = dyad.links
        inner = _inner_reaction(linkage, motion, dyad, acting[first], acting[second])
        reactions[first, second] = inner
        outer = (inner - acting[first], Load() - inner - acting[second])
        for side, reaction in enumerate(outer):
            holder = carrier(linkage, dyad, side)
            reactions[holder, dyad.links[side]] = reaction
            if holder != FRAME:
                acting[holder] = acting[holder] - reaction
    pivot = linkage.points[linkage.structure.crank_pivot]
    return Equilibrium(reactions, acting[CRANK], -acting[CRANK].about(pivot))


def carrier(linkage: Linkage, dyad: Dyad, side: int) -> str:
    """The link that holds an outer joint. Of several on one pin, it is the one placed last."""
    joint, dyads = dyad.outer[side], linkage.structure.dyads
    if isinstance(joint, Slide):
        return joint.other(dyad.links[side])
    earlier = [CRANK, *(link for one in dyads[: dyads.index(dyad)] for link in one.links), FRAME]
    return next(link for link in reversed(earlier) if joint in linkage.links[link])


def power(body: Body, load: Load) -> Real:
    """Zhukovsky's lever adds these up: with the balancing moment's, they come to nothing."""
    return _Twist(body.under(0j).velocity, body.omega).power(load)


def _inner_reaction(linkage: Linkage, motion: Motion, dyad: Dyad, one: Load, two: Load) -> Load:
    """R, of the first link on the second, from three equations that hold no other unknown.

    R·t = 0 at the inner joint, and (L₁ − R)·t₁ = 0 and (L₂ + R)·t₂ = 0 at the outer ones.
    """
    first, inner, second = (
        _allowed(linkage, motion, joint) for joint in (dyad.outer[0], dyad.inner, dyad.outer[1])
    )
    volume = first.power(second.idle_load(inner))
    return second.idle_load(inner, first.power(one) / volume) - inner.idle_load(
        first, second.power(two) / volume
    )


def _allowed(linkage: Linkage, motion: Motion, joint: Joint) -> _Twist:
    if isinstance(joint, Slide):
        return _Twist(linkage.slides[joint] * motion.links[joint.guide].turn, 0.0)
    return _Twist(-1j * motion.points[joint].position, 1.0)
