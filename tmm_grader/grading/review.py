"""A marker's decisions on a script."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from problems.marking.key_points import WrittenQuestion
from problems.sheet.model import Prose
from problems.text import join
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts import proctoring
from tmm_grader.attempts.models import Attempt
from tmm_grader.grading import colleagues, marks
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import Appeal, ManualDeduction, Override
from tmm_grader.grading.script import Line, RubricLine, Script
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language


@dataclass(frozen=True)
class Decision:
    """On one step. Typed points come before ticks. With neither, the mark is taken back."""

    points: Decimal | None = None
    reason: str = ""
    ticks: Sequence[int] | None = None  # empty if the answer has none of the key points


class ChangedMeanwhileError(NotAllowedError):
    def __init__(self) -> None:
        super().__init__(_("This script has changed since you opened it. Nothing was saved."))


@dataclass(frozen=True)
class Review:
    """Steps go by their field's name, and deductions by their rubric item's key.

    A deduction is its points and its comment.
    """

    revision: int
    steps: Mapping[str, Decision] = field(default_factory=dict)
    deductions: Mapping[str, tuple[Decimal | None, str]] = field(default_factory=dict)
    replies: Mapping[str, str] = field(default_factory=dict)


@transaction.atomic
def save(attempt_id: int, review: Review, author: Instructor) -> None:
    lifecycle.locked(
        Assessment.objects.get(seats__attempts=attempt_id)
    )  # or its rubric might change
    attempt = marks.locked_script(attempt_id)
    result = result_of(attempt)
    if result is None or result.revision != review.revision:
        raise ChangedMeanwhileError
    script, log = Script(attempt), proctoring.log_of(attempt, author)
    for line in script.lines:
        if line.name in review.steps:
            _decide_step(script, line, review.steps[line.name], log)
        if line.appeal and line.appeal.reply != (
            reply := review.replies.get(line.name, line.appeal.reply)
        ):
            Appeal.objects.filter(pk=line.appeal.pk).update(reply=reply)
            log.event(
                join([in_every_language(lambda: _("Appeal answered")), line.title], " · "),
                reason=reply,
            )
    for item in script.rubric:
        if item.charge.item.key in review.deductions:
            _deduct(attempt, item, *review.deductions[item.charge.item.key], log=log)
    marks.mark_attempt(attempt_id, author)
    colleagues.note_saved(result)


def _decide_step(script: Script, line: Line, decision: Decision, log: Log) -> None:
    old, points, ticks = line.override, decision.points, list(decision.ticks or ())
    step: dict[str, Any] = {"attempt": line.attempt, "variant": line.variant, "key": line.step.key}
    if points is None and decision.ticks is not None and isinstance(line.step, Prose):
        points = WrittenQuestion.of(line.variant.sheet, line.step).points_for(script.rules, ticks)
    if points is None:
        if old:
            Override.objects.filter(**step).delete()
            log.event(line.title, line.points, line.mark.points, decision.reason)
        return
    new = {
        "points": points,
        "reason": decision.reason,
        "answer_text": line.text,
        "ticks": ticks,
        "follows_ticks": decision.points is None,
    }
    if old and all(getattr(old, name) == value for name, value in new.items()):
        return
    Override.objects.update_or_create(**step, defaults=new)
    before = None if line.awaits_marker else line.points
    log.event(line.title, before, points, decision.reason)
    log.change(
        join([in_every_language(lambda: _("Key points")), line.title], " · "),
        ", ".join(map(str, old.ticks if old else [])),
        ", ".join(map(str, ticks)),
    )


def _deduct(
    attempt: Attempt, item: RubricLine, points: Decimal | None, comment: str, log: Log
) -> None:
    before = (item.manual.points, item.manual.comment) if item.manual else (Decimal(0), "")
    points = points or Decimal(0)
    if (points, comment) != before:
        ManualDeduction.objects.update_or_create(
            attempt=attempt,
            item=item.charge.item.key,
            defaults={"points": points, "comment": comment},
        )
        log.event(item.charge.item.title, 0 - before[0], 0 - points, comment)
