"""The figures of the topics on the kinematics of linkages."""

import cmath
import math
from collections.abc import Callable, Sequence

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Lettering
from problems.drawing.sketch import Sketch
from problems.kits.parts import Plate
from problems.kits.planar import small
from problems.kits.planar.accelerations import exact_plan
from problems.kits.planar.figures import acceleration_plan, velocity_plan
from problems.kits.planar.notation import Name
from problems.kits.planar.plan import Leg, Spot, construct
from problems.mechanics.assembly import to_arc
from problems.mechanics.kinematics import move
from problems.text import _

_TURN = np.linspace(0, math.tau, 73)


def _slider_charts(names: Sequence[str], across: str) -> Drawing:
    """A slider's coordinate and its two derivatives, one under another, from the far dead point."""
    place, velocity, acceleration = move(small.slider_crank(0, 1, 3), 1.0, _TURN).points["C"]
    curves = (3.5 * place.real, 6.5 * velocity.real, 5.5 * acceleration.real)
    sketch = Sketch()
    for name, curve, level in zip(names, curves, (0, -14, -35), strict=True):
        origin = 1j * level
        sketch.add(symbols.arrow((origin, origin + 38)))
        sketch.label(Lettering.read(across), origin + 38)
        top = origin + 1j * (curve.max() + 4)
        sketch.add(symbols.arrow((origin + 1j * min(curve.min(), 0), top)))
        sketch.label(Lettering(name), top - 1 - 2j)
        sketch.path(origin + 33 * _TURN / math.tau + 1j * curve)
    return sketch.finish()


def _analysis() -> Plate:
    linkage = small.with_point(small.slider_crank(60, 13, 38), "M", "2", 0.45)
    sketch, scheme = small.sketched(linkage)
    scheme.show_turning("1", ("A", "B"), 1)
    sketch.path(move(linkage, 1.0, _TURN).points["M"].position, THIN)
    return Plate.plain(
        "topic",
        small.side_by_side(sketch.finish(), _slider_charts("sva", "t")),
        _(
            "The path of a point $M$, and the kinematic charts of the slider: its displacement "
            "$s$, velocity $v$ and acceleration $a$ over one turn"
        ),
    )


def _positions() -> Plate:
    crank, coupler, rocker, frame = 12, 32, 22, 34
    linkage = small.four_bar(65, crank, coupler, rocker, frame)
    sketch, _scheme = small.sketched(linkage)
    pin, joint = linkage.points["B"], linkage.points["C"]
    # The other assembly is the mirror image in the line BD.
    mirrored = pin + ((joint - pin) / (frame - pin)).conjugate() * (frame - pin)
    sketch.line(pin, mirrored, frame, weight=THIN)
    sketch.point("", mirrored, hinge=True)
    sketch.label(Lettering("C′"), mirrored)
    for centre in (pin, complex(frame)):
        for place in (joint, mirrored):
            radius, angle = cmath.polar(place - centre)
            sketch.line(*symbols.arc(centre, radius, angle - 7 / radius, 14 / radius), weight=THIN)

    extremes = Sketch()
    extremes.ring(0j, crank, weight=THIN / 2)
    for mark, reach, weight in (("1", coupler + crank, THICK), ("2", coupler - crank, THIN * 1.5)):
        end = complex(to_arc(complex(frame), reach, rocker, 1))
        start = small.to_length(end, reach - coupler)
        extremes.line(0j, start, end, frame, weight=weight)
        extremes.point(f"B{mark}", start, hinge=True)
        extremes.point(f"C{mark}", end, hinge=True)
    extremes.pivot("A", 0j)
    extremes.pivot("D", frame)
    return Plate.plain(
        "topic",
        small.side_by_side(sketch.finish(), extremes.finish()),
        _(
            "Arcs about $B$ and $D$ give the two assemblies, $C$ and $C′$. In the extreme "
            "positions $C_1$ and $C_2$ the crank and the rod are in line"
        ),
    )


