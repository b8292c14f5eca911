"""Fitting a ticket on one A4 page.

A figure at true scale keeps its size. The others shrink together, as little as will do, and then
the type does. Text is estimated from the font that is installed. Sizes follow print.css.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from problems.sheet.model import Choice, Figure, Prose, Sheet, Step
from problems.text import Text
from tmm_grader.pages import language
from tmm_grader.printing import pdf

_PAGE = 186 + 277j  # inside the margins, in millimetres
_HEAD_AND_FOOT, _GUTTER, _NARROWEST_TEXT, _CHECK_BAR = 36, 3, 45, 5
_ROOMY, _DENSE = 9.5, 8  # points
_FITS = (
    *((_ROOMY, scale) for scale in (1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6)),
    *((_DENSE, scale) for scale in (0.7, 0.65, 0.6, 0.55, 0.5, 0.45, 0.4)),
)


@dataclass(frozen=True)
class Task:
    position: int
    sheet: Sheet
    figures: Sequence[Figure] = ()
    is_beside: bool = False  # the figures stand to the right of the text, and not under it

    @property
    def is_to_scale(self) -> bool:
        return bool(self.figures) and self.sheet.dimensions is not None

    @property
    def questions(self) -> list[Step]:
        return _questions(self.sheet)


@dataclass(frozen=True)
class Layout:
    tasks: list[Task]
    is_dense: bool


def lay_out(sheets: Sequence[Sheet]) -> Layout:
    for points, scale in _FITS:
        placed = [
            _place(position, sheet, points, scale) for position, sheet in enumerate(sheets, 1)
        ]
        if sum(height for _task, height in placed) <= _PAGE.imag - _HEAD_AND_FOOT:
            break
    return Layout([task for task, _height in placed], is_dense=points == _DENSE)


def _questions(sheet: Sheet) -> list[Step]:
    """A task with no figure is its questions, so they are printed in full."""
    return (
        []
        if sheet.figures or (len(sheet.steps) == 1 and isinstance(sheet.steps[0], Prose))
        else sheet.steps
    )


def _place(position: int, sheet: Sheet, points: float, scale: float) -> tuple[Task, float]:
    """The task, and the height that it takes."""
    to_scale = sheet.dimensions is not None
    scaled = [figure.scaled(1 if to_scale else scale) for figure in sheet.figures]
    width = sum(figure.size.real for figure in scaled)
    height = max((figure.size.imag + 1 + _CHECK_BAR * to_scale for figure in scaled), default=0)
    under, room = _text_height(sheet, _PAGE.real, points) + height, _PAGE.real - width - _GUTTER
    beside = (
        max(_text_height(sheet, room, points), height)
        if scaled and room >= _NARROWEST_TEXT
        else math.inf
    )
    task = Task(position, sheet, scaled, is_beside=beside < under)
    return task, 2.5 + points * 0.45 + min(under, beside)


def _text_height(sheet: Sheet, width: float, points: float) -> float:
    def letters(*texts: Text | None) -> int:
        return sum(
            len(text.plain(language.current()).replace("_", "")) + 2 for text in texts if text
        )

    paragraphs = [letters(sheet.statement), letters(*sheet.data)]
    paragraphs += [
        letters(
            step.label,
            *(option.label for option in (step.options if isinstance(step, Choice) else ())),
        )
        + 20
        for step in _questions(sheet)
    ]
    em = points * 25.4 / 72
    per_line = width / (pdf.letter_width() * em) - 4  # a few are lost at each break
    return sum(math.ceil(length / per_line) for length in paragraphs) * 1.25 * em
