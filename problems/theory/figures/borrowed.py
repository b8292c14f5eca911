"""Figures that a family draws already, and several drawings as one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from problems.drawing.scene import Drawing
from problems.drawing.shapes import Inscription, Lettering
from problems.families import FAMILIES
from problems.kits.parts import Plate
from problems.text import Text

_NUMBER_BELOW = 4


def family_plate(family: str, given: dict[str, Any], name: str, caption: Text) -> Plate:
    found = FAMILIES[family]
    plate = next(one for one in found.draw(found.read(given)) if one.name == name)
    return replace(plate, caption=caption)


def numbered(rows: Sequence[Sequence[Drawing]], gap: float = 4) -> Drawing:
    """In rows, with a number in brackets under each. The caption says what each number is."""
    parts, numbers, top = [], [], 0.0
    for row in rows:
        left = -(sum(one.size.real + gap for one in row) - gap) / 2
        floor = top - max(one.size.imag for one in row)
        for one in row:
            parts.append(one.moved(complex(left, floor) - one.low))
            under = complex(left + one.size.real / 2, floor - _NUMBER_BELOW / 2)
            numbers.append(Inscription(Lettering(f"({len(parts)})", size=3.8), under))
            left += one.size.real + gap
        top = floor - _NUMBER_BELOW - gap
    half_width = max(one.high.real for one in parts)
    return Drawing(
        tuple(shape for one in parts for shape in one.shapes),
        (*(words for one in parts for words in one.inscriptions), *numbers),
        complex(-half_width, top + gap - 1),
        complex(half_width, 0),
        all(one.legible for one in parts),
    )
