"""What a row of a list is, as far as its own cells show. `neighbours.py` settles the rest."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from tmm_grader.courses.roster import headers, headings, names, profiles, values, vocabulary
from tmm_grader.courses.roster.names import Likeness, NameCell
from tmm_grader.courses.roster.results import NAME_ROLES, Kind, Role
from tmm_grader.courses.roster.spelling import plain_words

Verdict = tuple[Kind, str]  # with the doubt, if there is one

SIGNING_LINE = re.compile(r"_{3,}|^/.*/$")
_COUNT = re.compile(r"(?i)\d+ (студент|здобувач|student|participant|чел|осіб|особи)\w*\.?")
_NUMBER = re.compile(r"\d{1,4}(?:[.)]|[.,]0)?")


@dataclass
class Row:
    """The cells that one list has in a row of the sheet."""

    cells: Sequence[str]
    roles: Sequence[Role]
    titles: Sequence[str]
    is_chosen: bool = False  # as a student's, by the instructor

    def value(self, *roles: Role) -> str:
        pairs = zip(self.cells, self.roles, strict=True)
        return next((cell for cell, role in pairs if role in roles and cell), "")

    @cached_property
    def text(self) -> str:
        return values.one_line(" ".join(self.cells))

    @cached_property
    def is_shifted(self) -> bool:
        """Whether a name stands in the wrong column, and none in the right one."""
        if plain_words(self._in_name_columns) and not self._in_name_columns.count("@"):
            return False
        return self.is_chosen or any(
            is_clear_name(cell)
            for cell, role, title in zip(self.cells, self.roles, self.titles, strict=True)
            if role not in NAME_ROLES and (role != Role.OTHER or not title)
        )

    @cached_property
    def _in_name_columns(self) -> str:
        return " ".join(filter(None, map(self.value, NAME_ROLES)))

    @cached_property
    def people(self) -> list[NameCell]:
        """There is at least one, whose name may be empty."""
        written = self.text if self.is_shifted else self._in_name_columns
        return [names.take_apart(piece) for piece in names.several_in(written)]

    @property
    def name(self) -> str:
        return self.people[0].name

    @cached_property
    def is_numbered(self) -> bool:
        return self.people[0].is_numbered or bool(_NUMBER.fullmatch(self.value(Role.ORDINAL)))

    @cached_property
    def has_identifier(self) -> bool:
        """Whether it has an email or a record book."""
        person, book = self.people[0], values.record_book(self.value(Role.RECORD_BOOK))
        has_book = sum(map(str.isdigit, book)) > 2 and not names.has_list_word(book)
        return has_book or "@" in self.value(Role.EMAIL) or bool(person.email or person.record_book)

    @property
    def is_marked(self) -> bool:
        """Whether it has something besides a name that only students' rows have."""
        is_in_group = bool(self.value(Role.GROUP, Role.GROUP_DOWN) and self.name)
        is_called_student = profiles.is_student_word(self.value(Role.POSITION))
        return self.is_numbered or self.has_identifier or is_in_group or is_called_student

    @cached_property
    def has_name_shape(self) -> bool:
        """Two or three capitalised words, of which one at most is usual in titles or signatures."""
        words = self.name.split()
        return (
            names.likeness(self.name) > Likeness.NONE
            and len(words) in (2, 3)
            and not any(word.islower() for word in words)
            and sum(map(names.has_list_word, words)) <= 1
            and kind_by_words(self.name) != Kind.TOTAL
        )

    @property
    def may_be_named_so(self) -> bool:
        """True of "Староста Зореслава", but not of "Староста Зуева" or "Декан Шульц К. К."."""
        words = [word for word in self.name.split() if not names.has_list_word(word)]
        has_surname = any(map(names.has_surname_ending, words)) or names.has_initials(self.name)
        is_office = kind_by_words(self.name) == Kind.SIGNATURE
        return self.has_name_shape and not (is_office and has_surname)

    @cached_property
    def groups(self) -> dict[int, str]:
        return headings.groups_in_row(self.cells)


def is_clear_name(cell: str) -> bool:
    name = names.take_apart(cell).name
    if names.has_list_word(name):
        return names.is_name_despite_words(name)
    return names.likeness(name) == Likeness.CLEAR


def kind_by_words(text: str) -> Kind | None:
    """TOTAL, SIGNATURE or TITLE, by the first word of the text that belongs to one of them."""
    for word in plain_words(text):
        if vocabulary.TOTAL.fullmatch(word):
            return Kind.TOTAL
        if vocabulary.OFFICE.fullmatch(word):
            return Kind.SIGNATURE
        if vocabulary.TITLE.fullmatch(word):
            return Kind.TITLE
    return None


def may_be_student(cells: Sequence[str]) -> bool:
    """A first look at a row, before its columns are known. Titles would mislead about those."""
    filled = [cell for cell in cells if cell]
    if not filled or filled[0].startswith("#") or headers.is_column_numbers(cells):
        return False
    first = names.take_apart(names.several_in(filled[0])[0]).name
    if names.has_list_word(first) and not values.is_status(first):
        together = " ".join(filled[:3]), " ".join(filled[:2]), first
        is_group_cell = (
            len(filled) > 1 and headings.group_in(filled[0]) and is_clear_name(filled[1])
        )
        return bool(is_group_cell) or any(map(names.is_name_despite_words, together))
    for cell in filled:
        name = names.take_apart(names.several_in(cell)[0]).name
        if names.is_name_despite_words(name) or names.is_damaged(name):
            return True
        if name and values.EMAIL.search(cell):
            return True
        if names.likeness(name) > Likeness.NONE and not names.has_list_word(name):
            return True
    return False


