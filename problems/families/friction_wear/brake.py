"""A brake with one or two short shoes on levers."""

from problems.families.friction_wear.given import Brake
from problems.kits import sliding
from problems.sheet.formula import Formula, Ref, root
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    MEGAPASCAL,
    MILLIMETRE,
    NEWTON,
    NEWTON_METRE,
    RPM,
    SQUARE_MILLIMETRE,
)
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _

_COEFFICIENT, _DIAMETER = Ref("f"), Ref("D")
_BRAKING_MOMENT = _("Braking moment")


def write(writer: DataWriter, brake: Brake) -> None:
    writer.datum("F", "F", NEWTON, brake.F_N)
    writer.datum("n", "n", RPM, brake.n_rpm)
    for name, size in zip("Dabc", (brake.D_mm, brake.a_mm, brake.b_mm, brake.c_mm), strict=True):
        writer.datum(name, name, MILLIMETRE, size)
    area = writer.datum("A", "A", SQUARE_MILLIMETRE, brake.area_mm2)
    if writer.value(_COEFFICIENT) * brake.c_mm >= brake.b_mm:
        raise Refusal(_("Friction alone would pull the shoe on and lock the brake."))
    writer.remark(
        _(
            "Take moments about the lever's hinge. Friction drags the shoe the way that the drum's "
            "surface moves, and so either presses it on or eases it off."
        )
    )
    # The top of a drum that turns counter-clockwise moves towards the hinge.
    is_pressed_on = brake.sense == "ccw"
    if brake.shoes == 1:
        moment, heaviest = _write_one_shoe(writer, is_pressed_on)
    else:
        moment, heaviest = _write_two_shoes(writer, is_pressed_on)
    sliding.write_power_of_moment(writer, moment)
    writer.remark(_("The normal force is spread over the area of the face."))
    label = sliding.MEAN_PRESSURE if brake.shoes == 1 else _("Pressure on the more loaded shoe")
    writer.find("p", "p", MEGAPASCAL, heaviest / area, label)
    sliding.write_surface_speed(writer, _DIAMETER)
    if brake.shoes == 1:
        _write_reverse(writer, not is_pressed_on)


def _write_normal(writer: DataWriter, key: str, name: str, is_pressed_on: bool, label: Text) -> Ref:
    applied, arm, drag = Ref("F") * Ref("a"), Ref("b"), _COEFFICIENT * Ref("c")
    right, wrong = (arm - drag, arm + drag) if is_pressed_on else (arm + drag, arm - drag)
    mistakes: dict[Formula, Text] = {
        applied / arm: _("The moment of the friction force about the hinge was left out."),
        applied / wrong: _("The friction force on this shoe acts the other way."),
    }
    return writer.find(key, name, NEWTON, applied / right, label, 1.5, mistakes=mistakes)


def _write_moment(writer: DataWriter, key: str, name: str, friction: Formula, label: Text) -> Ref:
    mistakes: dict[Formula, Text] = {
        friction * _DIAMETER / 1000: _("The diameter was taken for the radius.")
    }
    moment = friction * _DIAMETER / 2000
    return writer.find(key, name, NEWTON_METRE, moment, label, 1.2, mistakes=mistakes)


def _write_one_shoe(writer: DataWriter, is_pressed_on: bool) -> tuple[Ref, Ref]:
    """Returns the braking moment and the normal force."""
    normal = _write_normal(writer, "N", "N", is_pressed_on, _("Normal force on the shoe"))
    writer.remark(_("By the Amontons–Coulomb law, friction is proportional to the normal force."))
    friction = writer.find(
        "F_f", "F_{fr}", NEWTON, _COEFFICIENT * normal, _("Force of friction"), 0.7
    )
    writer.remark(_("Friction acts at the drum's radius."))
    moment = _write_moment(writer, "M_f", "M_{fr}", friction, _BRAKING_MOMENT)
    return moment, normal


def _write_reverse(writer: DataWriter, is_pressed_on: bool) -> None:
    writer.remark(_("When the drum turns the other way, the friction force is reversed."))
    label = _("Normal force in reverse rotation")
    other = _write_normal(writer, "N_reverse", "N′", is_pressed_on, label)
    label = _("Braking moment in reverse rotation")
    _write_moment(writer, "M_reverse", "M′_{fr}", _COEFFICIENT * other, label)


def _write_two_shoes(writer: DataWriter, is_pressed_on: bool) -> tuple[Ref, Ref]:
    """Returns the braking moment and the greater normal force."""
    upper = _write_normal(writer, "N_1", "N_1", is_pressed_on, _("Normal force on the upper shoe"))
    writer.remark(_("Under the drum, its surface moves the other way."))
    label = _("Normal force on the lower shoe")
    lower = _write_normal(writer, "N_2", "N_2", not is_pressed_on, label)
    writer.remark(_("By the Amontons–Coulomb law, friction is proportional to the normal force."))
    first, second = (
        writer.find(f"F_f{number}", f"F_{{fr{number}}}", NEWTON, _COEFFICIENT * normal, label, 0.5)
        for number, normal, label in (
            (1, upper, _("Force of friction on the upper shoe")),
            (2, lower, _("Force of friction on the lower shoe")),
        )
    )
    writer.remark(_("Friction acts at the drum's radius."))
    moment = _write_moment(writer, "M_f", "M_{fr}", first + second, _BRAKING_MOMENT)
    writer.remark(
        _("The shoes' forces are opposite but unequal, and what is left bends the shaft.")
    )
    greater, lesser = (upper, lower) if is_pressed_on else (lower, upper)
    load = (greater - lesser) * root(1 + _COEFFICIENT**2)
    writer.find(
        "R",
        "R",
        NEWTON,
        load,
        _("Load of the shoes on the shaft"),
        mistakes={greater - lesser: _("Friction was left out.")},
        other_ways=[root((upper - lower) ** 2 + (first - second) ** 2)],
        least_tolerance=rounding_error(writer, load, upper, lower),
    )
    return moment, greater


def statement(brake: Brake) -> list[Text]:
    sentences = [
        _(
            "A brake's drum turns steadily as shown. Each shoe is fixed to its lever, has the area "
            "$A$, and is so short that its forces act at one point."
        )
    ]
    if brake.shoes == 1:
        task = _(
            "Find the forces, the braking moment, the power lost and the pressure. Then find the "
            "moment in reverse rotation, but take wear for the rotation that is shown."
        )
    else:
        task = _(
            "Find the forces, the braking moment, the load on the shaft and the power lost. Take "
            "pressure and wear for the more loaded shoe."
        )
    return [*sentences, task]
