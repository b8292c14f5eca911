"""A drive with a Scotch yoke, whose reduced inertia changes with the crank's angle."""

from collections.abc import Callable

import numpy as np

from problems.families.equation_of_motion.given import Given
from problems.families.equation_of_motion.model import UPSIDE_DOWN, write_ratios
from problems.families.equation_of_motion.phases import NO_HALF
from problems.kits.rotation import RATIO_NOT_SQUARED, write_angular_velocity
from problems.mechanics.vectors import Real
from problems.sheet.formula import PI, Formula, Ref, cos, degrees, root, sin, total
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    JOULE,
    METRE_PER_SECOND,
    MOMENT_OF_INERTIA,
    NEWTON_METRE,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
)
from problems.sheet.writer import DataWriter
from problems.text import Refusal, _

_RADIUS, _MASS, _FORCE = Ref("r"), Ref("m"), Ref("F")
_FIRST, _LAST = Ref("phi_a"), Ref("phi_b")


def write_yoke(writer: DataWriter, given: Given) -> None:
    inertias, moment = _write_model(writer, given)
    _angles, energies, _inertias = along_the_stroke(writer.value)
    if energies[1:].min() <= 0:
        raise Refusal(_("The crank would stop before it reaches its last angle."))
    omega = _write_energy(writer, inertias, moment)
    _write_acceleration(writer, inertias[1], moment, omega)


def _write_model(writer: DataWriter, given: Given) -> tuple[list[Ref], Ref]:
    """Reduced to the crank: the inertia at both angles, and the motor's moment."""
    ratios = write_ratios(writer, given)
    # How many times as fast as the crank each shaft before it turns.
    speeds: list[Formula] = [*ratios[-1:], *(ratios[-1] / ratio for ratio in ratios[:-1])]
    shafts = [(Ref(f"J_{number}"), speed) for number, speed in enumerate(speeds, 1)]
    crank = Ref(f"J_{len(given.inertias)}")
    writer.remark(
        _("Reduce the drive to the crank. The shafts give a constant part of the inertia.")
    )
    constant = writer.find(
        "J_const",
        "J_0",
        MOMENT_OF_INERTIA,
        total([*(inertia * speed**2 for inertia, speed in shafts), crank]),
        _("Moment of inertia of the shafts, reduced to the crank"),
        mistakes={
            total([*(inertia * speed for inertia, speed in shafts), crank]): RATIO_NOT_SQUARED
        },
    )
    writer.remark(_("The yoke moves at $v = ω·r·sin φ$, so its part changes with the angle."))
    inertias = [
        writer.find(
            f"J_{name}",
            f"J_{name}",
            MOMENT_OF_INERTIA,
            constant + _MASS * (_RADIUS * sin(angle)) ** 2,
            label,
            0.8,
            mistakes={
                constant + _MASS * (_RADIUS * cos(angle)) ** 2: _(
                    "The yoke is fastest at $φ = 90°$."
                ),
                constant + _MASS * _RADIUS**2 * sin(angle): RATIO_NOT_SQUARED,
            },
        )
        for name, angle, label in (
            ("a", _FIRST, _("Reduced moment of inertia at the first angle")),
            ("b", _LAST, _("Reduced moment of inertia at the last angle")),
        )
    ]
    writer.remark(_("The reduced moment has the same power as the motor's."))
    motor = Ref("M_motor")
    moment = writer.find(
        "M_d",
        "M_{dr}",
        NEWTON_METRE,
        motor * ratios[-1] if ratios else motor,
        _("Driving moment reduced to the crank"),
        0.6,
        mistakes={motor / ratio: UPSIDE_DOWN for ratio in ratios[-1:]},
    )
    return inertias, moment


