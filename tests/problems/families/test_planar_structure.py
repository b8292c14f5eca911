import random
from itertools import combinations

import msgspec
import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.planar_structure.given import chain_of
from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import samples, solved

NAME = "planar-structure"
FAMILY = FAMILIES[NAME]
SAMPLES = samples(NAME, each=1, turns=11)[9:]  # every scheme of the normal and hard levels

PARALLELOGRAM = {
    "points": {"A": [0, 0], "B": [8, 18], "C": [48, 18], "D": [40, 0], "E": [28, 18], "F": [20, 0]},
    "links": {"0": [*"ADF"], "1": [*"AB"], "2": [*"BEC"], "3": [*"CD"], "4": [*"EF"]},
}
ROLLER_CAM = {
    "points": {"A": [0, 0], "B": [-3, 11], "C": [-3, 15], "D": [-3, 40]},
    "links": {"0": ["A"], "1": ["A"], "2": ["C", "D"], "3": ["C"]},
    "slides": [{"block": "2", "guide": "0", "angle_deg": 90}],
    "contacts": [{"kind": "roller", "links": ["1", "3"], "point": "B", "centre": [-3, 0]}],
}
# A four-bar whose coupler drives a second dyad.
STEPHENSON = {
    "points": {"A": [0, 0], "B": [5, 16], "C": [35, 22], "D": [40, 0], "E": [18, 34]}
    | {"F": [52, 46], "G": [66, 24]},
    "links": {"0": [*"ADG"], "1": [*"AB"], "2": [*"BCE"], "3": [*"CD"], "4": [*"EF"], "5": [*"FG"]},
}


def constraint_rows(linkage, moving, contacts=()):
    """The Jacobian in each link's own x, y and angle. The program works with loops of screws."""

    def row(first, second, at, way):
        """That the links' points at `at` move equally along `way`. With no place, turn equally."""
        entries = np.zeros(3 * len(moving))
        for link, sign in ((first, 1), (second, -1)):
            if link in moving:
                k = 3 * moving.index(link)
                moment = 1 if at is None else (at.conjugate() * way).imag / 50
                entries[k : k + 3] = sign * np.array([way.real, way.imag, moment])
        return entries

    rows = []
    for point, at in linkage.points.items():
        for first, second in combinations(linkage.links_at(point), 2):
            rows += [row(first, second, at, way) for way in (1 + 0j, 1j)]
    for slide, along in linkage.slides.items():
        rows += [
            row(slide.block, slide.guide, 0j, 1j * along),
            row(slide.block, slide.guide, None, 0j),
        ]
    for contact in contacts:
        at = linkage.points[contact.point]
        normal = at - contact.centre
        if contact.kind == "gears":  # the pitch circles roll
            normal = 1j * (at - linkage.points[linkage.links[contact.links[0]][0]])
        rows.append(row(*contact.links, at, normal / abs(normal)))
    return np.array(rows)


def freedoms(linkage, moving, contacts=()):
    rank = np.linalg.matrix_rank(constraint_rows(linkage, list(moving), contacts), tol=1e-3)
    return 3 * len(moving) - rank


def speeds(chain, links):
    """The motion of these links when only the first initial link turns."""
    moving = [link for link in chain.moving_links if link not in chain.initial[1:]]
    rows = constraint_rows(chain.linkage, moving, chain.contacts)
    driven = np.linalg.lstsq(np.delete(rows, 2, axis=1), -rows[:, 2], rcond=1e-5)[0]
    by_link = dict(zip(moving, np.insert(driven, 2, 1).reshape(-1, 3), strict=True))
    return np.array([by_link[link] for link in links])


@pytest.mark.parametrize("given", SAMPLES)
def test_the_key_agrees_with_the_jacobian(given):
    chain, key = chain_of(given), FAMILY.solve(given, FAMILY.points).key
    true = freedoms(chain.linkage, chain.moving_links, chain.contacts)
    spinning = [
        link for link in chain.moving_links[1:] if freedoms(chain.linkage, [link], chain.contacts)
    ]
    assert key.get("W_l", 0) == len(spinning)
    assert key["W"] == true - len(spinning) == len(given.initial)

    # The equivalent mechanism moves each link just as the real one does.
    kept = sorted(set(chain.moving_links) & set(chain.equivalent.moving_links) - {*given.initial})
    assert speeds(chain.equivalent, kept) == pytest.approx(speeds(chain, kept), abs=2e-3)


