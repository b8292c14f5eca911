"""Graphs of functions, with round ticks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from problems.drawing import symbols
from problems.drawing.scales import rounded_up
from problems.drawing.scene import Scene
from problems.drawing.shapes import THICK, THIN, Inscription, Lettering, Stroke
from problems.mechanics.vectors import Real, Vector
from problems.text import format_number

SIZE = 96 + 52j
_GRID = 0.06
_FIGURES = 3.4


@dataclass(frozen=True)
class Axis:
    name: Lettering
    low: float
    high: float
    step: float

    @classmethod
    def covering(cls, name: Lettering, unit: str, values: Real) -> "Axis":
        """From zero, unless that would flatten the curve. The `unit` is named in English."""
        if unit:
            name = replace(name, tail=f", {unit}")
        low, high = float(np.min(values)), float(np.max(values))
        if high - low > 0.3 * max(high, -low) or high - low < 1e-9 * max(high, -low):
            low, high = min(low, 0), max(high, 0)
        if high - low < 1e-12:
            high = low + 1
        step = rounded_up((high - low) / 6, (1, 2, 2.5, 5))
        first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
        return cls(name, first * step, max(last, first + 1) * step, step)

    @classmethod
    def turn(cls, name: Lettering) -> "Axis":
        return cls(replace(name, tail=", °"), 0, 360, 60)

    @property
    def ticks(self) -> list[float]:
        count = round((self.high - self.low) / self.step)
        return [round(self.low / self.step + k) * self.step for k in range(count + 1)]

    def share(self, values: Real) -> Real:
        return (values - self.low) / (self.high - self.low)


class Chart:
    def __init__(self, across: Axis, up: Axis, size: complex = SIZE) -> None:
        self.scene, self._across, self._up, self._size = Scene(required=True), across, up, size
        for value in across.ticks:
            foot = complex(self.place(value, up.low))
            self.scene.add([Stroke((foot, foot + 1j * size.imag), _GRID)])
            self._number(value, foot, -1j)
        for value in up.ticks:
            foot = complex(self.place(across.low, value))
            self.scene.add([Stroke((foot, foot + size.real), _GRID if value else THIN)])
            self._number(value, foot, -1)
        for axis, end in ((across, size.real + 7), (up, 1j * (size.imag + 7))):
            self.scene.add(symbols.arrow((0j, end)))
            self.scene.label(axis.name, end)

    def place(self, x: Real, y: Real) -> Vector:
        return self._across.share(x) * self._size.real + 1j * self._up.share(y) * self._size.imag

    def curve(self, x: Real, y: Real, name: Lettering | None = None, weight: float = THICK) -> None:
        points: Sequence[complex] = self.place(np.asarray(x), np.asarray(y)).tolist()
        self.scene.add([Stroke(tuple(points), weight)])
        if name:
            anchors = (
                points[round(share * (len(points) - 1))] for share in (0.22, 0.7, 0.4, 0.85, 0.1)
            )
            self.scene.label(name, *anchors, leader=True)

    def _number(self, value: float, foot: complex, outward: complex) -> None:
        words = Lettering(format_number(value, "en", 6), size=_FIGURES)
        half = words.half_size
        reach = half.real + 1.2 if outward.real else half.imag + 2
        self.scene.write(Inscription(words, foot + outward * reach))
