"""Checking one part of the work while the student goes on with the rest."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.attempts import tries
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.attempts.tries import Part
from tmm_grader.grading import automatic, marks
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language


@transaction.atomic
def check(attempt_id: int, name: str) -> Part:
    """Spend a try on the part of that name, unless it has passed."""
    attempt = marks.locked_script(attempt_id)
    part = tries.named(attempt, name)
    if not part.passed:
        new = tries.new_try(attempt, part)
        marks.mark_tries(attempt, [new, *_reopened_after(attempt, part)])
    return part


@transaction.atomic
def count_as_passed(attempt_id: int, name: str) -> Part:
    attempt = marks.locked_script(attempt_id)
    part = tries.named(attempt, name)
    decided = tries.as_it_stands(attempt, part)
    decided.at, decided.is_free = timezone.now(), True
    marks.mark_tries(attempt, [decided, *_reopened_after(attempt, part)])
    return part


@transaction.atomic
def reveal(attempt_id: int, name: str) -> Part:
    """Open an item's solution. Its answers are checked as they stand, and are fixed from now on."""
    attempt, now = marks.locked_script(attempt_id), timezone.now()
    part = tries.named(attempt, name)
    if not tries.may_reveal(attempt, now):
        raise NotAllowedError(_("Solutions open after the deadline."))
    if not part.variant.revealed_at:
        if last := [one for one in tries.unchecked(attempt) if one.variant == part.variant]:
            marks.mark_tries(attempt, last)
        part.variant.revealed_at = now
        part.variant.save(update_fields=["revealed_at"])
    return part


def _reopened_after(attempt: Attempt, changed: Part) -> list[Submission]:
    """A stage that passed by following from a mistake is open again once that is put right."""
    stages = [part for part in tries.parts(attempt) if part.variant == changed.variant]
    later = stages[[part.name for part in stages].index(changed.name) + 1 :]
    found = []
    for part in later:
        if not part.passed or part.passed.is_free:
            continue
        again = tries.as_it_stands(attempt, part)
        automatic.marked(attempt, again, attempt.seat.assessment.rules)
        if again.wrong_key:
            again.is_free = True
            again.feedback = in_every_language(
                lambda: _("It followed from an earlier answer that you have since changed.")
            )
            tries.add_try(attempt, part)
            found.append(again)
    return found
