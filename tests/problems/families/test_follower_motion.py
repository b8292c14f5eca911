import math
from itertools import product

import numpy as np
import pytest

from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import solved
from tests.problems.families.wild import count_issued

GIVEN = {"law": "harmonic", "h_mm": 40, "rise_deg": 60, "n_rpm": 300, "pressure_angle_deg": 30}
ACCELERATIONS = {
    "harmonic": lambda k: np.cos(math.pi * k),
    "cycloidal": lambda k: np.sin(math.tau * k),
    "parabolic": lambda k: np.sign(0.5 - k),
    "cubic": lambda k: 0.5 - k,
}
STEPS = 100_000


def integrated(law, phase_deg):
    """A lift of 40 mm and its analogues, from nothing but the shape of the acceleration."""
    step = math.radians(phase_deg) / STEPS
    second = ACCELERATIONS[law]((np.arange(STEPS) + 0.5) / STEPS)
    first = np.cumsum(second) * step
    lift = np.cumsum(first) * step
    return [40 / lift[-1] * values for values in (lift, first, second)]


@pytest.mark.parametrize(
    ("law", "rise", "limit"), list(product(ACCELERATIONS, (50, 200), (25, 45)))
)
def test_the_greatest_values_and_the_least_radius(law, rise, limit):
    changes = {"law": law, "rise_deg": rise, "pressure_angle_deg": limit, "phi_deg": 0.7 * rise}
    key = solved("follower-motion", GIVEN, **changes).key
    lift, first, second = integrated(law, rise)
    omega, at = 10 * math.pi, round(0.7 * STEPS)
    angles = np.degrees(np.arctan(first / (key["r_0"] + lift)))
    assert angles.max() == pytest.approx(limit, rel=1e-4)
    assert [key[name] for name in ("v_max", "a_max", "s", "v", "a", "theta")] == pytest.approx(
        [
            first.max() * omega / 1000,
            second.max() * omega**2 / 1000,
            lift[at],
            first[at] * omega / 1000,
            second[at] * omega**2 / 1000,
            angles[at],
        ],
        rel=2e-4,
    )


@pytest.mark.parametrize(
    ("offset", "back"),
    [(10, None), (-10, None), (70, None), (0, 45), (8, 110), (30, 70), ("best", 110)],
)
def test_an_offset_follower_just_reaches_the_limit(offset, back):
    changes = {"offset_mm": offset, "return_deg": back, "return_law": "cycloidal"}
    key = solved("follower-motion", GIVEN, **changes).key
    e = key.get("e", 0)
    strokes = [(1, integrated("harmonic", 60))] + (
        [(-1, integrated("cycloidal", back))] if back else []
    )
    worst = [
        np.degrees(
            np.arctan(abs(way * first - e) / (math.sqrt(key["r_0"] ** 2 - e**2) + lift))
        ).max()
        for way, (lift, first, _second) in strokes
    ]
    assert max(worst) == pytest.approx(30, rel=2e-4)
    if offset == "best":
        assert min(worst) == pytest.approx(30, rel=2e-4)


@pytest.mark.parametrize(("law", "rise"), list(product(ACCELERATIONS, (70, 150, 200, 300))))
def test_a_flat_followers_cam_is_just_convex_enough(law, rise):
    key = solved("follower-motion", GIVEN, law=law, rise_deg=rise, follower="flat").key
    lift, first, second = integrated(law, rise)
    assert key["r_0"] + min((lift + second).min(), 0) == pytest.approx(10, abs=0.01)
    assert key["D"] == pytest.approx(2 * first.max(), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"return_deg": 200, "dwell_deg": 120}, "full turn"),
        ({"offset_mm": "best"}, "give the return"),
        ({"follower": "flat", "offset_mm": 5}, "changes nothing"),
        ({"phi_deg": 61}, "on the rise"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("follower-motion", GIVEN, **changes)


@pytest.mark.parametrize(
    ("key", "typed", "hint"),
    [("v_max", "1.2", "mean speed"), ("a_max", "5.655", "square"), ("r_0", "83.9", "mid-stroke")],
)
def test_named_mistakes(key, typed, hint):
    assert hint in mark_sheet(solved("follower-motion", GIVEN), {key: typed})[key].feedback.en


def test_wild_givens_are_solved_or_refused():
    def given(rng):
        return {
            "law": rng.choice(list(ACCELERATIONS)),
            "h_mm": rng.choice((0.01, 30, 1e4)),
            "rise_deg": rng.choice((1, 90, 180, 359)),
            "n_rpm": rng.choice((0.001, 1e5)),
            "pressure_angle_deg": rng.choice((1, 45, 89)),
            "follower": rng.choice(("knife", "roller", "flat")),
            "offset_mm": rng.choice((0, 0, -1e4, "best")),
            "return_deg": rng.choice((None, 1, 180)),
        }

    assert count_issued("follower-motion", given, 24) >= 8
