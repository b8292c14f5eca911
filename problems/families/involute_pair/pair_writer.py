"""A sheet on which the givens say which quantities are asked."""

from typing import Any

from problems.families.involute_pair.given import Given
from problems.mechanics.spur_pair import SpurPair
from problems.sheet.formula import Formula, Ref, degrees
from problems.sheet.units import Unit
from problems.sheet.writer import Ask, DataWriter
from problems.text import Text, _, join, symbol

WHEELS = (1, 2)
ALPHA = degrees(20)


class PairWriter(DataWriter):
    def __init__(self, given: Given, pair: SpurPair) -> None:
        super().__init__()
        self.task, self.pair = given, pair
        self._asked_symbols: list[str] = []

    @property
    def keeps_distance(self) -> bool:
        """Whether the reference circles are the working ones, as they are with no shift."""
        return self.task.a_w_mm is None and sum(self.pair.shifts) == 0

    def asks(self, *keys: str) -> bool:
        return any(key in self.task.ask for key in keys)

    def shift(self, wheel: int) -> Ref | None:
        """None for a shift of zero, which formulas leave out."""
        return Ref(f"x_{wheel}") if self.pair.shifts[wheel - 1] else None

    def step(
        self,
        key: str,
        name: str,
        unit: Unit,
        formula: Formula,
        label: Text,
        weight: float = 1,
        **more: Any,
    ) -> Ref:
        """Asked if the givens say so, and otherwise a line of the working."""
        if not self.asks(key):
            return self.computed(key, name, unit, formula, label=label, signed=True)
        self._asked_symbols.append(name)
        return self.computed(key, name, unit, formula, Ask(label, weight, final=True), **more)

    def question(self) -> Text:
        if not self._asked_symbols:
            return join([])
        question = _(
            "Find %(quantities)s. Keep five digits in the working.",
            quantities=join(map(symbol, self._asked_symbols)),
        )
        if not self.task.asks_sliding:
            return question
        sliding = _(
            "The specific sliding $λ$ is taken at the lowest active point of the wheel's "
            "profile, and is negative where that profile is the slower one."
        )
        return join([question, sliding], " ")
