"""A scene with the strokes that explanatory schemes are made of."""

import cmath
import math

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Scene
from problems.drawing.shapes import THICK, THIN, Lettering, Stroke
from problems.mechanics.vectors import Vector, unit

_CLEAR = 1.0  # between a dimension's lettering and its extension lines


def polar(radius: float, angle: float) -> complex:
    return cmath.rect(radius, math.radians(angle))


class Sketch(Scene):
    """In millimetres, and angles in degrees."""

    def __init__(self) -> None:
        super().__init__(required=True)

    def line(self, *points: complex, weight: float = THICK) -> None:
        self.add([Stroke(tuple(map(complex, points)), weight)])

    def axis(self, start: complex, end: complex) -> None:
        self.add([Stroke((complex(start), complex(end)), THIN, axis=True)])

    def path(self, points: Vector, weight: float = THICK) -> None:
        self.add([Stroke(tuple(np.asarray(points, complex).tolist()), weight)])

    def ring(self, centre: complex, radius: float, number: str = "", weight: float = THICK) -> None:
        self.path(centre + radius * np.exp(1j * np.linspace(0, math.tau, 91)), weight)
        if number:
            self.number(number, *(centre + polar(radius, angle) for angle in (135, 45, 225, 315)))

    def number(self, number: str, *anchors: complex) -> None:
        self.label(Lettering(number), *anchors, leader=True)

    def point(self, name: str, at: complex, *, hinge: bool = False) -> None:
        self.add((symbols.hinge if hinge else symbols.dot)(complex(at)), on_top=True)
        if name:
            self.label(Lettering(name[0], name[1:]), complex(at))

    def pivot(self, name: str, at: complex) -> None:
        self.add(symbols.stand(complex(at), -1j))
        self.point(name, at, hinge=True)

    def name(self, notation: str, start: complex, end: complex) -> None:
        """Beside a segment."""
        anchors = (
            complex(start + share * (end - start)) for share in (0.5, 0.62, 0.38, 0.75, 0.25)
        )
        self.label(Lettering.read(notation), *anchors)

    def dimension(
        self, name: str | Lettering, start: complex, end: complex, aside: float = 0
    ) -> None:
        """With its extension lines, if it is drawn `aside`, to the left."""
        along = unit(complex(end - start))
        one, other = start + 1j * aside * along, end + 1j * aside * along
        for point in (start, end) if aside else ():
            self.line(point, point + 1j * (aside + math.copysign(2, aside)) * along, weight=THIN)
        middle = (one + other) / 2
        self.add([*symbols.arrow((middle, one)), *symbols.arrow((middle, other))])
        if isinstance(name, str):
            self.name(name, one, other)
            return
        half = name.half_size.real + _CLEAR
        if 2 * half > abs(other - one):  # it goes on the line's continuation, as GOST 2.307 has it
            self.line(other, other + 2 * half * along, weight=THIN)
            middle = other + half * along
        self.label(name, middle, along=along)

    def angle(
        self, notation: str, centre: complex, radius: float, start: float, sweep: float
    ) -> None:
        arc = symbols.arc(
            complex(centre), radius, math.radians(start), math.radians(sweep), fine=True
        )
        self.add(symbols.arrow(arc))
        anchors = (arc[round(share * (len(arc) - 1))] for share in (0.5, 0.3, 0.7, 0.9))
        self.label(Lettering.read(notation), *anchors)

    def axes(self, origin: complex, right: float, up: float) -> None:
        for name, end in (("x", origin + right), ("y", origin + 1j * up)):
            self.add(symbols.arrow((complex(origin), complex(end))))
            self.label(Lettering(name, size=3.8), complex(end))
