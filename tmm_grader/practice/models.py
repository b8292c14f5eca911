import json
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from problems.text import Text
from problems.tickets import THEORY
from tmm_grader.assessments.models import Variant
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Course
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
    """What only practice has of an attempt. It is one problem, or a mock exam of several."""

    attempt = models.OneToOneField(Attempt, models.CASCADE, related_name="round")
    visitor = models.CharField(max_length=32, blank=True)  # kept in their session
    address = models.CharField(max_length=32, blank=True)  # a visitor's, hashed
    level = models.CharField(max_length=10)
    hints_json = models.JSONField(default=dict)
    finished_at = models.DateTimeField(null=True)  # its solution is open from then on

    hints = Stored("hints_json", dict[str, int])  # how many have been shown, by the field's name

    def __str__(self) -> str:
        return f"round {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("practice:round", args=[self.pk])

    @property
    def student_url(self) -> str:
        return self.get_absolute_url()

    @property
    def is_mock(self) -> bool:
        return self.attempt.policy.has_clock

    @property
    def topic(self) -> str:
        """The key of the topic, if the round is of that topic's questions."""
        topic: str = json.loads(self.variants[0].given).get("topic", "")
        return topic if self.variants[0].family == THEORY else ""

    @cached_property
    def variants(self) -> list[Variant]:
        return list(self.attempt.ticket.variants.all())


class Outcome(models.Model):
    """Whether a step was right at the first try, and with no hint."""

    variant = models.ForeignKey(Variant, models.CASCADE, related_name="outcomes")
    key = models.CharField(max_length=60)
    skill_json = models.JSONField()
    is_right = models.BooleanField()

    skill = Stored("skill_json", Text)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["variant", "key"], name="one_outcome_a_step")
        ]

    def __str__(self) -> str:
        return self.key
