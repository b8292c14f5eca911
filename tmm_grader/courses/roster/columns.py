"""Which column holds what: by its title, checked against its cells, or by its cells alone."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from tmm_grader.courses.roster import headers, headings, layout, names, values
from tmm_grader.courses.roster.profiles import Profile
from tmm_grader.courses.roster.results import NAME_ROLES, SURNAME_ROLES, Role
from tmm_grader.courses.roster.spelling import plain_words

_THREE_DIGITS = re.compile(r"\d{3}")
_VAGUE_TITLES = ("id", "шифр", "student", "студент")


class ColumnDecisions:
    """The role of each column of a table, and a doubt for each that may be wrong."""

    def __init__(self, profiles: Sequence[Profile]) -> None:
        self._profiles = profiles
        self._decided: dict[int, Role] = {}
        self.doubts: dict[int, str] = {}
        self._read_titles()
        if any(role in NAME_ROLES for role in self._decided.values()):
            self._settle_titled_names()
        else:
            self._find_names()
        self._find_simple_values()
        blank = [one.column for one in profiles if not one.title and not one.filled]
        for side in layout.sides_of(self.roles, blank):
            within = profiles[side.start : side.stop]
            self._find_codes(within)
            self._drop_repeated_roles(within)
        for profile in profiles:
            self._check(profile)

    @property
    def roles(self) -> list[Role]:
        return [self._decided.get(profile.column, Role.OTHER) for profile in self._profiles]

    def _with_role(self, *roles: Role) -> list[Profile]:
        return [one for one in self._profiles if self._decided.get(one.column) in roles]

    def _free_names_at(self, column: int) -> Profile | None:
        """The column, if it has no role yet and could hold names."""
        if not 0 <= column < len(self._profiles) or column in self._decided:
            return None
        return self._profiles[column] if self._profiles[column].has_names else None

    def _read_titles(self) -> None:
        for profile in self._profiles:
            role = headers.role_of(profile.title)
            if role is None and headers.is_somebody_elses(profile.title):
                role = Role.OTHER
            if role is not None:
                self._decided[profile.column] = _against_cells(role, profile)

    def _settle_titled_names(self) -> None:
        """Decide among several titles for names, and under a title that spans several columns."""
        if self._with_role(Role.LAST_NAME) and self._with_role(Role.FIRST_NAME):
            for profile in self._with_role(Role.FULL_NAME):
                self._decided[profile.column] = Role.OTHER
        elif self._with_role(Role.FULL_NAME):
            for profile in self._with_role(Role.FIRST_NAME, Role.LAST_NAME):
                self._decided[profile.column] = Role.OTHER
        else:  # a lone "Name" or "Фамилия" heads the whole name
            for profile in self._with_role(Role.FIRST_NAME, Role.LAST_NAME):
                self._decided[profile.column] = Role.FULL_NAME
        for profile in self._with_role(Role.FULL_NAME):
            following = self._free_names_at(profile.column + 1)
            if following and not following.title and not profile.has_whole_names:
                self._take_parts(profile, following)
            elif following and not following.title and following.has_patronymics:
                self._decided[following.column] = Role.MIDDLE_NAME
        surnames = self._with_role(*SURNAME_ROLES)
        for profile in surnames[1:]:
            if _is_same_people(surnames[0], profile):
                self._decided[profile.column] = Role.OTHER
        for profile in self._profiles:
            if self._free_names_at(profile.column) and not profile.title:
                self._consider_second_list(profile)

    def _find_names(self) -> None:
        for profile in self._profiles:
            if self._free_names_at(profile.column) and self._has_first_names(profile):
                self._take_around_first_names(profile)
        free = [one for one in self._profiles if self._free_names_at(one.column)]
        whole = [profile for profile in free if profile.has_whole_names]
        if whole and not self._with_role(*SURNAME_ROLES):
            clear = [profile for profile in whole if profile.clear_share >= 0.5]
            distinct = [profile for profile in clear or whole if profile.is_distinct]
            fullest = max(len(profile.filled) for profile in distinct or whole)
            best = next(one for one in distinct or whole if 2 * len(one.filled) >= fullest)
            self._decided[best.column] = Role.FULL_NAME
        elif free and not self._with_role(*SURNAME_ROLES):
            paired = [profile for profile in free if self._free_names_at(profile.column + 1)]
            best = max(paired or free, key=lambda profile: len(set(profile.filled)))
            if following := self._free_names_at(best.column + 1):
                self._take_parts(best, following)
            else:
                self._decided[best.column] = Role.FULL_NAME
        for profile in whole:
            if profile.column not in self._decided:
                self._consider_second_list(profile)
        for profile in self._with_role(Role.FULL_NAME):
            following = self._free_names_at(profile.column + 1)
            if following and following.has_patronymics:
                self._decided[following.column] = Role.MIDDLE_NAME

    def _has_first_names(self, profile: Profile) -> bool:
        if profile.has_whole_names and profile.given_share < 0.5:
            return False
        following = self._free_names_at(profile.column + 1)
        if following and following.given_share > profile.given_share:
            return False
        return profile.given_share > 0.2 or bool(following and following.has_patronymics)

    def _take_around_first_names(self, first: Profile) -> None:
        """The surnames stand just before the first names, or else just after the rest."""
        middle = self._free_names_at(first.column + 1)
        after = self._free_names_at(first.column + 2)
        before = self._free_names_at(first.column - 1)
        if not (middle and (middle.has_patronymics or middle.given_share >= 0.5)):
            middle, after = None, middle
        candidates = [one for one in (before, after) if one and one.clear_share < 0.5]
        if not candidates and first.column > 0 and first.column - 1 not in self._decided:
            left = self._profiles[first.column - 1]
            if left.mostly(lambda cell: cell.istitle() and names.has_list_word(cell)):
                candidates = [left]  # surnames such as Староста, or Student
        if not candidates and middle:
            candidates, middle = [middle], None  # surnames such as Петрович, or James
        if first.has_whole_names:  # "Sam James" is no pair of first names beside "Physics"
            candidates = [one for one in candidates if one.is_distinct]
        if not candidates:
            return
        last = max(candidates, key=_surname_evidence)
        self._decided[last.column] = Role.LAST_NAME
        self._decided[first.column] = Role.FIRST_NAME
        if middle:
            self._decided[middle.column] = Role.MIDDLE_NAME

    def _take_parts(self, left: Profile, right: Profile) -> None:
        """Two columns side by side that each hold a part of the name."""
        pairs = zip(left.cells, right.cells, strict=True)
        given_first = names.given_name_first(f"{one} {other}" for one, other in pairs)
        last, first = (right, left) if given_first else (left, right)
        self._decided[last.column] = Role.LAST_NAME
        self._decided[first.column] = Role.FIRST_NAME
        third = self._free_names_at(right.column + 1)
        if third and not third.title and not third.has_whole_names and third.is_distinct:
            self._decided[third.column] = Role.MIDDLE_NAME
        if third and third.has_patronymics:
            self._decided[third.column] = Role.MIDDLE_NAME
        if given_first is None and not (third and third.has_patronymics):
            self.doubts[last.column] = _(
                "Nothing shows whether these are last names or first names."
            )

    def _consider_second_list(self, profile: Profile) -> None:
        """More whole names with no title: other students, or the students' supervisors."""
        if not profile.has_whole_names or not self._with_role(*SURNAME_ROLES):
            return
        first = self._with_role(*SURNAME_ROLES)[0]
        is_numbered = self._profiles[profile.column - 1].counts_rows and profile.column > 0
        has_surnames = profile.share_of_people(_begins_with_surname) >= 0.5
        if not (profile.clear_share or has_surnames or is_numbered):
            if profile.is_distinct and len(profile.filled) > 1:
                self.doubts[profile.column] = _more_names()
            return
        is_alike = _has_initials(profile) == _has_initials(first)
        is_own = len(set(profile.filled)) == len(profile.filled) and not _is_same_people(
            first, profile
        )
        if is_numbered or (is_alike and is_own):
            self._decided[profile.column] = Role.FULL_NAME
            if not is_numbered:
                self.doubts[profile.column] = _(
                    "These names are read as more students. If they are other people, such as "
                    "supervisors, choose “Not used”."
                )
        else:
            self.doubts[profile.column] = _more_names()

    def _find_simple_values(self) -> None:
        surnames = [profile.column for profile in self._with_role(*NAME_ROLES)]
        for profile in self._profiles:
            if profile.column in self._decided or not profile.filled:
                continue
            is_before_names = profile.column < max(surnames, default=0)
            is_numbering = profile.counts_rows and (
                profile.is_distinct or profile.filled[0].startswith("1")
            )
            if profile.mostly(values.EMAIL.fullmatch):
                self._decided[profile.column] = Role.EMAIL
            elif profile.has_positions:
                self._decided[profile.column] = Role.POSITION
            elif is_before_names and is_numbering:
                self._decided[profile.column] = Role.ORDINAL

    def _find_codes(self, side: Sequence[Profile]) -> None:
        """Groups and record books among the columns that no title explains."""
        taken = {self._decided.get(profile.column) for profile in side}
        free = [one for one in side if one.column not in self._decided and one.filled]
        groups = [] if Role.GROUP in taken else [one for one in free if _has_groups(one)]
        if groups:
            group = min(groups, key=lambda one: (one.mostly(str.isdigit), len(set(one.filled))))
            if group.title and not headers.mentions(group.title, Role.GROUP):
                self.doubts[group.column] = _may_hold_groups()
            else:
                self._decided[group.column] = Role.GROUP
                if not group.title and (group.mostly(str.isdigit) or len(groups) > 1):
                    self.doubts[group.column] = _(
                        "The column has no title. It is read as the group."
                    )
        elif Role.GROUP not in taken:
            for profile in free:  # 121 is a speciality's code, but it can be a group too
                if (
                    not profile.title
                    and not profile.is_distinct
                    and profile.mostly(_THREE_DIGITS.fullmatch)
                ):
                    self.doubts[profile.column] = _may_hold_groups()
        books = [one for one in free if one.column not in self._decided and _has_record_books(one)]
        if Role.RECORD_BOOK in taken or not books:
            return
        book = max(books, key=_record_book_evidence)
        if book.title:
            self.doubts[book.column] = _("This column is not used, but it may hold record books.")
            return
        self._decided[book.column] = Role.RECORD_BOOK
        if len(books) > 1 or len(book.filled[0]) < 5:
            self.doubts[book.column] = _("The column has no title. It is read as the record book.")

    def _drop_repeated_roles(self, side: Sequence[Profile]) -> None:
        """Of two columns with one role, keep the filled one with the more exact title."""
        for role in set(Role) - {Role.OTHER, *SURNAME_ROLES}:
            rivals = [profile for profile in side if self._decided.get(profile.column) == role]
            rivals.sort(key=lambda one: (not one.filled, _has_vague_title(one)))
            for profile in rivals[1:]:
                self._decided[profile.column] = Role.OTHER

    def _check(self, profile: Profile) -> None:
        role = self._decided.get(profile.column)
        if role == Role.FULL_NAME:
            given_first = names.given_name_first(profile.people)
            if given_first is None:
                given_first = _title_has_given_first(profile.title)
            if given_first:
                self._decided[profile.column] = Role.GIVEN_FIRST
            elif given_first is None and profile.share_of_people(_has_unclear_order) > 0.5:
                self.doubts.setdefault(
                    profile.column,
                    _("Nothing shows which word is the last name, so the first is taken."),
                )
        elif role is None and self._may_have_names(profile):
            self.doubts.setdefault(profile.column, _more_names())
        elif role == Role.GROUP and self._is_written_once(profile):
            self._decided[profile.column] = Role.GROUP_DOWN
            self.doubts[profile.column] = _(
                "Each group is written once, so it is given to the rows below it too."
            )

    def _may_have_names(self, profile: Profile) -> bool:
        following = self._free_names_at(profile.column + 1)
        is_pair = profile.has_names and following and not (profile.title or following.title)
        return bool(is_pair or profile.clear_share or profile.given_share)

    def _is_written_once(self, groups: Profile) -> bool:
        """As when a workbook with merged cells is saved as CSV."""
        filled = [cell for cell in groups.cells if cell]
        if len(groups.cells) < 2 or not groups.cells[0] or len(set(filled)) < len(filled):
            return False
        is_before_names = any(one.column > groups.column for one in self._with_role(*NAME_ROLES))
        has_gaps = not groups.cells[1] or 2 * len(filled) <= len(groups.cells)
        return has_gaps and (is_before_names or len(filled) > 1)


