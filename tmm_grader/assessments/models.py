import hashlib
import secrets
from datetime import datetime
from functools import cached_property
from zoneinfo import ZoneInfo

import msgspec
from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.marking.rules import Rules
from problems.sheet.model import Sheet
from problems.text import Text
from problems.tickets import Blueprint
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.pages.stored import Stored
from tmm_grader.pages.times import moment

LOGGED_TIME = "%Y-%m-%d %H:%M"
WINDOW_IN_ORDER = Q(opens_at=None) | Q(closes_at=None) | Q(opens_at__lt=F("closes_at"))


def new_seed() -> int:
    return secrets.randbits(63)


def digest(fingerprint: str) -> str:
    return hashlib.sha256(fingerprint.encode()).hexdigest()[:32]


def default_blueprint() -> object:
    return msgspec.to_builtins(Blueprint())


def default_rules() -> object:
    return msgspec.to_builtins(Rules())


class Assessment(models.Model):
    class Status(models.TextChoices):
        DRAFT = "draft", _("Not open yet")
        PAPER = "paper", _("On paper")
        SCHEDULED = "scheduled", _("Scheduled")
        OPEN = "open", _("In progress")
        CLOSED = "closed", _("Closed")
        RELEASED = "released", _("Results released")

    class Showing(models.TextChoices):
        ON_RELEASE = "release", _("When I release them")
        ON_CLOSE = "close", _("When the exam closes")
        ON_SUBMISSION = "submission", _("As soon as the student submits")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assessments")
    group = models.ForeignKey(
        Group, models.PROTECT, related_name="assessments", verbose_name=_("Group")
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
    results_shown = models.CharField(
        _("Students see results"), max_length=10, choices=Showing, default=Showing.ON_RELEASE
    )
    spare_tickets = models.PositiveSmallIntegerField(_("Spare tickets"), default=2)

    seed = models.BigIntegerField(default=new_seed)
    blueprint_json = models.JSONField(default=default_blueprint)
    tickets_wanted = models.PositiveIntegerField(default=0)
    rules_json = models.JSONField(default=default_rules)
    rules_revision = models.PositiveIntegerField(default=0)

    opened_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)
    released_at = models.DateTimeField(null=True)

    blueprint = Stored("blueprint_json", Blueprint)
    rules = Stored("rules_json", Rules)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=WINDOW_IN_ORDER,
                name="exam_opens_before_it_closes",
                violation_error_message=_("The exam must open before it closes."),
            )
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("assessments:overview", args=[self.pk])

    def class_list(self) -> list[Student]:
        """The group, and then any who sat the exam and have since moved to another."""
        sat = Student.objects.filter(seats__assessment=self, seats__attempts__isnull=False)
        return [*self.group.class_list(), *sat.exclude(group=self.group).distinct().order_by("pk")]

    def has_closed(self, now: datetime) -> bool:
        is_under_way = self.opened_at or self.on_paper
        return bool(self.closed_at or (is_under_way and self.closes_at and now >= self.closes_at))

    @property
    def opens_later(self) -> bool:
        """Whether it has an opening time that is still to come."""
        return bool(self.opens_at and timezone.now() < self.opens_at)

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


class Ticket(models.Model):
    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="tickets")
    number = models.PositiveIntegerField()
    is_retired = models.BooleanField(default=False)  # it was sat by a student since erased

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["assessment", "number"], name="one_ticket_of_a_number")
        ]

    def __str__(self) -> str:
        return f"№ {self.number}"


class Variant(models.Model):
    """One task of a ticket, as it was issued. A corrected key is stored beside the issued one."""

    ticket = models.ForeignKey(Ticket, models.CASCADE, related_name="variants")
    position = models.PositiveSmallIntegerField()  # from 1
    family = models.CharField(max_length=40)
    family_version = models.PositiveSmallIntegerField()
    given = models.TextField()  # JSON, as text so that its order and its floats stay as written
    issued_sheet = models.TextField()
    corrected_sheet = models.TextField(default="")
    digest = models.CharField(max_length=32, default="", db_index=True)  # of its fingerprint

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
    """A change to a mark or a deadline. Entries are only ever added."""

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
