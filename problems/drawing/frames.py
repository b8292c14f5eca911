"""The frame of a sheet and its title block, forms 1, 2 and 2a of GOST 2.104."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal, NamedTuple

from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Inscription, Lettering, Stroke
from problems.text import Language, Text, _

A4 = 210 + 297j
LANDSCAPE = {"a3": 420 + 297j, "a2": 594 + 420j, "a1": 841 + 594j}
BINDING, MARGIN = 20, 5
WIDTH = 185

Form = Literal["1", "2", "2a"]
HEIGHTS: dict[Form, int] = {"1": 55, "2": 40, "2a": 15}

_COLUMNS = (7, 10, 23, 15, 10)
_SMALL = 3.0
_LETTER_WIDTH = 0.55  # ems, on average


@dataclass(frozen=True)
class TitleBlock:
    language: Language
    designation: str
    name: str
    organisation: str = ""
    author: str = ""
    checker: str = ""


class Cell(NamedTuple):
    """In millimetres from the block's upper left corner. A `ruled` one is a row of a list."""

    left: int
    top: int
    width: int
    height: int
    words: str = ""
    size: float = _SMALL
    ruled: bool = False

    def fitted(self) -> tuple[list[str], float]:
        """Its lines, in the largest type in which they fit."""
        size, words = self.size, "".join(char if char >= " " else " " for char in self.words)
        while True:
            letters = int((self.width - 0.6) / (_LETTER_WIDTH * size))
            lines = textwrap.wrap(words, letters, break_long_words=size < 2)
            fits = all(len(line) <= letters for line in lines)
            if (fits and len(lines) * size * 1.15 <= self.height) or size < 1.2:
                return lines, round(size, 1)
            size *= 0.93


def cells(form: Form, block: TitleBlock, sheet: str, sheets: str) -> Iterator[Cell]:
    def said(text: Text) -> str:
        return text.plain(block.language)

    changes = 4 if form == "1" else 2
    head = [said(text) for text in (_("Rev."), _("Sheet"), _("Doc. no."), _("Sign."), _("Date"))]
    for row in range(changes + 1):
        for left, width, words in zip(
            accumulate(_COLUMNS, initial=0), _COLUMNS, head, strict=False
        ):
            yield Cell(left, 5 * row, width, 5, words * (row == changes), ruled=row < changes)
    if form == "2a":
        yield Cell(65, 0, 110, 15, block.designation, 6)
        yield from (Cell(175, 0, 10, 7, head[1]), Cell(175, 7, 10, 8, sheet, 3.5))
        return
    signers = [(said(_("Drawn")), block.author), (said(_("Checked")), block.checker)]
    signers += [(said(_("Tech. check")), "")] * (form == "1")
    signers += [("", ""), (said(_("Std. check")), ""), (said(_("Approved")), "")]
    for row, (role, name) in enumerate(signers, changes + 1):
        for left, width, words in ((0, 17, role), (17, 23, name), (40, 15, ""), (55, 10, "")):
            yield Cell(left, 5 * row, width, 5, words, ruled=True)
    yield from (Cell(65, 0, 120, 15, block.designation, 6), Cell(65, 15, 70, 25, block.name, 4.6))
    yield Cell(135, 15, 15, 5, said(_("Lit.")))
    tall = 15 if form == "1" else 5
    yield from (Cell(135 + 5 * k, 20, 5, tall, said(_("S")) * (k == 1)) for k in range(3))
    yield Cell(135, HEIGHTS[form] - 15, 50, 15, block.organisation, 3.5)
    total = said(_("Sheets"))
    if form == "1":
        yield from (Cell(150, 15, 17, 5, said(_("Mass"))), Cell(167, 15, 18, 5, said(_("Scale"))))
        yield from (Cell(150, 20, 17, 15), Cell(167, 20, 18, 15), Cell(65, 40, 70, 15))
        yield Cell(135, 35, 20, 5, f"{head[1]} {sheet}")
        yield Cell(155, 35, 30, 5, f"{total} {sheets}")
    else:
        yield from (Cell(150, 15, 15, 5, head[1]), Cell(165, 15, 20, 5, total))
        yield from (Cell(150, 20, 15, 5, sheet), Cell(165, 20, 20, 5, sheets))


def framed(
    paper: complex, form: Form, block: TitleBlock, sheet: int = 1, sheets: int = 1
) -> Drawing:
    """An empty sheet, with its lower left corner at the origin."""
    low, high = complex(BINDING, MARGIN), paper - complex(MARGIN, MARGIN)
    corner = complex(high.real - WIDTH, MARGIN + HEIGHTS[form])
    shapes = [_box(low, high, THICK), _box(corner, complex(high.real, MARGIN), THICK)]
    words = []
    for cell in cells(form, block, str(sheet), str(sheets)):
        start, size = corner + complex(cell.left, -cell.top), complex(cell.width, -cell.height)
        shapes.append(_box(start, start + size, THIN if cell.ruled else THICK))
        shapes.append(Stroke((start, start + 1j * size.imag)))
        lines, height = cell.fitted()
        for number, line in enumerate(lines):
            lettering = Lettering("", tail=line, size=height)
            baseline = (len(lines) - 1 - 2 * number) * 0.575 * height - 0.3 * height
            words.append(
                Inscription(lettering, start + size / 2 + 1j * (baseline - lettering.baseline))
            )
    return Drawing(tuple(shapes), tuple(words), 0j, paper, legible=True)


def _box(one: complex, other: complex, weight: float) -> Stroke:
    corners = (one, complex(other.real, one.imag), other, complex(one.real, other.imag))
    return Stroke(corners, weight, closed=True)
