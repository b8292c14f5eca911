"""A linkage with its masses, which drives a slider against a resistance."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from problems.mechanics.forces import Load
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import Linkage, Slide
from problems.mechanics.vectors import Real, Vector, dot

_AT_REST = 1e-9  # m/s

Cause = Literal["inertia", "couple", "weight", "resistance", "force", "moment"]


class Mass(NamedTuple):
    centre: str  # a point of the link
    kilograms: float
    inertia: float = 0  # about the centre


class Action(NamedTuple):
    """A force at a point of a link, or a couple on the link."""

    cause: Cause
    link: str
    point: str
    force: Vector = 0j
    couple: Real = 0.0

    @property
    def size(self) -> Real:
        return abs(self.force) + abs(self.couple)

    def times(self, factor: Real) -> "Action":
        return self._replace(force=self.force * factor, couple=self.couple * factor)


@dataclass(frozen=True)
class Machine:
    """The resistance is `resistance` newtons, and `inertia_times` the slider's inertia force."""

    linkage: Linkage
    omega: float
    masses: Mapping[str, Mass]
    slider: Slide
    gravity: float = 0
    resistance: float = 0
    inertia_times: float = 0

    @property
    def slider_pin(self) -> str:
        return self.linkage.links[self.slider.block][0]

    def actions(self, motion: Motion) -> list[Action]:
        """Every load but the reactions, link by link."""
        found = []
        for link, (centre, kilograms, inertia) in self.masses.items():
            acceleration = motion.points[centre].acceleration
            found.append(Action("inertia", link, centre, -kilograms * acceleration))
            if inertia:
                found.append(
                    Action("couple", link, centre, couple=-inertia * motion.links[link].epsilon)
                )
            if self.gravity:
                found.append(Action("weight", link, centre, -1j * self.gravity * kilograms))
        link, pin = self.slider.block, motion.points[self.slider_pin]
        along = self.linkage.slides[self.slider]
        speed = dot(along, pin.velocity)
        size = self.resistance + self.inertia_times * self.masses[link].kilograms * abs(
            pin.acceleration
        )
        against = -np.sign(speed) * (abs(speed) > _AT_REST) * along
        return [*found, Action("resistance", link, self.slider_pin, size * against)]


def link_loads(actions: list[Action], motion: Motion) -> dict[str, Load]:
    loads: dict[str, Load] = {}
    for _cause, link, point, force, couple in actions:
        load = Load.at(motion.points[point].position, force, couple)
        loads[link] = loads[link] + load if link in loads else load
    return loads
