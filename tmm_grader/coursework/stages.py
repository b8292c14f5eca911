"""A work's stages: what is shown of them, and what an instructor may decide."""

from django.db import transaction
from django.db.models import Prefetch
from django.utils.translation import gettext as _

from problems import feedback
from problems.sheet.model import Figure
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.models import Variant
from tmm_grader.attempts import tries
from tmm_grader.attempts.tries import Part
from tmm_grader.courses.models import Student
from tmm_grader.coursework import history
from tmm_grader.coursework.models import Assignment, Work, works
from tmm_grader.grading import automatic, checks
from tmm_grader.pages import language


def class_list(assignment: Assignment) -> list[tuple[Student, Work | None]]:
    """With all that `Work.stages` reads, and without the sheets."""
    variants = Variant.objects.defer("issued_sheet", "corrected_sheet", "given")
    rows = works().filter(attempt__seat__assessment=assignment.assessment_id)
    rows = rows.prefetch_related(
        "attempt__seat__assessment__items",
        "attempt__submissions",
        Prefetch("attempt__ticket__variants", variants),
    )
    found = {work.student.pk: work for work in rows}
    return [(student, found.get(student.pk)) for student in assignment.assessment.class_list()]


def figures_of(work: Work, stage: Part) -> list[Figure]:
    """Of the answers as they were last checked: unchecked ones must not be marked for free."""
    if not (stage.tries and any(map(feedback.can_be_shown, stage.steps))):
        return []
    last, assessment = stage.passed or stage.tries[-1], work.assessment
    marks = automatic.marks_of(work.sheet, last.responses, assessment.policy, assessment.rules)
    shown = []
    for step in stage.steps:
        shown += feedback.figures(work.sheet, step, marks[step.key], with_key=stage.shows_key)
        if step.key == last.wrong_key:
            break
    return shown


@transaction.atomic
def allow_another(work: Work, stage: str, revision: int, comment: str, author: Instructor) -> None:
    work = history.locked(work, revision)
    tries.allow_another(work.attempt_id, stage, history.log_of(work, author), comment)
    work.revision += 1
    work.save(update_fields=["revision"])


@transaction.atomic
def count_as_passed(
    work: Work, stage: str, revision: int, comment: str, author: Instructor
) -> None:
    work = history.locked(work, revision)
    title = checks.count_as_passed(work.attempt_id, stage).stage.title
    history.record(
        work,
        author,
        lambda: _("“%(stage)s” is counted as passed") % {"stage": title.plain(language.current())},
        comment,
    )
