"""The flow of power through a drive, from its machines back to the motor or the other way."""

import operator
from collections.abc import Iterable
from decimal import Decimal
from functools import reduce

from problems.families.drive_efficiency.given import Given, Stage
from problems.families.drive_efficiency.statement import statement, write_data
from problems.kits.rotation import write_angular_velocity
from problems.sheet.formula import Formula, Ref, least, total
from problems.sheet.model import Sheet
from problems.sheet.rounding import rounding_error
from problems.sheet.units import FRACTION, KILOWATT, NEWTON_METRE, RADIAN_PER_SECOND
from problems.sheet.writer import DataWriter
from problems.text import Text, _

TITLE = _("Efficiency of a drive")

_MOTOR, _COMMON, _TRUNK = Ref("P_motor"), Ref("P_common"), Ref("eta_trunk")
_MOTOR_POWER = _("Power of the motor")
_COMMON_POWER = _("Power on the shaft where the drive branches")
_MUST_DIVIDE = _("Towards the motor the power grows: divide by the efficiency.")
_MUST_MULTIPLY = _("Away from the motor the power falls: multiply by the efficiency.")
_IN_RPM = _("The speed must be in rad/s here, not in rpm.")


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer = DataWriter()
    write_data(writer, given)
    writer.heading(_("Transmissions in series"))
    if given.trunk:
        label = _("Efficiency from the motor to the shaft where the drive branches")
        _write_series(writer, given, given.trunk, "eta_trunk", "η_0", label)
    for name, stages in given.branches.items():
        if given.is_in_series:
            _write_series(writer, given, stages, "eta", "η", _("Efficiency of the whole drive"))
        else:
            label = _("Efficiency of branch %(name)s", name=name)
            _write_series(writer, given, stages, f"eta_{name}", f"η_{name}", label)
    _write_speeds(writer, given)
    writer.heading(_("Powers"))
    if given.motor_power:
        _write_from_the_motor(writer, given)
    else:
        _write_from_the_machines(writer, given)
    _write_balance(writer, given)
    _write_torques(writer, given)
    writer.remark(_("What the motor gives is what the machines take, and all the losses."), "flow")
    return Sheet(TITLE, statement(given), writer.finish(points), tuple(writer.data))


def _product(factors: Iterable[Formula]) -> Formula:
    return reduce(operator.mul, factors)


def _efficiency_of(given: Given, branch: str) -> Ref:
    return Ref("eta" if given.is_in_series else f"eta_{branch}")


def _write_series(
    writer: DataWriter, given: Given, stages: dict[int, Stage], key: str, name: str, label: Text
) -> None:
    if "eta_trunk" not in writer and "eta_A" not in writer:
        writer.remark(
            _(
                "Each stage passes on a share of what it receives, so in series efficiencies "
                "multiply."
            )
        )
    efficiencies = [Ref(f"eta_{number}") for number in stages]
    bare = formula = _product(efficiencies)
    mistakes: dict[Formula, Text] = {
        total(efficiencies) / len(stages): _(
            "Efficiencies in series multiply, and are not averaged."
        )
    }
    if given.eta_bearings < 1:
        bearings = Ref("eta_bearings")
        formula = bare * (bearings ** len(stages) if len(stages) > 1 else bearings)
        mistakes[bare] = mistakes[bare * bearings] = _(
            "Each driven shaft has its pair of bearings."
        )
    weight = 1.2 if given.is_in_series else 0.6
    writer.find(key, name, FRACTION, formula, label, weight, mistakes=mistakes)


