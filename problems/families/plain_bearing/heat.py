"""The losses in a bearing, and its heat balance."""

from problems.kits import sliding
from problems.kits.conditions import write_condition
from problems.sheet.formula import Formula, Ref
from problems.sheet.units import CELSIUS, NEWTON_METRE, WATT
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_BALANCE = _("At a steady temperature, the housing gives the air all the heat of friction.")
_TRANSFER, _AREA, _AIR = map(Ref, ("K", "A", "t_air"))


def write_moment(writer: DataWriter, key: str, name: str, coefficient: Ref, label: Text) -> Ref:
    moment = coefficient * Ref("F") * Ref("d") / 2000
    mistakes: dict[Formula, Text] = {2 * moment: _("The diameter was taken for the radius.")}
    return writer.find(key, name, NEWTON_METRE, moment, label, 1.1, mistakes=mistakes)


def write_losses(writer: DataWriter) -> None:
    writer.remark(_("The force of friction acts at the journal's radius."))
    moment = write_moment(writer, "M_f", "M_{fr}", Ref("f"), sliding.FRICTION_MOMENT)
    sliding.write_power_of_moment(writer, moment)


def write_temperature(writer: DataWriter) -> bool:
    """Returns whether it is within its limit."""
    writer.heading(_("Heat balance"))
    writer.remark(_BALANCE)
    rise = Ref("P") / (_TRANSFER * _AREA)
    mistakes: dict[Formula, Text] = {rise: _("This is only the rise above the air's temperature.")}
    label = _("Temperature of the bearing")
    temperature = writer.find(
        "t", "t", CELSIUS, _AIR + rise, label, 1.2, mistakes=mistakes, signed=True
    )
    writer.remark(_("Oil that is too hot no longer protects the surfaces."))
    question = _("Is the temperature within its limit?")
    return write_condition(writer, "cool", question, temperature - _AIR, Ref("t_allowed") - _AIR)


def write_allowed_power(writer: DataWriter) -> Ref:
    writer.remark(_BALANCE)
    conductance, hottest = _TRANSFER * _AREA, Ref("t_allowed")
    return writer.find(
        "P_allowed",
        "[P]",
        WATT,
        conductance * (hottest - _AIR),
        _("Greatest power that the housing can give off"),
        mistakes={conductance * hottest: _("Heat flows by the difference of the temperatures.")},
    )
