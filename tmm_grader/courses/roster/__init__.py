"""Reading a class list as people really save it. Needs no database."""

from tmm_grader.courses.roster.encodings import ENCODINGS
from tmm_grader.courses.roster.entries import Entry, Fault, Roster, read_rows
from tmm_grader.courses.roster.tables import (
    MAX_BYTES,
    MAX_ROWS,
    UnreadableListError,
    rows_of_file,
    rows_of_text,
)

__all__ = [
    "ENCODINGS",
    "MAX_BYTES",
    "MAX_ROWS",
    "Entry",
    "Fault",
    "Roster",
    "UnreadableListError",
    "read_rows",
    "rows_of_file",
    "rows_of_text",
]
