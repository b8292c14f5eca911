"""The torsional stiffness of a geared drive, reduced to its output shaft."""

from functools import reduce
from operator import mul

from problems.families.stiffness import springs
from problems.families.stiffness.given import Drive
from problems.families.stiffness.springs import TORSION
from problems.sheet.formula import PI, Formula, Ref, cos, degrees, root, total
from problems.sheet.units import (
    DEGREE,
    HERTZ,
    MEGAPASCAL,
    MILLIMETRE,
    MOMENT_OF_INERTIA,
    NEWTON_METRE,
    NEWTON_METRE_PER_RADIAN,
    NEWTON_PER_MILLIMETRE,
    NUMBER,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_PRESSURE_ANGLE = 20


def write(writer: DataWriter, drive: Drive) -> Text | None:
    """Returns a warning, if there is one."""
    _write_data(writer, drive)
    writer.heading(_("Stiffness of the elements"))
    shafts = springs.write_step_stiffnesses(writer, len(drive.steps), TORSION)
    writer.heading(_("Reduction to the output shaft"))
    ratios = _write_ratios(writer, drive)
    writer.remark(
        _(
            "A reduced spring stores the same energy $c·φ^2/2$ as the real one, whose shaft turns "
            "$u$ times as far as the output."
        )
    )
    for number, ratio in enumerate(ratios, 1):
        label = _("Reduced stiffness of shaft %(number)s", number=number)
        shafts[number - 1] = _write_reduced(writer, str(number), shafts[number - 1], ratio, label)
    others = []
    if drive.c_coupling:
        label = _("Reduced stiffness of the coupling")
        others.append(_write_reduced(writer, "0", Ref("c_coupling"), ratios[0], label))
    if drive.mesh:
        others.append(_write_mesh(writer, Ref(f"z_{2 * len(drive.teeth)}")))

    writer.heading(_("Stiffness of the whole"))
    writer.remark(springs.AS_SPRINGS, figure="springs")
    writer.remark(
        _("All the elements carry the same load and their displacements add: they are in series."),
    )
    label = _("Reduced stiffness of the drive")
    springs.write_series(writer, "c", "c", [*shafts, *others], TORSION, label)
    twist = springs.write_displacement(writer, TORSION)
    if drive.J_kgm2:
        _write_frequency(writer)
    rest = None
    if others:
        compliance = total(1 / other for other in others)
        formula: Formula = 180 * Ref("T") * compliance / PI
        if len(others) == 1:
            formula = TORSION.displacement(others[0])
        writer.remark(_("A part of this twist does not come from the shafts."))
        label = _("Twist at the output with rigid shafts")
        rest = writer.find("phi_rest", "φ_0", DEGREE, formula, label, 0.7)
    return springs.write_check_and_size(writer, twist, 4, rest=rest)


def _write_data(writer: DataWriter, drive: Drive) -> None:
    springs.write_sizes(writer, drive.steps)
    for number, teeth in enumerate((teeth for pair in drive.teeth for teeth in pair), 1):
        writer.datum(f"z_{number}", f"z_{number}", NUMBER, teeth)
    writer.datum("T", "T", NEWTON_METRE, drive.T_Nm)
    writer.datum("G", "G", MEGAPASCAL, drive.G_MPa)
    writer.datum("allowed", "[φ]", DEGREE, drive.allowed_deg)
    if drive.c_coupling:
        writer.datum("c_coupling", "c_0", NEWTON_METRE_PER_RADIAN, drive.c_coupling)
    if drive.mesh:
        writer.datum("m", "m", MILLIMETRE, drive.mesh.module_mm)
        writer.datum("c_teeth", "c_z", NEWTON_PER_MILLIMETRE, drive.mesh.c_N_per_mm)
    if drive.J_kgm2:
        writer.datum("J", "J", MOMENT_OF_INERTIA, drive.J_kgm2)


def _write_ratios(writer: DataWriter, drive: Drive) -> list[Ref]:
    writer.remark(_("Each ratio is taken from its shaft all the way to the output."))
    count, ratios = len(drive.teeth), []
    for number in range(1, count + 1):
        pairs = range(number, count + 1)
        driven: Formula = reduce(mul, (Ref(f"z_{2 * pair}") for pair in pairs))
        driving: Formula = reduce(mul, (Ref(f"z_{2 * pair - 1}") for pair in pairs))
        mistakes: dict[Formula, Text] = {
            driving / driven: _("The ratio is the driven wheel's teeth over the driving wheel's."),
            Ref(f"z_{2 * number}") / Ref(f"z_{2 * number - 1}"): _("The next pair was left out."),
        }
        key = f"u_{number}"
        label = _("Ratio from shaft %(number)s to the output", number=number)
        ratios.append(
            writer.find(
                key, key, NUMBER, driven / driving, label, 0.5, mistakes=mistakes, trivial=(0, 1)
            )
        )
    return ratios


def _write_reduced(writer: DataWriter, subscript: str, spring: Ref, ratio: Ref, label: Text) -> Ref:
    return writer.find(
        f"c_{subscript}_reduced",
        f"c_{{red {subscript}}}",
        NEWTON_METRE_PER_RADIAN,
        spring * ratio**2,
        label,
        mistakes={
            spring * ratio: _("A stiffness is reduced with the square of the ratio."),
            spring / ratio**2: _("Seen from a slower shaft, a spring is stiffer, not softer."),
        },
    )


def _write_mesh(writer: DataWriter, teeth: Ref) -> Ref:
    writer.remark(_("The teeth give way along the line of action, which touches the base circle."))
    pitch_radius = Ref("m") * teeth / 2
    radius = writer.find(
        "r_b",
        "r_b",
        MILLIMETRE,
        Ref("m") * teeth * cos(degrees(_PRESSURE_ANGLE)) / 2,
        _("Base radius of the output wheel"),
        0.7,
        mistakes={pitch_radius: _("This is the radius of the pitch circle.")},
    )
    writer.remark(
        _("This radius turns the force into a torque, and the displacement into an angle.")
    )
    return writer.find(
        "c_mesh_reduced",
        "c_{red z}",
        NEWTON_METRE_PER_RADIAN,
        Ref("c_teeth") * radius**2 / 1000,
        _("Reduced stiffness of the mesh"),
        mistakes={Ref("c_teeth") * radius / 1000: _("The radius must be squared.")},
    )


def _write_frequency(writer: DataWriter) -> None:
    writer.remark(_("The output's inertia swings on the drive as on one torsional spring."))
    circular = root(Ref("c") / Ref("J"))
    writer.find(
        "f",
        "f",
        HERTZ,
        circular / (2 * PI),
        _("Natural frequency of the drive"),
        1.1,
        mistakes={circular: _("This is the circular frequency, in rad/s.")},
    )


def statement(drive: Drive) -> list[Text]:
    sentences = [
        _(
            "The motor of a geared drive is held still, and the torque $T$ acts on the output. "
            "Shaft $i$ twists over the length $l_i$ and has the diameter $d_i$."
        )
    ]
    if drive.c_coupling:
        sentences.append(_("The coupling has the stiffness $c_0$."))
    if drive.mesh:
        sentences.append(
            _(
                "The output pair has the module $m$, a pressure angle of 20° and the stiffness "
                "$c_z$ along its line of action."
            )
        )
    sentences.append(
        _(
            "All else is rigid. Reduce the stiffnesses to the output shaft, and find the drive's "
            "stiffness $c$ and twist $φ$."
        )
    )
    if drive.J_kgm2:
        sentences.append(_("Find the natural frequency if the only inertia is $J$, on the output."))
    return sentences
