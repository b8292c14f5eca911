"""Graphs of functions, with round ticks."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from problems.drawing import symbols
from problems.drawing.hatching import hatch
from problems.drawing.scales import rounded_up
from problems.drawing.scene import Scene
from problems.drawing.shapes import THICK, THIN, Inscription, Lettering, Stroke
from problems.mechanics.vectors import Real, Vector, dot
from problems.text import format_number

SIZE = 96 + 52j
_GRID = 0.06
_FIGURES = 3.4
_TICK = 1.0
_BETWEEN_NUMBERS = 1.0


@dataclass(frozen=True)
class Axis:
    name: Lettering
    low: float
    high: float
    step: float
    marks: tuple[float, ...] = ()  # to be numbered in place of the round steps, the first preferred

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

    def marking(self, values: Iterable[float]) -> "Axis":
        """With numbers at these values only, such as the corners of a broken line."""
        return replace(self, marks=tuple(dict.fromkeys(values)))

    @property
    def ticks(self) -> list[float]:
        count = round((self.high - self.low) / self.step)
        return [round(self.low / self.step + k) * self.step for k in range(count + 1)]

    def share(self, values: Real) -> Real:
        return (values - self.low) / (self.high - self.low)


class Chart:
    """A second chart may share the `scene` of the first, with its lower left at `origin`."""

    def __init__(
        self,
        across: Axis,
        up: Axis,
        size: complex = SIZE,
        *,
        grid: bool = True,
        scene: Scene | None = None,
        origin: complex = 0j,
    ) -> None:
        self.scene = scene or Scene(required=True)
        self.across, self.up, self._size, self._origin = across, up, size, origin
        for value in _uncrowded(across, size.real, 1):
            foot = complex(self.place(value, up.low))
            if grid:
                self.scene.add([Stroke((foot, foot + 1j * size.imag), _GRID)])
            else:
                self.scene.add([Stroke((foot, foot - 1j * _TICK), THIN)])
            self._number(value, foot, -1j)
        for value in _uncrowded(up, size.imag, 1j):
            foot = complex(self.place(across.low, value))
            if grid or not value:
                self.scene.add([Stroke((foot, foot + size.real), _GRID if value else THIN)])
            else:
                self.scene.add([Stroke((foot, foot + _TICK), THIN)])
            self._number(value, foot, -1)
        for axis, end in ((across, size.real + 7), (up, 1j * (size.imag + 7))):
            self.scene.add(symbols.arrow((origin, origin + end)))
            self.scene.label(axis.name, origin + end)

    def place(self, x: Real, y: Real) -> Vector:
        right, up = self.across.share(x) * self._size.real, self.up.share(y) * self._size.imag
        return self._origin + right + 1j * up

    def curve(self, x: Real, y: Real, name: Lettering | None = None, weight: float = THICK) -> None:
        points: Sequence[complex] = self.place(np.asarray(x), np.asarray(y)).tolist()
        self.scene.add([Stroke(tuple(points), weight)])
        if name:
            anchors = (
                points[round(share * (len(points) - 1))] for share in (0.22, 0.7, 0.4, 0.85, 0.1)
            )
            self.scene.label(name, *anchors, leader=True)

    def hatch(self, x: Real, y: Real, angle: float = 45) -> None:
        """The polygon with these corners."""
        self.scene.add(hatch(self.place(np.asarray(x), np.asarray(y)), angle=angle))

    def project(self, x: float, y: float) -> None:
        """Hairlines from a point to both axes, for a chart with no grid."""
        feet = self.place(self.across.low, y), self.place(x, y), self.place(x, self.up.low)
        self.scene.add([Stroke(tuple(map(complex, feet)), _GRID)])

    def point(self, x: float, y: float, name: Lettering | None = None) -> None:
        at = complex(self.place(x, y))
        self.scene.add(symbols.dot(at), on_top=True)
        if name:
            self.scene.label(name, at)

    def _number(self, value: float, foot: complex, outward: complex) -> None:
        words = _figures(value)
        half = words.half_size
        reach = half.real + 1.2 if outward.real else half.imag + 2
        self.scene.write(Inscription(words, foot + outward * reach))


def _figures(value: float) -> Lettering:
    return Lettering(format_number(value, "en", 6), size=_FIGURES)


def _uncrowded(axis: Axis, length: float, along: complex) -> list[float]:
    """The axis's ticks, without any mark whose number would touch that of an earlier one."""
    if not axis.marks:
        return axis.ticks
    kept: list[float] = []
    for value in axis.marks:
        rooms = (
            abs(axis.share(value) - axis.share(other)) * length
            - dot(along, _figures(value).half_size + _figures(other).half_size)
            for other in kept
        )
        if all(room >= _BETWEEN_NUMBERS for room in rooms):
            kept.append(value)
    return kept
