"""Random spur pairs that a designer would accept."""

from collections.abc import Callable, Iterator

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.involute_pair.given import Given, Quantity, shortcomings, spur_pair
from problems.families.tables import pick
from problems.mechanics.spur_pair import SpurPair
from problems.text import Refusal

_FIRST_ROW = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)  # of GOST 9563
_MODULES = (*_FIRST_ROW, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7, 9, 11, 14, 18)
_RATIOS = (1.25, 1.4, 1.5, 1.6, 1.75, 1.8, 2, 2.2, 2.25, 2.4, 2.5, 2.75, 2.8, 3, 3.2, 3.5, 4)

_Task = Callable[[np.random.Generator], Given]
_BASES: tuple[Quantity, ...] = ("d_b1", "d_b2")
_TIPS: tuple[Quantity, ...] = ("d_a1", "d_a2")
_CIRCLES: tuple[Quantity, ...] = ("d_1", "d_2", *_BASES, *_TIPS)
_CONTACT: tuple[Quantity, ...] = ("g_alpha", "epsilon_alpha")
_QUALITY: tuple[Quantity, ...] = ("s_1", "s_a1", *_CONTACT, "lambda_1", "lambda_2")


def _wheels(rng: np.random.Generator, fewest: int, most: int, most_of_mate: int) -> Given:
    z_1 = int(pick(rng, fewest, most))
    return Given(z_1, int(pick(rng, z_1 + 6, most_of_mate)), float(rng.choice(_MODULES)))


def _unshifted(rng: np.random.Generator) -> Given:
    return _wheels(rng, 17, 34, 80)


def _lost_wheel(rng: np.random.Generator) -> Given:
    return replace(_unshifted(rng), find="module")


def _given_ratio(rng: np.random.Generator) -> Given:
    while True:
        given = _unshifted(rng)
        z_2 = round(given.z_1 * float(rng.choice(_RATIOS)), 6)
        if z_2.is_integer():
            return replace(given, z_2=int(z_2), find="teeth")


def _positive(rng: np.random.Generator) -> Given:
    x_1, x_2 = pick(rng, 0.3, 0.8, 0.02), pick(rng, 0.1, 0.7, 0.02)
    return replace(_wheels(rng, 11, 22, 44), x_1=x_1, x_2=x_2)


def _opposite(rng: np.random.Generator) -> Given:
    shift = pick(rng, 0.2, 0.56, 0.02)
    return replace(_wheels(rng, 12, 22, 60), x_1=shift, x_2=-shift)


def _least_opposite(rng: np.random.Generator) -> Given:
    return replace(_wheels(rng, 10, 15, 60), find="opposite_shift")


def _least(rng: np.random.Generator) -> Given:
    return replace(_wheels(rng, 10, 14, 36), find="least_shift", x_2=pick(rng, 0.3, 0.8, 0.02))


def _fitted(rng: np.random.Generator) -> Given:
    given = replace(_wheels(rng, 12, 22, 44), x_1=pick(rng, 0.3, 0.7, 0.05))
    distance = given.module_mm * ((given.z_1 + given.z_2) / 2 + rng.uniform(0.6, 1.2))
    return replace(given, a_w_mm=float(round(distance)))


_TASKS: dict[Level, tuple[tuple[_Task, tuple[Quantity, ...]], ...]] = {
    "easy": (
        (_unshifted, ("d_1", "d_2", "d_b1", "a_w", "d_f1", *_TIPS, "epsilon_alpha")),
        (_lost_wheel, ("d_1", "d_2", "d_f2", "d_a2", "s_2", "epsilon_alpha")),
        (_given_ratio, ("d_1", "d_2", "d_f2", *_TIPS, "epsilon_alpha")),
    ),
    "normal": (
        (_positive, (*_CIRCLES, "alpha_w", "a_w", "d_w1", "d_f1", "s_1", "epsilon_alpha")),
        (_opposite, (*_CIRCLES, "a_w", "d_f2", "s_1", "s_a1", *_CONTACT)),
        (_least_opposite, (*_CIRCLES, "d_f1", "s_1", "s_a1", *_CONTACT)),
    ),
    "hard": (
        (_fitted, (*_CIRCLES, "alpha_w", *_QUALITY)),
        (_least, (*_CIRCLES, "alpha_w", "a_w", *_QUALITY)),
        (_positive, (*_CIRCLES, "alpha_w", "a_w", "d_w1", *_QUALITY)),
    ),
}


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    task, ask = settings.one_of(_TASKS[settings.level], rng)
    while True:
        given = replace(task(rng), ask=ask)
        try:
            pair = spur_pair(given)
        except Refusal:
            continue
        if not shortcomings(pair) and _is_fair(given, pair):
            yield given


def _is_fair(given: Given, pair: SpurPair) -> bool:
    """No answer is so near to zero that rounding would decide it."""
    if given.a_w_mm and abs(pair.shifts[1]) < 0.15:
        return False
    return not given.asks_sliding or pair.active_part[0] > 0.6
