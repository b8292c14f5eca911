"""Schemes of gears with fixed axes, in side view: the kinds of stage, and a train of two."""

from problems.drawing import symbols
from problems.drawing.sketch import Sketch
from problems.kits import gear_parts
from problems.kits.gear_parts import Part, Shaft
from problems.mechanics.gears import MeshKind


def stage_scheme(kind: MeshKind, small: float, large: float, side: complex = -1j) -> Sketch:
    """Two wheels with these radii. `side` is up or down: where the mesh is from the small one."""
    if kind == "worm":
        worm = gear_parts.worm("", 0j, 1, right_hand=True)
        sketch = _drawn([Shaft((worm,))])
        sketch.add(gear_parts.worm_wheel("", side * (gear_parts.WORM.imag + large), large).draw())
        return sketch
    if kind == "bevel":
        first = gear_parts.bevel("", 0j, 1, small, large)
        second = gear_parts.bevel("", large + side * small, -side, large, small)
    elif kind == "internal":
        first = gear_parts.spur("", 0j, 1, small, blocked=True)
        second = gear_parts.ring("", side * (small - large), -1, large)
    else:
        first = gear_parts.spur("", 0j, 1, small)
        second = gear_parts.spur("", side * (small + large), 1, large)
    return _drawn([Shaft((first,)), Shaft((second,))])


def two_stage_scheme(
    radii: tuple[float, float, float, float], second_mesh: MeshKind
) -> tuple[Sketch, list[Part]]:
    """Wheel 1 drives 2 from outside, and 2′ on the same shaft drives 3.

    Also returns one wheel of each shaft, for its arrow.
    """
    r_1, r_2, r_pinion, r_3 = radii
    middle = -1j * (r_1 + r_2)
    first, second = gear_parts.spur("1", 0j, 1, r_1), gear_parts.spur("2", middle, 1, r_2)
    place = middle + 31
    pinion = gear_parts.spur("2′", place, 1, r_pinion, blocked=second_mesh == "internal")
    if second_mesh == "internal":
        last = gear_parts.ring("3", place + 1j * (r_3 - r_pinion), -1, r_3)
    else:
        last = gear_parts.spur("3", place + 1j * (r_pinion + r_3), 1, r_3)
    return _drawn([Shaft((first,)), Shaft((second, pinion)), Shaft((last,))]), [first, second, last]


def add_arrow(sketch: Sketch, wheel: Part, way: complex) -> None:
    """Beside a wheel, the way in which its nearest teeth move."""
    middle = wheel.back - wheel.facing * gear_parts.ARROW_ROOM / 2
    sketch.add(symbols.arrow((middle - 4.7 * way, middle + 4.7 * way)))


def _drawn(shafts: list[Shaft]) -> Sketch:
    sketch = Sketch()
    for shaft in shafts:
        sketch.add(shaft.shapes)
    parts = [part for shaft in shafts for part in shaft.parts]
    for part in parts:
        sketch.add(part.draw())
        if not part.name:
            continue
        others = [other.centre for other in parts if other is not part]
        # A leader that ends near the mesh could mean either wheel.
        anchors = sorted(part.anchors, key=lambda at: -min(abs(at - other) for other in others))
        sketch.number(part.name, *anchors[:4])
    return sketch
