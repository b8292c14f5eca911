"""The oblique projection in which a spatial chain is drawn: x to the right, y away, z up."""

from problems.drawing.sketch import polar
from problems.mechanics.spatial_chain import Point

_AWAY = polar(0.6, 42)


def on_page(point: Point) -> complex:
    x, y, z = point
    return complex(x, z) + y * _AWAY


def in_space(place: complex, depth: float) -> Point:
    """The point at this depth that is drawn at this place."""
    front = place - depth * _AWAY
    return round(front.real, 3), depth, round(front.imag, 3)
