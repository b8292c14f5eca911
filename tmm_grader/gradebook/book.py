"""The grade book's rows. Every page and export reads them, so all show the same total."""

from dataclasses import dataclass

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.gradebook import totals
from tmm_grader.gradebook.admission import Admission, admission
from tmm_grader.gradebook.cells import Cell
from tmm_grader.gradebook.models import Condition, Decision
from tmm_grader.gradebook.outline import Outline, outline_of
from tmm_grader.gradebook.records import Records, as_student_sees
from tmm_grader.pages.prepared import Prepared

_CONDITION = Prepared(lambda assessment: Condition.objects.filter(assessment=assessment), 1)


@dataclass(frozen=True)
class Row:
    student: Student
    cells: list[Cell]  # one for each of the outline's columns
    total: totals.Total
    admissions: list[Admission | None]  # for each of its conditions; None if not set that work

    @property
    def note(self) -> str:
        """Why there is no grade, or that it may still change."""
        total = self.total
        if total.points is None:
            return _("no total yet")
        if not total.is_complete:
            return _("unfinished")
        if total.band is None:
            return _("below a pass so far")
        return "" if total.is_term_over else _("provisional")


@dataclass(frozen=True)
class Book:
    outline: Outline
    groups: dict[Group, list[Row]]


class _RowReader:
    def __init__(self, outline: Outline, students: QuerySet[Student]) -> None:
        self._outline, self._records = outline, Records(outline, students)
        decisions = Decision.objects.filter(condition__in=outline.conditions, student__in=students)
        self._decisions = {(one.condition_id, one.student_id): one for one in decisions}
        self._groups = {
            condition.pk: {schedule.group_id for schedule in condition.assessment.schedules.all()}
            for condition in outline.conditions
        }

    def row(self, student: Student, *, for_student: bool = False) -> Row:
        outline, cells = self._outline, self._records.cells_of(student)
        seen = as_student_sees(outline, cells)
        admissions = [
            admission(outline, condition, seen, self._decisions.get((condition.pk, student.pk)))
            if student.group_id in self._groups[condition.pk]
            else None
            for condition in outline.conditions
        ]
        if for_student:
            cells = seen
        total = totals.total(outline.sections, cells, is_term_over=outline.is_term_over)
        return Row(student, cells, total, admissions)


def book_of(course: Course, group: Group | None = None) -> Book:
    """As an instructor sees it, with the grades that are not yet released."""
    outline = outline_of(course)
    groups = course.groups.filter(pk=group.pk) if group else course.groups.all()
    reader = _RowReader(outline, Student.objects.filter(group__in=groups))
    rows = {
        one: [reader.row(student) for student in one.class_list()]
        for one in groups.prefetch_related("students")
    }
    return Book(outline, rows)


def row_of(outline: Outline, student: Student, *, for_student: bool) -> Row:
    """With `for_student`, nothing in it depends on a grade that they may not see."""
    reader = _RowReader(outline, Student.objects.filter(pk=student.pk))
    return reader.row(student, for_student=for_student)


def admission_of(assessment: Assessment, student: Student) -> Admission | None:
    """None if there is no condition, which takes one query to learn."""
    if not _CONDITION.first(assessment.pk):
        return None
    row = row_of(outline_of(assessment.course), student, for_student=True)
    found = (one for one in row.admissions if one and one.condition.assessment == assessment)
    return next(found, None)


def admission_barrier(assessment: Assessment, student: Student) -> str:
    found = admission_of(assessment, student)
    if found is None or found.is_admitted:
        return ""
    return _("You are not admitted.") + " " + found.reason
