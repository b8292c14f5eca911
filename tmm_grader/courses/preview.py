"""The preview of a class list: each decision, and the control that changes it."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from tmm_grader.courses.corrections import ROW_TICKS, Corrections, field_name, person_key
from tmm_grader.courses.matching import Match
from tmm_grader.courses.roster import Column, Kind, Line, Role, Roster, SheetReading
from tmm_grader.courses.roster.spelling import name_key

_MOST_SELECTS = 500  # a request may have 1000 fields, and each select is one
_MOST_UNREAD_ROWS = 5  # shown of a sheet that is not read


@dataclass(frozen=True)
class Tick:
    name: str
    label: str
    is_ticked: bool


@dataclass(frozen=True)
class ShownRow:
    line: Line
    match: Match | None
    notes: list[str]
    doubts: list[str]
    ticks: list[Tick]

    @property
    def anchor(self) -> str:
        return field_name("row", *person_key(self.line))


@dataclass(frozen=True)
class ShownColumn:
    column: Column

    @property
    def name(self) -> str:
        return field_name("column", *self.column.key)

    @property
    def options(self) -> list[tuple[str, str, bool]]:
        """Value, label and whether selected. The reader's own choice posts an empty value."""
        return [
            (
                "" if role == self.column.detected else role.value,
                str(role.label),
                role == self.column.role,
            )
            for role in Role
        ]


@dataclass(frozen=True)
class ShownTable:
    first_row: int
    last_row: int
    columns: list[ShownColumn]
    is_open: bool


@dataclass(frozen=True)
class ShownSheet:
    reading: SheetReading
    tick: Tick
    tables: list[ShownTable]
    rows: list[ShownRow]
    unshown: int  # rows of a sheet that is not read

    @property
    def group_field(self) -> str:
        return field_name("sheet-group", self.reading.position)


@dataclass(frozen=True)
class Question:
    """Something to look at before saving, with a link to its place on the page."""

    anchor: str
    place: str
    text: str
    quote: str = ""


