"""What dry and lubricated sliding pairs share: their speed, their losses and the product p·v."""

from problems.sheet.formula import PI, Formula, Ref
from problems.sheet.units import MEGAPASCAL, MEGAPASCAL_METRE_PER_SECOND, METRE_PER_SECOND, WATT
from problems.sheet.writer import DataWriter
from problems.text import Text, _

POWER_LOST = _("Power lost in friction")
MEAN_PRESSURE = _("Mean pressure")
SLIDING_SPEED = _("Sliding speed")
FRICTION_MOMENT = _("Moment of friction")


def write_surface_speed(writer: DataWriter, diameter: Formula) -> Ref:
    """From a diameter in millimetres and the step `n` in rpm."""
    writer.remark(_("In each turn the surface slides by its circumference."))
    speed = PI * diameter * Ref("n") / 60_000
    mistakes: dict[Formula, Text] = {
        2 * speed: _("The diameter was taken for the radius."),
        60 * speed: _("This is in metres a minute."),
    }
    return writer.find("v", "v", METRE_PER_SECOND, speed, SLIDING_SPEED, 0.7, mistakes=mistakes)


def write_journal_pressure(writer: DataWriter, load: Ref, diameter: Ref, length: Ref) -> Ref:
    writer.remark(_("A journal's mean pressure is taken over its projected area."))
    area = _("The area is the projection $d·l$, not the curved surface.")
    pressure = load / (diameter * length)
    mistakes: dict[Formula, Text] = {pressure / PI: area, 2 * pressure / PI: area}
    return writer.find("p", "p", MEGAPASCAL, pressure, MEAN_PRESSURE, mistakes=mistakes)


def write_power_of_moment(writer: DataWriter, moment: Ref) -> Ref:
    writer.remark(_("Power is the moment times the angular velocity."))
    mistakes: dict[Formula, Text] = {
        moment * Ref("n"): _("The speed must be in rad/s here, not in rpm.")
    }
    power = moment * PI * Ref("n") / 30
    return writer.find("P", "P", WATT, power, POWER_LOST, 1.1, mistakes=mistakes)


def write_pv(writer: DataWriter) -> Ref:
    writer.remark(_("The heat that friction gives to a unit of area is proportional to $p·v$."))
    label = _("Product of the pressure and the speed")
    return writer.find("pv", "pv", MEGAPASCAL_METRE_PER_SECOND, Ref("p") * Ref("v"), label, 0.7)
