from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from tmm_grader.coursework import progress
from tmm_grader.coursework.models import Assignment, Work
from tmm_grader.pages import language
from tmm_grader.printing.register import Cell, Register


def register(assignment: Assignment) -> Register:
    head = ["№", _("Student"), _("Record book"), _("Variant"), _("Grade"), _("Grade in words")]
    rows: list[list[Cell]] = [
        [number, str(student), student.record_book, *_outcome(work)]
        for number, (student, work) in enumerate(progress.class_list(assignment), 1)
    ]
    return Register(
        [*head, _("Date"), _("Note"), _("Comments")],
        {assignment.group.name: rows},
        (5, 38, 16, 10, 8, 22, 12, 26, 50),
    )


def _outcome(work: Work | None) -> list[Cell]:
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
