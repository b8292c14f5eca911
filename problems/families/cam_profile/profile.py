"""From the law to the cam: the points of the profile in polar coordinates."""

from problems.families.cam_profile import rocker
from problems.families.cam_profile.given import (
    OF_THE_CURVATURE,
    OF_THE_RADIUS,
    Given,
    Motion,
    sharpest_angle,
)
from problems.families.cam_profile.positions import Position, Program
from problems.mechanics.cams import Cam
from problems.sheet.formula import Formula, Ref, arctan, cos, least, root
from problems.sheet.units import DEGREE, MILLIMETRE
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_E, _R_0, _S_0 = Ref("e"), Ref("r_0"), Ref("s_0")
_NO_OFFSET = _("The offset is left out.")
_ON_THE_RAY = _("The point is not on the ray at the cam's angle: it stands to one side of it.")


def write(writer: DataWriter, given: Given, motion: Motion, cam: Cam) -> None:
    writer.heading(_("Inversion"))
    writer.remark(
        _(
            "Give the whole mechanism the angular velocity $−ω$. The cam stops, and the follower "
            "goes round it with the frame, moving by its law."
        )
    )
    writer.datum("r_0", "r_0", MILLIMETRE, motion.r_0_mm)
    program = Program(writer, motion, is_rocker=bool(given.pivot_mm))
    if given.pivot_mm:
        rocker.write_start(writer, cam.follower)
    elif given.offset_mm:
        _write_start(writer, given.offset_mm)
    if motion.curvature and given.follower != "flat":
        _write_curvature(writer, given, program, sharpest_angle(cam))
    elif given.roller_mm:
        writer.datum("r_p", "r_{rol}", MILLIMETRE, given.roller_mm)
    for number, angle in enumerate(given.angles_deg, 1):
        writer.heading(_("Position %(number)s", number=number))
        position = program.position(str(number), angle)
        if given.pivot_mm:
            rocker.write_point(writer, position)
        elif given.follower == "flat":
            _write_flat_point(writer, position, motion.curvature)
        else:
            _write_point(writer, given, position, motion.curvature and given.follower == "roller")
    conclusions = {
        "knife": _("The curve through all such points is the cam's profile."),
        "roller": _(
            "The curve through all such points is the pitch curve. The working profile is the "
            "inner envelope of the roller's positions."
        ),
        "flat": _("The profile is the envelope of the positions of the flat face."),
    }
    writer.remark(conclusions[given.follower], figure="inversion")


def _write_start(writer: DataWriter, offset: float) -> None:
    writer.datum("e", "e", MILLIMETRE, offset)
    writer.remark(
        _(
            "The follower's path always touches the circle of radius $e$. Heights are measured "
            "along it from that point."
        )
    )
    writer.find(
        "s_0",
        "s_0",
        MILLIMETRE,
        root(_R_0**2 - _E**2),
        _("Least height of the follower above the cam's axis"),
        mistakes={_R_0: _NO_OFFSET, root(_R_0**2 + _E**2): _("$r_0$ is the hypotenuse here.")},
    )


