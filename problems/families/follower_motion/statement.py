"""The wording of the task."""

from problems.families.follower_motion.given import Given
from problems.kits.cams.laws import say_laws
from problems.text import Text, _, join


def statement(given: Given) -> Text:
    sentences = [
        _("A cam turns steadily and lifts its follower by $h$ within the angle $φ_{rise}$.")
    ]
    if given.return_deg:
        sentences.append(_("After a dwell $φ_{dwell}$ the follower returns within $φ_{ret}$."))
    sentences.append(say_laws(given.law, given.cycle.laws[1] if given.return_deg else None))
    where = _("on both strokes") if given.return_deg else _("on the rise")
    if given.follower == "flat":
        sentences.append(
            _(
                "The follower has a flat face. Find its greatest speed and acceleration %(where)s, "
                "the least radius $r_0$ of the cam at which the profile's radius of curvature is "
                "nowhere below $ρ_{min}$, and the diameter of the face.",
                where=where,
            )
        )
    else:
        sentences.append(
            _(
                "Find its greatest speed and acceleration %(where)s, and the least radius $r_0$ of "
                "the pitch curve at which the pressure angle there is within $[ϑ]$.",
                where=where,
            )
        )
        sentences.append(_say_offset(given))
    sentences.append(_("The worst position is the one that decides $r_0$."))
    if given.phi_deg is not None:
        sentences.append(_("For this cam, find the motion at the angle $φ$ from the rise's start."))
    sentences.append(_("Analogues are derivatives by the cam's angle in radians."))
    return join(sentences, " ")


def _say_offset(given: Given) -> Text:
    if given.offset_mm == "best":
        return _(
            "Choose the offset $e$ so that both strokes reach this limit; it is positive to the "
            "side that eases the rise."
        )
    if given.offset_mm:
        return _("The offset $e$ is positive to the side that eases the rise.")
    return _("The follower is in line with the cam's axis.")
