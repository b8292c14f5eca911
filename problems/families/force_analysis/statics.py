"""The group under the loads that follow from the accelerations as the statement rounds them."""

import cmath
import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from problems.drawing.scales import scale_to_fit
from problems.families.force_analysis.given import Given, bearer, checked_linkage
from problems.kits.kinetostatics import state
from problems.kits.kinetostatics.groups import NOTHING, Parts
from problems.kits.kinetostatics.state import Scales, State
from problems.kits.kinetostatics.study import Statics, View
from problems.kits.planar.accelerations import exact_plan
from problems.kits.planar.notation import Name
from problems.kits.planar.plan import construct
from problems.mechanics.forces import GRAVITY, equilibrium
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import FRAME
from problems.mechanics.machine import Action, link_loads
from problems.sheet.rounding import to_digits
from problems.text import Refusal, _

_PLAN = 115 + 95j  # millimetres for the lever, and for a force polygon


class GroupStatics(Statics):
    """`accelerations` of the mass centres and `epsilons` are by link, and are what is given."""

    def __init__(self, given: Given, room: complex = _PLAN) -> None:
        self.given, self._room = given, room
        self.drawn, self.centres = checked_linkage(given)
        linkage = self.drawn.scaled(given.mu_l)
        plan, motion = construct(linkage), move(linkage, given.omega_1)
        self.accelerations = {
            link: _rounded_vector(complex(motion.points[centre].acceleration))
            for link, centre in self.centres.items()
        }
        self.epsilons = {
            link: _rounded(float(motion.links[link].epsilon))
            for link in plan.arms
            if link in given.bodies and given.bodies[link].J_kg_m2
        }
        actions = self._actions()
        forces = equilibrium(linkage, motion, link_loads(actions, motion))
        if abs(forces.on_crank.force) < 1000 * NOTHING:
            raise Refusal(_("These masses and loads put no force on the crank."))
        velocities = {spot: spot.motion_in(motion).velocity for spot in plan.spots}
        true = State(linkage, motion, velocities, *exact_plan(motion, plan), actions, forces)
        super().__init__(plan, given.omega_1, Parts(true, FRAME, Name("F"), frozenset()))

    @cached_property
    def scales(self) -> Scales:
        return Scales(
            length=self.given.mu_l,
            crank=self.given.mu_l,
            velocity=scale_to_fit([0j, *self.state.velocities.values()], self._room),
            acceleration=0,  # no such plan is drawn
            forces={
                group.links[0]: scale_to_fit(group.corners, self._room)
                for group in self.view.groups
            },
        )

    def drafts(self, count: int, rng: np.random.Generator) -> View:
        true, plan, scales = self.state, self.plan, self.scales
        linkage, motion = state.drafted_scheme(true, plan, self.omega, scales, count, rng)
        forces = state.drafted_forces(linkage, motion, plan, true.actions, true, scales, count, rng)
        velocities = {spot: spot.motion_in(motion).velocity for spot in plan.spots}
        draft = replace(true, linkage=linkage, motion=motion, velocities=velocities, forces=forces)
        return View(self.parts, draft)

    def _actions(self) -> list[Action]:
        given, actions = self.given, []
        for link in self.drawn.structure.dyads[0].links:
            point = self.centres.get(link, self.drawn.links[link][0])
            if link in self.centres:
                mass = given.bodies[link].m_kg
                actions.append(Action("inertia", link, point, -mass * self.accelerations[link]))
                if given.gravity:
                    actions.append(Action("weight", link, point, -1j * mass * GRAVITY))
            if link in self.epsilons:
                couple = -given.bodies[link].J_kg_m2 * self.epsilons[link]
                actions.append(Action("couple", link, point, couple=couple))
            if link in given.moments:
                actions.append(Action("moment", link, point, couple=given.moments[link]))
        for point, force in given.forces.items():
            actions.append(Action("force", bearer(self.drawn, point), point, force))
        return actions


def _rounded(value: float) -> float:
    return to_digits(value, 3) if abs(value) > NOTHING else 0.0


def _rounded_vector(vector: complex) -> complex:
    angle = round(math.degrees(cmath.phase(vector)))
    return cmath.rect(_rounded(abs(vector)), math.radians(angle))
