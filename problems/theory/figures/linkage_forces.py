"""The figures of the topics on the dynamic model of a linkage, and on its force analysis."""

import cmath
import math
from collections.abc import Callable

import numpy as np
from msgspec.structs import asdict, replace

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import MEDIUM, THIN, Circle, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.families.force_analysis.given import Given
from problems.families.force_analysis.statics import GroupStatics
from problems.kits.kinetostatics import polygons, schemes
from problems.kits.parts import Plate
from problems.kits.planar import small
from problems.kits.planar.given import given_for
from problems.kits.planar.loads import Body
from problems.kits.planar.notation import Name
from problems.mechanics.kinematics import move
from problems.mechanics.vectors import cross, dot
from problems.text import _


def _moving_masses(crank: float, rod: float) -> Drawing:
    linkage = small.with_point(small.slider_crank(32, crank, rod), "S", "2", 0.4)
    sketch, scheme = small.sketched(linkage, numbered=True)
    motion = move(linkage, -1.0)
    scheme.show_turning("1", ("A", "B"), -1)
    scheme.show_turning("2", ("B", "C"), motion.links["2"].omega)
    centre, slider = motion.points["S"], motion.points["C"]
    small.named_arrow(sketch, Name("v", "S"), centre.position, small.to_length(centre.velocity, 13))
    small.named_arrow(sketch, Name("v", "C"), slider.position + 6j, 12)
    return sketch.finish()


def _energy() -> Plate:
    return Plate.plain(
        "topic",
        _moving_masses(26, 72),
        _(
            "Crank 1 turns about a fixed axis, and slider 3 translates. Rod 2 moves with its mass "
            "centre $S$ and turns about it"
        ),
    )


def _model() -> Plate:
    link, point = Sketch(), Sketch()
    end = polar(30, 55)
    link.add([Circle(0j, 10)])
    link.label(Lettering("J", "red"), polar(10, 160), leader=True)
    small.named_turn(link, Name("M", "red"), 0j, polar(24, 55), 1)
    point.add([Circle(end, 2.2, THIN, "black")], on_top=True)
    point.label(Lettering("m", "red"), end + 2, leader=True)
    small.named_arrow(point, Name("F", "red"), end, small.to_length(1j * end, 17), MEDIUM)
    point.dimension("l", 0j, end, -10)
    for sketch in (link, point):
        sketch.line(0j, end)
        sketch.pivot("A", 0j)
        small.named_turn(sketch, Name("ω", "1"), 0j, polar(15, 55), 1)
    return Plate.plain(
        "topic",
        small.side_by_side(link.finish(), point.finish(), gap=12),
        _(
            "Two forms of the dynamic model: a link with $J_{red}$ under the moment $M_{red}$, "
            "and a point with the mass $m_{red}$ under the force $F_{red}$"
        ),
    )


def _reduced_inertia() -> Plate:
    turn = np.linspace(0, math.tau, 73)
    motion = move(small.with_point(small.slider_crank(0, 1, 3), "S", "2", 0.4), 1.0, turn)
    moving = sum(abs(motion.points[name].velocity) ** 2 for name in "SC")
    inertia = 8 + 10 * (moving + motion.links["2"].omega ** 2)
    graph = Sketch()
    for name, end in (("φ_1", 35), ("J_red", 38j)):
        graph.add(symbols.arrow((0j, complex(end))))
        graph.label(Lettering.read(name), complex(end))
    graph.path(30 * turn / math.tau + 1j * inertia)
    graph.line(30, 30 + 1j * inertia[-1], weight=THIN)
    graph.label(Lettering("2π"), 30 - 1j)
    return Plate.plain(
        "topic",
        small.side_by_side(_moving_masses(16, 36), graph.finish(), gap=0),
        _("The velocity ratios change with the crank's angle, and $J_{red}$ changes with them"),
    )


def _reduced_moment() -> Plate:
    linkage = small.four_bar(115, 22, 56, 36, 52)
    sketch, scheme = small.sketched(linkage, numbered=True)
    motion = move(linkage, -1.0)
    scheme.show_turning("1", ("A", "B"), -1)
    scheme.show_turning("1", ("A", "B"), -1, Lettering("M", "red"))
    scheme.show_turning("3", ("D", "C"), motion.links["3"].omega)
    scheme.show_turning("3", ("D", "C"), -motion.links["3"].omega, Lettering("M", "3"))
    place, velocity, _acceleration = map(complex, motion.points["C"])
    heading = math.degrees(cmath.phase(velocity))
    small.named_arrow(sketch, Name("v"), place, polar(17, heading))
    small.named_arrow(sketch, Name("F"), place, polar(21, heading + 65), MEDIUM)
    sketch.angle("α", place, 10, heading, 65)
    return Plate.plain(
        "topic",
        sketch.finish(),
        _(
            "The force $F$ at the angle $α$ to its point's velocity helps the motion, and the "
            "couple $M_3$ opposes it. The moment $M_{red}$ has the power of both"
        ),
    )


