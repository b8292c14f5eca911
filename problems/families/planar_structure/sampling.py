"""Random chains. Each has three Assur groups, so that tickets have the same steps."""

from collections.abc import Iterator
from functools import partial
from random import Random

import numpy as np

from problems.families.family import Level, Settings
from problems.families.planar_structure.given import HIGHEST_CLASS, Given, given_for
from problems.kits.structure import modules, passive
from problems.kits.structure.building import build
from problems.kits.structure.modules import DYADS, Module
from problems.kits.structure.roles import role_of
from problems.mechanics.linkage import FRAME, MobilityError, NoGroupError
from problems.mechanics.planar_chain import Chain

_GROUPS = 3
_NAMED_LINKS = 3
_ROOM = 112 + 62j
_TRIES_FOR_ONE_SET_OF_GROUPS = 6
_LONG_CRANK = partial(modules.crank, length=21)

# How a chain begins: its modules, and how many groups they make.
_STARTS: dict[str, tuple[tuple[Module, ...], int]] = {
    "crank": ((modules.crank,), 0),
    "gears": ((modules.gears,), 1),
    "point": ((partial(modules.cam, kind="point", rocks=False),), 1),
    "flat": ((partial(modules.cam, kind="flat", rocks=False),), 1),
    "flat lever": ((partial(modules.cam, kind="flat", rocks=True),), 1),
    "roller": ((partial(modules.cam, kind="roller", rocks=False),), 1),
    "roller lever": ((partial(modules.cam, kind="roller", rocks=True),), 1),
    "third crank": ((modules.crank, passive.third_crank), 1),
    "second coupler": ((partial(modules.crank, length=27), passive.second_coupler), 1),
    "ellipsograph": ((_LONG_CRANK, passive.ellipsograph), 1),
    "gears, third crank": ((modules.gears, passive.third_crank), 2),
    "idler": ((partial(modules.gears, has_idler=True),), 2),
}
_SINGLE = tuple(start for start, (_modules, groups) in _STARTS.items() if groups == 1)
_SCHEMES: dict[Level, tuple[str, ...]] = {
    "easy": ("crank",),
    "normal": _SINGLE,
    "hard": (*_SINGLE, "gears, third crank", "idler"),
}
# A kind is listed oftener if it finds a place less often.
_KINDS = ("RRR",) + ("RRP", "RPR", "RPP") * 3 + ("PRP",) * 6


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    is_hard = settings.level == "hard"
    start = settings.one_of(_SCHEMES[settings.level], rng, shuffle="start")
    has_two_drivers = settings.one_of((False, True, False, True, False), rng, shuffle="drivers")
    has_triad = is_hard and settings.one_of((True,) * 4 + (False,) * 3, rng, shuffle="triad")
    if _STARTS[start][1] == _GROUPS - 1:  # one dyad would leave too few links to name
        has_triad = True
    chance = Random(int(rng.integers(2**32)))
    while True:
        parts = _modules(start, has_two_drivers, has_triad, chance)
        for _try in range(_TRIES_FOR_ONE_SET_OF_GROUPS):
            chain = build(parts, chance, _ROOM)
            if chain is None:
                continue
            named = _links_to_name(chain, chance)
            others = _other_initial_links(chain) if is_hard else []
            if len(named) == _NAMED_LINKS and (others or not is_hard):
                yield given_for(chain, named, chance.choice(others) if others else None)
                break


def _modules(start: str, has_two_drivers: bool, has_triad: bool, chance: Random) -> list[Module]:
    first, made = _STARTS[start]
    groups: list[Module] = [modules.triad] if has_triad else []
    if has_two_drivers and made + len(groups) < _GROUPS:
        groups.append(
            partial(chance.choice((modules.rrr, modules.rpr, modules.rpr)), is_driven=True)
        )
    while made + len(groups) < _GROUPS:
        groups.append(DYADS[chance.choice(_KINDS)])
    chance.shuffle(groups)
    return [*first, *groups]


def _links_to_name(chain: Chain, chance: Random) -> tuple[str, ...]:
    """Of different roles, as far as the chain has them."""
    by_role: dict[str, list[str]] = {}
    for link in chance.sample(chain.moving_links, len(chain.moving_links)):
        if role := role_of(chain, link):
            by_role.setdefault(role, []).append(link)
    firsts = [links[0] for links in by_role.values()]
    chance.shuffle(firsts)
    rest = [link for links in by_role.values() for link in links[1:]]
    return tuple(sorted([*firsts, *rest][:_NAMED_LINKS], key=int))


def _other_initial_links(chain: Chain) -> list[str]:
    """Links that could drive instead of the first: those that change the class, if any do."""
    links = chain.equivalent.linkage.links
    classes = {}
    for link in chain.moving_links:
        if link in links and link not in chain.initial and set(links[link]) & set(links[FRAME]):
            try:
                groups = chain.groups_from((link, *chain.initial[1:]))
            except (MobilityError, NoGroupError):
                continue
            classes[link] = max(group.rank for group in groups)
    usual = max(group.rank for group in chain.groups)
    allowed = [link for link, rank in classes.items() if rank <= HIGHEST_CLASS]
    return [link for link in allowed if classes[link] != usual] or allowed
