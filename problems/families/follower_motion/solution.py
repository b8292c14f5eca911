"""Solving a follower's motion: its greatest values, the least radius, and one position."""

from decimal import Decimal

from problems.families.follower_motion.given import Given, check
from problems.families.follower_motion.least_radius import write_by_convexity, write_by_pressure
from problems.families.follower_motion.statement import statement
from problems.kits.cams.laws import IN_DEGREES, Stroke, write_radians
from problems.sheet.formula import PI, Formula, Ref, arctan
from problems.sheet.model import Sheet
from problems.sheet.units import (
    DEGREE,
    METRE_PER_SECOND,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    NUMBER,
    RADIAN_PER_SECOND,
    RPM,
)
from problems.sheet.writer import Ask, DataWriter
from problems.text import Text, _

TITLE = _("Law of a follower's motion")

_OMEGA = Ref("omega")
_NOT_SQUARED = _("An acceleration takes the square of the angular velocity.")
_RPM_FOR_OMEGA = _("The speed must be in radians per second.")


def solve(given: Given, points: Decimal) -> Sheet:
    check(given)
    writer = DataWriter()
    strokes = _write_strokes(writer, given)
    writer.heading(_("Greatest speed and acceleration"))
    writer.remark(
        _(
            "The law gives the analogues $s'$ and $s''$, the derivatives of the lift by the cam's "
            "angle. The cam turns steadily, so $v = s'·ω$ and $a = s''·ω^2$."
        )
    )
    for index, stroke in strokes.items():
        _write_greatest(writer, stroke, index, asks_analogues=len(strokes) == 1)
    for figure, remark in (
        ("graph-s", _("The lift follows from the law.")),
        ("graph-ds", _("Its slope is the analogue of the speed, greatest in mid-stroke.")),
        ("graph-dds", _("A jump in the analogue of the acceleration is a soft impact.")),
    ):
        writer.remark(remark, figure=figure)
    writer.heading(_("Least radius of the cam"))
    if given.follower == "flat":
        write_by_convexity(writer, given, strokes)
    else:
        write_by_pressure(writer, given, strokes)
    if given.phi_deg is not None:
        _write_position(writer, given, strokes["r"], given.phi_deg)
    return Sheet(TITLE, statement(given), writer.finish(points), tuple(writer.data))


def _write_strokes(writer: DataWriter, given: Given) -> dict[str, Stroke]:
    """By their index: r for the rise, and b for the way back."""
    height = writer.datum("h", "h", MILLIMETRE, given.h_mm)
    phases = {"r": (given.law, writer.datum("phi_r", "φ_{rise}", DEGREE, given.rise_deg))}
    if given.return_deg:
        writer.datum("phi_d", "φ_{dwell}", DEGREE, given.dwell_deg)
        back = writer.datum("phi_b", "φ_{ret}", DEGREE, given.return_deg)
        phases["b"] = (given.return_law or given.law, back)
    speed = writer.datum("n", "n", RPM, given.n_rpm)
    writer.heading(_("The cam's rotation"))
    writer.remark(_("Derivatives are taken by an angle in radians."))
    writer.find("omega", "ω", RADIAN_PER_SECOND, PI * speed / 30, _("Angular velocity of the cam"))
    return {
        index: Stroke(law, height, write_radians(writer, phase, index))
        for index, (law, phase) in phases.items()
    }


def _write_greatest(writer: DataWriter, stroke: Stroke, index: str, asks_analogues: bool) -> None:
    key, mark = ("max", "max") if index == "r" else ("return", "ret,max")
    where = _("on the rise") if index == "r" else _("on the return")
    in_degrees = Stroke(stroke.law, stroke.height, Ref(f"phi_{index}"))
    mean = stroke.height / stroke.phase
    not_the_mean = _("This is the mean speed of the stroke, not the greatest.")
    first = writer.computed(
        f"ds_{key}",
        f"s'_{{{mark}}}",
        MILLIMETRE,
        stroke.top_speed,
        Ask(_("Greatest analogue of the speed"), 1) if asks_analogues else None,
        mistakes={in_degrees.top_speed: IN_DEGREES, mean: not_the_mean},
    )
    writer.find(
        f"v_{key}",
        f"v_{{{mark}}}",
        METRE_PER_SECOND,
        first * _OMEGA / 1000,
        _("Greatest speed %(where)s", where=where),
        1.5,
        mistakes={first * Ref("n") / 1000: _RPM_FOR_OMEGA, mean * _OMEGA / 1000: not_the_mean},
    )
    second = writer.computed(
        f"dds_{key}",
        f"s''_{{{mark}}}",
        MILLIMETRE,
        stroke.top_acceleration,
        Ask(_("Greatest analogue of the acceleration"), 1) if asks_analogues else None,
        mistakes={
            in_degrees.top_acceleration: IN_DEGREES,
            stroke.top_acceleration * stroke.phase: _("The phase angle is squared here."),
        },
    )
    writer.find(
        f"a_{key}",
        f"a_{{{mark}}}",
        METRE_PER_SECOND_SQUARED,
        second * _OMEGA**2 / 1000,
        _("Greatest acceleration %(where)s", where=where),
        1.5,
        mistakes={second * _OMEGA / 1000: _NOT_SQUARED},
    )


def _write_position(writer: DataWriter, given: Given, rise: Stroke, phi_deg: float) -> None:
    writer.heading(_("The given position"))
    writer.remark(_("Put the share $k$ of the rise that has passed into the law."))
    angle = writer.datum("phi", "φ", DEGREE, phi_deg)
    k = writer.computed("k", "k", NUMBER, angle / Ref("phi_r"))
    uniform: dict[Formula, Text] = {
        rise.height * k: _("The lift is not in proportion to the angle: use the law.")
    }
    label = _("Lift in the given position")
    lift = writer.find("s", "s", MILLIMETRE, rise.lift(k), label, 1.1, mistakes=uniform)
    first = writer.computed("ds", "s'", MILLIMETRE, rise.speed(k))
    label = _("Speed in the given position")
    writer.find("v", "v", METRE_PER_SECOND, first * _OMEGA / 1000, label, 1.1)
    second = writer.computed("dds", "s''", MILLIMETRE, rise.acceleration(k), signed=True)
    writer.find(
        "a",
        "a",
        METRE_PER_SECOND_SQUARED,
        second * _OMEGA**2 / 1000,
        _("Acceleration in the given position, positive away from the cam"),
        1.1,
        signed=True,
        mistakes={
            second * _OMEGA / 1000: _NOT_SQUARED,
            -second * _OMEGA**2 / 1000: _(
                "The follower slows down in the second half of the rise."
            ),
        },
    )
    if given.follower == "flat":
        writer.remark(_("The radius of curvature here cannot be less than the least one."))
        label = _("Radius of curvature of the profile in the given position")
        writer.find("rho", "ρ", MILLIMETRE, Ref("r_0") + lift + second, label, 1.1, signed=True)
        return
    writer.remark(_("The pressure angle here must be within the allowed one."))
    if given.offset_mm:
        height = Ref("s_0") + lift
        tangent = (first - Ref("e")) / height
        mistakes = {arctan(first / height): _("The offset is left out.")}
    else:
        tangent = first / (Ref("r_0") + lift)
        mistakes = {arctan(first / Ref("r_0")): _("The lift is left out of the denominator.")}
    label = _("Pressure angle in the given position")
    writer.find("theta", "ϑ", DEGREE, arctan(tangent), label, 1.1, mistakes=mistakes)
