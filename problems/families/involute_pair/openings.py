"""The first part of the solution, which differs with what the student is told."""

from problems.families.involute_pair.pair_writer import ALPHA, PairWriter
from problems.mechanics.spur_pair import FEWEST_TEETH
from problems.sheet.formula import Ref, arccos, cos, inv, sin, tan
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER
from problems.sheet.writer import Ask
from problems.text import Text, _

_SHIFT_TOLERANCE = 0.01  # shifts are usually rounded to hundredths


def write_opening(writer: PairWriter) -> list[Text]:
    """Leaves the teeth, the module and the shifts known. Returns sentences for the statement."""
    given = writer.task
    if given.find == "module":
        return [_write_module(writer)]
    if given.find == "teeth":
        return [_write_teeth(writer)]
    writer.datum("z_1", "z_1", NUMBER, given.z_1)
    writer.datum("z_2", "z_2", NUMBER, given.z_2)
    writer.datum("m", "m", MILLIMETRE, given.module_mm)
    if not (given.find or given.a_w_mm or given.x_1 or given.x_2):
        return [_("The wheels have no shift.")]
    sentences = []
    if given.find or given.a_w_mm:
        writer.heading(_("Shift coefficients"))
    if given.find:
        sentences.append(_write_least_shift(writer))
    else:
        writer.datum("x_1", "x_1", NUMBER, given.x_1)
    if given.a_w_mm:
        sentences.append(_write_fitting_shift(writer, given.a_w_mm))
    elif given.find == "opposite_shift":
        writer.computed("x_2", "x_2", NUMBER, -Ref("x_1"), signed=True)
        sentences.append(_("Wheel 2 has the equal and opposite shift."))
    else:
        writer.datum("x_2", "x_2", NUMBER, given.x_2)
    return sentences


def _write_module(writer: PairWriter) -> Text:
    given = writer.task
    z_1 = writer.datum("z_1", "z_1", NUMBER, given.z_1)
    tip = writer.datum("d_a1", "d_{a1}", MILLIMETRE, given.module_mm * (given.z_1 + 2))
    distance = writer.datum("a_w", "a_w", MILLIMETRE, given.module_mm * writer.pair.distance)
    writer.heading(_("Module and teeth"))
    writer.remark(_("With no shift, the tip diameter exceeds the reference one by two modules."))
    m = writer.find(
        "m",
        "m",
        MILLIMETRE,
        tip / (z_1 + 2),
        _("Module"),
        1.1,
        mistakes={tip / z_1: _("The tip diameter is taken for the reference one.")},
    )
    writer.remark(_("The centre distance is the sum of the two reference radii."))
    writer.find(
        "z_2",
        "z_2",
        NUMBER,
        2 * distance / m - z_1,
        _("Teeth of wheel %(wheel)s", wheel=2),
        1.5,
        mistakes={2 * distance / m: _("This is the number of teeth of both wheels together.")},
    )
    return _(
        "The wheels have no shift. Wheel 2 is lost, so the tip diameter of wheel 1 and the centre "
        "distance were measured. Restore the module $m$ and the number of teeth $z_2$."
    )


def _write_teeth(writer: PairWriter) -> Text:
    given = writer.task
    ratio = writer.datum("u", "u", NUMBER, given.z_2 / given.z_1)
    m = writer.datum("m", "m", MILLIMETRE, given.module_mm)
    distance = writer.datum("a_w", "a_w", MILLIMETRE, given.module_mm * writer.pair.distance)
    writer.heading(_("Module and teeth"))
    writer.remark(_("The centre distance is the sum of the two reference radii."))
    z_1 = writer.find(
        "z_1",
        "z_1",
        NUMBER,
        2 * distance / (m * (ratio + 1)),
        _("Teeth of wheel %(wheel)s", wheel=1),
        1.5,
        mistakes={
            distance / (m * (ratio + 1)): _(
                "The centre distance is the sum of the radii, not the diameters."
            )
        },
    )
    writer.find(
        "z_2",
        "z_2",
        NUMBER,
        ratio * z_1,
        _("Teeth of wheel %(wheel)s", wheel=2),
        1.1,
        other_ways=[2 * distance / m - z_1],
    )
    return _(
        "The wheels have no shift. Choose the teeth $z_1$ and $z_2$ that give the ratio "
        "$u = z_2/z_1$ at the centre distance $a_w$."
    )


def _write_least_shift(writer: PairWriter) -> Text:
    z_1 = Ref("z_1")
    writer.remark(
        _(
            "There is no undercut while the straight part of the rack ends short of the point at "
            "which the line of action touches the base circle. With no shift that takes 17 teeth."
        )
    )
    writer.computed(
        "x_1",
        "x_1",
        NUMBER,
        (FEWEST_TEETH - z_1) / FEWEST_TEETH,
        Ask(_("Least shift coefficient of wheel 1"), 1, final=True),
        signed=True,
        other_ways=[1 - z_1 * sin(ALPHA) ** 2 / 2],
        mistakes={
            (z_1 - FEWEST_TEETH) / FEWEST_TEETH: _(
                "Against undercut the rack is moved outwards, and that shift is positive."
            )
        },
        also=[(round(writer.pair.shifts[0], 2), _SHIFT_TOLERANCE / 10)],
    )
    return _("Give wheel 1 the least shift coefficient $x_1$ at which it is not undercut.")


def _write_fitting_shift(writer: PairWriter, a_w_mm: float) -> Text:
    distance = writer.datum("a_w", "a_w", MILLIMETRE, a_w_mm)
    teeth = Ref("z_1") + Ref("z_2")
    writer.remark(_("The base circles stay as they are, so $a_w·cos α_w$ does not change."))
    plain = writer.computed("a", "a", MILLIMETRE, Ref("m") * teeth / 2)
    angle = writer.step(
        "alpha_w",
        "α_w",
        DEGREE,
        arccos(plain * cos(ALPHA) / distance),
        _("Working pressure angle"),
        mistakes={
            ALPHA: _("The working pressure angle is the rack's only if the shifts add up to zero.")
        },
    )
    writer.remark(
        _(
            "With no backlash, a tooth fills the mate's space on the working circles. That fixes "
            "the sum of the shifts."
        )
    )
    total = writer.find(
        "x_sum",
        "x_Σ",
        NUMBER,
        teeth * (inv(angle) - inv(ALPHA)) / (2 * tan(ALPHA)),
        _("Sum of the shift coefficients"),
        1.5,
        signed=True,
        least_tolerance=_SHIFT_TOLERANCE,
        mistakes={
            (distance - plain) / Ref("m"): _(
                "This is $y$, the parting of the centres in modules. The shifts add up to more."
            )
        },
    )
    label = _("Shift coefficient of wheel 2")
    rest = total - Ref("x_1") if writer.shift(1) else total
    writer.find("x_2", "x_2", NUMBER, rest, label, 1.1, signed=True)
    return _("Choose the shift coefficient $x_2$ that fits the pair to the centre distance $a_w$.")
