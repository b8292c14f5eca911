"""The answers of an attempt."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from msgspec.structs import replace

from problems.sheet.model import Choice, Number, Step
from problems.text import Text
from tmm_grader.assessments.models import Ticket, Variant
from tmm_grader.attempts import sitting, tries
from tmm_grader.attempts.edits import Edit, Field
from tmm_grader.attempts.models import Answer, Attempt
from tmm_grader.pages.prepared import Prepared
from tmm_grader.pages.sheets import field_name, step_groups

_ANSWER = Prepared(
    lambda attempt, variant, key: (
        Answer.objects.filter(attempt=attempt).filter(variant=variant).filter(key=key)
    ),
    1,
    2,
    "key",
)


def fields(ticket: Ticket, attempt: Attempt | None) -> dict[str, Field]:
    steps = ((variant, step) for variant in ticket.variants.all() for step in variant.sheet.steps)
    return _with_answers(steps, attempt, attempt.answers.all() if attempt else ())


def _with_answers(
    steps: Iterable[tuple[Variant, Step]], attempt: Attempt | None, answers: Iterable[Answer]
) -> dict[str, Field]:
    saved = {(answer.variant_id, answer.key): answer for answer in answers}
    found = (
        Field(
            variant,
            step,
            saved.get((variant.pk, step.key))
            or Answer(attempt=attempt, variant_id=variant.pk, key=step.key),
        )
        for variant, step in steps
    )
    return {field.name: field for field in found}


@lru_cache(maxsize=1500)
def _steps(ticket_id: int, _token: UUID) -> dict[str, tuple[Variant, Step]]:
    """Enough to take answers, without the sheets. No correction of a key changes the steps.

    An attempt's token is in the cache's key, since ids come again in a restored database.
    """
    found = {}
    for variant in Variant.objects.filter(ticket=ticket_id):
        bare = Variant(pk=variant.pk, position=variant.position)
        for step in variant.sheet.steps:
            if isinstance(step, Number):
                step = replace(step, formula=None, other_ways=(), mistakes=(), skill=None)
            elif isinstance(step, Choice):
                options = tuple(replace(option, figure=None) for option in step.options)
                step = replace(step, figure=None, options=options)
            found[field_name(variant.position, step.key)] = (bare, step)
    return found


def by_variant(
    all_fields: Mapping[str, Field],
) -> Iterator[tuple[Variant, list[tuple[Text | None, list[Field]]]]]:
    for variant in dict.fromkeys(field.variant for field in all_fields.values()):
        yield (
            variant,
            [
                (heading, [all_fields[field_name(variant.position, step.key)] for step in steps])
                for heading, steps in step_groups(variant.sheet.lines)
            ],
        )


def save(attempt: Attempt, edits: Mapping[str, Edit]) -> dict[str, Field]:
    """The edited fields as they now stand. A part that is over keeps what was checked.

    Raises `AttemptOverError`.

    This is the busiest path, and on SQLite everybody waits while it holds the lock. So the clock is
    read before that. Time may be added meanwhile, but never taken from a save that has set out.
    """
    now = timezone.now()
    if not sitting.is_running(attempt, now):
        raise sitting.AttemptOverError
    known = _steps(attempt.ticket_id, attempt.token) if edits else {}
    steps = [known[name] for name in edits if name in known]
    with transaction.atomic():
        if not sitting.note_contact(attempt, now):
            raise sitting.AttemptOverError
        found = (_ANSWER.first(attempt.pk, variant.pk, step.key) for variant, step in steps)
        edited = _with_answers(steps, attempt, filter(None, found))
        still_open = tries.open_steps(attempt) if edited and attempt.policy.has_tries else None
        for name, field in edited.items():
            if still_open is None or (field.variant.pk, field.step.key) in still_open:
                field.take(edits[name])
            else:
                field.refuse(edits[name])
    return edited
