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

from problems.mechanics.involute import involute, involute_angle

Value = float | str  # a number, or the key of a choice's option
Values = Mapping[str, Value]

_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": np.float_power,
}

# Angles are in degrees, as the textbooks write them.
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "neg": np.negative,
    "abs": np.abs,
    "root": lambda number, degree: np.float_power(number, 1 / degree),
    "floor": np.floor,
    "gcd": lambda one, other: float(math.gcd(round(one), round(other))),
    "min": np.minimum,
    "max": np.maximum,
    "sin": lambda angle: np.sin(np.radians(angle)),
    "cos": lambda angle: np.cos(np.radians(angle)),
    "tan": lambda angle: np.tan(np.radians(angle)),
    "arcsin": lambda sine: np.degrees(np.arcsin(sine)),
    "arccos": lambda cosine: np.degrees(np.arccos(cosine)),
    "arctan": lambda tangent: np.degrees(np.arctan(tangent)),
    "inv": lambda angle: involute(np.radians(angle)),
    "arcinv": lambda value: np.degrees(involute_angle(value)),
    "ln": np.log,
    "exp": np.exp,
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

    def __neg__(self: Formula) -> Call:  # type: ignore[misc]
        return Call("neg", (self,))

    def __abs__(self: Formula) -> Call:  # type: ignore[misc]
        return Call("abs", (self,))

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


class Call(_Node, frozen=True):
    function: str
    arguments: tuple[Formula, ...]


class Pieces(_Node, frozen=True):
    """The formula whose band holds a number. Each bound belongs to the band above it."""

    number: Formula
    bounds: tuple[float, ...]
    pieces: tuple[Formula, ...]


Side = Literal["between", "before", "after"]


class Tabulated(_Node, frozen=True):
    """A table's value between two of its entries, or the entry on one side. Its ends go on."""

    number: Formula
    at: tuple[float, ...]
    entries: tuple[float, ...]
    side: Side = "between"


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


Formula = (
    Constant
    | Ref
    | Operation
    | Call
    | Pieces
    | Tabulated
    | Lookup
    | Tally
    | Bands
    | Resultant
    | RoundedUp
)
PI = Constant(math.pi, "π")
_NEXT_TO_ZERO = 1e-12


def _function(name: str) -> Callable[..., Call]:
    return lambda *arguments: Call(name, tuple(map(as_formula, arguments)))


sin, cos, tan = map(_function, ("sin", "cos", "tan"))
arcsin, arccos, arctan = map(_function, ("arcsin", "arccos", "arctan"))
least, greatest, floor, gcd = map(_function, ("min", "max", "floor", "gcd"))
inv, arcinv, ln, exp = map(_function, ("inv", "arcinv", "ln", "exp"))


def root(number: Formula, degree: int = 2) -> Call:
    return Call("root", (number, Constant(degree)))


def degrees(angle: float) -> Constant:
    return Constant(angle, f"{angle:g}°")


def direction(x: Formula, y: Formula) -> Pieces:
    """The angle of a vector from the x axis, from 0° to 360°, written for its own quadrant."""
    slope = arctan(y / x)
    vertical = Pieces(y, (0,), (degrees(270), degrees(90)))
    rightwards = Pieces(y, (0,), (slope + degrees(360), slope))
    return Pieces(x, (-_NEXT_TO_ZERO, _NEXT_TO_ZERO), (slope + degrees(180), vertical, rightwards))


def total(terms: Iterable[Formula]) -> Formula:
    return reduce(operator.add, terms)


def as_formula(value: Formula | float) -> Formula:
    return value if isinstance(value, _Node) else Constant(float(value))


def evaluate(formula: Formula, values: Values) -> Value:
    """Raises `KeyError` for an input without a value, and `ZeroDivisionError`.

    Arrays may stand for numbers. Outside a function's domain the result is NaN.
    """
    match formula:
        case Ref(key):
            return values[key]
        case Constant(value):
            return value
        case Operation(sign, left, right):
            result: Value = _OPERATIONS[sign](evaluate(left, values), evaluate(right, values))
            return result
        case Call(function, arguments):
            with np.errstate(all="ignore"):
                called: float = _FUNCTIONS[function](*(evaluate(one, values) for one in arguments))
            return called
        case Pieces(number, bounds, pieces):
            band = np.searchsorted(bounds, evaluate(number, values), side="right")
            if np.ndim(band) == 0:  # the other pieces may have no value here
                return evaluate(pieces[int(band)], values)
            piece: float = np.choose(band, [np.asarray(evaluate(one, values)) for one in pieces])
            return piece
        case Tabulated(number, at, entries, side):
            rank = np.interp(np.asarray(evaluate(number, values)), at, range(len(at)))
            nearest = {"before": np.floor(rank + 1e-9), "after": np.ceil(rank - 1e-9)}
            return float(np.interp(nearest.get(side, rank), range(len(at)), entries))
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
            enough = np.multiply(evaluate(number, values), 1 - 1e-12)
            rounded: float = np.take(series, np.searchsorted(series, enough), mode="clip")
            return rounded


def worked_out(formula: Formula, values: Values) -> Value | None:
    """None if these values are not enough for it, or lead to no number."""
    try:
        with np.errstate(all="ignore"):
            value = evaluate(formula, values)
    except (KeyError, ZeroDivisionError):
        return None
    if isinstance(value, str):
        return value
    return float(value) if math.isfinite(value) else None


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
        case Call(_, arguments):
            return set().union(*map(inputs, arguments))
        case Pieces(number, _, pieces):
            return inputs(number).union(*map(inputs, pieces))
        case Bands(number) | RoundedUp(number) | Tabulated(number):
            return inputs(number)
        case Resultant(terms):
            return {key for key, _x, _y in terms}
