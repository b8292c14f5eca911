"""Giving each student a variant of course work."""

import secrets
import uuid

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.families.family import Problem
from problems.families.family import Variant as PrintedVariant
from problems.text import Refusal, Text
from problems.tickets import ProblemSlot
from problems.variants import Person, variant_for
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.models import Ticket
from tmm_grader.attempts import seating
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Student
from tmm_grader.coursework import history
from tmm_grader.coursework.models import Assignment, Work
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.errors import NotAllowedError


def obstacle(assignment: Assignment, student: Student) -> Text | None:
    """Why the rule gives this student no variant, if that is so."""
    try:
        _by_the_rule(assignment, student, 1, set())
    except Refusal as refusal:
        return refusal.cause
    return None


def issue_missing(assessment_id: int, progress: jobs.Progress) -> None:
    assignment = Assignment.objects.filter(assessment=assessment_id).first()
    if assignment is None:
        return
    assessment = assignment.assessment
    given = assignment.works.values_list(
        "attempt__seat__student", "attempt__seat__schedule", "code"
    )
    issued = {student: (schedule, code) for student, schedule, code in given}
    total = assessment.students.count()
    for schedule in list(assessment.schedules.select_related("group")):
        for position, student in enumerate(schedule.group.class_list(), 1):
            progress(min(len(issued), total), total)
            if student.pk in issued or obstacle(assignment, student):
                continue
            # By position, each group starts from the first variant. Other rules avoid all repeats.
            is_by_group = assignment.rule == Assignment.Rule.POSITION
            taken = {code for own, code in issued.values() if own == schedule.pk or not is_by_group}
            printed = _by_the_rule(assignment, student, position, taken)
            problem = _solved(assignment, printed, (assessment.seed, student.pk))
            code = printed.code if printed else ""
            if not _issue(assignment, student, problem, code):
                return
            issued[student.pk] = (schedule.pk, code)


@transaction.atomic
def _issue(assignment: Assignment, student: Student, problem: Problem, code: str) -> bool:
    """False if the course work has changed meanwhile: whoever changed it has queued another job."""
    same = Assignment.objects.filter(pk=assignment.pk, rule=assignment.rule)
    now = same.select_related("assessment").select_for_update(no_key=True).first()
    if now is None or now.on_board != assignment.on_board:
        return False
    is_listed = now.assessment.students.filter(pk=student.pk).exists()
    if is_listed and not now.works.filter(attempt__seat__student=student).exists():
        _new_work(now, student, problem, code)
    return True


def give(
    assignment: Assignment, student: Student, printed: PrintedVariant | None, author: Instructor
) -> Work:
    """A variant of the instructor's choice, in place of one on which nothing has been checked."""
    problem = _solved(assignment, printed, (secrets.randbits(63),))
    code = printed.code if printed else ""
    with transaction.atomic():
        lifecycle.locked(assignment.assessment)
        if work := assignment.works.filter(attempt__seat__student=student).first():
            work = history.locked(work)
            _replace_variant(work, problem, code)
        else:
            work = _new_work(assignment, student, problem, code)
        history.record(work, author, lambda: _("The instructor chose the variant"))
    return work


def _new_work(assignment: Assignment, student: Student, problem: Problem, code: str) -> Work:
    assessment = assignment.assessment
    number = assessment.tickets.count() + 1
    attempt = Attempt.objects.create(
        seat=seating.stored_seat_of(assessment, student),
        ticket=tickets.personal(assessment, [problem], number),
        started_at=timezone.now(),
    )
    return Work.objects.create(attempt=attempt, code=code, has_warning=bool(problem.sheet.warning))


def _replace_variant(work: Work, problem: Problem, code: str) -> None:
    if work.is_bound_to_variant:
        raise NotAllowedError(_("This student has already sent work on their variant."))
    attempt, old = work.attempt, work.attempt.ticket
    attempt.answers.all().delete()
    attempt.ticket = tickets.personal(work.assessment, [problem], old.number)
    attempt.token = uuid.uuid4()  # which tells a page that is still open
    attempt.save(update_fields=["ticket", "token"])
    Ticket.objects.filter(pk=old.pk).delete()
    work.code, work.has_warning = code, bool(problem.sheet.warning)


def _by_the_rule(
    assignment: Assignment, student: Student, position: int, taken: set[str]
) -> PrintedVariant | None:
    names = (student.last_name, student.first_name, student.middle_name)
    person = Person(names, student.record_book, position)
    seed = assignment.assessment.seed
    return variant_for(assignment.subject, assignment.rule, person, taken, seed)


def _solved(
    assignment: Assignment, printed: PrintedVariant | None, seed: tuple[int, ...]
) -> Problem:
    family, slot = assignment.subject, assignment.item.slot
    assert isinstance(slot, ProblemSlot)
    if printed is None:
        return family.generate(seed, slot.settings)
    return family.issue(family.on_board(printed.given) if assignment.on_board else printed.given)
