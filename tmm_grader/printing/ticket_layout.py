"""Fitting a ticket on one A4 page, if it can be read there.

A figure at true scale keeps its size. The others shrink together, as little as will do, and then
the type does. A ticket that still does not fit takes several pages, in ordinary type.
Text is estimated from the font that is installed. Sizes follow print.css.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from problems.sheet.model import Choice, Figure, Option, Prose, Sheet, Step
from problems.text import Text
from tmm_grader.pages import language
from tmm_grader.printing import pdf

_PAGE = 186 + 277j  # inside the margins, in millimetres
_ROOM_FOR_TASKS = _PAGE.imag - 36  # less the head and the foot
_GUTTER, _NARROWEST_TEXT, _CHECK_BAR = 3, 45, 5
_REMINDER_SCALE = 0.7
_SCALES_ON_SEVERAL_PAGES = (0.85, 0.7, 0.6)
_LEAST_SCALE_OF_A_QUESTION = 0.7  # its answer is in the details of its figures
_OPTION_NUMBER = 6  # the width of the number before an option's figure
_ROOMY, _DENSE = 9.5, 8  # points
_FITS = (
    *((_ROOMY, scale) for scale in (1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6)),
    *((_DENSE, scale) for scale in (0.7, 0.65, 0.6, 0.55, 0.5, 0.45, 0.4)),
)


@dataclass(frozen=True)
class Question:
    """A step that is printed in full, with its figures at `scale`."""

    step: Step
    scale: float
    is_numbered: bool  # or else it is the only one, and the task's statement asks it

    @property
    def figure(self) -> Figure | None:
        return self.step.figure.scaled(self.scale) if self.step.figure else None

    @property
    def options_in_words(self) -> list[Text]:
        return [option.label for option in self._options if not option.figure]

    @property
    def figure_options(self) -> list[tuple[Figure, Text | None]]:
        """Each with its words, unless those only number it."""
        return [
            (one.figure.scaled(self.scale), None if one.label == one.figure.caption else one.label)
            for one in self._options
            if one.figure
        ]

    @property
    def figures_size(self) -> complex:
        """Of them all in a row."""
        sizes = [figure.size + _OPTION_NUMBER for figure, _words in self.figure_options]
        if self.figure:
            sizes.append(self.figure.size)
        return complex(sum(one.real for one in sizes), max((one.imag for one in sizes), default=0))

    @property
    def is_beside(self) -> bool:
        return 0 < self.figures_size.real <= _PAGE.real - _GUTTER - _NARROWEST_TEXT

    @property
    def _options(self) -> Sequence[Option]:
        return self.step.options if isinstance(self.step, Choice) else ()


@dataclass(frozen=True)
class Task:
    position: int
    sheet: Sheet
    figures: Sequence[Figure] = ()
    is_beside: bool = False  # the figures stand to the right of the text, and not under it
    scale: float = 1  # of its questions' figures
    is_to_scale: bool = False  # its figures are to be measured

    @property
    def questions(self) -> list[Question]:
        return _questions(self.sheet, self.scale)


@dataclass(frozen=True)
class Layout:
    pages: list[list[Task]]
    is_dense: bool


def lay_out(sheets: Sequence[Sheet]) -> Layout:
    for points, scale in _FITS:
        placed = _placed(sheets, points, scale)
        if sum(height for _task, height in placed) <= _ROOM_FOR_TASKS:
            return Layout([[task for task, _height in placed]], is_dense=points == _DENSE)
    tried = [_in_pages(_placed(sheets, _ROOMY, scale)) for scale in _SCALES_ON_SEVERAL_PAGES]
    return Layout(min(tried, key=len), is_dense=False)


def _placed(sheets: Sequence[Sheet], points: float, scale: float) -> list[tuple[Task, float]]:
    return [_place(position, sheet, points, scale) for position, sheet in enumerate(sheets, 1)]


def _in_pages(placed: Sequence[tuple[Task, float]]) -> list[list[Task]]:
    pages: list[list[Task]] = []
    left = 0.0
    for task, height in placed:
        if height > left:
            pages.append([])
            left = _ROOM_FOR_TASKS
        pages[-1].append(task)
        left -= height
    return pages


def reminder(position: int, sheet: Sheet) -> Task:
    """The task as it stands above its worked solution, with small figures."""
    return _place(position, sheet, _ROOMY, _REMINDER_SCALE, is_measured=False)[0]


def _questions(sheet: Sheet, scale: float) -> list[Question]:
    """A task with no figure is its questions, so they are printed in full."""
    if sheet.figures:
        return []
    first, *others = sheet.steps
    if isinstance(first, Prose) and not others:
        return [Question(first, scale, is_numbered=False)] if first.figure else []
    return [Question(step, scale, is_numbered=True) for step in sheet.steps]


def _place(
    position: int, sheet: Sheet, points: float, scale: float, *, is_measured: bool = True
) -> tuple[Task, float]:
    """The task, and the height that it takes."""
    to_scale = is_measured and bool(sheet.figures) and sheet.dimensions is not None
    scaled = [figure.scaled(1 if to_scale else scale) for figure in sheet.figures]
    width = sum(figure.size.real for figure in scaled)
    height = max((figure.size.imag + 1 + _CHECK_BAR * to_scale for figure in scaled), default=0)
    paragraphs = [_letters(sheet.statement), _letters(*sheet.data)]
    under = _text_height(paragraphs, _PAGE.real, points) + height
    room, beside = _PAGE.real - width - _GUTTER, math.inf
    if scaled and room >= _NARROWEST_TEXT:
        beside = max(_text_height(paragraphs, room, points), height)
    of_questions = max(scale, _LEAST_SCALE_OF_A_QUESTION)
    task = Task(
        position, sheet, scaled, is_beside=beside < under, scale=of_questions, is_to_scale=to_scale
    )
    questions = sum(_question_height(question, points) for question in task.questions)
    return task, 2.5 + points * 0.45 + min(under, beside) + questions


def _question_height(question: Question, points: float) -> float:
    paragraphs = [_letters(question.step.label, *question.options_in_words) + 20]
    figures = question.figures_size
    if question.is_beside:
        room = _PAGE.real - figures.real - _GUTTER
        return max(_text_height(paragraphs, room, points), figures.imag + 1)
    rows = math.ceil(figures.real / _PAGE.real)
    return _text_height(paragraphs, _PAGE.real, points) + rows * (figures.imag + 1)


def _letters(*texts: Text | None) -> int:
    return sum(len(text.plain(language.current()).replace("_", "")) + 2 for text in texts if text)


def _text_height(paragraphs: Sequence[int], width: float, points: float) -> float:
    """Of paragraphs with so many letters each."""
    em = points * 25.4 / 72
    per_line = width / (pdf.letter_width() * em) - 4  # a few are lost at each break
    return sum(math.ceil(length / per_line) for length in paragraphs) * 1.25 * em
