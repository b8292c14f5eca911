from itertools import islice

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.epicyclic.given import speeds
from problems.families.family import LEVELS, InTurn, Settings
from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import solved
from tests.problems.families.wild import count_issued

FAMILY = FAMILIES["epicyclic"]
SIMPLE = {
    "teeth": [32, 20, 72],
    "meshes": ["external", "internal"],
    "speeds_rpm": {"H": 18, "3": 0},
}


def rolling_equations(given):
    """Rows in the speeds of wheel 1, the planet, the last wheel and the carrier, at radius 1."""
    rows = np.zeros((2, 4))
    for row, (column, central, rim) in enumerate([(0, 0, 1), (2, -1, -2)]):
        rim_teeth = given.teeth[rim] * (1 if given.meshes[row] == "external" else -1)
        height = given.teeth[central] / (given.teeth[central] + rim_teeth)
        rows[row, [column, 1, 3]] = height, 1 - height, -1
    return rows


def samples():
    for level in LEVELS:
        for number in range(12):
            settings = InTurn.of(Settings(level), 1, number)
            yield from islice(FAMILY.sample(np.random.default_rng(number), settings), 2)


def test_the_wheels_roll_without_slipping_and_the_torques_do_no_net_work():
    for given in samples():
        key, last = FAMILY.solve(given, FAMILY.points).key, given.train.last
        found = [key[f"n_{link}"] for link in ("1", "2", last, "H")]
        assert rolling_equations(given) @ found == pytest.approx([0, 0], abs=1e-8)
        assert list(speeds(given).values()) == pytest.approx(found)
        assert [key[f"z_{n + 1}"] for n in range(len(given.teeth))] == list(given.teeth)
        if given.closing:
            a, b, c, d = given.closing
            assert key["n_1"] * a / b * c / d == pytest.approx(key[f"n_{last}"])
            on_first = key["M_1"] - key[f"M_{last}"] * a * c / (b * d)
        else:
            on_first = key.get("M_1")
        if on_first:
            motions = np.linalg.svd(rolling_equations(given))[2][2:]
            work = motions @ [on_first, 0, key[f"M_{last}"], key["M_H"]]
            assert work == pytest.approx([0, 0], abs=1e-8)


@pytest.mark.parametrize(
    ("teeth", "meshes", "known"),
    [
        ([100, 20, 101], ["external", "external"], {"1": 0, "H": 50}),
        ([72, 20, 32], ["internal", "external"], {"1": -40, "3": 100}),
        ([30, 20, 71], ["external", "internal"], {"1": 300, "H": 0}),
        ([80, 26, 28, 82], ["internal", "internal"], {"H": 800, "1": 0}),
        ([20, 50, 18, 40], ["internal", "external"], {"4": 10, "H": -5}),
    ],
)
def test_trains_that_are_never_sampled(teeth, meshes, known):
    given = FAMILY.read({"teeth": teeth, "meshes": meshes, "speeds_rpm": known})
    sheet = FAMILY.issue(given).sheet
    found = [sheet.key[f"n_{link}"] for link in ("1", "2", len(teeth), "H")]
    assert rolling_equations(given) @ found == pytest.approx([0, 0], abs=1e-8)
    assert {"u_H", "n_2", f"n_{given.unknown}"} <= {step.key for step in sheet.steps}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"speeds_rpm": {"H": 18}}, "exactly two"),
        ({"speeds_rpm": {"H": 18, "4": 0}}, "exactly two"),
        ({"speeds_rpm": {"H": 0, "3": 0}}, "nothing moves"),
        ({"teeth": [32, 20, 20]}, "same number of teeth"),
        ({"teeth": [32, 20, 70], "find_teeth": 3}, "Coaxiality"),
        (
            {"teeth": [30, 20, 30], "meshes": ["external"] * 2, "speeds_rpm": {"1": 5, "3": 0}},
            "turn together",
        ),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("epicyclic", SIMPLE, **changes)


@pytest.mark.parametrize(
    ("key", "typed", "hint"),
    [("u_H", "2.25", "sign"), ("n_1", "-22.5", "wrong sign"), ("n_2", "-64.8", "left out")],
)
def test_named_mistakes(key, typed, hint):
    assert hint in mark_sheet(solved("epicyclic", SIMPLE), {key: typed})[key].feedback.en


def test_wild_givens_are_solved_or_refused():
    def given(rng):
        teeth = [rng.choice((1, 20, 21, 99, 10_000)) for _wheel in range(rng.choice((3, 4)))]
        links = rng.sample(["1", str(len(teeth)), "H"], 2)
        return {
            "teeth": teeth,
            "meshes": [rng.choice(("external", "internal")) for _mesh in range(2)],
            "speeds_rpm": {link: rng.choice((0, 5, 5, -1e6)) for link in links},
            "M_1_N_m": rng.choice((None, 0, 10)),
        }

    assert count_issued("epicyclic", given, 24) >= 10
