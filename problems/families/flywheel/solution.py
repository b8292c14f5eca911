"""Sizing a flywheel, or checking one that is fitted."""

from decimal import Decimal

from problems.families.flywheel import wittenbauer, work
from problems.families.flywheel.given import Given
from problems.kits.moment_diagram import corners_text
from problems.kits.rotation import STEEL_DENSITY, write_angular_velocity
from problems.sheet.answers import with_unit
from problems.sheet.formula import PI, Formula, Ref, greatest
from problems.sheet.model import Sheet
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    DEGREE,
    FRACTION,
    KILOGRAM,
    KILOGRAM_PER_CUBIC_METRE,
    METRE,
    METRE_PER_SECOND,
    MILLIMETRE,
    MOMENT_OF_INERTIA,
    NEWTON_METRE,
    NUMBER,
    RPM,
)
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _, join

TITLE = _("Uneven running and the flywheel")

_NO_FLYWHEEL = _("The machine's own inertia is enough: it needs no flywheel.")
_RATIO_NOT_SQUARED = _("An inertia is reduced with the square of the ratio of speeds.")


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
            _write_size(writer, given, flywheel, omega)
            _write_conclusion(writer, given)
        else:
            warning = _NO_FLYWHEEL
            writer.remark(_NO_FLYWHEEL)
    return Sheet(
        TITLE, _statement(given), writer.finish(points), tuple(writer.data), warning=warning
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


def _write_size(writer: DataWriter, given: Given, flywheel: Ref, omega: Ref) -> None:
    speed: Formula = omega
    if given.ratio != 1:
        speed = Ref("u") * omega
        writer.remark(_("On another shaft the flywheel must hold the same kinetic energy."))
        flywheel = writer.find(
            "J_shaft",
            "J_u",
            MOMENT_OF_INERTIA,
            flywheel / Ref("u") ** 2,
            _("Moment of inertia of a flywheel on the geared shaft"),
            1.2,
            mistakes={
                flywheel / Ref("u"): _RATIO_NOT_SQUARED,
                flywheel * Ref("u") ** 2: _("The faster its shaft, the smaller the flywheel."),
            },
        )
    if given.rim_diameter_m:
        _write_rim(writer, flywheel, speed)
    if given.disc_diameter_m:
        _write_disc(writer, flywheel)


def _write_rim(writer: DataWriter, flywheel: Ref, speed: Formula) -> None:
    diameter = Ref("D")
    not_halved = _("The diameter was taken for the radius.")
    writer.remark(_("All the mass of a thin rim lies at its mean radius."))
    writer.find(
        "m",
        "m",
        KILOGRAM,
        4 * flywheel / diameter**2,
        _("Mass of the flywheel"),
        1.2,
        mistakes={
            flywheel / diameter**2: not_halved,
            8 * flywheel / diameter**2: _("This is the mass of a solid disc, and not of a rim."),
        },
    )
    writer.remark(_("The strength of a rim limits its speed, so that is checked too."))
    writer.find(
        "v",
        "v",
        METRE_PER_SECOND,
        speed * diameter / 2,
        _("Mean speed of the rim"),
        1.1,
        mistakes={
            speed * diameter: not_halved,
            Ref("omega") * diameter / 2: _("The flywheel does not turn at the crank's speed."),
        },
    )


def _write_disc(writer: DataWriter, flywheel: Ref) -> None:
    diameter = Ref("D")
    writer.remark(_("A solid disc of radius $R$ has the moment of inertia $m·R^2/2$."))
    mass = writer.find(
        "m",
        "m",
        KILOGRAM,
        8 * flywheel / diameter**2,
        _("Mass of the flywheel"),
        1.2,
        mistakes={
            4 * flywheel / diameter**2: _("This is the mass of a thin rim, and not of a disc."),
            2 * flywheel / diameter**2: _("The diameter was taken for the radius."),
        },
    )
    writer.remark(_("Its width follows from its volume, and is given in millimetres."))
    width = 4 * mass / (PI * Ref("density") * diameter**2) * 1000
    writer.find(
        "b",
        "b",
        MILLIMETRE,
        width,
        _("Width of the disc"),
        1.1,
        mistakes={width / 4: _("The diameter was taken for the radius.")},
    )


def _write_fluctuation(writer: DataWriter, given: Given, swing: Formula, omega: Ref) -> None:
    writer.heading(_("Fluctuation of speed"))
    writer.remark(_("The flywheel adds to the machine's own inertia, reduced to the crank."))
    fitted: Formula = Ref("J_fitted")
    mistakes: dict[Formula, Text] = {}
    if given.ratio != 1:
        mistakes[given.J_0 + fitted * Ref("u")] = _RATIO_NOT_SQUARED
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


def _statement(given: Given) -> Text:
    if given.known == "driving":
        moments = _(
            "The diagram shows one cycle of the driving moment $M_{dr}$, reduced to the crank. "
            "The resisting moment $M_{res}$ is constant."
        )
    else:
        moments = _(
            "The diagram shows one cycle of the resisting moment $M_{res}$, reduced to the crank. "
            "The driving moment $M_{dr}$ is constant."
        )
    if given.J_varying:
        inertia = _("The machine's own reduced moment of inertia is $J_0 + J_v(φ)$.")
        if not given.J_0:
            inertia = _("The machine's own reduced moment of inertia is $J_v(φ)$.")
        stages = _("Find the excess work $ΔT$ from the start to each corner, and its swing $ΔE$.")
    else:
        inertia = _("The machine's own reduced moment of inertia is $J_0$.")
        if not given.J_0:
            inertia = _("The machine's own inertia is neglected.")
        stages = _(
            "Find the excess work on each stretch between the crossings of the moments, from left "
            "to right, and the swing $ΔE$ of the excess work over the cycle."
        )
        if work.has_one_loop(given):
            stages = _("Find where the moments cross, and the swing $ΔE$ of the excess work.")
    sentences = [
        _("A machine runs steadily at the mean speed $n$."),
        moments,
        inertia,
        _("Find the work of a cycle, the constant moment and the mean power."),
        stages,
    ]
    if given.extreme_angles and not given.J_varying:
        sentences.append(_("At which angles is the speed greatest and least?"))
    return join([*sentences, *_flywheel_task(given)], " ")


def _flywheel_task(given: Given) -> list[Text]:
    if given.J_fitted:
        fitted = _("A flywheel $J_{fw}$ is on the crank's shaft.")
        if given.ratio != 1:
            fitted = _(
                "A flywheel $J_{fw}$ is on a shaft that turns $u$ times as fast as the crank."
            )
        return [fitted, _("Find the coefficient of fluctuation $δ$ and the extreme speeds.")]
    sentences = [
        _("Find the inertia $J_{fw}$ of a flywheel on the crank that gives the fluctuation $δ$.")
    ]
    if given.J_varying:
        sentences.append(
            _(
                "Use Wittenbauer's diagram $ΔT(J_v)$, and calculate where its two tangents cut "
                "the axis $J_v = 0$."
            )
        )
    if given.ratio != 1:
        sentences.append(
            _("The flywheel is then moved to a shaft $u$ times as fast: find its inertia there.")
        )
    if given.rim_diameter_m:
        sentences.append(_("It is a thin rim of mean diameter $D$: find its mass and its speed."))
    if given.disc_diameter_m:
        sentences.append(
            _("It is a solid disc of diameter $D$ and density $ρ$: find its mass and its width.")
        )
    return sentences
