"""Small figures that explain the dynamics of machines: bare graphs, blocks, rotors and mounts."""

from collections.abc import Sequence

from problems.drawing import machine_parts, symbols
from problems.drawing.shapes import MEDIUM, Circle, Inscription, Lettering
from problems.drawing.sketch import Sketch

_SPRING_PITCH = 7  # mm, between the springs of a row


def bare_axes(across: str, up: str, size: complex, below: float = 0) -> Sketch:
    """Named axes through the origin. The upright one also goes so far `below` it."""
    sketch = Sketch()
    for name, start, end in ((across, 0j, size.real + 4), (up, -1j * below, 1j * (size.imag + 4))):
        sketch.add(symbols.arrow((start, complex(end))))
        sketch.label(Lettering.read(name), complex(end))
    return sketch


def connected_blocks(
    common: Sequence[int], branches: Sequence[Sequence[int]], *, names_branches: bool = False
) -> Sketch:
    """Numbered mechanisms that all the work passes, and then those of each branch."""
    sketch = Sketch()
    sketch.write(Inscription(Lettering("A", "dr"), 5 + 4j))
    fork = _blocks(sketch, 0j, common)
    if len(branches) > 1:
        sketch.line(fork, fork + 12, weight=MEDIUM)
        fork += 12
    for row, branch in enumerate(branches):
        start = fork + 11j * ((len(branches) - 1) / 2 - row)
        sketch.line(fork, start, weight=MEDIUM)
        if names_branches:
            sketch.write(Inscription(Lettering("A", str(row + 1)), start + 5 + 3.6j))
        end = _blocks(sketch, start, branch)
        sketch.add(symbols.arrow((end, end + 9), MEDIUM))
        if len(branches) == 1:
            sketch.write(Inscription(Lettering("A", "us"), end + 5.5 + 4j))
    return sketch


def _blocks(sketch: Sketch, at: complex, numbers: Sequence[int]) -> complex:
    """Each after its arrow. Returns where the work leaves the last."""
    for number in numbers:
        sketch.add(symbols.arrow((at, at + 11), MEDIUM))
        sketch.add(symbols.box(at + 15.5, 1, 4.5 + 3.8j))
        sketch.write(Inscription(Lettering("η", str(number)), at + 15.5))
        at += 20
    return at


def drum_rotor(half: complex, masses: Sequence[tuple[str, complex]]) -> Sketch:
    """A drum about the origin, from the side, with named masses at these places beyond its rim."""
    sketch = Sketch()
    sketch.add(symbols.box(0j, 1, half))
    for way in (1, -1):
        sketch.line(way * half.real, way * (half.real + 7))
        sketch.add(symbols.bearing(complex(way * (half.real + 4)), 1, 3.6))
    sketch.axis(-half.real, half.real)
    for name, place in masses:
        outward = 1j if place.imag > 0 else -1j
        sketch.line(place.real + outward * half.imag, place)
        sketch.add([Circle(place, 1.4, fill="black")])
        sketch.write(Inscription(Lettering.read(name), place + 4.6 * outward))
    return sketch


def mass_on_springs(name: str, rows: Sequence[int], row_height: float = 12) -> Sketch:
    """`rows` has the number of springs in each, from the ground up."""
    sketch, height = Sketch(), row_height * len(rows)
    sketch.add(symbols.ground(0j, -1j, 28))
    for level, count in enumerate(rows):
        floor = 1j * level * row_height
        if level:
            sketch.line(floor - 10, floor + 10)
        for place in range(count):
            foot = floor + _SPRING_PITCH * (place - (count - 1) / 2)
            sketch.add(machine_parts.spring(foot, foot + 1j * row_height, coils=3, width=3.6))
    sketch.add(symbols.box(1j * (height + 4), 1, 11 + 4j))
    sketch.write(Inscription(Lettering.read(name), 1j * (height + 4)))
    return sketch
