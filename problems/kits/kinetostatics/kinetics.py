"""Loads, reactions, the balancing force and Zhukovsky's lever, as lines of the sheet."""

from collections.abc import Callable, Iterable

import numpy as np

from problems.kits.kinetostatics.book import Book
from problems.kits.kinetostatics.groups import BALANCING, NOTHING, Force, Group
from problems.kits.kinetostatics.motion import plan_segment
from problems.kits.kinetostatics.stages import BALANCE, LOADS, REACTIONS
from problems.kits.kinetostatics.study import View
from problems.kits.planar.equations import Term, vector_equation
from problems.kits.planar.figures import scale_text
from problems.kits.planar.notation import on_plan, written
from problems.kits.planar.plan import Spot
from problems.mechanics.forces import Load, equilibrium, power
from problems.mechanics.linkage import CRANK, FRAME
from problems.mechanics.machine import Action
from problems.mechanics.vectors import Real
from problems.sheet import formula as formulas
from problems.sheet.formula import Constant, Formula, Ref
from problems.sheet.model import Agreement
from problems.sheet.tolerances import DEFAULT_TOLERANCES
from problems.sheet.units import (
    FORCE_SCALE,
    KILOGRAM,
    METRE,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    NEWTON,
    NEWTON_METRE,
    NEWTON_MILLIMETRE,
)
from problems.sheet.writer import SENSES, Ask
from problems.text import Text, _, join, symbol

AGREEMENT = 0.05


def write_loads(book: Book, inertia: Callable[[str], Ref], resistance: Callable[[], Ref]) -> None:
    """`inertia` writes a link's moment of inertia, and `resistance` the force of key F_r."""
    machine = book.study.machine
    book.heading(LOADS.title, LOADS.key)
    book.remark(
        _(
            "By d'Alembert's principle, each link is in equilibrium once its inertia is added: a "
            "force $Φ$ against the acceleration of its mass centre, and a couple $M_Φ$ against "
            "its angular acceleration. The crank has neither."
        )
    )
    if machine.gravity:
        book.given("g", "g", METRE_PER_SECOND_SQUARED, machine.gravity)
    for link, mass in machine.masses.items():
        book.given(f"m_{link}", f"m_{link}", KILOGRAM, mass.kilograms)
    for action in book.study.state.actions:
        link, (key, name) = action.link, book.study.parts.name_of(action)
        if action.cause == "weight":
            label = _("Weight of link %(link)s", link=link)
            book.computed(key, str(name), NEWTON, Ref(f"m_{link}") * Ref("g"), label=label)
        elif action.cause == "inertia" and link != CRANK:
            centre = f"S{link}" if machine.masses[link].inertia else action.point
            ask = Ask(_("Inertia force of link %(link)s", link=link), 1, skill=_("Inertia force"))
            book.computed(key, str(name), NEWTON, Ref(f"m_{link}") * Ref(f"a_{centre}"), ask)
        elif action.cause == "couple":
            ask = Ask(_("Inertia couple of link %(link)s", link=link), 1, skill=_("Inertia couple"))
            book.computed(key, str(name), NEWTON_METRE, inertia(link) * Ref(f"epsilon_{link}"), ask)
    resistance()
    _write_percussion(book)


def _write_percussion(book: Book) -> None:
    book.heading(_("Centres of percussion"))
    book.remark(
        _(
            "A force and a couple make one force, shifted from the mass centre by the arm $h$ to "
            "the side where its moment has the couple's direction. Its line crosses the link at "
            "the centre of percussion $K$."
        )
    )
    for link, mass in book.study.machine.masses.items():
        if not mass.inertia:
            continue
        if book.value(Ref(f"F_i{link}")):
            label = _("Arm of the shifted inertia force of link %(link)s", link=link)
            ask = Ask(label, 0.5, skill=_("Centre of percussion"))
            book.computed(
                f"h_{link}", f"h_{link}", METRE, Ref(f"M_i{link}") / Ref(f"F_i{link}"), ask
            )
        else:
            book.remark(
                _(
                    "The mass centre of link %(link)s is at rest, so only the couple acts.",
                    link=link,
                )
            )
            continue
        if link not in book.study.percussion:
            book.remark(
                _(
                    "On link %(link)s that point is no help in drawing, so the force and the "
                    "couple stay apart.",
                    link=link,
                )
            )


