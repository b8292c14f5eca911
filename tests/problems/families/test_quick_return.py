"""Each designed mechanism is run through a turn, and must do what was asked of it."""

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.quick_return.mechanism import assembled
from problems.marking.verdicts import mark_sheet
from problems.mechanics.kinematics import move
from problems.text import Refusal
from tests.guide import samples, solved

FAMILY = FAMILIES["quick-return"]
STEPS = 14_400
SAMPLES = samples("quick-return")


def lean(bar):
    """The greatest angle, in degrees, between a bar and the level."""
    return np.degrees(np.arcsin(abs(bar.imag / abs(bar)).max()))


@pytest.mark.parametrize("given", SAMPLES, ids=lambda given: given.mechanism)
def test_the_mechanism_has_the_stroke_ratio_and_angles_that_were_asked(given):
    key = FAMILY.solve(given, FAMILY.points).key
    omega = np.pi * (given.n_rpm or 30) / 30
    motion = move(assembled(given.mechanism, key), omega, np.arange(STEPS) * 2 * np.pi / STEPS)
    places = {name: point.position for name, point in motion.points.items()}
    output = motion.points["C" if "C" in places else "B"]
    quick, slow = sorted(np.sum(output.velocity.real * way > 0) for way in (1, -1))
    assert slow / quick == pytest.approx(given.K, rel=1e-3)
    assert np.ptp(output.position.real) == pytest.approx(key["H"], rel=1e-5)
    if "C" in places:
        assert lean(places["C"] - places["B"]) == pytest.approx(given.pressure_angle_deg, rel=1e-4)
    if given.mechanism == "slider":
        assert lean(places["B"] - places["A"]) == pytest.approx(key["vartheta_max"], rel=1e-4)
    if given.swing_deg:
        assert np.ptp(np.angle(places["B"], deg=True)) == pytest.approx(given.swing_deg, rel=1e-4)
        across_the_rocker = (places["B"] - places["A"]) / (1j * places["B"])
        assert lean(across_the_rocker) == pytest.approx(key["vartheta_max"], rel=1e-4)
    if given.n_rpm:
        assert slow / STEPS * 60 / given.n_rpm == pytest.approx(key["t_w"], rel=1e-3)
    if given.mid_stroke:
        upright = abs(places["B"].real) < 2e-3 * key["l_3"]
        speeds = abs(output.velocity[upright]) / 1000
        assert [speeds.min(), speeds.max()] == pytest.approx([key["v_Cw"], key["v_Cr"]], rel=3e-3)


SHAPER = {"mechanism": "shaper", "K": 2, "H_mm": 300, "a_mm": 150, "pressure_angle_deg": 5}
SLIDER = {"mechanism": "slider", "K": 1.25, "H_mm": 200, "e_mm": 80}
ROCKER = {"mechanism": "rocker", "K": 1.2, "swing_deg": 50, "l_3_mm": 300, "rod_ratio": 3}


def test_a_shaper_that_returns_twice_as_fast_swings_through_60_degrees():
    sheet = solved("quick-return", SHAPER)
    assert [sheet.key[key] for key in ("theta", "l_3", "l_1")] == pytest.approx([60, 300, 75])
    assert "right angle" in mark_sheet(sheet, {"l_1": "86.6"})["l_1"].feedback.en


@pytest.mark.parametrize(
    ("given", "changes", "cause"),
    [
        (SHAPER, {"K": 1}, "above 1"),
        (SHAPER, {"a_mm": 250}, "run off the end"),
        (SHAPER, {"a_mm": None}, "needs the value a_mm"),
        (SHAPER, {"margin_mm": 400}, "margin is longer"),
        (SLIDER, {"e_mm": 600}, "so large an offset"),
        (SLIDER, {"e_mm": 560}, "full turn"),
        (SLIDER, {"mid_stroke": True}, "slotted link"),
        (ROCKER, {"K": 2.5}, "full turn"),
        (SHAPER, {"pressure_angle_deg": 70}, "turn back"),
    ],
)
def test_what_cannot_be_built_is_refused(given, changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("quick-return", given, **changes)


def test_whatever_is_not_refused_has_its_time_ratio_and_can_be_drawn():
    rng, built = np.random.default_rng(1), 0
    for mechanism in ("slider", "rocker", "rocker-ram", "shaper", "slotter") * 24:
        lengths = {name: 10 ** rng.uniform(1, 3) for name in ("H_mm", "l_3_mm", "a_mm", "e_mm")}
        shape = {"rod_ratio": rng.uniform(1.05, 6), "swing_deg": rng.uniform(5, 150)}
        given = FAMILY.read(
            {"mechanism": mechanism, "K": 1 + rng.exponential(0.7)} | lengths | shape
        )
        try:
            key = FAMILY.issue(given).sheet.key
        except Refusal:
            continue
        built += 1
        points = move(assembled(mechanism, key), 1, np.linspace(0, 2 * np.pi, 3600)).points
        ahead = np.mean(points["C" if "C" in points else "B"].velocity.real > 0)
        assert max(ahead, 1 - ahead) == pytest.approx(given.K / (given.K + 1), abs=2e-3), given
    assert built > 40
