"""Generated questions on links, pairs and the mobility of mechanisms."""

from collections.abc import Mapping, Sequence
from random import Random
from typing import TypeVar

import numpy as np

from problems.drawing.scene import Drawing
from problems.drawing.sketch import polar
from problems.families import manipulator
from problems.kits.kinetostatics.structure import KINDS
from problems.kits.parts import Plate
from problems.kits.structure import bare, modules, schemes
from problems.kits.structure.building import build
from problems.kits.structure.joints import LOOKS
from problems.kits.structure.pairs import MOTIONS, NAMES, NUMERALS
from problems.kits.structure.roles import DEFINITIONS, ROLES, role_of
from problems.mechanics.linkage import FRAME
from problems.mechanics.planar_chain import Chain
from problems.mechanics.spatial import PAIR_CLASS, Pair
from problems.text import Text, _, join
from problems.theory.pictured import chains
from problems.theory.pictured.question import PictureQuestion, Posed

_Key = TypeVar("_Key")
_LARGEST = 76 + 54j
_ROOM = 62 + 36j  # for a chain's points
_SCALE = 0.85
_MECHANISMS = {
    "RRR": _("A hinged four-bar linkage"),
    "RRP": _("A slider-crank mechanism"),
    "RPR": _("A mechanism with a turning slotted link or a rocking block"),
    "RPP": _("A Scotch yoke (sine mechanism)"),
}
_SIGNS = {
    "RRR": _("All its four pairs are revolute."),
    "RRP": _("A connecting rod joins the crank to a slider on a fixed guide."),
    "RPR": _("Its one prismatic pair joins two moving links, and one of them turns on the frame."),
    "RPP": _("The block moves in the slot of a link that itself slides along the frame."),
}


def _chance(rng: np.random.Generator) -> Random:
    return Random(int(rng.integers(2**32)))


def _others(options: Mapping[_Key, Text], right: _Key, chance: Random) -> list[Text]:
    return chance.sample([text for key, text in options.items() if key != right], 3)


def _numbers_round(right: int, chance: Random) -> list[Text]:
    """Three neighbours, among which the right number is as often the least as any other."""
    least = right - chance.randrange(4)
    return [join([number]) for number in range(least, least + 4) if number != right]


def _small_chain(kinds: Sequence[str], chance: Random) -> tuple[Chain, Plate] | None:
    """A crank with these dyads. None if this try did not fit."""
    chain = build([modules.crank, *(modules.DYADS[kind] for kind in kinds)], chance, _ROOM, _SCALE)
    if chain is None:
        return None
    drawing = schemes.scheme(chain, _LARGEST)
    if not drawing.legible:
        return None
    return chain, Plate("chain", drawing, _("Structural scheme"), schemes.described(chain))


def _any_small_chain(groups: int, chance: Random) -> tuple[Chain, Plate]:
    while True:
        if found := _small_chain(chance.choices(list(modules.DYADS), k=groups), chance):
            return found


def _links_of_a_pair(rng: np.random.Generator) -> Posed:
    chance = _chance(rng)
    chain, plate = _any_small_chain(2, chance)
    slides = list(chain.linkage.slides)
    links = [FRAME, *chain.moving_links]
    wanted = chance.choice(("revolute", "prismatic")) if slides else "revolute"
    sliding = {frozenset((slide.block, slide.guide)) for slide in slides}
    hinged = {frozenset(meeting) for meeting in chain.hinges.values() if len(meeting) == 2}
    couples = [frozenset((one, other)) for k, one in enumerate(links) for other in links[:k]]
    # Which two links of a compound hinge form a pair is a matter of choice, so none are offered.
    doubtful = [set(meeting) for meeting in chain.hinges.values() if len(meeting) > 2]
    worded = {
        couple: _("Links %(one)s and %(other)s", one=min(couple), other=max(couple))
        for couple in couples
        if not any(couple <= meeting for meeting in doubtful)
    }
    paired = sliding if wanted == "prismatic" else hinged
    right = chance.choice([couple for couple in worded if couple in paired])
    offered = {key: text for key, text in worded.items() if key == right or key not in paired}
    if wanted == "prismatic":
        text = _("Which of these links form a prismatic pair? Link 0 is the frame.")
        why = _("In a prismatic pair one link slides along the other: a block and its guide.")
    else:
        text = _("Which of these links form a revolute pair? Link 0 is the frame.")
        why = _("A revolute pair is drawn as a small circle that belongs to both links.")
    return Posed(text, worded[right], _others(offered, right, chance), why, plate)


