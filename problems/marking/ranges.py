"""A step's marking as a list of ranges, for a system that can only compare with ranges."""

import math
from collections.abc import Iterator
from decimal import Decimal

from problems.marking.follow import OwnWork
from problems.marking.mark import Mark
from problems.marking.verdicts import POWERS_OF_TEN, mark_number, tolerance_about, typical_mistakes
from problems.sheet.formula import Ref, RoundedUp, evaluate
from problems.sheet.model import Number, Sheet
from problems.sheet.typed import TypedNumber
from problems.sheet.worked import numbers_of


def marked_ranges(sheet: Sheet, step: Number) -> Iterator[tuple[float, float, Mark]]:
    """The middle and half-width of each, and our own mark for it. The first that matches counts."""
    values = sheet.key
    for middle, half_width, typical in dict.fromkeys(_ranges(sheet, step)):
        yield middle, half_width, mark_number(step, _written(typical), OwnWork(), values)


def _ranges(sheet: Sheet, step: Number) -> Iterator[tuple[float, float, float]]:
    key, tolerance = step.value, step.tolerance
    yield key, tolerance, key
    yield from ((value, width, value) for value, width in step.also)
    others = {float(evaluate(way, sheet.key)) for way in step.other_ways}
    others = {abs(value) if step.is_magnitude else value for value in others}
    aims = sorted(value for value in others if not math.isclose(value, key))
    yield from ((aim, tolerance_about(step, aim), key) for aim in aims)
    if isinstance(step.formula, RoundedUp):
        yield from ((value, 0, key) for value in _within_reach(sheet, step.formula) if value != key)
    if step.is_magnitude and key:
        yield -key, tolerance, key
    if not step.is_exact:
        for aim in (key, *aims):
            yield aim, 2 * tolerance_about(step, aim), key + 1.5 * tolerance
    if not step.is_exact and abs(key) > tolerance:
        yield from ((key * power, tolerance * power, key * power) for power in POWERS_OF_TEN)
        for swapped in _written(float(f"{key:.3g}")).with_digits_swapped():
            if abs(swapped - key) > 2 * tolerance:
                yield swapped, abs(swapped) * 1e-3, swapped
    for value, _hint in typical_mistakes(step, OwnWork(), sheet.key):
        yield value, step.share * abs(value), value


def _within_reach(sheet: Sheet, formula: RoundedUp) -> list[float]:
    """With no follow-through, a standard value is right if a right answer leads to it."""
    if not isinstance(formula.number, Ref):
        return []
    source = numbers_of(sheet)[formula.number.key]
    ends = (source.value - source.tolerance, source.value + source.tolerance)
    low, high = (float(evaluate(formula, {source.key: end})) for end in ends)
    return [value for value in formula.series if low <= value <= high]


def _written(value: float) -> TypedNumber:
    """With the digits that a student would type for it."""
    return TypedNumber(value, f"{Decimal(f'{abs(value):.3g}'):f}")
