"""Run-up and braking of a drive whose reduced inertia is constant.

Each run-up returns the angular velocity that it ends with.
"""

from dataclasses import replace

from problems.families.equation_of_motion.given import Braking, MomentByAngle
from problems.families.equation_of_motion.model import (
    INERTIA,
    RESISTANCE,
    less_resistance,
    with_resistance,
)
from problems.kits.moment_diagram import Areas, read_corners
from problems.kits.rotation import write_angular_velocity
from problems.sheet.formula import PI, Constant, Formula, Ref, exp, ln, root
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    JOULE,
    NEWTON_METRE,
    NEWTON_METRE_SECOND,
    NUMBER,
    RADIAN,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
    SECOND,
)
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _

NO_HALF = _("Kinetic energy is half of $J·ω^2$.")
_NO_LOAD = _("The resistance was left out.")
_CANNOT_START = _(
    "The motor's moment does not exceed the reduced resistance: the drive cannot start."
)
_CONSTANT_INERTIA = _("With a constant inertia the equation of motion is $J·ε = M_{dr} − M_{res}$.")
_IN_RADIANS = _("This is the angle in radians. One turn is $2π$ radians.")
_AT_START = _("Angular acceleration at the start")


def _write_acceleration(
    writer: DataWriter, key: str, name: str, moment: Formula, label: Text
) -> Ref:
    formula = less_resistance(writer, moment) / INERTIA
    return writer.find(
        key,
        name,
        RADIAN_PER_SECOND_SQUARED,
        formula,
        label,
        1.2,
        signed=key == "epsilon_end",  # a start from rest can only speed up
        mistakes={
            moment / INERTIA: _NO_LOAD,
            with_resistance(writer, moment) / INERTIA: _("The resistance acts against the motor."),
        },
        least_tolerance=rounding_error(writer, formula, RESISTANCE) if "M_r" in writer else 0,
    )


def _write_turns(writer: DataWriter, index: str, omega: Ref, time: Ref, label: Text) -> None:
    writer.remark(_("Under a constant acceleration, the mean speed is half of the greatest."))
    writer.find(
        f"N_{index}",
        f"N_{index}",
        NUMBER,
        omega * time / (4 * PI),
        label,
        1.1,
        mistakes={
            omega * time / 2: _IN_RADIANS,
            omega * time / (2 * PI): _("The shaft does not turn at its full speed all this time."),
        },
    )


def write_constant_moment(writer: DataWriter) -> Ref:
    writer.heading(_("Run-up"))
    if writer.value(less_resistance(writer, Ref("M_d"))) <= 0:
        raise Refusal(_CANNOT_START)
    omega = write_angular_velocity(writer, Ref("n"), _("Angular velocity of the motor"))
    writer.remark(_CONSTANT_INERTIA)
    label = _("Angular acceleration of the run-up")
    epsilon = _write_acceleration(writer, "epsilon_run", "ε_1", Ref("M_d"), label)
    writer.remark(_("Under a constant acceleration, the speed changes in proportion to time."))
    time = writer.find(
        "t_run",
        "t_1",
        SECOND,
        omega / epsilon,
        _("Time of the run-up"),
        1.2,
        mistakes={Ref("n") / epsilon: _("The speed must be in rad/s here, not in rpm.")},
    )
    _write_turns(writer, "1", omega, time, _("Turns of the motor in the run-up"))
    return omega


def write_linear_motor(writer: DataWriter) -> Ref:
    writer.heading(_("Run-up"))
    at_rest, time = Ref("M_0"), Ref("t")
    if writer.value(less_resistance(writer, at_rest)) <= 0:
        raise Refusal(_CANNOT_START)
    label = _("Angular velocity of the idle motor")
    idle = write_angular_velocity(writer, Ref("n_idle"), label, "omega_idle", "ω_0")
    writer.remark(_("The motor's moment is $M_{dr} = M_0 − b·ω$, and vanishes at the idle speed."))
    label = _("Slope of the motor's characteristic")
    slope = writer.find("b", "b", NEWTON_METRE_SECOND, at_rest / idle, label, 0.6)
    writer.remark(_CONSTANT_INERTIA)
    _write_acceleration(writer, "epsilon_start", "ε_0", at_rest, _AT_START)
    writer.remark(_("The speed stops rising when the motor's moment has fallen to the resistance."))
    steady = writer.find(
        "omega_steady",
        "ω_{steady}",
        RADIAN_PER_SECOND,
        less_resistance(writer, at_rest) / slope,
        _("Steady angular velocity"),
        1.2,
        mistakes={idle: _NO_LOAD},
    )
    writer.remark(
        _("The equation becomes $J·dω/dt = b·(ω_{steady} − ω)$, or $τ·dω/dt = ω_{steady} − ω$.")
    )
    tau = writer.find("tau", "τ", SECOND, INERTIA / slope, _("Time constant"))
    writer.remark(
        _("From rest, the gap $ω_{steady} − ω$ shrinks exponentially with this time constant.")
    )
    writer.find(
        "omega_t",
        "ω(t)",
        RADIAN_PER_SECOND,
        steady * (1 - exp(-(time / tau))),
        _("Angular velocity at the given time"),
        1.5,
        mistakes={
            steady * exp(-(time / tau)): _("This is what the speed still lacks."),
            Ref("epsilon_start") * time: _("The acceleration falls as the speed rises."),
        },
    )
    writer.remark(_("At 0.95 of the steady speed, the gap is a twentieth of what it was."))
    writer.find(
        "t_run",
        "t_1",
        SECOND,
        tau * ln(20),
        _("Time to reach 0.95 of the steady speed"),
        1.2,
        mistakes={0.95 * tau: _("The acceleration falls as the speed rises.")},
    )
    return steady


