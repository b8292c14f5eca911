"""Formulas: small trees that evaluate on anybody's values and are stored with the ticket."""

from __future__ import annotations

import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Any, Literal

import numpy as np
from msgspec import Struct

Value = float | str  # a number, or the key of a choice's option
Values = Mapping[str, Value]

_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": np.float_power,
}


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

    def __pow__(self: Formula, other: Formula | float) -> Operation:  # type: ignore[misc]
        return Operation("^", self, as_formula(other))


class Constant(_Node, frozen=True, omit_defaults=True):
    value: float
    symbol: str = ""


class Ref(_Node, frozen=True):
    """A given or an earlier step."""

    key: str


class Operation(_Node, frozen=True):
    sign: Literal["+", "-", "*", "/", "^"]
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


class Resultant(_Node, frozen=True):
    """The length of a sum of vectors. Each term is a key, and the x and y that one of it adds."""

    terms: tuple[tuple[str, float, float], ...]


class RoundedUp(_Node, frozen=True):
    """The least value of a standard series that is enough, or else the series' last."""

    number: Formula
    series: tuple[float, ...]


Formula = Constant | Ref | Operation | Lookup | Tally | Bands | Resultant | RoundedUp
PI = Constant(math.pi, "π")


def total(terms: Iterable[Formula]) -> Formula:
    return reduce(operator.add, terms)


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
        case Resultant(terms):
            length: float = abs(sum(np.multiply(values[key], complex(x, y)) for key, x, y in terms))
            return length
        case RoundedUp(number, series):
            least = np.multiply(evaluate(number, values), 1 - 1e-12)
            rounded: float = np.take(series, np.searchsorted(series, least), mode="clip")
            return rounded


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
        case Bands(number) | RoundedUp(number):
            return inputs(number)
        case Resultant(terms):
            return {key for key, _x, _y in terms}
