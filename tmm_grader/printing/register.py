"""The register of an assessment, as rows and as spreadsheet files."""

import csv
import io
from dataclasses import dataclass
from decimal import Decimal

import openpyxl
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Student
from tmm_grader.grading.models import ManualDeduction
from tmm_grader.grading.standings import Standing, standings
from tmm_grader.pages import language
from tmm_grader.pages.forms import points_text
from tmm_grader.pages.views import download

Cell = str | int | Decimal


@dataclass(frozen=True)
class Register:
    head: list[str]
    groups: dict[str, list[list[Cell]]]  # each one's rows, by its name
    widths: tuple[int, ...]  # in letters

    def as_one_table(self) -> tuple[list[list[Cell]], tuple[int, ...]]:
        """The rows under their head, and the widths. Several groups get a last column."""
        if len(self.groups) == 1:
            (rows,) = self.groups.values()
            return [[*self.head], *rows], self.widths
        rows = [[*row, name] for name, own in self.groups.items() for row in own]
        return [[*self.head, _("Group")], *rows], (*self.widths, 14)


def register(assessment: Assessment) -> Register:
    has_bands = assessment.policy.has_bands
    columns = [(_("Ticket"), 8), (_("Points"), 9)]
    if has_bands:
        columns += [("ECTS", 8), (_("Grade"), 8), (_("Grade in words"), 22)]
    columns += [(_("Note"), 18), (_("Comments"), 50)]
    comments: dict[int, list[str]] = {}
    commented = ManualDeduction.objects.filter(attempt__seat__assessment=assessment)
    for row in commented.exclude(comment="").order_by("pk"):
        comments.setdefault(row.attempt_id, []).append(row.comment)
    rows = []
    for standing in standings(assessment):
        best, grade = standing.best, standing.grade
        cells: list[Cell] = [best.attempt.ticket.number if best else ""]
        cells.append(grade.shown_points if grade else "")
        if has_bands and grade:
            band = grade.band
            cells += [band.ects, band.five_point, band.words.plain(language.current())]
        elif has_bands:
            cells += ["", "", ""]
        remarks = comments.get(best.attempt.pk, []) if best else []
        rows.append((standing.student, [*cells, _note(assessment, standing), "; ".join(remarks)]))
    return by_group(assessment, columns, rows)


def by_group(
    assessment: Assessment,
    columns: list[tuple[str, int]],
    rows: list[tuple[Student, list[Cell]]],
) -> Register:
    """Numbers the students of each group. `columns` are the headings and widths after the name."""
    groups = {group.pk: group.name for group in assessment.groups.all()}
    seated = dict(assessment.seats.values_list("student", "schedule__group"))
    listed: dict[str, list[list[Cell]]] = {name: [] for name in groups.values()}
    for student, cells in rows:
        # One who has since moved away stays with the group in which they did the work.
        name = groups.get(student.group_id) or groups.get(seated.get(student.pk, 0))
        own = listed.setdefault(name or student.group.name, [])
        own.append([len(own) + 1, str(student), student.record_book, *cells])
    every_column = [("№", 5), (_("Student"), 38), (_("Record book"), 16), *columns]
    return Register(
        [heading for heading, _width in every_column],
        listed,
        tuple(width for _heading, width in every_column),
    )


def _note(assessment: Assessment, standing: Standing) -> str:
    if standing.grade:
        return "" if standing.grade.is_final else _("provisional")
    if not assessment.policy.is_sitting:
        return _("not handed in")
    return _("not marked") if standing.sittings else _("did not sit")


def as_csv(table: Register) -> bytes:
    """With a byte-order mark, and the separator that Excel expects in the language's region."""
    text = io.StringIO()
    writer = csv.writer(
        text, delimiter="," if language.current() == "en" else ";", quoting=csv.QUOTE_NONNUMERIC
    )
    writer.writerows([_inert(cell) for cell in row] for row in table.as_one_table()[0])
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: Cell) -> Cell:
    """A spreadsheet would run text that starts like a formula."""
    if isinstance(cell, Decimal):
        return int(cell) if cell == int(cell) else points_text(cell)
    return (
        f"'{cell}"
        if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
        else cell
    )


def as_xlsx(table: Register) -> bytes:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = _("Register"), "C2"
    rows, widths = table.as_one_table()
    for row, cells in enumerate(rows, 1):
        for column, value in enumerate(cells, 1):
            cell = sheet.cell(row, column)
            if isinstance(value, int | Decimal):
                cell.value = value
            elif value:
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
                cell.data_type, cell.number_format = "s", "@"  # text, even if it starts with =
            if row == 1:
                cell.font = Font(bold=True)
                sheet.column_dimensions[get_column_letter(column)].width = widths[column - 1]
    written = io.BytesIO()
    book.save(written)
    return written.getvalue()


def spreadsheet(table: Register, extension: str) -> HttpResponse:
    writers = {"csv": as_csv, "xlsx": as_xlsx}
    if extension not in writers:
        raise Http404
    return download(
        writers[extension](table), f"{' '.join(table.groups)} {_('Register')}", extension
    )