def by_itself(row: Row) -> Verdict | None:
    """The verdict if the row's own cells settle it, and None if its neighbours must."""
    if not row.text:
        return Kind.EMPTY, ""
    if headers.is_column_numbers(row.cells):
        return Kind.HEADER, ""
    if _COUNT.fullmatch(row.text):
        return Kind.TOTAL, ""
    if row.text.startswith("#") and not re.match(r"#\d", row.text):
        has_name = any(is_clear_name(cell.lstrip("# ")) for cell in row.cells)
        return (Kind.GROUP if row.groups else Kind.TITLE), may_be_name() if has_name else ""
    if not plain_words(row.name) or headings.bare_group(row.name):
        return _without_name(row)
    if staff := _as_staff(row):
        return staff
    if names.has_list_word(row.name) or values.is_status(row.name):
        return _with_list_word(row)
    if row.groups and not row.is_marked and names.likeness(row.name) == Likeness.NONE:
        return Kind.GROUP, ""
    if row.has_identifier and names.likeness(row.name) > Likeness.NONE:
        return Kind.STUDENT, ""
    return None


def _without_name(row: Row) -> Verdict:
    worded = kind_by_words(row.text)
    if SIGNING_LINE.search(row.text) and not row.groups:
        worded = worded or Kind.SIGNATURE
    is_bare_group = all(headings.bare_group(cell) for cell in row.cells if cell)
    if worded in (Kind.TOTAL, Kind.SIGNATURE) and not (row.is_numbered or is_bare_group):
        return worded, ""
    in_group_column = row.value(Role.GROUP, Role.GROUP_DOWN)
    if not row.is_numbered and (row.groups or row.text == in_group_column):
        return Kind.GROUP, ""
    has_name = row.name and not values.means_nothing(row.name) and not SIGNING_LINE.search(row.text)
    if names.is_damaged(row.name) or row.has_identifier or (row.is_numbered and has_name):
        return Kind.FAULT, ""
    if any(map(is_clear_name, row.cells)):
        if row.is_numbered:
            return Kind.FAULT, ""
        return Kind.NO_NAME, _("There is a name in this row, but not in the column of names.")
    return (Kind.NO_NAME if row.is_numbered or not plain_words(row.text) else Kind.TITLE), ""


def _as_staff(row: Row) -> Verdict | None:
    """By a word in another cell than the name's: "Teacher" as the role, or "Декан" before it."""
    position = row.value(Role.POSITION)
    if profiles.is_teacher_word(position) and not profiles.is_student_word(position):
        return Kind.SIGNATURE, _("The list gives this person the role “%(role)s”.") % {
            "role": position
        }
    if row.is_numbered or row.is_shifted:
        return None
    is_before_name = True
    for cell, role, title in zip(row.cells, row.roles, row.titles, strict=True):
        is_before_name = is_before_name and role not in NAME_ROLES
        if not cell or role in NAME_ROLES or role == Role.POSITION:
            continue
        worded = kind_by_words(cell)
        if role == Role.OTHER and (row.has_identifier or values.is_status(cell)):
            continue
        if headers.is_somebody_elses(title):
            continue
        if is_before_name and role == Role.ORDINAL and worded:
            return (Kind.GROUP if worded == Kind.TITLE and row.groups else worded), ""
        if is_before_name and (worded == Kind.SIGNATURE or cell.endswith(":")):
            return worded or Kind.TITLE, may_be_name() if role == Role.OTHER else ""
    return None


def _with_list_word(row: Row) -> Verdict | None:
    """A title, a total or a signature, unless the word is the student's name."""
    if names.is_name_despite_words(row.name):
        return (Kind.STUDENT, "") if row.is_marked else None
    worded = kind_by_words(row.name) or Kind.TITLE
    if worded == Kind.TITLE and is_clear_name(" ".join(row.name.split()[:2])):
        return None  # a name with a remark after it, as in "Зуев Илья 2 курс"
    has_both_parts = row.value(Role.LAST_NAME) and row.value(Role.FIRST_NAME)
    if row.is_numbered and (row.has_identifier or row.has_name_shape):
        return Kind.STUDENT, word_doubt()
    if row.may_be_named_so and (row.is_marked or has_both_parts):
        return Kind.STUDENT, word_doubt()
    if worded == Kind.TITLE and row.groups:
        return Kind.GROUP, ""
    if plain_words(row.name)[0] in ("группа", "група", "group"):
        return worded, _("This may name a group.")
    is_numbered = row.is_numbered and not row.name.islower()
    is_doubtful = row.may_be_named_so or is_numbered or row.has_identifier
    return worded, may_be_name() if is_doubtful else ""


def word_doubt() -> str:
    return _("The name has a word that is usual in titles and signatures. Is this a student?")


def has_left() -> str:
    return _("The list says that this student has left or is on leave.")


def may_be_name() -> str:
    return _("This may be a student's name.")
