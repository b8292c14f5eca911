import uuid
from datetime import datetime, timedelta
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.sheet.model import Sheet
from problems.text import Text
from tmm_grader.attempts.models import TypedAnswer
from tmm_grader.courses.models import Course, Student
from tmm_grader.pages.stored import Stored

MOCK_MINUTES = 120


class Policy(models.Model):
    """A course without one has these defaults."""

    class State(models.TextChoices):
        OPEN = "open", _("Open")
        EXAMS = "exams", _("Paused while any online exam of the course is in progress")
        PAUSED = "paused", _("Paused now")

    course = models.OneToOneField(Course, models.CASCADE, related_name="+")
    state = models.CharField(_("Practice"), max_length=10, choices=State, default=State.OPEN)
    invitation = models.CharField(max_length=32, blank=True)  # in the visitors' link, if any
    visitor_limit = models.PositiveSmallIntegerField(
        _("Problems an hour for one visitor's address"), default=20
    )

    def __str__(self) -> str:
        return self.state


class Round(models.Model):
    """One problem, or a mock exam of several. It is a student's or a visitor's."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    student = models.ForeignKey(Student, models.CASCADE, null=True, related_name="rounds")
    visitor = models.CharField(max_length=32, blank=True)  # kept in their session
    address = models.CharField(max_length=32, blank=True)  # a visitor's, hashed
    level = models.CharField(max_length=10)
    is_mock = models.BooleanField(default=False)
    token = models.UUIDField(default=uuid.uuid4)  # names it in a browser's storage
    started_at = models.DateTimeField(default=timezone.now, db_index=True)
    finished_at = models.DateTimeField(null=True)  # its solution is open from then on

    def __str__(self) -> str:
        return str(self.token)

    def get_absolute_url(self) -> str:
        return reverse("practice:round", args=[self.pk])

    @property
    def deadline(self) -> datetime:
        return self.started_at + timedelta(minutes=MOCK_MINUTES)


class Task(models.Model):
    round = models.ForeignKey(Round, models.CASCADE, related_name="tasks")
    position = models.PositiveSmallIntegerField()
    family = models.CharField(max_length=40)
    issued_sheet = models.TextField()
    hints_json = models.JSONField(default=dict)

    hints = Stored("hints_json", dict[str, int])  # how many have been shown, by the step's key

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.family

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet.from_json(self.issued_sheet)


class Answer(TypedAnswer):
    task = models.ForeignKey(Task, models.CASCADE, related_name="answers")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["task", "key"], name="one_answer_a_step_of_practice")
        ]


class Outcome(models.Model):
    """Whether a step was right at the first try, and with no hint."""

    task = models.ForeignKey(Task, models.CASCADE, related_name="outcomes")
    key = models.CharField(max_length=60)
    skill_json = models.JSONField()
    is_right = models.BooleanField()

    skill = Stored("skill_json", Text)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["task", "key"], name="one_outcome_a_step")]

    def __str__(self) -> str:
        return self.key
