"""The documents that there are, and how each is made."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from problems.drawing.dxf import to_dxf
from problems.drawing.frames import LANDSCAPE
from problems.drawing.scene import Drawing
from problems.drawing.svg import to_svg
from tmm_grader.coursework import defence, progress
from tmm_grader.coursework.documents import note, word
from tmm_grader.coursework.documents.register import register
from tmm_grader.coursework.models import Document, Work
from tmm_grader.printing import pdf
from tmm_grader.printing.documents import slips_html
from tmm_grader.printing.papers import Letterhead

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_FORMS_AT_A_TIME = 10


@dataclass(frozen=True)
class Kind:
    key: str
    label: StrOrPromise
    about: StrOrPromise
    make: Callable[[Document], bytes]
    extension: str = "pdf"


def _forms(document: Document) -> bytes:
    assignment = document.assignment
    listed = (
        [(document.work.student, document.work)]
        if document.work
        else progress.class_list(assignment)
    )
    works = [work.pk for _student, work in listed if work]

    def parts() -> Iterator[str]:
        for start in range(0, max(len(works), 1), _FORMS_AT_A_TIME):
            some = works[start : start + _FORMS_AT_A_TIME]
            found = assignment.works.select_related("student").in_bulk(some)
            context = {
                "assignment": assignment,
                "works": [found[pk] for pk in some],
                "unmarked": [(criterion, "") for criterion in defence.criteria()],
            }
            yield render_to_string(f"coursework/documents/{document.kind}.html", context)

    return pdf.to_pdf(parts())


def _register(document: Document) -> bytes:
    assignment, course = document.assignment, document.assignment.course
    head = Letterhead(course.institution, course.department, course.title, assignment.title)
    context = {
        "head": head,
        "group": assignment.group,
        "register": register(assignment),
        "heading": _("Register of course work"),
    }
    return pdf.to_pdf([render_to_string("printing/register.html", context)])


def _slips(document: Document) -> bytes:
    return pdf.to_pdf([slips_html([document.assignment.group], document.site_address)])


def _of_its_work(make: Callable[[Work], bytes], document: Document) -> bytes:
    assert document.work
    return make(document.work)


def _poster(work: Work) -> Drawing:
    return work.assignment.subject.poster(work.givens, note.title_block(work))


def _poster_pdf(work: Work) -> bytes:
    drawing = _poster(work)
    paper = next(name for name, size in LANDSCAPE.items() if size == drawing.size)
    context = {"pages": [to_svg(drawing)], "paper": paper}
    return pdf.to_pdf([render_to_string("coursework/documents/whole_pages.html", context)])


_NOTE = _("The whole calculation with its figures, to compare the student's with.")
_SHEET = _("Every figure at true scale.")
FORMS = (
    Kind(
        "task",
        _("Assignment sheet"),
        _("The task, its data and scheme, and the due dates."),
        _forms,
    ),
    Kind("title", _("Title page"), _("For the front of the explanatory note."), _forms),
    Kind(
        "review",
        _("Review form"),
        _("Blank until the work is reviewed, and then filled in."),
        _forms,
    ),
)
FOR_A_WORK = (
    *FORMS,
    Kind("note", _("Reference explanatory note"), _NOTE, partial(_of_its_work, note.as_pdf)),
    Kind(
        "note_docx",
        _("Reference note for Word"),
        _("The same, with formulas that can be edited."),
        partial(_of_its_work, word.as_docx),
        "docx",
    ),
    Kind("sheet", _("Reference drawing sheet"), _SHEET, partial(_of_its_work, _poster_pdf)),
    Kind(
        "sheet_dxf",
        _("Reference drawing sheet for CAD"),
        _("The same, in millimetres."),
        partial(_of_its_work, lambda work: to_dxf(_poster(work))),
        "dxf",
    ),
)
FOR_A_GROUP = (
    Kind(
        "slips",
        _("Access slips"),
        _("Each student's code and its QR, to cut out and hand round."),
        _slips,
    ),
    *FORMS,
    Kind(
        "register", _("Register"), _("Variants and grades, with lines for signatures."), _register
    ),
)
BY_KEY = {kind.key: kind for kind in (*FOR_A_WORK, *FOR_A_GROUP)}
