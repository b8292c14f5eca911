"""Telling a solution with mistakes in it from the solution of another variant.

A copied sheet agrees with itself, so follow-through would pay for every step that is worked from
earlier answers alone. It gives itself away in the steps that take something from the givens: there
it fits neither the key nor its own earlier answers.
"""

from collections.abc import Mapping

from problems.marking.mark import Mark, Verdict
from problems.sheet.formula import inputs
from problems.sheet.model import Choice, Number, Sheet

_MISSES_FORGIVEN = 2  # always; and on a long sheet, a third of the steps that use the givens


def steps_to_withhold(
    sheet: Sheet, marks: Mapping[str, Mark], overruled: Mapping[str, bool]
) -> set[str]:
    """The steps that get no follow-through: none, unless too many of the answers miss the givens.

    `marks` are those with follow-through. Blank steps count neither way.
    """
    answered = {
        key for key, mark in marks.items() if mark.verdict not in (Verdict.BLANK, Verdict.INVALID)
    }
    using_givens = _steps_using_givens(sheet, answered)
    counted = [step for step in using_givens if _is_marked_by_itself(step)]
    misses = [
        step
        for step in counted
        if not overruled.get(step.key) and not _fits_the_givens(step, marks[step.key])
    ]
    if len(misses) <= max(_MISSES_FORGIVEN, len(counted) // 3):
        return set()
    return answered - {step.key for step in using_givens}


def _fits_the_givens(step: Number | Choice, mark: Mark) -> bool:
    """A slip or a typical mistake is wrong, but its value still comes from these givens."""
    is_typical_mistake = isinstance(step, Number) and not step.freedom and mark.recognised
    return mark.earns or is_typical_mistake


def _steps_using_givens(sheet: Sheet, answered: set[str]) -> list[Number | Choice]:
    """The answered steps that cannot be worked out from the other answers alone."""
    from_givens: set[str] = set()  # givens, readings, and unanswered lines that depend on them
    found = []
    for step in sheet.quantities:
        sources = inputs(step.formula) if step.formula else set()
        if sources and not sources & from_givens:
            continue
        if step.key in answered:
            found.append(step)
        else:
            from_givens.add(step.key)
    return found


def _is_marked_by_itself(step: Number | Choice) -> bool:
    """A direction falls with its magnitude, and a four-bar's three lengths fall together."""
    if isinstance(step, Choice):
        return not step.direction_of
    together = step.freedom.four_bar if step.freedom else None
    return together is None or step.key == together.keys[0]