def _analogues() -> Plate:
    linkage = small.slider_crank(55, 15, 36)
    sketch, _scheme = small.sketched(linkage)
    slider = linkage.points["C"]
    sketch.axis(0j, slider)
    sketch.angle("φ_1", 0j, 9, 0, 55)
    sketch.dimension("s", 0j, slider, -13)
    return Plate.plain(
        "topic",
        small.side_by_side(sketch.finish(), _slider_charts(("s", "s′", "s″"), "φ_1")),
        _("The slider's position function $s$, and the analogues $s′$ and $s″$, over one turn"),
    )


def _loop() -> Plate:
    points = small.slider_crank(55, 30, 66).points
    pin, slider = points["B"], points["C"]
    sketch = Sketch()
    sketch.axes(0j, slider.real + 16, 36)
    for name, start, end in (("l_1", 0j, pin), ("l_2", pin, slider), ("x_C", 0j, slider)):
        sketch.add(symbols.arrow((start, end - small.to_length(end - start, 1.2)), THICK))
        sketch.name(name, start, end)
    sketch.angle("φ_1", 0j, 13, 0, 55)
    sketch.line(pin, pin + 21, weight=THIN)
    sketch.angle("φ_2", pin, 18, 0, math.degrees(cmath.phase(slider - pin)))
    for name, place in points.items():
        sketch.point(name, place, hinge=True)
    return Plate.plain(
        "topic",
        sketch.finish(),
        _(
            "The vector loop of a slider-crank: $l_1$ and $l_2$ add up to $x_C$. As drawn, the "
            "angle $φ_2$ is negative"
        ),
    )


def _plans() -> Plate:
    linkage = small.four_bar(62, 12, 19, 21, 21)
    plan, motion = construct(linkage), move(linkage, -1.0)
    sketch, scheme = small.sketched(linkage)
    scheme.show_turning("1", ("A", "B"), -1)
    places = {spot: 0.42 * place for spot, place in plan.places(motion).items()}
    velocities = velocity_plan(Sketch(), linkage, plan, places)
    accelerations = acceleration_plan(Sketch(), linkage, plan, exact_plan(motion, plan).scaled(1.8))
    return Plate.plain(
        "topic",
        small.side_by_side(sketch.finish(), velocities.finish(), accelerations.finish(), gap=0),
        _(
            "A four-bar, its velocity plan with the pole $p$, and its acceleration plan with the "
            "pole $π$. The normal parts end at $n_1$ and $n_2$"
        ),
    )


def _turning() -> Plate:
    linkage = small.four_bar(58, 15, 36, 28, 36)
    plan, motion = construct(linkage), move(linkage, 1.0)
    sketch, scheme = small.sketched(linkage)
    scheme.show_turning("1", ("A", "B"), 1)
    pin, joint = (motion.points[name] for name in "BC")
    across = exact_plan(motion, plan).found_part(Spot("C"), Leg(Spot("B")))
    relative = joint.velocity - pin.velocity
    small.named_arrow(sketch, Name("v", "CB"), joint.position, small.to_length(relative, 14))
    small.named_arrow(sketch, Name("a", "CB", "τ"), joint.position, small.to_length(across, 14))
    coupler = motion.links["2"]
    scheme.show_turning("2", ("B", "C"), coupler.omega, Lettering("ω"))
    scheme.show_turning("2", ("B", "C"), coupler.epsilon, Lettering("ε"))
    b, c = (complex(2.4 * point.velocity) for point in (pin, joint))
    velocities = small.bare_plan({"b": b, "c": c})
    velocities.add(symbols.arrow((b, c)))
    velocities.name("v_CB", b, c)
    return Plate.plain(
        "topic",
        small.side_by_side(sketch.finish(), velocities.finish()),
        _(
            "Carried to $C$, the velocity $v_{CB}$ shows the sense of $ω$, and the tangential "
            "acceleration that of $ε$. Here they differ, so the link slows down"
        ),
    )


PLATES: dict[str, Callable[[], Plate]] = {
    "kinematics-1": _analysis,
    "kinematics-2": _positions,
    "kinematics-3": _analogues,
    "kinematics-4": _loop,
    "kinematics-5": _plans,
    "kinematics-6": _turning,
}
