"""Cutting a sheet into tables, one under another, and a table into lists side by side."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from tmm_grader.courses.roster import headers, names
from tmm_grader.courses.roster.results import SURNAME_ROLES, Role

Grid = list[list[str]]  # tidy cells, in rows of one length

_MOST_HEADER_ROWS = 4
_GROUPS = {Role.GROUP, Role.GROUP_DOWN}


@dataclass
class Table:
    """Rows that have the same columns. The header may come again, as on each printed page."""

    rows: list[int] = field(default_factory=list)
    header_rows: set[int] = field(default_factory=set)
    titles: list[str] = field(default_factory=list)  # empty if there is no header

    @property
    def body(self) -> list[int]:
        return [row for row in self.rows if row not in self.header_rows]


def tables_of(grid: Grid, breaks: Collection[int], students: Collection[int]) -> list[Table]:
    """Each row goes into one table. `students` are the rows that must not be taken for headers."""
    found = _headers(grid, breaks, students)
    tables = [Table()]
    for row in range(len(grid)):
        table = tables[-1]
        if row in found:
            titles = _titles([grid[part] for part in found[row]])
            if titles != table.titles:
                table = Table(titles=titles)
                tables.append(table)
            table.header_rows.update(found[row])
        elif row in breaks and any(any(grid[earlier]) for earlier in table.body):
            table = Table()
            tables.append(table)
        table.rows.append(row)
    return [table for table in tables if table.rows]


def _titles(header: Grid) -> list[str]:
    return [headers.title_of(parts) for parts in zip(*header, strict=True)]


def _headers(grid: Grid, breaks: Collection[int], students: Collection[int]) -> dict[int, range]:
    """The rows of each header, by the first of them."""
    filled = [row for row, cells in enumerate(grid) if any(cells)]
    found: dict[int, range] = {}
    known: list[list[str]] = []
    end, is_first = 0, True
    for index, row in enumerate(filled):
        if row < end:
            continue
        cells = grid[row]
        neighbours = [grid[near] for near in filled[max(index - 1, 0) : index + 2] if near != row]
        is_header = cells in known or headers.is_header(cells, neighbours, is_first=is_first)
        if row in students or not is_header:
            is_first = is_first and not any(map(_is_person, cells))
            continue
        start = row
        if row > end and row not in breaks and headers.is_upper_part(grid[row - 1], cells):
            start -= 1
        end = row + 1
        while end < min(len(grid), start + _MOST_HEADER_ROWS) and end not in students:
            if end in breaks or not headers.is_lower_part(grid[end], _titles(grid[start:end])):
                break
            end += 1
        found[start] = range(start, end)
        known.append(cells)
        is_first = False
    return found


def _is_person(cell: str) -> bool:
    name = names.take_apart(cell).name
    is_clear = names.likeness(name) == names.Likeness.CLEAR or names.is_given_name(name)
    return is_clear and not names.has_list_word(name)


def sides_of(roles: Sequence[Role], blank_columns: Collection[int]) -> list[range]:
    """The columns of each list that stands side by side. Most tables are one list."""
    surnames = [column for column, role in enumerate(roles) if role in SURNAME_ROLES]
    starts = [0]
    for previous, surname in pairwise(surnames):
        between = range(previous + 1, surname)
        start = _start_like_first(roles, blank_columns, surnames[0], between)
        # An empty column parts the lists, unless the next begins with its numbers later on.
        gap = max((column for column in between if column in blank_columns), default=start)
        if gap < start and roles[start] != Role.ORDINAL:
            start = gap + 1
        starts.append(start)
    return [range(*pair) for pair in pairwise([*starts, len(roles)])]


def _start_like_first(
    roles: Sequence[Role], blank_columns: Collection[int], first_surname: int, between: range
) -> int:
    """Where a list begins, if it has the same columns before its surnames as the first has."""
    before_first = [column for column in range(first_surname) if column not in blank_columns]
    start = between.stop
    for column in reversed(between):
        if column in blank_columns:
            continue
        expected = roles[before_first.pop()] if before_first else None
        if roles[column] not in (expected, Role.ORDINAL) and {roles[column], expected} != _GROUPS:
            break
        start = column
    return start
