from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from tmm_grader.assessments.access import taught_assessment
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import download, site_address, wants_a_fragment
from tmm_grader.printing import documents, pdf, register
from tmm_grader.printing.models import Document

Kind = Document.Kind
_ABOUT = {
    Kind.SLIPS: gettext_lazy("Each student's code and its QR, to cut out and hand round."),
    Kind.TICKETS: gettext_lazy(
        "One A4 page each. Print at actual size, and check the 50 mm bar with a ruler."
    ),
    Kind.ANSWER_SHEETS: gettext_lazy(
        "One for each ticket. Its QR opens the page where you type the answers in."
    ),
    Kind.KEY: gettext_lazy("The answers to every ticket, with tolerances."),
    Kind.SOLUTIONS: gettext_lazy("Every ticket solved in full, with its plan and arrows."),
    Kind.REGISTER: gettext_lazy("Points and grades of the group, with lines for signatures."),
}


def document_list(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    rows = documents.rows(assessment, site_address(request))
    context = {
        "assessment": assessment,
        "rows": [(kind, _ABOUT[kind], row) for kind, row in rows.items()],
        "is_busy": any(row.is_busy for row in rows.values()),
        "has_pdf": pdf.is_available(),
        "is_loopback": split_domain_port(request.get_host())[0] in settings.LOOPBACK_HOSTS,
    }
    return render(
        request,
        "printing/list_table.html" if wants_a_fragment(request) else "printing/list.html",
        context,
    )


@require_POST
def order(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    documents.order(taught_assessment(request, pk), _known(kind), site_address(request))
    return redirect("printing:list", pk)


def pdf_file(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    document = get_object_or_404(assessment.documents.exclude(file=""), kind=kind)
    if document.edition != documents.edition(assessment, kind):
        raise NotAllowedError(_("That PDF is out of date. Make it again."))
    with document.file.open("rb") as file:
        return download(file.read(), f"{assessment.group_names} {Kind(kind).label}", "pdf")


def in_browser(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    documents.check_ready(assessment, _known(kind))
    with translation.override(assessment.language):
        return HttpResponse("".join(documents.html_parts(assessment, kind, site_address(request))))


def spreadsheet(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    with translation.override(assessment.language):
        return register.spreadsheet(register.register(assessment), extension)


def _known(kind: str) -> str:
    if kind not in Kind.values:
        raise Http404
    return kind
