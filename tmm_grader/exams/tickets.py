"""Keeping an exam supplied with tickets."""

import json

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from problems.families.family import fingerprint
from problems.tickets import Dealer
from tmm_grader.exams.bank import bank
from tmm_grader.exams.models import Exam, Problem, Ticket, digest, new_seed
from tmm_grader.jobs import services as jobs
from tmm_grader.jobs.models import Job
from tmm_grader.pages.errors import NotAllowedError

TASK = "generate_tickets"


@transaction.atomic
def supply(exam: Exam, at_least: int = 0) -> None:
    """Have the worker make whatever is missing: one ticket a student, and the spares."""
    wanted = max(at_least, exam.group.students.count() + exam.spare_tickets)
    raised = Exam.objects.filter(pk=exam.pk, tickets_wanted__lt=wanted).update(
        tickets_wanted=wanted
    )
    job = generation(exam)
    if raised or (exam.tickets.count() < wanted and not (job and job.is_active)):
        jobs.enqueue(TASK, exam.pk)


def generation(exam: Exam) -> Job | None:
    return jobs.latest(TASK, exam.pk)


@transaction.atomic
def replace_all(exam: Exam) -> None:
    Exam.objects.filter(pk=exam.pk).update(seed=new_seed(), tickets_wanted=0)
    try:
        exam.tickets.all().delete()
    except ProtectedError as error:
        raise NotAllowedError(_("The tickets cannot change once a student has one.")) from error
    supply(exam)


def generate(exam_id: int, progress: jobs.Progress) -> None:
    """Each ticket is committed alone, so a killed worker's successor goes on where it stopped."""
    exam = Exam.objects.select_related("course").filter(pk=exam_id).first()
    if exam is None:
        return
    dealer = Dealer(exam.blueprint, exam.seed, bank(exam.course))
    made = exam.tickets.count()
    issued = Problem.objects.filter(ticket__exam=exam, ticket__number__lte=made)
    dealer.remember((problem.family, problem.sheet) for problem in issued.iterator(100))
    for number in range(made + 1, exam.tickets_wanted + 1):
        progress(number - 1, exam.tickets_wanted)
        problems = dealer.deal(number)
        with transaction.atomic():
            if not Exam.objects.select_for_update(no_key=True).filter(pk=exam_id, seed=exam.seed):
                return  # deleted, or its tickets were replaced and another job makes them
            ticket, is_new = Ticket.objects.get_or_create(exam=exam, number=number)
            if is_new:  # or else a job beside this one dealt the very same ticket
                Problem.objects.bulk_create(
                    Problem(
                        ticket=ticket,
                        position=position,
                        family=problem.family,
                        family_version=problem.version,
                        given=json.dumps(problem.given),
                        issued_sheet=problem.sheet.to_json(),
                        digest=digest(fingerprint(problem.sheet)),
                    )
                    for position, problem in enumerate(problems, 1)
                )
    progress(exam.tickets_wanted, exam.tickets_wanted)
