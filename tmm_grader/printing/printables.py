"""The documents of every assessment, and of those with tickets."""

from collections.abc import Callable, Iterator
from functools import partial

from django.db.models import Count, Sum
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.grading.models import Result
from tmm_grader.jobs.services import Progress
from tmm_grader.printing import papers
from tmm_grader.printing.register import Register, has_ended, register
from tmm_grader.printing.registry import Printable, Subject


def register_pages(
    table: Callable[[Assessment], Register], subject: Subject, progress: Progress | None
) -> Iterator[str]:
    context = {
        "head": subject.letterhead,
        "course": subject.assessment.course,
        "heading": subject.assessment.policy.words.register,
        "register": table(subject.assessment),
        "in_browser": progress is None,
    }
    yield render_to_string("printing/register.html", context)


def register_facts(subject: Subject) -> list[object]:
    """What a register shows besides its students' work."""
    assessment, course = subject.assessment, subject.assessment.course
    is_over = has_ended(assessment)
    return [course.examiner_name, course.head_of_department, assessment.windows, is_over]


def _slips(subject: Subject, progress: Progress | None) -> Iterator[str]:
    entrance = subject.site_address + reverse("attempts:enter")
    groups = [
        (group, [(student, f"{entrance}#{student.code}") for student in group.class_list()])
        for group in subject.assessment.groups.all()
    ]
    context = {"groups": groups, "site": subject.site_address, "in_browser": progress is None}
    yield render_to_string("printing/slips.html", context)


def _ticket_pages(key: str, subject: Subject, progress: Progress | None) -> Iterator[str]:
    return papers.html_parts(
        key,
        subject.letterhead,
        _papers(subject, progress),
        whole=progress is None,
        heading=str(subject.assessment.policy.words.ticket),
    )


def _papers(subject: Subject, progress: Progress | None) -> Iterator[papers.Paper]:
    tolerances = subject.assessment.rules.tolerances
    # Not a database cursor: on SQLite, one that is still open would make writing the progress fail.
    tickets = list(subject.assessment.pool)
    for done, ticket in enumerate(tickets):
        if progress:
            progress(done, len(tickets))
        sheets = [tolerances.applied_to(variant.sheet) for variant in ticket.variants.all()]
        entry = subject.site_address + reverse("grading:paper", args=[ticket.pk])
        yield papers.Paper(ticket.number, sheets, entry)


def _people(subject: Subject) -> list[object]:
    assessment = subject.assessment
    students = assessment.class_list()
    listed = [(str(one), one.record_book, one.code) for one in students]
    facts: list[object] = [subject.letterhead, assessment.language, assessment.group_names, listed]
    if assessment.groups.count() > 1:
        facts.append([one.group_id for one in students])
    return facts


def _grades(subject: Subject) -> list[object]:
    results = Result.objects.filter(attempt__seat__assessment=subject.assessment)
    return [
        *_people(subject),
        *register_facts(subject),
        results.aggregate(Sum("revision")),
        subject.assessment.seats.aggregate(Count("attempts"), Count("attempts__submitted_at")),
    ]


def _tickets(subject: Subject, *, with_keys: bool = False) -> list[object]:
    assessment = subject.assessment
    dealt = [
        assessment.seed,
        assessment.pool.count(),
        assessment.rules_revision if with_keys else 0,
        *assessment.pool.exclude(replaced_at=None).values_list("number", "replaced_at"),
    ]
    return [subject.letterhead, assessment.language, *dealt]


PRINTABLES = (
    Printable(
        "slips",
        _("Access slips"),
        _("Each student's code and its QR, to cut out and hand round."),
        serves=lambda policy: policy.is_graded,
        facts=_people,
        pages=_slips,
        has_links=True,
    ),
    Printable(
        "tickets",
        _("Tickets"),
        _("One A4 page each. Print at actual size, and check the 50 mm bar with a ruler."),
        serves=lambda policy: policy.has_tickets,
        facts=_tickets,
        pages=partial(_ticket_pages, "tickets"),
        needs_tickets=True,
    ),
    Printable(
        "answer_sheets",
        _("Answer sheets"),
        _("One for each ticket. Its QR opens the page where you type the answers in."),
        serves=lambda policy: policy.is_sitting,
        facts=_tickets,
        pages=partial(_ticket_pages, "answer_sheets"),
        needs_tickets=True,
        has_links=True,
    ),
    Printable(
        "key",
        _("Examiner's key"),
        _("The answers to every ticket, with tolerances and points."),
        serves=lambda policy: policy.has_tickets,
        facts=partial(_tickets, with_keys=True),
        pages=partial(_ticket_pages, "key"),
        needs_tickets=True,
    ),
    Printable(
        "solutions",
        _("Worked solutions"),
        _("Every ticket solved in full, with its plan and arrows."),
        serves=lambda policy: policy.has_tickets,
        facts=partial(_tickets, with_keys=True),
        pages=partial(_ticket_pages, "solutions"),
        needs_tickets=True,
    ),
    Printable(
        "register",
        _("Register"),
        _("Points and grades of the group, with lines for signatures."),
        serves=lambda policy: policy.has_tickets,
        facts=_grades,
        pages=partial(register_pages, register),
        table=register,
    ),
)