def write_moment_by_angle(writer: DataWriter, run_up: MomentByAngle) -> Ref:
    writer.heading(_("Run-up"))
    diagram = read_corners(run_up.moment)
    level = writer.value(RESISTANCE) if "M_r" in writer else 0
    if diagram.pieces[0].first <= level:
        raise Refusal(_CANNOT_START)
    loops = diagram.loops(level)
    if any(diagram.area_above(level, loop.end) <= 0 for loop in loops):
        raise Refusal(_("The drive would stop before the end of its moment diagram."))
    writer.remark(_CONSTANT_INERTIA)
    first, last = Constant(diagram.pieces[0].first), Constant(diagram.pieces[-1].last)
    _write_acceleration(writer, "epsilon_start", "ε_0", first, _AT_START)
    label = _("Angular acceleration at the end of the diagram, with its sign")
    _write_acceleration(writer, "epsilon_end", "ε_{end}", last, label)

    writer.remark(_("The work of a moment is the area under its diagram, with angles in radians."))
    area = Areas(diagram, Constant).of(diagram.pieces)
    driving = writer.find("A_d", "A_{dr}", JOULE, area, _("Work of the motor"))
    work: Formula = driving
    if level:
        resisted = RESISTANCE * (diagram.end - diagram.start)
        work = driving - writer.find(
            "A_r", "A_{res}", JOULE, resisted, _("Work of the resistance"), 0.6
        )
    writer.remark(_("From rest, the kinetic energy equals the net work done so far."))
    label = _("Angular velocity at the end of the diagram")
    omega = _write_speed_from(writer, "omega_end", "ω_{end}", work, label)

    fastest = max(loops, key=lambda loop: diagram.area_above(level, loop.end)).end
    if fastest == diagram.end:
        writer.remark(_("The speed is greatest at the end of the diagram."))
        return omega
    writer.remark(_("The speed rises for as long as the motor's moment exceeds the resistance."))
    areas = Areas(diagram, Constant, level, RESISTANCE if level else None)
    piece = diagram.crossings(level).get(fastest)
    label = _("Angle at which the speed is greatest")
    formula = areas.crossing(piece) if piece else Constant(fastest)
    angle = writer.find("phi_max", "φ_m", RADIAN, formula, label, signed=True)
    writer.remark(_("The net work up to there is the area between the two moments."))
    before = [one for loop in loops for one in loop.pieces if one.end <= fastest]
    net = replace(areas, named_angles={fastest: angle}).of(before)
    peak = writer.find("T_max", "T_{max}", JOULE, net, _("Greatest kinetic energy"))
    writer.remark(_("From rest, the kinetic energy equals the net work done so far."))
    _write_speed_from(writer, "omega_max", "ω_{max}", peak, _("Greatest angular velocity"))
    return omega


def _write_speed_from(writer: DataWriter, key: str, name: str, energy: Formula, label: Text) -> Ref:
    return writer.find(
        key,
        name,
        RADIAN_PER_SECOND,
        root(2 * energy / INERTIA),
        label,
        1.5,
        mistakes={root(energy / INERTIA): NO_HALF, root(2 * Ref("A_d") / INERTIA): _NO_LOAD},
    )


def write_braking(writer: DataWriter, braking: Braking, omega: Ref | None) -> None:
    writer.heading(_("Braking"))
    if omega is None:
        omega = write_angular_velocity(writer, Ref("n"), _("Angular velocity of the motor"))
    label = _("Magnitude of the angular deceleration")
    brake, time = Ref("M_b"), Ref("t_stop")
    helps = _("The resistance helps the brake.")
    if braking.t_s:
        writer.remark(_("Under a constant acceleration, the speed changes in proportion to time."))
        epsilon = writer.find("epsilon_stop", "ε_2", RADIAN_PER_SECOND_SQUARED, omega / time, label)
        writer.remark(_("With the motor off, the brake and the resistance both slow the drive."))
        formula = less_resistance(writer, INERTIA * epsilon)
        if writer.value(formula) < 0:
            raise Refusal(_("The resistance alone stops the drive sooner than that."))
        writer.find(
            "M_b",
            "M_{br}",
            NEWTON_METRE,
            formula,
            _("Moment of the brake"),
            1.5,
            mistakes={
                INERTIA * epsilon: _NO_LOAD,
                with_resistance(writer, INERTIA * epsilon): helps,
            },
            least_tolerance=rounding_error(writer, formula, INERTIA, epsilon),
        )
    else:
        if not writer.value(with_resistance(writer, brake)):
            raise Refusal(_("With no brake and no resistance, the drive never stops."))
        writer.remark(_("With the motor off, the brake and the resistance both slow the drive."))
        epsilon = writer.find(
            "epsilon_stop",
            "ε_2",
            RADIAN_PER_SECOND_SQUARED,
            with_resistance(writer, brake) / INERTIA,
            label,
            1.2,
            mistakes={brake / INERTIA: _NO_LOAD, less_resistance(writer, brake) / INERTIA: helps},
        )
        writer.remark(_("Under a constant acceleration, the speed changes in proportion to time."))
        writer.find("t_stop", "t_2", SECOND, omega / epsilon, _("Time to stop"), 1.2)
    _write_turns(writer, "2", omega, time, _("Turns of the motor in braking"))
