"""What follows from the speeds: the motion of the planet's axis, the torques and the powers."""

import math

from problems.families.epicyclic.given import Given
from problems.mechanics.epicyclic import CARRIER
from problems.sheet.formula import PI, Formula, Ref
from problems.sheet.units import METRE_PER_SECOND, MILLIMETRE, NEWTON_METRE, WATT
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _

_BALANCE = _("The sign is wrong: the outer torques on the train add up to zero.")


def write_orbit(writer: DataWriter, given: Given) -> None:
    if given.module_mm is None:
        return
    module = writer.datum("m", "m", MILLIMETRE, given.module_mm)
    z_1, z_2 = Ref("z_1"), Ref("z_2")
    added, subtracted = z_1 + z_2, z_1 - z_2 if given.teeth[0] > given.teeth[1] else z_2 - z_1
    teeth, wrong = (added, subtracted) if given.meshes[0] == "external" else (subtracted, added)
    writer.remark(_("The planet's axis goes round at the centre distance of wheels 1 and 2."))
    radius = writer.find(
        "r_H",
        "r_H",
        MILLIMETRE,
        module * teeth / 2,
        _("Radius of the carrier"),
        mistakes={
            module * wrong / 2: _(
                "Radii add in an external mesh, and subtract in an internal one."
            ),
            module * teeth: _("Diameters are taken for radii: the pitch radius is $m·z/2$."),
        },
    )
    writer.find(
        "v_C",
        "v_C",
        METRE_PER_SECOND,
        PI * abs(Ref("n_H")) * radius / (30 * 1000),
        _("Speed of the planet's axis"),
        1.1,
        mistakes={
            PI * abs(Ref("n_2")) * radius / 30_000: _("The planet's axis moves with the carrier.")
        },
    )


def write_torques(writer: DataWriter, given: Given) -> None:
    if given.M_1_N_m is None:
        return
    applied = writer.datum("M_1", "M_1", NEWTON_METRE, given.M_1_N_m)
    writer.heading(_("Torques and powers"))
    if given.closing:
        _write_closed_torques(writer, given, applied)
        return
    last, ratio = given.train.last, Ref("u_H")
    writer.remark(
        _(
            "Torques do not depend on the motion, so stop the carrier again. With no friction the "
            "powers of the two central wheels then add up to zero."
        )
    )
    mistakes: dict[Formula, Text] = {
        applied * ratio: _("The sign is wrong: one wheel takes the power that the other gives."),
        -(applied / ratio): _("The slower wheel has the greater torque."),
    }
    on_last = _find_torque(writer, last, -(applied * ratio), mistakes)
    writer.remark(_("In steady motion the three outer torques are in balance."))
    both = applied + on_last
    _find_torque(writer, CARRIER, -both, {both: _BALANCE})
    if not given.fixed:
        _write_power(writer, last)


def _write_closed_torques(writer: DataWriter, given: Given, applied: Ref) -> None:
    if "u" not in writer or math.isclose(given.train.basic_ratio, 1):
        raise Refusal(
            _("The carrier of this closed differential stands still, so it takes no power.")
        )
    writer.remark(_("With no friction, the carrier gives out all the power that shaft 1 takes in."))
    output = applied * Ref("u")
    on_carrier = _find_torque(
        writer,
        CARRIER,
        -output,
        {output: _("The sign is wrong: one shaft takes the power that the other gives.")},
    )
    writer.remark(
        _(
            "On the differential alone three torques are in balance, and those on the central "
            "wheels are in the ratio that holds with the carrier stopped. The last wheel gets its "
            "torque from the closing train."
        )
    )
    ratio = Ref("u_H")
    mistakes: dict[Formula, Text] = {
        -(applied * ratio): _("Only a part of the input torque reaches wheel 1.")
    }
    _find_torque(writer, given.train.last, on_carrier * ratio / (1 - ratio), mistakes)


def _find_torque(
    writer: DataWriter, link: str, formula: Formula, mistakes: dict[Formula, Text]
) -> Ref:
    label = _("Torque on wheel %(wheel)s", wheel=link)
    if link == CARRIER:
        label = _("Torque on the carrier")
    return writer.find(
        f"M_{link}", f"M_{link}", NEWTON_METRE, formula, label, 1.5, signed=True, mistakes=mistakes
    )


def _write_power(writer: DataWriter, wheel: str) -> None:
    writer.remark(_("A positive power enters the train, and a negative one leaves it."))
    product = Ref(f"M_{wheel}") * Ref(f"n_{wheel}")
    writer.find(
        f"P_{wheel}",
        f"P_{wheel}",
        WATT,
        PI * product / 30,
        _("Power on the shaft of wheel %(wheel)s, positive if it enters", wheel=wheel),
        1.1,
        signed=True,
        mistakes={product: _("The speed must be in radians per second.")},
    )
