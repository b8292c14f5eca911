"""Which entries of a class list are students whom the course already has."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from types import MappingProxyType

from tmm_grader.courses.models import Group, Student
from tmm_grader.courses.roster import Entry, values
from tmm_grader.courses.roster.spelling import code_key, name_key, record_book_key

# The instructor's word on whether an entry, by its index, is the student whom it resembles.
Answers = Mapping[int, bool]
NO_ANSWERS: Answers = MappingProxyType({})

_SHORT_NUMBER = 4  # below this many characters, another group's list may use the same numbers
_SIMILAR = 0.7  # Білик Олена and Билык Елена are about this alike


@dataclass(frozen=True)
class Match:
    entry: Entry
    group: str  # where they will be
    student: Student | None  # None for somebody new
    lookalike: Student | None = None  # a student whom somebody new may be

    @property
    def moves(self) -> bool:
        return self.student is not None and self.student.group.name != self.group


@dataclass(frozen=True)
class _Person:
    """An entry or a student, in the forms in which the two are compared."""

    name: tuple[str, ...]
    last_name: tuple[str, ...]
    is_in_latin: bool
    group: str
    email: str
    record_book: str
    number: str  # the record book without its leading zeros

    @classmethod
    def of(cls, source: Entry | Student, group: str) -> "_Person":
        name = f"{source.last_name} {source.first_name} {source.middle_name}"
        record_book = record_book_of(source)
        return cls(
            name=name_key(name),
            last_name=name_key(source.last_name),
            is_in_latin=name.isascii(),
            group=group,
            email=source.email.lower(),
            record_book=code_key(record_book),
            number=record_book_key(record_book),
        )

    @property
    def given_names(self) -> tuple[str, ...]:
        return self.name[len(self.last_name) :]

    @property
    def words(self) -> tuple[str, ...]:
        """Equal for one name written in either order."""
        return tuple(sorted(self.name))


def record_book_of(source: Entry | Student) -> str:
    """Empty if what is stored is "б/н" or a birth date."""
    return values.record_book(source.record_book)


def match(
    group: Group, entries: Sequence[Entry], *, own_groups: bool, answers: Answers = NO_ANSWERS
) -> list[Match]:
    """By record book or email anywhere in the course, and then by name.

    A student matches one entry at most, so two namesakes in a list are two people.
    """
    students = list(
        Student.objects.filter(group__course=group.course).select_related("group").order_by("pk")
    )
    named = named_groups(group, entries)
    groups = [name if own_groups and name else group.name for name in named]
    pairing = _Pairing(
        [_Person.of(entry, name) for entry, name in zip(entries, groups, strict=True)],
        [_Person.of(student, student.group.name) for student in students],
    )
    matches = []
    for index, entry in enumerate(entries):
        is_same = answers.get(index, index in pairing.same)
        position = pairing.same.get(index, pairing.alike.get(index))
        known = None if position is None else students[position]
        if known is None or not is_same:
            matches.append(Match(entry, groups[index], None, known))
        elif named[index] == known.group.name:  # the list agrees with where they are
            matches.append(Match(entry, known.group.name, known))
        else:
            matches.append(Match(entry, groups[index], known))
    return matches


def named_groups(group: Group, entries: Sequence[Entry]) -> list[str]:
    """Each entry's group as the course spells it: МТ-21, мт 21 and MT21 are one group."""
    existing = [known.name for known in group.course.groups.all()]
    spelled = {code_key(name): name for name in (*existing, group.name)}
    found = {"": "", **{name: name for name in existing}}
    for name in dict.fromkeys(entry.group for entry in entries):
        if name not in found:
            # Moodle gives all of a student's groups, as "Lab, МТ-21".
            keys = [code_key(part) for part in (name, *name.split(","))]
            key = next((key for key in keys if key in spelled), keys[0])
            found[name] = spelled.setdefault(key, name)
    return [found[entry.group] for entry in entries]


