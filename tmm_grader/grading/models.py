from decimal import Decimal

from django.db import models

from problems.marking.grades import Band
from problems.text import Text
from tmm_grader.assessments.models import Assessment, Variant
from tmm_grader.assessments.policies import Grading
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.courses.models import Student
from tmm_grader.pages import language
from tmm_grader.pages.forms import points_text
from tmm_grader.pages.stored import Stored


def _points(default: int = 0) -> "models.DecimalField[Decimal, Decimal]":
    return models.DecimalField(max_digits=6, decimal_places=2, default=Decimal(default))


class Score(models.Model):
    """Points out of those possible. `total` is that share as a whole percentage."""

    points = _points()
    possible = _points(100)
    total = models.PositiveSmallIntegerField()
    band_json = models.JSONField()
    is_final = models.BooleanField()

    band = Stored("band_json", Band)

    class Meta:
        abstract = True


class Result(Score):
    """Derived from an attempt's answers, the rules and the marker's decisions."""

    attempt = models.OneToOneField(Attempt, models.CASCADE, related_name="result")
    # Which ending of the attempt was marked, since it can be reopened.
    submitted_at = models.DateTimeField(null=True)
    earned = _points()
    deducted = _points()
    late = _points()  # what lateness took
    revision = models.PositiveIntegerField(default=0)  # tells one marker of another's changes
    reviewed_by = models.CharField(max_length=310, blank=True)
    # Who is marking it, so that their colleagues are led to other scripts. It locks nothing.
    opened_by = models.CharField(max_length=310, blank=True)
    opened_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        if self.attempt.policy.has_bands:
            return f"{self.total} {self.band.ects}"
        return f"{self.points.normalize():f} / {self.possible.normalize():f}"


class Grade(Score):
    """What counts for a student. The grade book, registers and Moodle read only this."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="grades")
    student = models.ForeignKey(Student, models.CASCADE, related_name="grades")
    attempt = models.OneToOneField(Attempt, models.CASCADE, related_name="grade")  # the best one

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assessment", "student"], name="one_grade_a_student")
        ]

    def __str__(self) -> str:
        grading = self.assessment.policy.grading
        if grading is Grading.BANDS:
            return f"{self.total} {self.band.ects}"
        if grading is Grading.DEFENCE:
            return str(self.band.five_point)
        return f"{self.points.normalize():f} / {self.possible.normalize():f}"

    @property
    def shown_points(self) -> Decimal:
        """A grade out of 100 is a whole number, as registers have it."""
        is_whole = self.possible == 100 and self.assessment.policy.grading is not Grading.POINTS
        return Decimal(self.total) if is_whole else self.points

    @property
    def percent(self) -> float:
        """For Moodle, which scales it to the activity's own maximum. Only a band needs it whole."""
        if self.assessment.policy.grading is not Grading.POINTS:
            return self.total
        exact = round(100 * self.points / self.possible, 4)
        return int(exact) if exact == int(exact) else float(exact)

    @property
    def in_words(self) -> str:
        """In the current language. Homework has no band: a low one is not a failure."""
        band, grading = self.band, self.assessment.policy.grading
        five_point = f"{band.five_point} ({band.words.plain(language.current())})"
        if grading is Grading.BANDS:
            return f"ECTS {band.ects}, {five_point}"
        if grading is Grading.DEFENCE:
            return five_point
        return f"{points_text(self.points)} / {points_text(self.possible)}"


class StepMark(models.Model):
    """The program's own verdict on one step of a submission."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="marks")
    key = models.CharField(max_length=60)
    verdict = models.CharField(max_length=20)
    points = _points()
    feedback_json = models.JSONField(null=True)
    brief_json = models.JSONField(null=True)  # only the first fault, where the feedback has many
    is_recognised = models.BooleanField(default=False)
    deduction_item = models.CharField(max_length=40, blank=True)
    deduction_points = _points()

    feedback = Stored("feedback_json", Text)
    brief = Stored("brief_json", Text)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["submission", "key"], name="one_stepmark_a_step")
        ]

    def __str__(self) -> str:
        return self.key


class StepRow(models.Model):
    """Something that a person says about one step of one attempt."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="%(class)ss")
    variant = models.ForeignKey(Variant, models.RESTRICT, related_name="+")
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


class Override(StepRow):
    """A person's mark for a step. It holds only for the answer that was marked."""

    points = _points()
    reason = models.TextField(blank=True)
    answer_text = models.TextField(blank=True)  # what was marked
    ticks = models.JSONField(default=list)  # the key points that were credited, by number from 1
    # Whether the points are the sum of the ticks, and change with their values, or were typed.
    follows_ticks = models.BooleanField(default=False)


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
