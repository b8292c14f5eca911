"""The register of an exam, as rows and as spreadsheet files."""

import csv
import io
from dataclasses import dataclass

import openpyxl
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Group
from tmm_grader.grading.models import ManualDeduction
from tmm_grader.grading.standings import Standing, standings
from tmm_grader.pages import language
from tmm_grader.pages.views import download

Cell = str | int


@dataclass(frozen=True)
class Register:
    head: list[str]
    rows: list[list[Cell]]
    widths: tuple[int, ...]  # in letters

    @property
    def with_head(self) -> list[list[Cell]]:
        return [[*self.head], *self.rows]


def register(assessment: Assessment) -> Register:
    head = [
        "№",
        _("Student"),
        _("Record book"),
        _("Ticket"),
        _("Points"),
        "ECTS",
        _("Grade"),
        _("Grade in words"),
        _("Note"),
        _("Comments"),
    ]
    comments: dict[int, list[str]] = {}
    for row in (
        ManualDeduction.objects.filter(attempt__seat__assessment=assessment)
        .exclude(comment="")
        .order_by("pk")
    ):
        comments.setdefault(row.attempt_id, []).append(row.comment)
    rows: list[list[Cell]] = []
    for number, standing in enumerate(standings(assessment), 1):
        remarks = comments.get(standing.best.attempt.pk, []) if standing.best else []
        rows.append(
            [
                number,
                str(standing.student),
                standing.student.record_book,
                *_outcome(standing),
                "; ".join(remarks),
            ]
        )
    return Register(head, rows, (5, 38, 16, 8, 9, 8, 8, 22, 18, 50))


def _outcome(standing: Standing) -> list[Cell]:
    best = standing.best
    if best is None:
        return ["", "", "", "", "", _("did not sit")]
    if best.result is None:
        return [best.attempt.ticket.number, "", "", "", "", _("not marked")]
    band, note = best.result.band, "" if standing.is_final else _("provisional")
    return [
        best.attempt.ticket.number,
        best.result.total,
        band.ects,
        band.five_point,
        band.words.plain(language.current()),
        note,
    ]


def as_csv(table: Register) -> bytes:
    """With a byte-order mark, and the separator that Excel expects in the language's region."""
    text = io.StringIO()
    writer = csv.writer(
        text, delimiter="," if language.current() == "en" else ";", quoting=csv.QUOTE_NONNUMERIC
    )
    writer.writerows([_inert(cell) for cell in row] for row in table.with_head)
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: Cell) -> Cell:
    """A spreadsheet would run text that starts like a formula."""
    return (
        f"'{cell}"
        if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
        else cell
    )


def as_xlsx(table: Register) -> bytes:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = _("Register"), "C2"
    for row, cells in enumerate(table.with_head, 1):
        for column, value in enumerate(cells, 1):
            cell = sheet.cell(row, column)
            if isinstance(value, int):
                cell.value = value
            elif value:
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
                cell.data_type, cell.number_format = "s", "@"  # text, even if it starts with =
            if row == 1:
                cell.font = Font(bold=True)
                sheet.column_dimensions[get_column_letter(column)].width = table.widths[column - 1]
    written = io.BytesIO()
    book.save(written)
    return written.getvalue()


def spreadsheet(table: Register, group: Group, extension: str) -> HttpResponse:
    writers = {"csv": as_csv, "xlsx": as_xlsx}
    if extension not in writers:
        raise Http404
    return download(writers[extension](table), f"{group} {_('Register')}", extension)
