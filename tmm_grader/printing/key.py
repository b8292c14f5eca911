"""The examiner's key of a ticket: a row for each step, with its points."""

import math
from dataclasses import dataclass
from decimal import Decimal

from problems.sheet.model import Choice, Number, Prose, Sheet
from problems.sheet.worked import examiners_key
from problems.text import Text, join

_COLUMNS = 3


@dataclass(frozen=True)
class Entry:
    text: Text
    points: Decimal


@dataclass(frozen=True)
class TaskKey:
    sheet: Sheet

    @property
    def rows(self) -> list[list[Entry | None]]:
        """Calculations read down one column after another. Theory takes the whole width."""
        if not self.sheet.figures:
            return [[entry] for entry in self._theory()]
        entries: list[Entry | None] = [
            Entry(examiners_key(step), step.points)
            for step in self.sheet.steps
            if isinstance(step, Number | Choice)
        ]
        height = math.ceil(len(entries) / _COLUMNS)
        entries += [None] * (height * _COLUMNS - len(entries))
        return [entries[row::height] for row in range(height)]

    def _theory(self) -> list[Entry]:
        entries = []
        for number, step in enumerate(self.sheet.steps, 1):
            if isinstance(step, Prose):
                entries.append(Entry(join(step.key_points, " "), step.points))
            elif isinstance(step, Choice):
                right = step.option(step.value)
                place = f"{number} → {step.options.index(right) + 1})"
                entries.append(Entry(join([place, right.label], " "), step.points))
        return entries
