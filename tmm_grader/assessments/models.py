import hashlib
import json
import secrets
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

import msgspec
from django.conf import settings
from django.db import models
from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from msgspec import Struct

from problems.families import FAMILIES, family_named
from problems.families.family import Settings
from problems.marking.rules import Rules
from problems.sheet.model import Sheet
from problems.text import Text
from problems.theory import sheets as theory_sheets
from problems.tickets import THEORY, Blueprint, ProblemSlot, Slot, TheorySlot
from tmm_grader.assessments.policies import GRADED, PRESETS, ROWS_WITH_PAGES, Kind, Policy
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.pages.stored import Stored
from tmm_grader.pages.times import moment

LOGGED_TIME = "%Y-%m-%d %H:%M"
WINDOW_IN_ORDER = Q(opens_at=None) | Q(closes_at=None) | Q(opens_at__lt=F("closes_at"))


def new_seed() -> int:
    return secrets.randbits(63)


def digest(fingerprint: str) -> str:
    return hashlib.sha256(fingerprint.encode()).hexdigest()[:32]


def default_rules() -> object:
    return msgspec.to_builtins(Rules())


def days_later(time: datetime, days: int, zone: ZoneInfo) -> datetime:
    """On the wall clock: 18:00 stays 18:00 across a change to or from summer time."""
    return (time.astimezone(zone) + timedelta(days=days)).astimezone(UTC)


class Window(NamedTuple):
    """When work may begin, and when it is due. Either may be left open."""

    opens_at: datetime | None
    closes_at: datetime | None


class Stage(Struct, frozen=True):
    """A part of an item that is checked by itself, as its family had it when the work was set."""

    key: str
    title: Text
    due_at: datetime | None = None


