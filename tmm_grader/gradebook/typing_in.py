"""The page on which a column's scores are typed: reading it, and what it shows afterwards."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

import msgspec
from django.core.exceptions import BadRequest, ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.courses.models import Student
from tmm_grader.gradebook import editing
from tmm_grader.gradebook.models import Change, Column, Entry
from tmm_grader.pages.forms import PointsField, points_text
from tmm_grader.pages.times import moment


@dataclass(frozen=True)
class Refused:
    text: str  # as it was typed
    cause: str


@dataclass(frozen=True)
class Field:
    student: Student
    stored: Decimal | None
    is_excused: bool
    refused: Refused | None

    @property
    def text(self) -> str:
        if self.refused:
            return self.refused.text
        return "" if self.stored is None else points_text(self.stored)


def fields(
    column: Column, students: Sequence[Student], refused: Mapping[int, Refused]
) -> list[Field]:
    entries = {entry.student_id: entry for entry in column.entries.all()}
    found = []
    for student in students:
        entry = entries.get(student.pk) or Entry()
        found.append(Field(student, entry.points, entry.is_excused, refused.get(student.pk)))
    return found


def seen_text(shown: Sequence[Field]) -> str:
    """The stored scores, which the page sends back so that saving can tell who changed what."""
    return msgspec.json.encode({field.student.pk: field.stored for field in shown}).decode()


def save(
    column: Column, students: Sequence[Student], data: Mapping[str, str], author: Instructor
) -> dict[int, Refused]:
    """Store every score that can be stored. Returns the others, by the student's id."""
    seen, reader = _read_seen(data.get("seen", "")), PointsField(required=False, max_digits=6)
    edits, refused = {}, {}
    for student in students:
        text = data.get(f"score-{student.pk}")
        if text is None:
            continue  # they joined after the page was opened
        try:
            typed = reader.clean(text.strip())
            if typed is not None and typed > column.possible:
                raise ValidationError(editing.out_of_range(column))
        except ValidationError as error:
            refused[student.pk] = Refused(text, " ".join(error.messages))
        else:
            edits[student] = editing.Edit(seen.get(student.pk), typed)
    for student in editing.save_edits(column, edits, author):
        refused[student.pk] = Refused(data[f"score-{student.pk}"], _clash(column, student))
    return refused


def _read_seen(text: str) -> dict[int, Decimal | None]:
    try:
        seen = msgspec.json.decode(text, type=dict[int, Decimal | None])
    except msgspec.DecodeError as error:
        raise BadRequest("The page did not say which scores it showed.") from error
    return {pk: score for pk, score in seen.items() if score is None or score.is_finite()}


def _clash(column: Column, student: Student) -> str:
    last = column.changes.filter(student=student, what=Change.What.SCORE).first()
    if last is None:
        return _("This score has changed since you opened the page. Save again to replace it.")
    return _("%(author)s changed this to %(score)s on %(time)s. Save again to replace it.") % {
        "author": last.author,
        "score": "—" if last.after is None else points_text(last.after),
        "time": moment(timezone.localtime(last.at)),
    }
