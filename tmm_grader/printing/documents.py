"""Ordering a document, having the worker make it, and keeping it until it is stale."""

import hashlib
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.jobs import services as jobs
from tmm_grader.jobs.models import Job
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.printing import pdf, registry
from tmm_grader.printing.models import Document
from tmm_grader.printing.registry import Offered, Printable, Subject

TASK = "print_document"


@dataclass(frozen=True)
class Row:
    """Whether a printable's file is being made, is ready, or has to be ordered."""

    printable: Printable
    job: Job | None = None
    is_current: bool = False
    was_made: bool = False

    @property
    def is_busy(self) -> bool:
        return bool(self.job and self.job.is_active)

    @property
    def is_outdated(self) -> bool:
        return self.was_made and not (self.is_current or self.is_busy)


def row(subject: Subject, printable: Printable) -> Row:
    document = _stored(subject, printable).first()
    if document is None:
        return Row(printable)
    job = jobs.latest(TASK, document.pk)
    # The document is read again after its job, which may have ended meanwhile.
    current = _stored(subject, printable).filter(edition=edition(subject, printable))
    if printable.has_links:
        current = current.filter(site_address=subject.site_address)
    return Row(printable, job, current.exists(), was_made=bool(document.file))


@transaction.atomic
def order(subject: Subject, printable: Printable) -> None:
    if printable.needs_tickets:
        check_tickets(subject.assessment)
    document, _created = Document.objects.update_or_create(
        assessment=subject.assessment,
        attempt=subject.attempt,
        kind=printable.key,
        defaults={"site_address": subject.site_address},
    )
    jobs.enqueue(TASK, document.pk)


def check_tickets(assessment: Assessment) -> None:
    if assessment.pool.count() < max(1, assessment.tickets_wanted):
        raise NotAllowedError(_("The tickets are not ready yet."))


def content(subject: Subject, printable: Printable) -> bytes:
    document = _stored(subject, printable).filter(edition=edition(subject, printable)).first()
    if document is None:
        raise NotAllowedError(_("That file is out of date. Make it again."))
    with document.file.open("rb") as file:
        return bytes(file.read())


def edition(subject: Subject, printable: Printable) -> str:
    return hashlib.sha256(repr(printable.facts(subject)).encode()).hexdigest()


def produce(document_id: int, progress: jobs.Progress) -> None:
    document = Document.objects.filter(pk=document_id).first()
    if document is None:
        return
    assessment = document.assessment
    subject = Subject(assessment, document.attempt, document.site_address)
    where = Offered.FOR_ONE if document.attempt else Offered.FOR_ALL
    printable = registry.offered(assessment, where)[document.kind]
    made_from = edition(subject, printable)
    with translation.override(assessment.language), timezone.override(assessment.course.zone):
        if printable.pages:
            made = pdf.to_pdf(printable.pages(subject, progress))
        else:
            assert printable.make
            made = printable.make(subject)
    document.replace_file(made, printable.extension, made_from)


def _stored(subject: Subject, printable: Printable) -> QuerySet[Document]:
    return subject.assessment.documents.filter(attempt=subject.attempt, kind=printable.key)