def _pair_plate(drawing: Drawing, looks: Text) -> Plate:
    return Plate("pair", drawing, _("A kinematic pair"), looks)


def _lone_pair(pair: Pair, chance: Random) -> Plate:
    along = polar(1, chance.randrange(0, 360, 15))
    drawing = bare.lone_pair(pair, along, chance.choice((1, -1)), chance.randint(13, 18))
    return _pair_plate(drawing, LOOKS[pair])


def _name_the_pair(rng: np.random.Generator) -> Posed:
    chance = _chance(rng)
    pair = chance.choice(list(PAIR_CLASS))
    names = {option.key: option.label for option in NAMES}
    text = _("Which kinematic pair has this symbol?")
    wrong = _others(names, str(pair), chance)
    return Posed(text, names[pair], wrong, MOTIONS[pair], _lone_pair(pair, chance))


def _class_of_the_pair(rng: np.random.Generator) -> Posed:
    chance = _chance(rng)
    rank, shift = chance.randint(1, 5), chance.uniform(-3, 3)
    if rank == 1:
        drawing = bare.ball_on_a_plane(shift, chance.uniform(4, 5.5))
        plate = _pair_plate(drawing, _("a ball lying on a plane"))
    elif rank == 2:
        drawing = bare.cylinder_on_a_plane(shift / 2, chance.uniform(3, 4.2))
        plate = _pair_plate(drawing, _("a cylinder lying on a plane"))
    else:
        pairs = [pair for pair, its_class in PAIR_CLASS.items() if its_class == rank]
        plate = _lone_pair(chance.choice(pairs), chance)
    classes = {k: _("Class %(rank)s", rank=numeral) for k, numeral in enumerate(NUMERALS, 1)}
    why = _(
        "Of the six relative motions, this pair allows %(free)s and forbids %(rank)s. The class is "
        "the number that it forbids.",
        free=6 - rank,
        rank=rank,
    )
    text = _("What is the class of this kinematic pair?")
    return Posed(text, classes[rank], _others(classes, rank, chance), why, plate)


def _name_the_link(rng: np.random.Generator) -> Posed:
    chance = _chance(rng)
    role = chance.choice(list(ROLES))
    while True:
        chain, plate = _any_small_chain(2, chance)
        if links := [link for link in chain.moving_links if role_of(chain, link) == role]:
            text = _("What is link %(link)s called?", link=chance.choice(links))
            wrong = _others(ROLES, role, chance)
            return Posed(text, ROLES[role], wrong, DEFINITIONS[role], plate)


def _name_the_mechanism(rng: np.random.Generator) -> Posed:
    chance = _chance(rng)
    kind, found = chance.choice(list(_MECHANISMS)), None
    while found is None:
        found = _small_chain([kind], chance)
    wrong = _others(_MECHANISMS, kind, chance)
    return Posed(_("Which mechanism is this?"), _MECHANISMS[kind], wrong, _SIGNS[kind], found[1])


