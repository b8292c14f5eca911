"""Demo course work, with a student at each step of it."""

import io
from datetime import timedelta

import pypdf
from django.utils import timezone

from problems.families import FAMILIES
from problems.sheet.model import Choice, Number
from problems.text import format_number
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.attempts import answers
from tmm_grader.attempts.edits import Edit
from tmm_grader.courses.models import Group
from tmm_grader.coursework import defence, issuing, reports, setting
from tmm_grader.coursework.models import Work
from tmm_grader.demo import words
from tmm_grader.grading import checks
from tmm_grader.pages.sheets import field_name


def set_course_work(group: Group, instructor: Instructor) -> None:
    subject = FAMILIES["six-bar"]
    start = timezone.now().replace(hour=18, minute=0, second=0, microsecond=0)
    dates = {one.key: start + timedelta(weeks=week) for week, one in enumerate(subject.stages, 1)}
    terms = setting.Terms(str(words.COURSE_WORK), {group: {}}, dates=dates)
    assignment = setting.create(group.course, subject, terms)
    issuing.issue_missing(assignment.assessment_id, lambda _done, _total: None)
    lifecycle.open_to_students(assignment.assessment, instructor)
    graded, handed_in, halfway = assignment.works.order_by("pk")[1:4]
    _calculate(halfway, right_stages=2)
    for work in (graded, handed_in):
        _calculate(work, len(subject.stages))
        blank, file = pypdf.PdfWriter(), io.BytesIO()
        blank.add_blank_page(595, 842)
        blank.write(file)
        reports.attach(work, str(words.REPORT), file.getvalue())
        reports.hand_in(work, "")

    def revision() -> int:
        return Work.objects.get(pk=graded.pk).revision

    reports.accept(graded, revision(), "", instructor)
    defence.review(graded, revision(), [5, 5, 4, 4, 5, 4, 4, 5], 4, str(words.REVIEW), instructor)
    defence.draw_questions(graded, revision(), instructor)
    defence.give_grade(graded, revision(), [5, 4, 5], 5, "", instructor)


def _calculate(work: Work, right_stages: int) -> None:
    """The stage after the right ones, if there is one, is checked with a mistake in it."""
    for number, stage in enumerate(work.stages[: right_stages + 1]):
        edits = {}
        for place, step in enumerate(stage.steps):
            assert isinstance(step, Number | Choice)
            factor = 1.4 if (number, place) == (right_stages, 3) else 1
            typed = (
                step.value
                if isinstance(step, Choice)
                else format_number(step.value * factor, "en", 3)
            )
            edits[field_name(1, step.key)] = Edit(typed, revision=0)
        answers.save(work.attempt, edits)
        checks.check(work.attempt_id, stage.name)
