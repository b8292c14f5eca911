"""A shaft or an axle in bending, on rigid or elastic supports."""

from problems.families.stiffness import springs
from problems.families.stiffness.given import Beam
from problems.families.stiffness.stepped import WHOLE_STIFFNESS
from problems.kits.round_sections import AXIAL_MOMENT, write_section
from problems.sheet.formula import Formula, Ref, root
from problems.sheet.units import (
    MEGAPASCAL,
    MILLIMETRE,
    NEWTON,
    NEWTON_METRE,
    NEWTON_PER_MILLIMETRE,
    NUMBER,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _, symbol

_STIFFNESS_FORMULAS = {
    "cantilever": "3E·I/l_1^3",
    "span": "3E·I·(l_1 + l_2)/(l_1^2·l_2^2)",
    "overhang": "3E·I/(l_2^2·(l_1 + l_2))",
    "clamped": "3E·I·(l_1 + l_2)^3/(l_1^3·l_2^3)",
}
_OWN_DEFLECTION = _("Deflection on rigid supports")
_F, _E, _FIRST, _SECOND = map(Ref, ("F", "E", "l_1", "l_2"))


def write(writer: DataWriter, beam: Beam) -> Text | None:
    """Returns a warning, if there is one."""
    _write_data(writer, beam)
    if beam.c_supports or not beam.is_uniform:
        deflection, rest = _write_by_deflections(writer, beam)
    else:
        writer.heading(_("Bending"))
        _write_uniform_stiffness(writer, beam, "c", "c", WHOLE_STIFFNESS)
        deflection, rest = springs.write_displacement(writer, springs.LINEAR), None
    writer.remark(_("The bent axis is drawn with its deflections enlarged."), figure="axis")
    name = "d_{min}" if beam.is_uniform else "d_{1min}"
    warning = springs.write_check_and_size(writer, deflection, 4, rest=rest, name=name)
    if beam.tube_ratio:
        _write_tube(writer)
    return warning


def _write_data(writer: DataWriter, beam: Beam) -> None:
    if beam.is_uniform:
        for number, step in enumerate(beam.steps, 1):
            writer.datum(f"l_{number}", f"l_{number}", MILLIMETRE, step.l_mm)
        writer.datum("d_1", "d", MILLIMETRE, beam.steps[0].d_mm)
        if beam.steps[0].bore_mm:
            writer.datum("bore_1", "d_0", MILLIMETRE, beam.steps[0].bore_mm)
    else:
        springs.write_sizes(writer, beam.steps)
    writer.datum("F", "F", NEWTON, beam.F_N)
    writer.datum("E", "E", MEGAPASCAL, beam.E_MPa)
    writer.datum("allowed", "[δ]", MILLIMETRE, beam.allowed_mm)
    for letter, stiffness in zip("AB", beam.c_supports or (), strict=False):
        writer.datum(f"c_{letter}", f"c_{letter}", NEWTON_PER_MILLIMETRE, stiffness)
    if beam.tube_ratio:
        writer.datum("alpha", "α", NUMBER, beam.tube_ratio)


def _write_uniform_stiffness(
    writer: DataWriter, beam: Beam, key: str, name: str, label: Text
) -> Ref:
    writer.remark(_("A section resists bending by its second moment about a diameter."))
    bore = Ref("bore_1") if beam.steps[0].bore_mm else None
    rigidity = 3 * _E * write_section(writer, "I", "I", AXIAL_MOMENT, Ref("d_1"), bore)
    whole = _FIRST + _SECOND
    formulas = {
        "cantilever": rigidity / _FIRST**3,
        "span": rigidity * whole / (_FIRST**2 * _SECOND**2),
        "overhang": rigidity / (_SECOND**2 * whole),
        "clamped": rigidity * whole**3 / (_FIRST**3 * _SECOND**3),
    }
    formula = formulas.pop(beam.supports)
    writer.remark(
        _("The stiffness depends on the supports, and falls with the cube of the length.")
    )
    hint = _("This is the stiffness on other supports.")
    mistakes: dict[Formula, Text] = dict.fromkeys(formulas.values(), hint)
    weight = 1.5 if key == "c" else 1
    return writer.find(key, name, NEWTON_PER_MILLIMETRE, formula, label, weight, mistakes=mistakes)


def _write_by_deflections(writer: DataWriter, beam: Beam) -> tuple[Ref, Ref | None]:
    """Returns the whole deflection, and the part of it that the supports cause."""
    _write_reactions(writer, beam)
    writer.heading(_("Bending"))
    own: Formula
    if beam.is_uniform:
        label = _("Stiffness on rigid supports")
        own = _F / _write_uniform_stiffness(writer, beam, "c_own", "c_0", label)
    else:
        first, second = _write_step_deflections(writer, beam)
        own = first + second
    rest = None
    if beam.c_supports:
        bending = writer.find("delta_own", "δ_0", MILLIMETRE, own, _OWN_DEFLECTION)
        rest = _write_settlement(writer, beam)
        own = bending + rest
    writer.heading(_("Stiffness of the whole"))
    writer.remark(_("Small elastic displacements add up."))
    deflection = writer.find("delta", "δ", MILLIMETRE, own, _("Displacement under the force"), 1.2)
    writer.remark(_("Stiffness is the load divided by the displacement that it causes."))
    writer.find("c", "c", NEWTON_PER_MILLIMETRE, _F / deflection, WHOLE_STIFFNESS, 1.2)
    return deflection, rest


def _shares(beam: Beam) -> tuple[Formula, Formula]:
    """Of the force, that supports A and B take."""
    whole = _FIRST + _SECOND
    if beam.supports == "span":
        return _SECOND / whole, _FIRST / whole
    return _SECOND / _FIRST, whole / _FIRST


def _write_reactions(writer: DataWriter, beam: Beam) -> None:
    writer.heading(_("Reactions of the supports"))
    writer.remark(_("Each reaction follows from the moments about the other support."))
    near, far = _shares(beam)
    other = _("This is the reaction of the other support.")
    for key, right, wrong, label in (
        ("R_A", near, far, _("Reaction of support $A$")),
        ("R_B", far, near, _("Reaction of support $B$")),
    ):
        ways = []
        if key == "R_B":
            ways.append(_F - Ref("R_A") if beam.supports == "span" else _F + Ref("R_A"))
        writer.find(
            key, key, NEWTON, _F * right, label, 0.7, mistakes={_F * wrong: other}, other_ways=ways
        )


def _write_step_deflections(writer: DataWriter, beam: Beam) -> list[Ref]:
    writer.remark(_("The bending moment is zero at both ends, and greatest where the steps meet."))
    reaction = Ref("R_B" if beam.supports == "span" else "F")
    moment = writer.find(
        "M",
        "M",
        NEWTON_METRE,
        Ref("R_A") * _FIRST / 1000,
        _("Greatest bending moment"),
        0.7,
        other_ways=[reaction * _SECOND / 1000],
        mistakes={_F * _FIRST / 1000: _("The force at the end of this arm is the reaction.")},
    )
    writer.remark(_("Each step bends as a cantilever that is held where the steps meet."))
    deflections = []
    for number in (1, 2):
        inertia = springs.write_step_section(writer, number, AXIAL_MOMENT, "I")
        formula = (1000 * moment) ** 2 * Ref(f"l_{number}") / (3 * _F * _E * inertia)
        label = _("Deflection that length %(number)s causes", number=number)
        deflections.append(
            writer.find(f"delta_{number}", f"δ_{number}", MILLIMETRE, formula, label)
        )
    return deflections


def _write_settlement(writer: DataWriter, beam: Beam) -> Ref:
    writer.heading(_("Compliance of the supports"))
    writer.remark(_("Each support gives way under its own reaction."))
    at_a, at_b = (
        writer.find(
            f"delta_{letter}",
            f"δ_{letter}",
            MILLIMETRE,
            Ref(f"R_{letter}") / Ref(f"c_{letter}"),
            _("Displacement of support %(name)s", name=symbol(letter)),
            0.7,
            mistakes={_F / Ref(f"c_{letter}"): _("A support carries its reaction, not the force.")},
        )
        for letter in "AB"
    )
    near, far = _shares(beam)
    mistakes: dict[Formula, Text] = {
        at_a + at_b: _("The displacements of the supports reach the force through lever arms."),
        at_a * far + at_b * near: _("The two lever arms have changed places."),
    }
    if beam.supports == "span":
        writer.remark(_("Taken as rigid, the shaft stays a straight line through its supports."))
    else:
        writer.remark(
            _(
                "Taken as rigid, the shaft stays a straight line through its supports. They move "
                "opposite ways, and both tilt it towards the force."
            )
        )
        mistakes[at_b * far - at_a * near] = _("Support $A$ rises, and that lowers the overhang.")
    label = _("Displacement that the supports cause")
    formula = at_a * near + at_b * far
    return writer.find("delta_supports", "δ_{sup}", MILLIMETRE, formula, label, mistakes=mistakes)


def _write_tube(writer: DataWriter) -> None:
    ratio, solid = Ref("alpha"), Ref("d_1")
    writer.heading(_("A tube of the same mass"))
    writer.remark(_("With the same mass and length, the sections have equal areas."))
    outer = writer.find(
        "D_tube",
        "D",
        MILLIMETRE,
        solid / root(1 - ratio**2),
        _("Outer diameter of the tube"),
        mistakes={solid / root(1 - ratio**4, 4): _("This tube has the same stiffness, not mass.")},
    )
    writer.remark(_("The stiffness is proportional to the second moment of area."))
    as_solid = Ref("c") * (outer / solid) ** 4
    writer.find(
        "c_tube",
        "c_D",
        NEWTON_PER_MILLIMETRE,
        as_solid * (1 - ratio**4),
        _("Stiffness of the tube"),
        1.2,
        mistakes={as_solid: _("The bore was left out.")},
    )
    writer.remark(_("Material that is farther from the axis gives more stiffness for its mass."))


def statement(beam: Beam) -> list[Text]:
    sentences = [_("A round shaft is bent by the force $F$. Neglect its weight and shear.")]
    if beam.c_supports:
        sentences.append(_("Its supports are elastic, with the stiffnesses $c_A$ and $c_B$."))
    if beam.is_uniform:
        formula = symbol(_STIFFNESS_FORMULAS[beam.supports])
        sentences.append(
            _("On rigid supports its stiffness at the force is %(formula)s.", formula=formula)
        )
    else:
        sentences.append(
            _(
                "A step along which the bending moment grows from zero to $M$ adds "
                "$M^2·l/(3F·E·I)$ to the deflection under the force."
            )
        )
    if beam.c_supports:
        sentences.append(
            _("Find the magnitudes of the reactions and of the displacements of the supports.")
        )
    sentences.append(_("Find the stiffness $c$ and the displacement $δ$ under the force."))
    return sentences
