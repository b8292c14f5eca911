"""The geometry of an acceleration plan. Everything broadcasts.

Each leg of a meeting has a part that the velocities give in full: a normal acceleration, or on a
guide that turns a Coriolis acceleration. It is laid off first, and its end is the leg's `knee`.
"""

from collections.abc import Callable, Mapping
from itertools import count
from typing import NamedTuple

import numpy as np

from problems.kits.planar.notation import on_plan
from problems.kits.planar.plan import Carried, Leg, Meeting, Plan, Similar, Spot
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import Linkage
from problems.mechanics.vectors import Real, Vector, cross

Places = dict[Spot, Vector]
ByLeg = dict[tuple[Spot, Leg], Vector]


class AccelerationPlan(NamedTuple):
    places: Places
    knees: ByLeg

    def scaled(self, factor: Real) -> "AccelerationPlan":
        return AccelerationPlan(
            {spot: place * factor for spot, place in self.places.items()},
            {leg: knee * factor for leg, knee in self.knees.items()},
        )

    def known_part(self, spot: Spot, leg: Leg) -> Vector:
        return self.knees[spot, leg] - self.places.get(leg.base, 0j)

    def found_part(self, spot: Spot, leg: Leg) -> Vector:
        """The tangential acceleration, or on a slide the relative one."""
        return self.places[spot] - self.knees[spot, leg]


def knee_names(plan: Plan) -> dict[tuple[Spot, Leg], str]:
    """Ends of normal accelerations are n₁, n₂…, and of Coriolis accelerations k, or k₁, k₂…"""
    taken = {on_plan(spot).replace("_", "") for spot in plan.spots}
    legs = [(step.spot, leg) for step in plan.meetings for leg in step.legs]
    normals = [(spot, leg) for spot, leg in legs if not leg.slide]
    sliding = [(spot, leg) for spot, leg in legs if leg.slide and leg.slide.guide in plan.turning]
    names: dict[tuple[Spot, Leg], str] = {}
    for letter, named in (("n", normals), ("k", sliding)):
        numbered = (f"{letter}{number}" for number in count(1))
        names |= dict(zip(named, (name for name in numbered if name not in taken), strict=False))
    if len(sliding) == 1 and "k" not in taken:
        names[sliding[0]] = "k"
    return names


def known_parts(
    motion: Motion, plan: Plan, read: Callable[[Vector], Vector] = lambda velocity: velocity
) -> ByLeg:
    """iω·v if normal, and 2iω·v if Coriolis. `read` is what a ruler makes of a velocity."""
    velocities = {spot: spot.motion_in(motion).velocity for spot in plan.spots}

    def relative(base: Spot, end: Spot) -> Vector:
        return read(velocities[end] - velocities.get(base, 0j))

    def part(spot: Spot, leg: Leg) -> Vector:
        if leg.slide and leg.slide.guide not in plan.turning:
            return 0j
        base, end = plan.arms[plan.leader(leg.slide.guide)] if leg.slide else (leg.base, spot)
        arm = motion.points[end.point].position - motion.points[base.point].position
        omega = cross(arm, relative(base, end)) / abs(arm) ** 2
        return (2j if leg.slide else 1j) * omega * relative(leg.base, spot)

    return {(step.spot, leg): part(step.spot, leg) for step in plan.meetings for leg in step.legs}


def exact_plan(motion: Motion, plan: Plan) -> AccelerationPlan:
    places = {spot: spot.motion_in(motion).acceleration for spot in plan.spots}
    knees = {
        (spot, leg): places.get(leg.base, 0j) + part
        for (spot, leg), part in known_parts(motion, plan).items()
    }
    return AccelerationPlan(places, knees)


def is_built_line_by_line(plan: Plan) -> bool:
    """A larger group is not, and nor is a second point of a block that turns."""
    return not any(
        (isinstance(step, Meeting) and step.group)
        or (isinstance(step, Carried) and step.link in plan.turning)
        for step in plan.moves
    )


def constructed(
    linkage: Linkage, plan: Plan, pin: Vector, known: Mapping[tuple[Spot, Leg], Vector]
) -> AccelerationPlan:
    """From the crank pin's acceleration and the known parts, in which it is linear."""
    places, knees, points = {plan.pin: pin}, {}, linkage.points
    for step in plan.moves:
        spot = step.spot
        if isinstance(step, Meeting):
            lines = []
            for leg in step.legs:
                knees[spot, leg] = places.get(leg.base, 0j) + known.get((spot, leg), 0j)
                arm = points[spot.point] - points[leg.base.point]
                lines.append(
                    (knees[spot, leg], linkage.slides[leg.slide] if leg.slide else 1j * arm)
                )
            (start, along), (other, across) = lines
            places[spot] = start + along * cross(other - start, across) / cross(along, across)
        elif isinstance(step, Similar):
            one, two = (points[base.point] for base in step.known)
            first, second = (places.get(base, 0j) for base in step.known)
            places[spot] = first + (second - first) * (points[spot.point] - one) / (two - one)
        else:
            places[spot] = places.get(step.known, 0j)
    return AccelerationPlan(places, knees)


def as_read(vector: Vector, step: Real) -> Vector:
    """With its length rounded to a whole number of steps."""
    return np.rint(abs(vector) / step) * step * np.exp(1j * np.angle(vector))
