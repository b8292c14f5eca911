import math
import random

import numpy as np
import pytest

from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import solved, verdicts
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

ENGINE = {
    "n_rpm": 100,
    "delta": 0.015,
    "known": "driving",
    "moment": [[0, 0], [80, 2000], [180, 0], [260, 1500], [360, 0]],
}
# About a mean of 100, the works are +100, −20, +100, −100, +20 and −100, times π/3.
THREE_LOOPS = [
    [angle, moment]
    for start, moment in zip(range(0, 360, 60), (200, 80, 200, 0, 120, 0), strict=True)
    for angle in (start, start + 60)
]


@pytest.fixture(scope="module")
def samples():
    return calculated.samples("flywheel")


def integrated(given, slices=72_000):
    """The angles of a fine grid, the mean moment, and the excess work by the midpoint rule."""
    corners, moments = np.array(given["moment"], float).T
    angles = np.linspace(corners[0], corners[-1], slices + 1)
    moment = np.interp((angles[1:] + angles[:-1]) / 2, corners, moments)
    excess = moment - moment.mean() if given["known"] == "driving" else moment.mean() - moment
    return angles, moment.mean(), np.cumsum([0, *(excess * np.radians(np.diff(angles)))])


def random_diagram(rng):
    """With steps, plateaus, negative parts, corners on the mean and any origin."""
    start, cycle = rng.choice([0, -90, 30]), rng.choice([180, 360, 720])
    inner = sorted(rng.choices(range(13), k=rng.randint(0, 12)))
    return [[start + cycle * k / 12, 100 * rng.randint(-2, 4)] for k in (0, *inner, 12)]


def test_any_broken_line_agrees_with_numerical_integration():
    rng = random.Random(1)
    for _ in range(80):
        given = ENGINE | {
            "moment": random_diagram(rng),
            "known": rng.choice(["driving", "resisting"]),
        }
        _angles, mean, work = integrated(given, 7200)
        key = solved("flywheel", given).key
        assert key["M_mean"] == pytest.approx(mean, abs=1e-6), given
        assert key["delta_E"] == pytest.approx(np.ptp(work), rel=1e-4, abs=1e-6), given


def fluctuation_when_run(given, constant):
    """Finds by bisection the energy with which the machine has its mean speed."""
    angles, _mean, work = integrated(given, 3600)
    varying = np.interp(angles, *np.array(given.get("J_varying", [[0, 0]]), float).T)
    omega = math.pi * given["n_rpm"] / 30
    low, high = -work.min(), (constant + varying.max()) * omega**2
    for _ in range(50):
        energy = (low + high) / 2
        speeds = np.sqrt(2 * (energy + work) / (constant + varying))
        low, high = (energy, high) if speeds.max() + speeds.min() < 2 * omega else (low, energy)
    return np.ptp(speeds) / omega, angles[speeds.argmax()]


def test_a_machine_that_is_run_with_its_flywheel_fluctuates_as_asked(samples):
    # The tangents of this one touch between the corners.
    curved = ENGINE | {"J_varying": [[0, 2], [120, 9], [200, 3], [360, 2]], "extreme_angles": False}
    for given in (*samples, curved):
        key = solved("flywheel", given).key
        flywheel = given.get("J_fitted") or key["J_f"]
        delta, fastest_at = fluctuation_when_run(given, flywheel + given.get("J_0", 0))
        assert delta == pytest.approx(key["delta"], rel=1e-4), given
        if given.get("extreme_angles"):
            assert key["phi_max"] == pytest.approx(fastest_at, abs=0.2)


def test_a_fitted_flywheel_with_a_cycle_of_three_turns():
    """The data of Khurmi and Gupta, Theory of Machines, example 16.6."""
    moment = [[0, 750], [180, 3000], [540, 3000], [720, 750], [1080, 750]]
    given = {"n_rpm": 250, "known": "resisting", "moment": moment, "J_fitted": 500 * 0.6**2}
    key = solved("flywheel", given).key
    assert [key["M_mean"], key["P"], key["delta"]] == pytest.approx([1875, 49_087, 0.0716], 1e-3)


def test_a_geared_rim_and_a_disc_hold_the_energy_of_the_flywheel_on_the_crank():
    rim = solved("flywheel", ENGINE, ratio=3, rim_diameter_m=1.2).key
    assert rim["m"] * rim["v"] ** 2 == pytest.approx(rim["J_f"] * rim["omega"] ** 2)
    disc = solved("flywheel", ENGINE, disc_diameter_m=1.5).key
    assert 7800 * math.pi * 1.5**4 / 32 * disc["b"] / 1000 == pytest.approx(disc["J_f"])


def test_the_swing_spans_several_loops_and_the_largest_one_is_a_named_mistake():
    sheet = solved("flywheel", ENGINE, moment=THREE_LOOPS)
    assert sheet.key["delta_E"] == pytest.approx(60 * math.pi)
    assert "largest single area" in calculated.feedback(sheet, "delta_E", 100 * math.pi / 3)
    assert "left in degrees" in calculated.feedback(sheet, "A_1", 6000)


def test_the_swing_follows_the_students_own_extremes():
    sheet = solved("flywheel", ENGINE, moment=THREE_LOOPS)
    # This area moves the least energy from the start to the end of the second stretch.
    assert (
        verdicts(sheet, A_2="-150", A_4="-20", A_6="-60.4", delta_E="150")[-1] == "follow_through"
    )


def test_a_machine_with_inertia_enough_is_told_so():
    sheet = solved("flywheel", ENGINE, J_0=700, rim_diameter_m=1)
    assert (sheet.key["J_f"], "m" in sheet.key) == (0, False)
    assert "needs no flywheel" in sheet.warning.en
    assert mark_sheet(sheet, {"J_f": "0"})["J_f"].verdict == "correct"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"moment": [[0, 0], [200, 5], [100, 5], [360, 0]]}, "order of rising angle"),
        ({"moment": [[0, 0], [0, 5]]}, "order of rising angle"),
        ({"delta": None}, "either the coefficient"),
        ({"delta": None, "J_fitted": 1}, "would stop"),
        ({"rim_diameter_m": 1, "disc_diameter_m": 1}, "one diameter"),
        ({"J_varying": [[0, 1], [180, 1]]}, "same cycle"),
        ({"J_varying": [[0, 1], [360, 2]]}, "end as it began"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("flywheel", ENGINE | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved("flywheel", given)) == [], given


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(2)
    wild = [made_wild(given, rng) for given in samples]
    wild += [ENGINE | {"moment": random_diagram(rng)} for _ in range(8)]
    wild += [ENGINE | {"moment": [[0, level], [360, level]]} for level in (0, 50)]
    assert sum(is_issued("flywheel", given) for given in wild) > 10
