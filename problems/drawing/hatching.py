"""Hatched regions: sections of parts (GOST 2.306) and areas of diagrams."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from problems.drawing.shapes import THIN, Shape, Stroke

PITCH = 1.6


def hatch(*outlines: Sequence[complex], angle: float = 45, pitch: float = PITCH) -> list[Shape]:
    """Thin lines across a polygon, at `angle` degrees. An outline within another is a hole.

    The lines of all regions belong to one grid, so those of a part that is cut in two line up.
    """
    turn = cmath.rect(1, math.radians(angle))
    # In axes in which the lines are level.
    starts = np.concatenate([np.asarray(outline, complex) for outline in outlines]) / turn
    ends = (
        np.concatenate([np.roll(np.asarray(outline, complex), -1) for outline in outlines]) / turn
    )
    lines: list[Shape] = []
    for row in range(math.ceil(starts.imag.min() / pitch), math.ceil(starts.imag.max() / pitch)):
        height = row * pitch
        is_crossed = (starts.imag <= height) != (ends.imag <= height)
        start, side = starts[is_crossed], (ends - starts)[is_crossed]
        crossings = np.sort(start.real + side.real * (height - start.imag) / side.imag)
        for left, right in crossings.reshape(-1, 2).tolist():
            if right - left > THIN:
                level = (complex(left, height), complex(right, height))
                lines.append(Stroke(tuple(end * turn for end in level), THIN))
    return lines


def section(outline: Sequence[complex], angle: float = 45) -> list[Shape]:
    """A part that is cut through. Hatch its neighbours at another angle, such as 135°."""
    edge = Stroke(tuple(map(complex, outline)), closed=True, fill="white")
    return [edge, *hatch(outline, angle=angle)]
