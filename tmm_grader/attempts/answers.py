"""The answers of an attempt."""

from collections.abc import Iterator, Mapping, Sequence

from django.db import transaction
from django.utils import timezone

from problems.text import Text
from tmm_grader.attempts import sitting
from tmm_grader.attempts.edits import Edit, Field, Task
from tmm_grader.attempts.models import Answer, Attempt
from tmm_grader.exams.models import Ticket
from tmm_grader.pages.sheets import field_name, step_groups


def fields(
    ticket: Ticket, attempt: Attempt | None, positions: Sequence[int] | None = None
) -> dict[str, Field]:
    problems = (
        ticket.problems.all()
        if positions is None
        else ticket.problems.filter(position__in=positions)
    )
    saved = (
        {(answer.problem_id, answer.key): answer for answer in attempt.answers.all()}
        if attempt
        else {}
    )
    found = (
        Field(
            problem,
            step,
            saved.get((problem.pk, step.key))
            or Answer(attempt=attempt, problem=problem, key=step.key),
        )
        for problem in problems
        for step in problem.sheet.steps
    )
    return {field.name: field for field in found}


def by_problem(
    all_fields: Mapping[str, Field],
) -> Iterator[tuple[Task, list[tuple[Text | None, list[Field]]]]]:
    for problem in dict.fromkeys(field.problem for field in all_fields.values()):
        yield (
            problem,
            [
                (heading, [all_fields[field_name(problem.position, step.key)] for step in steps])
                for heading, steps in step_groups(problem.sheet.lines)
            ],
        )


def save(attempt: Attempt, edits: Mapping[str, Edit]) -> dict[str, Field]:
    """The edited fields as they now stand. Raises `AttemptOverError`."""
    now = timezone.now()
    positions = [int(name.partition("-")[0]) for name in edits]
    with transaction.atomic():
        sitting.locked_running(attempt.pk, now)
        Attempt.objects.filter(pk=attempt.pk).update(last_seen_at=now)
        known = fields(attempt.ticket, attempt, positions) if edits else {}
        edited = {name: known[name] for name in edits if name in known}
        for name, field in edited.items():
            field.take(edits[name])
    return edited
