"""One position of a machine, solved, with the scales at which it is drawn."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

import numpy as np

from problems.drawing.scales import scale_to_fit
from problems.kits.kinetostatics import state
from problems.kits.kinetostatics.groups import NOTHING, Force, Group, Parts
from problems.kits.kinetostatics.state import Scales, State
from problems.kits.planar.notation import Name
from problems.kits.planar.plan import Plan, construct
from problems.mechanics.linkage import CRANK, FRAME
from problems.mechanics.machine import Machine
from problems.mechanics.vectors import Real, cross, unit

SCHEME_ON_THE_SHEET = 300 + 210j  # millimetres between its points
PLAN = 125 + 125j  # so that it also fits an A4 page at the same scale
ALMOST_AT_REST = 0.05  # of the crank pin's speed
_LONGEST_PIN_MM = 100
_CRANK_ON_THE_SHEET = 80 + 80j


class View:
    """A state with its forces named and grouped."""

    def __init__(self, parts: Parts, found: State) -> None:
        self.state, self.loads, self.groups = found, parts.loads(found), parts.groups(found)


Reading = Callable[[View], Real]


class Statics(ABC):
    """A linkage with all its loads and reactions, wherever its inertia loads came from."""

    def __init__(self, plan: Plan, omega: float, parts: Parts) -> None:
        self.plan, self.omega, self.parts = plan, omega, parts
        self.state, self.linkage, self.frame = parts.true, parts.true.linkage, parts.frame
        self.view = View(parts, self.state)

    @property
    @abstractmethod
    def scales(self) -> Scales: ...

    @abstractmethod
    def drafts(self, count: int, rng: np.random.Generator) -> View: ...

    def place_of(self, force: Force) -> complex:
        return complex(self.state.at(force.point))

    def length_scale(self, group: Group) -> float:
        return self.scales.crank if group.links == (CRANK,) else self.scales.length

    def force_scale(self, group: Group) -> float:
        return self.scales.forces[group.links[0]]


class Study(Statics):
    """A machine whose accelerations are found from its plans."""

    def __init__(self, machine: Machine, resistance: Name, frame: str = FRAME) -> None:
        self.machine, self.linkage = machine, machine.linkage
        self.plan = construct(self.linkage)
        self.state = state.exact(machine, self.plan)
        parts = Parts(self.state, frame, resistance, frozenset(self.percussion))
        super().__init__(self.plan, machine.omega, parts)

    @cached_property
    def scales(self) -> Scales:
        found, pin = self.state, self.plan.pin

        def of_plan(places: list[complex], first: complex) -> float:
            return scale_to_fit([0j, *places], PLAN, abs(first) / _LONGEST_PIN_MM)

        return Scales(
            scale_to_fit(self.linkage.points.values(), SCHEME_ON_THE_SHEET),
            scale_to_fit(
                [found.at(point) for point in self.linkage.links[CRANK]], _CRANK_ON_THE_SHEET
            ),
            of_plan([*found.velocities.values()], found.velocities[pin]),
            of_plan(
                [*found.accelerations.values(), *found.knees.values()], found.accelerations[pin]
            ),
            {group.links[0]: scale_to_fit(group.corners, PLAN) for group in self.view.groups},
        )

    @cached_property
    def percussion(self) -> dict[str, complex]:
        """Where each link's axis is crossed by the one force that stands for all its inertia.

        Left out if that is off the link, or hard to find with a ruler.
        """
        found = {}
        acting = {(action.cause, action.link): action for action in self.state.actions}
        for link in self.plan.arms.keys() - {CRANK}:
            force, couple = acting["inertia", link], acting["couple", link].couple
            centre = self.state.at(force.point)
            arms = [self.state.at(point) - centre for point in self.linkage.links[link]]
            half = max(arms, key=abs)
            slant = cross(unit(half), force.force)
            if abs(slant) > 0.25 * force.size + NOTHING:
                share, shares = couple / slant / abs(half), [(arm / half).real for arm in arms]
                if abs(share) > 0.1 and min(shares) + 0.05 < share < max(shares) - 0.05:
                    found[link] = complex(centre + half * share)
        return found

    @property
    def slider_share(self) -> float:
        """The slider's speed against the crank pin's."""
        speed = abs(self.state.motion.points[self.machine.slider_pin].velocity)
        return float(speed / abs(self.state.velocities[self.plan.pin]))

    def place_of(self, force: Force) -> complex:
        return self.percussion[force.link] if force.shifted else super().place_of(force)

    def drafts(self, count: int, rng: np.random.Generator) -> View:
        found = state.drafted(self.machine, self.plan, self.state, self.scales, count, rng)
        return View(self.parts, found)