def write_reactions(book: Book) -> None:
    book.heading(REACTIONS.title, REACTIONS.key)
    book.remark(
        _(
            "Each Assur group is statically determinate. Take them from the last to the first. "
            "$R_{ij}$ is the force of link $i$ on link $j$. Arms are measured on the group's "
            "scheme, and are given in metres."
        )
    )
    for number, group in enumerate(book.study.view.groups[:-1]):
        book.heading(_("Group of links %(links)s", links=join(group.links)))
        book.remark(
            _("Cut the group free, and put reactions in place of its outer pairs."),
            figure=f"group-{group.links[0]}",
        )
        for force, about in group.levered:
            if not force.name.upper:
                book.remark(
                    _(
                        "The block has no mass, so it hands the crank's reaction on to the slotted "
                        "link unchanged, and that reaction is normal to the slot."
                    )
                )
            moment = _moments(book, number, force, about)
            ends = _arm(book, force, about)
            label = (
                _(
                    "Tangential part of the reaction at %(point)s",
                    point=symbol(written(force.point)),
                )
                if force.name.upper
                else _reaction_label(force)
            )
            ask = Ask(
                label,
                2,
                final=not force.name.upper,
                skill=_("Reaction from an equation of moments"),
            )
            book.computed(force.key, str(force.name), NEWTON, moment / book.length(*ends), ask)
        _write_polygon(book, number)


def write_balance(book: Book) -> None:
    study, plan = book.study, book.study.plan
    number = len(study.view.groups) - 1
    ((force, pivot),) = study.view.groups[number].levered
    book.heading(BALANCE.title, BALANCE.key)
    book.heading(_("The crank"))
    book.remark(
        _(
            "The balancing moment keeps the crank turning steadily. The balancing force gives the "
            "same moment when it acts at the pin, perpendicular to the crank."
        ),
        figure=f"group-{CRANK}",
    )
    turning = study.state.forces.balancing_moment
    moment = book.computed(
        "M_b",
        "M_y",
        NEWTON_METRE,
        _moments(book, number, force, pivot),
        Ask(_("Balancing moment"), 3, final=True),
    )
    if book.value(moment):
        ask = Ask(_("Direction of %(omega)s", omega=symbol("M_y")), 1, final=True)
        book.direction(moment, SENSES[bool(turning > 0)].key, ask)
    if turning * study.machine.omega < -NOTHING:
        book.remark(
            _(
                "The balancing moment opposes the crank's turning: at this instant the mechanism "
                "drives the motor, which acts as a brake."
            )
        )
    ask = Ask(_("Balancing force"), 2, final=True)
    book.computed("F_b", str(BALANCING), NEWTON, moment / book.length(plan.pivot, plan.pin), ask)
    _write_polygon(book, number)
    _write_lever(book)


def _arm(book: Book, force: Force, about: str) -> tuple[Spot, Spot]:
    """The link's two points between which the force and the centre of moments are."""
    ends = book.study.plan.arms[force.link]
    assert {spot.point for spot in ends} == {force.point, about}
    return ends


def _reaction_label(force: Force) -> Text:
    return _(
        "Reaction of link %(source)s on link %(link)s", source=force.name.lower[0], link=force.link
    )


def _signed_sum(book: Book, terms: Iterable[tuple[Formula, Real]]) -> Formula:
    """Of magnitudes with the signs of these values, so arranged that it is not negative."""
    listed = list(terms)
    sign = np.copysign(1, sum(np.sign(value) * book.value(term) for term, value in listed))
    ahead = [term for term, value in listed if value * sign > 0]
    summed = formulas.total(ahead) if ahead else Constant(0)
    for term in (term for term, value in listed if value * sign < 0):
        summed = summed - term
    return summed


def _moments(book: Book, number: int, sought: Force, about: str) -> Formula:
    """What the sought force must balance, of the moments on its link about a point."""
    book.remark(
        _(
            "The moments on link %(link)s about %(point)s add up to zero.",
            link=sought.link,
            point=symbol(written(about)),
        )
    )
    terms: list[tuple[Formula, Real]] = []
    group = book.study.view.groups[number]
    for index, force in enumerate(group.applied):
        moment = force.load.about(book.study.state.at(about))
        if force.link != sought.link or abs(moment) < NOTHING:
            continue

        def arm(view: View, index: int = index, true: Real = moment) -> Real:
            drawn = view.groups[number].applied[index]
            return (
                np.sign(true)
                * drawn.load.about(view.state.at(about))
                / np.maximum(drawn.size, NOTHING)
            )

        term: Formula = Ref(force.key)
        if force.key.startswith("R") and force.name.lower not in force.key:
            term = book.computed(f"R_{force.name.lower}", str(force.name), NEWTON, term)
        if not force.is_couple:
            term *= book.distance(
                f"arm {force.key}", str(force.arm_name("h")), arm, book.study.length_scale(group)
            )
        terms.append((term, moment))
    return _signed_sum(book, terms)