class _Pairing:
    """Pairs entries with students, by the surest evidence first. Both are given by position."""

    def __init__(self, entries: Sequence[_Person], students: Sequence[_Person]) -> None:
        self._entries, self._students = entries, students
        self.same: dict[int, int] = {}
        self.alike: dict[int, int] = {}
        listed_groups = {entry.group for entry in entries}

        def has_left_listed_group(entry: _Person, student: _Person) -> bool:
            is_listed = student.group in listed_groups and bool(entry.given_names)
            return is_listed and _nothing_differs(entry, student)

        self._pair(self.same, lambda one: one.number and (one.number, one.words))
        self._pair(self.same, lambda one: one.record_book, _names_are_related)
        self._pair(self.same, lambda one: one.email, _record_books_agree)
        self._pair(self.same, lambda one: one.number, _names_are_related)
        self._pair(self.same, lambda one: (one.group, one.name), _nothing_differs)
        self._pair(self.same, lambda one: (one.group, one.words), _nothing_differs)
        self._pair(self.same, lambda one: (one.group, one.last_name), _is_shortened, only=True)
        self._pair(self.same, lambda one: one.name, has_left_listed_group, only=True)

        self._pair(self.alike, lambda one: one.email)
        self._pair(self.alike, lambda one: len(one.number) >= _SHORT_NUMBER and one.number)
        self._pair(self.alike, lambda one: (one.group, one.last_name), _given_names_agree)
        self._pair(self.alike, lambda one: one.words, _record_books_agree)
        self._pair(self.alike, lambda one: (one.group, one.given_names), _may_have_married)

    def _pair(
        self,
        pairs: dict[int, int],
        key: Callable[[_Person], Hashable],
        fits: Callable[[_Person, _Person], bool] = lambda _entry, _student: True,
        *,
        only: bool = False,
    ) -> None:
        """Pair those still free that have one key and fit. With `only`, neither may fit another."""
        taken = {*self.same.values(), *self.alike.values()}
        students, entries = defaultdict(list), defaultdict(list)
        for position, student in enumerate(self._students):
            if position not in taken and key(student):
                students[key(student)].append(position)
        for index, entry in enumerate(self._entries):
            if index not in self.same and index not in self.alike:
                entries[key(entry)].append(index)
        for shared, indices in entries.items():
            free = students[shared]
            for index in indices:
                fitting = (one for one in free if fits(self._entries[index], self._students[one]))
                chosen = next(fitting, None)
                if chosen is None:
                    continue
                student = self._students[chosen]
                rivals = (
                    one for one in indices if one != index and fits(self._entries[one], student)
                )
                if only and (next(fitting, None) is not None or next(rivals, None) is not None):
                    continue
                pairs[index] = chosen
                free.remove(chosen)


def _record_books_agree(entry: _Person, student: _Person) -> bool:
    return not entry.number or not student.number or entry.number == student.number


def _nothing_differs(entry: _Person, student: _Person) -> bool:
    emails_agree = not entry.email or not student.email or entry.email == student.email
    return emails_agree and _record_books_agree(entry, student)


def _given_names_agree(entry: _Person, student: _Person) -> bool:
    """True of "Илья Ильич" and "Илья", or "И. И."."""
    return all(
        one == other or one == other[0] or one[0] == other
        for one, other in zip(entry.given_names, student.given_names, strict=False)
    )


def _is_shortened(entry: _Person, student: _Person) -> bool:
    has_given_names = bool(entry.given_names and student.given_names)
    return (
        has_given_names and _given_names_agree(entry, student) and _nothing_differs(entry, student)
    )


def _may_have_married(entry: _Person, student: _Person) -> bool:
    is_in_full = len(entry.given_names) > 1 and len(entry.given_names[0]) > 1
    return is_in_full and _nothing_differs(entry, student)


def _names_are_related(entry: _Person, student: _Person) -> bool:
    """Whether one record book's two names can be one person's. If not, a number is mistyped."""
    if entry.email and entry.email == student.email:
        return True
    if entry.last_name == student.last_name and _given_names_agree(entry, student):
        return True
    if len(entry.record_book) < _SHORT_NUMBER and len(student.record_book) < _SHORT_NUMBER:
        return False
    if entry.is_in_latin != student.is_in_latin:
        return True
    if entry.given_names and student.given_names and _given_names_agree(entry, student):
        return True  # a new surname
    size = min(len(entry.name), len(student.name), 2)
    one, other = (" ".join(person.name[:size]).replace("І", "И") for person in (entry, student))
    return SequenceMatcher(None, one, other).ratio() >= _SIMILAR
