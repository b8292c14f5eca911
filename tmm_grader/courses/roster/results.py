"""What the reader decides about a list, and what the instructor may decide instead."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, Self

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy


class _Labelled(StrEnum):
    """Like Django's `TextChoices`, whose import would slow the start of every command."""

    label: object  # translated when it is made a string

    def __new__(cls, value: str, label: object = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label
        return member


class Role(_Labelled):
    """What a column holds."""

    OTHER = "other", gettext_lazy("Not used")
    ORDINAL = "ordinal", gettext_lazy("Number in the list")
    FULL_NAME = "full_name", gettext_lazy("Full name, last name first")
    GIVEN_FIRST = "given_first", gettext_lazy("Full name, first name first")
    LAST_NAME = "last_name", gettext_lazy("Last name")
    FIRST_NAME = "first_name", gettext_lazy("First name")
    MIDDLE_NAME = "middle_name", gettext_lazy("Patronymic")
    RECORD_BOOK = "record_book", gettext_lazy("Record book")
    EMAIL = "email", gettext_lazy("Email")
    GROUP = "group", gettext_lazy("Group")
    GROUP_DOWN = "group_down", gettext_lazy("Group, also of the rows below")
    POSITION = "position", gettext_lazy("Role: student or teacher")


# Each student has one of these, so a second such column begins a second list, side by side.
SURNAME_ROLES = (Role.FULL_NAME, Role.GIVEN_FIRST, Role.LAST_NAME)
NAME_ROLES = (*SURNAME_ROLES, Role.FIRST_NAME, Role.MIDDLE_NAME)


class Kind(_Labelled):
    """What a row is. All but the first two are skipped, and the label is the reason."""

    STUDENT = "student", gettext_lazy("A student")
    FAULT = "fault", gettext_lazy("A row with a mistake")
    EMPTY = "empty", gettext_lazy("An empty row")
    HEADER = "header", gettext_lazy("The table's header")
    GROUP = "group", gettext_lazy("A group's heading")
    TITLE = "title", gettext_lazy("A title or a remark")
    TOTAL = "total", gettext_lazy("A total")
    SIGNATURE = "signature", gettext_lazy("A signature or a member of staff")
    NO_NAME = "no_name", gettext_lazy("A row with no name")
    OUTSIDE = "outside", gettext_lazy("Text outside the list")
    REPEAT = "repeat", gettext_lazy("A student who is on an earlier sheet")
    SHEET_LEFT_OUT = "sheet_left_out", gettext_lazy("On a sheet that is not read")
    LEFT_OUT = "left_out", gettext_lazy("Left out by you")


class RowKey(NamedTuple):
    """All three count from 0."""

    sheet: int
    row: int
    side: int  # which of the lists that stand side by side


class ColumnKey(NamedTuple):
    sheet: int
    table: int
    column: int


@dataclass
class Choices:
    """The instructor's corrections. Each replaces one decision, and the rest are made anew."""

    sheets: dict[int, bool] = field(default_factory=dict)  # whether it is read
    sheet_groups: dict[int, str] = field(default_factory=dict)
    columns: dict[ColumnKey, Role] = field(default_factory=dict)
    rows: dict[RowKey, Kind] = field(default_factory=dict)  # STUDENT, GROUP or LEFT_OUT


@dataclass(frozen=True)
class Entry:
    last_name: str
    first_name: str = ""
    middle_name: str = ""
    email: str = ""
    group: str = ""
    record_book: str = ""

    @property
    def name(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.middle_name)))


@dataclass
class Line:
    """The decision on a row. A row that names several people has a line for each."""

    key: RowKey
    text: str
    kind: Kind
    entry: Entry | None = None  # of a student
    cause: str = ""  # of a fault
    doubt: str = ""  # why the decision may be wrong
    nth: int = 0  # among the people of one cell

    @property
    def row(self) -> int:
        """As the file's user counts."""
        return self.key.row + 1

    @property
    def reason(self) -> str:
        return self.cause or str(self.kind.label)

    def __str__(self) -> str:
        return _("Row %(row)s: %(cause)s") % {"row": self.row, "cause": self.reason}


@dataclass
class Column:
    key: ColumnKey
    title: str
    examples: list[str]
    detected: Role
    role: Role  # as detected, unless the instructor chose another
    doubt: str = ""

    @property
    def letter(self) -> str:
        """As a spreadsheet names it: A to Z, then AA."""
        cycles, place = divmod(self.key.column, 26)
        return (chr(ord("A") + cycles - 1) if cycles else "") + chr(ord("A") + place)


@dataclass
class TableReading:
    columns: list[Column]
    lines: list[Line]


@dataclass
class SheetReading:
    position: int
    name: str
    is_read: bool
    group: str  # of the students for whom the sheet names no other
    tables: list[TableReading] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    @property
    def lines(self) -> list[Line]:
        return [line for table in self.tables for line in table.lines]


@dataclass
class Roster:
    """Every row of the file is among its lines."""

    sheets: list[SheetReading]

    @property
    def lines(self) -> list[Line]:
        return [line for sheet in self.sheets for line in sheet.lines]

    @property
    def students(self) -> list[Line]:
        return [line for line in self.lines if line.kind == Kind.STUDENT]

    @property
    def entries(self) -> list[tuple[int, Entry]]:
        """The students, each with their row's number."""
        return [(line.row, line.entry) for line in self.students if line.entry]

    @property
    def faults(self) -> list[Line]:
        return [line for line in self.lines if line.kind == Kind.FAULT]

    @property
    def skipped(self) -> list[Line]:
        return [line for line in self.lines if line.kind not in (Kind.STUDENT, Kind.FAULT)]
