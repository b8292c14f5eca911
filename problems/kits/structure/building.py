"""Building a random planar chain from its modules, so that it is neat and truly moves."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random

from problems.kits.structure.draft import Draft
from problems.kits.structure.modules import Module, NoPlaceError
from problems.mechanics.linkage import FRAME, Linkage, Slide
from problems.mechanics.planar_chain import Chain

_POSES = 40  # tried for each module
_LEAST_MOTION = 0.02  # a pair that moves less than this share of the fastest looks locked


def build(
    modules: Sequence[Module], rng: Random, largest: complex, scale: float = 1
) -> Chain | None:
    """None if this try led nowhere. The links are numbered in no order that tells the groups."""
    draft = Draft(largest, scale)
    for module in modules:
        grown = _with(module, draft, rng)
        if grown is None:
            return None
        draft = grown
    chain = _renumbered(draft, rng)
    if chain.redundant != len(draft.passive) or chain.freedoms.least_motion < _LEAST_MOTION:
        return None
    return chain


def _with(module: Module, draft: Draft, rng: Random) -> Draft | None:
    for _pose in range(_POSES):
        grown = draft.copy()
        try:
            module(grown, rng)
        except NoPlaceError:
            continue
        if grown.is_tidy(len(draft.rooms)):
            return grown
    return None


def _renumbered(draft: Draft, rng: Random) -> Chain:
    """The initial links come first. A passive link comes last, to be the one that is left out."""
    others = [link for link in draft.links if link not in (FRAME, *draft.initial, *draft.passive)]
    rng.shuffle(others)
    order = (FRAME, *draft.initial, *others, *draft.passive)
    number = {link: str(place) for place, link in enumerate(order)}
    linkage = Linkage(
        draft.points,
        {number[link]: draft.links[link] for link in order},
        {Slide(number[one.block], number[one.guide]): way for one, way in draft.slides.items()},
    )
    contacts = tuple(
        replace(one, links=(number[one.links[0]], number[one.links[1]])) for one in draft.contacts
    )
    return Chain(linkage, contacts, tuple(number[link] for link in draft.initial))
