"""Keeping an assessment supplied with tickets, and giving them out."""

import json
import re
from collections.abc import Iterable
from operator import itemgetter

from django.db import transaction
from django.db.models import ProtectedError, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from problems.families.family import Problem, fingerprint
from problems.tickets import THEORY, Dealer
from tmm_grader.assessments.bank import bank
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment, Ticket, Variant, digest, new_seed
from tmm_grader.courses.models import Student
from tmm_grader.jobs import services as jobs
from tmm_grader.jobs.models import Job
from tmm_grader.pages.errors import NotAllowedError

DIGITS = 10  # by the record book, tickets 1 to 10 are only ever copied
_MOST_DEALS = 12  # of a ticket that is replaced


def needed(assessment: Assessment) -> int:
    """How many tickets its students need for one attempt each."""
    if not assessment.by_last_digit:
        return assessment.students.count()
    return DIGITS + sum(last_digit_number(one) is None for one in assessment.students)


def last_digit_number(student: Student) -> int | None:
    """The ticket for the last digit of their record book, in which 0 stands for 10."""
    digits = re.findall("[0-9]", student.record_book)
    return (int(digits[-1]) or DIGITS) if digits else None


def is_shared(ticket: Ticket) -> bool:
    return ticket.assessment.by_last_digit and not ticket.is_personal and ticket.number <= DIGITS


@transaction.atomic
def supply(assessment: Assessment, at_least: int = 0) -> None:
    """Have the worker make whatever is missing: one ticket a student, and the spares."""
    job = generation(assessment)
    is_idle = not (job and job.is_active)
    if assessment.policy.has_tickets:
        wanted = max(at_least, needed(assessment) + assessment.spare_tickets)
        too_few = Assessment.objects.filter(pk=assessment.pk, tickets_wanted__lt=wanted)
        is_raised = too_few.update(tickets_wanted=wanted)
        is_short = is_raised or (is_idle and assessment.pool.count() < wanted)
    else:
        with_ticket = assessment.seats.filter(attempts__isnull=False).values("student")
        is_short = assessment.students.exclude(pk__in=with_ticket).exists()
    if is_short:
        jobs.enqueue(assessment.policy.dealing_task, assessment.pk)


def generation(assessment: Assessment) -> Job | None:
    return jobs.latest(assessment.policy.dealing_task, assessment.pk)


@transaction.atomic
def replace_all(assessment: Assessment) -> None:
    Assessment.objects.filter(pk=assessment.pk).update(seed=new_seed(), tickets_wanted=0)
    try:
        assessment.tickets.all().delete()
    except ProtectedError as error:
        raise NotAllowedError(_("The tickets cannot change once a student has one.")) from error
    supply(assessment)


def why_irreplaceable(ticket: Ticket) -> str:
    """An empty string if nobody has been given it, as far as the site can know."""
    assessment = ticket.assessment
    copies = assessment.tickets.filter(number=ticket.number)  # itself, and those of a shared one
    if copies.filter(Q(attempt__isnull=False) | Q(is_retired=True)).exists():
        return _("A student has been given this ticket, so it cannot be replaced.")
    job = generation(assessment)
    if job and job.is_active:
        return _("Tickets are being made. Replace this one when they are ready.")
    return ""


def replace_one(ticket: Ticket, log: Log) -> Ticket:
    """New problems under the same number.

    It is a new row, so that the QR code of an old answer sheet cannot lead to the new key.
    """
    assessment = ticket.assessment
    if refusal := why_irreplaceable(ticket):
        raise NotAllowedError(refusal)
    problems = _dealt_again(ticket)  # before the lock, for which every starting student would wait
    with transaction.atomic():
        list(Assessment.objects.select_for_update(no_key=True).filter(pk=assessment.pk))
        if refusal := why_irreplaceable(ticket):
            raise NotAllowedError(refusal)
        deleted, _by_model = assessment.pool.filter(pk=ticket.pk).delete()
        if not deleted:
            raise NotAllowedError(_("Somebody has just replaced this ticket."))
        new = assessment.tickets.create(number=ticket.number, replaced_at=timezone.now())
        _store(new, problems)
        log.event(gettext_lazy("Ticket replaced"), after=new)
    return new


