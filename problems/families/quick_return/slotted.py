"""The mechanisms with a slotted link: it swings in a shaper, and turns round in a slotter."""

from problems.families.quick_return.given import Given
from problems.families.quick_return.hinged import CRANK
from problems.families.quick_return.ram import ROD, SINE_NOT_TANGENT, write_rod
from problems.families.tables import needed
from problems.sheet.formula import PI, Formula, Ref, cos, sin, tan
from problems.sheet.units import DEGREE, METRE_PER_SECOND, MILLIMETRE, RADIAN_PER_SECOND
from problems.sheet.writer import DataWriter, Mistakes
from problems.text import Refusal, Text, _, join

_STROKE_INDICES = {"w": "work", "r": "idle"}
_CENTRES = _("Distance between the pivots")
_RIGHT_TRIANGLE = _("See where the right angle is, and which side is opposite the angle $θ/2$.")


def write_shaper(writer: DataWriter, given: Given, theta: Ref) -> Text:
    stroke = writer.datum("H", "H", MILLIMETRE, needed(given.H_mm, "H_mm"))
    writer.remark(
        _(
            "In its extreme positions the slotted link touches the crank's circle, so it swings "
            "through $θ$ too. The chord of the arc of $B$ is equal to the stroke."
        ),
        figure="extremes",
    )
    link = writer.find(
        "l_3",
        "l_3",
        MILLIMETRE,
        stroke / (2 * sin(theta / 2)),
        _("Length of the slotted link"),
        2,
        mistakes={
            stroke / sin(theta): _("A chord is twice the sine of half its angle."),
            stroke / (2 * tan(theta / 2)): _RIGHT_TRIANGLE,
        },
    )
    writer.remark(_("There the crank is perpendicular to the slotted link."))
    statement = _(
        "Design a shaper's mechanism with the stroke $H$ and the time ratio $K$. The ram's guide "
        "halves the height of the arc of $B$. Find the missing dimensions, with which the ram's "
        "pressure angle just reaches $[ϑ]$."
    )
    if given.margin_mm is not None:
        _write_centres_from_margin(writer, given.margin_mm, link, theta)
        beyond = _("The slotted link reaches by $Δ$ beyond the farthest position of $A$.")
        statement = join([statement, beyond], " ")
    elif given.l_1_mm is not None:
        crank = writer.datum("l_1", "l_1", MILLIMETRE, given.l_1_mm)
        centres, mistake = crank / sin(theta / 2), {crank / tan(theta / 2): _RIGHT_TRIANGLE}
        writer.find("a", "a", MILLIMETRE, centres, _CENTRES, 2, mistakes=mistake)
    else:
        _write_crank(writer, writer.datum("a", "a", MILLIMETRE, needed(given.a_mm, "a_mm")), theta)
    if writer.value(Ref("a") + Ref("l_1")) >= writer.value(link):
        raise Refusal(_("The block would run off the end of the slotted link."))
    write_rod(writer, given, link, theta)
    return statement


def _write_centres_from_margin(writer: DataWriter, margin_mm: float, link: Ref, theta: Ref) -> None:
    margin = writer.datum("margin", "Δ", MILLIMETRE, margin_mm)
    if writer.value(link - margin) <= 0:
        raise Refusal(_("The margin is longer than the whole slotted link."))
    writer.remark(_("In mid-stroke the block is farthest from $O_2$, so $l_3 = a + l_1 + Δ$."))
    centres = (link - margin) / (1 + sin(theta / 2))
    _write_crank(writer, writer.find("a", "a", MILLIMETRE, centres, _CENTRES, 2), theta)


def _write_crank(writer: DataWriter, centres: Ref, theta: Ref) -> None:
    mistakes = dict.fromkeys((centres * tan(theta / 2), centres * cos(theta / 2)), _RIGHT_TRIANGLE)
    writer.find("l_1", "l_1", MILLIMETRE, centres * sin(theta / 2), CRANK, 2, mistakes=mistakes)


