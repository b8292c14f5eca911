"""Reading sheets into students, with a decision on every column and every row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, takewhile

from django.utils.translation import gettext as _

from tmm_grader.courses.roster import (
    headings,
    layout,
    names,
    neighbours,
    rows,
    students,
    values,
    vocabulary,
)
from tmm_grader.courses.roster.columns import ColumnDecisions
from tmm_grader.courses.roster.layout import Table
from tmm_grader.courses.roster.profiles import Profile
from tmm_grader.courses.roster.results import (
    NAME_ROLES,
    Choices,
    Column,
    ColumnKey,
    Kind,
    Line,
    Role,
    Roster,
    RowKey,
    SheetReading,
    TableReading,
)
from tmm_grader.courses.roster.rows import Row, Verdict
from tmm_grader.courses.roster.sheets import (
    MAX_COLUMNS,
    MAX_ROWS,
    Sheet,
    UnreadableListError,
    too_many_rows,
)
from tmm_grader.courses.roster.spelling import plain_words

_SAMPLE = 400  # rows from which a column's role is decided
_LONGEST_TEXT = 200  # of a row, as it is shown
_STAFF_SHEET = re.compile("преподаватели|викладачі|кураторы|куратори|teachers|instructors|staff")


def read_rows(sheets: Sequence[Sheet], choices: Choices | None = None) -> Roster:
    """Raises `UnreadableListError` if there is no text at all, or far too much."""
    choices = choices or Choices()
    readers = [_SheetReader(position, sheet, choices) for position, sheet in enumerate(sheets)]
    readers = [reader for reader in readers if reader.grid]
    if not readers:
        raise no_names()
    for reader in readers:
        reader.read()
    # Where there is a clear list, the text around it and on other sheets must be as clear.
    if any(reader.clear_tables for reader in readers):
        for reader in readers:
            reader.set_unclear_tables_aside()
    roster = Roster([reader.reading for reader in readers])
    if len(roster.students) > MAX_ROWS:  # a row may name many
        raise too_many_rows()
    students.check_repeats(roster.lines, choices)
    return roster


def no_names() -> UnreadableListError:
    return UnreadableListError(_("No names were found in the list."))


@dataclass(frozen=True)
class _Heading:
    row: int
    column: int
    group: str


class _SheetReader:
    def __init__(self, position: int, sheet: Sheet, choices: Choices) -> None:
        self._position, self._sheet, self._choices = position, sheet, choices
        self._headings: list[_Heading] = []
        self.clear_tables: list[int] = []
        self.grid = _grid(sheet)
        doubt = _why_not_read(sheet)
        self.reading = SheetReading(
            position,
            values.one_line(sheet.name),
            is_read=choices.sheets.get(position, not doubt),
            group=choices.sheet_groups.get(position, headings.group_of_sheet(sheet.name)),
        )
        if doubt and position not in choices.sheets:
            self.reading.doubts.append(doubt)
        if any(any(cells[MAX_COLUMNS:]) for cells in sheet.rows):
            message = _("Only the first %(limit)s columns are read.")
            self.reading.doubts.append(message % {"limit": MAX_COLUMNS})

    def read(self) -> None:
        if not self.reading.is_read:
            lines = [
                Line(
                    self._key(row), _text(cells), Kind.SHEET_LEFT_OUT if any(cells) else Kind.EMPTY
                )
                for row, cells in enumerate(self.grid)
            ]
            self.reading.tables.append(TableReading([], lines))
            return
        chosen = [
            key.row
            for key, kind in self._choices.rows.items()
            if key.sheet == self._position and kind == Kind.STUDENT
        ]
        for number, table in enumerate(layout.tables_of(self.grid, self._sheet.breaks, chosen)):
            self.reading.tables.append(self._read_table(number, table))

    def set_unclear_tables_aside(self) -> None:
        if self._choices.sheets.get(self._position) and not self.clear_tables:
            return
        for number, table in enumerate(self.reading.tables):
            if number in self.clear_tables:
                continue
            for column in table.columns:
                column.doubt = ""
            for line in table.lines:
                if line.kind in (Kind.STUDENT, Kind.FAULT) and line.key not in self._choices.rows:
                    is_name = line.entry and line.entry.first_name
                    line.doubt = rows.may_be_name() if is_name else ""
                    line.kind, line.entry, line.cause = Kind.OUTSIDE, None, ""

    def _key(self, row: int, side: int = 0) -> RowKey:
        return RowKey(self._position, row, side)

    def _read_table(self, number: int, table: Table) -> TableReading:
        columns = self._columns(number, table)
        blank = [column.key.column for column in columns if not (column.title or column.examples)]
        sides = layout.sides_of([column.role for column in columns], blank)
        by_side = [self._decide(table, columns, side, place) for place, side in enumerate(sides)]
        lines: list[Line] = []
        for place, (side, decided) in enumerate(zip(sides, by_side, strict=True)):
            lines += self._lines(decided, side, place, _column_of_groups(columns, side))
        for side in sides[1:]:
            if any(heading.column in side for heading in self._headings):
                for column in columns[side.start : side.stop]:
                    if column.role in NAME_ROLES:
                        column.doubt = ""  # under a group's heading, they are students
        if len(sides) > 1:
            filled = {line.key.row for line in lines if line.kind != Kind.EMPTY}
            lines = [
                line
                for line in lines
                if line.kind != Kind.EMPTY or (line.key.side == 0 and line.key.row not in filled)
            ]
        if self._is_clear(table, columns, by_side):
            self.clear_tables.append(number)
        return TableReading([column for column in columns if column.key.column not in blank], lines)

    def _columns(self, number: int, table: Table) -> list[Column]:
        body = table.body
        sample = [row for row in body[: 3 * _SAMPLE] if rows.may_be_student(self.grid[row])][
            :_SAMPLE
        ]
        titles = table.titles or [""] * len(self.grid[0])
        profiles = [
            Profile(column, title, [self._cell(row, column) for row in sample])
            for column, title in enumerate(titles)
        ]
        decisions = ColumnDecisions(profiles)
        columns = []
        for profile, detected in zip(profiles, decisions.roles, strict=True):
            key = ColumnKey(self._position, number, profile.column)
            cells = (self.grid[row][profile.column] for row in sample or body)
            examples = [values.one_line(cell) for cell in dict.fromkeys(cells) if cell][:2]
            role = self._choices.columns.get(key, detected)
            doubt = "" if key in self._choices.columns else decisions.doubts.get(profile.column, "")
            columns.append(Column(key, profile.title, examples, detected, role, doubt))
        return columns

    def _cell(self, row: int, column: int) -> str:
        """With the text of the merged range that it is part of."""
        top, left = self._sheet.merged.get((row, column), (row, column))
        return self.grid[row][column] or self.grid[top][left]

    def _decide(
        self, table: Table, columns: list[Column], side: range, place: int
    ) -> dict[int, tuple[Row, Verdict]]:
        """The verdict on each row of one list. The headings that it has are noted."""
        roles = [column.role for column in columns[side.start : side.stop]]
        titles = [column.title for column in columns[side.start : side.stop]]
        decided: dict[int, tuple[Row, Verdict]] = {}
        for is_header, numbers in groupby(table.rows, table.header_rows.__contains__):
            run = {}
            for number in numbers:
                cells = self.grid[number][side.start : side.stop]
                is_chosen = self._choices.rows.get(self._key(number, place)) == Kind.STUDENT
                run[number] = Row(cells, roles, titles, is_chosen)
            if is_header:
                verdicts = [(Kind.HEADER if row.text else Kind.EMPTY, "") for row in run.values()]
            else:
                verdicts = neighbours.classify(list(run.values()))
            for (number, row), verdict in zip(run.items(), verdicts, strict=True):
                if chosen := self._choices.rows.get(self._key(number, place)):
                    verdict = (chosen, "") if row.text else verdict
                decided[number] = row, verdict
                for column, group in _groups_named(row, verdict[0]).items():
                    self._headings.append(_Heading(number, side.start + column, group))
        return decided

    def _lines(
        self,
        decided: dict[int, tuple[Row, Verdict]],
        side: range,
        place: int,
        groups: Column | None,
    ) -> Iterator[Line]:
        in_column = ""  # the last student's group, which an empty cell or a ditto mark may repeat
        for number, (row, (kind, doubt)) in decided.items():
            key, text = self._key(number, place), _text(row.cells)
            if kind in (Kind.GROUP, Kind.HEADER):
                in_column = ""
            if kind not in (Kind.STUDENT, Kind.FAULT):
                yield Line(key, text, kind, doubt=doubt)
                continue
            cell = self._cell(number, groups.key.column) if groups and not row.is_shifted else ""
            is_carried = not cell and groups and groups.role == Role.GROUP_DOWN
            if not is_carried and not values.DITTO.fullmatch(cell):
                in_column = students.group_of(cell)
            group = in_column or self._heading_above(number, side) or self.reading.group
            if key not in self._choices.rows:
                doubt = doubt or self._doubt_about_student(number, row)
            for nth, entry in enumerate(students.entries_of(row, group)):
                if cause := students.fault_of(entry):
                    yield Line(key, text, Kind.FAULT, cause=cause, nth=nth)
                else:
                    yield Line(key, text, Kind.STUDENT, entry, doubt=doubt, nth=nth)

    def _heading_above(self, row: int, side: range) -> str:
        """The nearest one over the list's own columns, or else over any."""
        above = [heading for heading in self._headings if heading.row < row]
        own = [heading for heading in above if heading.column in side]
        nearest = max(own or above, key=lambda one: (one.row, -one.column), default=None)
        return nearest.group if nearest else ""

    def _doubt_about_student(self, number: int, row: Row) -> str:
        if number in self._sheet.hidden_rows:
            return _("This row is hidden in the workbook. Is this a student?")
        notes = [
            cell for cell, role in zip(row.cells, row.roles, strict=True) if role != Role.EMAIL
        ]
        if any(vocabulary.ABSENT.fullmatch(word) for word in plain_words(" ".join(notes))):
            return rows.has_left()
        if row.is_shifted:
            return _("The name is not in the column of names. Check how it is read.")
        has_remark = any(word.islower() and len(word) > 4 for word in row.name.split())
        is_long = len(names.words_of(row.name)) > 4 or names.has_word_before_name(row.name)
        if is_long or students.is_split_unsurely(row) or (has_remark and not row.name.islower()):
            return neighbours.unlike_a_name()
        return ""

    def _is_clear(
        self, table: Table, columns: list[Column], by_side: list[dict[int, tuple[Row, Verdict]]]
    ) -> bool:
        """Whether the table is surely a list of students, and not a cover page or some notes."""
        found = [
            row
            for decided in by_side
            for row, (kind, _doubt) in decided.values()
            if kind in (Kind.STUDENT, Kind.FAULT)
        ]
        is_chosen = any(column.role != column.detected for column in columns)
        if not found or is_chosen or table.titles:
            return bool(found)
        clear = [row for row in found if names.likeness(row.name) == names.Likeness.CLEAR]
        marked = [row for row in found if row.is_marked and " " in row.name]
        is_whole_sheet = len(table.rows) == len(self.grid)
        is_under_heading = any(heading.row >= table.rows[0] for heading in self._headings)
        if is_whole_sheet and (self.reading.group or is_under_heading):
            return True
        if len(marked) > 1 or (clear and marked):
            return True
        in_full = sum(len(row.people) for row in clear if "." not in row.name)
        is_only_row = is_whole_sheet and sum(map(any, self.grid)) == 1
        return len(clear) > 2 or in_full > 1 or (is_only_row and in_full == 1)


