import cmath
import math
from itertools import product

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.cam_profile.given import mechanism
from problems.families.family import LEVELS, InTurn, Settings
from problems.kits.cams.drawings import working_profile
from problems.marking.verdicts import mark_sheet
from problems.mechanics.cams import on_the_cam
from problems.text import Refusal
from tests.guide import solved
from tests.problems.families.wild import count_issued

FAMILY = FAMILIES["cam-profile"]
MOTION = {
    "law": "harmonic",
    "stroke": 30,
    "rise_deg": 90,
    "dwell_deg": 40,
    "return_deg": 120,
    "r_0_mm": 50,
}
OFFSET = {"follower": "roller", "angles_deg": [45, 110, 300], "motion": MOTION, "offset_mm": 14}
DISC = {"radius_mm": 50, "eccentricity_mm": 20, "n_rpm": 300}
NEARBY = np.array([-1e-3, 0, 1e-3])
SAMPLES = [
    next(FAMILY.sample(np.random.default_rng(number), InTurn.of(Settings(level), 1, number)))
    for level, number in product(LEVELS, range(12))
]


def circle_radius(a, b, c):
    return abs(a - b) * abs(b - c) * abs(c - a) / abs(2 * ((b - a).conjugate() * (c - a)).imag)


def resting_place(follower, profile):
    """Lowers the follower on to a dense outline. Returns its height, or a rocker's angle."""
    if follower.tip == "flat":
        if follower.pivot:
            return (-np.angle(follower.pivot - profile)).max()
        return profile.imag.max()
    aside = profile.real - follower.offset
    under = abs(aside) < follower.roller
    return (profile.imag[under] + np.sqrt(follower.roller**2 - aside[under] ** 2)).max()


def test_a_follower_lowered_on_to_the_drawn_profile_moves_by_its_law():
    turn = np.linspace(0, math.tau, 4001)
    for given in SAMPLES:
        built, key = mechanism(given), FAMILY.solve(given, FAMILY.points).key
        if given.follower == "knife" or given.disc:
            continue
        profile = on_the_cam(built.contact(turn), turn)
        for n, angle in enumerate(np.radians(given.angles_deg), 1):
            turned = profile * cmath.rect(1, angle)
            if given.pivot_mm:
                centre = key["a"] - cmath.rect(
                    key["l"], -math.radians(key["psi_0"] + key[f"psi_{n}"])
                )
                assert abs(turned - centre).min() == pytest.approx(given.roller_mm, abs=0.01)
            else:
                height = key.get("s_0", key["r_0"]) + key[f"s_{n}"]
                assert resting_place(built.follower, turned) == pytest.approx(height, abs=0.01)


def test_the_points_and_angles_agree_with_differences_along_the_curve():
    for given in (one for one in SAMPLES if one.motion):
        cam, key = mechanism(given), FAMILY.solve(given, FAMILY.points).key
        point_at = cam.contact if given.follower == "flat" else cam.tip
        for n, angle in enumerate(np.radians(given.angles_deg), 1):
            before, point, after = on_the_cam(point_at(angle + NEARBY), angle + NEARBY)
            assert abs(point) == pytest.approx(key[f"r_{n}"])
            polar = math.degrees(cmath.phase(point_at(0) / point)) % 360
            assert polar == pytest.approx(key.get(f"polar_{n}", key[f"phi_{n}"]))
            if f"rho_{n}" in key:
                assert circle_radius(before, point, after) == pytest.approx(
                    key[f"rho_{n}"], rel=1e-3
                )
            if f"theta_{n}" in key:
                travel = np.diff(cam.tip(angle + NEARBY))[0] * cmath.rect(1, -angle)
                lean = math.degrees(abs(cmath.phase((after - before) / travel)))
                assert abs(90 - lean) == pytest.approx(key[f"theta_{n}"], abs=0.05)
            if f"R_{n}" in key:
                assert abs(cam.contact(angle)) == pytest.approx(key[f"R_{n}"])
        if "rho_min" in key:
            turn = np.linspace(0, math.tau, 7201)
            pitch = on_the_cam(cam.tip(turn), turn)
            headings = np.unwrap(np.angle(np.diff(pitch)))
            sharpest = (-np.diff(headings) / abs(np.diff(pitch))[1:]).max()
            assert min(key["rho_min"], key["r_0"]) == pytest.approx(1 / sharpest, rel=0.01)


