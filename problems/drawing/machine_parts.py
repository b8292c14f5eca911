"""Symbols of the parts of machines (GOST 2.770, ISO 3952). Directions are unit vectors."""

from problems.drawing import symbols
from problems.drawing.shapes import MEDIUM, THICK, Circle, Shape, Stroke
from problems.drawing.symbols import placed
from problems.mechanics.vectors import unit

MOTOR_RADIUS = 5.0
COUPLING = 0.7 + 2.8j  # half the gap between its flanges, and their radius
BRAKE_DRUM = 1.8 + 5j  # half its width, and its radius


def spring(start: complex, end: complex, coils: int = 4, width: float = 4.4) -> list[Shape]:
    """A zigzag with a straight stretch at each end."""
    length = abs(end - start)
    lead = min(2.5, length / 6)
    pitch = (length - 2 * lead) / (2 * coils)
    bends = [complex(lead + (k + 0.5) * pitch, (-1) ** k * width / 2) for k in range(2 * coils)]
    points = (0, lead, *bends, length - lead, length)
    return [Stroke(placed(start, unit(end - start), points), MEDIUM)]


def damper(start: complex, end: complex, width: float = 4.4) -> list[Shape]:
    """A cylinder on `start`, open towards the piston's rod on `end`."""
    length, along = abs(end - start), unit(end - start)
    piston, depth = length / 2, min(3.0, length / 4)
    wall, edge = 0.5j * width, 0.5j * width - 0.8j
    bottom, mouth = piston - depth, piston + depth
    strokes = (
        (0, bottom),
        (mouth + wall, bottom + wall, bottom - wall, mouth - wall),
        (piston + edge, piston - edge),
        (piston, length),
    )
    return [Stroke(placed(start, along, points), MEDIUM) for points in strokes]


def motor(centre: complex) -> list[Shape]:
    """A circle with an M. The letter is part of the symbol, and so is drawn with strokes."""
    letter = (-2 - 2.2j, -2 + 2.2j, -0.6j, 2 + 2.2j, 2 - 2.2j)
    return [Circle(centre, MOTOR_RADIUS), Stroke(placed(centre, 1, letter), MEDIUM)]


def coupling(centre: complex, along: complex) -> list[Shape]:
    """Two flanges. Draw it after its shaft, which it interrupts."""
    gap = Stroke(
        placed(centre, along, (COUPLING, -COUPLING.conjugate(), -COUPLING, COUPLING.conjugate())),
        weight=0,
        closed=True,
        fill="white",
    )
    flanges = [
        Stroke(placed(centre, way, (COUPLING, COUPLING.conjugate()))) for way in (along, -along)
    ]
    return [gap, *flanges]


def key_cross(centre: complex) -> list[Shape]:
    """Shows that a part is fixed to its shaft."""
    return [Stroke((centre - arm, centre + arm), MEDIUM) for arm in (1 + 1j, 1 - 1j)]


def wheel(centre: complex, along: complex, half: complex) -> list[Shape]:
    """A gear, a pulley or a drum in side view. `half` is half its width, and its radius."""
    return [*symbols.box(centre, along, half), *key_cross(centre)]


def brake(centre: complex, along: complex) -> list[Shape]:
    """A drum on the shaft, between two shoes that the frame holds."""
    shapes = wheel(centre, along, BRAKE_DRUM)
    for side in (1j * along, -1j * along):
        shoe = centre + (BRAKE_DRUM.imag + 1.3) * side
        shapes += symbols.box(shoe, along, complex(BRAKE_DRUM.real, 0.3), "black")
        shapes.append(Stroke((shoe, shoe + 2.5 * side), THICK))
        shapes += symbols.ground(shoe + 2.5 * side, side, 4.5)
    return shapes
