"""What all the parts share: steps as springs, springs in series, and the stiffness condition."""

from collections.abc import Sequence
from typing import NamedTuple

from problems.families.stiffness.given import Step
from problems.kits.conditions import write_condition
from problems.kits.round_sections import AREA, POLAR_MOMENT, SectionProperty, write_section
from problems.sheet.formula import PI, Formula, Ref, root, total
from problems.sheet.units import (
    DEGREE,
    MILLIMETRE,
    NEWTON_METRE_PER_RADIAN,
    NEWTON_PER_MILLIMETRE,
    Unit,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join

AS_SPRINGS = _("We replace each elastic element with a spring.")
NO_SIZE_IS_ENOUGH = _("No diameter is enough: the other elements alone give more than is allowed.")


class Loading(NamedTuple):
    """Along the axis or across it, or else in torsion."""

    is_torsion: bool
    stiffness_unit: Unit

    def displacement(self, stiffness: Formula) -> Formula:
        """In millimetres or degrees."""
        if self.is_torsion:
            return 180 * Ref("T") / (PI * stiffness)
        return Ref("F") / stiffness


LINEAR = Loading(False, NEWTON_PER_MILLIMETRE)
TORSION = Loading(True, NEWTON_METRE_PER_RADIAN)


def write_sizes(writer: DataWriter, steps: Sequence[Step]) -> None:
    for number, step in enumerate(steps, 1):
        writer.datum(f"l_{number}", f"l_{number}", MILLIMETRE, step.l_mm)
        writer.datum(f"d_{number}", f"d_{number}", MILLIMETRE, step.d_mm)
        if step.bore_mm:
            writer.datum(f"bore_{number}", f"d_{{0{number}}}", MILLIMETRE, step.bore_mm)


def write_step_section(
    writer: DataWriter, number: int, kind: SectionProperty, letter: str, subscript: str = ""
) -> Ref:
    return write_section(
        writer,
        f"{letter}_{number}",
        f"{letter}_{{{subscript}{number}}}",
        kind,
        Ref(f"d_{number}"),
        Ref(f"bore_{number}") if f"bore_{number}" in writer else None,
        join([kind.label, f"({number})"], " "),
    )


def write_step_stiffnesses(writer: DataWriter, count: int, loading: Loading) -> list[Ref]:
    if loading.is_torsion:
        remark = _(
            "In torsion each length is a spring of stiffness $G·I_p/l$. With megapascals and "
            "millimetres this comes out in N·mm/rad."
        )
    else:
        remark = _("By Hooke's law each step is a spring of stiffness $E·A/l$.")
    writer.remark(remark)
    stiffnesses = []
    for number in range(1, count + 1):
        length = Ref(f"l_{number}")
        if loading.is_torsion:
            polar = write_step_section(writer, number, POLAR_MOMENT, "I", "p")
            formula = Ref("G") * polar / (1000 * length)
        else:
            formula = Ref("E") * write_step_section(writer, number, AREA, "A") / length
        key = f"c_{number}"
        label = _("Stiffness of length %(number)s", number=number)
        mistakes: dict[Formula, Text] = {formula * length: _("The length was left out.")}
        stiffnesses.append(
            writer.find(key, key, loading.stiffness_unit, formula, label, mistakes=mistakes)
        )
    return stiffnesses


def write_series(
    writer: DataWriter, key: str, name: str, springs: Sequence[Ref], loading: Loading, label: Text
) -> Ref:
    formula: Formula = springs[0]
    if len(springs) > 1:
        formula = 1 / total(1 / spring for spring in springs)
    return writer.find(
        key,
        name,
        loading.stiffness_unit,
        formula,
        label,
        1.5 if key == "c" else 1,
        mistakes={total(springs): _("In series it is the compliances $1/c$ that add up.")},
    )


def write_displacement(writer: DataWriter, loading: Loading) -> Ref:
    writer.remark(_("Stiffness is the load divided by the displacement that it causes."))
    formula = loading.displacement(Ref("c"))
    if loading.is_torsion:
        return writer.find("phi", "φ", DEGREE, formula, _("Angle of twist"), 1.2)
    return writer.find("delta", "δ", MILLIMETRE, formula, _("Displacement under the force"), 1.2)


def write_check_and_size(
    writer: DataWriter,
    displacement: Ref,
    power: int,
    *,
    rest: Formula | None = None,
    name: str = "d_{1min}",
) -> Text | None:
    """The part's own displacement falls with this `power` of its diameters, and the `rest` stays.

    Returns a warning if no size would do.
    """
    allowed = Ref("allowed")
    writer.heading(_("The stiffness condition"))
    writer.remark(_("A part is stiff enough if its displacement does not exceed the allowed one."))
    is_stiff = write_condition(writer, "stiff", _("Is it stiff enough?"), displacement, allowed)
    if rest and writer.value(rest) >= writer.value(allowed):
        writer.remark(NO_SIZE_IS_ENOUGH)
        return NO_SIZE_IS_ENOUGH
    writer.remark(
        _(
            "The part's own displacement is inversely proportional to $d^n$, where "
            "$n$ = %(power)s.",
            power=power,
        )
    )
    diameter, excess = Ref("d_1"), displacement / allowed
    mistakes: dict[Formula, Text] = {}
    if rest:
        writer.remark(_("The displacement of the other elements does not depend on the diameter."))
        mistakes[diameter * root(excess, power)] = _(
            "Only the part's own displacement changes with its diameter."
        )
        excess = (displacement - rest) / (allowed - rest)
    wrong_power = _("The displacement depends on another power of the diameter.")
    mistakes |= {diameter * excess ** (1 / other): wrong_power for other in (1, 2, 3, 4)}
    mistakes[diameter / root(excess, power)] = _("The ratio of the displacements is upside down.")
    label = _("Least diameter that is stiff enough")
    size = diameter * root(excess, power)
    writer.find("d_min", name, MILLIMETRE, size, label, 1.5, mistakes=mistakes)
    if is_stiff:
        writer.remark(_("The part has stiffness to spare, and could be this thin."))
    else:
        writer.remark(
            _(
                "The part must be made thicker. A stronger steel would not help: "
                "its modulus is the same."
            )
        )
    return None