def _write_speeds(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Speeds of the shafts"))
    motor = write_angular_velocity(
        writer, Ref("n"), _("Angular velocity of the motor"), "omega_motor", "ω_{mot}"
    )
    writer.remark(
        _("Each transmission divides the speed by its ratio. Friction does not change it.")
    )
    shafts = [
        (name, name, given.trunk | stages, _("Angular velocity of machine %(name)s", name=name))
        for name, stages in given.branches.items()
    ]
    if given.common_shaft and given.trunk:
        label = _("Angular velocity of the shaft where the drive branches")
        shafts.insert(0, ("common", "0", given.trunk, label))
    for key, index, stages, label in shafts:
        ratios = [Ref(f"u_{number}") for number, one in stages.items() if one.kind != "coupling"]
        formula: Formula = motor
        mistakes: dict[Formula, Text] = {}
        if ratios:
            formula = motor / _product(ratios)
            mistakes[motor * _product(ratios)] = _("The ratio is upside down.")
            mistakes[motor / total(ratios)] = _("Ratios in series multiply, and do not add.")
        writer.find(
            f"omega_{key}", f"ω_{index}", RADIAN_PER_SECOND, formula, label, 0.8, mistakes=mistakes
        )


def _write_from_the_machines(writer: DataWriter, given: Given) -> None:
    taken, wrongly_taken = [], []
    for name, output in zip(given.branches, given.outputs, strict=True):
        power = Ref(f"P_{name}")
        if output.torque:
            writer.remark(_("Power is a moment times the angular velocity of its shaft."))
            writer.find(
                power.key,
                power.key,
                KILOWATT,
                Ref(f"M_{name}") * Ref(f"omega_{name}") / 1000,
                _("Power of machine %(name)s", name=name),
                mistakes={
                    Ref(f"M_{name}") * Ref("omega_motor") / 1000: _(
                        "Take the speed of the same shaft as the torque."
                    )
                },
            )
        taken.append(power / _efficiency_of(given, name))
        wrongly_taken.append(power * _efficiency_of(given, name))
    writer.remark(_("A branch takes more than its machine receives, by what it loses on the way."))
    key, name, label = ("P_common", "P_0", _COMMON_POWER)
    if not given.trunk:
        key, name, label = ("P_motor", "P_{mot}", _MOTOR_POWER)
    mistakes = {total(wrongly_taken): _MUST_DIVIDE, _useful(given): _("The losses were left out.")}
    writer.find(key, name, KILOWATT, total(taken), label, 1.5, mistakes=mistakes)
    if given.trunk:
        writer.remark(_("The power of all the branches passes through the common transmissions."))
        mistakes = {_COMMON * _TRUNK: _MUST_DIVIDE}
        writer.find(
            "P_motor", "P_{mot}", KILOWATT, _COMMON / _TRUNK, _MOTOR_POWER, 1.5, mistakes=mistakes
        )


def _write_from_the_motor(writer: DataWriter, given: Given) -> None:
    source = _MOTOR
    if given.trunk:
        writer.remark(_("The power of all the branches passes through the common transmissions."))
        mistakes: dict[Formula, Text] = {_MOTOR / _TRUNK: _MUST_MULTIPLY}
        source = writer.find(
            "P_common", "P_0", KILOWATT, _MOTOR * _TRUNK, _COMMON_POWER, mistakes=mistakes
        )
    writer.remark(_("A branch takes more than its machine receives, by what it loses on the way."))
    for name in given.branches:
        taken = source if given.is_in_series else Ref(f"k_{name}") * source
        efficiency = _efficiency_of(given, name)
        writer.find(
            f"P_{name}",
            f"P_{name}",
            KILOWATT,
            taken * efficiency,
            _("Power of machine %(name)s", name=name),
            1.2,
            mistakes={taken / efficiency: _MUST_MULTIPLY, taken: _("The losses were left out.")},
        )


def _useful(given: Given) -> Formula:
    return total(Ref(f"P_{name}") for name in given.branches)


def _write_balance(writer: DataWriter, given: Given) -> None:
    useful = _useful(given)
    if not given.is_in_series:
        writer.remark(
            _("Branches in parallel count by their powers: divide the useful power by the motor's.")
        )
        trunk = [_TRUNK] if given.trunk else []
        branches = [_efficiency_of(given, name) for name in given.branches]
        writer.find(
            "eta",
            "η",
            FRACTION,
            least(useful / _MOTOR, 1),
            _("Efficiency of the whole drive"),
            1.2,
            other_ways=[useful / _MOTOR],
            mistakes={
                _product([*trunk, *branches]): _("Only efficiencies in series multiply."),
                _product([*trunk, total(branches) / len(branches)]): _(
                    "The branches carry different powers, so their plain mean will not do."
                ),
            },
        )
    writer.remark(_("What does not reach the machines is lost to friction."))
    powers = [_MOTOR, *(Ref(f"P_{name}") for name in given.branches)]
    writer.find(
        "P_lost",
        "P_{fr}",
        KILOWATT,
        _MOTOR - useful,
        _("Power lost to friction"),
        1.1,
        other_ways=[_MOTOR * (1 - Ref("eta"))],
        mistakes={
            useful * (1 - Ref("eta")): _("The share that is lost is one of the motor's power.")
        },
        least_tolerance=rounding_error(writer, _MOTOR - useful, *powers),
    )


def _write_torques(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Torques"))
    writer.remark(_("A shaft's torque is its power in watts over its angular velocity."))
    shafts = [("motor", "mot", _("Torque of the motor"))]
    if "omega_common" in writer:
        shafts.append(("common", "0", _("Torque that drives the shaft where the drive branches")))
    for name in given.branches:
        if f"M_{name}" not in writer:
            shafts.append((name, name, _("Torque of machine %(name)s", name=name)))
    for key, index, label in shafts:
        power, omega = Ref(f"P_{key}"), Ref(f"omega_{key}")
        writer.find(
            f"M_{key}",
            f"M_{{{index}}}",
            NEWTON_METRE,
            1000 * power / omega,
            label,
            1.2,
            mistakes={
                1000 * power / Ref("n"): _IN_RPM,
                1000 * _MOTOR / omega: _("The losses were left out."),
            },
        )
