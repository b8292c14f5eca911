import uuid
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any

from django.db import models
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.text import Text
from tmm_grader.assessments.models import (
    WINDOW_IN_ORDER,
    Assessment,
    Schedule,
    Ticket,
    Variant,
    Window,
    days_later,
)
from tmm_grader.assessments.policies import GRADED, TIMED, Covers, Policy
from tmm_grader.courses.models import Student
from tmm_grader.pages.sheets import field_name
from tmm_grader.pages.stored import Stored

GRACE = timedelta(seconds=5)  # for a save that set out before the deadline
NEVER = datetime(9000, 1, 1, tzinfo=UTC)  # the deadline of work that has none


class Seat(models.Model):
    """A student's place in an assessment, with whatever they are allowed beyond the others."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="seats")
    # None for a visitor who practises.
    student = models.ForeignKey(Student, models.CASCADE, null=True, related_name="seats")
    # Their group's dates. Once they have begun, a move to another group does not change these.
    schedule = models.ForeignKey(Schedule, models.SET_NULL, null=True, related_name="seats")
    extra_minutes = models.PositiveSmallIntegerField(_("Extra minutes"), default=0)
    extra_attempts = models.PositiveSmallIntegerField(_("Extra attempts"), default=0)
    opens_at = models.DateTimeField(_("Own window opens at"), null=True, blank=True)
    closes_at = models.DateTimeField(_("Own window closes at"), null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assessment", "student"], name="one_seat_a_student"),
            models.CheckConstraint(
                condition=WINDOW_IN_ORDER,
                name="seat_opens_before_it_closes",
                violation_error_message=_("The window must open before it closes."),
            ),
        ]

    def __str__(self) -> str:
        return str(self.student)

    @property
    def window(self) -> Window:
        """Their own, or else their group's, or else the assessment's."""
        usual, group = self.assessment, self.schedule
        opens = (group.opens_at if group else None) or usual.opens_at
        closes = (group.closes_at if group else None) or usual.closes_at
        if not self.closes_at:
            return Window(opens, closes)
        if usual.policy.has_clock:
            return Window(self.opens_at, self.closes_at)
        # An extension only moves the deadline later, and the group's may move past it.
        return Window(self.opens_at or opens, max(self.closes_at, closes or self.closes_at))

    @property
    def last_call(self) -> datetime:
        """The end of the window, with any days for late work."""
        return self.assessment.last_call(self.window.closes_at) or NEVER

    def is_open(self, now: datetime) -> bool:
        """A student's own window holds after closing and, for timed work, before opening too."""
        assessment = self.assessment
        if assessment.closed_at and not self.closes_at:
            return False
        if not assessment.opened_at and not (self.closes_at and assessment.policy.has_clock):
            return False
        opens = self.window.opens_at
        return (not opens or opens <= now) and now < self.last_call

    def is_past_due(self, now: datetime) -> bool:
        if self.assessment.closed_at and not self.closes_at:
            return True
        due = self.window.closes_at
        return bool(due and due <= now)

    def days_late(self, at: datetime) -> int:
        """How many days past the deadline had begun at that time."""
        due = self.window.closes_at
        if due is None or at <= due + GRACE or self.assessment.policy.covers is not Covers.ITEM:
            return 0
        zone = self.assessment.course.zone
        days = max(1, (at - due).days - 1)
        while at > days_later(due, days, zone) + GRACE:
            days += 1
        return days

    def late_share(self, at: datetime) -> Decimal:
        """The share of its points that work done at that time loses."""
        return Decimal(min(100, self.days_late(at) * self.assessment.late_penalty)) / 100


def protect_those(holding: Q) -> Callable[..., None]:
    """An `on_delete` for which some rows stop the deletion, and the others go with it."""

    def on_delete(collector: Any, field: Any, rows: QuerySet[Any], using: str) -> None:
        if kept := rows.filter(holding):
            models.PROTECT(collector, field, kept, using)
        models.CASCADE(collector, field, rows, using)

    return on_delete


def protect_graded_work(*arguments: Any) -> None:
    """Practice, and work with no clock in which nothing was typed, may be deleted."""
    is_begun = (
        Q(seat__assessment__kind__in=TIMED)
        | Q(submitted_at__isnull=False)
        | Q(pk__in=Answer.objects.values("attempt"))
        | Q(pk__in=Submission.objects.values("attempt"))
    )
    protect_those(Q(seat__assessment__kind__in=GRADED) & is_begun)(*arguments)


