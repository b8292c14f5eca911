"""The motion of a drive under given forces."""

from decimal import Decimal

from problems.families.equation_of_motion import phases
from problems.families.equation_of_motion.given import (
    ConstantMoment,
    Given,
    LinearMotor,
    MomentByAngle,
)
from problems.families.equation_of_motion.model import write_model
from problems.families.equation_of_motion.yoke import write_yoke
from problems.kits.moment_diagram import corners_text
from problems.mechanics.forces import GRAVITY
from problems.sheet.model import Sheet
from problems.sheet.units import (
    DEGREE,
    KILOGRAM,
    METRE,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    MOMENT_OF_INERTIA,
    NEWTON,
    NEWTON_METRE,
    NUMBER,
    RADIAN,
    RPM,
    SECOND,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join

TITLE = _("The equation of motion of a machine")


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer = DataWriter()
    _write_drive(writer, given)
    _write_motion(writer, given)
    if given.yoke:
        write_yoke(writer, given)
    else:
        write_model(writer, given)
    omega = None
    match given.run_up:
        case ConstantMoment():
            omega = phases.write_constant_moment(writer)
        case LinearMotor():
            omega = phases.write_linear_motor(writer)
        case MomentByAngle():
            omega = phases.write_moment_by_angle(writer, given.run_up)
    if given.braking:
        phases.write_braking(writer, given.braking, omega)
    writer.remark(_("The graph shows the motion that has been found."), "speed")
    return Sheet(TITLE, _statement(given), writer.finish(points), tuple(writer.data))


def _write_drive(writer: DataWriter, given: Given) -> None:
    for number, inertia in enumerate(given.inertias, 1):
        writer.datum(f"J_{number}", f"J_{number}", MOMENT_OF_INERTIA, inertia)
    for number, teeth in enumerate((one for pair in given.teeth for one in pair), 1):
        writer.datum(f"z_{number}", f"z_{number}", NUMBER, teeth)
    if given.load:
        writer.datum("M_load", "M_{load}", NEWTON_METRE, given.load)
    if given.hoist:
        writer.datum("m", "m", KILOGRAM, given.hoist.m_kg)
        writer.datum("D", "D", MILLIMETRE, given.hoist.drum_mm)
        writer.datum("g", "g", METRE_PER_SECOND_SQUARED, GRAVITY)


def _write_motion(writer: DataWriter, given: Given) -> None:
    match given.run_up:
        case ConstantMoment(moment, speed):
            writer.datum("M_d", "M_{dr}", NEWTON_METRE, moment)
            writer.datum("n", "n", RPM, speed)
        case LinearMotor(moment, idle, time):
            writer.datum("M_0", "M_0", NEWTON_METRE, moment)
            writer.datum("n_idle", "n_0", RPM, idle)
            writer.datum("t", "t", SECOND, time)
        case MomentByAngle(corners):
            writer.data.append(corners_text("M_{dr}(φ)", corners, RADIAN, NEWTON_METRE))
    if braking := given.braking:
        if braking.n_rpm:
            writer.datum("n", "n", RPM, braking.n_rpm)
        if braking.moment is not None:
            writer.datum("M_b", "M_{br}", NEWTON_METRE, braking.moment)
        if braking.t_s:
            writer.datum("t_stop", "t_2", SECOND, braking.t_s)
    if yoke := given.yoke:
        writer.datum("M_motor", "M_{mot}", NEWTON_METRE, yoke.moment)
        writer.datum("r", "r", METRE, yoke.r_mm / 1000)
        writer.datum("m", "m", KILOGRAM, yoke.m_kg)
        writer.datum("F", "F", NEWTON, yoke.force)
        writer.datum("n", "n_a", RPM, yoke.n_rpm)
        writer.datum("phi_a", "φ_a", DEGREE, yoke.from_deg)
        writer.datum("phi_b", "φ_b", DEGREE, yoke.to_deg)


def _statement(given: Given) -> Text:
    sentences = [
        _(
            "The shafts of a drive, with all that is on them, have the moments of inertia $J_i$; "
            "shaft 1 is the motor's. The links are rigid, and friction is neglected."
        )
    ]
    if given.yoke:
        return join([*sentences, *_YOKE], " ")
    if given.load:
        sentences.append(_("A constant moment $M_{load}$ resists the last shaft."))
    if given.hoist:
        sentences.append(_("The last shaft is lifting a mass $m$ on a drum of diameter $D$."))
    sentences.append(_("Reduce the inertia and the resistance to the motor's shaft."))
    if given.run_up:
        sentences.append(_RUN_UPS[type(given.run_up)])
    if given.braking:
        if isinstance(given.run_up, LinearMotor):
            sentences.append(
                _("At the steady speed the motor is switched off, and its shaft is braked.")
            )
        elif given.run_up:
            sentences.append(
                _("At the final speed the motor is switched off, and its shaft is braked.")
            )
        else:
            sentences.append(
                _("At the speed $n$ the motor is switched off, and its shaft is braked.")
            )
        if given.braking.t_s:
            sentences.append(
                _(
                    "Find the deceleration, the brake's constant moment and the turns to stop in "
                    "$t_2$."
                )
            )
        else:
            sentences.append(
                _(
                    "The brake's moment is $M_{br}$. Find the deceleration, and the time and turns "
                    "to stop."
                )
            )
    return join(sentences, " ")


_RUN_UPS = {
    ConstantMoment: _(
        "The motor starts from rest with the constant moment $M_{dr}$. Find its angular "
        "acceleration, and the time and the turns that it takes to reach the speed $n$."
    ),
    LinearMotor: _(
        "The motor starts from rest, and its moment falls linearly with speed from $M_0$ to zero "
        "at $n_0$. Find the slope of this line, the first acceleration, the steady speed, the "
        "time constant, the speed at the time $t$, and the time to reach 0.95 of the steady "
        "speed."
    ),
    MomentByAngle: _(
        "The motor starts from rest, and its moment $M_{dr}$ follows a broken line against its "
        "angle. Find the first and the last acceleration, both works and the final speed. Find "
        "the angle of the greatest speed, the kinetic energy there, and that speed."
    ),
}
_YOKE = (
    _(
        "The motor's moment $M_{mot}$ is constant. The last shaft's crank $r$ moves a level yoke "
        "of mass $m$ against the force $F$; the block has no mass. The angle $φ$ is measured from "
        "the dead position, and at $φ_a$ the crank turns at $n_a$."
    ),
    _(
        "Reduce the drive to the crank. Find its inertia at both angles, the kinetic energy at "
        "$φ_a$ and both works up to $φ_b$. At $φ_b$, find the crank's and the yoke's speeds, the "
        "reduced resistance, $dJ/dφ$ and the angular acceleration."
    ),
)