class Preview:
    def __init__(self, roster: Roster, matches: Sequence[Match], corrections: Corrections) -> None:
        self._corrections = corrections
        self._matches = dict(zip(map(person_key, roster.students), matches, strict=True))
        tables = sum(len(sheet.tables) for sheet in roster.sheets)
        self._most_columns = max(_MOST_SELECTS // tables, 1)
        self._selects_left = _MOST_SELECTS
        self.has_several_sheets = len(roster.sheets) > 1
        self.sheets = [self._sheet(sheet) for sheet in roster.sheets]
        self.moved = sum(found.moves for found in matches)
        self.empty = sum(line.kind == Kind.EMPTY for line in roster.lines)
        self.skipped = len(roster.skipped) - self.empty

    @property
    def faults(self) -> list[Question]:
        return [
            Question(row.anchor, self._place(sheet, row), row.line.cause, row.line.text)
            for sheet in self.sheets
            for row in sheet.rows
            if row.line.kind == Kind.FAULT
        ]

    @property
    def doubts(self) -> list[Question]:
        found = []
        for sheet in self.sheets:
            anchor, name = field_name("sheet", sheet.reading.position), sheet.reading.name
            found += [
                Question(anchor, name or _("The file"), text) for text in sheet.reading.doubts
            ]
            for shown in (column for table in sheet.tables for column in table.columns):
                if shown.column.doubt:
                    place = _("Column %(letter)s") % {"letter": shown.column.letter}
                    found.append(Question(shown.name, self._on(sheet, place), shown.column.doubt))
            for row in sheet.rows:
                if row.doubts:
                    outcome = [] if row.match else [_("Skipped.")]
                    text = " ".join([*outcome, *row.doubts])
                    quote = row.line.entry.name if row.line.entry else row.line.text
                    quote = "" if text.startswith(quote) else quote
                    found.append(Question(row.anchor, self._place(sheet, row), text, quote))
        return found

    def _place(self, sheet: ShownSheet, row: ShownRow) -> str:
        return self._on(sheet, _("Row %(row)s") % {"row": row.line.row})

    def _on(self, sheet: ShownSheet, place: str) -> str:
        return f"{sheet.reading.name} · {place}" if self.has_several_sheets else place

    def _sheet(self, sheet: SheetReading) -> ShownSheet:
        lines = [line for line in sheet.lines if line.kind != Kind.EMPTY]
        shown = lines if sheet.is_read else lines[:_MOST_UNREAD_ROWS]
        chosen = self._corrections.choices.sheets.get(sheet.position)
        offers_to_read = not any(line.entry for line in lines) if chosen is None else chosen
        if offers_to_read:
            word, label = "read-sheet", _("This sheet lists students")
        else:
            word, label = "skip-sheet", _("Leave this sheet out")
        tick = Tick(field_name(word, sheet.position), label, chosen is not None)
        rows = [self._row(line) for line in shown]
        return ShownSheet(sheet, tick, self._tables(sheet), rows, len(lines) - len(shown))

    def _tables(self, sheet: SheetReading) -> list[ShownTable]:
        tables: list[ShownTable] = []
        has_students = any(line.entry for line in sheet.lines)
        for table in sheet.tables:
            is_list = any(
                line.entry or line.kind in (Kind.FAULT, Kind.HEADER) for line in table.lines
            )
            is_chosen = any(column.role != column.detected for column in table.columns)
            columns = (
                self._columns(table.columns) if is_list or is_chosen or not has_students else []
            )
            if columns:
                rows = [line.row for line in table.lines]
                is_doubtful = any(shown.column.doubt for shown in columns)
                is_first = sheet.position == 0 and not tables
                is_open = is_first or is_doubtful or is_chosen
                tables.append(ShownTable(min(rows), max(rows), columns, is_open))
        return tables

    def _columns(self, columns: list[Column]) -> list[ShownColumn]:
        """In a very large file, the unused columns at the right get no select."""
        shown = [
            ShownColumn(column)
            for place, column in enumerate(columns)
            if place < self._most_columns
            or column.doubt
            or {column.role, column.detected} != {Role.OTHER}
        ][: self._selects_left]
        self._selects_left -= len(shown)
        return shown

    def _row(self, line: Line) -> ShownRow:
        found = self._matches.get(person_key(line))
        notes: list[str] = []
        doubts = [line.doubt] if line.doubt else []
        ticks = self._row_ticks(line) if line.nth == 0 else []
        if found:
            answer = self._corrections.is_same.get(person_key(line))
            if known := found.student or found.lookalike:
                has_other_surname = name_key(known.last_name) != name_key(found.entry.last_name)
                needs_a_look = found.lookalike or found.moves or has_other_surname
                if needs_a_look and answer is None:
                    doubts.append(_describe(found))
                else:
                    notes.append(_describe(found))
                is_spelled_alike = str(known) == found.entry.name
                if answer is not None or needs_a_look or not is_spelled_alike:
                    ticks.append(self._person_tick(line, found, answer))
        return ShownRow(line, found, notes, doubts, ticks)

    def _row_ticks(self, line: Line) -> list[Tick]:
        labels = {
            "student": _("This is a student"),
            "heading": _("This names a group"),
            "skip": _("Leave out"),
        }
        chosen = self._corrections.choices.rows.get(line.key)
        if line.kind == Kind.SHEET_LEFT_OUT:
            words = []
        elif chosen:
            words = [word for word, kind in ROW_TICKS.items() if kind == chosen]
        elif line.kind == Kind.FAULT:
            words = []
        elif line.kind == Kind.STUDENT:
            words = ["skip"]
        elif line.kind == Kind.GROUP:
            words = ["student", "skip"]
        elif line.kind in (Kind.TITLE, Kind.OUTSIDE):
            words = ["student", "heading"]
        else:
            words = ["student"]
        return [Tick(field_name(word, *line.key), labels[word], bool(chosen)) for word in words]

    def _person_tick(self, line: Line, found: Match, answer: bool | None) -> Tick:
        offers_same = found.student is None if answer is None else answer
        if offers_same:
            word, label = "same", _("The same person")
        else:
            word, label = "another", _("Another person")
        return Tick(field_name(word, *person_key(line)), label, answer is not None)


def _describe(found: Match) -> str:
    known = found.student or found.lookalike
    assert known is not None
    details = {"name": str(known), "group": known.group.name}
    if found.lookalike:
        details["name"] = ", ".join(filter(None, (str(known), known.record_book, known.email)))
        return _("Added as a new student, though %(group)s already has %(name)s.") % details
    if found.moves:
        message = _("%(name)s moves from %(group)s to %(new)s, with the same code and all work.")
        return message % (details | {"new": found.group})
    if str(known) == found.entry.name:
        return _("Already listed.")
    return _("Already listed as %(name)s.") % details
