"""Keeping an exam supplied with tickets."""

import json

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from problems.families.family import fingerprint
from problems.tickets import Dealer
from tmm_grader.assessments.bank import bank
from tmm_grader.assessments.models import Assessment, Ticket, Variant, digest, new_seed
from tmm_grader.jobs import services as jobs
from tmm_grader.jobs.models import Job
from tmm_grader.pages.errors import NotAllowedError

TASK = "generate_tickets"


@transaction.atomic
def supply(assessment: Assessment, at_least: int = 0) -> None:
    """Have the worker make whatever is missing: one ticket a student, and the spares."""
    wanted = max(at_least, assessment.group.students.count() + assessment.spare_tickets)
    raised = Assessment.objects.filter(pk=assessment.pk, tickets_wanted__lt=wanted).update(
        tickets_wanted=wanted
    )
    job = generation(assessment)
    if raised or (assessment.tickets.count() < wanted and not (job and job.is_active)):
        jobs.enqueue(TASK, assessment.pk)


def generation(assessment: Assessment) -> Job | None:
    return jobs.latest(TASK, assessment.pk)


@transaction.atomic
def replace_all(assessment: Assessment) -> None:
    Assessment.objects.filter(pk=assessment.pk).update(seed=new_seed(), tickets_wanted=0)
    try:
        assessment.tickets.all().delete()
    except ProtectedError as error:
        raise NotAllowedError(_("The tickets cannot change once a student has one.")) from error
    supply(assessment)


def generate(assessment_id: int, progress: jobs.Progress) -> None:
    """Each ticket is committed alone, so a killed worker's successor goes on where it stopped."""
    assessment = Assessment.objects.select_related("course").filter(pk=assessment_id).first()
    if assessment is None:
        return
    dealer = Dealer(assessment.blueprint, assessment.seed, bank(assessment.course))
    made = assessment.tickets.count()
    issued = Variant.objects.filter(ticket__assessment=assessment, ticket__number__lte=made)
    dealer.remember((variant.family, variant.sheet) for variant in issued.iterator(100))
    for number in range(made + 1, assessment.tickets_wanted + 1):
        progress(number - 1, assessment.tickets_wanted)
        problems = dealer.deal(number)
        with transaction.atomic():
            if not Assessment.objects.select_for_update(no_key=True).filter(
                pk=assessment_id, seed=assessment.seed
            ):
                return  # deleted, or its tickets were replaced and another job makes them
            ticket, is_new = Ticket.objects.get_or_create(assessment=assessment, number=number)
            if is_new:  # or else a job beside this one dealt the very same ticket
                Variant.objects.bulk_create(
                    Variant(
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
    progress(assessment.tickets_wanted, assessment.tickets_wanted)
