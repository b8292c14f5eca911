"""The right options of the questions on structure, found again from what is drawn."""

import re
from collections import Counter
from itertools import combinations
from random import Random

import pytest
from numpy.random import default_rng

from problems.drawing.shapes import Circle, Stroke
from problems.kits.structure.joints import LOOKS
from problems.mechanics.spatial import PAIR_CLASS
from problems.theory.pictured import QUESTIONS, chains


def posed(key, count=12):
    return [QUESTIONS[key].pose(default_rng(seed)) for seed in range(count)]


def links_and_hinges(plate):
    shapes = plate.drawing.shapes
    links = [set(one.points) for one in shapes if isinstance(one, Stroke) and one.weight > 0.3]
    return links, {one.centre for one in shapes if isinstance(one, Circle)}


def read(plate):
    """The points of each link, and the links of each prismatic pair, from the description."""
    words = plate.description.plain()
    listed = re.findall(r"(\d+): ([A-Z](?:, [A-Z])*)", words)
    slides = re.findall(r"Link (\d+) slides along link (\d+)", words)
    return {link: set(points.split(", ")) for link, points in listed}, slides


def test_the_kind_of_a_chain():
    for question in posed("structure-3-kind-of-chain", 40):
        links, hinges = links_and_hinges(question.figure)
        pairs = [len(link & hinges) for link in links]
        kind = "Complex" if max(pairs) > 2 else "Simple", "closed" if min(pairs) > 1 else "open"
        assert question.right.en == " and ".join(kind)


def test_only_the_right_option_is_an_assur_group():
    def is_group(plate):
        links, _hinges = links_and_hinges(plate)
        meeting = Counter(point for link in links for point in link)
        outer = {point for point, count in meeting.items() if count == 1}

        def mobility(some):
            inner = Counter(point for link in some for point in link)
            return 3 * len(some) - 2 * sum(count > 1 or at in outer for at, count in inner.items())

        parts = (some for size in range(1, len(links)) for some in combinations(links, size))
        return mobility(links) == 0 and all(mobility(some) > 0 for some in parts)

    for question in posed("structure-7-which-is-a-group", 40):
        assert list(map(is_group, [question.right, *question.wrong])) == [True, False, False, False]


@pytest.mark.parametrize("mobility", range(4))
def test_an_arch_truly_has_its_mobility(mobility):
    for seed in range(25):
        chain = chains.arch(mobility, Random(seed))
        assert chain.freedoms.mobility == chain.formula_mobility == mobility


def test_only_the_right_links_form_the_pair():
    for question in posed("structure-1-which-links-form-a-pair"):
        links, slides = read(question.figure)
        couples = [re.findall(r"\d", one.en) for one in (question.right, *question.wrong)]
        if "prismatic" in question.text.en:
            paired = [set(couple) in map(set, slides) for couple in couples]
        else:
            paired = [bool(links[one] & links[other]) for one, other in couples]
        assert paired == [True, False, False, False]


def test_a_mechanism_is_named_by_its_prismatic_pairs():
    names = {(): "four-bar", (True,): "slider-crank", (False,): "slotted", (False, True): "yoke"}
    for question in posed("structure-4-name-the-mechanism"):
        _links, slides = read(question.figure)
        assert names[tuple(sorted(guide == "0" for _block, guide in slides))] in question.right.en


def test_an_arm_has_the_mobility_of_the_formula():
    classes = {looks.en: PAIR_CLASS[pair] for pair, looks in LOOKS.items()} | {"a small circle": 5}
    for question in posed("structure-5-mobility-of-an-arm"):
        drawn = re.findall(r"[ABC]: ([^;.]+)", question.figure.description.en)
        assert int(question.right.en) == 6 * 3 - sum(classes[looks] for looks in drawn)
