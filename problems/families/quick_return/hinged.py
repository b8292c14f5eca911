"""The mechanisms whose crank and coupler are in line at each end of the stroke."""

from problems.families.quick_return.given import Given
from problems.families.quick_return.ram import write_rod
from problems.families.tables import needed
from problems.sheet.formula import (
    Bands,
    Ref,
    arccos,
    arcsin,
    cos,
    degrees,
    greatest,
    root,
    sin,
    tan,
)
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER
from problems.sheet.writer import YES_OR_NO, Ask, DataWriter
from problems.text import Refusal, Text, _

CRANK = _("Length of the crank")
_COUPLER = _("Length of the coupler")
_GREATEST_ANGLE = _("Greatest pressure angle")
_HALF_THE_STROKE = _("The crank is half the stroke only in a mechanism with $K = 1$.")
_WHOLE_ANGLE = _("The formula has half of the angle $θ$.")
_CANNOT_TURN = _("With these givens the crank cannot make a full turn.")


def write_slider(writer: DataWriter, given: Given, theta: Ref) -> Text:
    stroke = writer.datum("H", "H", MILLIMETRE, needed(given.H_mm, "H_mm"))
    if given.e_mm is not None:
        offset = writer.datum("e", "e", MILLIMETRE, given.e_mm)
        crank, coupler = _lengths_from_offset(writer, theta, stroke, offset)
    else:
        crank, coupler = _lengths_from_ratio(writer, given, theta, stroke)
        writer.remark(_("The offset is the height of that triangle over its side $H$."))
        offset = writer.find(
            "e",
            "e",
            MILLIMETRE,
            (coupler**2 - crank**2) * sin(theta) / stroke,
            _("Offset of the guide"),
            1.5,
        )
    # The near end of the stroke must lie on the same side of the pivot as the far one.
    is_obtuse = writer.value((coupler + crank) * cos(theta) - (coupler - crank)) > 0
    if not is_obtuse or not writer.value(coupler - crank - offset) > 1e-6 * writer.value(stroke):
        raise Refusal(_CANNOT_TURN)
    writer.heading(_("Transmission of force"))
    writer.remark(
        _(
            "The pressure angle is that between the coupler and the guide. It is greatest when the "
            "crank points straight away from the guide."
        )
    )
    worst = writer.find(
        "vartheta_max",
        "ϑ_{max}",
        DEGREE,
        arcsin((crank + offset) / coupler),
        _GREATEST_ANGLE,
        1.5,
        mistakes={
            arcsin(crank / coupler): _("The offset adds to the crank's length here."),
            arccos((crank + offset) / coupler): _(
                "This is the transmission angle. The pressure angle makes it up to 90°."
            ),
        },
    )
    _write_verdict(writer, given, worst)
    return _(
        "Design an offset slider-crank mechanism with the stroke $H$ and the time ratio $K$. Find "
        "its missing dimensions and its greatest pressure angle in a turn, and compare that with "
        "the allowed $[ϑ]$."
    )


def write_rocker(writer: DataWriter, given: Given, theta: Ref) -> Text:
    swing = writer.datum("psi", "ψ", DEGREE, needed(given.swing_deg, "swing_deg"))
    rocker = writer.datum("l_3", "l_3", MILLIMETRE, needed(given.l_3_mm, "l_3_mm"))
    writer.remark(_("The two extreme positions of the rocker make an isosceles triangle."))
    chord = writer.find(
        "H",
        "H",
        MILLIMETRE,
        2 * rocker * sin(swing / 2),
        _("Chord between the extreme positions of $B$"),
        mistakes={rocker * sin(swing): _("A chord is twice the sine of half its angle.")},
    )
    _write_verdict(writer, given, _write_four_bar(writer, given, theta, chord))
    return _(
        "Design a crank and rocker mechanism with the time ratio $K$, whose rocker $l_3$ swings "
        "through $ψ$. Both pivots are on the same side of the chord $H$ between the extreme "
        "positions of $B$. Find the lengths of the links, and the greatest pressure angle at $B$ "
        "in a turn, and compare that with the allowed $[ϑ]$."
    )


def write_rocker_and_ram(writer: DataWriter, given: Given, theta: Ref) -> Text:
    stroke = writer.datum("H", "H", MILLIMETRE, needed(given.H_mm, "H_mm"))
    swing = writer.datum("psi", "ψ", DEGREE, needed(given.swing_deg, "swing_deg"))
    writer.remark(_("The chord between the extreme positions of $B$ is equal to the stroke."))
    rocker = writer.find(
        "l_3", "l_3", MILLIMETRE, stroke / (2 * sin(swing / 2)), _("Length of the rocker"), 1.5
    )
    _write_four_bar(writer, given, theta, stroke)
    write_rod(writer, given, rocker, swing)
    return _(
        "A crank and rocker mechanism drives a ram, with the stroke $H$ and the time ratio $K$. "
        "The rocker swings through $ψ$, and both pivots are on the same side of the chord of the "
        "arc of $B$. The guide is parallel to that chord and halves the arc's height. Find the "
        "dimensions with which the ram's pressure angle just reaches $[ϑ]$, and the greatest "
        "pressure angle at $B$ in a turn."
    )


