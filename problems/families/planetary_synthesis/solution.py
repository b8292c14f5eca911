"""Synthesis of a planetary train: the ratio that it needs, its teeth, the checks, and its sizes."""

from decimal import Decimal

from problems.families.planetary_synthesis import choices
from problems.families.planetary_synthesis.choices import PLANETS, Z_1, Z_2, Z_3, Z_4
from problems.families.planetary_synthesis.given import Given
from problems.families.planetary_synthesis.search import usual_train
from problems.families.planetary_synthesis.statement import statement
from problems.sheet.formula import Formula, Ref, degrees, gcd, greatest, root, sin
from problems.sheet.model import Sheet
from problems.sheet.units import MILLIMETRE, NEWTON, NEWTON_METRE, NUMBER, RPM
from problems.sheet.writer import DataWriter
from problems.text import Text, _

TITLE = _("Synthesis of a planetary train")

_NO_WILLIS = _("A planetary stage is not an ordinary mesh: use Willis's formula.")


def solve(given: Given, points: Decimal) -> Sheet:
    train = usual_train(given)
    writer = DataWriter()
    _write_needed_ratio(writer, given)
    writer.heading(_("Numbers of teeth"))
    if train.is_stepped:
        choices.write_stepped(writer, given, train)
    else:
        choices.write_single(writer, given, train)
    writer.heading(_("Checking the conditions"))
    _write_actual_ratio(writer, given)
    _write_assembly(writer, given)
    _write_neighbours(writer, given)
    writer.remark(_("The end view shows that the planets have room."), figure="end-view")
    if given.module_mm or given.n_rpm:
        writer.heading(_("The train with these teeth"))
    if given.module_mm:
        _write_sizes(writer, given, given.module_mm)
    if given.n_rpm:
        _write_speeds(writer, given, given.n_rpm)
    if given.module_mm and given.M_N_m:
        _write_loads(writer, given, given.M_N_m)
    return Sheet(TITLE, statement(given), writer.finish(points), tuple(writer.data))


def _stage_symbol(given: Given) -> str:
    return f"u_{{1{given.last}}}" if given.fixed == "carrier" else "u_{1H}"


def _write_needed_ratio(writer: DataWriter, given: Given) -> None:
    is_whole_drive = given.stages == 1 and not given.front
    ratio: Formula = writer.datum("u", "u", NUMBER, given.u)
    writer.datum("k", "k", NUMBER, given.planets)
    writer.heading(_("The ratio that is needed"))
    if not is_whole_drive:
        writer.remark(_("The ratio of the drive is the product of the ratios of its stages."))
        mistakes: dict[Formula, Text] = {}
        if given.front:
            a = writer.datum("z_a", "z_a", NUMBER, given.front[0])
            b = writer.datum("z_b", "z_b", NUMBER, given.front[1])
            mistakes[ratio * a / b] = _("The external pair reverses the rotation.")
            ratio = -(ratio * a / b)
        if given.stages == 2:
            mistakes = {ratio / 2: _("The ratios of the stages are multiplied, not added.")}
            ratio = root(ratio)
        label = _("Ratio needed of one planetary stage")
        ratio = writer.find(
            "u_stage", _stage_symbol(given), NUMBER, ratio, label, 2, signed=True, mistakes=mistakes
        )
    name = f"u_{{1{given.last}}}^H"
    if given.fixed == "carrier":
        writer.remark(_("With the carrier fixed, this is an ordinary train."))
        writer.computed("u_H", name, NUMBER, ratio, signed=True)
        return
    writer.remark(_("Willis's formula, with the last wheel fixed, ties the two ratios together."))
    writer.find(
        "u_H",
        name,
        NUMBER,
        1 - ratio,
        _("Ratio needed with the carrier stopped, with its sign"),
        2,
        signed=True,
        mistakes={
            ratio - 1: _("The ratio with the carrier stopped is taken with the wrong sign."),
            -ratio: _NO_WILLIS,
        },
    )


def _write_actual_ratio(writer: DataWriter, given: Given) -> None:
    teeth = Z_3 / Z_1 if given.scheme == "single" else Z_2 * Z_4 / (Z_1 * Z_3)
    is_external = given.scheme == "external"
    mistakes: dict[Formula, Text]
    if given.fixed == "carrier":
        formula = teeth if is_external else -teeth
        mistakes = {-formula: _("The ratio with the carrier stopped is taken with the wrong sign.")}
    else:
        formula = 1 - teeth if is_external else 1 + teeth
        mistakes = {teeth: _NO_WILLIS}
    writer.remark(_("Work the stage's ratio out again from the teeth that were chosen."))
    actual = writer.find(
        "u_actual",
        "u'",
        NUMBER,
        formula,
        _("Actual ratio of the planetary stage, with its sign"),
        signed=True,
        mistakes=mistakes,
    )
    error = abs(writer.value(actual) / given.stage_ratio - 1)
    if error < 1e-9:
        writer.remark(_("The ratio is exact."))
    else:
        writer.remark(_("It is off by %(error)s%%, which is allowed.", error=round(100 * error, 2)))


