"""The scheme, and for the solution the plan and the scheme with its turning arrows."""

from collections.abc import Iterator

from problems.families.family import Plate
from problems.families.velocity_plan.given import Given, drawn_linkage
from problems.kits.planar.figures import describe, scale_text
from problems.kits.planar.plan import (
    construct,
)
from problems.kits.planar.plates import crank_scheme, velocity_plate
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import CRANK
from problems.sheet.units import LENGTH_SCALE
from problems.text import _, join


def draw(given: Given) -> Iterator[Plate]:
    linkage = drawn_linkage(given)
    plan, motion = construct(linkage), move(linkage, given.omega_1)
    arms = {
        link: (ends[0].point, ends[1].point)
        for link, ends in plan.arms.items()
        if link != CRANK and abs(motion.links[link].omega) > 1e-9
    }
    scheme = crank_scheme(given, linkage, plan)
    yield Plate("scheme", scheme.scene.finish(), _("Kinematic scheme"), describe(linkage))

    yield velocity_plate(given, linkage, plan, motion)

    for link, ends in arms.items():
        scheme.show_turning(link, ends, motion.links[link].omega)
    yield Plate(
        "turning",
        scheme.scene.finish(),
        join(
            [_("Directions of the angular velocities"), scale_text("μ_l", given.mu_l, LENGTH_SCALE)]
        ),
        _("The scheme, with an arc on each link that shows which way it turns."),
        solution=True,
    )
