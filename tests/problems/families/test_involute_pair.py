import math

import numpy as np
import pytest

from problems.kits.teeth import flank
from problems.marking.verdicts import mark_sheet
from problems.mechanics.spur_pair import SpurPair, Wheel
from problems.text import Refusal
from tests.guide import solved, verdicts
from tests.problems.families.wild import count_issued

SHIFTED = {"z_1": 13, "z_2": 31, "module_mm": 4, "x_1": 0.5, "x_2": 0.2}
ALPHA = math.radians(20)


def left_by_the_rack(teeth, shift, radius):
    """Half the tooth's angle at a radius, found by rolling the rack and keeping what it spares."""
    heights = np.linspace(-1.25, 1.5, 3000)
    widths = math.pi / 4 - heights * math.tan(ALPHA)
    centre = complex(math.pi / 4 + 0.87 * math.tan(ALPHA) + 0.38 / math.cos(ALPHA), -0.87)
    corner = heights < centre.imag - 0.38 * math.sin(ALPHA)
    rounded = centre.real - np.sqrt(np.maximum(0.38**2 - (heights - centre.imag) ** 2, 0))
    widths = np.where(corner, rounded, widths)
    from_centre = teeth / 2 + shift + heights
    reaches = from_centre <= radius
    aside = np.sqrt(radius**2 - from_centre[reaches] ** 2)
    return min(
        (np.arctan2(side, from_centre[reaches]) + (widths[reaches] - side) / (teeth / 2)).min()
        for side in (aside, -aside)
    )


@pytest.mark.parametrize(
    ("teeth", "shift"), [(8, 0), (12, -0.3), (17, 0), (13, 0.5), (26, 0.25), (36, 0), (60, 1)]
)
def test_the_outline_is_what_a_rolling_rack_leaves(teeth, shift):
    radii, angles = flank(Wheel(teeth, shift))
    for radius, angle in zip(radii[2:], angles[2:], strict=True):
        assert angle * radius == pytest.approx(
            left_by_the_rack(teeth, shift, radius) * radius, abs=0.004
        )


@pytest.mark.parametrize("shifts", [(0.5, 0.2), (0.3, -0.3), (0.3, -0.7), (0, 0.6)])
def test_cut_teeth_mesh_without_backlash_and_keep_the_clearance(shifts):
    key = solved("involute-pair", SHIFTED, x_1=shifts[0], x_2=shifts[1]).key

    def thickness(n, diameter):
        return diameter * left_by_the_rack(key[f"z_{n}"], shifts[n - 1], diameter / 8)

    pitch = math.pi * key["d_w1"] / 13
    assert thickness(1, key["d_w1"]) + thickness(2, key["d_w2"]) == pytest.approx(pitch, rel=1e-4)
    assert key["d_w1"] + key["d_w2"] == pytest.approx(2 * key["a_w"])
    for n in (1, 2):
        assert key["a_w"] - (key[f"d_a{n}"] + key[f"d_f{3 - n}"]) / 2 == pytest.approx(1)
        assert thickness(n, key[f"d_a{n}"]) == pytest.approx(key[f"s_a{n}"], rel=1e-3)
        assert thickness(n, key[f"d_{n}"]) == pytest.approx(key[f"s_{n}"], rel=1e-3)


def test_contact_and_sliding_agree_with_a_walk_along_the_line_of_action():
    key = solved(
        "involute-pair", SHIFTED, ask=["d_w1", "d_w2", "g_alpha", "lambda_1", "lambda_2"]
    ).key
    along = np.exp(1j * math.radians(key["alpha_w"]))
    points = along * np.linspace(-20, 20, 400_001)
    first, second = points + 0.5j * key["d_w1"], points - 0.5j * key["d_w2"]
    touching = np.flatnonzero((abs(first) <= key["d_a1"] / 2) & (abs(second) <= key["d_a2"] / 2))
    start, end = touching[[0, -1]]
    assert abs(points[end] - points[start]) == pytest.approx(key["g_alpha"], rel=1e-4)
    v_1, v_2 = (-1j * first / 13 / along).imag, (1j * second / 31 / along).imag
    assert 1 - v_2[start] / v_1[start] == pytest.approx(key["lambda_1"], rel=1e-3)
    assert 1 - v_1[end] / v_2[end] == pytest.approx(key["lambda_2"], rel=1e-3)
    pair = SpurPair((13, 31), (0.5, 0.2))
    assert pair.specific_sliding(pair.active_part[0])[0] == pytest.approx(key["lambda_1"])


def test_a_centre_distance_gives_back_the_shift_that_led_to_it():
    distance = solved("involute-pair", SHIFTED).key["a_w"]
    key = solved("involute-pair", SHIFTED, x_2=0, a_w_mm=distance).key
    assert (key["x_2"], key["d_a2"]) == pytest.approx((0.2, 133.092), rel=1e-5)


@pytest.mark.parametrize("find", ["module", "teeth"])
def test_hidden_teeth_and_module_are_found_again(find):
    key = solved("involute-pair", {"z_1": 20, "z_2": 45, "module_mm": 3.5}, find=find).key
    assert (key["z_1"], key["z_2"], key["m"]) == pytest.approx((20, 45, 3.5))


@pytest.mark.parametrize("typed", ["0.1176", "0.12", "0.1227"])
def test_the_least_shift_may_be_rounded_or_exact(typed):
    sheet = solved("involute-pair", SHIFTED, z_1=15, find="least_shift")
    assert mark_sheet(sheet, {"x_1": typed})["x_1"].is_right
    assert verdicts(sheet, x_1="0.2") == ["wrong"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"z_1": 10, "x_1": 1.2, "x_2": -0.5}, "wheel 1 are pointed"),
        ({"x_1": -0.6, "x_2": -0.6}, "too negative"),
        ({"a_w_mm": 80}, "base circles would overlap"),
        ({"x_1": 0, "x_2": 0, "z_1": 10, "ask": ["lambda_1"]}, "no limit"),
        ({"z_1": 5, "x_1": -0.7, "x_2": 0.7}, "cut right through"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("involute-pair", SHIFTED, **changes)


def test_poor_design_is_only_warned_of():
    assert solved("involute-pair", SHIFTED).warning is None
    assert "wheel 1 are undercut" in solved("involute-pair", SHIFTED, x_1=0).warning.en
    assert "below 1.1" in solved("involute-pair", SHIFTED, x_1=1, x_2=1).warning.en


@pytest.mark.parametrize(
    ("key", "typed", "hint"),
    [("a_w", "88", "no shift"), ("d_f1", "42", "shift is left out"), ("s_1", "7.01", "factor 2")],
)
def test_named_mistakes(key, typed, hint):
    assert hint in mark_sheet(solved("involute-pair", SHIFTED), {key: typed})[key].feedback.en


def test_wild_givens_are_solved_or_refused():
    def given(rng):
        teeth, shifts = (4, 7, 12, 30, 200, 1000), (-3, -0.6, 0, 0, 0.4, 1.5, 5)
        return {
            "z_1": rng.choice(teeth),
            "z_2": rng.choice(teeth),
            "module_mm": rng.choice((0.05, 100)),
            "x_1": rng.choice(shifts),
            "x_2": rng.choice(shifts),
        }

    assert count_issued("involute-pair", given, 50) >= 8


def test_the_statement_says_where_the_sliding_is_wanted():
    with_sliding = solved("involute-pair", SHIFTED, ask=["lambda_1"])
    without = solved("involute-pair", SHIFTED, ask=["d_1"])
    assert "lowest active point" in with_sliding.statement.plain("en")
    assert "sliding" not in without.statement.plain("en")