def _write_assembly(writer: DataWriter, given: Given) -> None:
    if given.scheme != "single":
        divisor = gcd(Z_2, Z_3)
        writer.remark(
            _(
                "The rims' greatest common divisor is $D$ = %(divisor)s, and the number of "
                "assembly is whole: $C$ = %(number)s.",
                divisor=round(writer.value(divisor)),
                number=round(writer.value(choices.assembly_sum(given) / (PLANETS * divisor))),
            )
        )
        return
    writer.remark(
        _(
            "The planets go in at equal angles if the teeth of both central wheels can be shared "
            "equally among them."
        )
    )
    writer.find(
        "C",
        "C",
        NUMBER,
        (Z_1 + Z_3) / PLANETS,
        _("Whole number of the condition of assembly"),
        0.5,
        mistakes={(Z_1 + Z_2) / PLANETS: _("Assembly takes the teeth of the two central wheels.")},
    )


def _write_neighbours(writer: DataWriter, given: Given) -> None:
    if given.planets == 1:
        return
    writer.remark(
        _(
            "The axes of adjacent planets must be farther apart than the tip diameter of the "
            "larger rim. Both are taken in modules."
        )
    )
    apart = writer.find(
        "spacing",
        "l/m",
        NUMBER,
        (Z_1 + Z_2) * sin(degrees(180) / PLANETS),
        _("Distance between the axes of adjacent planets, in modules"),
        0.5,
        mistakes={
            (Z_1 + Z_2) * sin(degrees(360) / PLANETS): _(
                "Half of the chord is opposite half of the angle between the planets."
            )
        },
    )
    if given.scheme == "single":
        tips = writer.computed("tips", "d_a/m", NUMBER, Z_2 + 2)
    else:
        label = _("Tip diameter of the planet's larger rim, in modules")
        tips = writer.find("tips", "d_a/m", NUMBER, greatest(Z_2, Z_3) + 2, label, 0.5)
    writer.remark(
        _(
            "%(apart)s > %(tips)s, so they do not touch.",
            apart=writer.value(apart),
            tips=writer.value(tips),
        )
    )


def _write_sizes(writer: DataWriter, given: Given, module_mm: float) -> None:
    module = writer.datum("m", "m", MILLIMETRE, module_mm)
    writer.remark(_("The carrier's radius is the centre distance of wheels 1 and 2."))
    diameters = _("Diameters are taken for radii: the pitch radius is $m·z/2$.")
    span = module * (Z_1 + Z_2)
    writer.find(
        "a_w", "a_w", MILLIMETRE, span / 2, _("Centre distance"), 1.5, mistakes={span: diameters}
    )
    if given.M_N_m:
        label = _("Reference diameter of wheel %(wheel)s", wheel=1)
        writer.find("d_1", "d_1", MILLIMETRE, module * Z_1, label)


def _write_speeds(writer: DataWriter, given: Given, n_rpm: float) -> None:
    source = "a" if given.front else "1"
    first = writer.datum(f"n_{source}", f"n_{source}", RPM, n_rpm)
    if given.front:
        label = _("Speed of wheel %(wheel)s", wheel=1)
        slowed = -(first * Ref("z_a") / Ref("z_b"))
        first = writer.find("n_1", "n_1", RPM, slowed, label, 1.5, signed=True)
    writer.remark(_("The output's speed follows from the actual ratio."))
    actual = Ref("u_actual")
    times = _("The input speed is divided by the ratio, not multiplied.")
    if given.stages == 2:
        label = _("Speed of the first stage's carrier")
        first = writer.find("n_H", "n_H", RPM, first / actual, label, 1.5, signed=True)
    output = writer.find(
        "n_out",
        "n'" if given.stages == 2 else f"n_{given.last if given.fixed == 'carrier' else 'H'}",
        RPM,
        first / actual,
        _("Speed of the output shaft, with its sign"),
        2,
        signed=True,
        mistakes={first * actual: times},
    )
    if given.stages == 2:
        return
    writer.remark(_("Seen from the carrier, wheel 1 drives the planet through an external mesh."))
    against_carrier = first if given.fixed == "carrier" else first - output
    writer.find(
        "n_2H",
        "n_2^H",
        RPM,
        -(against_carrier * Z_1 / Z_2),
        _("Speed of the planet relative to the carrier"),
        1.5,
        signed=True,
    )


def _write_loads(writer: DataWriter, given: Given, torque: float) -> None:
    applied = writer.datum("M_1", "M_1", NEWTON_METRE, torque)
    writer.remark(_("The planets share the torque of wheel 1 equally."))
    whole = 2000 * applied / Ref("d_1")
    writer.find(
        "F_t",
        "F_t",
        NEWTON,
        2000 * applied / (PLANETS * Ref("d_1")),
        _("Tangential force between wheel 1 and one planet"),
        1.5,
        mistakes={whole: _("This is the force of all the planets together.")},
    )
    writer.remark(_("With no friction, a stage multiplies the torque by its ratio."))
    label = _("Magnitude of the torque on the output of the stage that wheel 1 drives")
    output = writer.find("M_out", "M'", NEWTON_METRE, applied * abs(Ref("u_actual")), label, 1.5)
    if given.fixed == "carrier":
        return
    writer.remark(_("The planets' axles pass this torque to the carrier, at its radius."))
    writer.find(
        "F_H",
        "F_H",
        NEWTON,
        1000 * output / (PLANETS * Ref("a_w")),
        _("Tangential force on one planet's axle"),
        mistakes={1000 * output / Ref("a_w"): _("This is the force of all the planets together.")},
    )
