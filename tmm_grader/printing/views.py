"""A list of documents. Its address also orders one (POST `order`) and sends one (`?file=`)."""

from collections.abc import Mapping

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import translation
from django.views.decorators.http import require_POST

from tmm_grader.assessments.access import taught_assessment
from tmm_grader.attempts.models import Attempt
from tmm_grader.pages.addresses import reach
from tmm_grader.pages.views import download, wants_a_fragment
from tmm_grader.printing import documents, pdf, registry, spreadsheets
from tmm_grader.printing.registry import Offered, Printable, Subject


def document_list(request: HttpRequest, pk: int) -> HttpResponse:
    subject = _of_all(request, pk)
    return _list(request, subject, Offered.FOR_ALL, {"base": "assessments/base.html"})


def of_attempt(
    request: HttpRequest,
    attempt: Attempt,
    base: str,
    context: Mapping[str, object],
    *,
    for_student: bool = False,
) -> HttpResponse:
    """Within the template `base`. The caller has checked who is asking."""
    where = Offered.TO_ITS_STUDENT if for_student else Offered.FOR_ONE
    subject = Subject(attempt.seat.assessment, attempt)
    return _list(request, subject, where, {"base": base, **context})


@require_POST
def order(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    subject = _of_all(request, pk)
    documents.order(subject, _printable(subject, kind))
    return redirect("printing:list", pk)


def pdf_file(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    subject = _of_all(request, pk)
    return _file(subject, _printable(subject, kind))


def in_browser(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    subject = _of_all(request, pk)
    return _page(subject, _printable(subject, kind))


def spreadsheet(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    subject = _of_all(request, pk)
    table = _printable(subject, "register").table
    assert table
    with translation.override(subject.assessment.language):
        return spreadsheets.response(table(subject.assessment), extension)


def _of_all(request: HttpRequest, pk: int) -> Subject:
    return Subject(taught_assessment(request, pk), None, reach(request).address)


def _printable(subject: Subject, key: str, where: Offered = Offered.FOR_ALL) -> Printable:
    printable = registry.offered(subject.assessment, where).get(key)
    if printable is None:
        raise Http404
    return printable


def _list(
    request: HttpRequest, subject: Subject, where: Offered, context: Mapping[str, object]
) -> HttpResponse:
    if key := request.POST.get("order"):
        documents.order(subject, _printable(subject, key, where))
        return redirect(request.path)
    if key := request.GET.get("file"):
        return _file(subject, _printable(subject, key, where))
    if key := request.GET.get("page"):
        return _page(subject, _printable(subject, key, where))
    printables = registry.offered(subject.assessment, where).values()
    rows = [documents.row(subject, printable) for printable in printables]
    shown = {
        "assessment": subject.assessment,
        "rows": rows,
        "is_busy": any(row.is_busy for row in rows),
        "has_links": any(printable.has_links for printable in printables),
        "has_pdf": pdf.is_available(),
    }
    template = "printing/list_table.html" if wants_a_fragment(request) else "printing/list.html"
    return render(request, template, {**shown, **context})


def _file(subject: Subject, printable: Printable) -> HttpResponse:
    assessment = subject.assessment
    whose = subject.attempt.student if subject.attempt else assessment.group_names[:60]
    with translation.override(assessment.language):
        name = f"{whose} {assessment.title[:40]} {printable.label}"
    return download(documents.content(subject, printable), name, printable.extension)


def _page(subject: Subject, printable: Printable) -> HttpResponse:
    if printable.pages is None:
        raise Http404
    if printable.needs_tickets:
        documents.check_tickets(subject.assessment)
    with translation.override(subject.assessment.language):
        return HttpResponse("".join(printable.pages(subject, None)))
