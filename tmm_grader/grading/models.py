from decimal import Decimal

from django.db import models

from problems.marking.grades import Band
from problems.text import Text
from tmm_grader.assessments.models import Variant
from tmm_grader.attempts.models import Attempt
from tmm_grader.pages.stored import Stored


def _points() -> "models.DecimalField[Decimal, Decimal]":
    return models.DecimalField(max_digits=6, decimal_places=2, default=Decimal(0))


class Result(models.Model):
    """Derived from the answers, the rules and the marker's decisions, and can be derived again."""

    attempt = models.OneToOneField(Attempt, models.CASCADE, related_name="result")
    submitted_at = models.DateTimeField()  # which submission was marked: an attempt can be reopened
    earned = _points()
    deducted = _points()
    total = models.PositiveSmallIntegerField()
    band_json = models.JSONField()
    is_final = models.BooleanField()
    revision = models.PositiveIntegerField(
        default=0
    )  # so that a marker learns of another's changes
    reviewed_by = models.CharField(max_length=310, blank=True)

    band = Stored("band_json", Band)

    def __str__(self) -> str:
        return f"{self.total} {self.band.ects}"


class StepRow(models.Model):
    """Something about one step of one attempt."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="%(class)ss")
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="+")
    key = models.CharField(max_length=60)

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                fields=["attempt", "variant", "key"], name="one_%(class)s_a_step"
            )
        ]

    def __str__(self) -> str:
        return self.key

    @property
    def step_id(self) -> tuple[int, str]:
        return self.variant_id, self.key


class StepMark(StepRow):
    """The program's own verdict."""

    verdict = models.CharField(max_length=20)
    points = _points()
    feedback_json = models.JSONField(null=True)
    is_recognised = models.BooleanField(default=False)
    deduction_item = models.CharField(max_length=40, blank=True)
    deduction_points = _points()

    feedback = Stored("feedback_json", Text)


class Override(StepRow):
    """A person's mark for a step. It lapses if the answer is changed after a reopening."""

    points = _points()
    reason = models.TextField(blank=True)
    answer_text = models.TextField(blank=True)  # what was marked


class Appeal(StepRow):
    text = models.TextField()
    reply = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True)


class ManualDeduction(models.Model):
    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="deductions")
    item = models.CharField(max_length=40)
    points = _points()
    comment = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["attempt", "item"], name="one_deduction_an_item"),
            models.CheckConstraint(
                condition=models.Q(points__gte=0), name="deductions_give_nothing"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.item} −{self.points}"
