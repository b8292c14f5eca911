"""Who is on a course. Importing a class list twice adds nobody."""

from collections.abc import Sequence
from dataclasses import asdict

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from tmm_grader.courses.matching import NO_ANSWERS, Answers, Match, match, record_book_of
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.courses.roster import Entry
from tmm_grader.pages.errors import NotAllowedError


@transaction.atomic
def enrol(
    group: Group,
    entries: Sequence[Entry],
    *,
    own_groups: bool = False,
    answers: Answers = NO_ANSWERS,
) -> list[Match]:
    """Add the new students, and return what was done with each entry.

    A student who is known already moves to the list's group and gets any email or record book
    that they lack. They keep their name, their code and their work.
    """
    Course.objects.select_for_update().get(pk=group.course_id)
    matches = match(group, entries, own_groups=own_groups, answers=answers)
    groups = {
        name: group.course.groups.get_or_create(name=name)[0]
        for name in dict.fromkeys(found.group for found in matches)
    }
    new = []
    for found in matches:
        entry, student = found.entry, found.student
        if student is None:
            new.append(Student(**{**asdict(entry), "group": groups[found.group]}))
            continue
        changes: dict[str, object] = {}
        if found.moves:
            changes["group"] = groups[found.group]
        if entry.email and not student.email:
            changes["email"] = entry.email
        if entry.record_book and not record_book_of(student):
            changes["record_book"] = entry.record_book
        if changes:
            stored = Student.objects.get(pk=student.pk)
            for name, value in changes.items():
                setattr(stored, name, value)
            stored.save(update_fields=list(changes))
    Student.objects.bulk_create(new)
    return matches


def remove(student: Student) -> None:
    refusal = _("A student who has begun graded work cannot be removed.")
    try:
        student.delete()
    except ProtectedError as error:
        raise NotAllowedError(refusal) from error
