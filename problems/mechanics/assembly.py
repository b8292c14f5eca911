"""Finding a hinge by striking arcs. Where they do not meet, the result is NaN."""

import numpy as np

from problems.mechanics.vectors import Real, Vector, cross, dot


def to_arc(span: Vector, radius: Real, other_radius: Real, side: Real) -> Vector:
    """From one centre to where its arc meets that about the other, `span` away. Left is +1."""
    span_squared = dot(span, span)
    along = 0.5 + 0.5 * (radius**2 - other_radius**2) / span_squared
    return span * (along + 1j * side * np.sqrt(radius**2 / span_squared - along * along))


def to_line(offset: Vector, direction: Vector, radius: Real, side: Real) -> Vector:
    """From a centre to where its arc meets the line through `offset`. Along `direction` is +1."""
    across = cross(direction, offset)
    return direction * (side * np.sqrt(radius**2 - across * across) + 1j * across)
