"""The diagrams of fatigue: a stress cycle, the limiting amplitudes, and Wöhler's curve."""

import math
from collections.abc import Mapping

import numpy as np

from problems.drawing import symbols
from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Lettering
from problems.drawing.sketch import Sketch

_CYCLE_SIZE = 50 + 32j


def stress_cycle(letter: str, least: float, greatest: float) -> Drawing:
    """Two periods, with the extremes, the mean and the amplitude marked."""
    sketch, width = Sketch(), _CYCLE_SIZE.real
    scale = _CYCLE_SIZE.imag / (max(greatest, 0) - min(least, 0))
    low, high = scale * least, scale * greatest
    mean, amplitude = (high + low) / 2, (high - low) / 2
    for name, start, end in (
        ("t", 0j, width + 28 + 0j),
        (letter, 1j * (min(low, 0) - 2), 1j * (max(high, 0) + 8)),
    ):
        sketch.add(symbols.arrow((start, end)))
        sketch.label(Lettering(name), end)
    times = np.linspace(0, 1, 97)
    sketch.path(width * times + 1j * (mean + amplitude * np.sin(2 * math.tau * times)))
    for name, height in (("max", high), ("min", low)):
        if height:
            sketch.line(1j * height - 1, complex(width + 9, height), weight=THIN)
        sketch.label(Lettering(letter, name), 1j * height - 1)
    sketch.dimension(f"{letter}_a", complex(width + 7, mean), complex(width + 7, high))
    if mean:
        sketch.axis(1j * mean, complex(width + 19, mean))
        sketch.dimension(f"{letter}_m", complex(width + 17), complex(width + 17, mean))
    return sketch.finish()


def limiting_amplitudes(letter: str, limit: float, slope: float, point: complex) -> Drawing:
    """A part's limiting line, and the ray of cycles that are similar to the one at `point`.

    The point is the mean stress and the amplitude, in MPa.
    """
    limiting = point * limit / (point.imag + slope * point.real)
    reach = 1.25 * max(limit, point.real, limiting.real)
    chart = Chart(
        Axis.covering(Lettering(letter, "m"), "MPa", [0, reach]),
        Axis.covering(Lettering(letter, "a"), "MPa", [0, 1.1 * max(limit, point.imag)]),
        66 + 36j,
        grid=False,
    )
    end = min(chart.across.high, limit / slope) if slope else chart.across.high
    chart.curve([0, end], [limit, limit - slope * end])
    farther = max(point, limiting, key=abs)
    chart.curve([0, farther.real], [0, farther.imag], weight=THIN)
    chart.point(point.real, point.imag, Lettering("P"))
    chart.point(limiting.real, limiting.imag, Lettering("L"))
    return chart.scene.finish()


def fatigue_curve(
    letter: str, limit: float, exponent: float, base: float, levels: Mapping[str, float]
) -> Drawing:
    """With a line for each named amplitude, which ends on the curve if it is above the limit."""
    knee, highest = math.log10(base), max(limit, *levels.values())

    def decades(amplitude: float) -> float:
        return knee + exponent * math.log10(limit / amplitude)

    first, last = math.floor(min(decades(highest) - 0.2, knee - 2)), math.ceil(knee) + 1
    along = np.linspace(first, knee, 40)
    amplitudes = limit * 10 ** ((knee - along) / exponent)
    chart = Chart(
        Axis(Lettering("", tail="lg N"), first, last, math.ceil((last - first) / 8)),
        Axis.covering(Lettering(letter, "a"), "MPa", [0, amplitudes[0]]),
        80 + 54j,
        grid=False,
    )
    chart.curve([*along, last], [*amplitudes, limit])
    chart.project(knee, limit)
    chart.scene.label(Lettering(letter, "−1D"), complex(chart.place(last - 0.4, limit)))
    for name, amplitude in levels.items():
        lettering = Lettering(letter, name, size=3.6)
        if amplitude > limit:
            chart.project(decades(amplitude), amplitude)
            chart.point(decades(amplitude), amplitude, lettering)
        else:
            chart.curve([first, last], [amplitude, amplitude], weight=THIN)
            chart.scene.label(lettering, complex(chart.place(last, amplitude)))
    return chart.scene.finish()
