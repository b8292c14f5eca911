"""The least radius of the cam: by the pressure angle, or by convexity under a flat follower."""

from problems.families.follower_motion.given import Given
from problems.kits.cams.laws import Stroke, of_stroke
from problems.mechanics.motion_laws import Law
from problems.sheet.formula import (
    PI,
    Constant,
    Formula,
    Ref,
    arccos,
    arctan,
    degrees,
    greatest,
    least,
    root,
    tan,
)
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _

_WHERE = {"r": _("on the rise"), "b": _("on the return")}
_MID_STROKE = _("This is for mid-stroke, where $s'$ is greatest. The worst position comes earlier.")
_BACKWARDS = _(
    "The return is a rise run backwards, so the same formulas hold, with $k$ counted from its end."
)
_OF_THE_STROKE = 0.005  # the least tolerance of a length that is a difference of larger ones


def write_by_pressure(writer: DataWriter, given: Given, strokes: dict[str, Stroke]) -> None:
    limit = writer.datum("theta_max", "[ϑ]", DEGREE, given.pressure_angle_deg)
    writer.remark(
        _(
            "Under an in-line follower the tangent of the pressure angle is $s'/(r_0 + s)$. So "
            "$r_0$ must be at least $s'/t − s$ everywhere, where $t$ is the tangent of the allowed "
            "angle. This is greatest where $s'' = t·s'$, at the share $k$ of the stroke."
        )
    )
    slope = writer.computed("t", "t", NUMBER, tan(limit))
    is_the_answer = len(strokes) == 1 and not given.offset_mm
    needs = [
        _write_need(writer, stroke, index, slope, is_the_answer)
        for index, stroke in strokes.items()
    ]
    if given.offset_mm:
        _write_offset(writer, given, needs, slope)
    elif not is_the_answer:
        writer.remark(_("The cam must suit both strokes."))
        hint = _("The greater of the two radii is needed.")
        _find_radius(writer, greatest(*needs), {least(*needs): hint})
    writer.remark(
        _(
            "The same by drawing: tangents to the diagram of $s$ against $s'$, at the allowed "
            "angle to the follower's path, bound the region in which the cam's axis $O$ may lie."
        ),
        figure="diagram",
    )


def _worst_share(law: Law, product: Formula) -> Formula:
    """The root of s″ = t·s′. `product` is t times the phase in radians."""
    if law == "harmonic":
        return arctan(PI / product) / degrees(180)
    if law == "cycloidal":
        return arctan(2 * PI / product) / degrees(180)
    if law == "cubic":
        return (product + 2 - root(product**2 + 4)) / (2 * product)
    return least(1 / product, 0.5)  # the acceleration is positive only until mid-stroke


def _write_need(
    writer: DataWriter, stroke: Stroke, index: str, slope: Ref, is_the_answer: bool
) -> Ref:
    """The radius that an in-line follower needs on this stroke."""
    where = _WHERE[index]
    if index == "b":
        writer.remark(_BACKWARDS)
    k = writer.find(
        f"k_{index}",
        of_stroke("k", index),
        NUMBER,
        _worst_share(stroke.law, slope * stroke.phase),
        _("Share of the phase from the lowest position to the worst one, %(where)s", where=where),
        0.7,
        mistakes={Constant(0.5): _MID_STROKE},
    )
    writer.remark(_("The law gives the lift and its analogue in that position."))
    label = _("Lift in the worst position %(where)s", where=where)
    lift = writer.find(f"s_{index}", of_stroke("s", index), MILLIMETRE, stroke.lift(k), label)
    label = _("Analogue of the speed in the worst position %(where)s", where=where)
    speed = writer.find(f"ds_{index}", of_stroke("s'", index), MILLIMETRE, stroke.speed(k), label)
    need = speed / slope - lift
    mistakes: dict[Formula, Text] = {
        stroke.top_speed / slope - stroke.height / 2: _MID_STROKE,
        speed / slope: _("The lift is left out: it too moves the follower away from the axis."),
        speed * slope - lift: _("Divide by the tangent of the pressure angle, do not multiply."),
    }
    if is_the_answer:
        return _find_radius(writer, need, mistakes)
    label = _("Radius that an in-line follower would need %(where)s", where=where)
    return writer.find(
        f"r_{index}", of_stroke("r", index), MILLIMETRE, need, label, mistakes=mistakes
    )