class Assessment(models.Model):
    """Any work that students are set. Its kind names the policy that it follows."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("Not open yet")
        PAPER = "paper", _("On paper")
        SCHEDULED = "scheduled", _("Scheduled")
        OPEN = "open", _("In progress")
        CLOSED = "closed", _("Closed")
        RELEASED = "released", _("Results released")

    class Showing(models.TextChoices):
        ON_RELEASE = "release", _("When I release them")
        ON_CLOSE = "close", _("When it closes")
        ON_SUBMISSION = "submission", _("As soon as the student submits")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assessments")
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.EXAM)
    groups: "models.ManyToManyField[Group, Schedule]" = models.ManyToManyField(
        Group, through="Schedule", related_name="assessments"
    )
    title = models.CharField(_("Title"), max_length=120)
    on_paper = models.BooleanField(_("Sat on paper"), default=False)
    language = models.CharField(
        _("Language"), max_length=2, choices=settings.LANGUAGES, default="en"
    )
    opens_at = models.DateTimeField(_("Opens at"), null=True, blank=True)
    closes_at = models.DateTimeField(_("Closes at"), null=True, blank=True)
    duration = models.PositiveSmallIntegerField(_("Duration, minutes"), default=120)
    attempts_allowed = models.PositiveSmallIntegerField(_("Attempts"), default=1)
    tries_allowed = models.PositiveSmallIntegerField(_("Checks of each task"), default=1)
    late_days = models.PositiveSmallIntegerField(_("Days for late work"), default=0)
    late_penalty = models.PositiveSmallIntegerField(_("Penalty, per cent a day"), default=0)
    results_shown = models.CharField(
        _("Students see results"), max_length=10, choices=Showing, default=Showing.ON_RELEASE
    )
    spare_tickets = models.PositiveSmallIntegerField(_("Spare tickets"), default=2)
    by_last_digit = models.BooleanField(
        _("Ten variants, by the last digit of the record book"), default=False
    )

    seed = models.BigIntegerField(default=new_seed)
    tickets_wanted = models.PositiveIntegerField(default=0)
    rules_json = models.JSONField(default=default_rules)
    rules_revision = models.PositiveIntegerField(default=0)

    opened_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)
    released_at = models.DateTimeField(null=True)

    rules = Stored("rules_json", Rules)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=WINDOW_IN_ORDER,
                name="exam_opens_before_it_closes",
                violation_error_message=_("The window must open before it closes."),
            )
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        if self.policy.assessment_row:
            return str(getattr(self, self.policy.assessment_row).get_absolute_url())
        return reverse("assessments:overview", args=[self.pk])

    @property
    def policy(self) -> Policy:
        return PRESETS[self.kind]

    @property
    def blueprint(self) -> Blueprint:
        return Blueprint(None, tuple(item.slot for item in self.items.all()))

    @property
    def points(self) -> Decimal:
        return sum((item.points for item in self.items.all()), Decimal(0))

    @property
    def pool(self) -> QuerySet["Ticket"]:
        """The tickets that were dealt beforehand, for whoever comes."""
        return self.tickets.filter(is_personal=False)

    @property
    def students(self) -> QuerySet[Student]:
        return Student.objects.filter(group__schedules__assessment=self)

    @property
    def group_names(self) -> str:
        return ", ".join(group.name for group in self.groups.all())

    def class_list(self) -> list[Student]:
        """Group by group, and then any who have work here and have since moved to another."""
        listed = [student for group in self.groups.all() for student in group.class_list()]
        with_work = Student.objects.filter(seats__assessment=self, seats__attempts__isnull=False)
        moved = with_work.exclude(group__schedules__assessment=self).select_related("group")
        return [*listed, *moved.distinct().order_by("pk")]

    @property
    def windows(self) -> list[Window]:
        """Of each group."""
        own = [schedule.window for schedule in self.schedules.all()] if self.pk else []
        return own or [Window(self.opens_at, self.closes_at)]

    @property
    def has_one_window(self) -> bool:
        return len(set(self.windows)) == 1

    def last_call(self, closes_at: datetime | None) -> datetime | None:
        """When work that is due at `closes_at` is no longer taken, even as late."""
        if self.policy.never_closes:
            return None
        if closes_at is None or not self.late_days:
            return closes_at
        return days_later(closes_at, self.late_days, self.course.zone)

    def has_run_out(self, now: datetime) -> bool:
        """Whether the time is over for every group."""
        ends = [self.last_call(window.closes_at) for window in self.windows]
        return all(end and end <= now for end in ends)

    def has_closed(self, now: datetime) -> bool:
        is_under_way = self.opened_at or self.on_paper
        return bool(self.closed_at or (is_under_way and self.has_run_out(now)))

    @property
    def first_opening(self) -> datetime | None:
        """None if any group has no opening time."""
        times = [window.opens_at for window in self.windows]
        return min(filter(None, times)) if all(times) else None

    @property
    def opens_later(self) -> bool:
        """Whether every group has an opening time that is still to come."""
        first = self.first_opening
        return bool(first and timezone.now() < first)

    @property
    def may_have_paper_scripts(self) -> bool:
        """As far as can be told: nothing records that a paper has been collected."""
        if self.on_paper:
            return not self.opens_later
        return bool(self.released_at) or self.has_closed(timezone.now())

    @property
    def status(self) -> "Assessment.Status":
        now = timezone.now()
        if self.released_at:
            return self.Status.RELEASED
        if self.has_closed(now):
            return self.Status.CLOSED
        if self.on_paper:
            return self.Status.PAPER
        if not self.opened_at:
            return self.Status.DRAFT
        return self.Status.SCHEDULED if self.opens_later else self.Status.OPEN

    @property
    def is_finished(self) -> bool:
        return self.status in (self.Status.CLOSED, self.Status.RELEASED)


def has_homework(course: Course) -> bool:
    return course.assessments.filter(kind=Kind.HOMEWORK).exists()


def term_work(course: Course) -> list[Assessment]:
    """The course's graded work, with all that a list of it reads.

    What is in hand comes first, then what opens later by its date, then what is over. Otherwise
    the newest is first.
    """
    graded = course.assessments.filter(kind__in=GRADED).select_related(*ROWS_WITH_PAGES)
    now = timezone.now()

    def place(one: Assessment) -> tuple[int, datetime]:
        if one.is_finished:
            return 2, now
        if one.opens_at and one.opens_at > now:
            return 1, one.opens_at
        return 0, now

    return sorted(graded.prefetch_related("groups", "schedules").order_by("-pk"), key=place)


class Schedule(models.Model):
    """A group that is set an assessment. A date that it leaves empty is the assessment's."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="schedules")
    group = models.ForeignKey(Group, models.PROTECT, related_name="schedules")
    opens_at = models.DateTimeField(null=True)
    closes_at = models.DateTimeField(null=True)
    dates_json = models.JSONField(default=dict)

    dates = Stored("dates_json", dict[str, datetime])  # of work in stages, by the stage's key

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["assessment", "group"], name="one_schedule_a_group")
        ]

    def __str__(self) -> str:
        return str(self.group)

    @property
    def window(self) -> Window:
        usual = self.assessment
        return Window(self.opens_at or usual.opens_at, self.closes_at or usual.closes_at)


