"""The schemes; and for the solution, the equivalent springs and the displacements."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from problems.drawing import machine_parts, shafts, symbols
from problems.drawing.hatching import hatch
from problems.drawing.scene import Drawing
from problems.drawing.shafts import Cylinder
from problems.drawing.shapes import THIN, Lettering
from problems.drawing.sketch import Sketch
from problems.families.family import Plate
from problems.families.stiffness.given import Bar, Beam, Drive, Given, Shaft, Step
from problems.mechanics.bending import bent_axis
from problems.text import _

_LENGTH = 84.0
_SHORTEST = 0.2  # of the whole length: a step is drawn no shorter, to have room for its names
_RADIUS = 8.0  # of the thickest step
_BEAM_RADIUS = 7.0
_GREATEST_ORDINATE = 15.0
_CENTRE_DISTANCE = 19.0


def draw(given: Given) -> Iterator[Plate]:
    part = given.part
    part.check()
    caption = _("Design scheme")
    description = _("A part with its supports, its load and the letters of its sizes.")
    if isinstance(part, Beam):
        yield Plate("scheme", _beam(part), caption, description)
        description = _("The straight axis and the bent one, with the deflection under the force.")
        yield Plate("axis", _bent_axis(part), _("The bent axis"), description, solution=True)
        return
    if isinstance(part, Drive):
        description = _("A motor, shafts joined by gear pairs, and a torque on the last shaft.")
        yield Plate("scheme", _drive(part), caption, description)
    else:
        yield Plate("scheme", _stepped(part), caption, description)
    description = _("A row of springs, one for each elastic element, and the load on them.")
    yield Plate("springs", _springs(part), _("Equivalent springs"), description, solution=True)
    if not isinstance(part, Drive):
        yield Plate(
            "displacements",
            _displacements(part),
            _("Diagram of the displacements of the sections"),
            _("A broken line along the part, highest at the load."),
            solution=True,
        )


def _shoulders(steps: Sequence[Step]) -> list[float]:
    """Where the steps begin and end on the drawing."""
    whole = sum(step.l_mm for step in steps)
    shares = [max(step.l_mm / whole, _SHORTEST) for step in steps]
    return [_LENGTH * share / sum(shares) for share in accumulate(shares, initial=0.0)]


def _cylinders(steps: Sequence[Step], radius: float) -> list[Cylinder]:
    """The diameters have a larger scale than the lengths."""
    scale, ends = radius / max(step.d_mm for step in steps), _shoulders(steps)
    return [
        Cylinder(start, end, scale * step.d_mm, scale * step.bore_mm)
        for start, end, step in zip(ends, ends[1:], steps, strict=False)
    ]


def _diameters(sketch: Sketch, cylinder: Cylinder, subscript: str) -> None:
    reach = cylinder.radius + 5
    outer = f"d_{subscript}" if subscript else "d"
    share = 0.3 if cylinder.bore_radius else 0.5
    shafts.diameter(sketch, outer, cylinder.at(share), cylinder.radius, reach)
    if cylinder.bore_radius:
        shafts.diameter(sketch, f"d_0{subscript}", cylinder.at(0.68), cylinder.bore_radius, reach)


def _stepped(part: Bar | Shaft) -> Drawing:
    sketch, cylinders = Sketch(), _cylinders(part.steps, _RADIUS)
    shafts.stepped_shaft(sketch, cylinders)
    loaded = cylinders[(part.loaded_after or len(cylinders)) - 1].end
    for number, cylinder in enumerate(cylinders, 1):
        _diameters(sketch, cylinder, str(number))
        under = -1j * cylinder.radius
        start, end = cylinder.start + under, cylinder.end + under
        if isinstance(part, Shaft):  # the extension lines begin under the torque's mark
            start, end = (at if at.real != loaded else loaded - 14j for at in (start, end))
        shafts.length(sketch, f"l_{number}", start, end, -_RADIUS - 12)
    height = 2 * _RADIUS + 6
    if part.c_joint:
        sketch.add(machine_parts.spring(-14 + 0j, 0j, 3, 7))
        sketch.label(Lettering("c", "0"), -7 + 3.5j)
    shafts.wall(sketch, -14 if part.c_joint else 0, -1, height)
    if part.loaded_after:
        shafts.wall(sketch, _LENGTH, 1, height)
        for name, x in (("A", -1), ("B", _LENGTH + 1)):
            sketch.label(Lettering(name), complex(x, height / 2))
    if isinstance(part, Shaft):
        shafts.torque(sketch, "T", loaded, _RADIUS + 4)
    elif part.loaded_after:
        above = loaded + 1j * (_RADIUS + 13)
        sketch.line(loaded, above + 1.5j, weight=THIN)
        shafts.force(sketch, "F", above, above + 13)
    else:
        shafts.force(sketch, "F", loaded, loaded + 14)
    return sketch.finish()


def _beam(beam: Beam) -> Drawing:
    sketch, cylinders = Sketch(), _cylinders(beam.steps, _BEAM_RADIUS)
    first, last = cylinders[0], cylinders[-1]
    if beam.is_uniform:
        shafts.stepped_shaft(sketch, [first._replace(end=last.end)])
        _diameters(sketch, first, "")
    else:
        shafts.stepped_shaft(sketch, cylinders)
        for number, cylinder in enumerate(cylinders, 1):
            _diameters(sketch, cylinder, str(number))
    radii = [first.radius, _BEAM_RADIUS, last.radius]
    ends = [complex(x, -radius) for x, radius in zip(_shoulders(beam.steps), radii, strict=False)]
    loaded = ends[-1 if beam.supports == "overhang" else 1].conjugate()
    shafts.force(sketch, "F", loaded + 14j, loaded)
    for name, index in zip("AB", _held_ends(beam), strict=False):
        at = ends[index]
        if not beam.is_hinged:
            shafts.wall(sketch, at.real, 1 if index else -1, 2 * _BEAM_RADIUS + 8)
            continue
        sketch.label(Lettering(name), at.conjugate())
        if beam.c_supports:
            ends[index] = shafts.elastic_support(sketch, f"c_{name}", at)
        else:
            ends[index] = shafts.support(sketch, at - 1j * symbols.HINGE_RADIUS, slides=name == "B")
    level = min(end.imag for end in ends) - (7 if beam.is_hinged else 12)
    for number in range(1, len(ends)):
        shafts.length(sketch, f"l_{number}", ends[number - 1], ends[number], level)
    return sketch.finish()


def _held_ends(beam: Beam) -> tuple[int, ...]:
    return {"cantilever": (0,), "overhang": (0, 1)}.get(beam.supports, (0, 2))


def deflections(beam: Beam) -> tuple[np.ndarray, np.ndarray]:
    """Places along the beam, and its deflections under a unit force."""
    held = _held_ends(beam)
    return bent_axis(
        [step.l_mm for step in beam.steps],
        [beam.E_MPa * np.pi * (step.d_mm**4 - step.bore_mm**4) / 64 for step in beam.steps],
        2 if beam.supports == "overhang" else 1,
        dict(zip(held, beam.c_supports or (None, None), strict=False)),
        () if beam.is_hinged else held,
    )


def _bent_axis(beam: Beam) -> Drawing:
    sketch, (places, sags) = Sketch(), deflections(beam)
    shoulders = _shoulders(beam.steps)
    along = np.interp(places, [0, *accumulate(step.l_mm for step in beam.steps)], shoulders)
    sags = sags * (_GREATEST_ORDINATE + 5) / (np.abs(sags).max() or 1)
    ends = [complex(x, -np.interp(x, along, sags)) for x in shoulders]
    sketch.axis(-3, _LENGTH + 3)
    sketch.path(along - 1j * sags)
    held = [ends[index] for index in _held_ends(beam)]
    for name, at in zip("AB", held, strict=False):
        if not beam.is_hinged:
            shafts.wall(sketch, at, 1 if at.real else -1, 12)
        elif beam.c_supports:
            shafts.elastic_support(sketch, f"c_{name}", at)
            sketch.point("", at, hinge=True)
        else:
            shafts.support(sketch, at, slides=name == "B")
    loaded = ends[-1 if beam.supports == "overhang" else 1]
    if beam.c_supports:  # the line that a rigid shaft would take
        slope = (held[1] - held[0]) / (held[1] - held[0]).real
        sketch.line(held[0], held[0] + _LENGTH * slope, weight=THIN)
    top = complex(loaded.real)
    shafts.force(sketch, "F", top + 12j, top)
    if abs(top - loaded) > 1:
        sketch.dimension("δ", top, loaded)
    return sketch.finish()


def _displacements(part: Bar | Shaft) -> Drawing:
    if isinstance(part, Shaft):
        power, name, modulus = 4, "φ", part.G_MPa * np.pi / 32 / 1000
    else:
        power, name, modulus = 2, "δ", part.E_MPa * np.pi / 4
    compliances = [
        step.l_mm / (modulus * (step.d_mm**power - step.bore_mm**power)) for step in part.steps
    ]
    sums = np.cumsum([1 / part.c_joint if part.c_joint else 0, *compliances])
    loaded = part.loaded_after or len(compliances)
    shares = sums / sums[loaded]
    if part.loaded_after:
        shares[loaded:] = (sums[-1] - sums[loaded:]) / (sums[-1] - sums[loaded])
    shoulders = _shoulders(part.steps)
    tops = np.array(shoulders) + 1j * _GREATEST_ORDINATE * shares
    sketch = Sketch()
    sketch.add(hatch([0, *tops.tolist(), _LENGTH], angle=90, pitch=2))
    sketch.line(0, _LENGTH, weight=THIN)
    sketch.path([0, *tops, _LENGTH])
    sketch.point(name, tops[loaded])
    for number in range(1, len(shoulders)):
        shafts.length(sketch, f"l_{number}", shoulders[number - 1], shoulders[number], -8)
    return sketch.finish()


def _springs(part: Bar | Shaft | Drive) -> Drawing:
    names = [f"c_{number}" for number in range(1, len(part.steps) + 1)]
    loaded_after = None
    if isinstance(part, Drive):
        first = 0 if part.c_coupling else 1
        reduced = [f"c_{{red {number}}}" for number in range(first, len(names))]
        names = [*reduced, *(["c_{red z}"] if part.mesh else []), names[-1]]
    else:
        loaded_after = part.loaded_after
        names = ["c_0", *names] if part.c_joint else names
    sketch, pitch = Sketch(), min(24, _LENGTH / len(names))
    shafts.wall(sketch, 0, -1, 12)
    for number, name in enumerate(names):
        start, end = complex(number * pitch), complex((number + 1) * pitch)
        sketch.add(machine_parts.spring(start, end, 4, 5))
        sketch.label(Lettering.read(name), (start + end) / 2 - 2.5j)
        sketch.point("", end)
    if loaded_after:
        shafts.wall(sketch, len(names) * pitch, 1, 12)
    loaded = (loaded_after or len(names)) * pitch
    if isinstance(part, Bar):
        sketch.line(loaded - 4j, loaded + 8j)
        shafts.force(sketch, "F", loaded + 7j, loaded + 12 + 7j)
    else:
        shafts.torque(sketch, "T", loaded, 8)
    return sketch.finish()


def _drive(drive: Drive) -> Drawing:
    sketch, length = Sketch(), 86 / len(drive.steps)
    start = 0j
    sketch.line(-12, 0)
    sketch.add(machine_parts.motor(-14 + 0j))
    sketch.add(symbols.ground(-14 - 1j * machine_parts.MOTOR_RADIUS, -1j, 10))
    for number in range(1, len(drive.steps) + 1):
        end = start + length
        is_last = number == len(drive.steps)
        sketch.line(start - (0 if number == 1 else 9), end + (0 if is_last else 9))
        sketch.label(Lettering("c", str(number)), (start + end) / 2)
        sketch.add(symbols.bearing(start + (5 if number == 1 else -6), 1, 4))
        sketch.add(symbols.bearing(end + (-6 if is_last else 6), 1, 4))
        if is_last:
            break
        way = -1j if number == 1 else 1j
        start = end + way * _CENTRE_DISTANCE
        _gear_pair(sketch, end, start, drive.teeth[number - 1], 2 * number - 1)
    if drive.c_coupling:
        sketch.add(machine_parts.coupling(-3 + 0j, 1))
        sketch.label(Lettering("c", "0"), -3 + 3j)
    if drive.J_kgm2:
        sketch.add(machine_parts.wheel(end, 1, 1.8 + 7j))
        sketch.label(Lettering("J"), end + 7j)
        sketch.line(end + 1.8, end + 8)
        end += 8
    shafts.torque(sketch, "T", end, 8)
    return sketch.finish()


def _gear_pair(
    sketch: Sketch, driving: complex, driven: complex, teeth: tuple[int, int], number: int
) -> None:
    for offset, (centre, other) in enumerate(((driving, driven), (driven, driving))):
        radius = _CENTRE_DISTANCE * teeth[offset] / sum(teeth)
        sketch.add(machine_parts.wheel(centre, 1, complex(1.8, radius)), on_top=True)
        rim = centre + (centre - other) * radius / _CENTRE_DISTANCE
        sketch.label(Lettering("z", str(number + offset)), rim)
