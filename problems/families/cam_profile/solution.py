"""The two ways of using inversion, and the wording of each task."""

from decimal import Decimal

from problems.families.cam_profile import analysis, profile
from problems.families.cam_profile.given import Given, Motion, mechanism
from problems.kits.cams.laws import say_laws
from problems.mechanics.cams import Cam
from problems.sheet.model import Sheet
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join

TITLE = _("Cam profile and inversion")


def solve(given: Given, points: Decimal) -> Sheet:
    built, writer = mechanism(given), DataWriter()
    if isinstance(built, Cam):
        assert given.motion
        profile.write(writer, given, given.motion, built)
        sentences = _profile_task(given, given.motion)
    else:
        assert given.disc
        analysis.write(writer, given, given.disc)
        sentences = _disc_task(given)
    if given.follower == "roller" and given.roller_mm:
        sentences.append(_("The roller's radius is $r_{rol}$."))
    if given.offset_mm:
        sentences.append(_("The offset $e$ is positive to the right."))
    return Sheet(TITLE, join(sentences, " "), writer.finish(points), tuple(writer.data))


def _profile_task(given: Given, motion: Motion) -> list[Text]:
    sentences = [
        _(
            "A cam turns counter-clockwise. Its follower rises within $φ_{rise}$, dwells for "
            "$φ_{dwell}$, returns within $φ_{ret}$ and dwells again."
        ),
        say_laws(motion.law, motion.return_law or motion.law),
    ]
    if given.pivot_mm:
        sentences.append(_("The rocker swings through $β$ from its least angle $ψ_0$."))
    else:
        sentences.append(_("The stroke is $h$."))
    if given.follower == "flat":
        sentences.append(_("The follower has a flat face, and the cam's least radius is $r_0$."))
        sentences.append(
            _("At the given angles from the rise's start, find the profile's point of contact.")
        )
    else:
        sentences.append(
            _(
                "At the given angles from the rise's start, find the point of the pitch curve, "
                "whose least radius is $r_0$, and the size of the pressure angle."
            )
        )
    if given.follower == "flat" or given.offset_mm or given.pivot_mm:
        sentences.append(
            _("The polar angle $α$ runs against the rotation, from the point at the rise's start.")
        )
    if motion.curvature and given.follower == "roller" and not given.roller_mm:
        sentences.append(
            _("Take the largest roller whose radius is within 0.7 of $ρ_{min}$ and 0.4 of $r_0$.")
        )
    if motion.curvature and given.follower == "flat":
        sentences.append(_("Find the profile's radius of curvature at these points too."))
    if motion.curvature and given.follower == "roller":
        sentences.append(_("Find the polar radii of the working profile at these angles too."))
    if motion.curvature and given.follower != "flat":
        sentences.append(_("The pitch curve is most sharply convex at the cam's angle $φ_ρ$."))
    sentences.append(
        _("Analogues are derivatives by the cam's angle in radians, with their signs.")
    )
    return sentences


def _disc_task(given: Given) -> list[Text]:
    sentences = [
        _(
            "A disc of radius $R$ with the centre $A$ turns steadily counter-clockwise about $O$, "
            "and $OA = ε$. Its angle $φ$ is zero when $A$ is straight below $O$. Find the "
            "follower's motion at the given angles."
        )
    ]
    if given.pivot_mm:
        sentences.append(
            _(
                "The rocker's flat face passes through its pivot $C$, level with $O$. Its angle "
                "$ψ$ is from the line $CO$, and its angular velocity is positive when $ψ$ grows."
            )
        )
        sentences.append(_("Find the rocker's least angle and its whole swing too."))
    else:
        sentences.append(
            _("The lift is from the lowest position. Speed and acceleration are positive upwards.")
        )
        if given.follower == "flat":
            sentences.append(_("Find the stroke and the greatest speed too."))
        else:
            sentences.append(_("Find the stroke, and the pressure angles with their greatest too."))
    return sentences
