"""The scheme, and for the solution both plans and the scheme with each link's ω and ε."""

from collections.abc import Iterator

from problems.drawing.scene import Scene
from problems.drawing.shapes import Lettering
from problems.families.acceleration_plan import drafts
from problems.families.family import Plate
from problems.kits.planar.figures import acceleration_plan, describe, scale_text
from problems.kits.planar.given import Given, drawn_linkage
from problems.kits.planar.plan import construct
from problems.kits.planar.plates import crank_scheme, velocity_plate
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import CRANK
from problems.sheet.units import ACCELERATION_SCALE, LENGTH_SCALE
from problems.text import _, join


def draw(given: Given) -> Iterator[Plate]:
    linkage = drawn_linkage(given)
    plan, motion = construct(linkage), move(linkage, given.omega_1)
    scheme = crank_scheme(given, linkage, plan)
    yield Plate("scheme", scheme.scene.finish(), _("Kinematic scheme"), describe(linkage))
    yield velocity_plate(given, linkage, plan, motion)

    pin_mm = drafts.pin_length(motion, plan)
    scale = abs(plan.pin.motion_in(motion).acceleration) * given.mu_l / pin_mm
    drawn = drafts.on_paper(motion, plan, pin_mm)
    yield Plate(
        "accelerations",
        acceleration_plan(Scene(required=given.real), linkage, plan, drawn).finish(),
        join([_("Acceleration plan"), scale_text("μ_a", scale, ACCELERATION_SCALE)]),
        _("Vectors from the pole to each point's image, and the lines that find them."),
        solution=True,
    )

    for link, (base, spot) in plan.arms.items():
        body = motion.links[link]
        for letter, value in (("ω", body.omega), ("ε", body.epsilon)):
            if link != CRANK and abs(value) > 1e-9:
                scheme.show_turning(link, (base.point, spot.point), value, Lettering(letter, link))
    yield Plate(
        "turning",
        scheme.scene.finish(),
        join([_("Directions of $ω$ and $ε$"), scale_text("μ_l", given.mu_l, LENGTH_SCALE)]),
        _("The scheme, with arcs that show each link's angular velocity and acceleration."),
        solution=True,
    )
