"""The figures of the topics on cams."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Circle, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.kits.cams.drawings import add_follower, inversion, pitch_curve, working_profile
from problems.kits.parts import Plate
from problems.mechanics.cams import Cam, Follower
from problems.mechanics.motion_laws import Cycle
from problems.mechanics.vectors import unit
from problems.text import Text, _
from problems.theory.figures.borrowed import family_plate, numbered

_PHASES = (math.radians(120), math.radians(40), math.radians(120))


def _cycle(stroke: float) -> Cycle:
    return Cycle(stroke, _PHASES, ("harmonic", "harmonic"))


def bare_cam(cam: Cam, angle: float = 0) -> Sketch:
    """A small cam with its follower, and no sizes."""
    sketch, tip = Sketch(), complex(cam.tip(angle))
    sketch.path(np.exp(1j * angle) * working_profile(cam))
    sketch.pivot("", 0j)
    add_follower(sketch, cam.follower, tip, face=9, stem=16)
    if cam.follower.pivot:
        sketch.pivot("", complex(cam.follower.pivot))
    else:
        sketch.add(symbols.bearing(tip + 11j, 1j, 5))
    return sketch


def _kinds() -> Plate:
    cams = (
        Cam(Follower("knife"), _cycle(7), 10),
        Cam(Follower("roller", offset=4, roller=3), _cycle(7), 13),
        Cam(Follower("flat"), _cycle(7), 10),
        Cam(Follower("roller", roller=3, pivot=30, arm=26), _cycle(0.27), 13),
    )
    drawings = [bare_cam(cam, 0.7).finish() for cam in cams]
    return Plate(
        "cams",
        numbered([drawings[:2], drawings[2:]]),
        _("Followers: (1) knife-edge, (2) offset roller, (3) flat-faced, (4) oscillating roller"),
        _("Four cam mechanisms."),
    )


def _inverted(cam: Cam, caption: Text) -> Plate:
    drawing, _scale = inversion(cam, np.radians([60, 120, 220]).tolist())
    looks = _(
        "The cam at rest, with the follower's positions all round it. The given are numbered."
    )
    return Plate("inversion", drawing, caption, looks)


def _analysis() -> Plate:
    return _inverted(
        Cam(Follower("knife", offset=8), _cycle(22), 26),
        _(
            "The cam is held, and the follower's axis goes round it at $−ω$, touching the offset "
            "circle. The lift is measured from the least circle to each point $B$."
        ),
    )


def _profiling() -> Plate:
    return _inverted(
        Cam(Follower("roller", roller=7), _cycle(18), 27),
        _(
            "The lifts are laid off from the least circle along rays. The points $B$ give the "
            "pitch curve, and the roller's circles touch the working profile."
        ),
    )


def _flat_face() -> Plate:
    return _inverted(
        Cam(Follower("flat"), _cycle(18), 28),
        _("The face is perpendicular to each ray at $B$, and the profile touches every face."),
    )


def _pressure_angle() -> Plate:
    angle, cam = 0.9, Cam(Follower("roller", offset=-5, roller=4), _cycle(18), 19)
    sketch, tip = Sketch(), complex(cam.tip(angle))
    normal = unit(tip - complex(cam.contact(angle)))
    sketch.path(np.exp(1j * angle) * working_profile(cam))
    sketch.pivot("O", 0j)
    add_follower(sketch, cam.follower, tip, face=0, stem=16)
    sketch.axis(tip - 16 * normal, tip)
    for name, end in (("F", tip + 30 * normal), ("v", tip + 32j)):
        sketch.add(symbols.arrow((tip, end)))
        sketch.label(Lettering(name), end)
    sketch.angle("ϑ", tip, 22, 90, math.degrees(np.angle(normal)) - 90)
    sketch.angle("ω", 0j, 22, 200, 40)
    return Plate(
        "pressure-angle",
        sketch.finish(),
        _("The force $F$ acts along the normal, at the pressure angle $ϑ$ to the velocity $v$"),
        _("A cam lifting a roller follower."),
    )


def _least_radius() -> Plate:
    given = {"law": "harmonic", "h_mm": 40, "rise_deg": 100, "return_deg": 140, "n_rpm": 100}
    return family_plate(
        "follower-motion",
        given | {"offset_mm": "best"},
        "diagram",
        _(
            "The cam's axis may lie anywhere below both tangents. Their crossing $O$ gives the "
            "least radius."
        ),
    )


def _rolled(cam: Cam) -> Drawing:
    sketch, pitch = Sketch(), pitch_curve(cam)
    sketch.add([Stroke(tuple(pitch.tolist()), THIN, axis=True)])
    sketch.add(
        Circle(centre, cam.follower.roller, THIN, "none") for centre in pitch[5:75:14].tolist()
    )
    sketch.path(working_profile(cam))
    sketch.point("", 0j, hinge=True)
    return sketch.finish()


def _rollers() -> Plate:
    cycle = Cycle(15, (1.05, 0, 1.05), ("harmonic", "harmonic"))
    cam = Cam(Follower("roller", roller=3), cycle, 17)
    too_large = replace(cam, follower=Follower("roller", roller=10.3))
    return Plate(
        "rollers",
        numbered([[_rolled(cam), _rolled(too_large)]]),
        _(
            "One pitch curve with two rollers: (1) a small one, and (2) one as large as the least "
            "radius of curvature, which leaves the profile pointed"
        ),
        _("Two working profiles inside the same pitch curve."),
    )


PLATES: dict[str, Callable[[], Plate]] = {
    "kinematics-12": _kinds,
    "kinematics-13": _analysis,
    "synthesis-14": _pressure_angle,
    "synthesis-15": _least_radius,
    "synthesis-16": _profiling,
    "synthesis-17": _flat_face,
    "synthesis-18": _rollers,
}
