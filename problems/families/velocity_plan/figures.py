"""The scheme, and for the solution the plan and the scheme with its turning arrows."""

from collections.abc import Iterator

from problems.drawing.scene import Scene
from problems.families.family import Plate
from problems.families.velocity_plan.given import Given, drawn_linkage
from problems.kits.planar.figures import describe, scale_text, velocity_plan
from problems.kits.planar.plan import (
    CRANK_PIN_MM,
    construct,
)
from problems.kits.planar.scheme import LARGEST_MM, Scheme
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import CRANK
from problems.sheet.units import LENGTH_SCALE, VELOCITY_SCALE
from problems.text import _, join


def draw(given: Given) -> Iterator[Plate]:
    linkage = drawn_linkage(given)
    plan, motion = construct(linkage), move(linkage, given.omega_1)
    arms = {
        link: (ends[0].point, ends[1].point)
        for link, ends in plan.arms.items()
        if abs(motion.links[link].omega) > 1e-9
    }
    scheme = Scheme(linkage, Scene(required=given.real, largest=LARGEST_MM))
    scheme.show_turning(CRANK, arms.pop(CRANK), given.omega_1)
    yield Plate("scheme", scheme.scene.finish(), _("Kinematic scheme"), describe(linkage))

    crank_pin = abs(motion.points[plan.pin.point].velocity) * given.mu_l
    yield Plate(
        "plan",
        velocity_plan(Scene(required=given.real), linkage, plan, plan.places(motion)).finish(),
        join([_("Velocity plan"), scale_text("μ_v", crank_pin / CRANK_PIN_MM, VELOCITY_SCALE)]),
        _(
            "The velocity plan. Absolute velocities start at the pole p, "
            "and that of the crank pin is %(length)s mm long.",
            length=CRANK_PIN_MM,
        ),
        solution=True,
    )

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
