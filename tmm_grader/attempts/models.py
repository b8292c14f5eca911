import uuid
from datetime import datetime, timedelta

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from tmm_grader.assessments.models import WINDOW_IN_ORDER, Assessment, Ticket, Variant
from tmm_grader.courses.models import Student
from tmm_grader.pages.sheets import field_name


class Seat(models.Model):
    """A student's place at an exam, with whatever they are allowed beyond the others."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="seats")
    student = models.ForeignKey(Student, models.CASCADE, related_name="seats")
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
    def window(self) -> tuple[datetime | None, datetime | None]:
        owner = self if self.closes_at else self.assessment
        return owner.opens_at, owner.closes_at

    def is_open(self, now: datetime) -> bool:
        """A student's own window holds whatever the state of the exam."""
        if not self.closes_at and (not self.assessment.opened_at or self.assessment.closed_at):
            return False
        opens, closes = self.window
        return (not opens or opens <= now) and (not closes or now < closes)


class Attempt(models.Model):
    seat = models.ForeignKey(Seat, models.PROTECT, related_name="attempts")
    ticket = models.OneToOneField(Ticket, models.PROTECT, related_name="attempt")
    # Names the attempt in a browser's storage, where ids from another installation could clash.
    token = models.UUIDField(default=uuid.uuid4)
    on_paper = models.BooleanField(default=False)
    started_at = models.DateTimeField()
    extended_until = models.DateTimeField(null=True)
    last_seen_at = models.DateTimeField(null=True)
    submitted_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["seat"], condition=models.Q(submitted_at=None), name="one_running_attempt"
            )
        ]

    def __str__(self) -> str:
        return f"{self.seat}, {self.ticket}"

    def get_absolute_url(self) -> str:
        return reverse("attempts:attempt", args=[self.pk])

    @property
    def deadline(self) -> datetime:
        """The only place that decides when time is up. Extra minutes outlast the window."""
        end = self.started_at + timedelta(minutes=self.seat.assessment.duration)
        end = min(end, self.seat.window[1] or end) + timedelta(minutes=self.seat.extra_minutes)
        return max(end, self.extended_until or end)

    def saved_texts(self) -> dict[str, str]:
        rows = self.answers.values_list("variant__position", "key", "text")
        return {field_name(position, key): text for position, key, text in rows}

    def shows_result(self, now: datetime) -> bool:
        return bool(self.submitted_at) and shows_results(self.seat.assessment, now)


def shows_results(assessment: Assessment, now: datetime) -> bool:
    if assessment.released_at or assessment.results_shown == Assessment.Showing.ON_SUBMISSION:
        return True
    if assessment.results_shown != Assessment.Showing.ON_CLOSE or not assessment.has_closed(now):
        return False
    # Tickets share theory questions, so nobody may still be writing, or have a window to come.
    running = Attempt.objects.filter(seat__assessment=assessment, submitted_at=None)
    return not (running.exists() or assessment.seats.filter(closes_at__gt=now).exists())


_REWRITTEN = ("text", "revision", "writer", "sequence", "saved_at")


class TypedAnswer(models.Model):
    """The text as typed. `writer` and `sequence` name the browser tab and its last edit."""

    key = models.CharField(max_length=60)
    text = models.TextField()
    revision = models.PositiveIntegerField(default=0)
    writer = models.CharField(max_length=40, default="")
    sequence = models.BigIntegerField(default=0)
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.key

    def rewrite(self, text: str) -> None:
        self.text = storable(text)
        self.revision += 1
        self.save(update_fields=_REWRITTEN if self.pk else None)


def storable(text: str) -> str:
    """PostgreSQL cannot store NUL, and a form sends a line end as two characters."""
    return text.replace("\0", "\ufffd").replace("\r\n", "\n")


class Answer(TypedAnswer):
    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="answers")
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["attempt", "variant", "key"], name="one_answer_a_step")
        ]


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
