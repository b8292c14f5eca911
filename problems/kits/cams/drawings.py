"""A cam with its follower, as a scheme and in the inverted motion."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from problems.drawing import symbols
from problems.drawing.scales import rounded_up
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Circle, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.mechanics.cams import Cam, EccentricDisc, Follower, Mechanism, on_the_cam
from problems.mechanics.motion_laws import Cycle
from problems.mechanics.vectors import Vector, unit

_TURN = np.linspace(0, math.tau, 181)
_STEM = 19.0
_INVERSION_RADIUS = 58.0
_POSITIONS = 12


def typical_cam(follower: Follower, cycle: Cycle) -> Cam:
    """Of the same kind and phases, in millimetres of a scheme. It tells none of the sizes."""
    if follower.pivot:
        roller = 3.5 if follower.tip == "roller" else 0
        typical = Follower(follower.tip, 0, roller, pivot=46, arm=39)
        return Cam(typical, Cycle(0.22, cycle.phases, cycle.laws), 22)
    offset = math.copysign(6.5, follower.offset) if follower.offset else 0
    typical = Follower(follower.tip, offset, 3.5 if follower.tip == "roller" else 0)
    shortest = min(cycle.phases[0], cycle.phases[2])
    # A short stroke gets a lower lobe, or its profile would cross itself.
    lift = min(9, (2.6 if follower.tip == "flat" else 7) * shortest**2)
    return Cam(typical, Cycle(lift, cycle.phases, cycle.laws), 16 + typical.roller)


def working_profile(mechanism: Mechanism) -> Vector:
    return on_the_cam(mechanism.contact(_TURN), _TURN)


def pitch_curve(mechanism: Mechanism) -> Vector:
    return on_the_cam(mechanism.tip(_TURN), _TURN)


def cam_scheme(mechanism: Mechanism, angle: float = 0) -> Sketch:
    """With its sizes in millimetres of the drawing, and the cam turned by `angle` radians."""
    sketch, follower = Sketch(), mechanism.follower
    turn, tip = cmath.rect(1, angle), complex(mechanism.tip(angle))
    profile = turn * working_profile(mechanism)
    sketch.path(profile)
    sketch.pivot("O", 0j)
    add_follower(sketch, follower, tip, face=12)
    sketch.number("1", *profile[[100, 115, 85, 130]].tolist())
    if follower.pivot:
        pivot = complex(follower.pivot)
        sketch.pivot("C", pivot)
        sketch.axis(0, pivot)
        sketch.number("2", *(pivot + share * (tip - pivot) for share in (0.3, 0.45)))
        sketch.dimension("a", 0j, pivot, float(profile.imag.min()) - 6)
        name = "ψ_0" if isinstance(mechanism, Cam) else "ψ"
        sketch.angle(name, pivot, 16, 180, math.degrees(cmath.phase(pivot - tip)))
        if follower.arm:
            sketch.dimension("l", tip, pivot, 7)
    else:
        sketch.add(symbols.bearing(tip + 1j * (_STEM - 7), 1j, 7))
        sketch.number("2", tip + 6j, tip + 1j * (_STEM - 1))
    if follower.offset:
        top = tip.imag + _STEM + 3
        sketch.axis(0, 1j * (top + 2))
        sketch.line(tip + 1j * _STEM, follower.offset + 1j * (top + 2), weight=THIN)
        sketch.dimension("e", 1j * top, follower.offset + 1j * top)
    on_the_left = np.concatenate([profile, turn * pitch_curve(mechanism)])
    on_the_left = on_the_left[abs(np.angle(-on_the_left)) < 0.4]
    sketch.angle("ω", 0j, float(abs(on_the_left).max()) + 3, 162, 36)
    if isinstance(mechanism, Cam):
        _add_least_radius(sketch, mechanism)
    else:
        _add_disc_sizes(sketch, mechanism, angle)
    return sketch


def add_follower(
    sketch: Sketch,
    follower: Follower,
    tip: complex,
    face: float,
    turn: complex = 1,
    weight: float = THICK,
    stem: float = _STEM,
) -> None:
    """`face` is half the width of a flat one. The follower is then turned about the cam's axis."""
    if follower.pivot:
        along = unit(follower.pivot - tip)
        end = complex(follower.pivot)
    else:
        along, end = 1j, tip + 1j * stem
    start = tip
    if follower.tip == "flat" and follower.pivot:
        start = tip - face * along
    elif follower.tip == "flat":
        sketch.line(turn * (tip - face), turn * (tip + face), weight=weight)
    elif follower.tip == "knife" and weight == THICK:
        point = symbols.placed(turn * tip, turn * along, (0, 4.5 + 1.5j, 4.5 - 1.5j))
        sketch.add([Stroke(point, closed=True, fill="white")], on_top=True)
    elif follower.tip == "roller":
        sketch.add([Circle(turn * tip, follower.roller, weight, "none")])
        if weight == THICK:
            sketch.add([Circle(turn * tip, 0.8, 2 * THIN)], on_top=True)
    sketch.line(turn * start, turn * end, weight=weight)


