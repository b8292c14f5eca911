"""One group's reactions, from its moments and its force polygon, as lines of the sheet."""

from collections.abc import Iterable

import numpy as np

from problems.kits.kinetostatics.book import ForceBook
from problems.kits.kinetostatics.groups import NOTHING, Force, Group
from problems.kits.kinetostatics.study import View
from problems.kits.planar.equations import Term, vector_equation
from problems.kits.planar.figures import scale_text
from problems.kits.planar.notation import written
from problems.kits.planar.plan import Spot
from problems.mechanics.forces import Load, equilibrium
from problems.mechanics.linkage import CRANK, FRAME
from problems.mechanics.machine import Action
from problems.mechanics.vectors import Real, cross, unit
from problems.sheet import formula as formulas
from problems.sheet.formula import Constant, Formula, Ref, root
from problems.sheet.tolerances import DEFAULT_TOLERANCES
from problems.sheet.units import (
    FORCE_SCALE,
    NEWTON,
)
from problems.sheet.writer import Ask
from problems.text import Text, _, join, symbol

_NOT_SCALED = _("This is the side of the polygon. Multiply it by the scale $μ_F$.")


def write_group(book: ForceBook, number: int) -> None:
    group = book.study.view.groups[number]
    book.heading(_("Group of links %(links)s", links=join(group.links)))
    book.remark(
        _("Cut the group free, and put reactions in place of its outer pairs."),
        figure=f"group-{group.links[0]}",
    )
    for force, about in group.levered:
        if not force.name.upper:
            book.remark(_about_the_block(book, force))
        moment, wrong = moments(book, number, force, about)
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
        length = book.length(*ends)
        mistakes: dict[Formula, Text] = {formula / length: hint for formula, hint in wrong.items()}
        book.computed(force.key, str(force.name), NEWTON, moment / length, ask, mistakes=mistakes)
    write_polygon(book, number)


def _about_the_block(book: ForceBook, slot: Force) -> Text:
    if slot.point in book.study.linkage.links[FRAME]:
        return _(
            "The block has no mass, so it hands the frame's reaction on to the rod unchanged, and "
            "that reaction is normal to the rod."
        )
    return _(
        "The block has no mass, so it hands the crank's reaction on to the slotted "
        "link unchanged, and that reaction is normal to the slot."
    )


def _arm(book: ForceBook, force: Force, about: str) -> tuple[Spot, Spot]:
    """The link's two points between which the force and the centre of moments are."""
    ends = book.study.plan.arms[force.link]
    assert {spot.point for spot in ends} == {force.point, about}
    return ends


def _reaction_label(force: Force) -> Text:
    return _(
        "Reaction of link %(source)s on link %(link)s", source=force.name.lower[0], link=force.link
    )


def signed_sum(book: ForceBook, terms: Iterable[tuple[Formula, Real]]) -> Formula:
    """Of magnitudes with the signs of these values, so arranged that it is not negative."""
    listed = list(terms)
    sign = np.copysign(1, sum(np.sign(value) * book.value(term) for term, value in listed))
    ahead = [term for term, value in listed if value * sign > 0]
    summed = formulas.total(ahead) if ahead else Constant(0)
    for term in (term for term, value in listed if value * sign < 0):
        summed = summed - term
    return summed


def moments(
    book: ForceBook, number: int, sought: Force, about: str
) -> tuple[Formula, dict[Formula, Text]]:
    """What the sought force must balance, of the moments on its link, and the usual mistakes."""
    book.remark(
        _(
            "The moments on link %(link)s about %(point)s add up to zero.",
            link=sought.link,
            point=symbol(written(about)),
        )
    )
    terms: list[tuple[Force, Formula, Real]] = []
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
        terms.append((force, term, moment))
    return sum_of_loads(book, terms)


