"""The balancing force, from the crank's equilibrium and by Zhukovsky's lever."""

import numpy as np

from problems.kits.kinetostatics.book import ForceBook
from problems.kits.kinetostatics.groups import BALANCING, NOTHING, Force
from problems.kits.kinetostatics.motion import plan_segment
from problems.kits.kinetostatics.reactions import moments, sum_of_loads, write_polygon
from problems.kits.kinetostatics.study import View
from problems.kits.planar.notation import on_plan
from problems.mechanics.forces import power
from problems.mechanics.linkage import CRANK
from problems.mechanics.vectors import Real
from problems.sheet.formula import Formula, Ref
from problems.sheet.model import Agreement
from problems.sheet.units import (
    MILLIMETRE,
    NEWTON,
    NEWTON_METRE,
    NEWTON_MILLIMETRE,
)
from problems.sheet.writer import SENSES, Ask
from problems.text import _, join, symbol

AGREEMENT = 0.05


def write_crank(book: ForceBook) -> None:
    study, plan = book.study, book.study.plan
    number = len(study.view.groups) - 1
    ((force, pivot),) = study.view.groups[number].levered
    book.heading(_("The crank"))
    book.remark(
        _(
            "The balancing moment keeps the crank turning steadily. The balancing force gives the "
            "same moment when it acts at the pin, perpendicular to the crank."
        ),
        figure=f"group-{CRANK}",
    )
    turning = study.state.forces.balancing_moment
    on_the_crank, _mistakes = moments(book, number, force, pivot)
    moment = book.computed(
        "M_b",
        "M_y",
        NEWTON_METRE,
        on_the_crank,
        Ask(_("Balancing moment"), 3, final=True),
    )
    if book.value(moment):
        ask = Ask(_("Direction of %(omega)s", omega=symbol("M_y")), 1, final=True)
        book.direction(moment, SENSES[bool(turning > 0)].key, ask)
    if turning * study.omega < -NOTHING:
        book.remark(
            _(
                "The balancing moment opposes the crank's turning: at this instant the mechanism "
                "drives the motor, which acts as a brake."
            )
        )
    ask = Ask(_("Balancing force"), 2, final=True)
    book.computed("F_b", str(BALANCING), NEWTON, moment / book.length(plan.pivot, plan.pin), ask)
    write_polygon(book, number)


def write_lever(book: ForceBook) -> None:
    study, scale = book.study, book.study.scales.velocity
    book.heading(_("Zhukovsky's lever"))
    book.remark(
        _(
            "Turn the velocity plan by 90° against the crank, and carry every load to its point on "
            "the plan. As a rigid lever about the pole, the plan is in equilibrium. The arms $H$ "
            "are in millimetres, and a couple is multiplied by the ratio of its link's "
            "image to its true length. That couple, $M^*$, is reversed if its link turns against "
            "the crank."
        ),
        figure="lever",
    )
    terms: list[tuple[Force, Formula, Real]] = []
    for index, force in enumerate(study.view.loads):
        working = power(study.state.motion.links[force.link], force.load)
        if abs(working) < NOTHING:
            continue

        def arm(view: View, index: int = index, true: Real = working) -> Real:
            drawn = view.loads[index]
            work = power(view.state.motion.links[drawn.link], drawn.load)
            return np.sign(true) * work / np.maximum(drawn.size, NOTHING) / scale

        if force.is_couple:
            ends = study.plan.arms[force.link]
            image = plan_segment(book, "v", *ends)
            terms.append((force, Ref(force.key) * (image / book.length(*ends)), working))
        else:
            name = str(force.arm_name("H"))
            terms.append(
                (force, Ref(force.key) * book.segment(f"lever {force.key}", name, arm), working)
            )
    summed, wrong = sum_of_loads(book, terms)
    moment = book.computed(
        "lever moment",
        "M_p",
        NEWTON_MILLIMETRE,
        summed,
        label=_("Moment of the loads about the pole"),
    )
    pin_mm = round(float(abs(study.state.velocities[study.plan.pin])) / scale, 10)
    pin = book.given("lever pin", f"(p{on_plan(study.plan.pin)})", MILLIMETRE, pin_mm)
    has_crank = "F_b" in book
    book.computed(
        "F_b_lever",
        str(BALANCING._replace(upper="*")),
        NEWTON,
        moment / pin,
        Ask(_("Balancing force by Zhukovsky's lever"), 4, final=True),
        mistakes={formula / pin: hint for formula, hint in wrong.items()},
        agreement=Agreement("F_b", AGREEMENT) if has_crank else None,
    )
    if not has_crank:
        return
    book.remark(
        _(
            "Exact construction gives the same force both ways. Drawn by hand, the two may differ "
            "by no more than %(limit)s.",
            limit=join([100 * AGREEMENT, "%"], ""),
        )
    )