def _add_least_radius(sketch: Sketch, cam: Cam) -> None:
    circle = symbols.arc(0j, cam.least_radius, 0, math.tau, fine=True)
    sketch.add([Stroke(circle, THIN, axis=True)])
    end = polar(cam.least_radius, 140)
    sketch.add(symbols.arrow((0j, end)))
    sketch.name("r_0", 0j, end)


def _add_disc_sizes(sketch: Sketch, disc: EccentricDisc, angle: float) -> None:
    centre = complex(disc.centre(angle))
    sketch.line(0, centre, weight=2 * THIN)
    sketch.point("A", centre)
    if disc.follower.tip != "flat" or disc.follower.pivot:
        sketch.point("B", complex(disc.tip(angle)))
    rim = centre + polar(disc.radius, 25)
    sketch.add(symbols.arrow((centre, rim)))
    sketch.name("R", centre, rim)


def inversion(mechanism: Mechanism, marked: Sequence[float]) -> tuple[Drawing, float]:
    """The cam at rest, with its follower every 30° and, numbered, at the `marked` angles.

    Also returns how many of the mechanism's units there are in a millimetre.
    """
    sketch, follower = Sketch(), mechanism.follower
    pitch, profile = pitch_curve(mechanism), working_profile(mechanism)
    reach = float(max(abs(pitch).max() + follower.roller, abs(profile).max(), follower.pivot))
    scale = 1 / rounded_up(reach / (_INVERSION_RADIUS if follower.pivot else _INVERSION_RADIUS - 6))
    outermost = scale * reach + (0 if follower.pivot else 7)
    drawn = Follower(
        follower.tip,
        *(
            scale * size
            for size in (follower.offset, follower.roller, follower.pivot, follower.arm)
        ),
    )
    sketch.path(scale * profile)
    if follower.tip == "roller":
        sketch.add([Stroke(tuple((scale * pitch).tolist()), 1.5 * THIN, axis=True)])
    circles = [abs(drawn.offset), drawn.pivot]
    if isinstance(mechanism, Cam):
        circles.append(scale * mechanism.least_radius)
    for radius in filter(None, circles):
        sketch.ring(0j, radius, weight=THIN / 2)
    face = scale * float(abs(mechanism.contact(_TURN) - mechanism.tip(_TURN)).max()) + 5

    def add_position(angle: float, weight: float) -> complex:
        tip, turn = scale * complex(mechanism.tip(angle)), cmath.rect(1, -angle)
        stem = outermost - tip.imag
        add_follower(sketch, drawn, tip, face, turn, weight, stem)
        if drawn.pivot:
            sketch.add([Circle(turn * drawn.pivot, 0.9, weight)], on_top=True)
        else:
            sketch.line(turn * drawn.offset, turn * tip, weight=THIN / 2)
        return turn * tip

    for k in range(1, _POSITIONS):
        angle = math.tau * k / _POSITIONS
        if all(abs(angle - one) > 0.15 for one in marked):
            add_position(angle, THIN)
    for number, angle in enumerate((0, *marked)):
        sketch.point(f"B{number}", add_position(angle, THICK if number == 0 else 2 * THIN))
    sketch.point("O", 0j, hinge=True)
    arrow = symbols.arc(0j, outermost + 5, math.radians(84), math.radians(-20), fine=True)
    sketch.add(symbols.arrow(arrow))
    sketch.label(Lettering("−ω"), arrow[len(arrow) // 2])
    return sketch.finish(), 1 / scale
