"""The made-up class lists in tests/cases/class-lists/, each with the right reading.

A case is a line "=== title", the list, a line "---", and then a line for each student:

    Last/First/Middle; group; record book; email

Empty values at the end are left off. "! 4" stands for a fault in row 4. If the reader must tell
the instructor of a doubt, the dividing line is "--- ?". In the list, "→" stands for a tab and "¶"
for a line break inside a cell, and "[[name]]" begins a sheet of a workbook.
"""

import re
from dataclasses import dataclass

from tests.guide import CASES
from tmm_grader.courses import roster


@dataclass(frozen=True)
class Case:
    title: str
    text: str
    expected: list[str]
    is_doubtful: bool

    def sheets(self):
        before, *named = re.split(r"(?m)^\[\[(.*)\]\]\n", self.text)
        sheets = []
        for name, text in zip(named[::2], named[1::2], strict=True) if named else [("", before)]:
            (sheet,) = roster.rows_of_text(text)
            sheet.name = name
            sheet.rows = [[cell.replace("¶", "\n") for cell in row] for row in sheet.rows]
            sheets.append(sheet)
        return sheets


def cases():
    for path in sorted((CASES / "class-lists").glob("*.txt")):
        for block in re.split(r"(?m)^=== ", path.read_text(encoding="utf-8"))[1:]:
            title, rest = block.split("\n", 1)
            text, mark, expected = re.split(r"(?m)^---( \?)?\n", rest)
            lines = expected.strip().splitlines()
            yield Case(f"{path.stem}: {title}", text.replace("→", "\t"), lines, bool(mark))


def written(found):
    """The students and the faults, as the cases write them."""
    lines = []
    for line in found.lines:
        if entry := line.entry:
            name = "/".join((entry.last_name, entry.first_name, entry.middle_name)).rstrip("/")
            lines.append(
                "; ".join((name, entry.group, entry.record_book, entry.email)).rstrip("; ")
            )
        elif line.kind == roster.Kind.FAULT:
            lines.append(f"! {line.row}")
    return lines


def doubts(found):
    columns = [one for sheet in found.sheets for table in sheet.tables for one in table.columns]
    of_parts = [part.doubt for part in (*columns, *found.lines) if part.doubt]
    return [*(doubt for sheet in found.sheets for doubt in sheet.doubts), *of_parts]
