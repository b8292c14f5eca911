"""From the loads to the cycle of one kind of stress, and the part's endurance limit."""

from typing import NamedTuple

from problems.families.fatigue.given import Bending, Given, Range, Resistance
from problems.kits.round_sections import AREA, AXIAL_MODULUS, POLAR_MODULUS, write_section
from problems.sheet.formula import Formula, Ref
from problems.sheet.rounding import rounding_error
from problems.sheet.units import MEGAPASCAL, MILLIMETRE, NEWTON, NEWTON_METRE, NUMBER
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join, symbol


class Stress(NamedTuple):
    """Normal stress or shear stress, with the keys and symbols of its steps."""

    key: str
    letter: str
    loads: Range
    resistance: Resistance

    def ref(self, part: str) -> Ref:
        return Ref(f"{self.key}_{part}")

    @property
    def is_symmetric(self) -> bool:
        return sum(self.loads) == 0

    @property
    def mean_counts(self) -> bool:
        """The benefit of a compressive mean stress is not relied on."""
        return sum(self.loads) > 0 and self.resistance.psi > 0

    @property
    def equivalent(self) -> Formula:
        """The amplitude of the reversed cycle that is as dangerous to the part."""
        if not self.mean_counts:
            return self.ref("a")
        return self.ref("a") + self.ref("psi") * self.ref("m") / self.ref("K_D")


def stresses_of(given: Given) -> list[Stress]:
    kinds = (
        ("sigma", "σ", given.normal_loads, given.normal),
        ("tau", "τ", given.torque_Nm, given.shear),
    )
    return [
        Stress(key, letter, loads, resistance)
        for key, letter, loads, resistance in kinds
        if loads and resistance
    ]


def write_data(writer: DataWriter, given: Given) -> None:
    writer.datum("d", "d", MILLIMETRE, given.d_mm)
    if given.bore_mm:
        writer.datum("bore", "d_0", MILLIMETRE, given.bore_mm)
    forces = given.axial_N
    if bending := given.bending:
        writer.datum("x", "x", MILLIMETRE, bending.x_mm)
        for name, length in zip("ab", bending.span_mm or (), strict=False):
            writer.datum(name, name, MILLIMETRE, length)
        if bending.F_min_N is None:
            writer.datum("F_max", "F", NEWTON, bending.F_N)
        else:
            forces = bending.F_min_N, bending.F_N
    for letter, unit, loads in (("F", NEWTON, forces), ("T", NEWTON_METRE, given.torque_Nm)):
        for extreme, load in zip(("min", "max"), loads or (), strict=False):
            writer.datum(f"{letter}_{extreme}", f"{letter}_{{{extreme}}}", unit, load)
    for key, letter, _loads, resistance in stresses_of(given):
        writer.datum(f"{key}_limit", f"{letter}_{{−1}}", MEGAPASCAL, resistance.limit_MPa)
        writer.datum(f"{key}_psi", f"ψ_{letter}", NUMBER, resistance.psi)
        writer.datum(f"{key}_K", f"K_{letter}", NUMBER, resistance.K)
    writer.datum("K_d", "K_d", NUMBER, given.K_d)
    writer.datum("K_F", "K_F", NUMBER, given.K_F)


def write_cycle(writer: DataWriter, given: Given, stress: Stress) -> None:
    _write_stresses(writer, given, stress)
    writer.remark(_("The graph shows the stress at the surface."), figure=f"cycle-{stress.key}")


def _write_stresses(writer: DataWriter, given: Given, stress: Stress) -> None:
    greatest, least = _write_section(writer, given, stress)

    def find(part: str, formula: Formula, label: Text, mistakes: dict[Formula, Text]) -> Ref:
        name = f"{stress.letter}_{{{part}}}"
        return writer.find(
            stress.ref(part).key,
            name,
            MEGAPASCAL,
            formula,
            _label(given, stress, label),
            mistakes=mistakes,
            signed=part in ("min", "m"),
        )

    amplitude, not_halved = _("Stress amplitude"), _("The amplitude is half of the range.")
    if stress.is_symmetric:
        if stress.key == "sigma" and given.bending and given.bending.F_min_N is None:
            reason = _(
                "As the part turns, each fibre is stretched and then equally compressed: the cycle "
                "is symmetric, with $R = −1$ and no mean stress."
            )
        else:
            reason = _("The load is fully reversed: $R = −1$, and there is no mean stress.")
        writer.remark(reason)
        halved = _("In a symmetric cycle the amplitude equals the greatest stress.")
        find("a", greatest, amplitude, {greatest / 2: halved, 2 * greatest: not_halved})
        return
    writer.remark(_("These are nominal stresses: concentration is allowed for later."))
    concentrated = _("The nominal stress is asked, with no concentration factor.")
    top = find("max", greatest, _("Greatest stress"), {greatest * stress.ref("K"): concentrated})
    if not stress.loads[0]:
        writer.remark(
            _("The cycle starts from zero: $R = 0$, and the mean stress equals the amplitude.")
        )
        half = find("a", top / 2, amplitude, {top: not_halved})
        writer.computed(stress.ref("m").key, f"{stress.letter}_m", MEGAPASCAL, half)
        return
    bottom = find("min", least, _("Least stress, with its sign"), {-least: _("The sign is wrong.")})
    writer.remark(_("The stress swings by the amplitude to each side of the mean."))
    swapped = _(
        "The amplitude is half the difference of the extremes, and the mean half their sum."
    )
    difference, both = (top - bottom) / 2, (top + bottom) / 2
    find("a", difference, amplitude, {top - bottom: not_halved, both: swapped})
    find("m", both, _("Mean stress"), {difference: swapped})
    if not given.is_combined:
        upside_down = _("The stress ratio is the least stress over the greatest.")
        ratio = bottom / top
        writer.find(
            "R",
            "R",
            NUMBER,
            ratio,
            _("Stress ratio of the cycle"),
            0.5,
            signed=True,
            mistakes={top / bottom: upside_down},
            least_tolerance=rounding_error(writer, ratio, top, bottom),
        )


