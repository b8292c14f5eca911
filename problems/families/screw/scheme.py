"""A jack, a press, a turnbuckle or a slide, with a section of its thread beside it."""

import math
from collections.abc import Callable, Sequence

from problems.drawing import machine_parts, symbols
from problems.drawing.hatching import hatch, section
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Circle, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.families.screw.given import PROFILE_ANGLES, Device, Given
from problems.mechanics.vectors import unit

_RADIUS = 3.5  # of the drawn screw
_PITCH, _DEPTH, _TEETH = 9.0, 4.5, 3  # of the thread's section
_CORE = 9.0


def scheme(given: Given) -> Drawing:
    sketch = Sketch()
    _thread_section(sketch, given, _DEVICES[given.device](sketch, given))
    return sketch.finish()


def _screw(sketch: Sketch, start: complex, end: complex, hand: int = 1) -> None:
    """The near side of a right-hand thread rises to the right when the screw stands upright."""
    along, length = unit(end - start), abs(end - start)
    sketch.add(symbols.box((start + end) / 2, along, complex(length / 2, _RADIUS)))
    slant = along * complex(-0.6 * hand, _RADIUS)
    turns = (start + along * distance for distance in range(2, int(length) - 1, 2))
    sketch.add(Stroke((middle - slant, middle + slant), THIN) for middle in turns)


def _mirrored(sketch: Sketch, right_half: Sequence[complex]) -> None:
    sketch.add(section(right_half))
    sketch.add(section([-corner.conjugate() for corner in right_half]))


def _force(sketch: Sketch, tail: complex, tip: complex) -> None:
    sketch.add(symbols.arrow((tail, tip), THICK))
    sketch.label(Lettering("Q"), (tail + tip) / 2, tail)


def _handle(sketch: Sketch, given: Given, hub: complex, way: complex, aside: float) -> None:
    """The force on it is at right angles to the drawing."""
    if not given.handle_mm:
        return
    end = hub + 32 * way
    sketch.line(hub, end)
    sketch.add([Circle(end, 1.8, THIN), *machine_parts.key_cross(end)], on_top=True)
    sketch.label(Lettering("F"), end)
    sketch.dimension("L", hub, end, aside)


def _thrust_face(sketch: Sketch, given: Given, centre: complex, across: complex) -> None:
    if given.collar:
        sketch.add(symbols.box(centre, across / abs(across), complex(abs(across), 0.3), "black"))
        sketch.label(Lettering("f", "col"), centre - across, centre + across, leader=True)


def _jack(sketch: Sketch, given: Given) -> complex:
    """Each device returns the place for the section of its thread."""
    sketch.add(symbols.ground(0j, -1j, 40))
    _mirrored(sketch, (9, 16, 16 + 3j, 12.5 + 3j, 8.5 + 28j, _RADIUS + 28j, _RADIUS + 19j, 6 + 19j))
    _screw(sketch, 7j, 38j)
    _handle(sketch, given, 41j, 1, -7)
    sketch.add(symbols.box(41j, 1, 6 + 3j))
    sketch.add(section((-6 + 44j, 6 + 44j, 10 + 49j, -10 + 49j), angle=135))
    _thrust_face(sketch, given, 44j, 6)
    sketch.axis(3j, 47j)
    _force(sketch, 61j, 49j)
    return 56 + 12j


def _press(sketch: Sketch, given: Given) -> complex:
    sketch.add(symbols.ground(0j, -1j, 48))
    _mirrored(sketch, (15, 20, 20 + 40j, _RADIUS + 40j, _RADIUS + 32j, 15 + 32j))
    sketch.add(section((-12 + 15j, 12 + 15j, 12 + 19j, -12 + 19j), angle=135))
    _screw(sketch, 19j, 47j)
    _thrust_face(sketch, given, 19.3j, _RADIUS)
    _handle(sketch, given, 50j, 1, 7)
    sketch.add(symbols.box(50j, 1, 5 + 3j))
    sketch.axis(17j, 55j)
    _force(sketch, 3j, 15j)
    return 56 + 12j


