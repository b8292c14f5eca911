"""All that the plans show, in SI units: exactly, or as a careful drafter would find it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from problems.kits.planar.accelerations import Places, as_read, constructed, exact_plan, known_parts
from problems.kits.planar.plan import Leg, Plan, Spot
from problems.kits.planar.ruler import redrawn
from problems.mechanics.forces import Equilibrium, Load, equilibrium
from problems.mechanics.kinematics import Motion, move, try_move
from problems.mechanics.linkage import Linkage
from problems.mechanics.machine import Action, Machine, link_loads
from problems.mechanics.vectors import Real, Vector, cross, unit


@dataclass(frozen=True)
class Scales:
    """Units to the millimetre, on the large sheet. `forces` is by a group's first link."""

    length: float
    crank: float  # on its own scheme, since its arm decides the balancing moment
    velocity: float
    acceleration: float
    forces: Mapping[str, float]


@dataclass(frozen=True)
class State:
    """A knee is where a leg's normal or Coriolis acceleration ends, on the acceleration plan."""

    linkage: Linkage
    motion: Motion
    velocities: Places
    accelerations: Places
    knees: dict[tuple[Spot, Leg], Vector]
    actions: list[Action]
    forces: Equilibrium

    def at(self, point: str) -> Vector:
        return self.motion.points[point].position


def exact(machine: Machine, plan: Plan, angle: Real = 0.0) -> State:
    """From the solver, with the crank turned by `angle`."""
    linkage, motion = machine.linkage, move(machine.linkage, machine.omega, angle)
    velocities = {spot: spot.motion_in(motion).velocity for spot in plan.spots}
    accelerations, knees = exact_plan(motion, plan)
    actions = machine.actions(motion)
    forces = equilibrium(linkage, motion, link_loads(actions, motion))
    return State(linkage, motion, velocities, accelerations, knees, actions, forces)


def drafted_scheme(
    true: State, plan: Plan, omega: float, scales: Scales, count: int, rng: np.random.Generator
) -> tuple[Linkage, Motion]:
    in_millimetres = true.linkage.scaled(1 / scales.length)
    linkage = redrawn(in_millimetres, (count,), rng).scaled(scales.length)
    # The crank pin's velocity is calculated, so it is right whatever the crank's drawn length.
    crank = linkage.points[plan.pin.point] - linkage.points[plan.pivot.point]
    speed = np.copysign(abs(true.velocities[plan.pin]), omega)
    return linkage, try_move(linkage, speed / abs(crank))


def drafted(
    machine: Machine, plan: Plan, true: State, scales: Scales, count: int, rng: np.random.Generator
) -> State:
    """Many drafts at once. Each plan is built on what was read, in millimetres, off the last."""
    linkage, motion = drafted_scheme(true, plan, machine.omega, scales, count, rng)
    crank = linkage.points[plan.pin.point] - linkage.points[plan.pivot.point]
    velocities = {spot: spot.motion_in(motion).velocity for spot in plan.spots}
    pin = -unit(crank) * abs(true.accelerations[plan.pin])
    known = known_parts(motion, plan, lambda velocity: as_read(velocity, scales.velocity))
    accelerations, knees = constructed(linkage, plan, pin, known)

    points, links = dict(motion.points), dict(motion.links)
    for spot in (spot for spot in plan.spots if not spot.link):
        acceleration = as_read(accelerations[spot], scales.acceleration)
        points[spot.point] = points[spot.point]._replace(acceleration=acceleration)
    for link, (base, spot) in plan.arms.items():
        if (spot, Leg(base)) in knees:
            arm = points[spot.point].position - points[base.point].position
            across = as_read(accelerations[spot] - knees[spot, Leg(base)], scales.acceleration)
            links[link] = replace(links[link], epsilon=cross(arm, across) / abs(arm) ** 2)
    # The task's figure shows which way the resistance acts.
    told = true.motion.points[machine.slider_pin].velocity
    points[machine.slider_pin] = points[machine.slider_pin]._replace(velocity=told)
    actions = replace(machine, linkage=linkage).actions(Motion(points, links, motion.sines))

    forces = drafted_forces(linkage, motion, plan, actions, true, scales, count, rng)
    return State(linkage, motion, velocities, accelerations, knees, actions, forces)


def drafted_forces(
    linkage: Linkage,
    motion: Motion,
    plan: Plan,
    actions: list[Action],
    true: State,
    scales: Scales,
    count: int,
    rng: np.random.Generator,
) -> Equilibrium:
    """The reactions that a drafter finds from these loads, on these drafts of the scheme."""

    def slip() -> Real:
        return rng.uniform(-0.5, 0.5, count)

    loads = link_loads(actions, motion)
    with_arms = [(action.link, action.force) for action in actions]
    with_arms += [(holder, load.force) for (holder, _), load in true.forces.reactions.items()]
    for link, force in with_arms:  # every arm is read to the millimetre
        if link in plan.arms and link in loads:
            loads[link] += Load(moment=abs(force) * slip() * scales.length)
    for dyad in linkage.structure.dyads:  # and no polygon is laid off exactly
        gap = (slip() + 1j * slip()) * scales.forces[dyad.links[0]]
        hinge = dyad.inner if isinstance(dyad.inner, str) else dyad.outer[1]
        second = dyad.links[1]
        loads[second] = loads.get(second, Load()) + Load.at(linkage.points[str(hinge)], gap)
    return equilibrium(linkage, motion, loads)
