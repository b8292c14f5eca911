"""What a row is when its own cells leave that open: the rows around it decide."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from tmm_grader.courses.roster import names, values, vocabulary
from tmm_grader.courses.roster.names import Likeness
from tmm_grader.courses.roster.results import Kind, Role
from tmm_grader.courses.roster.rows import (
    SIGNING_LINE,
    Row,
    Verdict,
    by_itself,
    has_left,
    is_clear_name,
    kind_by_words,
    may_be_name,
    word_doubt,
)
from tmm_grader.courses.roster.spelling import plain_words

_CLOSING = (Kind.TITLE, Kind.TOTAL, Kind.SIGNATURE)


def classify(rows: Sequence[Row]) -> list[Verdict]:
    """Decide on rows that follow one another with no header between them."""
    own = [by_itself(row) for row in rows]
    verdicts: list[Verdict] = []
    start = 0
    for index, verdict in enumerate(own):
        if verdict and verdict[0] == Kind.GROUP:
            verdicts += _Run(rows[start:index], own[start:index]).verdicts()
            verdicts.append(verdict)
            start = index + 1
    return verdicts + _Run(rows[start:], own[start:]).verdicts()


@dataclass
class _Run:
    """Rows with no header or group's heading between them."""

    rows: Sequence[Row]
    own: Sequence[Verdict | None]  # what each row's own cells say

    @cached_property
    def _candidates(self) -> list[int]:
        return [
            index
            for index, (row, verdict) in enumerate(zip(self.rows, self.own, strict=True))
            if (verdict is None and names.likeness(row.name))
            or (verdict and verdict[0] == Kind.STUDENT)
        ]

    @cached_property
    def _is_marked(self) -> bool:
        """Whether the students here have numbers, record books or the like."""
        marked = sum(self.rows[index].is_marked for index in self._candidates)
        return marked > 0 and 2 * marked >= len(self._candidates)

    @cached_property
    def _core(self) -> list[int]:
        """The rows that are surely students. What lies between them is inside the list."""
        if self._is_marked:
            return [index for index in self._candidates if self.rows[index].is_marked]
        clear = [i for i in self._candidates if names.likeness(self.rows[i].name) == Likeness.CLEAR]
        return clear if 2 * len(clear) >= len(self._candidates) else self._candidates

    @cached_property
    def _has_initials(self) -> bool:
        return 2 * sum(names.has_initials(self.rows[i].name) for i in self._core) > len(self._core)

    @cached_property
    def _has_capitals(self) -> bool:
        return 2 * sum(self.rows[index].name.islower() for index in self._core) <= len(self._core)

    @cached_property
    def _has_signing_lines(self) -> bool:
        """As a sheet has on which the students sign."""
        lines = sum(bool(SIGNING_LINE.search(self.rows[index].text)) for index in self._core)
        return 2 * lines > len(self._core)

    def verdicts(self) -> list[Verdict]:
        verdicts: list[Verdict] = []
        last_student = None
        closed_by = None  # the title, total or signature since the last student
        have_left = False  # whether the last title was like "Отчисленные:"
        for index, (row, own) in enumerate(zip(self.rows, self.own, strict=True)):
            verdict = own or self._in_context(index, last_student, closed_by)
            if verdict[0] == Kind.FAULT and closed_by and not _has_trace_of_person(row):
                verdict = Kind.NO_NAME, ""  # such as the tally of marks under a register
            elif own and own[0] in _CLOSING and own[1] and self._is_among_students(index):
                verdict = Kind.STUDENT, word_doubt()
            if verdict[0] == Kind.TITLE:
                have_left = bool(vocabulary.ABSENT.fullmatch("".join(plain_words(row.text)[:1])))
            elif verdict[0] == Kind.STUDENT and have_left:
                verdict = Kind.OUTSIDE, has_left()
            verdicts.append(verdict)
            if verdict[0] in (Kind.STUDENT, Kind.FAULT):
                last_student, closed_by = index, None
            elif verdict[0] in _CLOSING and last_student is not None:
                closed_by = row
        return verdicts

    def _is_among_students(self, index: int) -> bool:
        """Whether a row like "Староста Зореслава" stands where a student's row would."""
        row, core = self.rows[index], self._core
        if not core or self._is_marked or not row.may_be_named_so:
            return False
        is_office = kind_by_words(row.name) == Kind.SIGNATURE
        ends_in_word = not names.has_list_word(row.name.split()[0])  # as "Nneka Dean" does
        first = core[0] - 1 if is_office else core[0]
        last = core[-1] + 1 if ends_in_word else core[-1]
        return first <= index <= last

    def _in_context(self, index: int, last_student: int | None, closed_by: Row | None) -> Verdict:
        row, core = self.rows[index], self._core
        likeness = names.likeness(row.name)
        is_inside = bool(core) and core[0] <= index <= core[-1]
        if likeness == Likeness.NONE:
            return _not_like_a_name(row, is_inside=is_inside, is_closed=closed_by is not None)
        if likeness == Likeness.POSSIBLE and row.name.islower() and self._has_capitals:
            is_student = ((row.is_marked and self._is_marked) or is_inside) and not closed_by
            return (Kind.STUDENT, unlike_a_name()) if is_student else (Kind.TITLE, may_be_name())
        if row.is_marked:
            return Kind.STUDENT, ""
        is_next = last_student == index - 1
        if self._is_signature(index, closed_by, is_next=is_next or last_student is None):
            return Kind.SIGNATURE, "" if SIGNING_LINE.search(row.text) else may_be_name()
        if self._is_marked:
            return self._beside_marked(index, is_next=is_next, is_closed=closed_by is not None)
        if index in core:
            return Kind.STUDENT, word_doubt() if names.has_list_word(row.name) else ""
        if " " in row.name and is_inside:
            return Kind.STUDENT, ""
        if " " in row.name and (is_next or self._leads_into_list(index)):
            return Kind.STUDENT, _may_be_title()
        if is_inside or is_next:
            return Kind.STUDENT, _("There is only one word here. Is this a student?")
        return Kind.OUTSIDE, may_be_name()

    def _beside_marked(self, index: int, *, is_next: bool, is_closed: bool) -> Verdict:
        """A row with only a name, in a list whose students have numbers or record books."""
        name, first, last = self.rows[index].name, self._core[0], self._core[-1]
        is_clear = names.likeness(name) == Likeness.CLEAR
        is_name = is_clear or " " in name
        is_just_above = index + 1 == first and not self._starts_at_one
        is_within = first < index < last or is_next
        if is_name and (is_within or is_just_above):
            return Kind.STUDENT, self._unmarked_doubt(is_clear=is_clear)
        if is_clear and index > last and not is_closed:
            return Kind.STUDENT, self._unmarked_doubt(is_clear=is_clear)
        return Kind.OUTSIDE, may_be_name() if is_name or is_within else ""

    @property
    def _starts_at_one(self) -> bool:
        return bool(re.match(r"1\D|[-–—•*]", self.rows[self._core[0]].text))

    def _leads_into_list(self, index: int) -> bool:
        """Whether only names stand between this row and the first sure student."""
        return index < self._core[0] and all(
            row in self._candidate_set for row in range(index, self._core[0])
        )

    @cached_property
    def _last_plain_name(self) -> int:
        plain = [i for i in self._candidates if not names.has_word_before_name(self.rows[i].name)]
        return max(plain, default=-1)

    @cached_property
    def _candidate_set(self) -> set[int]:
        return set(self._candidates)

    def _unmarked_doubt(self, *, is_clear: bool) -> str:
        if self.rows[self._core[0]].is_numbered:
            return _("The other students are numbered, and this row is not. Is this a student?")
        return "" if is_clear else _may_be_title()

    def _is_signature(self, index: int, closed_by: Row | None, *, is_next: bool) -> bool:
        """A name by itself at the foot of a list."""
        row = self.rows[index]
        is_at_foot = index > self._last_plain_name
        if names.has_word_before_name(row.name) and is_at_foot and self._last_plain_name >= 0:
            return True
        if SIGNING_LINE.search(row.text) and not self._has_signing_lines:
            return True
        others = [cell for cell in row.cells if cell and cell not in row.name]
        if any(kind_by_words(c) == Kind.SIGNATURE and not values.is_status(c) for c in others):
            return self._is_marked or not is_next
        if closed_by and kind_by_words(closed_by.text) == Kind.SIGNATURE:
            is_label = all(
                word.islower() or names.has_list_word(word) for word in closed_by.text.split()
            )
            if self._is_marked or (is_label and index + 1 not in self._candidate_set):
                return True
        return (
            names.has_initials(row.name)
            and not self._has_initials
            and (not is_next or bool(closed_by))
        )


