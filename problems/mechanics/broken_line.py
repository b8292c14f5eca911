"""A function that is given by the corners of its graph, such as a moment over a cycle."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

_NOISE = 1e-9  # of the function's greatest magnitude


class Piece(NamedTuple):
    """A straight stretch, on which the function goes from `first` to `last`."""

    start: float
    end: float
    first: float
    last: float

    @property
    def slope(self) -> float:
        return (self.last - self.first) / (self.end - self.start)

    @property
    def area(self) -> float:
        return (self.first + self.last) / 2 * (self.end - self.start)

    def at(self, place: float) -> float:
        return self.last if place == self.end else self.first + self.slope * (place - self.start)

    def between(self, start: float, end: float) -> "Piece":
        return Piece(start, end, self.at(start), self.at(end))


@dataclass(frozen=True)
class BrokenLine:
    pieces: tuple[Piece, ...]

    @classmethod
    def through(cls, corners: Sequence[tuple[float, float]]) -> "BrokenLine":
        """The corners go from left to right. Two at one place make a vertical step."""
        sides = pairwise(corners)
        return cls(tuple(Piece(x, to_x, y, to_y) for (x, y), (to_x, to_y) in sides if to_x > x))

    @property
    def start(self) -> float:
        return self.pieces[0].start

    @property
    def end(self) -> float:
        return self.pieces[-1].end

    @property
    def places(self) -> list[float]:
        """Of the corners, each once."""
        return [self.start, *(piece.end for piece in self.pieces)]

    @property
    def area(self) -> float:
        return sum(piece.area for piece in self.pieces)

    @property
    def mean(self) -> float:
        return self.area / (self.end - self.start)

    def at(self, place: float) -> float:
        """At a vertical step, the value before it."""
        return next(piece for piece in self.pieces if place <= piece.end).at(place)

    def area_above(self, level: float, up_to: float) -> float:
        """From the start. What lies under the level counts as negative."""
        passed = (piece for piece in self.pieces if piece.start < up_to)
        area = sum(piece.between(piece.start, min(piece.end, up_to)).area for piece in passed)
        return area - level * (up_to - self.start)

    def side_of(self, level: float, value: float) -> int:
        """1 for a value above the level, −1 for one under it, and 0 for one on it."""
        if abs(value - level) <= self._noise:
            return 0
        return 1 if value > level else -1

    def crossings(self, level: float) -> dict[float, Piece]:
        """Where a piece passes through the level between its ends, and that piece."""
        return {
            piece.start + (level - piece.first) / piece.slope: piece
            for piece in self.pieces
            if self.side_of(level, piece.first) * self.side_of(level, piece.last) < 0
        }

    def cut_at(self, places: Iterable[float]) -> "BrokenLine":
        """The same function, with more corners."""
        cuts = sorted(set(places))
        pieces: list[Piece] = []
        for piece in self.pieces:
            inner = (place for place in cuts if piece.start < place < piece.end)
            pieces += (piece.between(*ends) for ends in pairwise([piece.start, *inner, piece.end]))
        return BrokenLine(tuple(pieces))

    def loops(self, level: float) -> list["BrokenLine"]:
        """The stretches that lie above and under the level in turn."""
        loops: list[list[Piece]] = [[]]
        present_side = 0
        for piece in self.cut_at(self.crossings(level)).pieces:
            side = self.side_of(level, (piece.first + piece.last) / 2)
            if side * present_side < 0:
                loops.append([])
            loops[-1].append(piece)
            present_side = side or present_side
        return [BrokenLine(tuple(loop)) for loop in loops]

    @cached_property
    def _noise(self) -> float:
        return _NOISE * max(max(abs(piece.first), abs(piece.last)) for piece in self.pieces)
