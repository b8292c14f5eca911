"""A marked script: each step's answer, verdict and points, and what they add up to.

Writes nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property

from django.db.models import QuerySet

from problems import feedback
from problems.marking import grades
from problems.marking.mark import Verdict
from problems.marking.rubric import Charge, Deduction, Rubric, after_deductions, charges
from problems.marking.rules import Rules
from problems.marking.verdicts import WITHHELD
from problems.sheet.model import Choice, Figure, Prose, Step
from problems.sheet.sketches import Written
from problems.text import Text, join
from tmm_grader.assessments.models import Variant
from tmm_grader.assessments.policies import Covers
from tmm_grader.attempts import sitting, tries
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.grading import automatic
from tmm_grader.grading.automatic import Marked
from tmm_grader.grading.models import Appeal, ManualDeduction, Override, StepMark
from tmm_grader.pages.sheets import field_name


def scripts() -> QuerySet[Attempt]:
    """Attempts with all that a `Script` reads, in a fixed number of queries."""
    return (
        sitting.attempts()
        .select_related("seat__student", "ticket", "result")
        .prefetch_related(
            "ticket__variants",
            "answers",
            "attachments",
            "submissions__marks",
            "overrides",
            "appeals",
            "deductions",
        )
    )


@dataclass(frozen=True)
class Line:
    attempt: Attempt
    variant: Variant
    step: Step
    submission: Submission | None  # none for a part that was never checked
    mark: StepMark
    override: Override | None
    appeal: Appeal | None
    is_voided: bool

    @property
    def name(self) -> str:
        return field_name(self.variant.position, self.step.key)

    @property
    def is_prose(self) -> bool:
        return isinstance(self.step, Prose)

    @property
    def title(self) -> Text:
        return join([self.variant.sheet.title, self.step.label or self.step.key], ": ")

    @property
    def text(self) -> str:
        """The answer as it was typed."""
        return str(self.submission.responses.get(self.step.key, "")) if self.submission else ""

    @property
    def written(self) -> Written:
        return Written.read(self.text)

    @property
    def typed(self) -> Text:
        """The answer as it is shown: an option goes by its label."""
        options = self.step.options if isinstance(self.step, Choice) else ()
        return next((one.label for one in options if one.key == self.text), join([self.text]))

    @property
    def figures(self) -> list[Figure]:
        return self.own_figures(with_key=True)

    def own_figures(self, *, with_key: bool = False) -> list[Figure]:
        """Of the student's own table or mechanism. They are not stored, so it is marked again."""
        if not (self.submission and self.text and feedback.can_be_shown(self.step)):
            return []
        sheet, assessment = self.variant.sheet, self.attempt.seat.assessment
        marks = automatic.marks_of(
            sheet, self.submission.responses, assessment.policy, assessment.rules
        )
        return feedback.figures(sheet, self.step, marks[self.step.key], with_key=with_key)

    @property
    def points(self) -> Decimal:
        if self.is_voided:
            return self.step.points
        return self.override.points if self.override else self.mark.points

    @property
    def deduction(self) -> Deduction | None:
        if self.is_voided or self.override or not self.mark.deduction_item:
            return None
        return Deduction(self.mark.deduction_item, self.mark.deduction_points)

    @property
    def deduction_title(self) -> Text | None:
        booked_to = self.deduction.item if self.deduction else None
        rubric = self.attempt.seat.assessment.rules.rubric
        return next((item.title for item in rubric if item.key == booked_to), None)

    @property
    def is_withheld(self) -> bool:
        """It follows from earlier answers, but those do not fit the variant."""
        if self.is_voided or self.override or not self.mark.feedback_json:
            return False
        return self.mark.feedback.en == WITHHELD.en

    @property
    def net_points(self) -> Decimal:
        return self.points - (self.deduction.points if self.deduction else 0)

    @property
    def awaits_marker(self) -> bool:
        return self.mark.verdict == Verdict.MANUAL and not (self.override or self.is_voided)

    @property
    def can_be_appealed(self) -> bool:
        has_lost = self.net_points < self.step.points
        return bool(self.submission) and has_lost and not (self.awaits_marker or self.appeal)


@dataclass(frozen=True)
class MarkedItem:
    """One variant's lines, from the submissions that count."""

    variant: Variant
    lines: list[Line]
    rubric: Rubric
    late_share: Decimal = Decimal(0)

    @property
    def points(self) -> Decimal:
        return sum((line.points for line in self.lines), Decimal(0))

    @property
    def before_lateness(self) -> Decimal:
        booked = [line.deduction for line in self.lines if line.deduction]
        return after_deductions(self.points, self.rubric, booked)

    @property
    def awaits_marker(self) -> bool:
        return any(line.awaits_marker for line in self.lines)

    @property
    def has_withheld(self) -> bool:
        return any(line.is_withheld for line in self.lines)

    @property
    def has_comment(self) -> bool:
        """Whether an instructor has written anything about a step."""
        reasons = (line.override.reason for line in self.lines if line.override)
        replies = (line.appeal.reply for line in self.lines if line.appeal)
        return any(reasons) or any(replies)

    @property
    def late(self) -> Decimal:
        return (self.before_lateness * self.late_share).quantize(Decimal("0.01"), ROUND_HALF_UP)

    @property
    def net_points(self) -> Decimal:
        return self.before_lateness - self.late


