"""The documents of course work, and how each is made."""

from collections.abc import Iterator
from functools import partial

from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from problems.drawing.dxf import to_dxf
from problems.drawing.frames import LANDSCAPE
from problems.drawing.scene import Drawing
from problems.drawing.svg import to_svg
from tmm_grader.assessments.policies import Grading, Policy
from tmm_grader.coursework import defence, setting, stages
from tmm_grader.coursework.documents import note
from tmm_grader.coursework.documents.register import register
from tmm_grader.coursework.models import Work, works
from tmm_grader.jobs.services import Progress
from tmm_grader.printing import pdf
from tmm_grader.printing.printables import register_facts, register_pages
from tmm_grader.printing.registry import Offered, Printable, Subject

_FORMS_AT_A_TIME = 10
_EVERYWHERE = Offered.FOR_ALL | Offered.FOR_ONE | Offered.TO_ITS_STUDENT


def _is_defended(policy: Policy) -> bool:
    return policy.grading is Grading.DEFENCE


def _work_of(subject: Subject) -> Work:
    return works().get(attempt=subject.attempt)


def _works_of(subject: Subject) -> list[Work]:
    if subject.attempt:
        return [_work_of(subject)]
    return [work for _student, work in stages.class_list(subject.assessment.assignment) if work]


def _facts(subject: Subject, *, with_decisions: bool = True) -> list[object]:
    assessment = subject.assessment
    terms = setting.terms_of(assessment.assignment)
    facts: list[object] = [subject.letterhead, assessment.course.time_zone, terms]
    if not subject.attempt:
        facts += [(str(one), one.group_id) for one in assessment.class_list()]
    for work in _works_of(subject):
        facts += [str(work.student), work.student.record_book, work.attempt.token]
        facts.append(work.revision if with_decisions else assessment.rules_revision)
    return facts


def _forms(key: str, subject: Subject, progress: Progress | None) -> Iterator[str]:
    listed = [work.pk for work in _works_of(subject)]
    at_a_time = _FORMS_AT_A_TIME if progress else len(listed) + 1
    for start in range(0, max(len(listed), 1), at_a_time):
        if progress:
            progress(start, len(listed))
        some = listed[start : start + at_a_time]
        found = works().in_bulk(some)  # with their sheets
        context = {
            "assessment": subject.assessment,
            "works": [found[pk] for pk in some],
            "unmarked": [(criterion, "") for criterion in defence.criteria()],
            "in_browser": progress is None,
        }
        yield render_to_string(f"coursework/documents/{key}.html", context)


def _note_docx(subject: Subject) -> bytes:
    from tmm_grader.coursework.documents import word  # its libraries are slow to load

    return word.as_docx(_work_of(subject))


def _poster(subject: Subject) -> Drawing:
    work = _work_of(subject)
    return work.assignment.subject.poster(work.variant.givens, note.title_block(work))


def _poster_pdf(subject: Subject) -> bytes:
    drawing = _poster(subject)
    paper = next(name for name, size in LANDSCAPE.items() if size == drawing.size)
    context = {"pages": [to_svg(drawing)], "paper": paper}
    return pdf.to_pdf([render_to_string("coursework/documents/whole_pages.html", context)])


_form = partial(Printable, serves=_is_defended, facts=_facts, offered=_EVERYWHERE)
_reference = partial(
    Printable,
    serves=_is_defended,
    facts=partial(_facts, with_decisions=False),
    offered=Offered.FOR_ONE,
)

PRINTABLES = (
    _form(
        "task",
        _("Assignment sheet"),
        _("The task, its data and scheme, and the due dates."),
        pages=partial(_forms, "task"),
    ),
    _form(
        "title",
        _("Title page"),
        _("For the front of the explanatory note."),
        pages=partial(_forms, "title"),
    ),
    _form(
        "review",
        _("Review form"),
        _("Blank until the work is reviewed, and then filled in."),
        pages=partial(_forms, "review"),
    ),
    _reference(
        "note",
        _("Reference explanatory note"),
        _("The whole calculation with its figures, to compare the student's with."),
        make=lambda subject: note.as_pdf(_work_of(subject)),
    ),
    _reference(
        "note_docx",
        _("Reference note for Word"),
        _("The same, with formulas that can be edited."),
        make=_note_docx,
        extension="docx",
    ),
    _reference(
        "sheet", _("Reference drawing sheet"), _("Every figure at true scale."), make=_poster_pdf
    ),
    _reference(
        "sheet_dxf",
        _("Reference drawing sheet for CAD"),
        _("The same, in millimetres."),
        make=lambda subject: to_dxf(_poster(subject)),
        extension="dxf",
    ),
    Printable(
        "register",
        _("Register"),
        _("Variants and grades, with lines for signatures."),
        serves=_is_defended,
        facts=lambda subject: [*_facts(subject), *register_facts(subject)],
        pages=partial(register_pages, register),
        table=register,
    ),
)
