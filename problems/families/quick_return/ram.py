"""The rod between a swinging link and a ram."""

from problems.families.quick_return.given import Given
from problems.sheet.formula import Ref, cos, sin, tan
from problems.sheet.units import DEGREE, MILLIMETRE
from problems.sheet.writer import DataWriter
from problems.text import Refusal, _

ROD = _("Length of the ram's rod")
SINE_NOT_TANGENT = _("The rod is the hypotenuse, so the sine is needed, and not the tangent.")


def write_rod(writer: DataWriter, given: Given, link: Ref, swing: Ref) -> None:
    allowed = writer.datum("vartheta", "[ϑ]", DEGREE, given.pressure_angle_deg)
    if writer.value(allowed + swing / 2) >= 90:
        raise Refusal(_("The rod would come into line with its link, and the ram would turn back."))
    writer.heading(_("The ram's guide and rod"))
    writer.remark(_("The point $B$ is highest in mid-stroke, and lowest at each end."))
    height = writer.find(
        "f",
        "f",
        MILLIMETRE,
        link * (1 - cos(swing / 2)),
        _("Height of the arc of $B$"),
        mistakes={link * (1 - cos(swing)): _("The link leans by half its swing to each side.")},
    )
    writer.remark(_("A guide that halves this height gives the least pressure angle."))
    writer.find(
        "y",
        "y",
        MILLIMETRE,
        link - height / 2,
        _("Distance from the pivot $O_2$ to the guide"),
        0.6,
    )
    writer.remark(_("The rod leans most when $B$ is farthest from the guide."))
    writer.find(
        "l_4",
        "l_4",
        MILLIMETRE,
        height / (2 * sin(allowed)),
        ROD,
        2,
        mistakes={
            height / sin(allowed): _("The point $B$ leaves the guide by only half of $f$."),
            height / (2 * tan(allowed)): SINE_NOT_TANGENT,
        },
    )
