"""The program's own marks for a submission. Writes nothing."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, Decimal

from problems.marking.mark import Mark, Verdict
from problems.marking.retries import after_retries
from problems.marking.rules import Rules
from problems.marking.verdicts import mark_sheet
from problems.sheet.model import Prose, Sheet, Step
from tmm_grader.assessments.models import Variant
from tmm_grader.assessments.policies import Covers, Policy
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.attempts.tries import steps_of
from tmm_grader.grading.models import Override, StepMark

_HUNDREDTH = Decimal("0.01")


@dataclass(frozen=True)
class Marked:
    submission: Submission
    marks: dict[str, StepMark]  # by the step's key


def marks_of(
    sheet: Sheet,
    responses: Mapping[str, str],
    policy: Policy,
    rules: Rules,
    overruled: Mapping[str, bool] | None = None,
) -> dict[str, Mark]:
    """Every kind of work is marked here."""
    method = rules.method
    if policy.covers is Covers.STAGE:  # a stage is passed or not, so there is nothing to withhold
        method = replace(method, checks_own_work=False)
    return mark_sheet(rules.tolerances.applied_to(sheet), responses, overruled, method)


def overrides_for(attempt: Attempt, submission: Submission) -> dict[str, Override]:
    """By the step's key."""
    return {
        row.key: row
        for row in attempt.overrides.all()
        if row.variant_id == submission.variant_id
        and row.answer_text == submission.responses.get(row.key, "")
    }


def handed_in(attempt: Attempt) -> list[Submission]:
    """The tries or, where everything is handed in at once, each variant's answers as they stand."""
    stored = list(attempt.submissions.all())
    if attempt.policy.has_tries:
        return stored
    assert attempt.submitted_at
    found, by_variant = [], {one.variant_id: one for one in stored}
    for variant in attempt.ticket.variants.all():
        submission = by_variant.get(variant.pk) or Submission(attempt=attempt, variant=variant)
        submission.at, submission.responses = attempt.submitted_at, attempt.typed(variant)
        found.append(submission)
    return found


def as_stored(attempt: Attempt) -> list[Marked]:
    """Checks from the first release have no stored marks, so they are worked out."""
    found = []
    for submission in attempt.submissions.all():
        if marks := {mark.key: mark for mark in submission.marks.all()}:
            found.append(Marked(submission, marks))
        else:
            found.append(marked(attempt, submission, attempt.seat.assessment.rules, judge=False))
    return found


def marked_again(
    attempt: Attempt, rules: Rules, corrected: Mapping[int, Sheet] | None = None
) -> list[Marked]:
    """`corrected` has sheets to use instead, by their variant's id."""
    return [
        marked(attempt, one, rules, (corrected or {}).get(one.variant_id))
        for one in handed_in(attempt)
    ]


def marked(
    attempt: Attempt,
    submission: Submission,
    rules: Rules,
    sheet: Sheet | None = None,
    *,
    judge: bool = True,
) -> Marked:
    """With `judge`, a try is also told whether it passes. Nothing is saved."""
    variant = _variant_of(attempt, submission)
    sheet, overrides = sheet or variant.sheet, overrides_for(attempt, submission)
    overruled = {key: row.points > 0 for key, row in overrides.items()}
    marks = marks_of(sheet, submission.responses, attempt.policy, rules, overruled)
    if attempt.policy.covers is Covers.ITEM and rules.halves_retried_options:
        marks = after_retries(sheet, marks, submission.responses, _before(attempt, submission))
    steps = steps_of(sheet, submission.stage)
    if judge and attempt.policy.has_tries and not submission.is_free:
        judged = [] if variant.position in rules.voided else steps
        _name_first_mistake(submission, judged, marks, overrides)
    # A written answer that is not typed may be on the paper, or in a photo.
    written_elsewhere = attempt.on_paper or bool(attempt.attachments.all())
    rows = {}
    for step in steps:
        rows[step.key] = _row(submission, step.key, marks[step.key])
        if isinstance(step, Prose) and written_elsewhere:
            rows[step.key].verdict = Verdict.MANUAL
    return Marked(submission, rows)


def _before(attempt: Attempt, submission: Submission) -> list[Mapping[str, str]]:
    """The responses of the earlier tries at the same variant."""
    own = [one for one in attempt.submissions.all() if one.variant_id == submission.variant_id]
    return [one.responses for one in own if submission.pk is None or one.pk < submission.pk]


def _variant_of(attempt: Attempt, submission: Submission) -> Variant:
    """The ticket's own object, whose sheet is read only once."""
    return next(one for one in attempt.ticket.variants.all() if one.pk == submission.variant_id)


def _name_first_mistake(
    submission: Submission,
    steps: list[Step],
    marks: Mapping[str, Mark],
    overrides: Mapping[str, Override],
) -> None:
    submission.wrong_key, submission.feedback_json = "", None
    for step in steps:
        mark, override = marks[step.key], overrides.get(step.key)
        if mark.verdict == Verdict.MANUAL:
            continue  # a written answer is handed in once, whatever it earns
        is_right = override.points >= step.points if override else mark.is_right
        if not is_right:
            submission.wrong_key = step.key
            if mark.hint and not override:
                submission.feedback = mark.hint
            return


def _row(submission: Submission, key: str, mark: Mark) -> StepMark:
    row = StepMark(
        submission=submission,
        key=key,
        verdict=mark.verdict,
        points=mark.points.quantize(_HUNDREDTH),
        is_recognised=mark.recognised,
    )
    if mark.feedback:
        row.feedback = mark.feedback
    if mark.brief:
        row.brief = mark.brief
    if mark.deduction:
        row.deduction_item = mark.deduction.item
        row.deduction_points = mark.deduction.points.quantize(_HUNDREDTH, ROUND_DOWN)
    return row
