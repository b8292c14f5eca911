"""Volumes and service are counted over random points and directions, with no formula for either."""

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.workspace.given import WITH_A_WRIST
from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import samples, solved

FAMILY = FAMILIES["workspace"]
SAMPLES = samples("workspace", each=2, turns=3)
RNG = np.random.default_rng(1)
IN_A_CUBE, ANY_WAY = RNG.uniform(-1, 1, (3, 150_000)), RNG.normal(size=(3, 150_000))


def extremes(given):
    """Of the arm's reach without its hand, as its elbow bends or its rod slides."""
    if given.r_min:
        return given.r_min, given.r_min + given.s
    bends = np.radians(np.linspace(0, given.bend_deg, 100))
    reaches = abs(given.l_1 + given.l_2 * np.exp(1j * bends))
    return reaches.min(), reaches.max()


def is_reached(given, places):
    least, most = extremes(given)
    distance = np.linalg.norm(places, axis=0)
    return (least <= distance) & (distance <= most)


@pytest.mark.parametrize("given", [one for one in SAMPLES if one.arm not in WITH_A_WRIST])
def test_the_volume_is_counted_and_the_pairs_put_the_gripper_at_the_point(given):
    key = FAMILY.solve(given, FAMILY.points).key
    x, y, z = key["r_max"] * IN_A_CUBE
    is_within, height = np.degrees(np.arctan2(y, x)) % 360 <= given.sweep_deg, 2 * key["r_max"]
    elevation = np.radians(key.get("beta", 0))
    if given.arm == "spherical":
        low, high = np.tan(np.radians(given.elevation_deg))
        is_within &= (
            is_reached(given, [x, y, z])
            & (low <= z / np.hypot(x, y))
            & (z / np.hypot(x, y) <= high)
        )
        assert (given.r_min + key["q"]) * np.sin(elevation) == pytest.approx(key["z"])
    else:
        is_within, height = is_within & is_reached(given, [x, y]), given.h
    assert key["V"] == pytest.approx(is_within.mean() * 4 * key["r_max"] ** 2 * height, rel=0.025)
    if given.arm == "scara":
        reach = abs(given.l_1 + given.l_2 * np.exp(1j * np.radians(key["gamma"])))
    else:
        reach = (given.r_min + key["q"]) * np.cos(elevation)
    assert reach * np.exp(1j * np.radians(key["phi"])) == pytest.approx(complex(key["x"], key["y"]))


@pytest.mark.parametrize("given", [one for one in SAMPLES if one.arm in WITH_A_WRIST])
def test_service_is_the_share_of_directions_that_leave_the_wrist_in_reach(given):
    key, axes = FAMILY.solve(given, FAMILY.points).key, 2 if given.arm == "planar" else 3
    hands = given.l_3 * ANY_WAY[:axes] / np.linalg.norm(ANY_WAY[:axes], axis=0)

    def service(point):
        return is_reached(given, np.array(point[:axes])[:, None] - hands).mean()

    for number, point in enumerate(given.points, 1):
        assert key[f"theta_{number}"] == pytest.approx(service(point), abs=0.006)
    for name, inside, outside in (("R_a", 1, -1), ("R_b", -1, 1)):
        assert service([key[name] + 1e-6 * inside, 0, 0]) == 1
        assert service([key[name] + 0.01 * outside, 0, 0]) < 1
    if given.mean:
        places = key["R_max"] * IN_A_CUBE
        distances = np.linalg.norm(places, axis=0)
        in_zone = (key["R_min"] <= distances) & (distances <= key["R_max"])
        mean = is_reached(given, places - hands)[in_zone].mean()
        assert key["theta_mean"] == pytest.approx(mean, abs=0.008)


ARM = {"arm": "telescopic", "r_min": 0.35, "s": 0.65, "l_3": 0.28, "points": [[0.96, 0, 0]]}
COLUMN = {"arm": "cylindrical", "r_min": 0.4, "s": 0.6, "h": 0.5, "points": [[0.3, 0.4, 0.1]]}


def test_a_hand_at_right_angles_to_the_radius_serves_half_of_all_directions():
    sheet = solved("workspace", ARM)  # 0.96, 0.28 and 1 make a right triangle
    assert [sheet.key["alpha_1"], sheet.key["theta_1"]] == pytest.approx([90, 0.5])
    assert mark_sheet(sheet, {"theta_1": "50%"})["theta_1"].verdict == "correct"
    assert "4π" in mark_sheet(sheet, {"theta_1": "1"})["theta_1"].feedback.en


@pytest.mark.parametrize(
    ("given", "changes", "cause"),
    [
        (ARM, {"points": [[0, 0, 0]]}, "out of the arm's reach"),
        (ARM, {"points": [[0.7, 0, 0]]}, "is full"),
        (ARM, {"l_3": 0.4}, "hand is too long"),
        (ARM, {"arm": "articulated"}, "needs the value l_1"),
        (ARM, {"arm": "planar", "l_1": 1, "l_2": 1}, "equal links"),
        (COLUMN, {"points": [[0.3, 0.4, 0.6]]}, "out of the arm's reach"),
        (COLUMN, {"sweep_deg": 45}, "out of the arm's reach"),
        (COLUMN, {"arm": "spherical", "elevation_deg": [40, 10]}, "lower one"),
        (COLUMN, {"mean": True}, "no wrist"),
    ],
)
def test_an_arm_or_a_point_that_makes_no_sense_is_refused(given, changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("workspace", given, **changes)
