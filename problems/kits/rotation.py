"""What the problems on the dynamics of machines begin with."""

from problems.sheet.formula import PI, Ref
from problems.sheet.units import RADIAN_PER_SECOND
from problems.sheet.writer import DataWriter
from problems.text import Text, _

STEEL_DENSITY = 7800  # kg/m³
RATIO_NOT_SQUARED = _("An inertia is reduced with the square of the ratio of speeds.")


def write_angular_velocity(
    writer: DataWriter, speed: Ref, label: Text, key: str = "omega", name: str = "ω"
) -> Ref:
    """From a speed in rpm."""
    writer.remark(_("One turn is $2π$ radians, and one minute is 60 seconds."))
    return writer.find(key, name, RADIAN_PER_SECOND, PI * speed / 30, label, 0.5)
