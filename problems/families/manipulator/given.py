"""The givens of a manipulator: its pairs, from the frame to the gripper."""

from collections import Counter
from collections.abc import Iterator
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from problems.families.family import Level, Settings
from problems.mechanics.spatial import PAIR_CLASS, Pair, manoeuvrability

LETTERS = "ABCDEFGHKLMN"
NUMERALS = ("I", "II", "III", "IV", "V")

_PAIRS: dict[Level, int] = {"easy": 4, "normal": 5, "hard": 6}
_KINDS = tuple(PAIR_CLASS)


class Given(Struct, frozen=True):
    pairs: Annotated[tuple[Pair, ...], Meta(min_length=1, max_length=len(LETTERS))]


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    """Each of the three conclusions is as likely as the others, so that none is a good guess."""
    while True:
        conclusion = rng.integers(3)
        while True:
            kinds = rng.integers(len(_KINDS), size=(32, _PAIRS[settings.level])).tolist()
            chains = (tuple(_KINDS[kind] for kind in chain) for chain in kinds)
            if pairs := next((chain for chain in chains if _suits(chain, conclusion)), None):
                yield Given(pairs)
                break


def _suits(pairs: tuple[Pair, ...], conclusion: np.integer) -> bool:
    spare = manoeuvrability(pairs)
    # Not below zero, which the formula allows but "the mobility that is left" does not.
    if min(spare, 2) != conclusion or spare > 4:
        return False
    counts = Counter(pairs)
    return len(counts) >= 3 and counts["planar"] <= 1 and max(counts.values()) <= len(pairs) // 2
