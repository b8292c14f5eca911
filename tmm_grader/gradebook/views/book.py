"""The whole book: on a page, in a spreadsheet and on paper."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from tmm_grader.courses.access import taught_course
from tmm_grader.gradebook import grid, register, showing
from tmm_grader.gradebook.book import Book, book_of
from tmm_grader.gradebook.views.finding import chosen_group
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import download
from tmm_grader.printing import pdf, spreadsheets


def book_page(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    group = chosen_group(request, course)
    book = book_of(course, group)
    outline = book.outline
    spans = [len(section.weights) for section in outline.sections]
    context = {
        "course": course,
        "groups": course.groups.all(),
        "group": group,
        "query": f"?group={group.pk}" if group else "",
        "outline": outline,
        "spans": [pair for pair in zip([*outline.categories, None], spans, strict=True) if pair[1]],
        "heads": [
            (column, showing.shown_maximum(column), place in outline.hidden)
            for place, column in enumerate(outline.columns)
        ],
        "has_students": any(book.groups.values()),
        "has_unreleased": any(
            row.cells[place].score
            for rows in book.groups.values()
            for row in rows
            for place in outline.hidden
        ),
        "body": grid.body(book),
        "has_pdf": pdf.is_available(),
    }
    return render(request, "gradebook/book.html", context)


def spreadsheet(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    return spreadsheets.response(register.whole_book(_to_export(request, pk)), extension)


def register_page(request: HttpRequest, pk: int) -> HttpResponse:
    return HttpResponse(register.printable(_to_export(request, pk), in_browser=True))


def register_pdf(request: HttpRequest, pk: int) -> HttpResponse:
    book = _to_export(request, pk)
    parts = (
        register.printable(Book(book.outline, {group: rows}), in_browser=False)
        for group, rows in book.groups.items()
        if rows
    )
    return download(pdf.to_pdf(parts), f"{book.outline.course} {_('Register')}", "pdf")


def _to_export(request: HttpRequest, pk: int) -> Book:
    course = taught_course(request, pk)
    book = book_of(course, chosen_group(request, course))
    if not any(book.groups.values()):
        raise NotAllowedError(_("There are no students to list yet."))
    return book
