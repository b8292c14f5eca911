"""The givens of a closed spatial chain, and the reasons for which they may be refused."""

import math
from itertools import combinations
from typing import Annotated

from msgspec import Meta, Struct

from problems.families.spatial_mobility.view import on_page
from problems.kits.planar.given import Coordinate, LinkName
from problems.mechanics.freedoms import DetachedError
from problems.mechanics.linkage import FRAME
from problems.mechanics.spatial import Pair
from problems.mechanics.spatial_chain import SpatialChain, SpatialPair
from problems.text import Refusal, _

Letter = Annotated[str, Meta(pattern=r"\A[A-Z]\Z")]
Place = tuple[Coordinate, Coordinate, Coordinate]  # x to the right, y away, z up; in millimetres
Change = Annotated[dict[Letter, Pair], Meta(min_length=1, max_length=4)]
Bends = Annotated[tuple[Place, ...], Meta(max_length=4)]
_APART = 10  # millimetres on the page, between the symbols of two pairs


class GivenPair(Struct, frozen=True):
    kind: Pair
    links: tuple[LinkName, LinkName]
    at: Place
    axis: Place = (0, 1, 0)


class Given(Struct, frozen=True, omit_defaults=True):
    pairs: Annotated[dict[Letter, GivenPair], Meta(min_length=2, max_length=12)]
    changes: Annotated[tuple[Change, ...], Meta(max_length=8)] = ()  # one of them is to be chosen
    bends: Annotated[dict[LinkName, Bends], Meta(max_length=12)] = {}  # only for the drawing
    formulas: bool = False  # whether the statement gives them


def chain_of(given: Given) -> SpatialChain:
    """Raises `Refusal` unless it is a closed chain that moves."""
    chain = SpatialChain(
        {
            letter: SpatialPair(pair.kind, pair.links, pair.at, pair.axis)
            for letter, pair in given.pairs.items()
        }
    )
    _check_pairs(given)
    for link in (FRAME, *chain.moving_links):
        if len(chain.pairs_of(link)) < 2:
            raise Refusal(
                _("The chain is not closed: link %(link)s has fewer than two pairs.", link=link)
            )
    try:
        freedoms = chain.freedoms
    except DetachedError:
        raise Refusal(_("Some links are not joined to the rest of the chain.")) from None
    if chain.main_mobility < 1:
        raise Refusal(_("With its axes as given, the chain cannot pass on any motion."))
    if not freedoms.is_lasting:
        raise Refusal(_("The chain is in a dead position: it can start to move, but not go on."))
    return chain


def right_change(given: Given, chain: SpatialChain) -> dict[str, Pair]:
    is_known = all(change.keys() <= given.pairs.keys() for change in given.changes)
    is_repeated = any(one == other for one, other in combinations(given.changes, 2))
    if is_known and not is_repeated and len(given.changes) > 1:
        right = [
            one for one in given.changes if chain.changed(one).is_rational(chain.main_mobility)
        ]
        if len(right) == 1:
            return right[0]
    raise Refusal(
        _(
            "Give two or more different changes of the chain's own pairs. Exactly one must keep "
            "its mobility, and leave no redundant constraints or local mobilities."
        )
    )


def _check_pairs(given: Given) -> None:
    for letter, pair in given.pairs.items():
        if pair.links[0] == pair.links[1] or math.hypot(*pair.axis) < 1e-6:
            raise Refusal(
                _(
                    "Pair %(pair)s needs two different links, and an axis that is not zero.",
                    pair=letter,
                )
            )
    for (one, here), (other, there) in combinations(given.pairs.items(), 2):
        if abs(on_page(here.at) - on_page(there.at)) < _APART:
            raise Refusal(
                _(
                    "Pairs %(one)s and %(other)s would be drawn on top of each other.",
                    one=one,
                    other=other,
                )
            )
