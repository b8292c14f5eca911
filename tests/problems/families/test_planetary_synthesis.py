import cmath
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import solved
from tests.problems.families.wild import count_issued

FAMILY = FAMILIES["planetary-synthesis"]


def can_be_built(z_1, z_2, z_3, z_4, planets, is_ring):
    """By trying every tooth of the next planet in both meshes, and by measuring between axes."""
    sign = -1 if is_ring else 1
    turns = (Fraction(tooth * planets + z_1, planets * z_2) for tooth in range(z_2))
    goes_in = any((turn * z_3 - Fraction(sign * z_4, planets)).denominator == 1 for turn in turns)
    apart = abs(1 - cmath.rect(1, cmath.tau / planets)) * (z_1 + z_2) / 2
    return goes_in and z_1 + z_2 == z_4 + sign * z_3 and apart > max(z_2, z_3) + 2 + 1e-9


def marks_of(sheet, teeth):
    responses = {f"z_{wheel}": str(count) for wheel, count in enumerate(teeth, 1)}
    marks = mark_sheet(sheet, responses)
    return [marks[key] for key in responses]


@pytest.mark.parametrize(("u", "planets"), [(6, 3), (4.5, 4), (3.9, 5)])
def test_just_the_sets_that_can_be_built_earn_everything(u, planets):
    sheet, right = solved("planetary-synthesis", {"u": u, "planets": planets}), 0
    for z_1, more, extra in product(range(15, 42), (-1, 0, 1), (0, 2)):
        z_2 = round(z_1 * (u - 2) / 2) + more
        z_3 = z_1 + 2 * z_2 + extra
        is_right = (
            can_be_built(z_1, z_2, z_2, z_3, planets, is_ring=True)
            and abs((1 + z_3 / z_1) / u - 1) <= 0.01
            and (z_1 >= 17 and z_2 >= 20 and z_3 >= 85)
        )
        assert all(mark.is_right for mark in marks_of(sheet, (z_1, z_2, z_3))) == is_right
        right += is_right
    assert right >= 2


@pytest.mark.parametrize(("scheme", "u"), [("stepped", 13), ("external", -5)])
def test_the_same_with_a_stepped_planet(scheme, u):
    sheet, right = solved("planetary-synthesis", {"u": u, "planets": 3, "scheme": scheme}), 0
    is_ring = scheme == "stepped"
    for z_1, z_2 in product(range(18, 25), range(50, 72)):
        sign = -1 if is_ring else 1
        z_3 = round(z_2 * (z_1 + z_2) / (abs(1 - u) * z_1 + sign * z_2))
        z_4 = z_1 + z_2 - sign * z_3
        is_right = (
            can_be_built(z_1, z_2, z_3, z_4, 3, is_ring)
            and abs((1 - sign * z_2 * z_4 / (z_1 * z_3)) / u - 1) <= 0.01 + 1e-12
            and (z_3 >= 20 and z_4 >= 85 if is_ring else min(z_3, z_4) >= 17)
        )
        assert all(mark.is_right for mark in marks_of(sheet, (z_1, z_2, z_3, z_4))) == is_right
        right += is_right
    assert right >= 2


def test_the_worked_solutions_sets_can_be_built():
    for level, number in product(LEVELS, range(12)):
        given = next(
            FAMILY.sample(np.random.default_rng(number), InTurn.of(Settings(level), 1, number))
        )
        key = FAMILY.solve(given, FAMILY.points).key
        wheels = (1, 2, given.last - 1, given.last)
        teeth = [int(key[f"z_{wheel}"]) for wheel in wheels]
        assert can_be_built(*teeth, given.planets, given.scheme != "external")
        assert key["n_out"] * given.u == pytest.approx(given.n_rpm, rel=0.021)


@pytest.mark.parametrize(
    ("u", "planets", "teeth", "at_fault", "condition"),
    [
        (6, 3, (18, 36, 92), 3, "coaxiality"),
        (6, 3, (18, 39, 96), 2, "ratio"),
        (6, 4, (19, 38, 95), 3, "assembly"),
        (6.5, 4, (20, 45, 110), 2, "neighbours"),
        (8, 3, (15, 45, 105), 1, "17 teeth"),
        (4, 4, (20, 20, 60), 3, "85 teeth"),
        (2.5, 3, (72, 18, 108), 2, "20 teeth"),
    ],
)
def test_a_wrong_set_loses_the_step_at_fault(u, planets, teeth, at_fault, condition):
    marks = marks_of(solved("planetary-synthesis", {"u": u, "planets": planets}), teeth)
    assert condition in marks[at_fault - 1].feedback.en
    lost = [wheel for wheel, mark in enumerate(marks, 1) if not mark.is_right]
    assert lost[0] == at_fault
    assert len(lost) == 1 or condition == "neighbours"  # that set cannot be assembled either


def test_later_steps_are_keyed_from_the_students_own_set():
    sheet = solved("planetary-synthesis", {"u": 6, "planets": 3, "module_mm": 2})
    responses = {"z_1": "20", "z_2": "40", "z_3": "100", "C": "40", "a_w": "60"}
    marks = mark_sheet(sheet, responses)
    assert {marks[key].verdict for key in responses} == {"correct"}


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"u": 8, "planets": 4}, "would collide"),
        ({"u": 4, "planets": 6}, "would collide"),
        ({"u": 2, "planets": 3}, "No teeth"),
        ({"u": -9, "planets": 3, "stages": 2}, "positive ratio"),
    ],
)
def test_refusals(given, cause):
    with pytest.raises(Refusal, match=cause):
        solved("planetary-synthesis", given)


def test_wild_givens_are_solved_or_refused():
    def given(rng):
        return {
            "u": rng.choice((-40, -3, 0, 0.5, 1, 2.1, 3, 7.77, 30, 1e4)),
            "planets": rng.choice((1, 2, 3, 24)),
            "scheme": rng.choice(("single", "stepped", "external")),
            "fixed": rng.choice(("wheel", "wheel", "carrier")),
        }

    assert count_issued("planetary-synthesis", given, 80) >= 8
