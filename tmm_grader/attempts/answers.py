"""Saving answers so that none is lost to a slow request or an older tab."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from problems.sheet.answers import echo
from problems.sheet.model import Step
from problems.text import Refusal, Text
from tmm_grader.attempts import sitting
from tmm_grader.attempts.models import Answer, Attempt
from tmm_grader.exams.models import Problem, Ticket
from tmm_grader.pages.sheets import field_name, step_groups


@dataclass(frozen=True)
class Edit:
    text: str
    revision: int  # of the answer that the student saw when typing this
    writer: str = ""
    sequence: int = 0


@dataclass
class Field:
    """A step with its saved answer."""

    problem: Problem
    step: Step
    answer: Answer
    clashed: bool = False  # an edit was refused, because a newer one had changed the answer

    @property
    def name(self) -> str:
        return field_name(self.problem.position, self.step.key)

    @property
    def reading(self) -> tuple[Text | None, bool]:
        """What to say under the field, and whether the text is unreadable."""
        try:
            return echo(self.step, self.answer.text), False
        except Refusal as refusal:
            return refusal.cause, True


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
            saved.get((problem.pk, step.key)) or Answer(problem=problem, key=step.key),
        )
        for problem in problems
        for step in problem.sheet.steps
    )
    return {field.name: field for field in found}


def by_problem(
    all_fields: Mapping[str, Field],
) -> Iterator[tuple[Problem, list[tuple[Text | None, list[Field]]]]]:
    for problem in dict.fromkeys(field.problem for field in all_fields.values()):
        yield (
            problem,
            [
                (heading, [all_fields[field_name(problem.position, step.key)] for step in steps])
                for heading, steps in step_groups(problem.sheet)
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
            _apply(attempt, field, edits[name])
    return edited


def write(attempt: Attempt, answer: Answer, text: str) -> None:
    answer.attempt, answer.text = attempt, storable(text)
    answer.revision += 1
    answer.save()


def storable(text: str) -> str:
    """PostgreSQL cannot store NUL, and a form sends a line end as two characters."""
    return text.replace("\0", "\ufffd").replace("\r\n", "\n")


def _apply(attempt: Attempt, field: Field, edit: Edit) -> None:
    answer = field.answer
    same_tab = bool(edit.writer) and edit.writer == answer.writer
    is_stale = edit.sequence <= answer.sequence if same_tab else edit.revision != answer.revision
    if is_stale:
        field.clashed = storable(edit.text) != answer.text
    elif edit.writer or storable(edit.text) != answer.text:
        answer.writer, answer.sequence = edit.writer, edit.sequence
        write(attempt, answer, edit.text)