def _dealt_again(ticket: Ticket) -> list[Problem]:
    """No problem repeats one in the pool, and theory questions that it lacks are preferred."""
    assessment, questions = ticket.assessment, bank(ticket.assessment.course)
    pool = Variant.objects.filter(ticket__in=assessment.pool)
    issued = [(variant.family, variant.sheet) for variant in pool.exclude(family=THEORY)]
    its_own = _questions_in(ticket.variants.all())
    in_the_pool = _questions_in(pool)
    deals = []
    for _try in range(_MOST_DEALS):
        dealer = Dealer(assessment.blueprint, new_seed(), questions)
        dealer.remember(issued)
        problems = dealer.deal(ticket.number)
        asked = {key for one in problems if one.family == THEORY for key in one.given["questions"]}
        if asked.isdisjoint(in_the_pool):
            return problems
        deals.append((len(asked & its_own), len(asked & in_the_pool), problems))
    return min(deals, key=itemgetter(0, 1))[2]


def _questions_in(variants: QuerySet[Variant]) -> set[str]:
    givens = variants.filter(family=THEORY).values_list("given", flat=True)
    return {key for given in givens for key in json.loads(given)["questions"]}


def generate(assessment_id: int, progress: jobs.Progress) -> None:
    """Each ticket is committed alone, so a killed worker's successor goes on where it stopped."""
    assessment = Assessment.objects.select_related("course").filter(pk=assessment_id).first()
    if assessment is None:
        return
    dealer = Dealer(assessment.blueprint, assessment.seed, bank(assessment.course))
    made = assessment.pool.count()
    issued = Variant.objects.filter(ticket__in=assessment.pool.filter(number__lte=made))
    dealer.remember((variant.family, variant.sheet) for variant in issued.iterator(100))
    unchanged = Assessment.objects.filter(pk=assessment_id, seed=assessment.seed)
    for number in range(made + 1, assessment.tickets_wanted + 1):
        progress(number - 1, assessment.tickets_wanted)
        problems = dealer.deal(number)
        with transaction.atomic():
            if not unchanged.select_for_update(no_key=True):
                return  # deleted, or its tickets were replaced and another job makes them
            ticket, is_new = assessment.tickets.get_or_create(number=number, is_personal=False)
            if is_new:  # or else a job beside this one dealt the very same ticket
                _store(ticket, problems)
    progress(assessment.tickets_wanted, assessment.tickets_wanted)


def personal(assessment: Assessment, problems: Iterable[Problem], number: int = 0) -> Ticket:
    """A ticket that is made for one attempt."""
    ticket = assessment.tickets.create(number=number, is_personal=True)
    _store(ticket, problems)
    return ticket


def copy_of(shared: Ticket) -> Ticket:
    """The same variants under the same number, for one attempt."""
    ticket = shared.assessment.tickets.create(number=shared.number, is_personal=True)
    variants = list(Variant.objects.filter(ticket=shared))
    for variant in variants:
        variant.pk, variant.ticket = None, ticket
    Variant.objects.bulk_create(variants)
    return ticket


def take(assessment: Assessment, student: Student, *, is_retake: bool) -> Ticket | None:
    """The ticket for a new attempt, under the assessment's lock. None if it is yet to be made."""
    free = assessment.pool.filter(attempt=None, is_retired=False)
    if not assessment.by_last_digit:
        return free.first()
    own = last_digit_number(student)
    if own and not is_retake:
        shared = assessment.pool.filter(number=own).first()
        return copy_of(shared) if shared else None
    # The written test's questions come round again every ten tickets.
    fresh = (
        one for one in free.filter(number__gt=DIGITS) if not own or (one.number - own) % DIGITS
    )
    return next(fresh, None)


def _store(ticket: Ticket, problems: Iterable[Problem]) -> None:
    is_graded = ticket.assessment.policy.is_graded
    Variant.objects.bulk_create(
        Variant(
            ticket=ticket,
            position=position,
            family=problem.family,
            family_version=problem.version,
            given=json.dumps(problem.given),
            issued_sheet=problem.sheet.to_json(),
            digest=digest(fingerprint(problem.sheet)) if is_graded else "",
        )
        for position, problem in enumerate(problems, 1)
    )
