"""What the instructor changes in a class list's preview, as the page posts it back.

Every tick box starts empty and stands for a change. So a long list posts only a few fields, and
whatever is not changed is decided anew by the reader.
"""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from tmm_grader.courses.roster import Choices, ColumnKey, Kind, Line, Role, RowKey, values

ROW_TICKS = {"student": Kind.STUDENT, "heading": Kind.GROUP, "skip": Kind.LEFT_OUT}
_SHEET_TICKS = {"read-sheet": True, "skip-sheet": False}
_PERSON_TICKS = {"same": True, "another": False}
_FIELD = re.compile(r"([a-z-]+)((?:-[0-9]{1,6}){1,4})")

# A row's key, and which of the people in that row.
PersonKey = tuple[int, ...]


@dataclass
class Corrections:
    choices: Choices = field(default_factory=Choices)
    # Whether a person in the list is the student of the course whom they resemble.
    is_same: dict[PersonKey, bool] = field(default_factory=dict)


def field_name(word: str, *numbers: int) -> str:
    """For example "skip-0-12-0"."""
    return "-".join((word, *map(str, numbers)))


def person_key(line: Line) -> PersonKey:
    return (*line.key, line.nth)


def read(posted: Mapping[str, Any]) -> Corrections:
    """Fields that are no corrections are passed over."""
    found = Corrections()
    for name, value in posted.items():
        if not (parts := _FIELD.fullmatch(name)):
            continue
        word, numbers = parts[1], [int(number) for number in parts[2].split("-")[1:]]
        if word in ROW_TICKS and len(numbers) == 3:
            found.choices.rows[RowKey(*numbers)] = ROW_TICKS[word]
        elif word == "column" and len(numbers) == 3 and value in list(Role):
            found.choices.columns[ColumnKey(*numbers)] = Role(value)
        elif word in _SHEET_TICKS:
            found.choices.sheets[numbers[0]] = _SHEET_TICKS[word]
        elif word == "sheet-group":
            found.choices.sheet_groups[numbers[0]] = values.one_line(values.tidy(value))
        elif word in _PERSON_TICKS:
            found.is_same[tuple(numbers)] = _PERSON_TICKS[word]
    return found


def fingerprint(value: object) -> str:
    """Lets the next request tell whether it has the same value as the page had."""
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:20]
