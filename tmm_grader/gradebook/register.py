"""The book as a spreadsheet, and the term's totals as a register to sign."""

from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.gradebook import showing
from tmm_grader.gradebook.book import Book, Row
from tmm_grader.gradebook.cells import Cell as BookCell
from tmm_grader.gradebook.cells import State
from tmm_grader.gradebook.models import Column
from tmm_grader.pages import language
from tmm_grader.pages.forms import points_text
from tmm_grader.printing.papers import Letterhead
from tmm_grader.printing.register import Cell, Register, Summary, counted

Heading = tuple[str, int]  # its text, and its width in letters
_STYLES = files("tmm_grader.gradebook") / "static" / "gradebook" / "register.css"


def whole_book(book: Book) -> Register:
    """A score is a number, and any other state is a word. The last column has the rest."""
    columns = book.outline.columns
    headings = [
        (f"{column} ({points_text(showing.shown_maximum(column))})", 14) for column in columns
    ]

    def cells(row: Row) -> list[Cell]:
        scores = [_value(column, cell) for column, cell in zip(columns, row.cells, strict=True)]
        return [*_totals(row), *scores, _remarks(columns, row)]

    return _register(book, [*_total_headings(book), *headings, (_("Comments"), 50)], cells)


def printable(book: Book, *, in_browser: bool) -> str:
    """HTML, with each group on a new page. The shared template signs in the last column."""
    course = book.outline.course
    headings = [*_total_headings(book), (_("Signature"), 14)]
    register = _register(book, headings, lambda row: [*_totals(row, in_words=True), ""])
    summaries = {
        group.name: Summary(timezone.localdate(), counted(map(_outcome, rows)))
        for group, rows in book.groups.items()
    }
    context = {
        "course": course,
        "head": Letterhead(course.institution, course.department, course.title, _("Term total")),
        "heading": _("Register of the term"),
        "register": replace(register, summaries=summaries),
        "in_browser": in_browser,
        "styles": _STYLES.read_text(encoding="utf-8"),
    }
    return render_to_string("gradebook/register.html", context)


def _register(book: Book, headings: list[Heading], cells: Callable[[Row], list[Cell]]) -> Register:
    headings = [("№", 5), (_("Student"), 38), (_("Record book"), 16), *headings]
    groups: dict[str, list[list[Cell]]] = {
        group.name: [
            [number, str(row.student), row.student.record_book, *cells(row)]
            for number, row in enumerate(rows, 1)
        ]
        for group, rows in book.groups.items()
        if rows
    }
    return Register(
        [text for text, _width in headings], groups, tuple(width for _text, width in headings)
    )


def _outcome(row: Row) -> int | str:
    return row.total.band.five_point if row.total.band else _("no grade")


def _total_headings(book: Book) -> list[Heading]:
    admissions = [(f"{_('Admission')}: {one}", 16) for one in book.outline.conditions]
    return [
        (_("Points of 100"), 13),
        (_("Per cent so far"), 15),
        ("ECTS", 8),
        (_("Grade"), 9),
        *admissions,
        (_("Note"), 20),
    ]


def _totals(row: Row, *, in_words: bool = False) -> list[Cell]:
    total, band = row.total, row.total.band
    grade: Cell = band.five_point if band else ""
    if band and in_words:
        grade = f"{grade} ({band.words.plain(language.current())})"
    return [
        "" if total.points is None else total.points,
        "" if total.so_far is None else total.so_far,
        band.ects if band else "",
        grade,
        *(admission.verdict if admission else "" for admission in row.admissions),
        row.note,
    ]


def _value(column: Column, cell: BookCell) -> Cell:
    if cell.score:
        return showing.shown_score(column, cell.score)
    return "" if cell.state is State.NOT_SET else str(cell.state.label)


def _remarks(columns: list[Column], row: Row) -> str:
    """What a bare number does not say: that it is late, dropped, or may still change."""
    said = []
    for place, cell in enumerate(row.cells):
        is_dropped = place in row.total.dropped
        if (cell.score or is_dropped) and (labels := showing.labels(cell, is_dropped=is_dropped)):
            said.append(f"{columns[place]}: {', '.join(word for _name, word in labels)}")
    return "; ".join(said)
