"""Random requirements that a train of a sensible size can meet."""

from collections.abc import Callable, Iterator

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.planetary_synthesis.given import Given
from problems.families.planetary_synthesis.search import usual_train
from problems.families.tables import pick
from problems.text import Refusal

_MODULES = (1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8)  # GOST 9563
_MOST_TEETH = 160
_MOST_TRIALS = 40  # the teeth of wheel 1, which the student tries from 17 upwards

_Task = Callable[[np.random.Generator, int], Given]


def _fixed_ring(rng: np.random.Generator, planets: int) -> Given:
    return Given(pick(rng, 3.4, 9.5, 0.05), planets)


def _fixed_carrier(rng: np.random.Generator, planets: int) -> Given:
    return Given(-pick(rng, 2.4, 8.5, 0.05), planets, fixed="carrier")


def _with_front(rng: np.random.Generator, planets: int) -> Given:
    return _behind_a_pair(rng, _fixed_ring(rng, planets))


def _two_stages(rng: np.random.Generator, planets: int) -> Given:
    return Given(round(pick(rng, 3.4, 9.5, 0.1) ** 2, 2), planets, stages=2)


def _stepped(rng: np.random.Generator, planets: int) -> Given:
    return _behind_a_pair(rng, Given(pick(rng, 9, 17, 0.1), planets, "stepped"))


def _two_suns(rng: np.random.Generator, planets: int) -> Given:
    return _behind_a_pair(rng, Given(-pick(rng, 2.5, 8.5, 0.1), planets, "external"))


def _stepped_stages(rng: np.random.Generator, planets: int) -> Given:
    return Given(round(pick(rng, 9, 17, 0.1) ** 2, 2), planets, "stepped", stages=2)


def _behind_a_pair(rng: np.random.Generator, stage: Given) -> Given:
    """The stage's own ratio stays round, so that rounding it cannot lead to other teeth."""
    pinion, ratio = int(pick(rng, 18, 28, 2)), pick(rng, 1.5, 3.5, 0.5)
    return replace(stage, u=round(-stage.u * ratio, 4), front=(pinion, round(pinion * ratio)))


_TASKS: dict[Level, tuple[_Task, ...]] = {
    "easy": (_fixed_ring, _fixed_carrier),
    "normal": (_with_front, _two_stages),
    "hard": (_stepped, _two_suns, _stepped_stages),
}


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    task = settings.one_of(_TASKS[settings.level], rng)
    # A stepped planet is too large for there to be four.
    counts = (2, 3) if settings.level == "hard" else (3, 4)
    planets = settings.one_of(counts, rng, every=len(_TASKS[settings.level]))
    while True:
        given = replace(
            task(rng, planets),
            module_mm=float(rng.choice(_MODULES)),
            n_rpm=pick(rng, 700, 2950, 10),
            M_N_m=None if settings.level == "easy" else pick(rng, 20, 240, 5),
        )
        try:
            train = usual_train(given)
        except Refusal:
            continue
        # A stepped planet is worth making only if its rims differ.
        has_like_rims = train.is_stepped and train.teeth[1] - train.teeth[2] < 6
        if abs(given.stage_ratio) < 2 or has_like_rims:
            continue
        if max(train.teeth) <= _MOST_TEETH and train.teeth[0] <= _MOST_TRIALS:
            yield given
