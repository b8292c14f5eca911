"""Paths of points, drawn to scale."""

import numpy as np

from problems.drawing.scales import scale_to_fit
from problems.drawing.shapes import THICK
from problems.drawing.sketch import Sketch
from problems.families.family import Plate
from problems.kits.planar.figures import scale_text
from problems.mechanics.vectors import Real, Vector
from problems.sheet.units import LENGTH_SCALE
from problems.text import Text, _, join

_PATH_ROOM = 130 + 110j


class Trace(Sketch):
    """Paths at a round scale, with axes through the origin.

    `metres` is the size of their unit, or None if they are in lengths of the frame.
    """

    def __init__(self, *paths: Vector, metres: float | None = 0.001) -> None:
        super().__init__()
        points: Real = np.concatenate([[0j], *map(np.ravel, paths)])
        corners = [
            complex(points.real.min(), points.imag.min()),
            complex(points.real.max(), points.imag.max()),
        ]
        self.scale, self._metres = scale_to_fit(corners, _PATH_ROOM), metres
        low, high = (corner / self.scale for corner in corners)
        self.axis(low.real - 3, 0)
        self.axis(1j * (low.imag - 3), 0)
        self.axes(0j, high.real + 9, high.imag + 9)

    def trace(self, points: Vector, weight: float = THICK) -> None:
        self.path(np.asarray(points) / self.scale, weight)

    def plate(self, name: str, title: Text, description: Text) -> Plate:
        scale = (
            scale_text("μ_l", self.scale * self._metres, LENGTH_SCALE)
            if self._metres
            else _("the unit is %(length)s mm", length=1 / self.scale)
        )
        return Plate(name, self.finish(), join([title, scale]), description, solution=True)
