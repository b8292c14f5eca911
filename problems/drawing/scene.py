"""Putting a drawing together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from problems.drawing.labels import Label, place
from problems.drawing.obstacles import Obstacles
from problems.drawing.shapes import Inscription, Lettering, Shape

_BORDER = 2.0


@dataclass(frozen=True)
class Drawing:
    """Not `legible` if it is too large, or if a label or a symbol found no clear place."""

    shapes: tuple[Shape, ...]
    inscriptions: tuple[Inscription, ...]
    low: complex
    high: complex
    legible: bool

    @property
    def size(self) -> complex:
        return self.high - self.low


@dataclass
class Scene:
    """Shapes are painted in the order added, and those `on_top` after all the others."""

    legible: bool = True
    largest: complex = 1e3 + 1e3j
    _shapes: list[Shape] = field(default_factory=list)
    _top: list[Shape] = field(default_factory=list)
    _labels: list[Label] = field(default_factory=list)

    def add(self, shapes: Iterable[Shape], *, on_top: bool = False) -> None:
        (self._top if on_top else self._shapes).extend(shapes)

    def clearest(self, choices: Sequence[Sequence[Shape]], clearance: float = 1.5) -> int:
        """Which is the first of these shapes to keep clear of the ink, or else the least bad."""
        ink, distances = self._ink(), []
        for index, shapes in enumerate(choices):
            distances.append(ink.distance_to(Obstacles.of(shapes)))
            if distances[-1] >= clearance:
                return index
        self.legible = False
        return distances.index(max(distances))

    def label(
        self,
        lettering: Lettering,
        *anchors: complex,
        leader: bool = False,
        optional: bool = False,
        way: complex = 0,
    ) -> None:
        self._labels.append(Label(lettering, anchors, leader, optional, way))

    def finish(self) -> Drawing:
        placed = place(self._labels, self._ink())
        shapes = (*self._shapes, *self._top, *placed.leaders)
        corners = [point for shape in shapes for point in shape.outline]
        for lettering, centre in placed.inscriptions:
            corners += (centre - lettering.half_size, centre + lettering.half_size)
        xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
        low = complex(min(xs) - _BORDER, min(ys) - _BORDER)
        high = complex(max(xs) + _BORDER, max(ys) + _BORDER)
        fits = (high - low).real <= self.largest.real and (high - low).imag <= self.largest.imag
        legible = self.legible and placed.legible and fits
        return Drawing(shapes, tuple(placed.inscriptions), low, high, legible)

    def _ink(self) -> Obstacles:
        return Obstacles.of((*self._shapes, *self._top))