def _may_hold_groups() -> str:
    return _("This column is not used, but it may hold groups.")


def _more_names() -> str:
    return _(
        "This column is not used, but it may hold names. If they are students, choose “Full name”."
    )


def _against_cells(role: Role, profile: Profile) -> Role:
    """The title's role, unless the cells clearly hold something else."""
    has_numbers = profile.mostly(values.is_record_book) and profile.is_distinct
    if role in NAME_ROLES and has_numbers and not profile.has_names:
        return Role.RECORD_BOOK
    if role in NAME_ROLES and values.is_status(profile.title) and profile.mostly(values.is_status):
        return Role.OTHER  # "Студент" over "да" or "бюджет"
    if role == Role.ORDINAL and has_numbers and not profile.counts_rows:
        return Role.RECORD_BOOK
    if role == Role.RECORD_BOOK and _has_vague_title(profile) and not profile.is_distinct:
        if profile.mostly(values.SPECIALITY.fullmatch):
            return Role.OTHER
        if _has_groups(profile) and not profile.mostly(str.isdigit):
            return Role.GROUP
    if role == Role.RECORD_BOOK and profile.mostly(values.DATE.match):
        return Role.OTHER
    if role == Role.OTHER and profile.has_positions:
        return Role.POSITION
    return role


def _has_vague_title(profile: Profile) -> bool:
    return "".join(plain_words(profile.title)) in _VAGUE_TITLES or not profile.title


