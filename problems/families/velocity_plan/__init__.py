"""Velocities of a planar linkage, found by drawing its velocity plan."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from problems.families import syllabus
from problems.families.family import ON_THE_BOARD, Family, Settings
from problems.families.velocity_plan import own, sampling
from problems.families.velocity_plan.figures import draw
from problems.families.velocity_plan.given import Given
from problems.families.velocity_plan.solution import TITLE, solve
from problems.text import _


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    if settings.own:
        return own.sample(rng, settings.one_of(settings.own, rng, shuffle="mechanism"))
    return sampling.sample(rng, settings)


FAMILY = Family(
    "velocity-plan",
    3,
    TITLE,
    Decimal(30),
    Given,
    sample,
    solve,
    draw,
    (ON_THE_BOARD,),
    takes_own=True,
    summary=_(
        "Draw the velocity plan of a linkage, and find the velocities of its points and links."
    ),
    topic=syllabus.VELOCITY_PLANS,
)
