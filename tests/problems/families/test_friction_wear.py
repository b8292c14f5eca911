import math
import random

import numpy as np
import pytest

from problems.text import Refusal
from tests.guide import solved
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

WEAR = {"allowed_mm": 0.5, "h_0_mm": 0.1, "t_0_h": 50, "k": 1}
SLIDER = {"kind": "slider", "Q_N": 1000, "v_m_s": 0.2, "l_mm": 100, "b_mm": 20}
BRAKE = {"kind": "brake", "F_N": 500, "n_rpm": 100, "D_mm": 300, "sense": "ccw", "area_mm2": 5000}
BRAKE |= {"a_mm": 600, "b_mm": 250, "c_mm": 80}


def sheet_of(pair, f=0.2, **wear):
    return solved("friction-wear", {"pair": pair, "f": f, "wear": WEAR | wear})


@pytest.fixture(scope="module")
def samples():
    return calculated.samples("friction-wear", 15)


def of_kind(samples, kind):
    found = [given for given in samples if given["pair"]["kind"] == kind]
    assert len(found) >= 5
    return [(given["pair"], given["f"], solved("friction-wear", given).key) for given in found]


def test_a_sliders_forces_balance_in_three_dimensions(samples):
    for pair, f, key in of_kind(samples, "slider"):
        slope, pull = (math.radians(pair.get(name, 0)) for name in ("alpha_deg", "theta_deg"))
        half = math.radians(pair.get("beta_deg", 90))
        # Along the guide, up from it, and sideways. A flat face is two halves of one plane.
        faces = [np.array([-f, math.sin(half), side * math.cos(half)]) for side in (1, -1)]
        each = key["p"] * pair["l_mm"] * pair["b_mm"] / (1 if "beta_deg" in pair else 2)
        force = key.get("F", key["F_f"]) * np.array([math.cos(pull), math.sin(pull), 0])
        load = -pair["Q_N"] * np.array([math.sin(slope), math.cos(slope), 0])
        assert force + load + each * sum(faces) == pytest.approx([0, 0, 0], abs=1e-6)
        assert key["P"] == pytest.approx(2 * f * each * pair["v_m_s"])
        if slope:
            assert key["eta"] == pytest.approx(1 - key["P"] / (force[0] * pair["v_m_s"]))
            holds = f * -load[1] / math.sin(half) >= -load[0]
            assert key["self_locking"] == ("yes" if holds else "no")


def test_a_journals_moments_are_the_sums_over_its_arc(samples):
    angles = (np.arange(2000) + 0.5) * np.pi / 2000 - np.pi / 2
    for pair, f, key in of_kind(samples, "journal"):
        strip = pair["l_mm"] * pair["d_mm"] / 2 * np.pi / 2000
        for name, shape in (("M_f", np.cos(angles)), ("M_new", np.ones(2000))):
            pressure = shape * pair["Q_N"] / (shape * np.cos(angles) * strip).sum()
            moment = f * (pressure * strip).sum() * pair["d_mm"] / 2000
            if name in key:
                assert key[name] == pytest.approx(moment, rel=1e-5)
            if name == "M_f" and "k" in key:
                assert key["I"] == pytest.approx(key["k"] * pressure.max(), rel=1e-5)


def test_a_pivot_that_is_worn_ring_by_ring_comes_to_its_run_in_moment(samples):
    for pair, f, key in of_kind(samples, "pivot"):
        edges = np.linspace(pair["d_mm"] / 2, pair["D_mm"] / 2, 401)
        radii, rings = (edges[1:] + edges[:-1]) / 2, np.pi * np.diff(edges**2)
        arms = f * rings * radii / math.sin(math.radians(pair.get("beta_deg", 90))) / 1000
        pressure = np.full(400, pair["Q_N"] / rings.sum())
        if "M_new" in key:
            assert key["M_new"] == pytest.approx(pressure @ arms, rel=1e-5)
        for _ in range(80):  # on an elastic bed, a ring that wears is relieved, and the pivot sinks
            pressure = pressure - pressure * radii / edges[-1]
            pressure += (pair["Q_N"] - pressure @ rings) / rings.sum()
        assert key["M_f"] == pytest.approx(pressure @ arms, rel=1e-5)
        assert key["p"] * key["v"] == pytest.approx(
            pressure * radii * math.pi * pair["n_rpm"] / 3e4
        )
        if "p_max" in key:
            assert key["p_max"] == pytest.approx(pressure[0], rel=0.01)