def _is_same_people(first: Profile, other: Profile) -> bool:
    """Whether a second column of names repeats the first, perhaps shortened or in Latin letters."""
    pairs = [pair for pair in zip(first.cells, other.cells, strict=True) if all(pair)]
    same = sum(
        left.isascii() != right.isascii() or plain_words(left)[:1] == plain_words(right)[:1]
        for left, right in pairs
    )
    if other.title == first.title and other.title:
        return False
    return same > 0.7 * len(pairs) and (len(pairs) > 1 or bool(other.title))


def _record_book_evidence(profile: Profile) -> tuple[bool, int, bool]:
    """No title, no repeats, and the usual length."""
    return not profile.title, len(set(profile.filled)), 5 < len(profile.filled[0]) < 10


def _surname_evidence(profile: Profile) -> tuple[bool, float]:
    return profile.is_distinct, profile.share_of_people(names.has_surname_ending)


def _has_initials(profile: Profile) -> bool:
    return profile.share_of_people(names.has_initials) > 0.5


def _begins_with_surname(name: str) -> bool:
    return names.has_surname_ending(name.partition(" ")[0])


def _has_unclear_order(name: str) -> bool:
    words = names.words_of(name)
    shows_order = "," in name or names.has_initials(name) or any(map(names.is_patronymic, words))
    return len(words) > 1 and not shows_order


