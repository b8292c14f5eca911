"""The mechanism's scheme, the inversion with the profile, and the law that a disc gives."""

import math
from collections.abc import Iterator

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN
from problems.drawing.sketch import polar
from problems.families.cam_profile.given import Given, mechanism
from problems.families.family import Plate
from problems.kits.cams.drawings import cam_scheme, inversion, typical_cam
from problems.kits.cams.graphs import add_law_sketch, motion_graph
from problems.kits.planar.figures import scale_text
from problems.mechanics.cams import Cam, EccentricDisc, Follower
from problems.sheet.units import LENGTH_SCALE
from problems.text import _, join, symbol

_LAW_PLACE = 34 + 16j


def draw(given: Given) -> Iterator[Plate]:
    built = mechanism(given)
    angles = [math.radians(angle % 360) for angle in given.angles_deg]
    if isinstance(built, Cam) and given.pivot_mm:  # a rocker leaves no room for the law's graph
        yield Plate(
            "scheme",
            cam_scheme(typical_cam(built.follower, built.cycle)).finish(),
            _("The mechanism, not to scale"),
            _("A cam with a rocker, whose pivot is to its right, in the lowest position."),
        )
    elif isinstance(built, Cam):
        sketch = cam_scheme(typical_cam(built.follower, built.cycle))
        add_law_sketch(sketch, _LAW_PLACE, built.cycle, "s''", phases=3)
        yield Plate(
            "scheme",
            sketch.finish(),
            _("The mechanism and its law of motion, not to scale"),
            _(
                "A cam with its follower, and the shape of the graph of the follower's "
                "acceleration."
            ),
        )
    else:
        yield Plate(
            "scheme",
            _disc_scheme(built.follower),
            _("The mechanism, not to scale"),
            _("A disc that turns about a point off its centre, with the follower resting on it."),
        )
        yield _law(built, angles)
    drawing, scale = inversion(built, angles)
    yield Plate(
        "inversion",
        drawing,
        join([_("The inverted motion"), scale_text("μ_l", scale / 1000, LENGTH_SCALE)]),
        _("The cam at rest, with the follower's positions all round it. The given are numbered."),
        solution=True,
    )


def _disc_scheme(follower: Follower) -> Drawing:
    typical = Follower(
        follower.tip,
        offset=math.copysign(6.5, follower.offset) if follower.offset else 0,
        roller=3.5 if follower.roller else 0,
        pivot=58 if follower.pivot else 0,
    )
    sketch = cam_scheme(EccentricDisc(typical, 22, 11), math.radians(65))
    sketch.line(-7j, -18j, weight=THIN)
    sketch.angle("φ", 0j, 15, -90, 65)
    sketch.line(0, polar(18, -25), weight=THIN)
    return sketch.finish()


def _law(disc: EccentricDisc, marked: list[float]) -> Plate:
    angles = np.linspace(0, math.tau, 121)
    name, unit, factor = ("ψ − ψ_0", "°", 180 / math.pi) if disc.follower.pivot else ("s", "mm", 1)
    chart = motion_graph(name, unit, angles, factor * disc.lift(angles))
    for angle in marked:
        place = complex(chart.place(math.degrees(angle), factor * disc.lift(angle)))
        chart.scene.add(symbols.hinge(place), on_top=True)
    description = _("A graph of %(name)s against the cam's angle.", name=symbol(name))
    return Plate("graph", chart.scene.finish(), _("The law of motion"), description, solution=True)
