"""Who is on a course. Importing a class list twice adds nobody."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from tmm_grader.courses import codes
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.courses.roster import Entry
from tmm_grader.pages.errors import NotAllowedError


@dataclass(frozen=True)
class Match:
    entry: Entry
    group: str
    student: Student | None  # None for somebody new


def match(group: Group, entries: Sequence[Entry], *, own_groups: bool) -> list[Match]:
    """By record book or email anywhere in the course, and then by name within the group.

    A student matches one entry at most, so two namesakes in a list are two people.
    """
    students = list(
        Student.objects.filter(group__course=group.course).select_related("group").order_by("pk")
    )
    spelled = {_bare(known.name): known.name for known in group.course.groups.all()}
    groups = [
        spelled.setdefault(_bare(entry.group), entry.group)
        if own_groups and entry.group
        else group.name
        for entry in entries
    ]
    found: dict[int, Student] = {}
    used: set[int] = set()

    def keys(person: Entry | Student, group_name: str) -> tuple[str, str, str]:
        name = " ".join((person.last_name, person.first_name, person.middle_name)).strip()
        return (
            person.record_book,
            person.email.lower(),
            f"{group_name}/{name.casefold().replace('ё', 'е')}",
        )

    for rank in range(3):
        known = defaultdict(list)
        for student in students:
            known[keys(student, student.group.name)[rank]].append(student)
        for index, entry in enumerate(entries):
            own = keys(entry, groups[index])
            if index in found or not own[rank]:
                continue
            for student in known[own[rank]]:
                theirs = keys(student, "")
                differs = any(a and b and a != b for a, b in zip(own[:rank], theirs, strict=False))
                if student.pk not in used and not differs:
                    found[index] = student
                    used.add(student.pk)
                    break
    return [Match(entry, groups[index], found.get(index)) for index, entry in enumerate(entries)]


def _bare(group_name: str) -> str:
    """МТ-21, мт 21 and MT21 in Latin letters are one group."""
    return codes.as_stored(group_name)


@transaction.atomic
def enrol(group: Group, entries: Sequence[Entry], *, own_groups: bool = False) -> int:
    """Returns how many are new. Of the others, only a missing email or record book is filled in."""
    Course.objects.select_for_update().get(pk=group.course_id)
    groups: dict[str, Group] = {}
    new = []
    for found in match(group, entries, own_groups=own_groups):
        entry, student = found.entry, found.student
        if student is None:
            if found.group not in groups:
                groups[found.group], _ = group.course.groups.get_or_create(name=found.group)
            new.append(Student(**{**asdict(entry), "group": groups[found.group]}))
        elif (entry.email and not student.email) or (entry.record_book and not student.record_book):
            student.email = student.email or entry.email
            student.record_book = student.record_book or entry.record_book
            student.save(update_fields=["email", "record_book"])
    return len(Student.objects.bulk_create(new))


def remove(student: Student) -> None:
    refusal = _("A student who has sat an exam or begun course work cannot be removed.")
    if student.works.exclude(state="working").exists():  # on paper: no rows of it protect them
        raise NotAllowedError(refusal)
    try:
        student.delete()
    except ProtectedError as error:
        raise NotAllowedError(refusal) from error
