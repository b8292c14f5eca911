"""Reads a workbook on standard input and prints its sheets as JSON, each a list of rows of text.

It runs as a process of its own: a small file with one far-off cell makes the reader ask for
gigabytes, and a failed allocation would abort the whole server.
"""

import io
import json
import re
import sys
import zipfile
from contextlib import suppress

from python_calamine import CalamineWorkbook

_MEMORY = 2**29
_MOST_COLUMNS, _MOST_SHEETS = 100, 20


def _text(cell: object) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def _restore_zeros(data: bytes, sheets: dict[str, list[list[str]]]) -> None:
    """Excel shows the number 123 in the format 000000 as 000123, which is what its user means."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/styles.xml" not in archive.namelist() or b'"00' not in archive.read("xl/styles.xml"):
            return
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for name, rows in sheets.items():
        for row, cells in zip(rows, book[name].iter_rows(max_col=_MOST_COLUMNS), strict=False):
            for column, (text, cell) in enumerate(zip(row, cells, strict=False)):
                if text.isdigit() and re.fullmatch("0+", cell.number_format or ""):
                    row[column] = text.zfill(len(cell.number_format))


def main() -> None:
    with suppress(ImportError, ValueError):  # not every system can limit memory
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
    data, most_rows = sys.stdin.buffer.read(), int(sys.argv[1])
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = {
        name: [
            [_text(cell) for cell in row[:_MOST_COLUMNS]]
            for row in book.get_sheet_by_name(name).to_python(
                skip_empty_area=False, nrows=most_rows
            )
        ]
        for name in book.sheet_names[:_MOST_SHEETS]
    }
    if data.startswith(b"PK"):
        _restore_zeros(data, sheets)
    json.dump(list(sheets.values()), sys.stdout)


if __name__ == "__main__":
    main()
