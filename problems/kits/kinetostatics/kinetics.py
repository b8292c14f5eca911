"""A machine's loads, reactions and balancing force, as the stages of its sheet."""

from collections.abc import Callable

from problems.kits.kinetostatics import balance, reactions
from problems.kits.kinetostatics.book import Book
from problems.kits.kinetostatics.stages import BALANCE, LOADS, REACTIONS
from problems.mechanics.linkage import CRANK
from problems.sheet.formula import Ref
from problems.sheet.units import (
    KILOGRAM,
    METRE,
    METRE_PER_SECOND_SQUARED,
    NEWTON,
    NEWTON_METRE,
)
from problems.sheet.writer import Ask
from problems.text import _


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
    for number in range(len(book.study.view.groups) - 1):
        reactions.write_group(book, number)


def write_balance(book: Book) -> None:
    book.heading(BALANCE.title, BALANCE.key)
    balance.write_crank(book)
    balance.write_lever(book)
