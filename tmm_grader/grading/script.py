"""A marked script: each step's answer, verdict and points, and what they add up to.

Writes nothing.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from django.db.models import QuerySet

from problems import feedback
from problems.marking.grades import Grade, grade
from problems.marking.mark import Verdict
from problems.marking.rubric import Charge, Deduction, after_deductions, charges
from problems.marking.rules import Rules
from problems.marking.verdicts import mark_sheet
from problems.sheet.model import Choice, Figure, Prose, Sheet, Step
from problems.text import Text, join
from tmm_grader.assessments.models import Variant
from tmm_grader.attempts import sitting
from tmm_grader.attempts.models import Answer, Attempt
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
            "stepmarks",
            "overrides",
            "appeals",
            "deductions",
        )
    )


def _typed(attempt: Attempt, variant: Variant) -> dict[str, str]:
    return {one.key: one.text for one in attempt.answers.all() if one.variant_id == variant.pk}


@dataclass(frozen=True)
class Line:
    variant: Variant
    step: Step
    answer: Answer | None
    mark: StepMark
    override: Override | None
    appeal: Appeal | None
    is_voided: bool
    attempt: Attempt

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
    def typed(self) -> Text:
        text = self.answer.text if self.answer else ""
        options = self.step.options if isinstance(self.step, Choice) else ()
        return next((option.label for option in options if option.key == text), join([text]))

    @property
    def figures(self) -> list[Figure]:
        """Of the student's own table or mechanism. They are not stored, so it is marked again."""
        if not (self.answer and feedback.can_be_shown(self.step)):
            return []
        sheet, method = self.variant.sheet, self.attempt.seat.assessment.rules.method
        marks = mark_sheet(sheet, _typed(self.attempt, self.variant), method=method)
        return feedback.figures(sheet, self.step, marks[self.step.key], with_key=True)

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
    def net_points(self) -> Decimal:
        return self.points - (self.deduction.points if self.deduction else 0)

    @property
    def awaits_marker(self) -> bool:
        return self.mark.verdict == Verdict.MANUAL and not (self.override or self.is_voided)


@dataclass(frozen=True)
class Part:
    variant: Variant
    lines: list[Line]

    @property
    def points(self) -> Decimal:
        return sum((line.points for line in self.lines), Decimal(0))


@dataclass(frozen=True)
class RubricLine:
    charge: Charge
    automatic: Decimal
    manual: ManualDeduction | None


class Script:
    """With the stored marks, or with others to see what they would give."""

    def __init__(
        self, attempt: Attempt, rules: Rules | None = None, marks: Iterable[StepMark] | None = None
    ) -> None:
        self.attempt, self.rules = attempt, rules or attempt.seat.assessment.rules
        answers = {(answer.variant_id, answer.key): answer for answer in attempt.answers.all()}
        marked = {
            mark.step_id: mark for mark in (attempt.stepmarks.all() if marks is None else marks)
        }
        appeals = {appeal.step_id: appeal for appeal in attempt.appeals.all()}
        overrides = overrides_in_force(attempt)
        self.parts = []
        for variant in attempt.ticket.variants.all():
            is_voided = variant.position in self.rules.voided
            steps = {(variant.pk, step.key): step for step in variant.sheet.steps}
            lines = [
                Line(
                    variant,
                    step,
                    answers.get(at),
                    marked[at],
                    overrides.get(at),
                    appeals.get(at),
                    is_voided,
                    attempt,
                )
                for at, step in steps.items()
            ]
            self.parts.append(Part(variant, lines))
        self.lines = [line for part in self.parts for line in part.lines]

    @property
    def earned(self) -> Decimal:
        return sum((line.points for line in self.lines), Decimal(0))

    @property
    def deducted(self) -> Decimal:
        return sum((line.charge.points for line in self.rubric), Decimal(0))

    @property
    def grade(self) -> Grade:
        return grade(
            after_deductions(self.earned, self.rules.rubric, self._deductions), self.rules.scale
        )

    @property
    def is_final(self) -> bool:
        return not any(line.awaits_marker for line in self.lines)

    @property
    def has_deductions(self) -> bool:
        return any(
            line.charge.booked or (line.manual and line.manual.comment) for line in self.rubric
        )

    @cached_property
    def rubric(self) -> list[RubricLine]:
        manual = {deduction.item: deduction for deduction in self.attempt.deductions.all()}
        return [
            RubricLine(charge, charge.booked - (own.points if own else 0), own)
            for charge in charges(self.rules.rubric, self._deductions)
            for own in [manual.get(charge.item.key)]
        ]

    @cached_property
    def _deductions(self) -> list[Deduction]:
        automatic = [line.deduction for line in self.lines if line.deduction]
        return automatic + [
            Deduction(row.item, row.points) for row in self.attempt.deductions.all()
        ]


def overrides_in_force(attempt: Attempt) -> dict[tuple[int, str], Override]:
    texts = {(answer.variant_id, answer.key): answer.text for answer in attempt.answers.all()}
    return {
        row.step_id: row
        for row in attempt.overrides.all()
        if row.answer_text == texts.get(row.step_id, "")
    }


def automatic_marks(
    attempt: Attempt, rules: Rules, corrected: Mapping[int, Sheet] | None = None
) -> Iterator[StepMark]:
    """Unsaved marks for every step.

    `corrected` has sheets to use instead, by their problem's id.
    """
    # A written answer that is not typed may be on the paper, or in a photo.
    written_elsewhere = attempt.on_paper or bool(attempt.attachments.all())
    overrides = overrides_in_force(attempt).values()
    for variant in attempt.ticket.variants.all():
        sheet = rules.tolerances.applied_to((corrected or {}).get(variant.pk, variant.sheet))
        overruled = {row.key: row.points > 0 for row in overrides if row.variant_id == variant.pk}
        marks = mark_sheet(sheet, _typed(attempt, variant), overruled, rules.method)
        for step in sheet.steps:
            mark = marks[step.key]
            row = StepMark(
                attempt=attempt,
                variant=variant,
                key=step.key,
                verdict=Verdict.MANUAL
                if isinstance(step, Prose) and written_elsewhere
                else mark.verdict,
                points=mark.points,
                is_recognised=mark.recognised,
            )
            if mark.feedback:
                row.feedback = mark.feedback
            if mark.deduction:
                row.deduction_item, row.deduction_points = (
                    mark.deduction.item,
                    mark.deduction.points,
                )
            yield row
