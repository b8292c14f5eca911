from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Student
from tmm_grader.coursework import stages
from tmm_grader.coursework.models import Work
from tmm_grader.pages import language
from tmm_grader.printing.register import Cell, Entry, Register, by_group


def register(assessment: Assessment) -> Register:
    columns = [(_("Variant"), 10), (_("Grade"), 8), (_("Grade in words"), 22), (_("Date"), 12)]
    columns += [(_("Note"), 26), (_("Comments"), 50)]
    listed = stages.class_list(assessment.assignment)
    return by_group(assessment, columns, [_entry(student, work) for student, work in listed])


def _entry(student: Student, work: Work | None) -> Entry:
    if work and work.grade and work.graded_at:
        return Entry(student, _cells(work), work.grade, timezone.localdate(work.graded_at))
    return Entry(student, _cells(work), _("no grade"))


def _cells(work: Work | None) -> list[Cell]:
    if work is None:
        return ["", "", "", "", _("no variant"), ""]
    variant = work.code or _("random data")
    if not (work.grade and work.grade_words and work.graded_at):
        return [variant, "", "", "", work.get_state_display(), work.review.remarks]
    day = date_format(timezone.localdate(work.graded_at), "SHORT_DATE_FORMAT")
    return [
        variant,
        work.grade,
        work.grade_words.plain(language.current()),
        day,
        "",
        work.review.remarks,
    ]