def test_each_lever_of_a_brake_is_in_balance(samples):
    for pair, f, key in of_kind(samples, "brake"):
        turn, on_drum = 1j if pair["sense"] == "ccw" else -1j, 0
        normals = [key["N"]] if "N" in key else [key["N_1"], key["N_2"]]
        for normal, side in zip(normals, (1j, -1j), strict=False):
            on_shoe = normal * side * (1 + f * turn)
            loads = {pair["b_mm"] - side * pair["c_mm"]: on_shoe, pair["a_mm"]: -side * pair["F_N"]}
            moment = sum((arm.conjugate() * force).imag for arm, force in loads.items())
            assert moment == pytest.approx(0, abs=1e-6)
            on_drum -= on_shoe
        assert key["P"] == pytest.approx(f * sum(normals) * key["v"])
        if "M_reverse" in key:
            other = pair | {"sense": "cw" if pair["sense"] == "ccw" else "ccw"}
            assert key["M_reverse"] == pytest.approx(sheet_of(other, f).key["M_f"])
        if "R" in key:
            assert key["R"] == pytest.approx(abs(on_drum))


@pytest.mark.parametrize(
    ("source", "pivot", "f", "new", "run_in"),
    [
        ("Khurmi and Gupta 10.16", {"D_mm": 150, "Q_N": 20e3, "n_rpm": 100}, 0.05, 50, 37.5),
        (
            "Khurmi and Gupta 10.18",
            {"D_mm": 200, "Q_N": 30e3, "n_rpm": 140, "beta_deg": 60},
            0.025,
            57.735,
            43.301,
        ),
    ],
)
def test_textbook_pivots(source, pivot, f, new, run_in):
    """The moments are worked by the formulas of the book's Scilab companion."""
    key = sheet_of({"kind": "pivot", "also_new": True} | pivot, f).key
    assert (key["M_new"], key["M_f"]) == pytest.approx((new, run_in), rel=1e-4), source


def test_wear_in_si_units_reaches_the_allowed_at_the_end_of_the_life(samples):
    for given in samples:
        key, wear = solved("friction-wear", given).key, given["wear"]

        def depth(hours, share=1, key=key, wear=wear):
            metres = key["v"] * 3600 * (hours - wear["t_0_h"])
            return wear["h_0_mm"] + share * key["I"] * 1e-9 * metres * 1000

        assert depth(key["T"]) == pytest.approx(wear["allowed_mm"])
        if "measured" in wear:
            assert depth(wear["measured"][0]) == pytest.approx(wear["measured"][1])
        if "service_h" in wear:
            assert depth(wear["service_h"]) == pytest.approx(key["h"])
            assert key["h"] < wear["allowed_mm"]
        if "required_h" in wear:
            lighter = key["p_required"] / key["p"]
            assert depth(wear["required_h"], lighter) == pytest.approx(wear["allowed_mm"])


def test_a_time_beyond_the_life_carries_a_warning():
    assert "worn out" in sheet_of(SLIDER, service_h=1e6).warning.en


def test_typical_mistakes_are_named():
    assert "left out" in calculated.feedback(sheet_of(BRAKE), "N", 1200)
    assert "other way" in calculated.feedback(sheet_of(BRAKE), "N", 300_000 / 266)
    assert "Half of" in calculated.feedback(sheet_of(SLIDER | {"beta_deg": 45}), "f_reduced", 0.2)
    assert "metres per metre" in calculated.feedback(sheet_of(SLIDER), "I", 5e-10)


@pytest.mark.parametrize(
    ("pair", "wear", "cause"),
    [
        (SLIDER | {"alpha_deg": 30, "theta_deg": 60}, {}, "lifts the slider"),
        (SLIDER | {"theta_deg": -80}, {}, "cone of friction"),
        (BRAKE | {"c_mm": 1250}, {}, "lock the brake"),
        ({"kind": "pivot", "Q_N": 1, "n_rpm": 1, "D_mm": 9, "d_mm": 9}, {}, "inner diameter"),
        (SLIDER, {"k": None}, "either the wear coefficient"),
        (SLIDER, {"h_0_mm": 0.5}, "must exceed"),
        (SLIDER, {"service_h": 50}, "must be later"),
    ],
)
def test_senseless_givens_are_refused(pair, wear, cause):
    with pytest.raises(Refusal, match=cause):
        sheet_of(pair, **wear)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved("friction-wear", given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(1)
    wild = [made_wild(given, rng) for given in samples * 3]
    outcomes = {is_issued("friction-wear", given) for given in wild}
    assert outcomes == {True, False}
