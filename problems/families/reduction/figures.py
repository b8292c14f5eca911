"""The loaded linkage or the train, and the dynamic model that replaces either."""

import math
from collections.abc import Iterator

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Circle, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.reduction.given import Given, Load, Planetary, Train
from problems.families.reduction.linkage import Solution
from problems.families.reduction.train import describe as describe_train
from problems.kits import gear_parts
from problems.kits.planar.figures import describe
from problems.kits.planar.loads import show_loads
from problems.kits.planar.plates import crank_scheme, velocity_plate
from problems.text import _

_MM_PER_TOOTH = 0.3
_RADII = (4.5, 22.0)  # the least and the greatest that are drawn
_PITCH = 26  # between the planes of two stages
_END = 6.5  # from a wheel to its bearing
_DRUM = 8.0  # its radius


def linkage_plates(given: Given, solution: Solution) -> Iterator[Plate]:
    linkage, plan = solution.linkage, solution.plan
    scheme = crank_scheme(given, linkage, plan)
    show_loads(scheme, given, linkage, plan)
    yield Plate("scheme", scheme.scene.finish(), _("Kinematic scheme"), describe(linkage))
    yield velocity_plate(given, linkage, plan, solution.motion)


def dynamic_model(omega: float, drives: float) -> Plate:
    """One link on a fixed pivot. The moment is drawn with the turning if it `drives`."""
    sketch = Sketch()
    sketch.add([Circle(0j, 11, THICK)])
    sketch.line(0j, polar(34, 50))
    sketch.add(symbols.dot(polar(34, 50)))
    sketch.pivot("", 0j)
    sketch.number("1", polar(31, 50))
    sketch.label(Lettering("J", "red"), polar(11, 170), polar(11, 200), leader=True)
    arcs = [(Lettering("ω", "1"), 17, omega)]
    if drives:
        arcs.append((Lettering("M", "red"), 26, omega * drives))
    for name, radius, sense in arcs:
        shaft, head = symbols.turning_arrow(0j, polar(radius, 50), sense, 20)
        sketch.add([shaft, head])
        sketch.label(name, head.outline[0], shaft.outline[0])
    description = _("One turning link, with the reduced moment of inertia and the reduced moment.")
    return Plate("model", sketch.finish(), _("The dynamic model"), description, solution=True)


def train_plate(train: Train) -> Plate:
    return Plate("scheme", _train(train), _("Kinematic scheme"), describe_train(train))


def _radius(teeth: int) -> float:
    return min(max(teeth * _MM_PER_TOOTH, _RADII[0]), _RADII[1])


def _train(train: Train) -> Drawing:
    """In side view, from left to right. The shafts step down and up in turn."""
    sketch, at, start = Sketch(), 0j, -18 + 0j
    sketch.add(symbols.bearing(-_END + 0j, 1))
    _moment(sketch, start + 3, "dr" if train.M_drive_N_m else "", 1)
    if train.planetary:
        sketch.line(start, at)
        start = _planetary(sketch, train.planetary)
        sketch.add(symbols.bearing(start + _END, 1))
        at = start + 2 * _END + (2 if train.stages else -4)
    for place, stage in enumerate(train.stages):
        radii = _radius(stage.z_driver), _radius(stage.z_driven)
        mate = at + (1j if place % 2 else -1j) * sum(radii)
        sketch.line(start, at + _END + 3)
        sketch.add([*symbols.bearing(at + _END, 1), *symbols.bearing(mate - _END, 1)])
        start = mate - _END - 3
        is_last = place == len(train.stages) - 1
        for name, centre, radius in zip(train.wheels(place), (at, mate), radii, strict=True):
            wheel = gear_parts.spur(name, centre, 1, radius)
            sketch.add(wheel.draw(), on_top=True)
            away = [one for one in wheel.anchors if abs(one - (at + mate - centre)) > sum(radii)]
            sketch.number(name, *away)
        at = mate + (_END + 1 if is_last else _PITCH)
    if train.stages:
        sketch.add(symbols.bearing(at, 1))
    sketch.line(start, at + 14)
    if train.M_resist_N_m:
        _moment(sketch, at + 9, "res", (-1) ** (len(train.stages) + 1))
    if train.load:
        _load(sketch, train.load, train.load_link, at + 14)
    return sketch.finish()


def _moment(sketch: Sketch, at: complex, index: str, sense: float) -> None:
    """An arc round the shaft, seen from the side."""
    if not index:
        return
    arc = [at + complex(2 * math.cos(t / 8), -5 * sense * math.sin(t / 8)) for t in range(-18, 15)]
    sketch.add(symbols.arrow(arc))
    sketch.label(Lettering("M", index), at + 5j, at - 5j)


def _planetary(sketch: Sketch, stage: Planetary) -> complex:
    """At the origin. Returns the place at which the carrier's shaft begins."""
    sun, planet = (max(teeth * 0.22, 4) for teeth in (stage.z_sun, stage.z_planet))
    centre = 1j * (sun + planet)
    carrier = gear_parts.carrier(0j, centre, 1)
    parts = (
        gear_parts.spur("1", 0j, 1, sun),
        gear_parts.spur("2", centre, 1, planet, keyed=False),
        gear_parts.fixed_ring("3", 0j, 1, sun + 2 * planet),
        carrier,
    )
    for part in parts:
        sketch.add(part.draw(), on_top=True)
        sketch.number(part.name, *part.anchors)
    return carrier.centre


def _load(sketch: Sketch, load: Load, link: str, end: complex) -> None:
    """The drum or the pinion on the shaft's end, and beside it the same seen along the shaft."""
    centre = end + _DRUM + 13
    if load.kind == "drum":
        sketch.add(symbols.box(end - 3, 1, complex(5, _DRUM)), on_top=True)
        sketch.add([Circle(centre, _DRUM, THICK, "none")])
        weight = centre + _DRUM - 17j
        sketch.line(centre + _DRUM, weight, weight=THIN * 2)
        sketch.add(symbols.box(weight, 1, 4 + 3j))
        sketch.number(link, weight - 4, weight - 4 - 2j)
        way, start = 1j, weight + 7 - 3j
    else:
        sketch.add(gear_parts.spur("", end - 1.8, 1, _DRUM).draw(), on_top=True)
        sketch.add([Stroke(symbols.arc(centre, _DRUM, 0, math.tau, fine=True), THIN, axis=True)])
        rack = centre - 1j * (_DRUM + 1.5) + 2
        sketch.add(symbols.box(rack, 1, 15 + 1.5j))
        sketch.add(symbols.ground(rack - 2.1j, -1j, 18))
        sketch.number(link, rack - 13 - 1.5j, rack + 13 - 1.5j)
        way, start = 1 + 0j, rack + 9 + 4j
        if load.force_N:
            sketch.add(symbols.arrow((rack + 26, rack + 15), (THICK + THIN) / 2))
            sketch.label(Lettering("F"), rack + 23 - 0.5j, rack + 26)
    sketch.add(symbols.arrow((start, start + 9 * way)))
    sketch.label(Lettering("v", link), start + 9 * way, start + 5 * way)
    sketch.axis(end + 2, centre)
    sketch.point("", centre, hinge=True)
    sketch.dimension("d", centre - _DRUM, centre + _DRUM, _DRUM + 4)
