"""From the cam to the law: the motion of a follower on an eccentric disc."""

from problems.families.cam_profile.given import Disc, Given
from problems.sheet.formula import PI, Formula, Ref, arcsin, arctan, cos, root, sin, tan
from problems.sheet.units import (
    DEGREE,
    METRE_PER_SECOND,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    RADIAN_PER_SECOND,
    RPM,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_R, _EPSILON, _E, _A, _OMEGA = map(Ref, ("R", "epsilon", "e", "a", "omega"))
_ONE_WAY = _("The centre goes to both sides of the axis, so the eccentricity counts twice.")
# Of the disc's radius: the least tolerance of a lift, which is a difference of two heights.
_OF_THE_RADIUS = 0.002


def write(writer: DataWriter, given: Given, disc: Disc) -> None:
    writer.datum("R", "R", MILLIMETRE, disc.radius_mm)
    writer.datum("epsilon", "ε", MILLIMETRE, disc.eccentricity_mm)
    speed = writer.datum("n", "n", RPM, disc.n_rpm)
    writer.heading(_("Extreme positions"))
    writer.computed("omega", "ω", RADIAN_PER_SECOND, PI * speed / 30)
    if given.pivot_mm:
        _write_swing(writer, given.pivot_mm)
    elif given.follower == "flat":
        _write_flat_stroke(writer)
    else:
        _write_stroke(writer, given)
    for n, angle_deg in enumerate(given.angles_deg, 1):
        writer.heading(_("Position %(number)s", number=n))
        angle = writer.datum(f"phi_{n}", f"φ_{n}", DEGREE, angle_deg)
        if given.pivot_mm:
            _write_rocker_position(writer, n, angle)
        elif given.follower == "flat":
            _write_flat_position(writer, n, angle)
        else:
            _write_position(writer, given, n, angle)
    writer.remark(
        _("By drawing: stop the disc, and take the follower round it against the rotation."),
        figure="inversion",
    )
    writer.remark(_("Its positions give the graph of the law."), figure="graph")


def _write_flat_stroke(writer: DataWriter) -> None:
    writer.remark(
        _("The face is always $R$ above the disc's centre, and touches the disc straight above it.")
    )
    mistakes: dict[Formula, Text] = {_EPSILON: _ONE_WAY}
    writer.find("h", "h", MILLIMETRE, 2 * _EPSILON, _("Stroke of the follower"), mistakes=mistakes)
    label = _("Greatest speed of the follower")
    writer.find("v_max", "v_{max}", METRE_PER_SECOND, _EPSILON * _OMEGA / 1000, label)


def _write_flat_position(writer: DataWriter, n: int, angle: Ref) -> None:
    writer.remark(_("The follower repeats the vertical motion of the disc's centre."))
    from_the_axis = _("The lift is counted from the lowest position, not from the axis.")
    _find_lift(writer, n, _EPSILON * (1 - cos(angle)), {_R - _EPSILON * cos(angle): from_the_axis})
    _find_speed(writer, n, _EPSILON * sin(angle))
    _find_acceleration(writer, n, _EPSILON * cos(angle))


def _write_stroke(writer: DataWriter, given: Given) -> None:
    writer.remark(
        _(
            "The follower's point $B$ keeps the distance $L$ from the disc's centre, as in a "
            "slider-crank mechanism. In the extreme positions $O$, $A$ and $B$ are in line."
        )
    )
    length: Formula = _R
    if given.roller_mm:
        length = _R + writer.datum("r_p", "r_{rol}", MILLIMETRE, given.roller_mm)
    reach = writer.computed("L", "L", MILLIMETRE, length)
    nearest: Formula = reach - _EPSILON
    widest: Formula = _EPSILON
    if given.offset_mm:
        writer.datum("e", "e", MILLIMETRE, given.offset_mm)
        nearest, widest = root(nearest**2 - _E**2), _EPSILON + abs(_E)
    lowest = writer.find(
        "s_0",
        "s_0",
        MILLIMETRE,
        nearest,
        _("Least height of the follower above the cam's axis"),
        mistakes={_R - _EPSILON: _("The height is that of the roller's centre.")}
        if given.roller_mm
        else None,
    )
    stroke = root((reach + _EPSILON) ** 2 - _E**2) - lowest if given.offset_mm else 2 * _EPSILON
    label = _("Stroke of the follower")
    writer.find("h", "h", MILLIMETRE, stroke, label, mistakes={_EPSILON: _ONE_WAY})
    writer.remark(_("The normal is the line $AB$. It leans most when $A$ is farthest to one side."))
    label = _("Greatest pressure angle over the turn")
    writer.find("theta_max", "ϑ_{max}", DEGREE, arcsin(widest / reach), label, 1.1)


def _write_position(writer: DataWriter, given: Given, n: int, angle: Ref) -> None:
    reach, aside = Ref("L"), _EPSILON * sin(angle)
    writer.remark(_("Project the line $OAB$ across the follower's path, and then along it."))
    mistakes: dict[Formula, Text] = {}
    if given.offset_mm:
        mistakes[arcsin(aside / reach)] = _("The offset is left out.")
        aside = aside - _E
    pressure = writer.find(
        f"theta_{n}",
        f"ϑ_{n}",
        DEGREE,
        arcsin(aside / reach),
        _(
            "Pressure angle in position %(number)s, positive if $A$ is to the right of $B$",
            number=n,
        ),
        signed=True,
        mistakes=mistakes,
    )
    height = reach * cos(pressure) - _EPSILON * cos(angle)
    harmonic = _("This is the law of a flat follower: the lean of $AB$ is left out.")
    mistakes = {
        height: _("The lift is counted from the lowest position, not from the axis."),
        _EPSILON * (1 - cos(angle)): harmonic,
    }
    _find_lift(writer, n, height - Ref("s_0"), mistakes, _OF_THE_RADIUS * writer.value(reach))
    writer.remark(_("Differentiate both projections by the disc's angle."))
    first = writer.find(
        f"ds_{n}",
        f"s'_{n}",
        MILLIMETRE,
        _EPSILON * (sin(angle) - cos(angle) * tan(pressure)),
        _("Analogue of the speed in position %(number)s", number=n),
        signed=True,
        mistakes={_EPSILON * sin(angle): harmonic},
    )
    _find_speed(writer, n, first)
    turning = (_EPSILON * cos(angle)) ** 2 / (reach * cos(pressure) ** 3)
    formula = _EPSILON * (cos(angle) + sin(angle) * tan(pressure)) - turning
    second = writer.computed(f"dds_{n}", f"s''_{n}", MILLIMETRE, formula, signed=True)
    _find_acceleration(writer, n, second)


def _find_lift(
    writer: DataWriter, n: int, formula: Formula, mistakes: dict[Formula, Text], slack: float = 0
) -> None:
    label = _("Lift in position %(number)s", number=n)
    writer.find(
        f"s_{n}",
        f"s_{n}",
        MILLIMETRE,
        formula,
        label,
        1.1,
        mistakes=mistakes,
        least_tolerance=slack,
    )


def _find_speed(writer: DataWriter, n: int, analogue: Formula) -> None:
    writer.find(
        f"v_{n}",
        f"v_{n}",
        METRE_PER_SECOND,
        analogue * _OMEGA / 1000,
        _("Speed of the follower in position %(number)s", number=n),
        1.1,
        signed=True,
        mistakes={analogue * Ref("n") / 1000: _("The speed must be in radians per second.")},
    )


def _find_acceleration(writer: DataWriter, n: int, analogue: Formula) -> None:
    not_squared = _("An acceleration takes the square of the angular velocity.")
    writer.find(
        f"a_{n}",
        f"a_{n}",
        METRE_PER_SECOND_SQUARED,
        analogue * _OMEGA**2 / 1000,
        _("Acceleration of the follower in position %(number)s", number=n),
        1.1,
        signed=True,
        mistakes={analogue * _OMEGA / 1000: not_squared},
    )


def _write_swing(writer: DataWriter, pivot: float) -> None:
    writer.datum("a", "a", MILLIMETRE, pivot)
    writer.remark(
        _("In the extreme positions $OA$ is square to the face, which is then $R ∓ ε$ from $O$.")
    )
    label = _("Least angle of the rocker")
    lowest = writer.find("psi_0", "ψ_0", DEGREE, arcsin((_R - _EPSILON) / _A), label)
    highest = arcsin((_R + _EPSILON) / _A)
    writer.find(
        "beta",
        "β",
        DEGREE,
        highest - lowest,
        _("Whole swing of the rocker"),
        1.1,
        mistakes={highest: _("This is the greatest angle, and the swing starts from the least.")},
    )


def _write_rocker_position(writer: DataWriter, n: int, angle: Ref) -> None:
    writer.remark(
        _("The disc's centre, the pivot and the point of contact $B$ make a right triangle.")
    )
    label = _("Distance from the pivot to the disc's centre in position %(number)s", number=n)
    squared = _A**2 + _EPSILON**2 - 2 * _A * _EPSILON * sin(angle)
    distance = writer.find(f"CA_{n}", f"d_{n}", MILLIMETRE, root(squared), label)
    label = _("Distance from the pivot to the point of contact in position %(number)s", number=n)
    arm = writer.find(f"CB_{n}", f"l_{n}", MILLIMETRE, root(distance**2 - _R**2), label)
    writer.remark(_("The rocker's angle is that triangle's angle at $C$, with the slope of $CA$."))
    opening = arctan(_R / arm)
    rocker = writer.find(
        f"psi_{n}",
        f"ψ_{n}",
        DEGREE,
        opening - arctan(_EPSILON * cos(angle) / (_A - _EPSILON * sin(angle))),
        _("Angle of the rocker in position %(number)s", number=n),
        1.1,
        mistakes={opening: _("The slope of the line $CA$ is left out.")},
    )
    writer.remark(_("Along the normal, the face moves as fast as the disc's centre."))
    normal = writer.find(
        f"v_{n}",
        f"v_{n}",
        METRE_PER_SECOND,
        _EPSILON * _OMEGA * sin(angle + rocker) / 1000,
        _("Speed of the face at the point of contact in position %(number)s, signed", number=n),
        signed=True,
        mistakes={_EPSILON * _OMEGA * sin(angle) / 1000: _("The normal leans with the rocker.")},
    )
    writer.find(
        f"omega_{n}",
        f"ω_{n}",
        RADIAN_PER_SECOND,
        1000 * normal / arm,
        _("Angular velocity of the rocker in position %(number)s", number=n),
        1.1,
        signed=True,
        mistakes={1000 * normal / distance: _("The arm runs to the point of contact.")},
    )