def _lengths_from_offset(
    writer: DataWriter, theta: Ref, stroke: Ref, offset: Ref
) -> tuple[Ref, Ref]:
    writer.remark(
        _(
            "At the ends of the stroke $B$ is at $l_2 + l_1$ and $l_2 − l_1$ from the crank's "
            "pivot. These sides make a triangle with the angle $θ$, the base $H$ and the height "
            "$e$. Its area and the law of cosines give both lengths."
        ),
        figure="extremes",
    )
    square = stroke**2 - 2 * stroke * offset * tan(theta / 2)
    if writer.value(square) <= 0:
        raise Refusal(_("No crank gives this time ratio with so large an offset."))
    mistakes = {
        stroke / 2: _HALF_THE_STROKE,
        root(stroke**2 - 2 * stroke * offset * tan(theta)) / 2: _WHOLE_ANGLE,
    }
    crank = writer.find("l_1", "l_1", MILLIMETRE, root(square) / 2, CRANK, 2, mistakes=mistakes)
    length = root(stroke**2 + 2 * stroke * offset / tan(theta / 2)) / 2
    halved = {root(stroke**2 + 2 * stroke * offset / tan(theta)) / 2: _WHOLE_ANGLE}
    return crank, writer.find("l_2", "l_2", MILLIMETRE, length, _COUPLER, 2, mistakes=halved)


def _lengths_from_ratio(
    writer: DataWriter, given: Given, theta: Ref, chord: Ref
) -> tuple[Ref, Ref]:
    ratio = writer.datum("lambda", "λ", NUMBER, needed(given.rod_ratio, "rod_ratio"))
    writer.remark(
        _(
            "In the extreme positions $B$ is at $l_2 + l_1$ and $l_2 − l_1$ from the crank's "
            "pivot. These sides make a triangle with the angle $θ$ and the base $H$. Put "
            "$l_2 = λl_1$ into the law of cosines."
        ),
        figure="extremes",
    )
    crank = writer.find(
        "l_1",
        "l_1",
        MILLIMETRE,
        chord / (2 * root((ratio * sin(theta / 2)) ** 2 + cos(theta / 2) ** 2)),
        CRANK,
        2,
        mistakes={
            chord / 2: _HALF_THE_STROKE,
            chord / (2 * root((ratio * sin(theta)) ** 2 + cos(theta) ** 2)): _WHOLE_ANGLE,
        },
    )
    return crank, writer.find("l_2", "l_2", MILLIMETRE, ratio * crank, _COUPLER, 1.1)


def _write_four_bar(writer: DataWriter, given: Given, theta: Ref, chord: Ref) -> Ref:
    """Returns the greatest pressure angle."""
    crank, coupler = _lengths_from_ratio(writer, given, theta, chord)
    rocker, swing = Ref("l_3"), Ref("psi")
    writer.remark(_("In the same triangle the law of sines gives the angle at the far position."))
    gamma = writer.find(
        "gamma",
        "γ",
        DEGREE,
        arcsin((coupler - crank) * sin(theta) / chord),
        _("Angle between the chord and the coupler, when that is stretched out"),
    )
    writer.remark(
        _("There the rocker makes $90° − ψ/2$ with the chord. The frame closes the triangle.")
    )
    reach, between = coupler + crank, degrees(90) - swing / 2 - gamma
    frame = writer.find(
        "l_0",
        "l_0",
        MILLIMETRE,
        root(reach**2 + rocker**2 - 2 * reach * rocker * cos(between)),
        _("Distance between the pivots"),
        2,
    )
    # Folded, the coupler must lie on the same side of the rocker as when it is stretched out.
    is_one_assembly = writer.value(between) > 0 and writer.value(gamma + theta - swing / 2) < 90
    sides = [writer.value(one) for one in (crank, coupler, rocker, frame)]
    is_crank = sides[0] == min(sides) and 2 * (sides[0] + max(sides)) < sum(sides) * (1 - 1e-6)
    if not (
        is_one_assembly and is_crank and writer.value(reach * cos(theta) - coupler + crank) > 0
    ):
        raise Refusal(_CANNOT_TURN)

    writer.heading(_("Transmission of force"))
    writer.remark(
        _(
            "The angle $μ$ between the coupler and the rocker is at its extremes when the crank "
            "lies along the frame."
        )
    )
    least, most = (
        writer.find(
            key,
            name,
            DEGREE,
            arccos((coupler**2 + rocker**2 - diagonal**2) / (2 * coupler * rocker)),
            label,
            least_tolerance=0.8,
        )
        for key, name, diagonal, label in (
            ("mu_min", "μ_{min}", frame - crank, _("Least angle between coupler and rocker")),
            ("mu_max", "μ_{max}", frame + crank, _("Greatest angle between coupler and rocker")),
        )
    )
    writer.remark(_("The pressure angle is how far $μ$ is from a right angle, either way."))
    worst = greatest(degrees(90) - least, most - degrees(90))
    return writer.find("vartheta_max", "ϑ_{max}", DEGREE, worst, _GREATEST_ANGLE, 1.1)


def _write_verdict(writer: DataWriter, given: Given, worst: Ref) -> None:
    allowed = writer.datum("vartheta", "[ϑ]", DEGREE, given.pressure_angle_deg)
    writer.remark(_("The mechanism may jam if its greatest pressure angle exceeds $[ϑ]$."))
    within = Bands(allowed - worst, (0,), ("no", "yes"))
    writer.choice("allowed", YES_OR_NO, within, Ask(_("Is it within the allowed angle?"), 0.3))
