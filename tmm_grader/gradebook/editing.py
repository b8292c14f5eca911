"""Everything that changes the book. Pages and the demo both go through these."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Course, Student
from tmm_grader.gradebook.models import (
    USUAL_PASS_MARK,
    Category,
    Change,
    Column,
    Condition,
    Entry,
    TermEnd,
)
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.forms import points_text

Work = Assessment | Column


class Edit(NamedTuple):
    """A score as the instructor saw it, and as they typed it. None is an empty cell."""

    seen: Decimal | None
    typed: Decimal | None


def column_of(work: Work) -> Column:
    """The stored column, which an assessment gets the first time that one is needed."""
    if isinstance(work, Assessment):
        return Column.objects.get_or_create(assessment=work, course_id=work.course_id)[0]
    if work.pk is None and work.assessment:
        return column_of(work.assessment)
    return work


@transaction.atomic
def add_category(
    course: Course, name: str, weight: Decimal, works: Iterable[Work] = (), drop_lowest: int = 0
) -> Category:
    category = course.categories.create(name=name, weight=weight, drop_lowest=drop_lowest)
    for work in works:
        set_category(work, category)
    return category


def set_category(work: Work, category: Category | None) -> None:
    column = column_of(work)
    column.category = category
    column.save(update_fields=["category"])


def set_weight(work: Work, weight: Decimal | None) -> None:
    """With None, it weighs as much as its points."""
    column = column_of(work)
    column.weight = weight
    column.save(update_fields=["weight"])


def add_column(
    course: Course,
    title: str,
    maximum: Decimal,
    due_at: datetime | None = None,
    category: Category | None = None,
) -> Column:
    """For scores that are typed by hand."""
    return course.columns.create(title=title, maximum=maximum, due_at=due_at, category=category)


def scores_in(column: Column) -> dict[int, Decimal | None]:
    """By the student's id."""
    return dict(column.entries.values_list("student", "points"))


def locked(column: Column) -> Column:
    return Column.objects.select_for_update(no_key=True).get(pk=column.pk)


@transaction.atomic
def set_scores(
    column: Column, scores: Mapping[Student, Decimal | None], author: Instructor
) -> None:
    """Store them, whatever was there."""
    stored = scores_in(locked(column))
    edits = {student: Edit(stored.get(student.pk), typed) for student, typed in scores.items()}
    save_edits(column, edits, author)


@transaction.atomic
def save_edits(column: Column, edits: Mapping[Student, Edit], author: Instructor) -> list[Student]:
    """Store what was changed. Returns those whose score somebody else changed first: it stays."""
    column = locked(column)
    if column.assessment_id:
        raise NotAllowedError(_("These scores come from the students' work, and are not typed."))
    stored, clashes, changes = scores_in(column), [], []
    for student, (seen, typed) in edits.items():
        before = stored.get(student.pk)
        if typed in (seen, before):
            continue
        if typed is not None and not 0 <= typed <= column.possible:
            raise NotAllowedError(out_of_range(column))
        if before != seen:
            clashes.append(student)
            continue
        changes.append(
            Change(column=column, student=student, author=str(author), before=before, after=typed)
        )
    Entry.objects.bulk_create(
        [Entry(column=column, student=one.student, points=one.after) for one in changes],
        update_conflicts=True,
        unique_fields=["column", "student"],
        update_fields=["points"],
    )
    Change.objects.bulk_create(changes)
    return clashes


def out_of_range(column: Column) -> str:
    return _("Type a number from 0 to %(maximum)s.") % {"maximum": points_text(column.possible)}


def excuse(work: Work, student: Student, reason: str, author: Instructor) -> None:
    """Leave the work out of the student's total. Any score in it is kept."""
    _set_excusal(work, student, reason, author, is_excused=True)


def unexcuse(work: Work, student: Student, author: Instructor) -> None:
    _set_excusal(work, student, "", author, is_excused=False)


@transaction.atomic
def _set_excusal(
    work: Work, student: Student, reason: str, author: Instructor, *, is_excused: bool
) -> None:
    column = locked(column_of(work))
    entry, _created = column.entries.get_or_create(student=student)
    if (entry.is_excused, entry.reason) == (is_excused, reason):
        return
    entry.is_excused, entry.reason = is_excused, reason
    entry.save(update_fields=["is_excused", "reason"])
    what = Change.What.EXCUSED if is_excused else Change.What.UNEXCUSED
    if column.assessment:
        Log(column.assessment, author, student).event(what.label, reason=reason)
    else:
        column.changes.create(student=student, author=str(author), what=what, reason=reason)


@transaction.atomic
def set_condition(
    assessment: Assessment,
    author: Instructor,
    least_percent: int | None = None,
    required: Iterable[Work] = (),
    pass_mark: int = USUAL_PASS_MARK,
) -> None:
    """With nothing asked for, the condition goes, and the decisions on single students with it."""
    assessment = lifecycle.locked(assessment)
    columns, log = [column_of(work) for work in required], Log(assessment, author)
    stored = Condition.objects.filter(assessment=assessment).first()
    before, after = _summary(stored), ""
    if least_percent is not None or columns:
        condition = stored or Condition(assessment=assessment)
        condition.least_percent, condition.pass_mark = least_percent, pass_mark
        condition.save()
        condition.required.set(columns)
        after = _summary(condition)
    elif stored:
        stored.delete()
    log.change(_("Condition of admission"), before, after)


def _summary(condition: Condition | None) -> str:
    """For the log, so in no language."""
    if condition is None:
        return ""
    parts = [f"{column} ≥ {condition.pass_mark}%" for column in condition.required.all()]
    if condition.least_percent is not None:
        parts.insert(0, f"Σ ≥ {condition.least_percent}%")
    return "; ".join(parts)


@transaction.atomic
def decide_admission(
    assessment: Assessment,
    student: Student,
    is_admitted: bool | None,
    reason: str,
    author: Instructor,
) -> None:
    """With None, the condition decides again."""
    assessment = lifecycle.locked(assessment)
    condition = Condition.objects.filter(assessment=assessment).first()
    if condition is None:
        raise NotAllowedError(_("This work has no condition of admission."))
    log = Log(assessment, author, student)
    if is_admitted is None:
        if condition.decisions.filter(student=student).delete()[0]:
            log.event(_("Admission is left to the condition"), reason=reason)
        return
    values = {"is_admitted": is_admitted, "reason": reason}
    condition.decisions.update_or_create(student=student, defaults=values)
    what = _("Admitted by decision") if is_admitted else _("Refused admission by decision")
    log.event(what, reason=reason)


def end_term(course: Course, author: Instructor) -> None:
    TermEnd.objects.get_or_create(course=course, defaults={"author": str(author)})


def resume_term(course: Course) -> None:
    TermEnd.objects.filter(course=course).delete()