def _write_point(writer: DataWriter, given: Given, position: Position, is_working: bool) -> None:
    n, lift = position.index, position.find_lift()
    height = (_S_0 if given.offset_mm else _R_0) + lift
    mistakes: dict[Formula, Text] = {}
    if given.offset_mm:
        writer.remark(_("The height and the offset are the legs of a right triangle."))
        mistakes[_R_0 + lift] = _("With an offset the lift is not laid along the radius.")
    radius = position.find_radius(root(height**2 + _E**2) if given.offset_mm else height, mistakes)
    if given.offset_mm:
        writer.remark(_("As the follower rises, its radius leans less and less to its path."))
        lean = arctan(_E / height) - arctan(_E / _S_0)
        position.find_polar_angle(lean, {position.angle: _ON_THE_RAY})
    speed = position.find_speed()
    writer.remark(
        _("The normal meets the level line through the cam's axis at the distance $s'$ from it.")
    )
    if given.offset_mm:
        tangent = (speed - _E) / height
        mistakes = {
            arctan(speed / height): _NO_OFFSET,
            arctan((speed + _E) / height): _("The offset is taken with the wrong sign."),
        }
    else:
        tangent = speed / radius
        mistakes = {arctan(speed / _R_0): _("The lift is left out of the denominator.")}
    position.find_pressure_angle(tangent, mistakes)
    if not is_working:
        return
    writer.remark(
        _(
            "The point of contact is one roller's radius inwards along the normal, which makes the "
            "angle $δ$ with the radius. The cosine rule gives its distance from the axis."
        )
    )
    normal = arctan(tangent) + arctan(_E / height) if given.offset_mm else arctan(tangent)
    between = writer.computed(f"delta_{n}", f"δ_{n}", DEGREE, normal, signed=True)
    roller = Ref("r_p")
    writer.find(
        f"R_{n}",
        f"R_{n}",
        MILLIMETRE,
        root(radius**2 + roller**2 - 2 * radius * roller * cos(between)),
        _("Radius of the working profile in position %(number)s", number=n),
        1.1,
        mistakes={
            radius - roller: _("The roller's radius is laid along the normal, not the radius.")
        },
    )


def _write_flat_point(writer: DataWriter, position: Position, has_curvature: bool) -> None:
    n, lift, speed = position.index, position.find_lift(), position.find_speed()
    height = _R_0 + lift
    writer.remark(_("The point of contact moves away from the follower's axis by $s'$."))
    middle = _("This is the middle of the face, and the cam touches it to one side.")
    position.find_radius(root(height**2 + speed**2), {height: middle})
    position.find_polar_angle(arctan(speed / height), {position.angle: middle})
    if not has_curvature:
        return
    second = position.find_acceleration()
    writer.remark(_("The profile is convex where this radius is positive."))
    writer.find(
        f"rho_{n}",
        f"ρ_{n}",
        MILLIMETRE,
        height + second,
        _("Radius of curvature of the profile in position %(number)s", number=n),
        1.1,
        signed=True,
        mistakes={height - second: _("The analogue of the acceleration is added, with its sign.")},
    )


def _write_curvature(writer: DataWriter, given: Given, program: Program, angle: float) -> None:
    writer.heading(_("Curvature and the roller"))
    position = program.position("ρ", angle)
    lift, speed, second = position.write_motion()
    writer.remark(
        _(
            "The radius of curvature follows from the first two derivatives of the pitch curve. "
            "Here $y$ is the follower's height above the cam's axis."
        )
    )
    start = _S_0 if given.offset_mm else _R_0
    y = writer.computed("y", "y", MILLIMETRE, start + lift)
    aside = speed - _E if given.offset_mm else speed
    bending = aside * (2 * speed - _E) if given.offset_mm else 2 * speed**2
    cube = root(y**2 + aside**2) ** 3
    sharpest = writer.find(
        "rho_min",
        "ρ_{min}",
        MILLIMETRE,
        cube / (y**2 + bending - y * second),
        _("Least radius of curvature of the pitch curve"),
        2,
        mistakes={
            y + second: _("This formula is for the cam of a flat follower."),
            cube / (y**2 + bending + y * second): _(
                "The term with the analogue of the acceleration has the wrong sign."
            ),
        },
    )
    if given.roller_mm:
        writer.datum("r_p", "r_{rol}", MILLIMETRE, given.roller_mm)
    elif given.follower == "roller":
        writer.remark(
            _(
                "Too large a roller would sharpen the working profile, or leave no room for the "
                "shaft. The stricter limit decides."
            )
        )
        limits = OF_THE_CURVATURE * sharpest, OF_THE_RADIUS * _R_0
        looser = max(limits, key=writer.value)
        writer.find(
            "r_p",
            "r_{rol}",
            MILLIMETRE,
            least(*limits),
            _("Radius of the roller"),
            1.1,
            mistakes={looser: _("Both limits must hold, so take the smaller.")},
        )
