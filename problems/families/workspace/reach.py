"""How near to its axis and how far from it an arm reaches, without its hand."""

from problems.drawing.sketch import polar
from problems.families.tables import needed
from problems.families.workspace.given import Given
from problems.sheet.formula import Ref, cos, root
from problems.sheet.units import DEGREE, METRE
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _

_SLIDING = ("cylindrical", "spherical", "telescopic")


def radii(given: Given) -> tuple[float, float]:
    if given.arm in _SLIDING:
        least = needed(given.r_min, "r_min")
        return least, least + needed(given.s, "s")
    upper, lower = needed(given.l_1, "l_1"), needed(given.l_2, "l_2")
    return abs(upper + polar(lower, given.bend_deg)), upper + lower


def write_radii(writer: DataWriter, given: Given, least: Text, most: Text) -> tuple[Ref, Ref]:
    """The same as steps, under these labels."""
    if given.arm in _SLIDING:
        near = writer.datum("r_min", "r_{min}", METRE, needed(given.r_min, "r_min"))
        stroke = writer.datum("s", "s", METRE, needed(given.s, "s"))
        return near, writer.find("r_max", "r_{max}", METRE, near + stroke, most, 0.5)
    upper = writer.datum("l_1", "l_1", METRE, needed(given.l_1, "l_1"))
    lower = writer.datum("l_2", "l_2", METRE, needed(given.l_2, "l_2"))
    writer.remark(
        _("The arm reaches farthest when it is straight, and least when it is most bent.")
    )
    far = writer.find("r_max", "r_{max}", METRE, upper + lower, most, 0.5)
    if given.bend_deg == 180:
        if given.l_1 == given.l_2:
            raise Refusal(_("With two equal links the folded arm would lie on its own shoulder."))
        return writer.find("r_min", "r_{min}", METRE, abs(upper - lower), least, 0.5), far
    bend = writer.datum("gamma_max", "γ_{max}", DEGREE, given.bend_deg)
    near = writer.find(
        "r_min",
        "r_{min}",
        METRE,
        root(upper**2 + lower**2 + 2 * upper * lower * cos(bend)),
        least,
        mistakes={
            abs(upper - lower): _("The elbow cannot fold right back."),
            root(upper**2 + lower**2 - 2 * upper * lower * cos(bend)): _(
                "The bend is counted from the straight arm, so the triangle's angle is 180° less "
                "it."
            ),
        },
    )
    return near, far
