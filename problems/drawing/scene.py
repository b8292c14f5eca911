"""Putting a drawing together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from problems.drawing.labels import Label, Placed, place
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

    def moved(self, by: complex) -> "Drawing":
        shapes = tuple(shape.moved(by) for shape in self.shapes)
        words = tuple(one._replace(centre=one.centre + by) for one in self.inscriptions)
        return Drawing(shapes, words, self.low + by, self.high + by, self.legible)


@dataclass
class Scene:
    """Shapes are painted in the order added, and those `on_top` after all the others.

    A scene that is `required` cannot be rejected for another, so it makes the best of a crowd.
    """

    legible: bool = True
    required: bool = False
    largest: complex = 1e3 + 1e3j
    _shapes: list[Shape] = field(default_factory=list)
    _top: list[Shape] = field(default_factory=list)
    _labels: list[Label] = field(default_factory=list)
    _written: list[Placed] = field(default_factory=list)
    _placed: dict[Label, Placed] = field(default_factory=dict)
    _inked: Obstacles = field(default_factory=lambda: Obstacles.of([]))
    _wet: list[Shape] = field(default_factory=list)  # not yet among the obstacles
    _since_labels: list[Shape] = field(default_factory=list)

    def add(self, shapes: Iterable[Shape], *, on_top: bool = False) -> None:
        listed = list(shapes)
        for layer in (self._top if on_top else self._shapes, self._wet, self._since_labels):
            layer.extend(listed)

    def reserve(self, shapes: Iterable[Shape]) -> None:
        """Labels keep clear of these, and the drawing has room for them, but they are not drawn."""
        self._wet += shapes

    def clearest(self, choices: Sequence[Sequence[Shape]], clearance: float = 1.5) -> int:
        """Which is the first of these shapes to keep clear of the ink, or else the least bad."""
        ink, distances = self._ink(), []
        for index, shapes in enumerate(choices):
            distances.append(ink.distance_to(Obstacles.of(shapes)))
            if distances[-1] >= clearance:
                return index
        self.legible &= self.required
        return distances.index(max(distances))

    def label(
        self,
        lettering: Lettering,
        *anchors: complex,
        leader: bool = False,
        optional: bool = False,
        along: complex = 0,
    ) -> None:
        self._labels.append(Label(lettering, anchors, leader, optional, along))

    def write(self, inscription: Inscription) -> None:
        """Lettering that has its own place. Labels keep clear of it."""
        self._written.append(Placed(inscription, None, is_clear=True))
        self._wet += self._written[-1].strokes

    def finish(self) -> Drawing:
        """The scene may be added to and finished again. Labels then move only if they must."""
        added = Obstacles.of(self._since_labels if self._placed else [])
        settled = {label: one for label, one in self._placed.items() if one.is_clear_of(added)}
        self._placed = place(self._labels, self._ink(), settled, rescue=self.required)
        self._since_labels = []
        placed = [*self._written, *self._placed.values()]
        inscriptions = tuple(one.inscription for one in placed)
        ink = self._ink()
        corners = np.array(
            [corner for inscription in inscriptions for corner in inscription.corners], complex
        )
        points = np.concatenate([ink.middles - ink.halves, ink.middles + ink.halves, corners])
        low = complex(points.real.min() - _BORDER, points.imag.min() - _BORDER)
        high = complex(points.real.max() + _BORDER, points.imag.max() + _BORDER)
        fits = (high - low).real <= self.largest.real and (high - low).imag <= self.largest.imag
        shapes = (*self._shapes, *self._top, *(one.leader for one in placed if one.leader))
        return Drawing(
            shapes,
            inscriptions,
            low,
            high,
            self.legible and fits and all(one.is_clear for one in placed),
        )

    def _ink(self) -> Obstacles:
        if self._wet:
            self._inked, self._wet = self._inked + Obstacles.of(self._wet), []
        return self._inked
