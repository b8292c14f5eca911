"""The sheet: the loads, the group's reactions, and the balancing force."""

from decimal import Decimal

from msgspec.structs import replace

from problems.families.force_analysis.given import Given
from problems.families.force_analysis.statics import GroupStatics
from problems.kits.kinetostatics import balance, reactions
from problems.kits.kinetostatics.book import ForceBook
from problems.kits.kinetostatics.groups import BALANCING
from problems.kits.kinetostatics.stages import LOADS
from problems.kits.planar import statement
from problems.kits.planar.loads import load_data, turning_datum, vector_datum, where_the_centres_are
from problems.kits.planar.notation import Name, index, written
from problems.kits.planar.plan import Spot
from problems.mechanics.forces import GRAVITY
from problems.mechanics.linkage import CRANK
from problems.mechanics.machine import Action
from problems.sheet.answers import with_unit
from problems.sheet.formula import Formula, Ref
from problems.sheet.model import Sheet
from problems.sheet.rounding import to_digits
from problems.sheet.units import (
    KILOGRAM,
    METRE,
    METRE_PER_SECOND_SQUARED,
    MOMENT_OF_INERTIA,
    NEWTON,
    NEWTON_METRE,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
)
from problems.sheet.writer import Ask
from problems.text import Text, _, equals, join, symbol

TITLE = _("Force analysis of an Assur group")


def solve(given: Given, points: Decimal) -> Sheet:
    study = GroupStatics(given)
    sheet = write(study).sheet(TITLE, _statement(study), _data(study), points)
    return replace(sheet, dimensions=statement.dimensions(study.drawn, study.plan))


def write(study: GroupStatics) -> ForceBook:
    book = ForceBook(study, in_detail=True)
    book.heading(LOADS.title)
    book.remark(
        _(
            "By d'Alembert's principle, each link is in equilibrium once its inertia is added: a "
            "force $Φ$ against the acceleration of its mass centre, and a couple $M_Φ$ against "
            "its angular acceleration. The crank has neither."
        )
    )
    if study.given.gravity:
        book.given("g", "g", METRE_PER_SECOND_SQUARED, GRAVITY)
    for action in study.state.actions:
        _write_load(book, study, action)
    reactions.write_group(book, 0)
    if study.given.crank:
        balance.write_crank(book)
    balance.write_lever(book)
    return book


def acceleration_name(study: GroupStatics, link: str) -> Name:
    return Name("a", index(Spot(study.centres[link])))


def _write_load(book: ForceBook, study: GroupStatics, action: Action) -> None:
    link, (key, name) = action.link, study.parts.name_of(action)
    if action.cause in ("force", "moment"):
        unit = NEWTON if action.cause == "force" else NEWTON_METRE
        book.given(key, str(name), unit, to_digits(action.size, 9))
    elif action.cause == "inertia":
        mass = book.given(
            f"m_{link}", str(Name("m", link)), KILOGRAM, study.given.bodies[link].m_kg
        )
        size, shown = abs(study.accelerations[link]), str(acceleration_name(study, link))
        acceleration = book.given(f"a_S{link}", shown, METRE_PER_SECOND_SQUARED, size)
        ask = Ask(_("Inertia force of link %(link)s", link=link), 1, skill=_("Inertia force"))
        by_weight: dict[Formula, Text] = {
            GRAVITY * mass * acceleration: _("The weight is taken for the mass.")
        }
        book.computed(key, str(name), NEWTON, mass * acceleration, ask, mistakes=by_weight)
    elif action.cause == "weight":
        ask = Ask(_("Weight of link %(link)s", link=link), 0.5, skill=_("Weight of a link"))
        book.computed(key, str(name), NEWTON, Ref(f"m_{link}") * Ref("g"), ask)
    else:
        size, shown = study.given.bodies[link].J_kg_m2, str(Name("J", f"S{link}"))
        inertia = book.given(f"J_{link}", shown, MOMENT_OF_INERTIA, size)
        size, shown = abs(study.epsilons[link]), str(Name("ε", link))
        epsilon = book.given(f"epsilon_{link}", shown, RADIAN_PER_SECOND_SQUARED, size)
        ask = Ask(_("Inertia couple of link %(link)s", link=link), 1, skill=_("Inertia couple"))
        book.computed(key, str(name), NEWTON_METRE, inertia * epsilon, ask)


def _statement(study: GroupStatics) -> Text:
    group = study.view.groups[0]
    sought = [one.force for one in group.resultants]
    sought += [force for force, _about in group.levered if not force.name.upper]
    sentences = [
        _(
            "Find the inertia loads on links %(links)s. From equations of moments and a force "
            "polygon find the reactions %(reactions)s, where $R_{ij}$ is the force of link $i$ on "
            "link $j$.",
            links=join(sorted(group.links, key=int)),
            reactions=join(symbol(str(force.name)) for force in sought),
        ),
        _(
            "By Zhukovsky's lever find the balancing force %(force)s, which acts at %(pin)s at "
            "right angles to the crank.",
            force=symbol(str(BALANCING)),
            pin=symbol(written(study.plan.pin.name)),
        ),
    ]
    if study.given.crank:
        sentences.append(
            _(
                "Find it also from the crank's equilibrium, with its moment and the reaction "
                "$R_{01}$."
            )
        )
    if study.given.gravity:
        sentences.append(
            _("Gravity acts downwards. Neglect friction and any mass that is not given.")
        )
    else:
        sentences.append(_("Neglect gravity, friction and any mass that is not given."))
    for action in study.state.actions:
        if action.cause == "force" and len(study.linkage.links_at(action.point)) > 1:
            name = symbol(str(study.parts.name_of(action)[1]))
            sentences.append(_("%(force)s acts on link %(link)s.", force=name, link=action.link))
    measure = _("Measure the arms on the scheme, which is drawn to the scale $μ_l$.")
    return join([*sentences, where_the_centres_are(), measure], " ")


def _data(study: GroupStatics) -> tuple[Text, ...]:
    data = list(statement.data(study.given))
    for one, other in statement.arms(study.plan):
        if not (one.link or other.link):
            length = abs(study.state.at(one.point) - study.state.at(other.point))
            data.append(equals(str(Name("l", index(one, other))), with_unit(length, METRE.key)))
    for link in study.plan.arms:
        if link != CRANK:
            omega = to_digits(study.state.motion.links[link].omega, 3)
            data.append(turning_datum(Name("ω", link), omega, RADIAN_PER_SECOND.key))
    for link, epsilon in study.epsilons.items():
        data.append(turning_datum(Name("ε", link), epsilon, RADIAN_PER_SECOND_SQUARED.key))
    for link, vector in study.accelerations.items():
        data.append(
            vector_datum(acceleration_name(study, link), vector, METRE_PER_SECOND_SQUARED.key)
        )
    return (*data, *load_data(study.given))
