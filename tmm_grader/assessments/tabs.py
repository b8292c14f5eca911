"""The five tabs of an assessment, and the pages within each."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.access import may

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Page:
    label: StrOrPromise
    route: str  # takes the assessment's id
    within: tuple[str, ...] = ()  # other routes on which it is the current one
    is_offered: bool = True


@dataclass(frozen=True)
class Tab:
    label: str
    pages: list[Page]  # the tab leads to the first
    current: Page | None


def tabs_of(request: HttpRequest, assessment: Assessment) -> list[Tab]:
    """Those that have a page which this kind of work has and this reader may open."""
    assert request.resolver_match
    here = request.resolver_match.view_name
    tabs = []
    for label, every_page in _pages(request, assessment).items():
        current = next((page for page in every_page if here in (page.route, *page.within)), None)
        pages = [
            page
            for page in every_page
            if (page.is_offered or page is current) and may(request, page.route)
        ]
        if pages:
            tabs.append(Tab(label, pages, current))
    return tabs


def _pages(request: HttpRequest, assessment: Assessment) -> dict[str, list[Page]]:
    policy = assessment.policy
    is_online = policy.has_tickets and not assessment.on_paper
    # Typing a paper in shows its ticket, which a marker may not see beforehand.
    takes_paper = assessment.on_paper and (
        assessment.may_have_paper_scripts or may(request, "assessments:ticket")
    )
    return {
        _("Overview"): [
            Page(_("Summary"), "assessments:overview", ("coursework:assignment",)),
            Page(_("Tickets"), "assessments:tickets", ("assessments:ticket",), policy.has_tickets),
            Page(policy.words.live, "attempts:board", is_offered=is_online),
        ],
        _("Print"): [Page(_("Print"), "printing:list", ("coursework:group_documents",))],
        _("Marking"): [
            Page(
                pgettext("to mark", "Scripts"),
                "grading:queue",
                ("grading:mark", "grading:key_points"),
            ),
            Page(_("Paper answers"), "grading:choose_paper", ("grading:paper",), takes_paper),
        ],
        _("Results"): [
            Page(_("Grades"), "grading:results", is_offered=policy.has_tickets),
            Page(_("Statistics"), "grading:statistics"),
            Page("Moodle", "lms:exam", ("lms:grades",)),
        ],
        _("Settings"): [
            Page(_("Dates and tasks"), "assessments:edit", ("coursework:edit",)),
            Page(_("Marking rules"), "grading:rules"),
            Page(_("Log"), "assessments:log"),
        ],
    }