def _inertia_loads() -> Plate:
    slider, crank, rod = Sketch(), Sketch(), Sketch()
    slider.add([*symbols.box(0j, 1j, symbols.BLOCK), *symbols.ground(-3.7 + 0j, -1, 18)])
    crank.line(0j, polar(26, 70))
    crank.pivot("", 0j)
    small.named_turn(crank, Name("ω"), 0j, polar(7, 100), 1)
    rod.line(polar(-22, 25), polar(22, 25))
    for end in (-22, 22):
        rod.point("", polar(end, 25), hinge=True)
    small.named_turn(rod, Name("ε"), 0j, polar(13, 25), 1)
    small.named_turn(rod, Name("M", "in"), 0j, polar(-13, 25), -1)
    cases = ((slider, 0j, -90), (crank, polar(26, 70), 250), (rod, 0j, 285))
    for sketch, centre, heading in cases:
        sketch.point("S", centre)
        aside = polar(2, heading + 90) if sketch is crank else 0  # or the link would hide it
        small.named_arrow(sketch, Name("a", "S"), centre + aside, polar(14, heading))
        small.named_arrow(sketch, Name("F", "in"), centre, polar(-16, heading), MEDIUM)
    return Plate.plain(
        "topic",
        small.side_by_side(slider.finish(), crank.finish(), rod.finish(), gap=8),
        _(
            "Inertia loads in translation, in uniform rotation and in plane motion: $F_{in}$ "
            "opposes $a_S$, and $M_{in}$ opposes $ε$"
        ),
    )


def _reactions() -> Plate:
    drawn = given_for(small.slider_crank(55, 22, 36), 0.005, 20)
    given = replace(
        Given(**asdict(drawn)),
        bodies={"2": Body(9, 0.03)},
        forces_N={"C": (-400, 0)},
    )
    study = GroupStatics(given, room=42 + 56j)
    group = study.view.groups[0]
    return Plate.plain(
        "topic",
        small.side_by_side(
            schemes.group_scheme(study, group, given.mu_l), polygons.polygon(study, group), gap=0
        ),
        _(
            "A dyad with its loads, and its force polygon. Moments about $C$ give the tangential "
            "part of $R_{12}$, and the polygon gives the other reactions"
        ),
    )


def _lever() -> Plate:
    linkage = small.with_point(small.slider_crank(50, 17, 36), "S", "2")
    sketch, scheme = small.sketched(linkage)
    scheme.show_turning("1", ("A", "B"), 1)
    motion = move(linkage, 1.0)
    images = {name: complex(-2.3j * motion.points[name].velocity) for name in "BCS"}
    lever = Sketch()
    lever.line(0j, images["B"], images["C"], 0j)
    lever.pivot("p", 0j)
    forces = {"S": (Name("F", "2"), polar(1, -65)), "C": (Name("F", "3"), 1 + 0j)}
    moment = sum(cross(images[point], way) for point, (_name, way) in forces.items())
    forces["B"] = (Name("F", "bal"), small.to_length(-1j * moment * images["B"], 1))
    for point, (name, way) in forces.items():
        small.named_arrow(sketch, name, linkage.points[point], 13 * way, MEDIUM)
        small.named_arrow(lever, name, images[point], 13 * way, MEDIUM)
        lever.point(point.lower(), images[point])
    way = forces["S"][1]
    foot = images["S"] - way * dot(way, images["S"])
    lever.line(images["S"], foot, 0j, weight=THIN / 2)
    lever.name("h_2", 0j, foot)
    lever.name("h_3", 0j, images["C"])
    return Plate.plain(
        "topic",
        small.side_by_side(sketch.finish(), lever.finish(), gap=0),
        _(
            "The forces on a mechanism, and the same forces on its velocity plan turned by 90°. "
            "Their moments about the pole $p$ add up to zero"
        ),
    )


PLATES: dict[str, Callable[[], Plate]] = {
    "dynamics-2": _energy,
    "dynamics-3": _model,
    "dynamics-4": _reduced_inertia,
    "dynamics-5": _reduced_moment,
    "dynamics-10": _inertia_loads,
    "dynamics-11": _reactions,
    "dynamics-12": _lever,
}
