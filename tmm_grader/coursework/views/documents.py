"""A list of documents. The same address shows it, orders one (POST) and sends one (`?file=`)."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import translation

from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.coursework.documents import kinds
from tmm_grader.coursework.documents.register import register
from tmm_grader.coursework.documents.shelf import Shelf
from tmm_grader.coursework.views.assignments import taught_assignment
from tmm_grader.coursework.views.student import own_work
from tmm_grader.coursework.views.works import taught_work
from tmm_grader.pages.views import download, site_address
from tmm_grader.printing import pdf
from tmm_grader.printing.register import spreadsheet as as_spreadsheet


def of_group(request: HttpRequest, pk: int) -> HttpResponse:
    shelf = Shelf(taught_assignment(request, pk), None, site_address(request))
    return _serve(request, shelf, kinds.FOR_A_GROUP, "coursework/assignment.html")


def of_work(request: HttpRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    return _serve(request, Shelf(work.assignment, work), kinds.FOR_A_WORK, "coursework/base.html")


@access.student_view
def my_forms(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work = own_work(student, pk)
    return _serve(request, Shelf(work.assignment, work), kinds.FORMS, "coursework/base.html")


def spreadsheet(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    with translation.override(assignment.language):
        return as_spreadsheet(register(assignment), extension)


def _serve(
    request: HttpRequest, shelf: Shelf, offered: tuple[kinds.Kind, ...], base: str
) -> HttpResponse:
    if name := request.POST.get("order") or request.GET.get("file"):
        kind = next((kind for kind in offered if kind.key == name), None)
        if kind is None:
            raise Http404
        if request.method == "POST":
            shelf.order(kind)
            return redirect(request.path)
        with translation.override(shelf.assignment.language):
            name = (
                f"{shelf.work or shelf.assignment.group} {shelf.assignment.title[:40]} {kind.label}"
            )
        return download(shelf.content(kind), name, kind.extension)
    rows = shelf.rows(offered)
    context = {
        "base": base,
        "assignment": shelf.assignment,
        "work": shelf.work,
        "rows": rows,
        "is_busy": any(row.is_busy for row in rows.values()),
        "has_pdf": pdf.is_available(),
    }
    return render(request, "coursework/documents.html", context)
