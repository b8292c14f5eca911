import random

import msgspec
import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.spatial_mobility.given import chain_of, right_change
from problems.families.spatial_mobility.skeletons import KINDS
from problems.marking.verdicts import mark_sheet
from problems.mechanics.spatial import PAIR_CLASS
from problems.text import Refusal
from tests.guide import samples, solved

NAME = "spatial-mobility"
FAMILY = FAMILIES[NAME]
SAMPLES = samples(NAME, each=2, turns=6)

X, Y, Z = [1, 0, 0], [0, 1, 0], [0, 0, 1]
PLANAR = [([0, 0, 0], Y), ([5, 0, 30], Y), ([50, 0, 40], Y), ([60, 0, 0], Y)]
SLIDER = [*PLANAR[:2], ([50, 0, 5], Y), ([80, 0, 5], X)]
SKEW = [([0, 0, 0], X), ([10, 20, 30], [1, 2, 5]), ([55, -9, 40], [3, 1, -2]), ([60, 9, 0], Y)]
SPHERICAL = [(at, at) for at in ([-40, 0, 0], [0, -7, 28], [4, 40, 10], [48, 0, -19])]
COAXIAL = [([0, 0, 0], X), ([30, 0, 0], X), ([60, 0, 0], X)]


def loop(kinds, places):
    pairs = {}
    for k, (kind, (at, axis)) in enumerate(zip(kinds, places, strict=True)):
        links = [str((k + 1) % len(kinds)), str(k)] if k else ["0", "1"]
        pairs["ABCD"[k]] = {"kind": KINDS[kind], "links": links, "at": at, "axis": axis}
    return {"pairs": pairs}


def wrenches(chain, letter):
    """The forces and couples that a pair can carry. The program works with its motions instead."""
    pair = chain.pairs[letter]
    at, axis = np.array(pair.at) / 50, np.array(pair.axis) / np.linalg.norm(pair.axis)
    across = list(np.linalg.svd([axis])[2][1:])
    forces, couples = [*across, axis], across
    if pair.kind in ("cylindrical", "prismatic", "screw"):
        forces, couples = across, [*across, axis] if pair.kind == "prismatic" else across
    elif pair.kind == "planar":
        forces = [axis]
    elif pair.kind == "spherical":
        couples = []
    elif pair.kind == "spherical_pin":
        beyond = next(one for one in chain.pairs_of(pair.links[1]) if one != letter)
        couples = [np.array(chain.pairs[beyond].at) / 50 - at]
    found = [[*force, *np.cross(at, force)] for force in forces]
    found += [[0, 0, 0, *couple] for couple in couples]
    if pair.kind == "screw":  # of a lead other than the program's
        found.append([*axis, *(np.cross(at, axis) - 0.17 * (ord(letter) - 60) * axis)])
    assert len(found) == PAIR_CLASS[pair.kind]
    return np.array(found)


def by_statics(chain):
    """W, W_l and q. The redundant constraints are the reactions that equilibrium cannot find."""
    links, rows = chain.moving_links, []
    for letter, pair in chain.pairs.items():
        signs = [{pair.links[0]: 1, pair.links[1]: -1}.get(link, 0) for link in links]
        rows.append(np.kron(signs, wrenches(chain, letter)))
    matrix = np.vstack(rows)
    rank = np.linalg.matrix_rank(matrix, tol=1e-4)
    local = sum(6 - np.linalg.matrix_rank(one, tol=1e-4) for one in np.hsplit(matrix, len(links)))
    return 6 * len(links) - rank - local, local, len(matrix) - rank


@pytest.mark.parametrize("given", SAMPLES)
def test_the_key_agrees_with_statics(given):
    chain, key = chain_of(given), FAMILY.solve(given, FAMILY.points).key
    assert (key["W"], key["W_l"], key["q"]) == by_statics(chain)
    rational = [one for one in given.changes if by_statics(chain.changed(one)) == (key["W"], 0, 0)]
    assert rational == [right_change(given, chain)]


@pytest.mark.parametrize(
    ("kinds", "places", "by_formula", "local", "redundant"),
    [
        ("RRRR", PLANAR, -2, 0, 3),
        ("RRRP", SLIDER, -2, 0, 3),
        ("RSSR", PLANAR, 2, 1, 0),
        ("RCCR", PLANAR, 0, 1, 2),
        ("RSSR", SKEW, 2, 1, 0),
        ("RUSR", SKEW, 1, 0, 0),
        ("RSCR", SKEW, 1, 0, 0),
        ("RCCC", SKEW, 1, 0, 0),
        ("RRRR", SPHERICAL, -2, 0, 3),
        ("RHP", COAXIAL, -3, 0, 4),
        ("HHP", COAXIAL, -3, 0, 4),
    ],
)
def test_classical_mechanisms(kinds, places, by_formula, local, redundant):
    key = solved(NAME, loop(kinds, places)).key
    assert (key["W"], key["W_0"], key["W_l"], key["q"]) == (1, by_formula, local, redundant)


def test_a_forgotten_local_mobility_is_named():
    marks = mark_sheet(solved(NAME, loop("RCCR", PLANAR)), {"W_0": "0", "W_l": "1", "q": "1"})
    assert "are added to" in marks["q"].feedback.en


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (loop("RRRR", SKEW), "cannot pass on"),
        (loop("RRR", [([x, 0, 0], Y) for x in (0, 30, 70)]), "dead position"),
        ({"pairs": dict(list(loop("RRRR", PLANAR)["pairs"].items())[:3])}, "not closed"),
        (loop("RRRR", [*PLANAR[:3], ([60, 0, 0], [0, 0, 0])]), "not zero"),
        (loop("RRRR", [*PLANAR[:3], PLANAR[0]]), "on top of each other"),
        (loop("RRRR", PLANAR) | {"changes": [{"B": "spherical"}, {"C": "screw"}]}, "Exactly one"),
    ],
)
def test_refusals(given, cause):
    with pytest.raises(Refusal, match=cause):
        solved(NAME, given)


def test_a_damaged_chain_is_refused_or_solved_and_drawn():
    rng, refused = random.Random(1), 0
    for _try in range(60):
        given = msgspec.json.decode(msgspec.json.encode(rng.choice(SAMPLES))) | {"changes": []}
        pair = rng.choice(list(given["pairs"].values()))
        field = rng.choice(list(pair))
        pair[field] = {
            "kind": rng.choice(list(PAIR_CLASS)),
            "links": [str(rng.randrange(5)), str(rng.randrange(5))],
        }.get(field, [rng.choice((0, 0, 30, -50)) for _part in "xyz"])
        try:
            FAMILY.issue(FAMILY.read(given))
        except Refusal:
            refused += 1
    assert 10 < refused < 55