def write_slotter(writer: DataWriter, given: Given, theta: Ref) -> Text:
    stroke = writer.datum("H", "H", MILLIMETRE, needed(given.H_mm, "H_mm"))
    writer.remark(
        _(
            "At the ends of the stroke the slotted link lies along the guide, and the crank makes "
            "the angle $θ/2$ with it."
        ),
        figure="extremes",
    )
    if given.l_1_mm is not None:
        crank = writer.datum("l_1", "l_1", MILLIMETRE, given.l_1_mm)
        wrong: Mistakes = {crank * cos(theta / 2): _RIGHT_TRIANGLE}
        centres = writer.find(
            "a", "a", MILLIMETRE, crank * sin(theta / 2), _CENTRES, 2, mistakes=wrong
        )
    else:
        centres = writer.datum("a", "a", MILLIMETRE, needed(given.a_mm, "a_mm"))
        wrong = dict.fromkeys((centres / cos(theta / 2), centres / tan(theta / 2)), _RIGHT_TRIANGLE)
        crank = writer.find(
            "l_1", "l_1", MILLIMETRE, centres / sin(theta / 2), CRANK, 2, mistakes=wrong
        )
    writer.remark(_("The block is farthest from $O_2$ when the crank continues $O_2O_1$."))
    writer.find(
        "s_max",
        "s_{max}",
        MILLIMETRE,
        crank + centres,
        _("Greatest distance of the block from $O_2$"),
    )
    writer.heading(_("The ram's guide and rod"))
    writer.remark(_("The arm $O_2B$ is the crank of an in-line slider-crank mechanism."))
    arm = writer.find(
        "l_3",
        "l_3",
        MILLIMETRE,
        stroke / 2,
        _("Length of the arm $O_2B$"),
        1.1,
        mistakes={stroke: _("The stroke is the diameter of the circle of $B$.")},
    )
    allowed = writer.datum("vartheta", "[ϑ]", DEGREE, given.pressure_angle_deg)
    writer.remark(_("The rod leans most when $B$ is farthest from the guide."))
    wrong = {arm / tan(allowed): SINE_NOT_TANGENT}
    writer.find("l_4", "l_4", MILLIMETRE, arm / sin(allowed), ROD, 2, mistakes=wrong)
    return _(
        "Design a slotter's mechanism with the stroke $H$ and the time ratio $K$. Its slotted link "
        "turns right round. The ram's guide passes through $O_2$, at right angles to $O_1O_2$. "
        "Find the missing dimensions, with which the ram's pressure angle just reaches $[ϑ]$."
    )


def write_mid_stroke(writer: DataWriter, given: Given) -> Text:
    crank, centres, link = Ref("l_1"), Ref("a"), Ref("l_3")
    writer.heading(_("Speeds where the slotted link is across the guide"))
    omega = writer.find(
        "omega_1",
        "ω_1",
        RADIAN_PER_SECOND,
        PI * Ref("n") / 30,
        _("Angular velocity of the crank"),
        0.5,
    )
    writer.remark(
        _(
            "There the crank lies along the slotted link, so the block does not slide. It is at "
            "its farthest from $O_2$ on the working stroke, and at its nearest on the return."
        )
    )
    near: Formula = centres - crank if given.mechanism == "shaper" else crank - centres
    strokes = (
        (
            "w",
            centres + crank,
            near,
            _("Angular velocity of the slotted link on the working stroke"),
        ),
        ("r", near, centres + crank, _("Angular velocity of the slotted link on the return")),
    )
    other_stroke = _("This belongs to the other stroke. The working stroke is the slow one.")
    turning = {
        name: writer.find(
            f"omega_3{name}",
            f"ω_{{3{_STROKE_INDICES[name]}}}",
            RADIAN_PER_SECOND,
            omega * crank / distance,
            label,
            mistakes={omega * crank / swapped: other_stroke},
        )
        for name, distance, swapped, label in strokes
    }
    writer.remark(_("The point $B$ then moves along the guide, so the ram is as fast as it."))
    for name, label in (
        ("w", _("Speed of the ram there, on the working stroke")),
        ("r", _("Speed of the ram there, on the return")),
    ):
        speed = turning[name] * link / 1000
        notation = f"v_{{C{_STROKE_INDICES[name]}}}"
        writer.find(f"v_C{name}", notation, METRE_PER_SECOND, speed, label, 1.1)
    return _("Find also the ram's speed on each stroke, when the slotted link is across the guide.")
