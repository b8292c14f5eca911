import math
import random

import numpy as np
import pytest

from problems.text import Refusal
from tests.guide import solved
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

JACK = {"Q_N": 25000, "d_2_mm": 50, "lead_mm": 12.5, "f": 0.13}


@pytest.fixture(scope="module")
def samples():
    return calculated.samples("screw")


def turning_force(key, against_the_load):
    """A block in equilibrium under the load, the turning force, a normal force and friction."""
    along = np.array([math.pi * key["d_2"], key["lead"]])
    along /= np.linalg.norm(along)
    friction = key["f"] / math.cos(math.radians(key.get("alpha", 0) / 2))
    sliding = along if against_the_load else -along
    reaction = np.array([-along[1], along[0]]) - friction * sliding
    return np.linalg.solve(np.column_stack([[1, 0], reaction]), [0, key["Q"]])[0]


def test_the_moments_hold_a_block_on_the_unrolled_thread(samples):
    for given in (*samples, JACK | {"f": 0}):
        key = solved("screw", given).key
        radius = key["d_2"] / 2000
        up, down = turning_force(key, True) * radius, turning_force(key, False) * radius
        useful = key["Q"] * key["lead"] / 1000
        assert [key["M_raise"], key["M_lower"]] == pytest.approx([up, -down])
        assert key["eta"] == pytest.approx(useful / (math.tau * up))
        assert key["self_locking"] == ("yes" if down < 0 else "no")
        if "eta_back" in key:
            assert key["eta_back"] == pytest.approx(math.tau * down / useful)


@pytest.mark.parametrize("run_in", [False, True])
@pytest.mark.parametrize("inner", [0, 30])
def test_the_thrust_face_agrees_with_a_sum_over_thin_rings(inner, run_in):
    edges = np.linspace(inner / 2000, 0.04, 2001)
    radii = (edges[1:] + edges[:-1]) / 2
    pressures = 1 / radii if run_in else np.ones_like(radii)
    arm = np.average(radii, weights=pressures * radii)
    collar = {"f": 0.1, "outer_mm": 80, "inner_mm": inner, "run_in": run_in}
    assert solved("screw", JACK, collar=collar).key["M_c"] == pytest.approx(2500 * arm, rel=1e-5)


def test_the_force_that_is_found_on_the_handle_gives_back_the_load(samples):
    for given in (one for one in samples if "Q_N" in one and "handle_mm" in one):
        force = solved("screw", given).key["F"]
        assert solved("screw", given, Q_N=None, F_N=force).key["Q"] == pytest.approx(given["Q_N"])


def test_work_and_power_agree_with_the_efficiency(samples):
    for given in samples:
        key = solved("screw", given, travel_mm=100, speed_mm_s=20).key
        lost = 1 - key.get("eta_all", key["eta"])
        assert [key["A_f"] / key["A"], key["power_lost"] / key["power"]] == pytest.approx(
            [lost] * 2
        )


def test_a_turnbuckle():
    """The data of Khurmi and Gupta, Theory of Machines, example 10.13."""
    given = {"Q_N": 40000, "d_2_mm": 22, "lead_mm": 3, "f": 0.15, "thread": "metric"}
    assert solved("screw", given, device="turnbuckle").key["M"] == pytest.approx(192.06, rel=1e-4)


def test_typical_mistakes_are_named():
    sheet = solved("screw", JACK, lead_mm=None, pitch_mm=6, starts=2, thread="trapezoidal")
    assert "several starts" in calculated.feedback(sheet, "gamma", 2.187)
    assert "slope of the flank" in calculated.feedback(sheet, "rho", 7.407)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"lead_mm": 2000}, "90° or more"),
        ({"Q_N": None, "F_N": 200}, "force on a handle"),
        ({"pitch_mm": 5}, "either the lead"),
        ({"d_mm": 55}, "either the mean diameter"),
        ({"d_2_mm": None, "d_mm": 5, "lead_mm": None, "pitch_mm": 6}, "no core"),
        ({"collar": {"f": 0.1, "outer_mm": 20, "inner_mm": 30}}, "inner diameter"),
        ({"collar": {"f": 0.1, "outer_mm": 20}, "device": "turnbuckle"}, "no thrust face"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("screw", JACK | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved("screw", given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(2)
    wild = [made_wild(given, rng) for given in samples * 2] + [JACK | {"f": 0}]
    assert sum(is_issued("screw", given) for given in wild) > 15
