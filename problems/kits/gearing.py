"""Drawings that explain gearing: profiles in contact, the involute, and a few teeth."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.kits.teeth import toothed_rim
from problems.mechanics.spur_pair import Wheel
from problems.mechanics.vectors import Vector


def involute_curve(base_radius: float, start: float, unrolled: float) -> Vector:
    """From the base circle at the angle `start`. A positive `unrolled` angle runs anticlockwise."""
    angles = np.linspace(0, unrolled, 40)
    return base_radius * np.exp(1j * (start + angles)) * (1 - 1j * angles)


def add_touching_links(sketch: Sketch, distance: float, contact: complex, pitch: float) -> complex:
    """Links pivoted at 0 and at `distance`, whose common normal meets the real axis at `pitch`.

    Returns the direction of that normal, from the first link into the second.
    """
    normal = (pitch - contact) / abs(pitch - contact)
    if normal.real < 0:
        normal = -normal
    sketch.axis(0, distance)
    for name, pivot, inwards in (("O1", 0j, -normal), ("O2", complex(distance), normal)):
        middle = cmath.phase(-inwards)
        profile = symbols.arc(contact + 9 * inwards, 9, middle - 0.9, 1.8, fine=True)
        sketch.line(*profile)
        sketch.line(profile[0], profile[-1], weight=2 * THIN)
        sketch.line(pivot, (profile[0] + profile[-1]) / 2)
        sketch.pivot(name, pivot)
    return normal


@dataclass(frozen=True)
class Sector:
    """The top of a wheel, on a sketch. Angles are in radians, to the left of the middle tooth."""

    sketch: Sketch
    wheel: Wheel
    module: float  # millimetres of the drawing
    top: complex = 0j  # where the reference circle crosses the middle tooth's axis

    @property
    def centre(self) -> complex:
        return self.top - 1j * self.module * self.wheel.radius

    @property
    def pitch(self) -> float:
        return math.tau / self.wheel.teeth

    def at(self, radius: float, angle: float) -> complex:
        """`radius` is in modules."""
        return self.centre + 1j * cmath.rect(self.module * radius, float(angle))

    def add_teeth(self, first: int = 0, last: int = 0) -> None:
        self.sketch.path(self.centre + 1j * self.module * toothed_rim(self.wheel, first, last))

    def add_circle(self, radius: float, left: float, right: float, *, axis: bool = False) -> None:
        arc = tuple(self.at(radius, angle) for angle in np.linspace(left, right, 31))
        self.sketch.add([Stroke(arc, THIN, axis=axis)])

    def add_arc_dimension(self, name: str, radius: float, left: float, right: float) -> None:
        """An arc of the reference circle, carried out to this radius."""
        for angle in (left, right):
            ends = self.at(self.wheel.radius, angle), self.at(radius + 1.5 / self.module, angle)
            self.sketch.line(*ends, weight=THIN)
        middle = (left + right) / 2
        for end in (left, right):
            self.sketch.add(
                symbols.arrow([self.at(radius, one) for one in np.linspace(middle, end, 8)])
            )
        self.sketch.name(name, self.at(radius, middle), self.at(radius + 0.01, middle))


def add_common_tangent(
    sketch: Sketch, radii: tuple[float, float], distance: float, *, is_crossed: bool, side: int
) -> tuple[complex, complex]:
    """To circles about 0 and `distance`. It touches the first above if `side` is 1, or else below.

    Returns the two points of tangency.
    """
    second = -radii[1] if is_crossed else radii[1]
    outwards = polar(1, side * math.degrees(math.acos((radii[0] - second) / distance)))
    start, end = radii[0] * outwards, distance + second * outwards
    beyond = 5 * (end - start) / abs(end - start)
    sketch.line(start - beyond, end + beyond, weight=2 * THIN)
    return start, end