@dataclass(frozen=True)
class RubricLine:
    charge: Charge
    automatic: Decimal
    manual: ManualDeduction | None


class Script:
    """With the stored marks, or with others to see what they would give."""

    def __init__(
        self, attempt: Attempt, rules: Rules | None = None, marked: Sequence[Marked] | None = None
    ) -> None:
        self.attempt, self.rules = attempt, rules or attempt.seat.assessment.rules
        self.marked = automatic.as_stored(attempt) if marked is None else marked
        self._appeals = {appeal.step_id: appeal for appeal in attempt.appeals.all()}
        self.items = [self._counted(variant) for variant in attempt.ticket.variants.all()]
        self.lines = [line for item in self.items for line in item.lines]

    def tries_at(self, variant: Variant) -> list[MarkedItem]:
        """Each submission of the whole variant, in order."""
        found = []
        for one in self._marked(variant, ""):
            is_voided = variant.position in self.rules.voided
            share = Decimal(0) if is_voided else self.attempt.seat.late_share(one.submission.at)
            found.append(
                MarkedItem(variant, self._lines(variant, "", one), self.rules.rubric, share)
            )
        return found

    def _counted(self, variant: Variant) -> MarkedItem:
        if self.attempt.policy.covers is Covers.STAGE:
            stages = variant.sheet.stages
            lines = [line for stage in stages for line in self._of_stage(variant, stage)]
            return MarkedItem(variant, lines, self.rules.rubric)
        tried = self.tries_at(variant)
        if not tried:
            return MarkedItem(variant, self._lines(variant, "", None), self.rules.rubric)
        if tried[-1].awaits_marker:
            return tried[-1]
        settled = [item for item in tried if not item.awaits_marker]
        return max(reversed(settled), key=lambda item: item.net_points)  # the later of equals

    def _of_stage(self, variant: Variant, stage: str) -> list[Line]:
        """From the try that passed, or else from the last."""
        own = self._marked(variant, stage)
        passed = tries.passed([one.submission for one in own])
        counted = [one for one in own if one.submission is passed] or own
        return self._lines(variant, stage, counted[-1] if counted else None)

    def _marked(self, variant: Variant, stage: str) -> list[Marked]:
        wanted = (variant.pk, stage)
        return [
            one
            for one in self.marked
            if (one.submission.variant_id, one.submission.stage) == wanted
        ]

    def _lines(self, variant: Variant, stage: str, marked: Marked | None) -> list[Line]:
        submission = marked.submission if marked else None
        overrides = automatic.overrides_for(self.attempt, submission or Submission(variant=variant))
        return [
            Line(
                self.attempt,
                variant,
                step,
                submission,
                marked.marks[step.key] if marked else StepMark(key=step.key, verdict=Verdict.BLANK),
                overrides.get(step.key),
                self._appeals.get((variant.pk, step.key)),
                variant.position in self.rules.voided,
            )
            for step in tries.steps_of(variant.sheet, stage)
        ]

    @property
    def possible(self) -> Decimal:
        return sum((line.step.points for line in self.lines), Decimal(0))

    @property
    def earned(self) -> Decimal:
        return sum((line.points for line in self.lines), Decimal(0))

    @property
    def deducted(self) -> Decimal:
        return sum((line.charge.points for line in self.rubric), Decimal(0))

    @property
    def late(self) -> Decimal:
        return sum((item.late for item in self.items), Decimal(0))

    @property
    def points(self) -> Decimal:
        return max(Decimal(0), self.earned - self.deducted - self.late)

    @property
    def grade(self) -> grades.Grade:
        return grades.grade(100 * self.points / self.possible, self.rules.scale)

    @property
    def is_final(self) -> bool:
        return not any(line.awaits_marker for line in self.lines)

    @cached_property
    def rubric(self) -> list[RubricLine]:
        manual = {row.item: row for row in self.attempt.deductions.all()}
        booked = [line.deduction for line in self.lines if line.deduction]
        booked += [Deduction(row.item, row.points) for row in manual.values()]
        found = []
        for charge in charges(self.rules.rubric, booked):
            own = manual.get(charge.item.key)
            found.append(RubricLine(charge, charge.booked - (own.points if own else 0), own))
        return found
