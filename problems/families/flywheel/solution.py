"""Sizing a flywheel, or checking one that is fitted."""

from decimal import Decimal

from problems.families.flywheel import wittenbauer, work
from problems.families.flywheel.given import Given
from problems.families.flywheel.sizes import write_size
from problems.families.flywheel.statement import statement
from problems.kits.moment_diagram import corners_text
from problems.kits.rotation import RATIO_NOT_SQUARED, STEEL_DENSITY, write_angular_velocity
from problems.sheet.answers import with_unit
from problems.sheet.formula import Formula, Ref, greatest
from problems.sheet.model import Sheet
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    DEGREE,
    FRACTION,
    KILOGRAM_PER_CUBIC_METRE,
    METRE,
    MOMENT_OF_INERTIA,
    NEWTON_METRE,
    NUMBER,
    RPM,
)
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _

TITLE = _("Uneven running and the flywheel")

_NO_FLYWHEEL = _("The machine's own inertia is enough: it needs no flywheel.")


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer = DataWriter()
    _write_data(writer, given)
    writer.heading(_("The constant moment and the power"))
    omega = write_angular_velocity(writer, Ref("n"), _("Mean angular velocity"))
    mean = work.write_mean_moment(writer, given, omega)
    writer.heading(_("Excess work"))
    swing: Formula
    if given.J_varying:
        changes = wittenbauer.write_excess_work(writer, given, mean)
        swing = wittenbauer.write_tangents(writer, given, changes, omega, Ref("delta"))
    else:
        positions, swing = work.write_loops(writer, given, mean)
        if given.extreme_angles:
            work.write_extreme_angles(writer, given, positions)

    warning = None
    if given.J_fitted:
        _write_fluctuation(writer, given, swing, omega)
    else:
        flywheel = _write_flywheel(writer, given, swing, omega)
        if writer.value(flywheel):
            write_size(writer, given, flywheel, omega)
            _write_conclusion(writer, given)
        else:
            warning = _NO_FLYWHEEL
            writer.remark(_NO_FLYWHEEL)
    return Sheet(
        TITLE, statement(given), writer.finish(points), tuple(writer.data), warning=warning
    )


def _write_data(writer: DataWriter, given: Given) -> None:
    writer.datum("n", "n", RPM, given.n_rpm)
    if given.delta:
        writer.datum("delta", "δ", NUMBER, given.delta)
    if given.J_0:
        writer.datum("J_0", "J_0", MOMENT_OF_INERTIA, given.J_0)
    if given.J_fitted:
        writer.datum("J_fitted", "J_{fw}", MOMENT_OF_INERTIA, given.J_fitted)
    if given.ratio != 1:
        writer.datum("u", "u", NUMBER, given.ratio)
    if diameter := given.rim_diameter_m or given.disc_diameter_m:
        writer.datum("D", "D", METRE, diameter)
    if given.disc_diameter_m:
        writer.datum("density", "ρ", KILOGRAM_PER_CUBIC_METRE, STEEL_DENSITY)
    writer.data.append(
        corners_text(f"{given.varying_moment}(φ)", given.moment, DEGREE, NEWTON_METRE)
    )
    if given.J_varying:
        writer.data.append(corners_text("J_v(φ)", given.J_varying, DEGREE, MOMENT_OF_INERTIA))


def _write_flywheel(writer: DataWriter, given: Given, swing: Formula, omega: Ref) -> Ref:
    writer.heading(_("The flywheel"))
    writer.remark(
        _(
            "Between the least and the greatest speed, a constant inertia $J$ takes up the energy "
            "$J·(ω_{max}^2 − ω_{min}^2)/2 = J·δ·ω^2$."
        )
    )
    delta = Ref("delta")
    needed = swing / (delta * omega**2)
    mistakes: dict[Formula, Text] = {
        swing / (delta * omega): _("The angular velocity must be squared."),
        swing / (delta * Ref("n") ** 2): _("The speed must be in rad/s here, not in rpm."),
        2 * needed: _("The half in the kinetic energy cancels: no factor of 2 is left."),
    }
    if given.J_varying:
        mistakes[Ref("delta_E") / (delta * omega**2)] = _("The varying inertia was left out.")
    formula: Formula = needed
    rounding = 0.0
    if given.J_0:
        label = _("Constant moment of inertia that is needed in all")
        whole = writer.find("J", "J", MOMENT_OF_INERTIA, needed, label, mistakes=mistakes)
        writer.remark(_("The machine's own inertia provides a part of this."))
        formula = whole - Ref("J_0")
        rounding = rounding_error(writer, greatest(formula, 0), whole)
        mistakes = {
            whole: _("The machine's own inertia was not taken away."),
            whole + Ref("J_0"): _("The machine's own inertia was not taken away."),
        }
    return writer.find(
        "J_f",
        "J_{fw}",
        MOMENT_OF_INERTIA,
        greatest(formula, 0),
        _("Moment of inertia of a flywheel on the crank's shaft"),
        1.5,
        mistakes=mistakes,
        least_tolerance=rounding,
    )


def _write_fluctuation(writer: DataWriter, given: Given, swing: Formula, omega: Ref) -> None:
    writer.heading(_("Fluctuation of speed"))
    writer.remark(_("The flywheel adds to the machine's own inertia, reduced to the crank."))
    fitted: Formula = Ref("J_fitted")
    mistakes: dict[Formula, Text] = {}
    if given.ratio != 1:
        mistakes[given.J_0 + fitted * Ref("u")] = RATIO_NOT_SQUARED
        fitted = fitted * Ref("u") ** 2
    whole = writer.find(
        "J",
        "J",
        MOMENT_OF_INERTIA,
        Ref("J_0") + fitted if given.J_0 else fitted,
        _("Whole reduced moment of inertia"),
        mistakes=mistakes,
    )
    writer.remark(
        _(
            "Between the least and the greatest speed, a constant inertia $J$ takes up the energy "
            "$J·(ω_{max}^2 − ω_{min}^2)/2 = J·δ·ω^2$."
        )
    )
    delta = writer.find(
        "delta",
        "δ",
        FRACTION,
        swing / (whole * omega**2),
        _("Coefficient of speed fluctuation"),
        2,
        mistakes={
            swing / (whole * omega): _("The angular velocity must be squared."),
            swing / (fitted * omega**2): _("The machine's own inertia was left out."),
        },
    )
    if writer.value(delta) >= 2:
        raise Refusal(_("With so little inertia the machine would stop within the cycle."))
    writer.remark(_("The extreme speeds lie equally far from the mean, and differ by $δ·ω$."))
    doubled = _("Each extreme differs from the mean speed by only half of $δ·ω$.")
    speed = Ref("n")
    for name, right, wrong, label in (
        ("max", 1 + delta / 2, 1 + delta, _("Greatest speed of the crank")),
        ("min", 1 - delta / 2, 1 - delta, _("Least speed of the crank")),
    ):
        writer.find(
            f"n_{name}",
            f"n_{{{name}}}",
            RPM,
            speed * right,
            label,
            0.6,
            mistakes={speed * wrong: doubled},
        )


def _write_conclusion(writer: DataWriter, given: Given) -> None:
    assert given.delta
    spread = given.n_rpm * given.delta / 2
    writer.remark(
        _(
            "With this flywheel the crank's speed stays between %(least)s and %(greatest)s.",
            least=given.n_rpm - spread,
            greatest=with_unit(given.n_rpm + spread, RPM.key),
        )
    )
