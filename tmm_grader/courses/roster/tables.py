"""From a file or pasted text to sheets. A file's kind is told by its contents, not by its name."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

from django.utils.translation import gettext as _

from tmm_grader.courses.roster import delimited, documents
from tmm_grader.courses.roster.encodings import decode
from tmm_grader.courses.roster.sheets import (
    MAX_COLUMNS,
    MAX_ROW_NUMBER,
    MAX_ROWS,
    MAX_SHEETS,
    Sheet,
    UnreadableListError,
    check_rows,
    check_size,
    too_many_rows,
)

_ZIP = b"PK\x03\x04"  # xlsx, ods and docx
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"  # xls and doc
_OLD_WORD = "WordDocument".encode("utf-16-le")
_MARKUP = re.compile(r"\s*<([!?]|[a-zA-Z][\w:]*[\s/>])")
_OTHER_DOCUMENT = re.compile(r"\s*(\{\\rtf|MIME-Version:)")
_WORKBOOK_SECONDS = 30


def rows_of_file(data: bytes, encoding: str = "") -> tuple[list[Sheet], str]:
    """The sheets, and the encoding in which a text file was read."""
    check_size(len(data))
    if data.startswith((_ZIP, _OLD_OFFICE)):
        sheets, used = _office_file(data), ""
    else:
        text, used = _text_of(data, encoding)
        if not _MARKUP.match(text):
            return rows_of_text(text), used
        sheets = documents.read_markup(text)
    check_rows(sheets)
    for sheet in sheets:
        sheet.rows = delimited.split_single_column(sheet.rows)
    return sheets, used


def rows_of_text(text: str) -> list[Sheet]:
    check_size(len(text))
    sheets = [Sheet(delimited.split_text(text))]
    check_rows(sheets)
    return sheets


def _not_a_list() -> UnreadableListError:
    return UnreadableListError(
        _("This is not a class list: save it as xlsx, xls, ods, docx, CSV or plain text.")
    )


def _text_of(data: bytes, encoding: str) -> tuple[str, str]:
    if data.lstrip().startswith(b"%PDF"):
        raise _not_a_list()
    try:
        text, used = decode(data, encoding)
    except UnicodeDecodeError as error:
        raise UnreadableListError(
            _("The file cannot be read as text in the encoding %(encoding)s.")
            % {"encoding": error.encoding}
        ) from error
    if re.search(r"[\x00-\x08]", text.rstrip("\0")) or _OTHER_DOCUMENT.match(text):
        raise _not_a_list()
    return text, used


def _office_file(data: bytes) -> list[Sheet]:
    if data.startswith(_OLD_OFFICE) and _OLD_WORD in data:
        raise UnreadableListError(
            _("This is an old Word file (doc). Save it as docx, or copy the list and paste it.")
        )
    if data.startswith(_ZIP) and (document := documents.read_word(data)):
        return [document]
    return _workbook(data)


def _workbook(data: bytes) -> list[Sheet]:
    script = Path(__file__).with_name("workbook.py")
    limits = [str(limit) for limit in (MAX_ROWS, MAX_ROW_NUMBER, MAX_COLUMNS, MAX_SHEETS)]
    try:
        reader = subprocess.run(
            [sys.executable, "-P", script, *limits],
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
    answer = json.loads(reader.stdout)
    if "exceeded" in answer:
        raise _limit_error(answer["exceeded"], answer["row"])
    return [
        Sheet(
            rows=sheet["rows"],
            name=sheet["name"],
            is_hidden=sheet["is_hidden"],
            hidden_rows=set(sheet["hidden_rows"]),
            merged={
                (row, column): (top, column)
                for top, bottom, column in sheet["merged"]
                for row in range(top + 1, min(bottom + 1, len(sheet["rows"])))
            },
        )
        for sheet in answer["sheets"]
    ]


def _limit_error(limit: str, row: int) -> UnreadableListError:
    if limit == "rows":
        return too_many_rows()
    if limit == "sheets":
        message = _("The workbook has more than %(limit)s sheets. Keep only your groups in it.")
        return UnreadableListError(message % {"limit": MAX_SHEETS})
    message = _(
        "The workbook is very large inside: it has a value in row %(row)s, and a list must end "
        "by row %(limit)s. Copy the list into a new workbook."
    )
    return UnreadableListError(message % {"row": row, "limit": MAX_ROW_NUMBER})
