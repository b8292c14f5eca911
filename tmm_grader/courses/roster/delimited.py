"""From CSV or plain text to rows of cells."""

import csv
import io
import re
from collections import Counter

from django.utils.translation import gettext as _

from tmm_grader.courses.roster import headers, names
from tmm_grader.courses.roster.sheets import UnreadableListError


def split_text(text: str) -> list[list[str]]:
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    text = re.sub(r"\r\r?\n?|[\x0b\x0c\x85\u2028\u2029]", "\n", text).removesuffix("\n")
    if hint := re.match(r'"?sep=(.)"?\n', text):  # Excel's own line
        text, separator = text[hint.end() - 1 :], hint[1]
    else:
        separator = _separator(text)
        if _is_prose(text, separator):
            return [[line] for line in text.split("\n")]
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return list(reader)
    except csv.Error as error:
        raise UnreadableListError(
            _("Line %(line)s is too long, or a quotation mark above it is never closed.")
            % {"line": reader.line_num}
        ) from error


def split_single_column(rows: list[list[str]]) -> list[list[str]]:
    """Split the lines of a CSV file that were pasted whole into a workbook or a document."""
    if any(any(row[1:]) for row in rows):
        return rows
    lines = [row[0] if row else "" for row in rows]
    filled = [line for line in lines if line.strip()]
    if len(filled) < 2 or any("\n" in line or "\r" in line for line in filled):
        return rows
    for separator in ";,":
        counts = {line.count(separator) for line in filled}
        if len(counts) == 1 and 0 not in counts:
            return [[cell.strip('" ') for cell in line.split(separator)] for line in lines]
    return rows


def _separator(text: str) -> str:
    """The one that splits the most lines alike. Commas also occur inside cells, so they yield."""
    unquoted = re.sub(r'"[^"]{0,400}"|\([^()\n]{0,100}\)', "x", text[:50_000])
    lines = [line for line in unquoted.splitlines() if line.strip()]

    def lines_split(separator: str) -> float:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        if separator == ",":
            return max(counts.values(), default=0) * 0.6
        return counts.total()

    return max("\t;|,", key=lines_split)


def _is_prose(text: str, separator: str) -> bool:
    """Whether the commas are punctuation, as in "Зуев Илья, Котова Вера", and part no columns."""
    if separator not in ",;" or re.search(rf'{separator}\S|^"[^\n]*"$', text, re.MULTILINE):
        return False
    lines = [line for line in text[:50_000].split("\n") if line.strip()]
    parted = [line for line in lines if separator in line.rstrip(" ,;")]
    if 2 * len(parted) < len(lines) and not any(map(_is_header, parted)):
        return True
    # Two names on every line may be a student and a supervisor, which the columns will show.
    counts = [len(names.several_in(line)) for line in parted]
    return all(count > 1 for count in counts) and (len(lines) == 1 or counts != [2] * len(lines))


def _is_header(line: str) -> bool:
    return all(headers.role_of(cell.strip()) for cell in re.split("[,;]", line))
