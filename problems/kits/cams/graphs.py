"""Graphs of a follower's motion over the cam's turn."""

import math

import numpy as np

from problems.drawing import symbols
from problems.drawing.charts import Axis, Chart
from problems.drawing.shapes import THIN, Inscription, Lettering
from problems.drawing.sketch import Sketch
from problems.mechanics.motion_laws import Cycle
from problems.mechanics.vectors import Real

_GRAPH_SIZE = 96 + 28j
_SKETCH_SIZE = 46 + 11j
PHASE_INDICES = ("rise", "dwell", "ret")


def cycle_angles(cycle: Cycle, until: float = math.tau) -> Real:
    """Close on both sides of every angle at which the acceleration may jump."""
    top, leaves, bottom = cycle.ends
    jumps = np.array([top / 2, top, leaves, (leaves + bottom) / 2, bottom])
    strokes = np.linspace(0, top, 41), np.linspace(leaves, bottom, 41)
    angles = np.sort(np.concatenate([*strokes, jumps - 1e-6, jumps + 1e-6, [math.tau]]))
    return angles[angles <= until]


def motion_graph(name: str, unit: str, angles: Real, values: Real) -> Chart:
    """Against the cam's angle, which is given in radians and shown in degrees."""
    degrees, across = np.degrees(angles), Axis.turn(Lettering("φ"))
    if degrees[-1] < 359:
        across = Axis.covering(Lettering("φ"), "°", degrees)
    chart = Chart(across, Axis.covering(Lettering.read(name), unit, values), _GRAPH_SIZE)
    chart.curve(degrees, values)
    return chart


def add_law_sketch(sketch: Sketch, origin: complex, cycle: Cycle, name: str, phases: int) -> None:
    """The shape of the second derivative through the first few phases, with no scale."""
    ends = [0, *cycle.ends[:phases]]
    angles = cycle_angles(cycle, ends[-1])
    values = cycle.motion(angles)[2]
    width = _SKETCH_SIZE.real if phases == 3 else 0.7 * _SKETCH_SIZE.real
    across, height = width / ends[-1], _SKETCH_SIZE.imag
    points = origin + across * angles + 1j * height * values / abs(values).max()
    sketch.path(np.concatenate([[origin], points, [origin + width]]))
    for words, start, end in (
        ("φ", origin, origin + width + 8),
        (name, origin - 1j * height, origin + 1j * (height + 7)),
    ):
        sketch.add(symbols.arrow((start, end)))
        sketch.label(Lettering.read(words), end)
    level = origin - 1j * (height + 9)
    for end in ends:
        sketch.line(origin + across * end, level + across * end - 1j, weight=THIN / 2)
    sketch.line(level, level + width, weight=THIN)
    for index, start, end in zip(PHASE_INDICES, ends, ends[1:], strict=False):
        phase = Lettering("φ", index)
        middle = level + across * (start + end) / 2
        if across * (end - start) > 2 * phase.half_size.real:
            sketch.write(Inscription(phase, middle + 3.2j))
        elif end > start:  # too short a span to hold its name
            sketch.write(Inscription(phase, middle - 4j))
