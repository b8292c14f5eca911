"""Answers that are wrong for the student's ticket and right for somebody else's."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from problems.marking.mark import Verdict
from problems.sheet.answers import read_value
from problems.sheet.model import Number
from tmm_grader.attempts.models import Attempt
from tmm_grader.grading.script import Line, Script

# Values that a wrong plan gives fit another's key by chance about one time in ten, and there are
# as many pairs as students squared. So a few fits mean nothing.
_FEWEST_DRAWN, _FEWEST_COMPUTED, _SHARE = 7, 4, 0.75
_READ_BUT_NOT_RIGHT = (Verdict.WRONG, Verdict.SLIP, Verdict.FOLLOW_THROUGH)


@dataclass(frozen=True)
class Likeness:
    attempt: Attempt
    other: Attempt
    fits: int


def fits_another_ticket(marked: Sequence[Script]) -> list[Likeness]:
    """Tickets name their points differently, so answers are compared by their place in a task."""
    fits = np.zeros((len(marked), len(marked)), int)
    for position in range(len(marked[0].items) if marked else 0):
        tasks = [_numeric(script.items[position].lines) for script in marked]
        keys, tolerances, typed = np.full((3, len(tasks), max(map(len, tasks))), np.nan)
        for row, task in enumerate(tasks):
            for column, (line, step) in enumerate(task):
                keys[row, column], tolerances[row, column] = step.value, step.tolerance
                if line.mark.verdict in _READ_BUT_NOT_RIGHT:
                    typed[row, column] = read_value(step, line.text).value
        for row, task in enumerate(tasks):
            fewest = _FEWEST_DRAWN if any(step.drawn for _line, step in task) else _FEWEST_COMPUTED
            hits = (abs(keys - typed[row]) <= tolerances).sum(axis=1)
            fits[row] += hits * (hits >= max(fewest, _SHARE * np.isfinite(typed[row]).sum()))
    return [
        Likeness(marked[one].attempt, marked[other].attempt, int(fits[one, other]))
        for one, other in np.argwhere(fits).tolist()
        if marked[one].attempt.seat_id != marked[other].attempt.seat_id
    ]


def _numeric(lines: list[Line]) -> list[tuple[Line, Number]]:
    return [
        (line, line.step)
        for line in lines
        if isinstance(line.step, Number) and not line.step.is_exact
    ]
