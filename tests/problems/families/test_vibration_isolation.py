import random

import numpy as np
import pytest

from problems.text import Refusal
from tests.guide import solved, verdicts
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

NAME = "vibration-isolation"
MACHINE = {"m_kg": 120, "n_rpm": 1450, "c_N_m": 400000, "zeta": 0.1}


@pytest.fixture(scope="module")
def samples():
    return calculated.samples(NAME, 5)


def impedances(key, omega):
    """The complex force for a unit of motion: of the mounts, and of them with the mass."""
    damper = key.get("b", 2 * key.get("zeta", 0) * (key["c"] * key["m"]) ** 0.5)
    mounts = key["c"] + 1j * omega * damper
    return mounts, mounts - key["m"] * omega**2


def test_the_answers_solve_the_equation_of_motion_in_complex_amplitudes(samples):
    for given in samples:
        key = solved(NAME, given).key
        mounts, whole = impedances(key, key["omega"])
        assert key["K"] == pytest.approx(abs(mounts / whole))
        if "F_T" in key:
            motion = key["F_0"] / whole
            assert [key["A"], key["F_T"]] == pytest.approx(
                [1000 * abs(motion), abs(mounts * motion)]
            )
        if "A_rel" in key:
            assert key["A_rel"] == pytest.approx(key["A_0"] * abs(mounts / whole - 1))
        if "F_res" in key:
            mounts, whole = impedances(key, (key["c"] / key["m"]) ** 0.5)
            motion = key["D"] / 1000 * key["c"] / key["m"] / whole
            assert key["A_res"] == pytest.approx(1000 * abs(motion))
            assert key["F_Tres"] == pytest.approx(abs(mounts * motion))


def test_the_absorber_stills_the_machine_and_has_the_systems_eigenvalues():
    key = solved(NAME, MACHINE, force_N=500, absorber_kg=20).key
    springs = np.array([[key["c"] + key["c_a"], -key["c_a"]], [-key["c_a"], key["c_a"]]])
    masses = np.diag([120, 20])
    motion = np.linalg.solve(springs - masses * key["omega"] ** 2, [500, 0])
    assert 1000 * abs(motion) == pytest.approx([0, key["A_a"]], abs=1e-9)
    squares = np.sort(np.linalg.eigvals(np.linalg.inv(masses) @ springs))
    assert [key["lambda_1"], key["lambda_2"]] == pytest.approx(np.sqrt(squares))


def test_rows_of_springs_and_a_static_deflection():
    key = solved(NAME, MACHINE, c_N_m=None, springs_N_m=[[1e5, 1e5, 1e5], [6e5]]).key
    assert key["c"] == pytest.approx(2e5)
    assert solved(NAME, MACHINE, c_N_m=None, deflection_mm=key["f_st"]).key["c"] == pytest.approx(
        2e5
    )


@pytest.mark.parametrize(("stiffness", "force"), [(1.96e6, 598.5), (9.8e4, 186.6)])
def test_no_damping_on_either_side_of_resonance(stiffness, force):
    """The data of Grover, Mechanical Vibrations, example 4.10.1."""
    given = {"m_kg": 1000, "n_rpm": 180, "c_N_m": stiffness, "zeta": 0, "force_N": 490}
    assert solved(NAME, given).key["F_T"] == pytest.approx(force, rel=1e-3)


def test_a_large_transmissibility_is_not_read_as_percent():
    sheet = solved(NAME, MACHINE, n_rpm=551.33, zeta=0.02)
    assert verdicts(sheet, K="25", isolates="no") == ["correct", "correct"]


def test_typical_mistakes_are_named():
    sheet = solved(NAME, MACHINE)
    assert "dynamic factor" in calculated.feedback(sheet, "K", 0.1683)
    assert "turns per second" in calculated.feedback(sheet, "omega_0", 9.19)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"n_rpm": 551, "zeta": 0}, "resonance with no damping"),
        ({"resonance": True, "zeta": 0}, "resonance with no damping"),
        ({"deflection_mm": 3}, "just one of these"),
        ({"force_N": 1, "base_mm": 1}, "one excitation"),
        ({"b_N_s_m": 100}, "neither a damping ratio"),
        ({"absorber_kg": 5}, "needs an exciting force"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved(NAME, MACHINE | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved(NAME, given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(2)
    wild = [made_wild(given, rng) for given in samples * 3]
    assert sum(is_issued(NAME, given) for given in wild) > 15
