"""The sections of a course, and which of them a page belongs to."""

from __future__ import annotations

from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Section:
    label: StrOrPromise
    icon: str
    route: str  # takes the course's id
    within: str = ""  # its other routes, between spaces; they may have wildcards
    begins_a_part: bool = False

    def has(self, route: str) -> bool:
        return any(fnmatchcase(route, one) for one in (self.route, *self.within.split()))


WORK = Section(_("The term's work"), "clipboard-check", "assessments:list")
SECTIONS = (
    Section(pgettext_lazy("of a course", "Home"), "house", "courses:course"),
    WORK,
    Section(
        pgettext_lazy("a heading", "Students"),
        "users",
        "courses:students",
        "courses:*group courses:*student courses:import courses:reissue assessments:set_to_group "
        "dashboard:student upkeep:export upkeep:erase",
    ),
    Section(_("Grade book"), "table", "gradebook:book", "gradebook:*"),
    Section(_("Syllabus"), "list", "syllabus:map", "syllabus:topic", begins_a_part=True),
    Section(_("Problem gallery"), "layout-grid", "assessments:gallery", "assessments:sample"),
    Section(_("Theory questions"), "book-open", "assessments:questions", "assessments:*question"),
    Section(_("Own mechanisms"), "cog", "mechanisms:shelf", "mechanisms:*"),
    Section(_("Practice"), "dumbbell", "practice:policy", "practice:*"),
    Section(
        _("Instructors"),
        "graduation-cap",
        "courses:share",
        "courses:role courses:unshare",
        begins_a_part=True,
    ),
    Section(_("Course settings"), "settings", "courses:edit", "courses:delete upkeep:*"),
)


def section_of(route: str) -> Section:
    """The first that has it. Any other page of a course is about one of its assessments."""
    return next((section for section in SECTIONS if section.has(route)), WORK)
