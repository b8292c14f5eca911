"""What the key points of a written answer are worth, and what a marker's ticks add up to."""

import hashlib
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal

import msgspec

from problems.marking.rules import Rules
from problems.sheet.model import Prose, Sheet
from problems.text import Text


@dataclass(frozen=True)
class KeyPoint:
    number: int  # from 1
    text: Text
    value: Decimal
    is_ticked: bool


@dataclass(frozen=True)
class WrittenQuestion:
    """A question as tickets have it. Tickets with the same one share its key points' values."""

    text: Text
    model_answer: tuple[Text, ...]
    points: Decimal

    @classmethod
    def of(cls, sheet: Sheet, step: Prose) -> "WrittenQuestion":
        """A sheet of one question asks it in its statement, and a longer one in its labels."""
        text = step.label if step.label and len(sheet.steps) > 1 else sheet.statement
        return cls(text, step.key_points, step.points)

    @property
    def key(self) -> str:
        """Made from its words, since a question edited in the bank is another question."""
        content = msgspec.json.encode([self.text, self.model_answer, f"{self.points:.2f}"])
        return hashlib.sha256(content).hexdigest()[:16]

    def values(self, rules: Rules) -> tuple[Decimal, ...]:
        """The instructor's, or else equal shares of the question's points."""
        return rules.key_point_values.get(self.key) or _shares(self.points, len(self.model_answer))

    def key_points(self, rules: Rules, ticks: Collection[int] = ()) -> list[KeyPoint]:
        valued = zip(self.model_answer, self.values(rules), strict=True)
        return [
            KeyPoint(number, text, value, number in ticks)
            for number, (text, value) in enumerate(valued, 1)
        ]

    def points_for(self, rules: Rules, ticks: Collection[int]) -> Decimal:
        """Never more than the question is worth, though its values may add up to more."""
        ticked = [point.value for point in self.key_points(rules, ticks) if point.is_ticked]
        return min(sum(ticked, Decimal(0)), self.points)


def _shares(points: Decimal, count: int) -> tuple[Decimal, ...]:
    """In hundredths that add up exactly. The first ones take what is left over."""
    if not count:
        return ()
    share, left_over = divmod(int(points * 100), count)
    hundredths = [share + 1] * left_over + [share] * (count - left_over)
    return tuple(Decimal(one) / 100 for one in hundredths)
