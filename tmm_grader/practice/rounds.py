"""Dealing practice problems, always with our own random givens, and keeping their answers."""

import secrets
from collections.abc import Mapping
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from problems.families import family_named
from problems.families.family import BOARD, TABLE, Level, Settings
from problems.tickets import Blueprint
from tmm_grader.assessments.models import Variant, digest
from tmm_grader.attempts.edits import Edit, Field
from tmm_grader.attempts.models import GRACE
from tmm_grader.attempts.sitting import AttemptOverError
from tmm_grader.practice.admission import Learner
from tmm_grader.practice.models import Answer, Round, Task


class InUse:
    """The fingerprints of all graded work whose results are not released."""

    def __contains__(self, fingerprint: object) -> bool:
        same = Variant.objects.filter(digest=digest(str(fingerprint)))
        return same.filter(ticket__assessment__released_at=None).exists()


def begin(learner: Learner, family: str, level: Level) -> Round:
    return _dealt(learner, {family: family_named(family).points}, level, is_mock=False)


def begin_mock(learner: Learner, level: Level) -> Round:
    """The usual ticket without its theory, whose questions the real exam draws on."""
    slots = Blueprint().problems
    whole = sum(slot.points for slot in slots)
    points = {slot.family: Decimal(round(100 * slot.points / whole)) for slot in slots}
    return _dealt(learner, points, level, is_mock=True)


def _dealt(
    learner: Learner, points: Mapping[str, Decimal], level: Level, *, is_mock: bool
) -> Round:
    learner.check_limit()
    settings = Settings(level, (BOARD, TABLE))
    problems = [
        family_named(name).generate([secrets.randbits(63)], settings, worth, InUse())
        for name, worth in points.items()
    ]
    with transaction.atomic():
        learner.check_limit()
        made = Round.objects.create(
            course_id=learner.policy.course_id,
            student=learner.student,
            visitor=learner.visitor,
            address=learner.address,
            level=level,
            is_mock=is_mock,
        )
        for position, problem in enumerate(problems, 1):
            made.tasks.create(
                position=position, family=problem.family, issued_sheet=problem.sheet.to_json()
            )
    return made


def locked(round_: Round) -> Round:
    return Round.objects.select_for_update().get(pk=round_.pk)


def is_closed(round_: Round) -> bool:
    """A mock exam takes no answers after its end. A single problem always does."""
    return round_.is_mock and bool(round_.finished_at or timezone.now() > round_.deadline + GRACE)


def fields_of(task: Task) -> list[Field]:
    saved = {answer.key: answer for answer in task.answers.all()}
    return [
        Field(task, step, saved.get(step.key) or Answer(task=task, key=step.key))
        for step in task.sheet.steps
    ]


def fields(round_: Round) -> dict[str, Field]:
    return {field.name: field for task in round_.tasks.all() for field in fields_of(task)}


@transaction.atomic
def save(round_: Round, edits: Mapping[str, Edit]) -> dict[str, Field]:
    if is_closed(locked(round_)):
        raise AttemptOverError
    edited = {name: field for name, field in fields(round_).items() if name in edits}
    for name, field in edited.items():
        field.take(edits[name])
    return edited
