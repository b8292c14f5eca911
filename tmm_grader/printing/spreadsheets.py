"""A register as a CSV or xlsx file."""

import csv
import io
from decimal import Decimal

import openpyxl
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from tmm_grader.pages import language
from tmm_grader.pages.forms import points_text
from tmm_grader.pages.views import download
from tmm_grader.printing.register import Cell, Register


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


def response(table: Register, extension: str) -> HttpResponse:
    writers = {"csv": as_csv, "xlsx": as_xlsx}
    if extension not in writers:
        raise Http404
    return download(
        writers[extension](table), f"{' '.join(table.groups)} {_('Register')}", extension
    )