def _turnbuckle(sketch: Sketch, given: Given) -> complex:
    upper = (
        complex(-17, _RADIUS),
        complex(-11, _RADIUS),
        -11 + 5.5j,
        11 + 5.5j,
        complex(11, _RADIUS),
        complex(17, _RADIUS),
        17 + 8.5j,
        -17 + 8.5j,
    )
    sketch.add(section(upper))
    sketch.add(section([corner.conjugate() for corner in upper]))
    for way in (1, -1):
        _screw(sketch, complex(5 * way), complex(24 * way), hand=way)
        _force(sketch, complex(24 * way), complex(35 * way))
    sketch.axis(-24, 24)
    _handle(sketch, given, 0j, 1j, -3.5)
    return 46 + 10j


def _slide(sketch: Sketch, given: Given) -> complex:
    sketch.line(-28, 36)
    sketch.add(machine_parts.motor(-28 + 0j))
    sketch.add(machine_parts.coupling(-19.5 + 0j, 1))
    for place in (-13, 33):
        sketch.add(symbols.bearing(complex(place), 1))
    sketch.add(symbols.box(-9.3 + 0j, 1, 1 + 4.5j))
    _thrust_face(sketch, given, -10.5 + 0j, 4.5j)
    _screw(sketch, -6 + 0j, 29 + 0j)
    foot = _RADIUS * 1j
    sketch.add(
        section((6 + foot, 16 + foot, 16 + 10j, 24 + 10j, 24 + 15j, -2 + 15j, -2 + 10j, 6 + 10j))
    )
    sketch.add(section((6 - foot, 16 - foot, 16 - 7j, 6 - 7j)))
    sketch.add(symbols.ground(11 - 7.8j, -1j, 26))
    _force(sketch, 36 + 12.5j, 24 + 12.5j)
    sketch.add(symbols.arrow((5 + 19j, 17 + 19j)))
    sketch.label(Lettering("v"), 11 + 19j)
    _handle(sketch, given, 36 + 0j, -1j, 5)
    return 46 - 9j


_DEVICES: dict[Device, Callable[[Sketch, Given], complex]] = {
    "jack": _jack,
    "press": _press,
    "turnbuckle": _turnbuckle,
    "slide": _slide,
}


def _thread_section(sketch: Sketch, given: Given, origin: complex) -> None:
    """Half of the screw above its axis, which starts at `origin`. It is not to scale."""
    lean = _DEPTH / 2 * math.tan(math.radians(PROFILE_ANGLES[given.thread] / 2))
    root, mean, crest = (origin + 1j * (_CORE + share * _DEPTH) for share in (0, 0.5, 1))
    length = _TEETH * _PITCH
    profile = [root]
    for tooth in range(_TEETH):
        left, right = (tooth + 0.25) * _PITCH, (tooth + 0.75) * _PITCH
        profile += [
            root + left - lean,
            crest + left + lean,
            crest + right - lean,
            root + right + lean,
        ]
    profile.append(root + length)
    sketch.line(*profile)
    sketch.add(hatch([origin, *profile, origin + length]))
    for x in (0, length):
        sketch.line(origin + x, root + x, weight=THIN)
    sketch.axis(origin - 2, origin + length + 2)

    # A diameter's line is broken off beyond the axis, as GOST 2.307 allows.
    level, name = (crest, "d") if given.d_mm else (mean, "d_2")
    if given.d_mm:
        sketch.line(crest + length - _PITCH / 2, crest + length + 6, weight=THIN)
    else:
        sketch.axis(mean - 2, mean + length + 6)
    sketch.add(symbols.arrow((origin + length + 4.5 - 4j, level + length + 4.5)))
    sketch.label(Lettering.read(name), origin + length + 4.5 + 5j)
    first = crest + _PITCH / 4 + lean
    if given.pitch_mm:
        sketch.dimension("P", first, first + _PITCH, aside=4)
    if lean:
        _profile_angle(sketch, root + 2 * _PITCH, lean)


def _profile_angle(sketch: Sketch, groove: complex, lean: float) -> None:
    """Between the two flanks of a groove, continued above the thread."""
    half = math.degrees(math.atan(2 * lean / _DEPTH))
    apex = groove + 1j * (_DEPTH / 2 - _PITCH / 4 * _DEPTH / (2 * lean))
    radius = abs(groove + 1j * (_DEPTH + 5) - apex)
    for side in (1, -1):
        corner = groove + complex(side * (_PITCH / 4 + lean), _DEPTH)
        sketch.line(corner, apex + (radius + 1.5) * unit(corner - apex), weight=THIN)
    sketch.angle("α", apex, radius, 90 - half, 2 * half)
