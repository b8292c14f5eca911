"""A stepped bar under an axial force, or a stepped shaft under a torque."""

from problems.families.stiffness import springs
from problems.families.stiffness.given import Bar, Shaft
from problems.families.stiffness.springs import LINEAR, TORSION, Loading
from problems.sheet.formula import Formula, Ref, total
from problems.sheet.units import DEGREE, MEGAPASCAL, MILLIMETRE, NEWTON, NEWTON_METRE
from problems.sheet.writer import DataWriter
from problems.text import Text, _

WHOLE_STIFFNESS = _("Stiffness at the load")


def write(writer: DataWriter, part: Bar | Shaft) -> Text | None:
    """Returns a warning, if there is one."""
    loading = TORSION if isinstance(part, Shaft) else LINEAR
    _write_data(writer, part, loading)
    writer.heading(_("Stiffness of the elements"))
    steps = springs.write_step_stiffnesses(writer, len(part.steps), loading)
    writer.heading(_("Stiffness of the whole"))
    writer.remark(springs.AS_SPRINGS, figure="springs")
    rest = None
    if part.loaded_after:
        _write_both_sides(writer, steps[: part.loaded_after], steps[part.loaded_after :], loading)
    else:
        writer.remark(
            _(
                "All the elements carry the same load and their displacements add: "
                "they are in series."
            ),
        )
        if part.c_joint:
            label = _("Stiffness of the part by itself")
            own = springs.write_series(writer, "c_own", "c_Σ", steps, loading, label)
            steps = [own, Ref("c_joint")]
            rest = loading.displacement(Ref("c_joint"))
        springs.write_series(writer, "c", "c", steps, loading, WHOLE_STIFFNESS)
    displacement = springs.write_displacement(writer, loading)
    if part.loaded_after:
        _write_reaction(writer, loading, Ref("c_left" if "c_left" in writer else "c_1"))
    writer.remark(_("Along each step the displacement changes linearly."), figure="displacements")
    if rest:
        unit, name = (DEGREE, "φ_0") if loading.is_torsion else (MILLIMETRE, "δ_0")
        label = _("Displacement in the joint")
        rest = writer.computed("rest", name, unit, rest, label=label)
    return springs.write_check_and_size(
        writer, displacement, 4 if loading.is_torsion else 2, rest=rest
    )


def _write_data(writer: DataWriter, part: Bar | Shaft, loading: Loading) -> None:
    springs.write_sizes(writer, part.steps)
    if isinstance(part, Shaft):
        writer.datum("T", "T", NEWTON_METRE, part.T_Nm)
        writer.datum("G", "G", MEGAPASCAL, part.G_MPa)
        writer.datum("allowed", "[φ]", DEGREE, part.allowed_deg)
    else:
        writer.datum("F", "F", NEWTON, part.F_N)
        writer.datum("E", "E", MEGAPASCAL, part.E_MPa)
        writer.datum("allowed", "[δ]", MILLIMETRE, part.allowed_mm)
    if part.c_joint:
        writer.datum("c_joint", "c_0", loading.stiffness_unit, part.c_joint)


def _write_both_sides(
    writer: DataWriter, left: list[Ref], right: list[Ref], loading: Loading
) -> None:
    writer.remark(
        _(
            "Steps on one side of the load are in series. The two sides have the same "
            "displacement and share the load: they are in parallel."
        ),
    )
    sides = []
    for key, name, steps, label in (
        ("c_left", "c_A", left, _("Stiffness of the left side")),
        ("c_right", "c_B", right, _("Stiffness of the right side")),
    ):
        if len(steps) > 1:
            sides.append(springs.write_series(writer, key, name, steps, loading, label))
        else:
            sides.append(steps[0])
    in_series = 1 / total(1 / side for side in sides)
    mistakes: dict[Formula, Text] = {
        in_series: _("The two sides work in parallel, so their stiffnesses add up.")
    }
    writer.find(
        "c", "c", loading.stiffness_unit, total(sides), WHOLE_STIFFNESS, 1.5, mistakes=mistakes
    )


def _write_reaction(writer: DataWriter, loading: Loading, left: Ref) -> None:
    key, load, unit = ("T_A", "T", NEWTON_METRE) if loading.is_torsion else ("R_A", "F", NEWTON)
    writer.remark(_("Parallel elements share a load in proportion to their stiffnesses."))
    share = Ref(load) * left / Ref("c")
    mistakes: dict[Formula, Text] = {
        Ref(load) - share: _("This is the reaction of the other support."),
        Ref(load) / 2: _("The sides would share the load equally only if they were equally stiff."),
    }
    writer.find(key, key, unit, share, _("Reaction of support $A$"), mistakes=mistakes)


def statement(part: Bar | Shaft) -> list[Text]:
    if isinstance(part, Shaft):
        sentences = [_("A stepped round shaft is twisted by the torque $T$.")]
        task = _("Find the torsional stiffness of each step and of the whole, and the twist $φ$.")
    else:
        sentences = [_("A stepped round bar carries the axial force $F$.")]
        task = _("Find the stiffness of each step and of the whole, and the displacement $δ$.")
    if part.loaded_after:
        sentences += [_("Both its ends are held rigidly."), task, _("Find the reaction at $A$.")]
    elif part.c_joint:
        sentences += [_("Its left end is held by an elastic joint of stiffness $c_0$."), task]
    else:
        sentences += [_("Its left end is held rigidly."), task]
    return sentences
