"""A step's marking as a list of ranges, for a system that can only compare with ranges."""

import math
from collections.abc import Iterator
from decimal import Decimal

from msgspec.structs import replace

from problems.marking.follow import OwnWork
from problems.marking.mark import Mark
from problems.marking.verdicts import POWERS_OF_TEN, mark_number, tolerance_about, typical_mistakes
from problems.sheet.formula import Ref, RoundedUp, evaluate
from problems.sheet.model import Number, Sheet
from problems.sheet.typed import TypedNumber
from problems.sheet.worked import numbers_of

_Range = tuple[float, float, float]  # its middle, its half-width, and an answer that has its mark


def marked_ranges(sheet: Sheet, step: Number) -> Iterator[tuple[float, float, Mark]]:
    """The middle and half-width of each, and our own mark for it. The first that matches counts."""
    values = sheet.key
    for middle, half_width, typical in dict.fromkeys(_right(sheet, step)):
        yield middle, half_width, mark_number(step, _written(typical), OwnWork(), values)
    # A miss that happens to be right in one place must not make its whole range right.
    plain = replace(step, also=())
    for middle, half_width, typical in dict.fromkeys(_misses(sheet, step)):
        mark = mark_number(plain, _written(typical), OwnWork(), values)
        if not mark.is_right:
            yield middle, half_width, mark


def _right(sheet: Sheet, step: Number) -> Iterator[_Range]:
    key, tolerance = step.value, step.tolerance
    yield key, tolerance, key
    yield from ((value, width, value) for value, width in step.also)
    yield from ((aim, width, key) for aim, width in _other_ways(sheet, step))
    if isinstance(step.formula, RoundedUp):
        yield from ((value, 0, key) for value in _within_reach(sheet, step.formula) if value != key)
    if step.is_magnitude and key:
        yield -key, tolerance, key
    if step.wraps:
        yield from ((key + turn, tolerance, key) for turn in (-360, 360))


def _misses(sheet: Sheet, step: Number) -> Iterator[_Range]:
    key, tolerance = step.value, step.tolerance
    if not step.is_exact:
        for aim, width in ((key, tolerance), *step.also, *_other_ways(sheet, step)):
            yield aim, 2 * width, key + 1.5 * tolerance
    if step.wraps:
        yield from ((key + turn, 2 * tolerance, key + 1.5 * tolerance) for turn in (-360, 360))
    elif not step.is_exact and abs(key) > tolerance:
        yield from ((key * power, tolerance * power, key * power) for power in POWERS_OF_TEN)
        for swapped in _written(float(f"{key:.3g}")).with_digits_swapped():
            if abs(swapped - key) > 2 * tolerance:
                yield swapped, abs(swapped) * 1e-3, swapped
    for value, _hint in typical_mistakes(step, OwnWork(), sheet.key):
        yield value, step.share * step.size_of(value), value


def _other_ways(sheet: Sheet, step: Number) -> list[tuple[float, float]]:
    """Their results that differ from the key, each with its tolerance."""
    found = {float(evaluate(way, sheet.key)) for way in step.other_ways}
    aims = sorted({abs(value) if step.is_magnitude else value for value in found})
    return [(aim, tolerance_about(step, aim)) for aim in aims if not math.isclose(aim, step.value)]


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