def _title_has_given_first(title: str) -> bool | None:
    words = plain_words(title)
    if len(words) > 1 and words[0] in ("first", "given", "имя", "імя"):
        return True
    is_last_first = words and words[0] in ("last", "surname", "фамилия", "прізвище", "фио", "піб")
    return False if is_last_first or words[:2] in (["ф", "и"], ["п", "і"]) else None


def _has_groups(profile: Profile) -> bool:
    if profile.mostly(values.SPECIALITY.fullmatch) or profile.mostly(values.YEAR.fullmatch):
        return False
    if profile.mostly(re.compile(r"\d{3,4}|\d{4,7}/\d+").fullmatch):
        return not profile.is_distinct
    if profile.mostly(headings.LABELLED_GROUP.fullmatch):
        return True
    if not profile.mostly(values.is_group):
        return False
    return not (profile.is_distinct and profile.mostly(values.is_record_book))


def _has_record_books(profile: Profile) -> bool:
    if not profile.is_distinct or profile.mostly(values.YEAR.fullmatch):
        return False
    numbers = [cell for cell in profile.filled if values.record_book(cell)]
    is_short = re.compile(r"(?!100$)\d{3}").fullmatch
    shaped = [cell for cell in numbers if values.is_record_book(cell) or is_short(cell)]
    is_speciality = all(map(values.SPECIALITY.fullmatch, shaped))
    return 2 * len(shaped) > max(len(numbers), len(profile.filled) / 2) and not is_speciality