def _write_polygon(book: Book, number: int) -> None:
    group = book.study.view.groups[number]
    scale, link = book.study.force_scale(group), group.links[0]
    mu = book.given(f"mu_F{link}", "μ_F", FORCE_SCALE, scale)
    book.remark(
        _(
            "The forces add up to zero. Lay the known ones off one after another, at the scale "
            "%(scale)s, and close the polygon with those that are sought.",
            scale=scale_text("μ_F", scale, FORCE_SCALE),
        ),
        figure=f"forces-{link}",
    )
    last = group.polygon[-1]
    terms = [
        Term(one.name, one.line, is_sought=one is last and not one.line) for one in group.polygon
    ]
    book.equation(*vector_equation(terms))
    for index, (force, start, end) in enumerate(group.resultants):
        ask = Ask(_reaction_label(force), 2, final=True, skill=_("Reaction from a force polygon"))
        if (start, end) == (0, 1):
            book.computed(force.key, str(force.name), NEWTON, Ref(group.polygon[0].key), ask)
            continue

        def millimetres(view: View, index: int = index) -> Real:
            return view.groups[number].resultants[index].force.size / scale

        segment = book.segment(f"polygon {force.key}", f"({force.name})", millimetres)
        ways = [_from_the_loads(book, group, force)]
        # A crank that is balanced by the moment instead has another reaction, and is as right.
        by_moment = float(abs(book.study.state.forces.on_crank.force))
        also = [(by_moment, DEFAULT_TOLERANCES.drawn * by_moment)] * (link == CRANK)
        book.computed(
            force.key, str(force.name), NEWTON, segment * mu, ask, other_ways=ways, also=also
        )


def _from_the_loads(book: Book, group: Group, reaction: Force) -> Formula:
    """A reaction is linear in its group's loads, so a student's own loads can be carried on."""
    study = book.study
    if group.links == (CRANK,):
        sides = [force for force in group.polygon[:-1] if force.size > NOTHING]
        parts = [(force.key, force.load.force / force.size) for force in sides]
    else:
        sources = [
            (force.key, force.link, force.load) for force in group.applied if force.key[0] == "R"
        ]
        sources += [
            (study.parts.name_of(action)[0], action.link, _load_of(book, action))
            for action in study.state.actions
            if action.link in group.links
        ]
        sources = [source for source in sources if book.value(Ref(source[0])) > NOTHING]
        loads = {link: Load() for link in group.links}
        for alone, (key, link, load) in zip(np.eye(len(sources)), sources, strict=True):
            each = alone / book.value(Ref(key))
            loads[link] += Load(load.force * each, load.moment * each)
        found = equilibrium(study.linkage, study.state.motion, loads).reactions
        source = reaction.name.lower[0]
        pair = (FRAME if source == study.frame else source, reaction.link)
        parts = list(zip((key for key, *_rest in sources), found[pair].force, strict=True))
    return formulas.Resultant(
        tuple((key, float(part.real), float(part.imag)) for key, part in parts)
    )


def _load_of(book: Book, action: Action) -> Load:
    return Load.at(book.study.state.at(action.point), action.force, action.couple)


def _write_lever(book: Book) -> None:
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
    terms: list[tuple[Formula, Real]] = []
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
            terms.append((Ref(force.key) * (image / book.length(*ends)), working))
        else:
            name = str(force.arm_name("H"))
            terms.append((Ref(force.key) * book.segment(f"lever {force.key}", name, arm), working))
    moment = book.computed(
        "lever moment",
        "M_p",
        NEWTON_MILLIMETRE,
        _signed_sum(book, terms),
        label=_("Moment of the loads about the pole"),
    )
    pin_mm = round(float(abs(study.state.velocities[study.plan.pin])) / scale, 10)
    book.computed(
        "F_b_lever",
        str(BALANCING._replace(upper="*")),
        NEWTON,
        moment / book.given("lever pin", f"(p{on_plan(study.plan.pin)})", MILLIMETRE, pin_mm),
        Ask(_("Balancing force by Zhukovsky's lever"), 4, final=True),
        agreement=Agreement("F_b", AGREEMENT),
    )
    book.remark(
        _(
            "Exact construction gives the same force both ways. Drawn by hand, the two may differ "
            "by no more than %(limit)s.",
            limit=join([100 * AGREEMENT, "%"], ""),
        )
    )
