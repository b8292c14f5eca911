import math
import random

import numpy as np
import pytest

from problems.text import Refusal
from tests.guide import solved, verdicts
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

STEEL = {"limit_MPa": 300, "K": 2, "psi": 0.1}
# The section is 100π mm², and the part's endurance limit 120 MPa.
ROD = {"d_mm": 20, "K_d": 0.8, "K_F": 1, "axial_N": [-10_000, 30_000], "normal": STEEL}
REVERSED = ROD | {"axial_N": [-24_000 * math.pi, 24_000 * math.pi]}
LIFE = {"m": 6, "N_0": 6.4e6, "cycles_per_min": 100}


@pytest.fixture(scope="module")
def samples():
    return calculated.samples("fatigue", 7)


def stress_history(given, kind):
    """At one point of the surface, through one cycle. The section is summed from thin rings."""
    edges = np.linspace(given.get("bore_mm", 0) / 2, given["d_mm"] / 2, 1001)
    rings, radii = np.pi * np.diff(edges**2), (edges[1:] + edges[:-1]) / 2
    polar, wave = (rings * radii**2).sum(), np.cos(np.linspace(0, math.tau, 73))
    if kind == "tau":
        return np.interp(wave, [-1, 1], given["torque_Nm"]) * 1000 * edges[-1] / polar
    if "axial_N" in given:
        return np.interp(wave, [-1, 1], given["axial_N"]) / rings.sum()
    bending = given["bending"]
    arm = bending["x_mm"]
    if span := bending.get("span_mm"):  # from the forces on the right of the section
        arm = span[0] / sum(span) * (sum(span) - arm) - (span[0] - arm)
    if "F_min_N" in bending:
        force, height = np.interp(wave, [-1, 1], [bending["F_min_N"], bending["F_N"]]), edges[-1]
    else:
        force, height = bending["F_N"], edges[-1] * wave
    return force * arm * height / (polar / 2)


def share_of_limit(given, kind):
    """The specimen's equivalent amplitude over its endurance limit."""
    history, steel = stress_history(given, kind), given["normal" if kind == "sigma" else "shear"]
    amplitude, mean = np.ptp(history) / 2, (history.max() + history.min()) / 2
    factor = steel["K"] / given["K_d"] + 1 / given["K_F"] - 1
    return (factor * amplitude + steel["psi"] * mean) / steel["limit_MPa"]


def kinds_of(given):
    return [kind for kind, field in (("sigma", "normal"), ("tau", "shear")) if given.get(field)]


def test_loads_grown_by_the_safety_factor_reach_the_limiting_ellipse(samples):
    checked = [given for given in samples if "life" not in given]
    assert {len(kinds_of(given)) for given in checked} == {1, 2}
    for given in checked:
        key = solved("fatigue", given).key
        shares = [key["s"] * share_of_limit(given, kind) for kind in kinds_of(given)]
        assert math.hypot(*shares) == pytest.approx(1, rel=1e-5)
        if "yield_MPa" in given:
            peak = stress_history(given, "sigma").max()
            assert key["s_yield"] * peak == pytest.approx(given["yield_MPa"], rel=1e-5)


def test_the_damage_of_every_cycle_of_the_life_adds_up_to_one(samples):
    lasting = [given for given in samples if "life" in given]
    assert len(lasting) > 8
    for given in lasting:
        life, key = given["life"], solved("fatigue", given).key
        (kind,) = kinds_of(given)
        shares, counts = np.array(life.get("block", [[1, 1]])).T
        overloads = np.repeat(shares, counts.astype(int)) * share_of_limit(given, kind)
        each = np.where(overloads > 1, overloads ** life["m"] / life["N_0"], 0).mean()
        assert each * key["t"] * 60 * life["cycles_per_min"] == pytest.approx(1, rel=1e-4)
        if "required_h" in life:
            assert key["s"] ** life["m"] * life["required_h"] == pytest.approx(key["t"])


def test_twice_the_endurance_limit_shortens_the_life_by_two_to_the_power_m():
    key = solved("fatigue", REVERSED, life=LIFE).key
    assert (key["sigma_a"], key["sigma_limit_D"], key["N"]) == pytest.approx((240, 120, 1e5))


def test_a_compressive_mean_stress_gives_no_benefit():
    key = solved("fatigue", ROD, axial_N=[-30_000, 10_000], yield_MPa=400).key
    assert key["s"] == pytest.approx(120 / (200 / math.pi))
    assert key["s_yield"] == pytest.approx(400 / (300 / math.pi))


def test_lives_off_the_sloping_branch_carry_a_warning():
    assert "unlimited" in solved("fatigue", ROD, life=LIFE).warning.en
    assert "unlimited" in solved("fatigue", ROD, life=LIFE | {"block": [[1, 5]]}).warning.en
    assert "low-cycle" in solved("fatigue", REVERSED, life=LIFE | {"m": 12}).warning.en
    long_lived = solved("fatigue", REVERSED, life=LIFE | {"required_h": 1e5})
    assert long_lived.key["sigma_N"] == pytest.approx(120)


def test_a_level_that_the_students_own_limit_makes_harmful_follows_through():
    sheet = solved("fatigue", REVERSED, life=LIFE | {"block": [[1, 100], [0.45, 1e5]]})
    own_life = 6.4e6 * (100 / 240) ** 6
    damage = 100 / own_life + 1e5 / (6.4e6 * (100 / 108) ** 6)
    found = verdicts(sheet, sigma_limit_D="100", N_1=f"{own_life:.0f}", D=f"{damage:.4g}")
    assert found == ["wrong", "follow_through", "follow_through"]
    assert "no damage" in calculated.feedback(sheet, "D", 1e-3 + 1e5 / 6.4e6 * 0.9**6)


def test_typical_mistakes_are_named():
    sheet = solved("fatigue", ROD)
    assert "half of the range" in calculated.feedback(sheet, "sigma_a", 400 / math.pi)
    assert "least stress over" in calculated.feedback(sheet, "R", -3)
    assert "not that of the specimen" in calculated.feedback(sheet, "s", 300 / (200 / math.pi))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"axial_N": None}, "Give an axial force"),
        ({"axial_N": [5, 5]}, "above its least"),
        ({"torque_Nm": [0, 5]}, "needs its endurance limit"),
        ({"torque_Nm": [-9, 5], "shear": STEEL}, "larger load"),
        ({"torque_Nm": [0, 5], "shear": STEEL, "life": LIFE}, "one kind of stress"),
        ({"axial_N": None, "bending": {"F_N": 1, "x_mm": 9, "span_mm": [5, 5]}}, "lie between"),
        ({"life": LIFE, "d_mm": 2}, "first load"),
        ({"life": LIFE, "s_allowed": 2}, "either for the life"),
        ({"life": LIFE | {"required_h": 1, "block": [[1, 1]]}}, "not with a block"),
    ],
)
def test_senseless_givens_are_refused(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("fatigue", ROD | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved("fatigue", given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(1)
    wild = [made_wild(given, rng) for given in samples * 6]
    assert {is_issued("fatigue", given) for given in wild} == {True, False}