class Attempt(models.Model):
    """A student's go at one ticket."""

    seat = models.ForeignKey(Seat, protect_graded_work, related_name="attempts")
    ticket = models.OneToOneField(Ticket, protect_graded_work, related_name="attempt")
    # Names the attempt in a browser's storage, where ids from another installation could clash.
    token = models.UUIDField(default=uuid.uuid4)
    on_paper = models.BooleanField(default=False)
    started_at = models.DateTimeField()
    extended_until = models.DateTimeField(null=True)
    last_seen_at = models.DateTimeField(null=True)
    submitted_at = models.DateTimeField(null=True, db_index=True)  # no answer changes after it
    extra_tries_json = models.JSONField(default=dict)

    extra_tries = Stored("extra_tries_json", dict[str, int])  # by the part's name

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.seat}, {self.ticket}"

    def get_absolute_url(self) -> str:
        """The student's page."""
        if self.policy.attempt_row:
            return str(getattr(self, self.policy.attempt_row).student_url)
        page = "grading:checks" if self.policy.has_tries else "attempts:attempt"
        return reverse(page, args=[self.pk])

    @property
    def policy(self) -> Policy:
        return self.seat.assessment.policy

    @property
    def student(self) -> Student:
        """Of graded work, which is never a visitor's."""
        assert self.seat.student
        return self.seat.student

    @property
    def deadline(self) -> datetime:
        """The only place that decides when time is up. Extra minutes outlast the window."""
        end = self.seat.last_call
        if self.policy.has_clock:
            end = min(end, self.started_at + timedelta(minutes=self.seat.assessment.duration))
            end += timedelta(minutes=self.seat.extra_minutes)
        return max(end, self.extended_until or end)

    def saved_texts(self) -> dict[str, str]:
        rows = self.answers.values_list("variant__position", "key", "text")
        return {field_name(position, key): text for position, key, text in rows}

    def typed(self, variant: Variant) -> dict[str, str]:
        """The answers to one variant as they stand, by the step's key."""
        return {one.key: one.text for one in self.answers.all() if one.variant_id == variant.pk}

    def shows_result(self, now: datetime) -> bool:
        """Whether the student may see the whole marked script, with its keys."""
        if not (self.submitted_at and self.policy.is_sitting):
            return False
        return shows_results(self.seat.assessment, now)


def shows_results(assessment: Assessment, now: datetime) -> bool:
    """Whether students may see their grades."""
    if not assessment.policy.is_sitting:
        return True
    if assessment.released_at or assessment.results_shown == Assessment.Showing.ON_SUBMISSION:
        return True
    if assessment.results_shown != Assessment.Showing.ON_CLOSE or not assessment.has_closed(now):
        return False
    # Tickets share theory questions, so nobody may still be writing, or have a window to come.
    running = Attempt.objects.filter(seat__assessment=assessment, submitted_at=None)
    return not (running.exists() or assessment.seats.filter(closes_at__gt=now).exists())


_REWRITTEN = ("text", "revision", "writer", "sequence", "saved_at")


class Answer(models.Model):
    """The text as typed. `writer` and `sequence` name the browser tab and its last edit."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="answers")
    variant = models.ForeignKey(Variant, models.RESTRICT, related_name="+")
    key = models.CharField(max_length=60)
    text = models.TextField()
    revision = models.PositiveIntegerField(default=0)
    writer = models.CharField(max_length=40, default="")
    sequence = models.BigIntegerField(default=0)
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["attempt", "variant", "key"], name="one_answer_a_step")
        ]

    def __str__(self) -> str:
        return self.key

    def rewrite(self, text: str) -> None:
        self.text = storable(text)
        self.revision += 1
        self.save(update_fields=_REWRITTEN if self.pk else None)


def storable(text: str) -> str:
    """PostgreSQL cannot store NUL, and a form sends a line end as two characters."""
    return text.replace("\0", "\ufffd").replace("\r\n", "\n")


class Submission(models.Model):
    """The answers to one variant, or to one stage of it, as they were handed in for marking."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="submissions")
    variant = models.ForeignKey(Variant, models.RESTRICT, related_name="+")
    stage = models.CharField(max_length=40, blank=True)  # empty for the whole variant
    at = models.DateTimeField(default=timezone.now)
    responses = models.JSONField(default=dict)  # by the step's key, with earlier stages' too
    # Of a try: the first step that was not right, and what was said of it. With none, it passed.
    wrong_key = models.CharField(max_length=60, blank=True)
    feedback_json = models.JSONField(null=True)
    is_free = models.BooleanField(default=False)  # decided by an instructor, or by the program
    # Made of unchecked answers when the work closed. Should it reopen, this was not a try.
    at_closing = models.BooleanField(default=False)

    feedback = Stored("feedback_json", Text)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.variant} {self.stage}".strip()


class Attachment(models.Model):
    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="attachments")
    file = models.FileField(upload_to="working/%Y")
    is_pdf = models.BooleanField()
    uploaded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.file.name)


class FailedCodeEntry(models.Model):
    """A wrong access code was typed. The address and the browser are hashed."""

    address = models.CharField(max_length=32)
    browser = models.CharField(max_length=32)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        indexes = [models.Index(fields=["address", "at"], name="attempts_mi_address_c0a0f8_idx")]

    def __str__(self) -> str:
        return self.address
