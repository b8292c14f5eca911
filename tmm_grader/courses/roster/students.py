"""From a student's row to their entry, and what is wrong with an entry or repeats another."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import astuple, replace

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from tmm_grader.courses.roster import headings, names, values
from tmm_grader.courses.roster.results import Choices, Entry, Kind, Line, Role
from tmm_grader.courses.roster.rows import Row
from tmm_grader.courses.roster.spelling import code_key, name_key, record_book_key


def entries_of(row: Row, group: str) -> list[Entry]:
    """`group` is the row's, and yields only to one that is written beside a name."""
    entries = []
    if not any(person.group for person in row.people[1:]):
        group = row.people[0].group or group  # as in "МТ-21: Зуев И.И., Котова В.Ю."
    emails, record_books = _one_each(row, Role.EMAIL), _one_each(row, Role.RECORD_BOOK)
    for person, email_cell, book_cell in zip(row.people, emails, record_books, strict=True):
        email = values.email(email_cell) or person.email
        record_book = values.record_book(book_cell) or person.record_book
        last, first, middle = _name_parts(row, person.name)
        entries.append(Entry(last, first, middle, email, person.group or group, record_book))
    return entries


def _one_each(row: Row, role: Role) -> list[str]:
    """The cell's value for each person in the row. Several people need a line each."""
    cell = "" if row.is_shifted else row.value(role)
    if len(row.people) == 1:
        return [cell]
    pieces = re.split(r"\s*[\n;,]\s*", cell)
    return pieces if len(pieces) == len(row.people) else [""] * len(row.people)


def is_split_unsurely(row: Row) -> bool:
    """Whether a cell with several names may hold one student and somebody or something else."""
    if len(row.people) == 1:
        return False
    if not all(names.is_whole_name(person.name) for person in row.people):
        return True
    if len({names.has_initials(person.name) for person in row.people}) > 1:
        return True
    roles = (Role.EMAIL, Role.RECORD_BOOK)
    return any(row.value(role) and not any(_one_each(row, role)) for role in roles)


def group_of(cell: str) -> str:
    """The name in a cell of a column of groups, without the word "group" before it."""
    if values.means_nothing(cell):
        return ""
    text = values.one_line(cell)
    return headings.group_in(text) if headings.LABELLED_GROUP.fullmatch(text) else text


def _name_parts(row: Row, whole: str) -> tuple[str, str, str]:
    last, first, middle = (
        "" if values.means_nothing(cell) and not cell.istitle() else names.take_apart(cell).name
        for cell in map(row.value, (Role.LAST_NAME, Role.FIRST_NAME, Role.MIDDLE_NAME))
    )
    has_whole_name = row.value(Role.FULL_NAME, Role.GIVEN_FIRST) or row.is_shifted
    if has_whole_name or len(row.people) > 1:
        return names.split(whole, given_first=Role.GIVEN_FIRST in row.roles and not middle)
    if not first and names.likeness(last) == names.Likeness.CLEAR:
        return names.split(whole, given_first=False)  # all of it was typed into one cell
    given = names.words_of(first)
    has_middle = len(given) > 1 and (names.is_patronymic(given[1]) or names.is_initials(given[1]))
    if has_middle and not middle:
        first, middle = names.split_given(first)
    return last, first, middle


def fault_of(entry: Entry) -> str:
    """Why the entry cannot be stored, or nothing."""
    if not re.search(r"[^\W\d_]", entry.last_name):
        return _("There is no last name.")
    if max(map(len, astuple(entry))) > values.LONGEST:
        message = _("A value is longer than %(limit)s characters. Is a quotation mark left open?")
        return message % {"limit": values.LONGEST}
    if re.search(r"[\d@;|<>=\ufffd]|\?\?", entry.name):
        return _(
            "The name has digits, an address or lost letters in it. Put each value in its own "
            "column."
        )
    if names.is_garbled(entry.name):
        return _("The name looks garbled. Try another encoding, or save the list as UTF-8 or xlsx.")
    if values.ROUNDED.fullmatch(entry.record_book):
        return _("The spreadsheet has rounded the record-book number. Format that column as text.")
    try:
        if entry.email:
            validate_email(entry.email)
    except ValidationError:
        return _("“%(email)s” is not an email address.") % {"email": entry.email}
    return ""


def check_repeats(lines: Sequence[Line], choices: Choices) -> None:
    """Settle the rows that share a record book, an email or a name with an earlier row."""
    by_identifier: dict[str, Line] = {}
    by_name: dict[tuple[str, ...], list[Line]] = defaultdict(list)
    repeated: set[tuple[int, int]] = set()  # a sheet, and an earlier line that it has repeated
    for line in lines:
        entry = line.entry
        if entry is None:
            continue
        namesakes = [
            earlier
            for earlier in by_name[name_key(entry.name)][-20:]
            if earlier.entry and _may_be_one_person(earlier.entry, entry)
        ]
        originals = [
            earlier
            for earlier in namesakes
            if earlier.key.sheet != line.key.sheet and (line.key.sheet, id(earlier)) not in repeated
        ]
        identifiers = _identifiers(entry)
        if originals and choices.rows.get(line.key) != Kind.STUDENT:
            repeated.add((line.key.sheet, id(originals[0])))
            _merge(line, entry, originals[0])
            by_identifier.update(dict.fromkeys(identifiers, originals[0]))
        elif taken := [key for key in identifiers if key in by_identifier]:
            line.kind, line.entry, line.doubt = Kind.FAULT, None, ""
            line.cause = _("“%(value)s” is already in row %(row)s.") % {
                "value": identifiers[taken[0]],
                "row": by_identifier[taken[0]].row,
            }
        else:
            if namesakes and not identifiers and not originals:
                message = _("Row %(row)s has the same name. They are read as two people.")
                line.doubt = message % {"row": namesakes[0].row}
            by_identifier.update(dict.fromkeys(identifiers, line))
            by_name[name_key(entry.name)].append(line)


def _identifiers(entry: Entry) -> dict[str, str]:
    """The values that no two students may share, each under the key by which it is compared."""
    found = {entry.email: entry.email} if entry.email else {}
    if entry.record_book:
        found[code_key(entry.record_book)] = entry.record_book
        found[f"{record_book_key(entry.record_book)} {name_key(entry.name)}"] = entry.record_book
    return found


def _may_be_one_person(one: Entry, other: Entry) -> bool:
    pairs = (
        (one.email, other.email),
        (code_key(one.group), code_key(other.group)),
        (record_book_key(one.record_book), record_book_key(other.record_book)),
    )
    return all(left == right or not left or not right for left, right in pairs)


def _merge(line: Line, entry: Entry, original: Line) -> None:
    """Skip the line, but keep what it adds: a summary sheet may lack the groups."""
    assert original.entry is not None
    known = original.entry
    original.entry = replace(
        known,
        email=known.email or entry.email,
        group=known.group or entry.group,
        record_book=known.record_book or entry.record_book,
    )
    line.kind, line.entry, line.doubt = Kind.REPEAT, None, ""
    is_certain = (known.email and entry.email) or (known.record_book and entry.record_book)
    if not is_certain and not (known.group and entry.group):
        line.doubt = _("Only the name shows that this is the same person, and not a namesake.")
