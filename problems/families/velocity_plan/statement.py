"""The wording of a velocity-plan problem."""

from problems.families.velocity_plan.given import Given
from problems.kits.planar.plan import Plan
from problems.kits.planar.statement import how_to_measure
from problems.text import Text, _, join, symbol


def statement(given: Given, plan: Plan, speeds: list[str], links: list[str]) -> Text:
    sentences = [
        _(
            "Draw the velocity plan of the mechanism in the position shown, and find "
            "%(velocities)s.",
            velocities=join(symbol(f"v_{{{name}}}") for name in speeds),
        )
    ]
    if links:
        omegas = join(symbol(f"ω_{{{link}}}") for link in links)
        sentences.append(_("Find the magnitude and direction of %(omegas)s.", omegas=omegas))
    return join([*sentences, *how_to_measure(given, plan)], " ")
