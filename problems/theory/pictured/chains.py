"""Generated questions on hinged chains: their kinds, their mobility, and Assur groups."""

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from problems.drawing.sketch import polar
from problems.kits.parts import Plate
from problems.kits.structure import bare, schemes
from problems.kits.structure.bare import Body
from problems.mechanics.linkage import FRAME, Linkage, Slide
from problems.mechanics.planar_chain import Chain
from problems.mechanics.vectors import unit
from problems.text import _, join
from problems.theory.pictured.question import Posed

_KINDS = {  # by whether it is complex, and whether it is closed
    (False, False): _("Simple and open"),
    (False, True): _("Simple and closed"),
    (True, False): _("Complex and open"),
    (True, True): _("Complex and closed"),
}
_LARGEST = 78 + 56j
# Chains on a grid of 10 mm. A link is the names of its points.
_GRID = {
    "a": 0j,
    "b": 0.5 + 1.3j,
    "c": 1.9 + 1.1j,
    "d": 1.3 + 2.3j,
    "e": 2.9 + 0.1j,
    "f": 0.1 + 2.9j,
    "g": 2.6 + 2.9j,
    "h": 3.2 + 1.7j,
    "k": 1.5 - 0.1j,
}
GROUPS = ("ad de", "fc ch", "kd dh", "ab bcd ce dg", "kb bcd ch df", "ab bcd ce df")
NOT_GROUPS = (
    "ag",
    "adh",
    "ab bc ce",
    "ab bd dh he",
    "ab bcd ce",
    "ab bcd ce dg gh",
    "fb bcd ck dg gh he",
    "ab bcd dg gh",
)


def _jittered(place: complex, chance: Random, most: float) -> complex:
    return place + complex(chance.uniform(-most, most), chance.uniform(-most, most))


def random_chain(is_complex: bool, is_closed: bool, chance: Random) -> list[Body]:
    """A loop or a zigzag, in which a complex chain has plates that carry further links."""
    if not is_closed:
        count, rise = chance.randint(3, 5), chance.choice((7, -7))
        row = [_jittered(complex(13 * k, rise * (-1) ** k), chance, 2.5) for k in range(count + 1)]
        links: list[Body] = list(pairwise(row))
        if is_complex:
            k = chance.randint(1, count - 2)
            apex = _jittered(row[k] + 24j * (1 if row[k].imag < 0 else -1) + 2, chance, 1)
            links[k] += (apex,)
            links.append((apex, _jittered(apex - 15 + 2j * unit(apex.imag), chance, 2)))
        return links
    count = chance.randint(5, 6) if is_complex else chance.randint(4, 7)
    start = chance.uniform(0, 360)
    ring = [polar(chance.uniform(16, 19), start + 360 * k / count) for k in range(count)]
    ring = [complex(1.45 * corner.real, corner.imag) for corner in ring]
    links = list(pairwise([*ring, ring[0]]))
    if is_complex:  # two plates, with a link across the loop between them
        apexes = []
        for k in (0, count // 2):
            apexes.append(0.25 * sum(links[k]) + 0.06 * (links[k][1] - links[k][0]))
            links[k] += (apexes[-1],)
        links.append(tuple(apexes))
    return links


def kind_of_chain(chance: Random) -> Posed:
    kind = chance.choice(list(_KINDS))
    links = random_chain(*kind, chance)
    names: dict[complex, int] = {}
    listed = [
        join((names.setdefault(point, len(names) + 1) for point in link), "–") for link in links
    ]
    description = _(
        "Links that join these points, and are hinged where they share one: %(links)s.",
        links=join(listed, "; "),
    )
    why = _(
        "A chain is complex if some link has three pairs or more, and closed if every link has at "
        "least two."
    )
    return Posed(
        _("Which kind of kinematic chain is this?"),
        _KINDS[kind],
        [text for other, text in _KINDS.items() if other != kind],
        why,
        Plate("chain", bare.hinged_chain(links), _("A kinematic chain"), description),
    )


def arch(mobility: int, chance: Random) -> Chain:
    """Links in a row between two supports. A prop under it takes away one freedom."""
    has_prop = chance.random() < 0.6
    has_slider = chance.random() < 0.4
    bars = mobility + 2 + (1 if has_prop else 0) - (1 if has_slider else 0)
    if bars < 2:
        bars, has_slider = 2, False
    names = "ABCDEFGH"[: bars + 1]
    points = {}
    for k, name in enumerate(names):
        place = polar(27, 180 - 180 * k / bars)
        points[name] = _jittered(place, chance, 3) if 0 < k < bars else place
    links: dict[str, tuple[str, ...]] = {}
    links[FRAME] = (names[0],) if has_slider else (names[0], names[-1])
    links |= {str(number): ends for number, ends in enumerate(pairwise(names), 1)}
    slides = {}
    if has_slider:
        slides[Slide(str(len(links)), FRAME)] = 1 + 0j
        links[str(len(links))] = (names[-1],)
    if has_prop:
        top = names[(bars + chance.randrange(2)) // 2]
        if bars > 2 and chance.random() < 0.5:  # from a plate, and not from a compound hinge
            plate, top = str(bars // 2 + 1), "K"
            points[top] = 0.29 * sum(points[one] for one in links[plate])
            links[plate] += (top,)
        points["L"] = complex(chance.choice((-7, 5)), -4)
        links[FRAME] += ("L",)
        links[str(len(links))] = (top, "L")
    return Chain(Linkage(points, links, slides))


def planar_mobility(chance: Random) -> Posed:
    mobility = chance.randrange(4)
    while True:
        chain = arch(mobility, chance)
        drawing = schemes.scheme(chain, _LARGEST)
        if drawing.legible:
            break
    why = _(
        "It has $n$ = %(links)s moving links and $p_5$ = %(pairs)s lower pairs, a hinge of three "
        "links counting as two. So $W = 3n − 2p_5$ = %(mobility)s.",
        links=len(chain.moving_links),
        pairs=chain.linkage.lower_pairs,
        mobility=mobility,
    )
    return Posed(
        _("What is the mobility $W$ of this planar chain?"),
        join([mobility]),
        [join([other]) for other in range(4) if other != mobility],
        why,
        Plate("chain", drawing, _("Structural scheme"), schemes.described(chain)),
    )


def _posed_chain(links: Sequence[str], chance: Random) -> Plate:
    turn = 10 * chance.choice((1, 1j, -1, -1j))
    places = {name: _jittered(turn * place, chance, 1.3) for name, place in _GRID.items()}
    bodies = [tuple(places[name] for name in link) for link in links]
    return Plate(
        "chain",
        bare.hinged_chain(bodies, with_outer_pairs=True),
        _("A kinematic chain"),
        _("Bars and plates joined by hinges, with a hinge at each free end."),
    )


def which_is_a_group(chance: Random) -> Posed:
    right, *wrong = (
        _posed_chain(chain.split(), chance)
        for chain in (chance.choice(GROUPS), *chance.sample(NOT_GROUPS, 3))
    )
    text = _("Which chain is an Assur group? The hinges at its free ends are its outer pairs.")
    why = _(
        "With its outer pairs on the frame a group cannot move: $3n = 2p_5$, as for two links "
        "with three pairs or four with six. Nor does it split into simpler groups."
    )
    return Posed(text, right, wrong, why)