def _write_energy(writer: DataWriter, inertias: list[Ref], moment: Ref) -> Ref:
    writer.heading(_("The equation of motion in its energy form"))
    label = _("Angular velocity of the crank at the first angle")
    before = write_angular_velocity(writer, Ref("n"), label, "omega_a", "ω_a")
    writer.remark(_("Kinetic energy is half of $J·ω^2$."))
    twice = inertias[0] * before**2
    label = _("Kinetic energy at the first angle")
    energy = writer.find("T_a", "T_a", JOULE, twice / 2, label, mistakes={twice: NO_HALF})
    writer.remark(_("A moment's work is the moment times its angle in radians."))
    in_degrees = moment * (_LAST - _FIRST)
    driving = writer.find(
        "A_d",
        "A_{dr}",
        JOULE,
        in_degrees * (PI / degrees(180)),
        _("Work of the motor"),
        mistakes={
            in_degrees: _(
                "The angle was left in degrees. Work is a moment times an angle in radians."
            )
        },
    )
    writer.remark(
        _("The force works over the yoke's path, which is $r·(1 − cos φ)$ from the start.")
    )
    resisted = writer.find(
        "A_r",
        "A_{res}",
        JOULE,
        _FORCE * _RADIUS * (cos(_FIRST) - cos(_LAST)),
        _("Work of the resistance"),
        mistakes={
            _FORCE * _RADIUS * (_LAST - _FIRST) * PI / 180: _(
                "This is the path of the crank's pin."
            )
        },
    )
    writer.remark(_("The kinetic energy changes by the net work, and the inertia has changed too."))
    after = energy + driving - resisted
    omega = writer.find(
        "omega_b",
        "ω_b",
        RADIAN_PER_SECOND,
        root(2 * after / inertias[1]),
        _("Angular velocity of the crank at the last angle"),
        2,
        mistakes={
            root(2 * after / inertias[0]): _("Take the inertia at the last angle."),
            root(2 * (driving - resisted) / inertias[1]): _("The crank does not start from rest."),
        },
    )
    writer.remark(_("The yoke moves at $v = ω·r·sin φ$, so its part changes with the angle."))
    label = _("Speed of the yoke at the last angle")
    writer.find("v_b", "v_b", METRE_PER_SECOND, omega * _RADIUS * sin(_LAST), label)
    return omega


def _write_acceleration(writer: DataWriter, inertia: Ref, moment: Ref, omega: Ref) -> None:
    writer.heading(_("The equation of motion in its differential form"))
    writer.remark(_("The reduced moment has the same power as the load."))
    resistance = writer.find(
        "M_r",
        "M_{res}",
        NEWTON_METRE,
        _FORCE * _RADIUS * sin(_LAST),
        _("Resisting moment reduced to the crank, at the last angle"),
        mistakes={_FORCE * _RADIUS: _("The force's arm changes with the angle.")},
    )
    writer.remark(_("Differentiate the reduced inertia by the angle: $J' = dJ/dφ$."))
    slope = writer.find(
        "dJ",
        "J'",
        MOMENT_OF_INERTIA,
        _MASS * _RADIUS**2 * sin(2 * _LAST),
        _("Derivative of the inertia at the last angle, per radian and with its sign"),
        signed=True,
        mistakes={_MASS * _RADIUS**2 * sin(2 * _LAST) / 2: _("The factor of 2 was left out.")},
    )
    writer.remark(_("With a varying inertia, $J·ε + (ω^2/2)·dJ/dφ = M_{dr} − M_{res}$."))
    formula = (moment - resistance - omega**2 * slope / 2) / inertia
    writer.find(
        "epsilon_b",
        "ε_b",
        RADIAN_PER_SECOND_SQUARED,
        formula,
        _("Angular acceleration of the crank at the last angle, with its sign"),
        2,
        signed=True,
        mistakes={
            (moment - resistance) / inertia: _("The term with the change of inertia was left out."),
            (moment - resistance - omega**2 * slope) / inertia: NO_HALF,
        },
        least_tolerance=rounding_error(writer, formula, moment, resistance, omega, slope),
    )


def along_the_stroke(value: Callable[[Ref], float]) -> tuple[Real, Real, Real]:
    """Many angles from the first to the last, with the kinetic energy and the inertia at each."""
    angles = np.linspace(value(_FIRST), value(_LAST), 181)
    radians, radius = np.radians(angles), value(_RADIUS)
    inertias = value(Ref("J_const")) + value(_MASS) * (radius * np.sin(radians)) ** 2
    works = value(Ref("M_d")) * radians + value(_FORCE) * radius * np.cos(radians)
    at_first = inertias[0] * (np.pi * value(Ref("n")) / 30) ** 2 / 2
    return angles, at_first + works - works[0], inertias