def _label(given: Given, stress: Stress, label: Text) -> Text:
    if not given.is_combined:
        return label
    return join([label, " (", symbol(stress.letter), ")"], "")


def _write_section(writer: DataWriter, given: Given, stress: Stress) -> tuple[Formula, Formula]:
    """Returns the formulas of the greatest stress and of the least."""
    diameter, bore = Ref("d"), Ref("bore") if given.bore_mm else None
    if stress.key == "tau":
        writer.remark(_("In torsion the greatest stress is at the surface, and equals $T/W_p$."))
        polar = write_section(writer, "W_p", "W_p", POLAR_MODULUS, diameter, bore)
        return 1000 * Ref("T_max") / polar, 1000 * Ref("T_min") / polar
    if given.bending:
        moment = _write_moment(writer, given.bending)
        writer.remark(_("In bending the greatest stress is at the surface, and equals $M/W$."))
        modulus = write_section(writer, "W", "W", AXIAL_MODULUS, diameter, bore)
        return 1000 * moment / modulus, stress.ref("max") * Ref("F_min") / Ref("F_max")
    writer.remark(_("An axial force is spread evenly over the smaller section."))
    area = write_section(writer, "A", "A", AREA, diameter, bore)
    return Ref("F_max") / area, Ref("F_min") / area


def _write_moment(writer: DataWriter, bending: Bending) -> Ref:
    force, arm = Ref("F_max"), Ref("x")
    mistakes: dict[Formula, Text] = {}
    if bending.span_mm:
        near, far = Ref("a"), Ref("b")
        writer.remark(_("Each reaction follows from the moments about the other support."))
        reaction = writer.find(
            "R_A",
            "R_A",
            NEWTON,
            force * far / (near + far),
            _("Reaction of support $A$"),
            0.7,
            mistakes={force * near / (near + far): _("This is the reaction of the other support.")},
        )
        mistakes = {
            force * arm / 1000: _("The force at the end of this arm is the reaction."),
            reaction * near / 1000: _("This is the moment under the force, not at the shoulder."),
        }
        force = reaction
    writer.remark(_("The bending moment is that of the forces on one side of the section."))
    label = _("Greatest bending moment at the shoulder")
    return writer.find("M", "M", NEWTON_METRE, force * arm / 1000, label, 0.7, mistakes=mistakes)


def write_endurance_limit(writer: DataWriter, given: Given, stress: Stress) -> None:
    concentration, size, surface = stress.ref("K"), Ref("K_d"), Ref("K_F")
    writer.remark(
        _("The shoulder, the size and the roughness make the part weaker than a test specimen.")
    )
    factor = writer.find(
        stress.ref("K_D").key,
        f"K_{{{stress.letter}D}}",
        NUMBER,
        concentration / size + 1 / surface - 1,
        _label(given, stress, _("Factor that reduces the endurance limit")),
        0.7,
        mistakes={
            concentration / size + 1 / surface: _("The 1 was not taken away."),
            concentration * size * surface: _("The factors of size and surface are divisors."),
        },
        trivial=(0, 1),
    )
    key, name = stress.ref("limit_D").key, f"{stress.letter}_{{−1D}}"
    limit, label = stress.ref("limit") / factor, _("Endurance limit of the part")
    if given.is_combined:
        writer.computed(key, name, MEGAPASCAL, limit, label=_label(given, stress, label))
        return
    mistakes: dict[Formula, Text] = {
        stress.ref("limit") * factor: _("The part's limit is lower than the specimen's."),
        stress.ref("limit") / concentration: _("The size and the surface were left out."),
    }
    writer.find(key, name, MEGAPASCAL, limit, label, 1.1, mistakes=mistakes)
