"""The givens of a cam and its follower, and the reasons for which they may be refused."""

import math
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from problems.kits.cams.graphs import cycle_angles
from problems.mechanics.cams import Cam, EccentricDisc, Follower, Mechanism, Tip
from problems.mechanics.motion_laws import Cycle, Law
from problems.text import Refusal, _

Length = Annotated[float, Meta(ge=0.1, le=1e4)]
Phase = Annotated[float, Meta(ge=5, le=355)]
Angle = Annotated[float, Meta(ge=-720, le=720)]

# The roller's greatest radius, as shares of the least radius of curvature and of the least radius.
OF_THE_CURVATURE, OF_THE_RADIUS = 0.7, 0.4


class Motion(Struct, frozen=True, omit_defaults=True):
    """What the follower must do, where the profile is sought."""

    law: Law
    stroke: Length  # millimetres, or a rocker's degrees
    rise_deg: Phase
    dwell_deg: Annotated[float, Meta(ge=0, le=350)]
    return_deg: Phase
    r_0_mm: Length  # the least radius of the pitch curve
    return_law: Law | None = None  # by default, that of the rise
    curvature: bool = False  # asks for it; and for a roller's radius and the working profile


class Disc(Struct, frozen=True):
    """A round cam, where the follower's motion is sought."""

    radius_mm: Length
    eccentricity_mm: Length
    n_rpm: Annotated[float, Meta(ge=1e-3, le=1e5)]


class Given(Struct, frozen=True, omit_defaults=True):
    follower: Tip
    angles_deg: Annotated[tuple[Angle, ...], Meta(min_length=1, max_length=4)]  # of the cam
    motion: Motion | None = None
    disc: Disc | None = None
    offset_mm: Annotated[float, Meta(ge=-1e4, le=1e4)] = 0  # positive to the right
    roller_mm: Length | None = None  # its radius. On a cam that is sought, the largest that fits.
    pivot_mm: Length | None = None  # makes the follower a rocker, this far from the cam's axis
    arm_mm: Length | None = None  # a rocker's length, unless it is flat


def mechanism(given: Given) -> Mechanism:
    """Raises `Refusal` unless it can be built and can run."""
    if given.offset_mm and (given.pivot_mm or given.follower == "flat"):
        raise Refusal(_("Only a sliding knife or roller has an offset."))
    if given.roller_mm and given.follower != "roller":
        raise Refusal(_("Only a roller follower has a roller's radius."))
    if given.motion and not given.disc:
        return _cam(given, given.motion)
    if given.disc and not given.motion:
        return _disc(given, given.disc)
    raise Refusal(_("Give either the follower's motion or a disc."))


def sharpest_angle(cam: Cam) -> float:
    """The whole degree of a stroke at which the pitch curve is most sharply convex."""
    top, leaves, bottom = np.degrees(cam.cycle.ends).round(9)
    strokes = [np.arange(0, top), np.array([top, leaves]), np.arange(math.ceil(leaves), bottom)]
    angles = np.concatenate(strokes)
    return float(angles[np.argmax(cam.curvature(np.radians(angles)))])


def _follower(given: Given, roller: float) -> Follower:
    return Follower(given.follower, given.offset_mm, roller, given.pivot_mm or 0, given.arm_mm or 0)


def _cam(given: Given, motion: Motion) -> Cam:
    if motion.rise_deg + motion.dwell_deg + motion.return_deg > 360:
        raise Refusal(_("The rise, the dwell and the return take more than a full turn."))
    if abs(given.offset_mm) >= motion.r_0_mm:
        raise Refusal(_("The offset is too large: the follower's path would miss the cam."))
    if given.pivot_mm:
        _check_rocker(given, motion, given.pivot_mm)
    rise, dwell, back = map(math.radians, (motion.rise_deg, motion.dwell_deg, motion.return_deg))
    stroke = math.radians(motion.stroke) if given.pivot_mm else motion.stroke
    cycle = Cycle(stroke, (rise, dwell, back), (motion.law, motion.return_law or motion.law))
    cam = Cam(_follower(given, 0), cycle, motion.r_0_mm)
    if given.pivot_mm and cam.start + stroke >= math.pi:
        raise Refusal(_("The rocker would swing past the line of centres."))
    if given.follower == "flat":
        lift, _first, second = cycle.motion(cycle_angles(cycle))
        if (motion.r_0_mm + lift + second).min() < 0:
            raise Refusal(
                _(
                    "The profile would not be convex, so a flat face cannot follow it. "
                    "Enlarge $r_0$."
                )
            )
    if given.follower != "roller":
        return cam
    sharpest = 1 / float(cam.curvature(math.radians(sharpest_angle(cam))))
    roller = given.roller_mm or min(OF_THE_CURVATURE * sharpest, OF_THE_RADIUS * motion.r_0_mm)
    if roller >= min(sharpest, motion.r_0_mm):
        raise Refusal(_("The roller is too large: the working profile would cut itself."))
    return Cam(_follower(given, roller), cycle, motion.r_0_mm)


def _check_rocker(given: Given, motion: Motion, pivot: float) -> None:
    if given.follower == "flat" or not given.arm_mm or motion.curvature:
        raise Refusal(
            _("A rocker's cam is found for a knife or a roller on an arm, and without curvature.")
        )
    if not abs(pivot - given.arm_mm) < motion.r_0_mm < pivot + given.arm_mm:
        raise Refusal(_("The rocker cannot reach the circle of the least radius."))


def _disc(given: Given, disc: Disc) -> EccentricDisc:
    radius, eccentricity = disc.radius_mm, disc.eccentricity_mm
    if eccentricity >= radius:
        raise Refusal(_("The eccentricity must be less than the disc's radius."))
    if given.follower == "roller" and not given.roller_mm:
        raise Refusal(_("Give the radius of the roller that runs on the disc."))
    if given.pivot_mm and given.follower != "flat":
        raise Refusal(_("A rocker on a disc must be flat."))
    if given.pivot_mm and given.pivot_mm <= radius + eccentricity:
        raise Refusal(_("The disc would strike the rocker's pivot."))
    if abs(given.offset_mm) >= radius + (given.roller_mm or 0) - eccentricity:
        raise Refusal(_("The offset is too large: the follower's path would miss the cam."))
    return EccentricDisc(_follower(given, given.roller_mm or 0), radius, eccentricity)
