"""Reading a class list as people really save it. Needs no database.

`tables` reads any file into sheets of rows. `entries` then has `layout` find the tables on a
sheet, `columns` decide what each column holds, and `rows` and `neighbours` decide what each row
is. The result accounts for every row, and the instructor's `Choices` replace any of the decisions.
"""

from tmm_grader.courses.roster.encodings import ENCODINGS
from tmm_grader.courses.roster.entries import no_names, read_rows
from tmm_grader.courses.roster.results import (
    Choices,
    Column,
    ColumnKey,
    Entry,
    Kind,
    Line,
    Role,
    Roster,
    RowKey,
    SheetReading,
)
from tmm_grader.courses.roster.sheets import MAX_BYTES, MAX_ROWS, UnreadableListError
from tmm_grader.courses.roster.tables import rows_of_file, rows_of_text

__all__ = [
    "ENCODINGS",
    "MAX_BYTES",
    "MAX_ROWS",
    "Choices",
    "Column",
    "ColumnKey",
    "Entry",
    "Kind",
    "Line",
    "Role",
    "Roster",
    "RowKey",
    "SheetReading",
    "UnreadableListError",
    "no_names",
    "read_rows",
    "rows_of_file",
    "rows_of_text",
]
