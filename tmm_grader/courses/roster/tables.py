"""From a file or pasted text to sheets, each a list of rows of cells."""

import csv
import io
import json
import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

from django.utils.translation import gettext as _

from tmm_grader.courses.roster.encodings import decode

MAX_BYTES = 2 * 2**20
MAX_ROWS = 5000

Sheets = list[list[list[str]]]

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # xlsx and ods; xls
_WORKBOOK_SECONDS = 10


class UnreadableListError(ValueError):
    """The whole list is refused, for the cause in the message."""


def rows_of_file(data: bytes, encoding: str = "") -> tuple[Sheets, str]:
    """The sheets, and the encoding in which a text file was read."""
    _check_size(len(data))
    if data.startswith(_WORKBOOKS):
        return _within_limit(_workbook(data)), ""
    not_a_list = _("This is not a class list: save it as xlsx, xls, ods, CSV or plain text.")
    if data.startswith(b"%PDF"):
        raise UnreadableListError(not_a_list)
    try:
        text, used = decode(data, encoding)
    except UnicodeDecodeError as error:
        raise UnreadableListError(
            _("The file cannot be read as text in the encoding %(encoding)s.")
            % {"encoding": error.encoding}
        ) from error
    if re.search(r"[\x00-\x08]", text.rstrip("\0")) or re.match(r"\s*(<[!?a-z]|\{\\rtf)", text):
        raise UnreadableListError(not_a_list)
    return rows_of_text(text), used


def rows_of_text(text: str) -> Sheets:
    _check_size(len(text))
    text = re.sub(
        r"\r\r?\n?|[\x0b\x0c\x85\u2028\u2029]", "\n", text.lstrip("\ufeff").rstrip("\0\x1a")
    )
    if hint := re.match(r'"?sep=(.)"?\n', text):  # Excel's own line
        text, separator = text[hint.end() - 1 :], hint[1]
    else:
        separator = _separator(text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return _within_limit([list(reader)])
    except csv.Error as error:
        raise UnreadableListError(
            _("Line %(line)s is too long, or a quotation mark above it is never closed.")
            % {"line": reader.line_num}
        ) from error


def _separator(text: str) -> str:
    """The one that splits the most lines alike. Commas also occur inside cells, so they yield."""
    unquoted = re.sub(r'"[^"\n]*"', "x", text[:50_000])
    lines = [line for line in unquoted.splitlines() if line.strip()]

    def lines_split(separator: str) -> float:
        counts = Counter(filter(None, (line.count(separator) for line in lines)))
        if separator == ",":
            return max(counts.values(), default=0) * 0.6
        return counts.total()

    return max("\t;|,", key=lines_split)


def _workbook(data: bytes) -> Sheets:
    script = Path(__file__).with_name("workbook.py")
    try:
        reader = subprocess.run(
            [sys.executable, "-P", script, str(2 * MAX_ROWS + 1)],
            input=data,
            capture_output=True,
            timeout=_WORKBOOK_SECONDS,
            check=True,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
    except subprocess.SubprocessError as error:
        raise UnreadableListError(
            _(
                "This file cannot be opened as a spreadsheet. It may be damaged, protected by a "
                "password, very large inside, or another kind of document."
            )
        ) from error
    sheets: Sheets = json.loads(reader.stdout)
    return sheets


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise UnreadableListError(
            _("The list is larger than %(limit)s MB.") % {"limit": MAX_BYTES // 2**20}
        )


def _within_limit(sheets: Sheets) -> Sheets:
    filled = sum(any(row) for rows in sheets for row in rows)
    if filled > MAX_ROWS or any(len(rows) > 2 * MAX_ROWS for rows in sheets):
        raise UnreadableListError(
            _("The list has more than %(limit)s rows. Split it into several.") % {"limit": MAX_ROWS}
        )
    return sheets
