"""Reads a workbook on standard input and prints its sheets as JSON, each with its rows of text.

It runs as a process of its own: a small file with one far-off cell makes the reader ask for
gigabytes, and a failed allocation would abort the whole server. The arguments are the `Limits`.
"""

import datetime
import io
import json
import re
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MEMORY = 2**29
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


class Limits(NamedTuple):
    rows: int
    row_number: int
    columns: int
    sheets: int


class LimitError(Exception):
    def __init__(self, limit: str, row: int = 0) -> None:
        self.limit = limit
        self.row = row


@dataclass
class SheetData:
    name: str = ""
    is_hidden: bool = False
    rows: list[list[str]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # top, bottom and column


class FilledRow(NamedTuple):
    sheet: str
    position: int  # from 0
    is_hidden: bool
    merged: list[tuple[int, int, int]]


def _xlsx_rows(archive: zipfile.ZipFile) -> Iterator[FilledRow]:
    relations = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.get(sheet.get(_RELATION), "")
        path = target[1:] if target.startswith("/") else f"xl/{target}"
        if path not in archive.namelist():
            continue
        number = 0
        for _event, element in iterparse(archive.open(path)):
            if element.tag.endswith("}row"):
                number = int(element.get("r", number + 1))
                if any(element.itertext()):
                    is_hidden = element.get("hidden") in ("1", "true")
                    yield FilledRow(sheet.get("name", ""), number - 1, is_hidden, [])
                element.clear()


def _ods_rows(archive: zipfile.ZipFile) -> Iterator[FilledRow]:
    name, position = "", 0
    for event, element in iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start" and element.tag == f"{_ODS}table":
            name, position = element.get(f"{_ODS}name", ""), 0
        elif event == "end" and element.tag == f"{_ODS}table-row":
            repeats = int(element.get(f"{_ODS}number-rows-repeated", 1))
            if any(text.strip() for text in element.itertext()):
                is_hidden = element.get(f"{_ODS}visibility", "visible") != "visible"
                for row in range(position, position + repeats):
                    yield FilledRow(name, row, is_hidden, _ods_merges(element, row))
            position += repeats
            element.clear()


def _ods_merges(cells: Element, row: int) -> list[tuple[int, int, int]]:
    merged, column = [], 0
    for cell in cells:
        height = int(cell.get(f"{_ODS}number-rows-spanned", 1))
        if height > 1:
            merged.append((row, row + height - 1, column))
        column += int(cell.get(f"{_ODS}number-columns-repeated", 1))
    return merged


def _survey(data: bytes, limits: Limits) -> dict[str, SheetData]:
    """Count the rows before any are loaded, and note what the main reader does not tell."""
    sheets: dict[str, SheetData] = defaultdict(SheetData)
    if not data.startswith(b"PK"):
        return sheets
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            rows = _xlsx_rows(archive)
        elif "content.xml" in archive.namelist():
            rows = _ods_rows(archive)
        else:
            return sheets
        for count, row in enumerate(rows, 1):
            if count > limits.rows:
                raise LimitError("rows")
            if row.position >= limits.row_number:
                raise LimitError("row_number", row.position + 1)
            sheets[row.sheet].merged += row.merged
            if row.is_hidden:
                sheets[row.sheet].hidden_rows.append(row.position)
    return sheets


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime.date):
        return f"{cell:%Y-%m-%d}"
    return str(cell)


def _restore_zeros(data: bytes, sheets: list[SheetData], limits: Limits) -> None:
    """Excel shows the number 123 in the format 000000 as 000123, which is what its user means."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/styles.xml" not in archive.namelist() or b'"00' not in archive.read("xl/styles.xml"):
            return
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in sheets:
        formatted = book[sheet.name].iter_rows(max_col=limits.columns)
        for row, cells in zip(sheet.rows, formatted, strict=False):
            for column, (text, cell) in enumerate(zip(row, cells, strict=False)):
                if text.isdigit() and re.fullmatch("0+", cell.number_format or ""):
                    row[column] = text.zfill(len(cell.number_format))


def _read(data: bytes, limits: Limits) -> list[SheetData]:
    surveyed = _survey(data, limits)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    if len(book.sheet_names) > limits.sheets:
        raise LimitError("sheets")
    sheets = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        source, sheet = book.get_sheet_by_name(about.name), surveyed[about.name]
        sheet.name = about.name
        sheet.is_hidden = about.visible != SheetVisibleEnum.Visible
        # One row and one column beyond the limits, so that the caller sees that there are more.
        for row in source.to_python(skip_empty_area=False, nrows=limits.row_number + 1):
            sheet.rows.append([_text(cell) for cell in row[: limits.columns + 1]])
        for (top, left), (bottom, _right) in source.merged_cell_ranges or []:
            sheet.merged.append((top, bottom, left))
        sheets.append(sheet)
    if data.startswith(b"PK"):
        _restore_zeros(data, sheets, limits)
    return sheets


def main() -> None:
    with suppress(ImportError, ValueError):  # not every system can limit memory
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
    try:
        sheets = _read(sys.stdin.buffer.read(), Limits(*map(int, sys.argv[1:])))
    except LimitError as error:
        json.dump({"exceeded": error.limit, "row": error.row}, sys.stdout)
    else:
        json.dump({"sheets": [asdict(sheet) for sheet in sheets]}, sys.stdout)


if __name__ == "__main__":
    main()
