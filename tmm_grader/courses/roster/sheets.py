"""What every kind of file is read into, and how large it may be."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

MAX_BYTES = 2 * 2**20
MAX_ROWS = 5000  # with something in them, in the whole file
MAX_ROW_NUMBER = 2 * MAX_ROWS
MAX_COLUMNS = 200
MAX_SHEETS = 100

# A cell's row and column. Both count from 0.
Position = tuple[int, int]


class UnreadableListError(ValueError):
    """The whole list is refused, for the cause in the message."""


@dataclass
class Sheet:
    """A sheet of a workbook, or the whole of a text or a document."""

    rows: list[list[str]] = field(default_factory=list)
    name: str = ""
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    # The lower cells of a merged range are empty. This maps each to the cell that has the text.
    merged: dict[Position, Position] = field(default_factory=dict)
    # In a document, the rows at which a table begins, and those at which the text goes on.
    breaks: set[int] = field(default_factory=set)


def too_many_rows() -> UnreadableListError:
    message = _(
        "The list has more than %(limit)s rows. Keep only your groups in it, or split it into "
        "several files."
    )
    return UnreadableListError(message % {"limit": MAX_ROWS})


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        message = _(
            "The list is larger than %(limit)s MB. A class list may have up to %(rows)s rows: "
            "keep only your groups in it, and take out any pictures."
        )
        raise UnreadableListError(message % {"limit": MAX_BYTES // 2**20, "rows": MAX_ROWS})


def check_rows(sheets: list[Sheet]) -> None:
    filled = sum(any(row) for sheet in sheets for row in sheet.rows)
    if filled > MAX_ROWS or any(len(sheet.rows) > MAX_ROW_NUMBER for sheet in sheets):
        raise too_many_rows()
