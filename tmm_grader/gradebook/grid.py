"""The body of the book's table, as HTML.

A template would spend most of the page's time on these thousands of cells. Here each column's
address is reversed once, and each distinct cell is worded once. All text is escaped here.
"""

from collections.abc import Callable
from decimal import Decimal
from functools import cache

from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from tmm_grader.gradebook import showing
from tmm_grader.gradebook.admission import Admission
from tmm_grader.gradebook.book import Book, Row
from tmm_grader.gradebook.cells import Cell, State
from tmm_grader.gradebook.models import Column
from tmm_grader.pages.forms import points_text

_ANY_STUDENT = 987_654_321_987  # stands for an id while an address is reversed


def _pattern(route: str, *arguments: int) -> str:
    """The address, with {} where a student's id goes."""
    return reverse(route, args=[*arguments, _ANY_STUDENT]).replace(str(_ANY_STUDENT), "{}")


class _ColumnWriter:
    def __init__(self, column: Column, number_text: Callable[[Decimal], str]) -> None:
        self._column, self._number_text = column, number_text
        self._written: dict[tuple[Cell, bool], tuple[str, str]] = {}
        if column.assessment_id:
            self._address = _pattern("gradebook:work", column.assessment_id)
        else:
            self._address = column.get_absolute_url() + "?group={1}#score-{0}"

    def html(self, cell: Cell, student: int, group: int, is_dropped: bool) -> str:
        if cell.state is State.NOT_SET:
            return '<td class="not-set"></td>'
        written = self._written.get((cell, is_dropped))
        if written is None:
            written = self._written[cell, is_dropped] = self._write(cell, is_dropped)
        opening, content = written
        return f'{opening}<a href="{self._address.format(student, group)}">{content}</a></td>'

    def _write(self, cell: Cell, is_dropped: bool) -> tuple[str, str]:
        labels = showing.labels(cell, is_dropped=is_dropped)
        content = ""
        if cell.score:
            content = self._number_text(showing.shown_score(self._column, cell.score))
        elif cell.state is State.MISSING:
            content = "0"
        if not labels:
            return "<td>", content
        words, about = [word for _name, word in labels], cell.reason
        if cell.state is State.NOT_DUE and cell.dates.due_at:
            date = date_format(timezone.localtime(cell.dates.due_at), "j b")
            wording = _("own date: %(date)s") if cell.dates.is_own else _("due %(date)s")
            words, about = [wording % {"date": date}], words[0]
        if cell.score and cell.score.penalty:
            penalty = self._number_text(cell.score.penalty)
            about = _("Lateness took %(points)s.") % {"points": penalty}
        title = f' title="{escape(about)}"' if about else ""
        opening = f'<td class="{" ".join(name for name, _word in labels)}"{title}>'
        return opening, f"{content}<small>{escape(', '.join(words))}</small>"


def body(book: Book) -> SafeString:
    outline = book.outline
    number_text = cache(points_text)  # for this page only: it depends on the language
    writers = [_ColumnWriter(column, number_text) for column in outline.columns]
    student_address = _pattern("gradebook:student")
    admit_addresses = [_pattern("gradebook:admit", one.assessment_id) for one in outline.conditions]
    width = 3 + len(admit_addresses) + len(writers)
    parts = []
    for group, rows in book.groups.items():
        parts.append("<tbody>")
        if len(book.groups) > 1:
            heading = '<tr class="group"><th scope="rowgroup">{}</th><td colspan="{}"></td></tr>'
            parts.append(format_html(heading, group.name, width))
        for row in rows:
            student, dropped = row.student.pk, row.total.dropped
            name = f'<a href="{student_address.format(student)}">{escape(row.student)}</a>'
            parts.append(f'<tr id="student-{student}"><th scope="row">{name}</th>{_totals(row)}')
            for admission, address in zip(row.admissions, admit_addresses, strict=True):
                parts.append(_admission(admission, address.format(student)))
            for place, cell in enumerate(row.cells):
                parts.append(writers[place].html(cell, student, group.pk, place in dropped))
            parts.append("</tr>\n")
        parts.append("</tbody>")
    return mark_safe("".join(parts))


def _totals(row: Row) -> str:
    total, band = row.total, row.total.band
    points = "—" if total.points is None else total.points
    so_far = "—" if total.so_far is None else f"{total.so_far}%"
    grade = f"{band.ects} · {band.five_point}" if band else ""
    return (
        f'<td class="sum">{points}</td><td class="sum">{so_far}</td>'
        f'<td class="sum last">{grade}<small>{escape(row.note)}</small></td>'
    )


def _admission(admission: Admission | None, address: str) -> str:
    if admission is None:
        return '<td class="not-set"></td>'
    style = "admitted" if admission.is_admitted else "refused"
    words = admission.verdict
    if admission.decision:
        words += ", " + _("by decision")
    link = f'<a href="{address}"><small>{escape(words)}</small></a>'
    return f'<td class="{style}" title="{escape(admission.reason)}">{link}</td>'
