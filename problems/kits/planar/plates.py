"""Figures that every problem on a scaled scheme has."""

from problems.drawing.scene import Scene
from problems.kits.parts import Plate
from problems.kits.planar.figures import scale_text, velocity_plan
from problems.kits.planar.given import Given
from problems.kits.planar.plan import (
    CRANK_PIN_MM,
    Plan,
)
from problems.kits.planar.scheme import LARGEST_MM, Scheme
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import CRANK, Linkage
from problems.sheet.units import VELOCITY_SCALE
from problems.text import _, join


def crank_scheme(given: Given, linkage: Linkage, plan: Plan) -> Scheme:
    """The scheme at true scale, with the way that the crank turns."""
    scheme = Scheme(linkage, Scene(required=given.real, largest=LARGEST_MM))
    scheme.show_turning(CRANK, (plan.pivot.point, plan.pin.point), given.omega_1)
    return scheme


def velocity_plate(given: Given, linkage: Linkage, plan: Plan, motion: Motion) -> Plate:
    crank_pin = abs(motion.points[plan.pin.point].velocity) * given.mu_l
    return Plate(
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
