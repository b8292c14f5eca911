"""The mechanism's scheme, and its two extreme positions."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from problems.drawing import symbols
from problems.drawing.scales import extent
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.families.family import Plate
from problems.families.quick_return.given import Given
from problems.families.quick_return.mechanism import assembled
from problems.families.quick_return.solution import POINTS, solve
from problems.kits.planar.figures import describe
from problems.kits.planar.scheme import Scheme
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.vectors import unit
from problems.sheet.worked import numbers_of
from problems.text import _

_ROOM, _ROOM_IN_SOLUTION = 104 + 66j, 124 + 84j
_TURN = np.radians(np.arange(0, 360, 0.25))

Position = dict[str, complex]


def draw(given: Given) -> Iterator[Plate]:
    sizes = {key: step.value for key, step in numbers_of(solve(given, POINTS)).items()}
    linkage = assembled(given.mechanism, sizes)
    scheme = _scheme(given, *_fitted(linkage, _ROOM))
    yield Plate("scheme", scheme, _("Kinematic scheme"), describe(linkage))
    yield Plate(
        "extremes",
        _extremes(given, *_fitted(linkage, _ROOM_IN_SOLUTION)),
        _("The extreme positions"),
        _("The mechanism at each end of its stroke, with the crank's circle and the angle θ."),
        solution=True,
    )


def _output(linkage: Linkage) -> str:
    return "C" if "C" in linkage.points else "B"


def _fitted(linkage: Linkage, room: complex) -> tuple[Linkage, Position, Position]:
    """At a scale that fills the room, with its positions at the stroke's right and left ends."""
    motion = try_move(linkage, 1.0, _TURN)
    paths = {name: one.position + 0 * _TURN for name, one in motion.points.items()}
    along = paths[_output(linkage)].real
    ends = [
        {name: complex(path[index]) for name, path in paths.items()}
        for index in (np.nanargmax(along), np.nanargmin(along))
    ]
    low, high = extent([*ends[0].values(), *ends[1].values(), *paths["A"][::30].tolist()])
    scale = min(room.real / (high - low).real, room.imag / (high - low).imag)
    right, left = ({name: scale * place for name, place in end.items()} for end in ends)
    return linkage.scaled(scale), right, left


def _scheme(given: Given, linkage: Linkage, right: Position, left: Position) -> Drawing:
    sketch, points = Sketch(), linkage.points
    Scheme(linkage, sketch, names_guides=False)
    if given.mechanism == "slider":
        foot = complex(0, points["B"].imag)
        sketch.axis(foot - 12, points["B"] - 14)
        sketch.dimension("e", foot, 0j, 10)
    elif given.mechanism in ("shaper", "slotter"):
        side = 1 if given.mechanism == "shaper" else -1
        sketch.dimension("a", points["O2"], points["O1"], 13 * side)
    if given.mechanism == "rocker":
        _arc_of_b(sketch, right, left)
    else:
        output = _output(linkage)
        sketch.dimension(
            "H", left[output], right[output], -13 if given.mechanism == "slider" else 13
        )
    return sketch.finish()


def _arc_of_b(sketch: Sketch, right: Position, left: Position) -> None:
    """With the rocker's extreme positions, and its swing between them."""
    start, end = (float(np.angle(one["B"])) for one in (right, left))
    sketch.line(*symbols.arc(0j, abs(right["B"]), start, end - start, fine=True), weight=THIN)
    for one in (right, left):
        sketch.axis(0j, one["B"])
    sketch.angle("ψ", 0j, 0.4 * abs(right["B"]), math.degrees(start), math.degrees(end - start))


def _extremes(given: Given, linkage: Linkage, right: Position, left: Position) -> Drawing:
    """Without the ram, whose stroke is that of B."""
    sketch, pivot = Sketch(), right["O1"]
    crank = abs(right["A"] - pivot)
    sketch.add([Stroke(symbols.arc(pivot, crank, 0, math.tau, fine=True), THIN, axis=True)])
    for position, primes, weight in ((right, "′", THICK), (left, "″", THIN)):
        for link in "123":
            for ends in pairwise(linkage.links[link]):
                sketch.line(*(position[name] for name in ends), weight=weight)
        if given.mechanism == "slotter":
            sketch.line(0j, position["A"], weight=weight)
        for name in "AB":
            sketch.point("", position[name], hinge=True)
            sketch.label(Lettering(name + primes), position[name])
    for name in linkage.links[FRAME]:
        sketch.pivot(name, right[name])
    if given.mechanism == "shaper":
        start, end = (float(np.angle(one["B"])) for one in (right, left))
        sketch.line(*symbols.arc(0j, abs(right["B"]), start, end - start, fine=True), weight=THIN)
    if given.mechanism != "slotter":
        sketch.axis(left["B"], right["B"])
    is_below = given.mechanism in ("slider", "slotter")
    sketch.dimension("H", left["B"], right["B"], -10.5 if is_below else 13)
    _show_theta(sketch, given, right, left)
    if given.mechanism in ("rocker", "rocker-ram"):
        _arc_of_b(sketch, right, left)
        slope = float(np.angle(right["B"] - pivot, deg=True))
        sketch.angle("γ", right["B"], 0.62 * abs(right["B"] - left["B"]), 180, slope)
    return sketch.finish()


def _show_theta(sketch: Sketch, given: Given, right: Position, left: Position) -> None:
    """Between one position of the crank and the continuation of the other."""
    pivot = right["O1"]
    stretched, folded = right["A"] - pivot, pivot - left["A"]
    radius = 0.6 * abs(left["B"] - pivot)
    if given.mechanism in ("shaper", "slotter"):
        radius = 1.25 * abs(stretched)
        for way in (stretched, folded):
            sketch.line(pivot, pivot + (radius + 2) * unit(way), weight=THIN)
    start, sweep = np.angle(stretched, deg=True), np.angle(folded / stretched, deg=True)
    sketch.angle("θ", pivot, radius, float(start), float(sweep))
