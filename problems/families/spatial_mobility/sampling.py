"""Random chains: a skeleton, with pairs of any kinds that leave it its motion."""

from collections import Counter
from collections.abc import Iterator
from itertools import count, islice
from random import Random

import numpy as np

from problems.families.family import Settings
from problems.families.spatial_mobility.given import Given, GivenPair
from problems.families.spatial_mobility.skeletons import KINDS, SKELETONS, Place, Skeleton, Z
from problems.mechanics.spatial import Pair
from problems.mechanics.spatial_chain import SpatialChain, SpatialPair

_LETTERS = "ABCDEFG"
_CHANGES = 6  # offered
_TRIES_FOR_CHANGES = 60
_TRIES_FOR_THE_FEATURE = 60  # some skeletons never have redundant constraints, or local mobilities
_SHARE_OF_MONOTONOUS = 0.08  # that are kept
_MOST_LOCAL = 2
_LEAST_MOTION = 0.02  # a pair that moves less than this share of the fastest looks locked


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    skeleton = settings.one_of(SKELETONS[settings.level], rng, shuffle="skeleton")
    chance = Random(int(rng.integers(2**32)))
    wanted = settings.one_of(("redundant",) * 5 + ("local",) * 2, rng, shuffle="feature")
    for tried in count():
        # Letters in a random order, so that a neighbour's answers are of no use.
        letters = chance.sample(_LETTERS[: len(skeleton.places)], len(skeleton.places))
        places = dict(zip(letters, skeleton.places, strict=True))
        chain = SpatialChain({letter: _pair(place, chance) for letter, place in places.items()})
        if _is_monotonous(chain) and chance.random() > _SHARE_OF_MONOTONOUS:
            continue
        if not _is_fit(chain, skeleton):
            continue
        has_it = chain.freedoms.redundant if wanted == "redundant" else chain.local_mobilities
        if not has_it and tried < _TRIES_FOR_THE_FEATURE:
            continue
        if changes := _changes(chain, places, skeleton.mobility, chance):
            pairs = {
                letter: GivenPair(pair.kind, pair.links, pair.at, pair.axis)
                for letter, pair in chain.pairs.items()
            }
            yield Given(pairs, changes, dict(skeleton.bends), formulas=settings.level == "easy")


def _pair(place: Place, chance: Random) -> SpatialPair:
    kind = KINDS[chance.choice(place.kinds)]
    return SpatialPair(
        kind, (place.links[0], place.links[1]), place.at, Z if kind == "planar" else place.axis
    )


def _is_monotonous(chain: SpatialChain) -> bool:
    """Whether its pairs are of so few kinds that their names could be guessed."""
    counts = Counter(pair.kind for pair in chain.pairs.values())
    return len(counts) < 3 or max(counts.values()) > len(chain.pairs) // 2


def _is_fit(chain: SpatialChain, skeleton: Skeleton) -> bool:
    if chain.formula_mobility > skeleton.mobility + _MOST_LOCAL:
        return False
    freedoms = chain.freedoms
    if freedoms.mobility < skeleton.mobility or chain.main_mobility != skeleton.mobility:
        return False
    for link in chain.local_mobilities:
        # Whether a pin lets a link spin depends on where its slot is, which is not drawn.
        if any(chain.pairs[letter].kind == "spherical_pin" for letter in chain.pairs_of(link)):
            return False
    return _moves_throughout(chain) and freedoms.is_lasting


def _moves_throughout(chain: SpatialChain) -> bool:
    return chain.freedoms.least_motion > _LEAST_MOTION


def _changes(
    chain: SpatialChain, places: dict[str, Place], mobility: int, chance: Random
) -> tuple[dict[str, Pair], ...]:
    """One that is right, among others that counting shows to be wrong. Empty if none was found."""
    gap = abs(mobility - chain.formula_mobility)
    size = 3 if gap > 3 else 2
    right: list[dict[str, Pair]] = []
    wrong: list[dict[str, Pair]] = []
    for change in islice(_any_changes(chain, places, size, chance), _TRIES_FOR_CHANGES):
        changed = chain.changed(change)
        miss = abs(changed.formula_mobility - mobility)
        if 0 < miss <= 3 and change not in wrong:
            wrong.append(change)
        elif not right and changed.is_rational(mobility) and _moves_throughout(changed):
            right.append(change)
        if right and len(wrong) >= _CHANGES - 1:
            return tuple(chance.sample([*right, *wrong[: _CHANGES - 1]], _CHANGES))
    return ()


def _any_changes(
    chain: SpatialChain, places: dict[str, Place], size: int, chance: Random
) -> Iterator[dict[str, Pair]]:
    """Of so many pairs each. A planar pair has another axis than the rest, so it is left alone."""
    others = {
        letter: [
            KINDS[code] for code in places[letter].kinds if KINDS[code] not in (pair.kind, "planar")
        ]
        for letter, pair in chain.pairs.items()
        if pair.kind != "planar"
    }
    letters = [letter for letter, kinds in others.items() if kinds]
    while len(letters) >= size:
        yield {
            letter: chance.choice(others[letter]) for letter in sorted(chance.sample(letters, size))
        }
