"""Random mechanisms of round sizes, in positions where no answer is a small difference."""

import math
from collections.abc import Iterator
from decimal import Decimal

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.vector_loop.given import Given, Mechanism, assembled
from problems.families.vector_loop.solution import solve
from problems.mechanics.kinematics import try_move
from problems.mechanics.vectors import cross, unit
from problems.sheet.formula import Call, Formula, Operation, Values, evaluate
from problems.sheet.model import Number, Sheet
from problems.text import Refusal

# A mechanism, and whether it is of the less simple sort: offset, crossed, or with a slanted slot.
_KINDS: dict[Level, tuple[tuple[Mechanism, bool], ...]] = {
    "easy": (("slider-crank", False), ("sine", True), ("tangent", False), ("sine", False)),
    "normal": (("slider-crank", True), ("slotted-link", False), ("four-bar", False)),
    "hard": (
        ("slider-crank", True),
        ("slotted-link", False),
        ("four-bar", False),
        ("four-bar", True),
    ),
}
_TURN = np.radians(np.arange(0, 360, 10))
_LEAST_SHARE = 0.3  # of the terms of a sum, that is left in their result
_AWAY_FROM_AXES = 15  # degrees


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    mechanism, is_varied = settings.one_of(_KINDS[settings.level], rng, shuffle="mechanism")
    while True:
        given = _dimensions(rng, mechanism, is_varied)
        omega = int(rng.integers(6, 41))
        given = replace(given, omega_1=float(omega * rng.choice((1, 1, -1))))
        if settings.level == "easy":
            given = replace(given, output_only=True)
        else:
            # Large enough for its term to matter beside that of ω².
            epsilon = 5 * round(omega**2 * rng.uniform(0.25, 0.8) / 5)
            given = replace(given, epsilon_1=float(epsilon * rng.choice((1, -1))))
        if settings.level == "hard":
            given = replace(given, l_m=_to_the_point(rng, given))
        if _runs_well(given) and _forgives_rounding(solve(given, Decimal(100))):
            yield given


def _rounded(metres: float) -> float:
    return round(metres * 200) / 200


def _dimensions(rng: np.random.Generator, mechanism: Mechanism, is_varied: bool) -> Given:
    crank = int(rng.integers(8, 41)) / 200
    angle = int(rng.integers(4)) * 90 + int(rng.integers(_AWAY_FROM_AXES, 91 - _AWAY_FROM_AXES))
    given = Given(mechanism=mechanism, phi_1_deg=float(angle), omega_1=1.0, l_1=crank)

    def times(low: float, high: float) -> float:
        return _rounded(crank * rng.uniform(low, high))

    match mechanism:
        case "slider-crank":
            offset = times(0.35, 0.7) * int(rng.choice((1, -1))) if is_varied else 0.0
            return replace(given, l_2=times(2.4, 3.8), e=offset)
        case "four-bar":
            lengths = {"l_0": times(2.6, 3.8), "l_2": times(2.2, 3.6), "l_3": times(1.8, 2.8)}
            return replace(given, crossed=is_varied, **lengths)
        case "slotted-link":
            return replace(given, l_0=times(1.6, 2.4))
        case "sine":
            slant = float(rng.choice((55, 60, 65, 70, 110, 115, 120, 125))) if is_varied else 90.0
            return replace(given, beta_deg=slant)
        case "tangent":
            angle = int(rng.integers(18, 46)) * int(rng.choice((1, -1)))
            return replace(given, l_1=0.0, l_0=2 * crank, phi_1_deg=float(angle))


def _to_the_point(rng: np.random.Generator, given: Given) -> float:
    if given.mechanism == "slotted-link":
        return _rounded((given.l_0 + given.l_1) * rng.uniform(1.2, 1.35))
    return _rounded(given.l_2 * rng.uniform(0.35, 0.65))


def _runs_well(given: Given) -> bool:
    """The crank turns right round, and in this position no two links are nearly in line."""
    try:
        linkage = assembled(given)
    except Refusal:
        return False
    if given.mechanism == "tangent":
        return True
    # The link that holds the crank's pin must not crowd the crank's pivot.
    pin, other = linkage.points["A"], linkage.points.get("B", linkage.points.get("C"))
    clear = abs(cross(unit(other - pin), pin))
    if clear < 0.55 * given.l_1 or abs(other - pin) < 0.4 * given.l_1:
        return False
    sines = try_move(linkage, 1.0, _TURN).transmission
    sines = np.broadcast_to(sines, _TURN.shape)
    return bool(sines.min() > math.sin(math.radians(25)) and sines[0] > math.sin(math.radians(45)))


def _forgives_rounding(sheet: Sheet) -> bool:
    values = sheet.key
    for step in sheet.steps:
        if not isinstance(step, Number) or not step.formula:
            continue
        if step.wraps:
            if abs(math.sin(math.radians(2 * step.value))) < 0.25:  # too near an axis to be drawn
                return False
        elif abs(step.value) < _LEAST_SHARE * _without_cancelling(step.formula, values):
            return False
    return True


def _without_cancelling(formula: Formula, values: Values) -> float:
    """What the formula would come to if all its terms had one sign."""
    match formula:
        case Operation("+" | "-", left, right):
            return _without_cancelling(left, values) + _without_cancelling(right, values)
        case Operation("*", left, right):
            return _without_cancelling(left, values) * _without_cancelling(right, values)
        case Operation("/", top, bottom):
            return _without_cancelling(top, values) / abs(float(evaluate(bottom, values)))
        case Call("neg", (inner,)):
            return _without_cancelling(inner, values)
        case Call("sin" | "cos", (Operation(),)):
            return 1.0  # it is small where the difference of two rounded angles decides it
    return abs(float(evaluate(formula, values)))
