"""Checking a working value against an allowed one."""

from problems.sheet.formula import Bands, Formula
from problems.sheet.writer import YES_OR_NO, Ask, SheetWriter
from problems.text import Text

_WEIGHT = 0.5  # it is guessed one time in two
_ROUNDING_NOISE = 1e-9


def write_condition(
    writer: SheetWriter, key: str, question: Text, lesser: Formula, greater: Formula
) -> bool:
    """Asks whether `lesser` ≤ `greater`, and returns the answer."""
    limit = 1 + _ROUNDING_NOISE
    answer = Bands(lesser / greater, (limit,), ("yes", "no"))
    writer.choice(key, YES_OR_NO, answer, Ask(question, _WEIGHT, final=True))
    return writer.value(lesser / greater) < limit
