"""All that can be printed. Each printable says which assessments it serves, and how it is made."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Flag, auto
from typing import TYPE_CHECKING

from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import Policy
from tmm_grader.attempts.models import Attempt
from tmm_grader.jobs.services import Progress
from tmm_grader.printing.papers import Letterhead
from tmm_grader.printing.register import Register

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Offered(Flag):
    FOR_ALL = auto()  # on the assessment's page
    FOR_ONE = auto()  # on one attempt's page, to instructors
    TO_ITS_STUDENT = auto()


@dataclass(frozen=True)
class Subject:
    """What a document is of: a whole assessment, or one attempt at it."""

    assessment: Assessment
    attempt: Attempt | None = None
    site_address: str = ""  # for QR codes

    @property
    def letterhead(self) -> Letterhead:
        course = self.assessment.course
        return Letterhead(
            course.institution, course.department, course.title, self.assessment.title
        )


@dataclass(frozen=True)
class Printable:
    """It has either `pages` or `make`."""

    key: str
    label: StrOrPromise
    about: StrOrPromise
    serves: Callable[[Policy], bool]
    # Anything that it shows. A file is handed out only while these stay the same.
    facts: Callable[[Subject], list[object]]
    # HTML in parts, for a PDF. With no `Progress`, it is one page for a browser to print.
    pages: Callable[[Subject, Progress | None], Iterable[str]] | None = None
    make: Callable[[Subject], bytes] | None = None
    extension: str = "pdf"
    offered: Offered = Offered.FOR_ALL
    table: Callable[[Assessment], Register] | None = None  # if it is a spreadsheet too
    needs_tickets: bool = False
    has_links: bool = False  # its QR codes hold the site's address

    # Templates ask these, because they would call the functions themselves.
    @property
    def has_pages(self) -> bool:
        return self.pages is not None

    @property
    def is_table(self) -> bool:
        return self.table is not None


_registered: list[Printable] = []


def register(*printables: Printable) -> None:
    _registered.extend(printables)


def offered(assessment: Assessment, where: Offered) -> dict[str, Printable]:
    """By their keys, in the order in which they were registered."""
    serving = (one for one in _registered if one.serves(assessment.policy))
    return {one.key: one for one in serving if where in one.offered}
