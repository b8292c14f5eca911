"""Setting course work, and giving each student a variant."""

import json
import secrets

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.families.family import BOARD, TABLE, Settings, Variant, fingerprint
from problems.text import Refusal, Text
from problems.variants import Person, variant_for
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.models import digest
from tmm_grader.courses.models import Student
from tmm_grader.coursework import history
from tmm_grader.coursework.models import Answer, Assignment, Check, ReportFile, Work
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.errors import NotAllowedError

TASK = "issue_variants"


@transaction.atomic
def save(assignment: Assignment) -> None:
    """Until it is opened, a change of group or rule deals the variants anew."""
    old = Assignment.objects.select_for_update().filter(pk=assignment.pk).first()
    if old and _dealing(old) != _dealing(assignment):
        if old.opened_at or is_begun(old):
            raise NotAllowedError(
                _("Students already have their variants, so these cannot change.")
            )
        assignment.works.all().delete()
    assignment.opened_at = old.opened_at if old else None
    assignment.save()
    jobs.enqueue(TASK, assignment.pk)


def open_to_students(assignment: Assignment) -> None:
    Assignment.objects.filter(pk=assignment.pk, opened_at=None).update(opened_at=timezone.now())


def is_begun(assignment: Assignment) -> bool:
    return assignment.works.exclude(state=Work.State.WORKING).exists() or any(
        rows.objects.filter(work__assignment=assignment).exists()
        for rows in (Answer, Check, ReportFile)
    )


@transaction.atomic
def delete(assignment: Assignment) -> None:
    list(assignment.works.select_for_update().values_list("pk"))  # against a decision meanwhile
    if is_begun(assignment):
        raise NotAllowedError(_("Students have begun this work, so it cannot be deleted."))
    assignment.delete()


def obstacle(assignment: Assignment, student: Student) -> Text | None:
    """Why the rule gives this student no variant, if that is so."""
    try:
        _variant(assignment, student, 1, set())
    except Refusal as refusal:
        return refusal.cause
    return None


def issue_missing(assignment_id: int, progress: jobs.Progress) -> None:
    assignment = Assignment.objects.filter(pk=assignment_id).first()
    if assignment is None:
        return
    issued = dict(assignment.works.values_list("student", "code"))
    students = assignment.group.class_list()
    for position, student in enumerate(students, 1):
        progress(position - 1, len(students))
        if student.pk in issued or obstacle(assignment, student):
            continue
        variant = _variant(assignment, student, position, set(issued.values()))
        work = _solved(assignment, student, variant, (assignment.seed, student.pk))
        with transaction.atomic():
            now = Assignment.objects.select_for_update().filter(pk=assignment_id).first()
            if now is None or _dealing(now) != _dealing(assignment):
                return  # whoever changed it has queued another job
            if not assignment.works.filter(student=student).exists():
                work.save()
        issued[student.pk] = work.code


def give(
    assignment: Assignment, student: Student, variant: Variant | None, author: Instructor
) -> Work:
    """A variant of the instructor's choice, in place of one on which nothing has been checked."""
    work = _solved(assignment, student, variant, (secrets.randbits(63),))
    with transaction.atomic():
        Assignment.objects.select_for_update().get(pk=assignment.pk)
        if old := assignment.works.filter(student=student).first():
            old = history.locked(old)
            if old.is_bound_to_variant:
                raise NotAllowedError(_("This student has already sent work on their variant."))
            old.answers.all().delete()
            work.pk, work.revision = old.pk, old.revision  # and a new token tells an open page
        history.record(work, author, lambda: _("The instructor chose the variant"))
    return work


def _dealing(assignment: Assignment) -> tuple[object, ...]:
    return assignment.group_id, assignment.rule, assignment.on_board


def _variant(
    assignment: Assignment, student: Student, position: int, taken: set[str]
) -> Variant | None:
    names = (student.last_name, student.first_name, student.middle_name)
    person = Person(names, student.record_book, position)
    return variant_for(assignment.subject, assignment.rule, person, taken, assignment.seed)


def _solved(
    assignment: Assignment, student: Student, variant: Variant | None, seed: tuple[int, ...]
) -> Work:
    family = assignment.subject
    if variant:
        given = family.on_board(variant.given) if assignment.on_board else variant.given
        problem = family.issue(given)
    else:
        problem = family.generate(seed, Settings(extras=(TABLE, *[BOARD] * assignment.on_board)))
    return Work(
        assignment=assignment,
        student=student,
        code=variant.code if variant else "",
        family_version=problem.version,
        given=json.dumps(problem.given),
        issued_sheet=problem.sheet.to_json(),
        digest=digest(fingerprint(problem.sheet)),
        has_warning=problem.sheet.warning is not None,
    )