def test_a_follower_lowered_on_to_a_disc_moves_as_the_sheet_says():
    rim = np.exp(1j * np.linspace(0, math.tau, 40_001))
    for given in [one for one in SAMPLES if one.disc][::2]:
        disc, key = mechanism(given), FAMILY.solve(given, FAMILY.points).key
        assert abs(working_profile(disc) + 1j * key["epsilon"]) == pytest.approx(key["R"])
        for n, angle in enumerate(np.radians(given.angles_deg), 1):
            centres = -1j * key["epsilon"] * np.exp(1j * (angle + 20 * NEARBY))
            before, now, after = (
                resting_place(disc.follower, at + key["R"] * rim) for at in centres
            )
            speed = (after - before) / 0.04 * key["omega"]
            if given.pivot_mm:
                assert (math.degrees(now), speed) == pytest.approx(
                    (key[f"psi_{n}"], key[f"omega_{n}"]), rel=1e-3
                )
                continue
            acceleration = (after - 2 * now + before) / 0.02**2 * key["omega"] ** 2
            lift = now - key.get("s_0", key["R"] - key["epsilon"])
            assert (lift, speed / 1000, acceleration / 1000) == pytest.approx(
                (key[f"s_{n}"], key[f"v_{n}"], key[f"a_{n}"]), rel=3e-3
            )
        stroke = disc.lift(np.linspace(0, math.tau, 721))
        assert stroke.min() == pytest.approx(0, abs=1e-3)
        whole = math.radians(key["beta"]) if given.pivot_mm else key["h"]
        assert stroke.max() == pytest.approx(whole, rel=1e-4)


def test_positions_in_the_two_dwells():
    key = solved("cam-profile", OFFSET).key
    assert (key["s_2"], key["ds_2"], key["r_2"]) == pytest.approx((30, 0, math.hypot(78, 14)))
    assert (key["s_3"], key["r_3"], key["polar_3"]) == pytest.approx((0, 50, 300))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"offset_mm": 50}, "miss the cam"),
        ({"roller_mm": 45}, "cut itself"),
        ({"disc": DISC}, "either"),
        ({"offset_mm": 0, "follower": "flat", "motion": MOTION | {"r_0_mm": 20}}, "not be convex"),
        ({"offset_mm": 0, "pivot_mm": 200, "arm_mm": 100}, "cannot reach"),
        (
            {"offset_mm": 0, "follower": "flat", "motion": None, "disc": DISC, "pivot_mm": 60},
            "strike",
        ),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("cam-profile", OFFSET, **changes)


@pytest.mark.parametrize(
    ("key", "typed", "hint"),
    [
        ("polar_1", "45", "not on the ray"),
        ("theta_1", "34.9", "wrong sign"),
        ("s_0", "50", "offset"),
    ],
)
def test_named_mistakes(key, typed, hint):
    assert hint in mark_sheet(solved("cam-profile", OFFSET), {key: typed})[key].feedback.en


def test_wild_givens_are_solved_or_refused():
    def given(rng):
        tip, is_rocker = rng.choice(("knife", "roller", "flat")), rng.random() < 0.3
        motion = MOTION | {
            "stroke": rng.choice((0.1, 30, 1e4)),
            "rise_deg": rng.choice((5, 200)),
            "dwell_deg": rng.choice((0, 40)),
            "curvature": not is_rocker,
        }
        return {
            "follower": tip,
            "angles_deg": rng.sample((-90, 0, 5, 200, 360, 700), 2),
            "offset_mm": 0 if is_rocker else rng.choice((0, 0, -29)),
            "roller_mm": rng.choice((None, 0.1)) if tip == "roller" else None,
            **({"motion": motion} if rng.random() < 0.6 else {"disc": DISC}),
            **({"pivot_mm": 100, "arm_mm": 140} if is_rocker else {}),
        }

    assert count_issued("cam-profile", given, 24) >= 8


def test_the_statement_names_the_rollers_radius_that_the_data_give():
    sheets = [FAMILY.solve(given, FAMILY.points) for given in SAMPLES]
    with_roller = [
        sheet for sheet in sheets if any("r_rol" in datum.plain("en") for datum in sheet.data)
    ]
    assert with_roller
    assert all("r_rol" in sheet.statement.plain("en") for sheet in with_roller)