class Item(models.Model):
    """One task of an assessment. Each student gets a variant of it."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="items")
    position = models.PositiveSmallIntegerField()  # from 1
    source = models.CharField(max_length=40)  # a family's name, or "theory"
    points = models.DecimalField(max_digits=6, decimal_places=2)
    settings_json = models.JSONField(default=dict)
    stages_json = models.JSONField(default=list)  # none, unless it is checked stage by stage

    stages = Stored("stages_json", tuple[Stage, ...])

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(fields=["assessment", "position"], name="one_item_a_position")
        ]

    def __str__(self) -> str:
        return f"{self.position}. {self.source}"

    @classmethod
    def of(cls, assessment: Assessment, position: int, slot: Slot) -> "Item":
        if isinstance(slot, TheorySlot):
            chosen = {"kind": slot.kind, "sections": slot.sections, "topics": slot.topics}
        else:
            chosen = msgspec.to_builtins(slot.settings)
        return cls(
            assessment=assessment,
            position=position,
            source=slot.family,
            points=slot.points,
            settings_json=chosen,
        )

    @property
    def slot(self) -> Slot:
        if self.source == THEORY:
            return msgspec.convert({**self.settings_json, "points": self.points}, TheorySlot)
        return ProblemSlot(self.source, self.points, msgspec.convert(self.settings_json, Settings))

    @property
    def title(self) -> Text:
        return source_title(self.source)


def source_title(source: str) -> Text:
    return theory_sheets.TITLE if source == THEORY else FAMILIES[source].title


class Ticket(models.Model):
    """A variant of each item. One attempt answers it."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="tickets")
    number = models.PositiveIntegerField()
    is_personal = models.BooleanField(default=False)  # made for one attempt, and deleted with it
    is_retired = models.BooleanField(default=False)  # it was sat by a student since erased
    replaced_at = models.DateTimeField(null=True)  # if it took the place of one of this number

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(
                fields=["assessment", "number"],
                condition=Q(is_personal=False),
                name="one_ticket_of_a_number",
            )
        ]

    def __str__(self) -> str:
        return f"№ {self.number}"


class Variant(models.Model):
    """An item's sheet, as it was issued. A corrected key is stored beside the issued one."""

    ticket = models.ForeignKey(Ticket, models.CASCADE, related_name="variants")
    position = models.PositiveSmallIntegerField()  # its item's
    family = models.CharField(max_length=40)
    family_version = models.PositiveSmallIntegerField()
    given = models.TextField()  # JSON, as text so that its order and its floats stay as written
    issued_sheet = models.TextField()
    corrected_sheet = models.TextField(default="")
    digest = models.CharField(max_length=32, default="", db_index=True)  # of its fingerprint
    revealed_at = models.DateTimeField(null=True)  # when its student opened the solution

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(fields=["ticket", "position"], name="one_problem_in_a_position")
        ]

    def __str__(self) -> str:
        return f"{self.position}. {self.family}"

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet.from_json(self.corrected_sheet or self.issued_sheet)

    @property
    def givens(self) -> Any:
        return family_named(self.family).read(json.loads(self.given))


class OwnQuestion(models.Model):
    """A course's own theory question or, under a built-in key, its edition of that one."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="questions")
    key = models.CharField(max_length=40)
    section = models.CharField(max_length=40)
    is_concept = models.BooleanField()
    content = models.JSONField()  # a `Question` or a `Concept`
    is_used = models.BooleanField(default=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["course", "key"], name="one_question_of_a_key")
        ]

    def __str__(self) -> str:
        return self.key


class Event(models.Model):
    """A change to a mark or a deadline, or a decision on work. Events are only ever added."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="log")
    at = models.DateTimeField(default=timezone.now)
    author = models.CharField(max_length=310, blank=True)  # empty for the program itself
    student = models.ForeignKey(Student, models.SET_NULL, null=True, related_name="+")
    what_json = models.JSONField()
    before = models.TextField(blank=True)
    after = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    # Of a time in `before` or `after`, since the course's may change. Older entries have none.
    time_zone = models.CharField(max_length=60, default="")
    is_for_student = models.BooleanField(default=False)  # they read it in their work's history

    what = Stored("what_json", Text)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.what.plain()

    @property
    def shown_before(self) -> str:
        return self._with_zone(self.before)

    @property
    def shown_after(self) -> str:
        return self._with_zone(self.after)

    def _with_zone(self, value: str) -> str:
        zone = ZoneInfo(self.time_zone) if self.time_zone else timezone.get_current_timezone()
        try:
            return moment(datetime.strptime(value, LOGGED_TIME).replace(tzinfo=zone))
        except ValueError:
            return value  # it is not a time
