"""Changing what a question's key points are worth, in every script that has them ticked."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext_lazy as _
from msgspec.structs import replace

from problems.marking.key_points import WrittenQuestion
from problems.marking.rules import Rules
from problems.sheet.model import Prose
from problems.text import join
from problems.tickets import THEORY
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment, Variant
from tmm_grader.attempts import proctoring
from tmm_grader.grading import marks
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import Override, Result
from tmm_grader.grading.script import Script, scripts
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language


@dataclass(frozen=True)
class Change:
    """Of one script: the written answer's mark, and the total."""

    mark: Override
    points: Decimal
    total_before: str
    total_after: str


def find_question(assessment: Assessment, key: str) -> WrittenQuestion | None:
    for variant in Variant.objects.filter(ticket__assessment=assessment, family=THEORY):
        for question in _questions(variant).values():
            if question.key == key:
                return question
    return None


def marks_given(assessment: Assessment, question: WrittenQuestion) -> list[Override]:
    """Those for this question, typed or ticked, in the order of the tickets."""
    given = (
        Override.objects.filter(attempt__seat__assessment=assessment, variant__family=THEORY)
        .select_related("variant", "attempt__ticket", "attempt__seat__student")
        .order_by("attempt__ticket__number")
    )
    return [mark for mark in given if _questions(mark.variant).get(mark.key) == question]


def preview(
    assessment: Assessment, question: WrittenQuestion, values: Sequence[Decimal]
) -> list[Change]:
    changes, revalued = [], _revalued(assessment, question, values)
    attempts = scripts().in_bulk([mark.attempt_id for mark, _points in revalued])
    for mark, points in revalued:
        attempt = attempts[mark.attempt_id]
        attempt.seat.assessment = assessment
        before = after = ""
        if result := result_of(attempt):
            for own in attempt.overrides.all():
                if own.pk == mark.pk:
                    own.points = points
            changed = Result(attempt=attempt)
            before = str(result)
            marks.fill(changed, Script(attempt))
            after = str(changed)
        changes.append(Change(mark, points, before, after))
    return changes


@transaction.atomic
def apply(
    assessment: Assessment,
    question: WrittenQuestion,
    values: Sequence[Decimal],
    revision: int,
    author: Instructor,
    reason: str = "",
) -> int:
    """Returns how many marks changed. `revision` is that of the rules which were previewed.

    Markers save under the same lock, so no script can be left with the old values.
    """
    assessment = lifecycle.locked(assessment)
    if assessment.rules_revision != revision:
        raise NotAllowedError(
            _("The rules have changed since you opened them. Look at them again.")
        )
    heading = in_every_language(lambda: _("Value of a key point"))
    for point, value in zip(question.key_points(assessment.rules), values, strict=True):
        Log(assessment, author).change(
            join([heading, point.text], ": "), point.value, value, reason
        )
    revalued = _revalued(assessment, question, values)
    assessment.rules = _with_values(assessment.rules, question, values)
    assessment.rules_revision += 1
    assessment.save(update_fields=["rules_json", "rules_revision"])
    for mark, points in revalued:
        Override.objects.filter(pk=mark.pk).update(points=points)
        attempt = marks.locked_script(mark.attempt_id)
        what = in_every_language(lambda: _("Written answer, by the key points' new values"))
        proctoring.log_of(attempt, author).event(what, mark.points, points, reason)
        if result_of(attempt):  # a reopened attempt is added up when it is submitted again
            marks.mark_tries(attempt, [])
    return len(revalued)


def _revalued(
    assessment: Assessment, question: WrittenQuestion, values: Sequence[Decimal]
) -> list[tuple[Override, Decimal]]:
    """Each mark that would change, with its new points. A typed mark never does."""
    rules = _with_values(assessment.rules, question, values)
    found = []
    for mark in marks_given(assessment, question):
        points = question.points_for(rules, mark.ticks)
        if mark.follows_ticks and points != mark.points:
            found.append((mark, points))
    return found


def _with_values(rules: Rules, question: WrittenQuestion, values: Sequence[Decimal]) -> Rules:
    return replace(rules, key_point_values=rules.key_point_values | {question.key: tuple(values)})


def _questions(variant: Variant) -> dict[str, WrittenQuestion]:
    """By the step's key."""
    sheet = variant.sheet
    return {
        step.key: WrittenQuestion.of(sheet, step) for step in sheet.steps if isinstance(step, Prose)
    }