def _mobility_of_an_arm(rng: np.random.Generator) -> Posed:
    chance = _chance(rng)
    while True:
        pairs = tuple(chance.choices(list(PAIR_CLASS), k=3))
        freedoms = [6 - PAIR_CLASS[pair] for pair in pairs]
        if sum(freedoms) < 4:  # there would be no room for three smaller options
            continue
        plate = next(manipulator.FAMILY.draw(manipulator.FAMILY.read({"pairs": pairs})))
        size = plate.drawing.size
        if plate.drawing.legible and size.real <= _LARGEST.real and size.imag <= _LARGEST.imag:
            break
    why = _(
        "In an open chain the Somov–Malyshev formula comes to the sum of the pairs' freedoms: "
        "$W$ = %(terms)s.",
        terms=join(freedoms, " + "),
    )
    text = _("What is the mobility $W$ of this spatial chain? The jaws' own motion is not counted.")
    plate = Plate(plate.name, plate.drawing, plate.caption, plate.description)
    return Posed(text, join([sum(freedoms)]), _numbers_round(sum(freedoms), chance), why, plate)


def _kind_of_the_dyad(rng: np.random.Generator) -> Posed:
    chance = _chance(rng)
    kind, chain = chance.choice(list(modules.DYADS)), None
    before = [modules.crank, modules.rrr] if kind == "PRP" else [modules.crank]
    while chain is None:
        chain = build([*before, modules.DYADS[kind]], chance, 200 + 200j)
    links = chain.groups[-1].links
    earlier = [link for link in chain.linkage.links if link not in links]
    drawing = schemes.part(chain.linkage, links, earlier)
    description = _(
        "Two links cut from a mechanism. Link %(one)s has %(first)s, they are joined by %(inner)s, "
        "and link %(other)s has %(last)s.",
        one=links[0],
        other=links[1],
        **{
            place: _("a small circle") if letter == "R" else _("a block on a guide")
            for place, letter in zip(("first", "inner", "last"), kind, strict=True)
        },
    )
    kinds = {option.key: option.label for option in KINDS}
    why = _(
        "The letters are the outer, the inner and the other outer pair: R revolute, P prismatic."
    )
    plate = Plate("group", drawing, _("An Assur group of class II"), description)
    text = _("Of which kind is this Assur group?")
    return Posed(text, kinds[kind], _others(kinds, kind, chance), why, plate)


QUESTIONS = (
    PictureQuestion(
        "structure-1-which-links-form-a-pair",
        "structure-1",
        _("Find a pair's links on a scheme"),
        _links_of_a_pair,
    ),
    PictureQuestion(
        "structure-2-name-the-pair", "structure-2", _("Name a pair by its symbol"), _name_the_pair
    ),
    PictureQuestion(
        "structure-2-class-of-the-pair",
        "structure-2",
        _("Give the class of a drawn pair"),
        _class_of_the_pair,
    ),
    PictureQuestion(
        "structure-3-kind-of-chain",
        "structure-3",
        _("Classify a drawn chain"),
        lambda rng: chains.kind_of_chain(_chance(rng)),
    ),
    PictureQuestion(
        "structure-4-name-the-link", "structure-4", _("Name a link on a scheme"), _name_the_link
    ),
    PictureQuestion(
        "structure-4-name-the-mechanism",
        "structure-4",
        _("Name a four-link mechanism"),
        _name_the_mechanism,
    ),
    PictureQuestion(
        "structure-5-mobility-of-an-arm",
        "structure-5",
        _("Find the mobility of an open spatial chain"),
        _mobility_of_an_arm,
    ),
    PictureQuestion(
        "structure-6-mobility-of-a-chain",
        "structure-6",
        _("Find the mobility of a planar chain"),
        lambda rng: chains.planar_mobility(_chance(rng)),
    ),
    PictureQuestion(
        "structure-7-which-is-a-group",
        "structure-7",
        _("Pick the Assur group"),
        lambda rng: chains.which_is_a_group(_chance(rng)),
    ),
    PictureQuestion(
        "structure-7-kind-of-the-dyad",
        "structure-7",
        _("Give the kind of a drawn dyad"),
        _kind_of_the_dyad,
    ),
)
