"""The data of a linkage, and its dimensions for a screen, where no ruler works."""

import cmath
import math

from problems.kits.planar.given import Given
from problems.kits.planar.notation import guide_names, written
from problems.kits.planar.plan import Carried, Plan, Similar, Spot
from problems.kits.planar.wording import coincident
from problems.mechanics.linkage import Linkage
from problems.sheet.answers import with_unit
from problems.sheet.model import Table
from problems.sheet.units import LENGTH_SCALE, RADIAN_PER_SECOND
from problems.sheet.writer import SENSES
from problems.text import Text, _, equals, join, symbol


def how_to_measure(given: Given, plan: Plan) -> list[Text]:
    """Sentences on where the lengths come from, and on the points that the scheme does not name."""
    sentences = []
    if not given.real:
        sentences.append(_("Measure the links on the scheme, which is drawn to the scale $μ_l$."))
    elif any(end.link for arm in arms(plan) for end in arm):
        sentences.append(_("Measure on the scheme any length that is not given."))
    return [*sentences, *(coincident(spot) for spot in plan.spots if spot.link)]


def data(given: Given) -> tuple[Text, ...]:
    speed = with_unit(abs(given.omega_1), RADIAN_PER_SECOND.key, 6)
    return (
        join([equals("ω_1", speed), SENSES[given.omega_1 > 0].label]),
        equals("μ_l", with_unit(given.mu_l, LENGTH_SCALE.key, 6)),
    )


def arms(plan: Plan) -> list[tuple[Spot, Spot]]:
    """Segments of the links that, with the guides, fix the whole scheme."""
    found = list(plan.arms.values())
    for move in plan.moves:
        if isinstance(move, Similar):
            found.append((move.known[0], move.spot))
        elif isinstance(move, Carried):
            found.append((move.known, move.spot))
        elif move.group:
            legs = ((leg.base, move.spot) for leg in move.legs)
            found += [arm for arm in legs if arm not in found]
    return [(one, other) for one, other in found if one.point != other.point]


def dimensions(linkage: Linkage, plan: Plan) -> Table:
    def angle(vector: complex, turn: int) -> Text:
        return join([float(round(math.degrees(cmath.phase(vector)), 1) % turn), "°"], "")

    rows = []
    for one, other in arms(plan):
        arm = complex(linkage.points[other.point] - linkage.points[one.point])
        name = symbol(written(one.point) + written(other.point))
        rows.append((name, join([round(abs(arm), 1)]), angle(arm, 360)))
    for slide, name_of_guide in guide_names(linkage).items():
        if "–" in name_of_guide:
            rows.append((symbol(name_of_guide), join(["—"]), angle(linkage.slides[slide], 180)))
    return Table(
        _(
            "Lengths are as drawn. Angles run counter-clockwise from the horizontal, "
            "to the direction from the first letter to the second."
        ),
        (_("Segment"), _("Length, mm"), _("Angle")),
        tuple(rows),
    )
