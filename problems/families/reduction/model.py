"""What linkages and trains have in common: from energies and powers to the dynamic model."""

from collections.abc import Sequence

from problems.kits.planar.notation import Name
from problems.sheet.formula import Constant, Formula, Ref, total
from problems.sheet.units import JOULE, MOMENT_OF_INERTIA, NEWTON_METRE, WATT
from problems.sheet.writer import Ask, Mistakes, SheetWriter
from problems.text import Text, _, join, symbol

TITLE = _("Reduction of masses and forces")
TASK = _(
    "Find the kinetic energy $T$, and the moment of inertia $J_{red}$ and the moment of forces "
    "$M_{red}$ reduced to link 1. A driving moment or power is positive, and a resisting one "
    "negative."
)
WRONG_SIGN = _("A load that acts against the motion has a negative power.")


def begin_energies(writer: SheetWriter) -> None:
    writer.heading(_("Reduction of masses"))
    writer.remark(
        _(
            "A link's kinetic energy is that of its mass moving with the mass centre, and that of "
            "its turning about that centre."
        )
    )


def write_energy(
    writer: SheetWriter,
    link: str,
    moving: tuple[Ref, Ref] | None,
    turning: tuple[Ref, Ref] | None,
    *,
    count: Ref | None = None,
    is_asked: bool = True,
) -> Ref:
    """From its mass and its centre's speed, and its moment of inertia and ω, where it has them."""
    parts = [part for part in (moving, turning) if part]

    def of_all(terms: Sequence[Formula]) -> Formula:
        return count * total(terms) if count else total(terms)

    halves = [inertia * speed**2 / 2 for inertia, speed in parts]
    mistakes: dict[Formula, Text] = {
        of_all([inertia * speed**2 for inertia, speed in parts]): _("The factor ½ is missing."),
        of_all([inertia * speed / 2 for inertia, speed in parts]): _("A velocity is not squared."),
    }
    if moving and turning:
        mistakes[of_all(halves[:1])] = _("The energy of turning about the mass centre is left out.")
        mistakes[of_all(halves[1:])] = _("The energy of the mass centre's motion is left out.")
    if count:
        mistakes[total(halves)] = _("This is the energy of one planet. Count them all.")
    label = _("Kinetic energy of link %(link)s", link=link)
    ask = Ask(label, 1.5, skill=_("Kinetic energy of a link")) if is_asked else None
    name = str(Name("T", link))
    return writer.computed(
        f"T_{link}", name, JOULE, of_all(halves), ask, mistakes=mistakes, label=label
    )


def write_inertia(writer: SheetWriter, energies: Sequence[Ref], omega: Ref) -> Ref:
    ask = Ask(_("Kinetic energy of the mechanism"), 1, final=True)
    energy = writer.computed("T", "T", JOULE, total(energies) if energies else Constant(0), ask)
    writer.remark(_("The link of reduction must have the kinetic energy of the whole mechanism."))
    mistakes: dict[Formula, Text] = {
        energy / omega**2: _("The factor 2 is missing."),
        2 * energy / omega: _("The angular velocity is not squared."),
    }
    ask = Ask(_("Moment of inertia reduced to link 1"), 2.5, final=True)
    return writer.computed(
        "J_red", "J_{red}", MOMENT_OF_INERTIA, 2 * energy / omega**2, ask, mistakes=mistakes
    )


def begin_powers(writer: SheetWriter) -> None:
    writer.heading(_("Reduction of forces"))
    writer.remark(
        _(
            "A force has the power of its part along the velocity. A moment's power is positive "
            "if its link turns the same way."
        )
    )


def write_power(
    writer: SheetWriter,
    key: str,
    load: Name,
    formula: Formula,
    mistakes: Mistakes | None = None,
    *,
    is_asked: bool = True,
) -> Ref:
    label = _("Power of %(load)s, with its sign", load=symbol(str(load)))
    ask = Ask(label, 2, skill=_("Power of a load")) if is_asked else None
    name = str(Name("P", load.letter + load.lower))
    known = {-formula: WRONG_SIGN, **(mistakes or {})}
    return writer.computed(key, name, WATT, formula, ask, mistakes=known, signed=True)


def write_moment(writer: SheetWriter, powers: Sequence[Ref], omega: Ref) -> Ref:
    writer.remark(_("The reduced moment must have the power of all the loads that it replaces."))
    formula: Formula = Constant(0)
    mistakes: dict[Formula, Text] = {}
    if powers:
        formula = total(powers) / omega
        mistakes[total(abs(power) for power in powers) / omega] = WRONG_SIGN
        mistakes[total(powers)] = _("This is the power. Divide it by $ω_1$.")
    ask = Ask(_("Moment of forces reduced to link 1, with its sign"), 2.5, final=True)
    return writer.computed(
        "M_red", "M_{red}", NEWTON_METRE, formula, ask, mistakes=mistakes, signed=True
    )


def conclude(writer: SheetWriter, moment: Ref) -> None:
    said = _("The dynamic model is link 1 alone, with $J_{red}$ and under $M_{red}$.")
    if writer.value(moment) > 0:
        said = join([said, _("This moment drives it.")], " ")
    elif writer.value(moment) < 0:
        said = join([said, _("This moment resists its turning.")], " ")
    writer.remark(said, figure="model")
