"""From rows of cells to students, with the row and cause of whatever cannot be used."""

import re
import unicodedata
from dataclasses import astuple, dataclass, field

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from tmm_grader.courses.roster import columns
from tmm_grader.courses.roster.tables import Sheets, UnreadableListError

_LONGEST = 100
_HEADER_WITHIN = 30  # rows with anything in them
_NUMBERING = re.compile(r"^(\d{1,4}\s?[.)]\s*|\d{1,4}\s+|[-–•*]\s+)")
_NOTE = re.compile(r"\s+\([^()]*\)$")  # such as "(староста)"
_PATRONYMIC = re.compile(r"(?i)(вич|вна|ївна|ична|vich|vych|vna)$")
_INITIALS = re.compile(r"(?:[^\W\d]\.\s?){1,2}")
_NOT_A_NAME = re.compile(
    r"(?i)^(список|перелік|ведомость|відомість|группа|група|всего|всього|усього|итого|разом|староста"
    r"|(class|student) list|list of|group|total)\b"
)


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


@dataclass(frozen=True)
class Fault:
    row: int
    text: str
    cause: str

    def __str__(self) -> str:
        return _("Row %(row)s: %(cause)s") % {"row": self.row, "cause": self.cause}


@dataclass
class Roster:
    entries: list[tuple[int, Entry]] = field(default_factory=list)  # each with its row's number
    faults: list[Fault] = field(default_factory=list)
    skipped: list[Fault] = field(default_factory=list)  # titles and totals: shown, but no error


def read_rows(sheets: Sheets) -> Roster:
    """The first sheet with anything on it is read, and so is any later one that has a header."""
    roster, is_first = Roster(), True
    for cells in sheets:
        tidied = ((number, [_tidy(cell) for cell in row]) for number, row in enumerate(cells, 1))
        rows = [(number, row) for number, row in tidied if any(row)]
        if rows:
            _read_sheet(rows, roster, needs_header=not is_first)
            is_first = False
    if not roster.entries and not roster.faults:
        raise UnreadableListError(_("No names were found in the list."))
    return roster


def _read_sheet(rows: list[tuple[int, list[str]]], roster: Roster, *, needs_header: bool) -> None:
    top = rows[:_HEADER_WITHIN]
    start = next((k for k, (_number, row) in enumerate(top) if columns.by_header(row)), None)
    if start is None and needs_header:
        roster.skipped.append(
            Fault(rows[0][0], _joined(rows[0][1]), _("A further sheet with no header is not read."))
        )
        return
    if start is None:
        start = _first_numbered(top)
        layout = columns.by_contents(
            [row for _number, row in rows[start:] if not _NOT_A_NAME.match(_joined(row))]
        )
    else:
        layout = {}
    roster.skipped += [
        Fault(number, _joined(row), _("Taken for a title.")) for number, row in rows[:start]
    ]
    seen: dict[str, int] = {}
    for number, row in rows[start:]:
        if header := columns.by_header(row):  # it may come again at the top of each printed page
            layout = header
        elif _NOT_A_NAME.match(_joined(row)) or _joined(row).startswith("#"):
            roster.skipped.append(Fault(number, _joined(row), _("Taken for a title.")))
        else:
            entry = _entry(
                {name: row[column] for name, column in layout.items() if column < len(row)}
            )
            if cause := _fault(entry, seen):
                roster.faults.append(Fault(number, _joined(row), cause))
            else:
                roster.entries.append((number, entry))
                seen |= dict.fromkeys(filter(None, (entry.email, entry.record_book)), number)


def _first_numbered(rows: list[tuple[int, list[str]]]) -> int:
    """In a numbered list, whatever stands above number 1 is its title."""
    numbers = [re.match(r"\d{1,4}(?=[.)\s])", _joined(row)) for _number, row in rows]
    first = next((k for k, found in enumerate(numbers) if found), 0)
    return first if first <= 5 and (found := numbers[first]) and found[0] == "1" else 0


def _entry(cells: dict[str, str]) -> Entry:
    if "full_name" in cells:
        last, first, middle = _split_name(_NOTE.sub("", _NUMBERING.sub("", cells["full_name"])))
        middle = middle or cells.get("middle_name", "")
    else:
        last, first, middle = (cells.get(part, "") for part in columns.NAME_PARTS)
        last = _NUMBERING.sub("", last)
    email = cells.get("email", "").lower().removeprefix("mailto:")
    # What spreadsheets leave on a number that is kept as text, or that has passed through a float.
    book = re.sub(r"""^(?:'(.*)|="(.*)"|(\d+)[.,]0+)$""", r"\1\2\3", cells.get("record_book", ""))
    return Entry(last, first, middle, email, cells.get("group", ""), book)


def _split_name(name: str) -> tuple[str, str, str]:
    """The last name comes first, unless initials or a patronymic show otherwise."""
    if "," in name:
        last, _comma, rest = name.partition(",")
        words = [last.strip(), *rest.replace(",", " ").split()]
    else:
        words = re.sub(r"(?<=\b\w\.)(?=\w)", " ", name).split()
        if len(words) > 1 and _INITIALS.fullmatch("".join(words[:-1])):
            words = [words[-1], *words[:-1]]
        elif len(words) == 3 and _PATRONYMIC.search(words[1]) and not _PATRONYMIC.search(words[2]):
            words = [words[2], *words[:2]]
    last, first, *others = [*words, "", ""]
    return last, first, " ".join(others).strip()


def _fault(entry: Entry, seen: dict[str, int]) -> str:
    if not re.search(r"[^\W\d_]", entry.last_name):
        return _("There is no last name.")
    if max(map(len, astuple(entry))) > _LONGEST:
        return _("A value is longer than %(limit)s characters. Is a quotation mark left open?") % {
            "limit": _LONGEST
        }
    if re.search(r"[\d@\ufffd]|\?\?", entry.name):
        return _(
            "The name has digits, an address or lost letters in it. Put each value in its own "
            "column."
        )
    if re.search(r"[§¤¦©¬®±µ¶∞≤≥√∆†‡─-▓]|[а-я][А-Я]\w*[а-я][А-Я]", entry.name):
        return _("The name looks garbled. Try another encoding, or save the list as UTF-8 or xlsx.")
    if re.fullmatch(r"(?i)\d[.,]\d+e\+\d+", entry.record_book):
        return _("The spreadsheet has rounded the record-book number. Format that column as text.")
    try:
        if entry.email:
            validate_email(entry.email)
    except ValidationError:
        return _("“%(email)s” is not an email address.") % {"email": entry.email}
    for value in (entry.email, entry.record_book):
        if value in seen:
            return _("“%(value)s” is already in row %(row)s.") % {
                "value": value,
                "row": seen[value],
            }
    return ""


def _tidy(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", cell[: 4 * _LONGEST]).split())
    if not text.isprintable():
        text = "".join(filter(str.isprintable, text)).strip()
    return "" if text.casefold() in ("-", "–", "—", "n/a", "#n/a", "null") else text


def _joined(row: list[str]) -> str:
    return " ".join(filter(None, row))[: 2 * _LONGEST]
