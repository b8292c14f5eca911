"""The givens of a manipulator: its pairs, from the frame to the gripper."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from problems.families.family import Level, Settings
from problems.mechanics.spatial import PAIR_CLASS, Pair

LETTERS = "ABCDEFGHKLMN"

# With fewer than five pairs, a neighbour's arm would too often be within two mistakes of one's own.
_PAIRS: dict[Level, int] = {"easy": 5, "normal": 5, "hard": 6}
# Not below zero, which the formula allows but "the mobility that is left" does not.
_MANOEUVRABILITIES: dict[Level, range] = {
    "easy": range(7),
    "normal": range(7),
    "hard": range(8),
}
# Stiff arms are harder to pose, and there are few of them: a large exam may use them up.
_TRIES_FOR_ONE_MANOEUVRABILITY = 20
# Some pairs spoil an arm's pose more often than others. These odds even that out.
_ODDS: dict[Pair, float] = {
    "revolute": 1,
    "prismatic": 1.3,
    "screw": 1,
    "cylindrical": 1.7,
    "spherical_pin": 1,
    "spherical": 1.2,
    "planar": 3,
}
_KINDS = tuple(PAIR_CLASS)


class Given(Struct, frozen=True, omit_defaults=True):
    pairs: Annotated[tuple[Pair, ...], Meta(min_length=1, max_length=len(LETTERS))]
    formulas: bool = False  # whether the statement gives those for W and M


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    """Every manoeuvrability of the level's range is as likely, so that none is a good guess."""
    size, possible = _PAIRS[settings.level], _MANOEUVRABILITIES[settings.level]
    wanted = settings.one_of(possible, rng, shuffle="manoeuvrability")
    while True:
        for pairs in islice(_chains(rng, size, wanted), _TRIES_FOR_ONE_MANOEUVRABILITY):
            yield Given(pairs, formulas=settings.level == "easy")
        wanted = int(rng.choice(possible))


def _chains(rng: np.random.Generator, size: int, wanted: int) -> Iterator[tuple[Pair, ...]]:
    """Open chains of this size and manoeuvrability."""
    freedoms = np.array([6 - PAIR_CLASS[kind] for kind in _KINDS])
    odds = np.array([_ODDS[kind] for kind in _KINDS])
    while True:
        batch = rng.choice(len(_KINDS), size=(256, size), p=odds / odds.sum())
        for kinds in batch[freedoms[batch].sum(axis=1) == 6 + wanted]:
            pairs = tuple(_KINDS[kind] for kind in kinds)
            if _is_a_good_mix(pairs):
                yield pairs


def _is_a_good_mix(pairs: tuple[Pair, ...]) -> bool:
    # Between two pairs of class III a link always spins idly, so there is no use in posing it.
    if any(PAIR_CLASS[one] == PAIR_CLASS[other] == 3 for one, other in pairwise(pairs)):
        return False
    counts = Counter(pairs)
    return len(counts) >= 3 and counts["planar"] <= 1 and max(counts.values()) <= len(pairs) // 2
