"""The kinds of assessment. Each is a preset of one policy, and other code asks only the policy."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.tickets import Blueprint, ProblemSlot, Slot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Kind(models.TextChoices):
    EXAM = "exam", _("Exam")
    TEST = "test", _("Test")
    HOMEWORK = "homework", _("Homework")
    COURSE_WORK = "course_work", _("Course work")
    PRACTICE = "practice", _("Practice")
    MOCK_EXAM = "mock_exam", _("Mock exam")


class Covers(Enum):
    """What a student hands in at a time."""

    EVERYTHING = auto()
    ITEM = auto()
    STAGE = auto()
    STEP = auto()


class Grading(Enum):
    """What the work earns."""

    BANDS = auto()  # its points, and their ECTS band
    POINTS = auto()
    DEFENCE = auto()  # a five-point grade that an instructor gives
    NOTHING = auto()


class Words(NamedTuple):
    """Buttons and headings that name the kind."""

    new: StrOrPromise = ""
    create: StrOrPromise = _("Create")
    open: StrOrPromise = _("Open to students")
    open_again: StrOrPromise = _("Open it again")
    schedule: StrOrPromise = _("Schedule it")
    close: StrOrPromise = _("Close to students")
    copy: StrOrPromise = _("Make a copy")
    delete: StrOrPromise = _("Delete")
    finish: StrOrPromise = pgettext_lazy("a test", "Finish")
    live: StrOrPromise = _("Who is working")
    ticket: StrOrPromise = _("Ticket")
    register: StrOrPromise = _("Register")


@dataclass(frozen=True)
class Policy:
    has_clock: bool
    covers: Covers
    grading: Grading
    words: Words = field(default_factory=Words)
    # The fields of `Assessment` that the shared settings form offers, and where they start.
    settings: tuple[str, ...] = ()
    defaults: Mapping[str, object] = field(default_factory=dict)
    slots: tuple[Slot, ...] = ()
    adds_up_to: int | None = None
    never_closes: bool = False  # work after its date is still taken, and only marked as late
    dealing_task: str = "generate_tickets"
    # Of a kind that an app of its own extends: the one-to-one rows that have its pages.
    assessment_row: str = ""
    attempt_row: str = ""

    @property
    def is_graded(self) -> bool:
        return self.grading is not Grading.NOTHING

    @property
    def has_bands(self) -> bool:
        return self.grading is Grading.BANDS

    @property
    def has_tries(self) -> bool:
        """Parts of the work are checked one by one, so many times each, with verdicts at once."""
        return self.covers in (Covers.ITEM, Covers.STAGE)

    @property
    def has_tickets(self) -> bool:
        """Tickets are dealt beforehand, and the shared pages open and close the work."""
        return bool(self.settings)

    @property
    def is_sitting(self) -> bool:
        """It is sat for a grade in one go, online or on paper, and its results are released."""
        return self.has_clock and self.is_graded


_SITTING = (
    "on_paper",
    "opens_at",
    "closes_at",
    "duration",
    "attempts_allowed",
    "results_shown",
    "spare_tickets",
)

PRESETS: dict[str, Policy] = {
    Kind.EXAM: Policy(
        has_clock=True,
        covers=Covers.EVERYTHING,
        grading=Grading.BANDS,
        words=Words(
            new=_("New exam"),
            create=_("Create exam"),
            open=_("Open the exam"),
            open_again=_("Open the exam again"),
            schedule=_("Schedule the exam"),
            close=_("Close the exam"),
            copy=_("Copy the exam"),
            delete=_("Delete the exam"),
            finish=_("Finish the exam"),
            live=_("Live board"),
            ticket=_("Examination ticket"),
            register=_("Examination register"),
        ),
        settings=_SITTING,
        slots=Blueprint().slots,
        adds_up_to=100,
    ),
    Kind.TEST: Policy(
        has_clock=True,
        covers=Covers.EVERYTHING,
        grading=Grading.BANDS,
        words=Words(new=_("New test")),
        settings=(*_SITTING, "by_last_digit"),
        defaults={"duration": 45},
        slots=(ProblemSlot("gear-train", Decimal(20)),),
    ),
    Kind.HOMEWORK: Policy(
        has_clock=False,
        covers=Covers.ITEM,
        grading=Grading.POINTS,
        words=Words(new=_("New homework")),
        settings=("opens_at", "closes_at", "tries_allowed", "late_days", "late_penalty"),
        defaults={"tries_allowed": 3, "late_days": 7, "late_penalty": 10, "spare_tickets": 1},
        slots=(ProblemSlot("gear-train", Decimal(10)),),
    ),
    Kind.COURSE_WORK: Policy(
        has_clock=False,
        covers=Covers.STAGE,
        grading=Grading.DEFENCE,
        words=Words(
            new=_("New course work"),
            delete=_("Delete the course work"),
            register=_("Register of course work"),
        ),
        defaults={"tries_allowed": 5},
        never_closes=True,
        dealing_task="issue_variants",
        assessment_row="assignment",
        attempt_row="work",
    ),
    Kind.PRACTICE: Policy(
        has_clock=False, covers=Covers.STEP, grading=Grading.NOTHING, attempt_row="round"
    ),
    Kind.MOCK_EXAM: Policy(
        has_clock=True,
        covers=Covers.EVERYTHING,
        grading=Grading.NOTHING,
        words=Words(finish=_("Finish the exam")),
        attempt_row="round",
    ),
}


def kinds_where(holds: Callable[[Policy], bool]) -> list[str]:
    """For a query that asks about the policy."""
    return [kind for kind, policy in PRESETS.items() if holds(policy)]


GRADED = kinds_where(lambda policy: policy.is_graded)
TIMED = kinds_where(lambda policy: policy.has_clock)
SITTINGS = kinds_where(lambda policy: policy.is_sitting)
WITH_TICKETS = kinds_where(lambda policy: policy.has_tickets)
# Course work and single practice problems are never submitted as a whole.
SUBMITTED_WHOLE = kinds_where(lambda policy: policy.has_clock or policy.has_tickets)
# An assessment's address may be that of such a row, which must not cost a list a query each.
ROWS_WITH_PAGES = [policy.assessment_row for policy in PRESETS.values() if policy.assessment_row]
