"""The mechanism with its law, the graphs of the motion, and the diagram that finds the radius."""

import math
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from problems.drawing import symbols
from problems.drawing.scales import scale_to_fit
from problems.drawing.shapes import THIN, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.follower_motion.given import Given
from problems.families.follower_motion.solution import solve
from problems.kits.cams.drawings import cam_scheme, typical_cam
from problems.kits.cams.graphs import add_law_sketch, cycle_angles, motion_graph
from problems.kits.planar.figures import scale_text
from problems.mechanics.cams import Follower
from problems.mechanics.vectors import Vector
from problems.sheet.units import LENGTH_SCALE
from problems.text import Text, _, join, symbol

_DIAGRAM_ROOM = 120 + 95j
_LAW_PLACE = 34 + 16j


def draw(given: Given) -> Iterator[Plate]:
    cycle = given.cycle
    offset = 1 if given.offset_mm == "best" else given.offset_mm
    sketch = cam_scheme(typical_cam(Follower(given.follower, offset), cycle))
    add_law_sketch(sketch, _LAW_PLACE, cycle, "s''", phases=3 if given.return_deg else 1)
    yield Plate(
        "scheme",
        sketch.finish(),
        _("The mechanism and its law of motion, not to scale"),
        _("A cam with its follower, and the shape of the graph of the follower's acceleration."),
    )

    angles = cycle_angles(cycle, math.tau if given.return_deg else cycle.ends[0])
    motion = cycle.motion(angles)
    for key, name, caption, values in zip(
        ("s", "ds", "dds"),
        ("s", "s'", "s''"),
        (_("Lift of the follower"), _("Analogue of the speed"), _("Analogue of the acceleration")),
        motion,
        strict=True,
    ):
        drawing = motion_graph(name, "mm", angles, values).scene.finish()
        description = _("A graph of %(name)s against the cam's angle.", name=symbol(name))
        yield Plate(f"graph-{key}", drawing, caption, description, solution=True)

    answers = {name: float(value) for name, value in solve(given, Decimal(25)).key.items()}
    if given.follower == "flat":
        yield _convexity_diagram(given, motion[2] + 1j * motion[0], answers["r_0"])
    else:
        axis = complex(answers.get("e", 0), -answers.get("s_0", answers["r_0"]))
        yield _pressure_diagram(given, motion[1] + 1j * motion[0], axis)


def _begin_diagram(curve: Vector, axis: complex, across: str) -> tuple[Sketch, float]:
    """The curve with its axes and the cam's axis O. Returns the millimetres in one of the paper."""
    sketch = Sketch()
    scale = scale_to_fit([*curve.tolist(), axis], _DIAGRAM_ROOM)
    points = curve / scale
    sketch.path(points)
    right, top = max(points.real.max(), 0) + 12, points.imag.max() + 10
    sketch.axis(1j * (axis.imag / scale - 4), 0)
    for name, start, end in ((across, min(points.real.min(), 0) - 4, right), ("s", 0, 1j * top)):
        sketch.add(symbols.arrow((complex(start), complex(end))))
        sketch.label(Lettering.read(name), complex(end))
    sketch.point("O", axis / scale, hinge=True)
    return sketch, scale


def _pressure_diagram(given: Given, curve: Vector, axis: complex) -> Plate:
    """The rise is to the right. So is the cam's axis here, if the offset eases the rise."""
    sketch, scale = _begin_diagram(curve, axis, "s'")
    limit, points = given.pressure_angle_deg, curve / scale
    slope = math.tan(math.radians(limit))
    for side in (1, -1) if given.return_deg else (1,):
        touching = complex(points[np.argmax(side * points.real - slope * points.imag)])
        down = polar(1, -90 - side * limit)
        length = min((touching.imag - axis.imag / scale + 8) / -down.imag, abs(_DIAGRAM_ROOM))
        sketch.line(touching - 10 * down, touching + length * down, weight=THIN)
        sketch.point("", touching)
        corner = touching + 0.55 * length * down
        sketch.line(corner, corner + 17j, weight=THIN)
        sketch.angle("[ϑ]", corner, 14, 90, -side * limit)
    if axis.real:
        sketch.dimension("r_0", axis / scale, 0j)
    else:
        sketch.dimension("r_0", axis / scale, 0j, -float(points.real.max()) - 6)
    description = _("The lift against its analogue, with tangents at the allowed pressure angle.")
    return _plate(sketch, scale, description)


def _convexity_diagram(given: Given, curve: Vector, radius: float) -> Plate:
    sketch, scale = _begin_diagram(curve, -1j * radius, "s''")
    points = curve / scale
    touching = complex(points[np.argmin(points.real + points.imag)])
    meeting = 1j * (touching.real + touching.imag)
    sketch.line(touching + polar(8, 135), meeting, weight=THIN)
    sketch.point("", touching)
    sketch.angle("45°", meeting, 12, 90, 45)
    sketch.dimension("r_0", -1j * radius / scale, 0j, -20)
    if given.rho_min_mm / scale > 3:
        bottom = -1j * radius / scale
        sketch.dimension("ρ_min", bottom, bottom + 1j * given.rho_min_mm / scale, 8)
    description = _("The lift against the analogue of the acceleration, with its tangent at 45°.")
    return _plate(sketch, scale, description)


def _plate(sketch: Sketch, scale: float, description: Text) -> Plate:
    caption = join([_("Finding the least radius"), scale_text("μ_l", scale / 1000, LENGTH_SCALE)])
    return Plate("diagram", sketch.finish(), caption, description, solution=True)
