"""Fitting a ticket on one A4 page.

A figure at true scale keeps its size. The others share a row, and the height that the text leaves.
Text is estimated for the widest font that may stand in. The sizes here follow print.css.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import msgspec

from problems.sheet.model import Choice, Figure, Sheet
from tmm_grader.pages import language

_PAGE = 186 + 277j  # inside the margins, in millimetres
_GUTTER, _LEFT_SHARE = 6, 0.6
_HEAD_AND_FOOT = 36
_SIZE = re.compile(r'width="(\d+)mm" height="(\d+)mm"')
_POINTS, _DENSE_POINTS = 9.5, 8
_SMALLEST_HEIGHT, _COMFORTABLE_HEIGHT = 34, 52


@dataclass(frozen=True)
class Task:
    position: int
    sheet: Sheet
    figures: Sequence[Figure] = ()

    @property
    def is_to_scale(self) -> bool:
        return bool(self.figures) and self.sheet.dimensions is not None

    @property
    def questions(self) -> list[Choice]:
        """A task with no figure is its questions, so they are printed in full."""
        return (
            []
            if self.sheet.figures
            else [step for step in self.sheet.steps if isinstance(step, Choice)]
        )

    def text_height(self, width: float, points: float) -> float:
        def length(*texts: object) -> int:
            return sum(
                len(re.sub(r"[$_{}]", "", getattr(text, language.current()))) + 2 for text in texts
            )

        paragraphs = [
            length(self.sheet.title) + 22,
            length(self.sheet.statement),
            length(*self.sheet.data),
        ]
        paragraphs += [
            length(step.label, *(option.label for option in step.options)) + 20
            for step in self.questions
        ]
        em = points * 25.4 / 72
        return 3 + sum(math.ceil(letters * 0.6 * em / width) for letters in paragraphs) * 1.25 * em


@dataclass(frozen=True)
class Layout:
    rows: list[list[Task]]
    is_dense: bool


def lay_out(sheets: Sequence[Sheet]) -> Layout:
    rows: list[list[Task]] = []
    for position, sheet in enumerate(sheets, 1):
        task = Task(position, sheet, sheet.figures)
        if rows and len(rows[-1]) == 1 and _shrinks(task) and _shrinks(rows[-1][0]):
            rows[-1].append(task)
        else:
            rows.append([task])
    is_dense = _figure_height(rows, _POINTS) < _COMFORTABLE_HEIGHT
    height = max(_SMALLEST_HEIGHT, _figure_height(rows, _DENSE_POINTS if is_dense else _POINTS))
    return Layout(
        [[_fitted(task, complex(_width(row, task), height)) for task in row] for row in rows],
        is_dense,
    )


def _shrinks(task: Task) -> bool:
    return bool(task.figures) and not task.is_to_scale


def _width(row: list[Task], task: Task) -> float:
    if len(row) == 1:
        return _PAGE.real
    return _PAGE.real * (_LEFT_SHARE if task is row[0] else 1 - _LEFT_SHARE) - _GUTTER / 2


def _size(figure: Figure) -> complex:
    found = _SIZE.search(figure.svg)
    assert found
    return complex(int(found[1]), int(found[2]))


def _figure_height(rows: list[list[Task]], points: float) -> float:
    left = _PAGE.imag - _HEAD_AND_FOOT
    for row in rows:
        left -= max(task.text_height(_width(row, task), points) for task in row)
        if row[0].is_to_scale:
            left -= 6 + sum(_size(figure).imag for figure in row[0].figures)
    return left / max(1, sum(_shrinks(row[0]) for row in rows))


def _fitted(task: Task, room: complex) -> Task:
    def shrunk(figure: Figure) -> Figure:
        size = _size(figure)
        size *= min(1, room.real / len(task.figures) / size.real, room.imag / size.imag)
        svg = _SIZE.sub(f'width="{size.real:.1f}mm" height="{size.imag:.1f}mm"', figure.svg, 1)
        return msgspec.structs.replace(figure, svg=svg)

    return (
        replace(task, figures=[shrunk(figure) for figure in task.figures])
        if _shrinks(task)
        else task
    )