def _grid(sheet: Sheet) -> layout.Grid:
    """The tidy cells, without the empty rows and columns at the end."""
    grid = [[values.tidy(cell) for cell in cells[:MAX_COLUMNS]] for cells in sheet.rows]
    for cells in grid:
        while cells and not cells[-1]:
            cells.pop()
    while grid and not grid[-1]:
        grid.pop()
    width = max(map(len, grid), default=0)
    return [cells + [""] * (width - len(cells)) for cells in grid]


def _text(cells: Sequence[str]) -> str:
    return " | ".join(values.one_line(cell) for cell in cells if cell)[:_LONGEST_TEXT]


def _why_not_read(sheet: Sheet) -> str:
    if sheet.is_hidden:
        return _("This sheet is hidden in the workbook, so it is not read.")
    words = plain_words(sheet.name)
    if words and (vocabulary.ABSENT.fullmatch(words[0]) or _STAFF_SHEET.fullmatch(words[0])):
        return _("By its name, this sheet does not list present students, so it is not read.")
    return ""


def _groups_named(row: Row, kind: Kind) -> dict[int, str]:
    """By column. A header names a group only over its names: "ЛР1" over marks is no group."""
    if kind == Kind.GROUP:
        first = next(column for column, cell in enumerate(row.cells) if cell)
        return row.groups or {first: values.one_line(row.cells[first])[: values.LONGEST]}
    groups = {}
    if kind == Kind.HEADER:
        for column, (cell, role) in enumerate(zip(row.cells, row.roles, strict=True)):
            if role in NAME_ROLES and (
                group := headings.group_in(cell) or headings.bare_group(cell)
            ):
                groups[column] = group
    return groups


def _column_of_groups(columns: list[Column], side: range) -> Column | None:
    """The list's own, or else one at the table's left that serves all the lists in a row."""
    leading = takewhile(lambda column: column.role not in NAME_ROLES, columns)
    candidates = [*columns[side.start : side.stop], *leading]
    return next((one for one in candidates if one.role in (Role.GROUP, Role.GROUP_DOWN)), None)
