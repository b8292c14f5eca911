"""Closed forms for the five dyads.

In each, the velocities close a triangle with two sides of known direction, as on a velocity plan,
and the accelerations close another with the same two directions. A dyad stays in the assembly of
its snapshot. Where it cannot be assembled its `sine` is NaN, and the caller must look.
"""

from typing import NamedTuple

import numpy as np

from problems.mechanics.assembly import to_arc, to_line
from problems.mechanics.bodies import Body, PointMotion
from problems.mechanics.vectors import Real, Vector, cross, dot


class Hinge(NamedTuple):
    """An outer hinge: where it was in the snapshot, and how it moves now."""

    home: Vector
    now: PointMotion


class Guide(NamedTuple):
    """An outer slide: its direction in the snapshot, and the link that carries it."""

    direction: Vector
    body: Body


class Solved(NamedTuple):
    first: Body
    second: Body
    sine: Real  # of the angle between the two known directions; zero at a dead position


class _Directions:
    """Splits a vector w into x·u + y·v."""

    def __init__(self, u: Vector, v: Vector) -> None:
        self._u, self._v = u.conjugate(), v.conjugate()
        self.area = (self._u * v).imag

    def split(self, w: Vector) -> tuple[Real, Real]:
        return (self._v * w).imag / -self.area, (self._u * w).imag / self.area


def rrr(a: Hinge, b: Hinge, inner_home: Vector) -> Solved:
    """Two circles meet. v_A + iω₁r₁ = v_B + iω₂r₂, with r from each outer hinge to the inner."""
    arm_1, arm_2 = inner_home - a.home, inner_home - b.home
    length_1, length_2 = abs(arm_1), abs(arm_2)
    span = b.now.position - a.now.position
    r_1 = to_arc(span, length_1, length_2, np.sign(cross(arm_1, arm_2)))
    r_2 = r_1 - span
    directions = _Directions(1j * r_1, -1j * r_2)
    omega_1, omega_2 = directions.split(b.now.velocity - a.now.velocity)
    epsilon_1, epsilon_2 = directions.split(
        b.now.acceleration - a.now.acceleration + omega_1**2 * r_1 - omega_2**2 * r_2
    )
    return Solved(
        Body(a.home, a.now, r_1 * (1 / arm_1), omega_1, epsilon_1),
        Body(b.home, b.now, r_2 * (1 / arm_2), omega_2, epsilon_2),
        directions.area / (length_1 * length_2),
    )


def rrp(a: Hinge, guide: Guide, inner_home: Vector) -> Solved:
    """A circle meets a line.

    v_A + iωr = v_guide + ṡu; the block's acceleration gains 2iω_guide·ṡu.
    """
    arm, carrier = inner_home - a.home, guide.body
    length = abs(arm)
    u = guide.direction * carrier.turn
    offset = carrier.carry(inner_home) - a.now.position
    r = to_line(offset, u, length, np.sign(dot(guide.direction, arm)))
    under = carrier.under(a.now.position + r)
    directions = _Directions(1j * r, -u)
    omega, rate = directions.split(under.velocity - a.now.velocity)
    sliding = rate * u
    carried = under.acceleration + 2j * carrier.omega * sliding
    epsilon, gain = directions.split(carried - a.now.acceleration + omega**2 * r)
    inner = PointMotion(under.position, under.velocity + sliding, carried + gain * u)
    return Solved(
        Body(a.home, a.now, r * (1 / arm), omega, epsilon),
        _riding(carrier, inner_home, inner),
        directions.area / length,
    )


def rpr(a: Hinge, b: Hinge, direction: Vector) -> Solved:
    """The hinges keep their offset across the slot. With r = A − B, v_A − v_B = iωr + ṡu."""
    arm = a.home - b.home
    offset = cross(direction, arm)
    r = a.now.position - b.now.position
    distance = abs(r)
    along = np.sqrt(distance**2 - offset**2) * np.sign(dot(direction, arm))
    u = r / (along + 1j * offset)
    directions = _Directions(1j * r, u)
    omega, rate = directions.split(a.now.velocity - b.now.velocity)
    epsilon, _ = directions.split(
        a.now.acceleration - b.now.acceleration + omega**2 * r - 2j * omega * rate * u
    )
    turn = u * direction.conjugate()
    return Solved(
        Body(a.home, a.now, turn, omega, epsilon),
        Body(b.home, b.now, turn, omega, epsilon),
        along / distance,
    )


def prp(first: Guide, second: Guide, inner_home: Vector) -> Solved:
    """Two lines meet. v₁ + ṡ₁u₁ = v₂ + ṡ₂u₂, where v is the guide's own velocity at the hinge."""
    one, two = first.body, second.body
    u_1, u_2 = first.direction * one.turn, second.direction * two.turn
    directions = _Directions(u_1, -u_2)
    start = one.carry(inner_home)
    position = start + directions.split(two.carry(inner_home) - start)[0] * u_1
    under_1, under_2 = one.under(position), two.under(position)
    rate_1, rate_2 = directions.split(under_2.velocity - under_1.velocity)
    carried_1 = under_1.acceleration + 2j * one.omega * rate_1 * u_1
    carried_2 = under_2.acceleration + 2j * two.omega * rate_2 * u_2
    gain_1, _ = directions.split(carried_2 - carried_1)
    inner = PointMotion(position, under_1.velocity + rate_1 * u_1, carried_1 + gain_1 * u_1)
    # Guides that have passed through parallel have thrown the hinge to infinity on the way.
    same_assembly = directions.area * cross(first.direction, second.direction) < 0
    return Solved(
        _riding(one, inner_home, inner),
        _riding(two, inner_home, inner),
        np.where(same_assembly, directions.area, np.nan),
    )


def rpp(a: Hinge, guide: Guide, inner_direction: Vector) -> Solved:
    """Neither link turns against the guide. v_A = v_guide + ṡ₁u₁ + ṡ₂u₂, the outer slide first."""
    carrier = guide.body
    u_1, u_2 = guide.direction * carrier.turn, inner_direction * carrier.turn
    directions = _Directions(u_1, u_2)
    start = carrier.carry(a.home)
    under_pin = carrier.under(a.now.position)
    under_yoke = carrier.under(start + directions.split(a.now.position - start)[0] * u_1)
    relative = a.now.velocity - under_pin.velocity
    rate, _ = directions.split(relative)
    coriolis = 2j * carrier.omega
    gain, _ = directions.split(a.now.acceleration - under_pin.acceleration - coriolis * relative)
    yoke = PointMotion(
        under_yoke.position,
        under_yoke.velocity + rate * u_1,
        under_yoke.acceleration + (coriolis * rate + gain) * u_1,
    )
    return Solved(_riding(carrier, a.home, a.now), _riding(carrier, a.home, yoke), directions.area)


def _riding(carrier: Body, home: Vector, anchor: PointMotion) -> Body:
    """A slide allows no rotation, so a block turns as its guide does."""
    return Body(home, anchor, carrier.turn, carrier.omega, carrier.epsilon)