def _has_trace_of_person(row: Row) -> bool:
    has_book = values.is_record_book(row.value(Role.RECORD_BOOK))
    return has_book or "@" in row.text or "??" in row.text or any(map(is_clear_name, row.cells))


def _not_like_a_name(row: Row, *, is_inside: bool, is_closed: bool) -> Verdict:
    """A phrase, or a name that is damaged or has something written into it."""
    words = names.words_of(row.name)
    has_name_word = any(names.is_given_name(word) or names.is_patronymic(word) for word in words)
    if names.is_damaged(row.name) or row.has_identifier:
        return Kind.STUDENT, unlike_a_name()
    if row.is_marked and not is_closed and (is_inside or has_name_word or len(words) < 4):
        return Kind.STUDENT, unlike_a_name()
    if ":" in row.name:
        return Kind.TITLE, may_be_name() if has_name_word else ""
    begins_with_name = names.likeness(" ".join(words[:2])) == Likeness.CLEAR
    has_typo = is_inside and len(words) < 4 and all(word[0].isupper() for word in words)
    if (begins_with_name and (is_inside or not is_closed)) or has_typo:
        return Kind.STUDENT, unlike_a_name()
    return Kind.TITLE, may_be_name() if is_inside or has_name_word or row.is_marked else ""


def unlike_a_name() -> str:
    return _("This does not look like a name alone. Check how it is read.")


def _may_be_title() -> str:
    return _("This may be a title or a remark. Is this a student?")