def sum_of_loads(
    book: ForceBook, terms: list[tuple[Force, Formula, Real]]
) -> tuple[Formula, dict[Formula, Text]]:
    """Each load's term has the sign of its value. With the sum come its usual mistakes."""

    def summed(prefix: str | tuple[str, ...] = (), factor: int = 1) -> Formula:
        """With the loads whose keys begin so left out, or reversed."""
        signed = [
            (term, value * factor if force.key.startswith(prefix) else value)
            for force, term, value in terms
        ]
        return signed_sum(book, signed)

    if not book.in_detail:
        return summed(), {}
    return summed(), {
        summed("M_i", 0): _("An inertia couple is left out."),
        summed("M_i", -1): _("An inertia couple is taken the wrong way round."),
        summed(("F_i", "M_i"), -1): _("Inertia loads act against the accelerations."),
        summed("G_", 0): _("The weights are left out."),
    }


def write_polygon(book: ForceBook, number: int) -> None:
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
    if book.in_detail:
        _write_normal_parts(book, number, mu)
    for index, (force, start, end) in enumerate(group.resultants):
        ask = Ask(_reaction_label(force), 2, final=True, skill=_("Reaction from a force polygon"))
        if (start, end) == (0, 1):
            book.computed(force.key, str(force.name), NEWTON, Ref(group.polygon[0].key), ask)
            continue

        def millimetres(view: View, index: int = index) -> Real:
            return view.groups[number].resultants[index].force.size / scale

        segment = book.segment(f"polygon {force.key}", f"({force.name})", millimetres)
        ways = [_from_the_loads(book, group, force)]
        mistakes: dict[Formula, Text] = {}
        if book.in_detail:
            ways += _from_the_sides(group, start, end)
            mistakes[segment] = _NOT_SCALED
        if f"{force.key}_n" in book:
            along, across = Ref(f"{force.key}_n"), Ref(f"{force.key}_t")
            ways.append(root(along**2 + across**2))
            mistakes[along + across] = _("The two parts are at right angles, and add as vectors.")
        # A crank that is balanced by the moment instead has another reaction, and is as right.
        by_moment = float(abs(book.study.state.forces.on_crank.force))
        also = [(by_moment, DEFAULT_TOLERANCES.drawn * by_moment)] * (link == CRANK)
        book.computed(
            force.key,
            str(force.name),
            NEWTON,
            segment * mu,
            ask,
            mistakes=mistakes,
            other_ways=ways,
            also=also,
        )


def _write_normal_parts(book: ForceBook, number: int, scale: Ref) -> None:
    group = book.study.view.groups[number]
    for index, force in enumerate(group.polygon):
        if force.name.upper != "n":
            continue

        def millimetres(view: View, index: int = index) -> Real:
            return view.groups[number].polygon[index].size / book.study.force_scale(group)

        segment = book.segment(f"polygon {force.key}", f"({force.name})", millimetres)
        label = _("Normal part of the reaction at %(point)s", point=symbol(written(force.point)))
        ask = Ask(label, 2, skill=_("Reaction from a force polygon"))
        ways = _from_the_sides(group, index, index + 1)
        book.computed(
            force.key,
            str(force.name),
            NEWTON,
            segment * scale,
            ask,
            mistakes={segment: _NOT_SCALED},
            other_ways=ways,
        )


def _from_the_sides(group: Group, start: int, end: int) -> list[Formula]:
    """The length between two corners of a polygon that is built from the student's own sides."""
    sought = [force for force in group.polygon if force.line] or group.polygon[-1:]
    if any(force.size < NOTHING for force in sought):
        return []
    terms = []
    for known in group.polygon[: -len(sought)]:
        if known.size < NOTHING:
            continue
        way = unit(known.load.force)
        sides = [way if force is known else 0j for force in group.polygon[: -len(sought)]]
        if len(sought) == 1:
            sides.append(-way)
        else:
            one, other = (force.load.force for force in sought)
            first = one * cross(other, way) / cross(one, other)
            sides += [first, -way - first]
        corners = np.cumsum([0j, *sides])
        part = complex(corners[end] - corners[start])
        terms.append((known.key, part.real, part.imag))
    return [formulas.Resultant(tuple(terms))]


def _from_the_loads(book: ForceBook, group: Group, reaction: Force) -> Formula:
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


def _load_of(book: ForceBook, action: Action) -> Load:
    return Load.at(book.study.state.at(action.point), action.force, action.couple)
