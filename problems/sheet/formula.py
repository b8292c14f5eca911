"""Formulas: small trees that evaluate on anybody's values and are stored with the ticket."""

from __future__ import annotations

import operator
from bisect import bisect_right
from collections.abc import Mapping
from typing import Literal

from msgspec import Struct

Value = float | str  # a number, or the key of a choice's option
Values = Mapping[str, Value]

_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class _Node(Struct, frozen=True, tag=str.lower):
    def __add__(self: Formula, other: Formula | float) -> Operation:  # type: ignore[misc]
        return Operation("+", self, as_formula(other))

    def __radd__(self: Formula, other: float) -> Operation:  # type: ignore[misc]
        return Operation("+", Constant(other), self)

    def __sub__(self: Formula, other: Formula | float) -> Operation:  # type: ignore[misc]
        return Operation("-", self, as_formula(other))

    def __rsub__(self: Formula, other: float) -> Operation:  # type: ignore[misc]
        return Operation("-", Constant(other), self)

    def __mul__(self: Formula, other: Formula | float) -> Operation:  # type: ignore[misc]
        return Operation("*", self, as_formula(other))

    def __rmul__(self: Formula, other: float) -> Operation:  # type: ignore[misc]
        return Operation("*", Constant(other), self)

    def __truediv__(self: Formula, other: Formula | float) -> Operation:  # type: ignore[misc]
        return Operation("/", self, as_formula(other))

    def __rtruediv__(self: Formula, other: float) -> Operation:  # type: ignore[misc]
        return Operation("/", Constant(other), self)


class Constant(_Node, frozen=True):
    value: float


class Ref(_Node, frozen=True):
    """A given or an earlier step."""

    key: str


class Operation(_Node, frozen=True):
    sign: Literal["+", "-", "*", "/"]
    left: Formula
    right: Formula


class Lookup(_Node, frozen=True):
    """What follows from the option taken in an earlier choice."""

    choice: Ref
    table: tuple[tuple[str, Value], ...]


class Tally(_Node, frozen=True):
    """How many of some earlier choices took one option."""

    choices: tuple[Ref, ...]
    option: str


class Bands(_Node, frozen=True):
    """The option whose band holds a number. Each bound belongs to the band above it."""

    number: Formula
    bounds: tuple[float, ...]
    options: tuple[str, ...]


Formula = Constant | Ref | Operation | Lookup | Tally | Bands


def as_formula(value: Formula | float) -> Formula:
    return value if isinstance(value, _Node) else Constant(float(value))


def evaluate(formula: Formula, values: Values) -> Value:
    """Raises `KeyError` for an input without a value, and `ZeroDivisionError`."""
    match formula:
        case Ref(key):
            return values[key]
        case Constant(value):
            return value
        case Operation(sign, left, right):
            result: Value = _OPERATIONS[sign](evaluate(left, values), evaluate(right, values))
            return result
        case Lookup(choice, table):
            return dict(table)[str(values[choice.key])]
        case Tally(choices, option):
            return float(sum(values[choice.key] == option for choice in choices))
        case Bands(number, bounds, options):
            return options[bisect_right(bounds, float(evaluate(number, values)))]


def inputs(formula: Formula) -> set[str]:
    match formula:
        case Ref(key) | Lookup(Ref(key)):
            return {key}
        case Constant():
            return set()
        case Operation(_, left, right):
            return inputs(left) | inputs(right)
        case Tally(choices):
            return {choice.key for choice in choices}
        case Bands(number):
            return inputs(number)