def _write_offset(writer: DataWriter, given: Given, needs: list[Ref], slope: Ref) -> None:
    writer.remark(
        _(
            "With an offset the tangent is $(s' − e)/(s_0 + s)$, where $s_0$ is the follower's "
            "least height above the cam's axis. So the height that the rise needs falls by $e/t$, "
            "and that of the return grows by as much."
        )
    )
    mistakes: dict[Formula, Text] = {}
    if given.offset_mm == "best":
        offset = writer.find(
            "e",
            "e",
            MILLIMETRE,
            (needs[0] - needs[1]) * slope / 2,
            _("Offset at which both strokes reach the allowed angle"),
            1.5,
            signed=True,
            least_tolerance=_OF_THE_STROKE * given.h_mm,
        )
        height: Formula = (needs[0] + needs[1]) / 2
    else:
        offset = writer.datum("e", "e", MILLIMETRE, given.offset_mm)
        gain = offset / slope
        # With no return to think of, the limit on that side is the very start of the rise.
        other = needs[1] + gain if len(needs) == 2 else gain
        height = greatest(needs[0] - gain, other)
        if len(needs) == 1 and writer.value(other) < writer.value(height):
            height = needs[0] - gain
        mistakes[needs[0] + gain] = _("The offset is taken with the wrong sign.")
    label = _("Least height of the follower above the cam's axis")
    lowest = writer.find("s_0", "s_0", MILLIMETRE, height, label, mistakes=mistakes)
    writer.remark(_("The height and the offset are the legs of a right triangle."))
    _find_radius(writer, root(lowest**2 + offset**2), {lowest: _("The offset is left out.")})


def write_by_convexity(writer: DataWriter, given: Given, strokes: dict[str, Stroke]) -> None:
    allowed = writer.datum("rho_min", "ρ_{min}", MILLIMETRE, given.rho_min_mm)
    writer.remark(
        _(
            "A flat face can follow only a convex profile, whose radius of curvature is "
            "$ρ = r_0 + s + s''$. The sum $s + s''$ is least while the follower slows down on its "
            "way up, at the share $k$ of the stroke."
        )
    )
    needs = [_write_shortfall(writer, given, stroke, index) for index, stroke in strokes.items()]
    worst = greatest(*needs) if len(needs) == 2 else needs[0]
    if writer.value(worst) < 0:
        writer.remark(_("The sum is nowhere negative, so the base circle itself is the sharpest."))
        worst = greatest(worst, 0)
    if writer.value(allowed + worst) == 0:
        raise Refusal(
            _("Any radius gives a convex profile here. Give a least radius of curvature.")
        )
    _find_radius(writer, allowed + worst, {worst: _("This leaves a sharp edge, with $ρ = 0$.")})
    writer.remark(
        _(
            "The same by drawing: the tangent at 45° to the diagram of $s$ against $s''$ meets the "
            "follower's path at the distance $ρ_{min}$ above the cam's axis $O$."
        ),
        figure="diagram",
    )
    writer.remark(_("The point of contact moves away from the follower's axis by $s'$."))
    reach = greatest(Ref("ds_max"), Ref("ds_return")) if len(needs) == 2 else Ref("ds_max")
    writer.find(
        "D",
        "D",
        MILLIMETRE,
        2 * reach,
        _("Least diameter of the follower's face"),
        1.1,
        mistakes={reach: _("This is the radius, and the diameter is asked.")},
    )


def _sharpest_share(stroke: Stroke) -> Formula:
    """Where s + s″ is least. For a sine acceleration that is the root of s′ + s‴ = 0."""
    if stroke.law == "cycloidal":
        cosine = stroke.phase**2 / (stroke.phase**2 - 4 * PI**2)
        return 1 - arccos(cosine) / degrees(360)
    return Constant(0.5 if stroke.law == "parabolic" else 1)


def _write_shortfall(writer: DataWriter, given: Given, stroke: Stroke, index: str) -> Ref:
    """How far s + s″ falls below zero on this stroke."""
    where, share = _WHERE[index], _sharpest_share(stroke)
    if index == "b":
        writer.remark(_BACKWARDS)
    if not writer.value(share) > 0:  # so slow a stroke that the sum only grows
        share = Constant(0.5)
    k = writer.computed(f"k_{index}", of_stroke("k", index), NUMBER, share)
    top = Ref("dds_max" if index == "r" else "dds_return")
    lift, slowing = stroke.lift(k), stroke.acceleration(k)
    if stroke.law != "cycloidal":
        lift, slowing = stroke.height / 2 if stroke.law == "parabolic" else stroke.height, -top
    label = _("Lift in the worst position %(where)s", where=where)
    lift = writer.find(f"s_{index}", of_stroke("s", index), MILLIMETRE, lift, label, 0.7)
    label = _("Analogue of the acceleration in the worst position %(where)s, signed", where=where)
    slowing = writer.find(
        f"dds_{index}", of_stroke("s''", index), MILLIMETRE, slowing, label, signed=True
    )
    return writer.find(
        f"r_{index}",
        of_stroke("r", index),
        MILLIMETRE,
        -(lift + slowing),
        _("Radius at which the profile would just stay convex %(where)s", where=where),
        signed=True,
        least_tolerance=_OF_THE_STROKE * given.h_mm,
        mistakes={
            -slowing: _("The lift is left out: it too moves the follower away from the axis.")
        },
    )


def _find_radius(writer: DataWriter, formula: Formula, mistakes: dict[Formula, Text]) -> Ref:
    label = _("Least radius of the cam")
    return writer.find("r_0", "r_0", MILLIMETRE, formula, label, 2, mistakes=mistakes)
