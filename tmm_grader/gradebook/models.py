"""What an instructor adds to the grades. Totals are worked out when asked for, and never stored."""

from decimal import Decimal
from functools import cached_property
from typing import Any

from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts.models import protect_those
from tmm_grader.courses.models import Course, Student

USUAL_PASS_MARK = 55  # where band E begins


class Category(models.Model):
    """Columns that share one weight."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="categories")
    name = models.CharField(_("Title"), max_length=120)
    weight = models.DecimalField(max_digits=6, decimal_places=2)
    drop_lowest = models.PositiveSmallIntegerField(_("Lowest scores to drop"), default=0)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(condition=Q(weight__gte=0), name="category_weighs_no_less")
        ]

    def __str__(self) -> str:
        return self.name


class Column(models.Model):
    """An assessment's place in the book or, with no assessment, scores that are typed by hand.

    An assessment's column is stored only once something is said about it.
    """

    course = models.ForeignKey(Course, models.CASCADE, related_name="columns")
    assessment = models.OneToOneField(Assessment, models.CASCADE, null=True, related_name="+")
    category = models.ForeignKey(
        Category,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="columns",
        verbose_name=_("Category"),
    )
    # With none, it weighs as much as its points.
    weight = models.DecimalField(max_digits=6, decimal_places=2, null=True, blank=True)

    # Only of a column that is typed by hand.
    title = models.CharField(_("Title"), max_length=120)
    maximum = models.DecimalField(max_digits=6, decimal_places=2, null=True)
    due_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=Q(assessment__isnull=False) | Q(maximum__isnull=False, maximum__gt=0),
                name="typed_column_has_a_maximum",
            ),
            models.CheckConstraint(
                condition=Q(weight=None) | Q(weight__gte=0), name="column_weighs_no_less"
            ),
        ]

    def __str__(self) -> str:
        return self.assessment.title if self.assessment else self.title

    def get_absolute_url(self) -> str:
        if self.assessment:
            return self.assessment.get_absolute_url()
        return reverse("gradebook:scores", args=[self.pk])

    @cached_property
    def possible(self) -> Decimal:
        if self.assessment:
            return self.assessment.points
        assert self.maximum
        return self.maximum

    @property
    def weight_in_use(self) -> Decimal:
        return self.possible if self.weight is None else self.weight

    @cached_property
    def is_draft(self) -> bool:
        return bool(self.assessment and self.assessment.status == Assessment.Status.DRAFT)


def protect_scores(*arguments: Any) -> None:
    """A student who has a typed score is no longer untouched, so cannot simply be removed."""
    protect_those(Q(points__isnull=False))(*arguments)


class Entry(models.Model):
    """What an instructor has put in one cell: a typed score, an excusal, or both."""

    column = models.ForeignKey(Column, models.CASCADE, related_name="entries")
    student = models.ForeignKey(Student, protect_scores, related_name="entries")
    points = models.DecimalField(max_digits=6, decimal_places=2, null=True)
    is_excused = models.BooleanField(default=False)
    reason = models.TextField(blank=True)  # for the excusal

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["column", "student"], name="one_entry_a_cell")
        ]

    def __str__(self) -> str:
        return f"{self.column}: {self.student}"


class Change(models.Model):
    """The history of a typed column, which has no assessment and so no log. Only ever added."""

    class What(models.TextChoices):
        SCORE = "score", _("Points")
        EXCUSED = "excused", _("Excused from this work")
        UNEXCUSED = "unexcused", _("No longer excused")

    column = models.ForeignKey(Column, models.CASCADE, related_name="changes")
    student = models.ForeignKey(Student, models.CASCADE, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    author = models.CharField(max_length=310)
    what = models.CharField(max_length=10, choices=What, default=What.SCORE)
    before = models.DecimalField(max_digits=6, decimal_places=2, null=True)
    after = models.DecimalField(max_digits=6, decimal_places=2, null=True)
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.column}: {self.student}"


class Condition(models.Model):
    """What admits a student to an assessment. All of it must hold."""

    assessment = models.OneToOneField(Assessment, models.CASCADE, related_name="+")
    least_percent = models.PositiveSmallIntegerField(  # in the term's other work so far
        null=True, validators=[MaxValueValidator(100)]
    )
    required = models.ManyToManyField(Column, related_name="+")  # each must be passed
    pass_mark = models.PositiveSmallIntegerField(  # per cent
        default=USUAL_PASS_MARK, validators=[MaxValueValidator(100)]
    )

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.assessment)


class Decision(models.Model):
    """An instructor admits one student, or refuses to, whatever the condition says."""

    condition = models.ForeignKey(Condition, models.CASCADE, related_name="decisions")
    student = models.ForeignKey(Student, models.CASCADE, related_name="+")
    is_admitted = models.BooleanField()
    reason = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["condition", "student"], name="one_admission_a_student")
        ]

    def __str__(self) -> str:
        return f"{self.condition}: {self.student}"


class TermEnd(models.Model):
    """An instructor has said that no more work will be set. Only then can a student fail."""

    course = models.OneToOneField(Course, models.CASCADE, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    author = models.CharField(max_length=310)

    def __str__(self) -> str:
        return str(self.course)
