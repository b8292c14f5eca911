"""An exam's printed documents, made by the worker."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import replace

from django.db import transaction
from django.db.models import Count, Sum
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Group
from tmm_grader.grading.models import Result
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.printing import papers, pdf
from tmm_grader.printing.models import Document
from tmm_grader.printing.readiness import Readiness, readiness
from tmm_grader.printing.register import register

TASK = "print_document"
Kind = Document.Kind


@transaction.atomic
def order(assessment: Assessment, kind: str, site_address: str) -> None:
    check_ready(assessment, kind)
    document, _created = Document.objects.update_or_create(
        assessment=assessment, kind=kind, defaults={"site_address": site_address}
    )
    jobs.enqueue(TASK, document.pk)


def rows(assessment: Assessment, site_address: str) -> dict[Kind, Readiness]:
    found = dict.fromkeys(Kind, Readiness())
    for document in assessment.documents.all():
        kind = Kind(document.kind)
        found[kind] = readiness(document, TASK, edition(assessment, kind))
        if kind in (Kind.SLIPS, Kind.ANSWER_SHEETS) and document.site_address != site_address:
            found[kind] = replace(found[kind], is_current=False)  # its QR codes lead elsewhere
    return found


def check_ready(assessment: Assessment, kind: str) -> None:
    if kind not in (Kind.SLIPS, Kind.REGISTER) and assessment.pool.count() < max(
        1, assessment.tickets_wanted
    ):
        raise NotAllowedError(_("The tickets are not ready yet."))


def edition(assessment: Assessment, kind: str) -> str:
    """Changes with anything that the document shows, so that a stale file is never handed out."""
    facts: list[object] = [_letterhead(assessment), assessment.language]
    if kind in (Kind.SLIPS, Kind.REGISTER):
        facts += [
            assessment.group_names,
            [(str(s), s.record_book, s.code) for s in assessment.class_list()],
        ]
    if kind == Kind.REGISTER:
        facts += [
            Result.objects.filter(attempt__seat__assessment=assessment).aggregate(Sum("revision"))
        ]
        facts += [assessment.seats.aggregate(Count("attempts"), Count("attempts__submitted_at"))]
    elif kind != Kind.SLIPS:
        facts += [
            assessment.seed,
            assessment.pool.count(),
            assessment.rules_revision if kind in (Kind.KEY, Kind.SOLUTIONS) else 0,
        ]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def produce(document_id: int, progress: jobs.Progress) -> None:
    document = Document.objects.select_related("assessment__course").filter(pk=document_id).first()
    if document is None:
        return
    assessment, made_from = document.assessment, edition(document.assessment, document.kind)
    with translation.override(assessment.language), timezone.override(assessment.course.zone):
        content = pdf.to_pdf(html_parts(assessment, document.kind, document.site_address, progress))
    document.replace_file(content, "pdf", made_from)


def slips_html(groups: Iterable[Group], site: str, *, in_browser: bool = False) -> str:
    entrance = site + reverse("attempts:enter")
    slips = [
        (group, [(student, f"{entrance}#{student.code}") for student in group.class_list()])
        for group in groups
    ]
    context = {"groups": slips, "site": site, "in_browser": in_browser}
    return render_to_string("printing/slips.html", context)


def html_parts(
    assessment: Assessment, kind: str, site: str, progress: jobs.Progress | None = None
) -> Iterator[str]:
    """Without `progress`, it is one whole page for a browser to print."""
    head = _letterhead(assessment)
    if kind == Kind.REGISTER:
        context = {
            "head": head,
            "heading": assessment.policy.words.register,
            "in_browser": progress is None,
        }
        yield render_to_string(
            "printing/register.html", context | {"register": register(assessment)}
        )
    elif kind == Kind.SLIPS:
        yield slips_html(assessment.groups.all(), site, in_browser=progress is None)
    else:
        yield from papers.html_parts(
            kind, head, _papers(assessment, site, progress), whole=progress is None
        )


def _papers(
    assessment: Assessment, site: str, progress: jobs.Progress | None
) -> Iterator[papers.Paper]:
    total, tolerances = assessment.pool.count(), assessment.rules.tolerances
    # Not a database cursor: on SQLite, one that is still open would make writing the progress fail.
    for done, ticket in enumerate(list(assessment.pool.all())):
        if progress:
            progress(done, total)
        sheets = [tolerances.applied_to(variant.sheet) for variant in ticket.variants.all()]
        yield papers.Paper(ticket.number, sheets, site + reverse("grading:paper", args=[ticket.pk]))


def _letterhead(assessment: Assessment) -> papers.Letterhead:
    course = assessment.course
    return papers.Letterhead(course.institution, course.department, course.title, assessment.title)
