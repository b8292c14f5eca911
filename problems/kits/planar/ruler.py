"""A solution's readings from the scheme and the plan, and a careful drafter's errors."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from problems.kits.planar.plan import Plan, Spot
from problems.mechanics.kinematics import Motion, try_move
from problems.mechanics.linkage import Linkage
from problems.mechanics.vectors import Real, Vector

POINT_ERROR_MM = 0.25
GUIDE_ERROR_DEG = 0.25


@dataclass
class Ruler:
    """Remembers, by the key of each reading, between which two points it was taken."""

    linkage: Linkage
    plan: Plan
    on_scheme: dict[str, tuple[Spot, Spot]] = field(default_factory=dict)
    on_plan: dict[str, tuple[Spot, Spot]] = field(default_factory=dict)
    # Any other readings, such as those from an acceleration plan: all of them, from the drafts.
    others: list[Callable[[Linkage, Motion], dict[str, Real]]] = field(default_factory=list)

    def drafts(self, count: int, rng: np.random.Generator) -> dict[str, Real]:
        """The same readings, in whole millimetres, from `count` slightly inexact drawings."""
        draft = redrawn(self.linkage, (count,), rng)
        motion = try_move(draft, 1.0)
        places = self.plan.places(motion)
        readings = {key: span(draft, *ends) for key, ends in self.on_scheme.items()}
        readings |= {key: segment(places, *ends) for key, ends in self.on_plan.items()}
        for read in self.others:
            readings |= read(draft, motion)
        return {key: np.rint(reading) for key, reading in readings.items()}


def redrawn(linkage: Linkage, shape: tuple[int, ...], rng: np.random.Generator) -> Linkage:
    """An array of copies, each with every point and guide slightly off."""

    def error(limit: float) -> Real:
        return rng.uniform(-limit, limit, shape)

    return Linkage(
        {
            name: place + error(POINT_ERROR_MM) + 1j * error(POINT_ERROR_MM)
            for name, place in linkage.points.items()
        },
        linkage.links,
        {
            slide: direction * np.exp(1j * np.radians(error(GUIDE_ERROR_DEG)))
            for slide, direction in linkage.slides.items()
        },
    )


def span(linkage: Linkage, one: Spot, other: Spot) -> Real:
    return abs(linkage.points[one.point] - linkage.points[other.point])


def segment(places: dict[Spot, Vector], one: Spot, other: Spot) -> Real:
    """Fixed points have no entry in `places`: they are all at the pole."""
    return abs(places.get(one, 0j) - places.get(other, 0j))