@pytest.mark.parametrize("given", SAMPLES)
def test_each_group_is_held_by_the_earlier_links_and_no_part_of_it_is(given):
    chain = chain_of(given)
    later = set(chain.equivalent.moving_links) - set(chain.initial)
    for group in chain.groups:
        later -= set(group.links)
        assert freedoms(chain.equivalent.without(later).linkage, group.links) == 0
        for size in range(1, len(group.links)):
            for some in combinations(group.links, size):
                rest = later | set(group.links) - set(some)
                assert freedoms(chain.equivalent.without(rest).linkage, some) > 0
    assert not later


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (PARALLELOGRAM, {"W_0": 0, "q": 1, "W_l": 0, "W": 1, "kind_1": "RRR"}),
        (
            ROLLER_CAM,
            {"p_4": 1, "W_0": 2, "q": 0, "W_l": 1, "W": 1, "group_1": "4", "kind_1": "RRP"},
        ),
        (STEPHENSON | {"other_initial": "5"}, {"W": 1, "class": "2", "other_class": "3"}),
        (STEPHENSON | {"initial": ["5"]}, {"kind_1": "III", "class": "3"}),
        (STEPHENSON | {"named": ["2", "3"]}, {"role_1": "coupler", "role_2": "pivoted"}),
    ],
)
def test_classical_chains(given, expected):
    assert solved(NAME, given).key.items() >= expected.items()


def test_a_compound_hinge_counted_once_is_named_and_followed_through():
    links = STEPHENSON["links"] | {"2": [*"BC"], "4": [*"CF"]}
    marks = mark_sheet(solved(NAME, STEPHENSON, links=links), {"n": "5", "p_5": "6", "W": "3"})
    assert "counts as two pairs" in marks["p_5"].feedback.en
    assert marks["W"].verdict == "follow_through"


@pytest.mark.parametrize(
    ("given", "changes", "cause"),
    [
        (PARALLELOGRAM, {"points": PARALLELOGRAM["points"] | {"F": [24, 0]}}, "mobility is 0"),
        # The third crank is parallel to the others but longer, so it fits only for an instant.
        (PARALLELOGRAM, {"points": PARALLELOGRAM["points"] | {"F": [16, -9]}}, "dead position"),
        (STEPHENSON, {"initial": ["1", "5"]}, "mobility is 1"),
        (STEPHENSON, {"initial": ["2"]}, "one hinge on the frame"),
        (STEPHENSON, {"named": ["9"]}, "not given: 9"),
        (STEPHENSON, {"links": STEPHENSON["links"] | {"6": []}}, "needs a point"),
        (ROLLER_CAM, {"named": ["3"]}, "no one plain name"),
        (ROLLER_CAM, {"contacts": [ROLLER_CAM["contacts"][0] | {"centre": None}]}, "incomplete"),
    ],
)
def test_refusals(given, changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved(NAME, given, **changes)


def test_a_damaged_chain_is_refused_or_solved_and_drawn():
    rng, refused = random.Random(1), 0
    for _try in range(80):
        given = msgspec.json.decode(msgspec.json.encode(rng.choice(SAMPLES)))
        link, point = rng.choice(list(given["links"])), rng.choice(list(given["points"]))
        match rng.randrange(5):
            case 0:
                given["links"][link].append(point)
            case 1:
                given["links"][link] = given["links"][link][1:]
            case 2:
                given["points"][point] = [rng.uniform(-90, 90), rng.uniform(-90, 90)]
            case 3:
                given["initial"] = [link, *given.get("initial", ["1"])[1:]]
            case 4:
                given["other_initial"] = link
        try:
            FAMILY.issue(FAMILY.read(given))
        except Refusal:
            refused += 1
    assert 20 < refused < 75
