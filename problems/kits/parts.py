"""The parts of a problem that a kit makes for a family: its figures, and its stages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from problems.drawing.scene import Drawing
from problems.drawing.svg import to_svg
from problems.sheet.model import Figure, Handle
from problems.text import Text


@dataclass(frozen=True)
class Plate:
    """A drawing and the words that go with it."""

    name: str
    drawing: Drawing
    caption: Text
    description: Text
    solution: bool = False
    handles: Sequence[Handle] = ()

    @classmethod
    def plain(cls, name: str, drawing: Drawing, caption: Text) -> "Plate":
        """One whose caption also serves as its description."""
        return cls(name, drawing, caption, caption)

    def figure(self) -> Figure:
        svg = to_svg(self.drawing)
        return Figure(self.name, svg, self.caption, self.description, tuple(self.handles))


def handle(
    drawing: Drawing, at: complex, label: Text, keys: Sequence[str], options: Sequence[str] = ()
) -> Handle:
    across, down = at.real - drawing.low.real, drawing.high.imag - at.imag
    width, height = math.ceil(drawing.size.real), math.ceil(drawing.size.imag)
    shares = round(float(across) / width, 4), round(float(down) / height, 4)
    return Handle(*shares, label, tuple(keys), tuple(options))


@dataclass(frozen=True)
class Panel:
    """A moving figure. A student sees it after passing the stage whose answers it would tell."""

    figure: Figure
    stage: str | None = None


class Stage(NamedTuple):
    """A part of course work that is checked by itself. A heading of the sheet begins it."""

    key: str
    title: Text
