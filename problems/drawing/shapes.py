"""What a drawing is made of. Points are complex numbers, in millimetres."""

import cmath
import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

THICK = 0.6
THIN = 0.2
MEDIUM = 0.4  # for the arrows of forces, and for symbols that a thick line would blot
LETTER_SIZE = 4.4
SUBSCRIPT_SCALE = 0.68
SUBSCRIPT_DROP = 0.22
SUPERSCRIPT_RISE = 0.46

Fill = Literal["none", "white", "black"]

# Circumscribed, so that whatever clears the polygon clears the circle.
_CIRCLE = tuple(cmath.rect(1 / math.cos(math.pi / 10), k * math.pi / 5) for k in range(11))


class Stroke(NamedTuple):
    points: tuple[complex, ...]
    weight: float = THICK
    closed: bool = False
    fill: Fill = "none"
    axis: bool = False  # dash-dotted

    @property
    def outline(self) -> tuple[complex, ...]:
        return (*self.points, self.points[0]) if self.closed else self.points

    def moved(self, by: complex) -> "Stroke":
        return self._replace(points=tuple(point + by for point in self.points))


class Circle(NamedTuple):
    centre: complex
    radius: float
    weight: float = THICK
    fill: Fill = "white"

    @property
    def outline(self) -> tuple[complex, ...]:
        return tuple(self.centre + self.radius * corner for corner in _CIRCLE)

    def moved(self, by: complex) -> "Circle":
        return self._replace(centre=self.centre + by)


Shape = Stroke | Circle


@dataclass(frozen=True)
class Lettering:
    """`text`, its subscript, then an upright `tail`. Only letters are ever slanted."""

    text: str
    subscript: str = ""
    tail: str = ""
    size: float = LETTER_SIZE
    superscript: str = ""  # stands over the subscript

    @classmethod
    def read(cls, notation: str) -> "Lettering":
        """From a symbol with at most a subscript, such as `x_M`."""
        text, _, subscript = notation.partition("_")
        return cls(text.replace("'", "′"), subscript.strip("{}"))

    @property
    def half_size(self) -> complex:
        """Half the width and height of the ink in the widest font that a viewer may use."""
        ems = _ems(self.text + self.tail) + SUBSCRIPT_SCALE * _ems(self.subscript)
        return complex(ems, self._height + self._depth) * self.size / 2

    @property
    def baseline(self) -> float:
        """How far the baseline is above the centre."""
        return (self._depth - self._height) * self.size / 2

    @property
    def _height(self) -> float:
        return 0.86 if self.superscript else 0.76

    @property
    def _depth(self) -> float:
        descends = self.subscript or any(char in "fgjpqyJQ()∥," for char in self.text + self.tail)
        return SUBSCRIPT_DROP if descends else 0


class Inscription(NamedTuple):
    lettering: Lettering
    centre: complex
    turn: complex = 1  # the direction of writing

    @property
    def corners(self) -> tuple[complex, ...]:
        half = self.lettering.half_size
        return tuple(
            self.centre + self.turn * corner
            for corner in (half, -half.conjugate(), -half, half.conjugate())
        )


def _ems(text: str) -> float:
    def width(char: str) -> float:
        if char in " ,I()fijlt":
            return 0.42
        if char in "MWmwω⊥Φ":
            return 1.02
        return 0.84 if char.isupper() else 0.65

    return sum(map(width, text))
