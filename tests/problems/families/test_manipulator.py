from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.families import FAMILIES
from problems.families.manipulator.arm import pose
from problems.text import LANGUAGES, Refusal
from tests.guide import solved

FAMILY = FAMILIES["manipulator"]
FREEDOMS = {
    "revolute": 1,
    "prismatic": 1,
    "screw": 1,
    "cylindrical": 2,
    "spherical_pin": 2,
    "spherical": 3,
    "planar": 3,
}


@given(st.lists(st.sampled_from(list(FREEDOMS)), min_size=1, max_size=12))
def test_an_open_chain_has_the_sum_of_its_pairs_freedoms(pairs):
    key, freedoms = (
        solved("manipulator", {"pairs": pairs}).key,
        sum(FREEDOMS[pair] for pair in pairs),
    )
    assert (key["W"], key["drives"], key["M"]) == (freedoms, freedoms, freedoms - 6)
    assert key["conclusion"] == (
        "none" if freedoms <= 6 else "obstacles" if freedoms == 7 else "high"
    )


def test_each_pair_looks_different_and_nothing_names_it():
    figures = [next(FAMILY.draw(FAMILY.read({"pairs": [pair]}))).figure() for pair in FREEDOMS]
    names = solved("manipulator", {"pairs": ["screw"]}).steps[0].options
    for one, other in combinations(figures, 2):
        assert one.svg != other.svg
        assert one.description != other.description
    for figure in figures:
        for language in LANGUAGES:
            words = figure.svg + figure.description.plain(language)
            assert not any(name.label.plain(language) in words for name in names)


@pytest.mark.parametrize("pairs", [[], ["hinge"], ["screw"] * 13, "revolute"])
def test_bad_pairs_are_refused(pairs):
    with pytest.raises(Refusal, match=r"given\.pairs"):
        solved("manipulator", {"pairs": pairs})


def test_an_arm_is_set_only_if_the_formula_is_true_of_its_drawing():
    """Three sliders in one plane can move while the gripper is held, though M comes out as −1."""
    assert not pose(("prismatic", "revolute", "prismatic", "revolute", "prismatic"))[1]
    assert pose(("prismatic", "prismatic", "revolute", "revolute", "revolute"))[1]


@pytest.mark.parametrize("second", ["spherical", "planar"])
def test_the_solution_names_a_link_that_spins_idly_and_no_such_arm_is_set(second):
    pairs = ("revolute", "spherical", second, "prismatic", "screw")
    lines = solved("manipulator", {"pairs": pairs}).lines
    said = " ".join(line.text.plain() for line in lines if hasattr(line, "text"))
    assert "Link 2 can move between the pairs B and C" in said
    assert not pose(pairs)[1]
