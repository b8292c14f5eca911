import math
import random

import numpy as np
import pytest

from problems.sheet.worked import numbers_of
from problems.text import Refusal
from tests.guide import solved, verdicts
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild


def rotor(*masses, planes=(0, 450), **more):
    names = ("m_kg", "r_mm", "angle_deg", "z_mm")
    return {
        "masses": [dict(zip(names, mass, strict=False)) for mass in masses],
        "planes": [{"z_mm": z, "r_mm": 100} for z in planes],
        **more,
    }


THREE = rotor((3, 50, 30, 100), (2, 80, 140, 250), (4, 40, 250, 380))


@pytest.fixture(scope="module")
def samples():
    return calculated.samples("rotor-balancing", 5)


def point(kilograms, radius, angle, z):
    angle = math.radians(angle)
    return kilograms, np.array([radius * math.cos(angle), radius * math.sin(angle), z])


def points_of(given):
    return [
        point(one["m_kg"], one["r_mm"], one["angle_deg"], one["z_mm"]) for one in given["masses"]
    ]


def random_rotor(rng):
    """With overhung masses, masses on the axes and in the planes, and planes in either order."""
    masses = [
        (rng.randint(0, 9), 50, rng.randrange(-360, 720, 45), rng.randrange(-200, 600, 100))
        for _ in range(rng.randint(1, 6))
    ]
    return rotor(*masses, planes=rng.sample(range(-100, 500, 100), rng.randint(1, 2)))


def test_the_axis_becomes_a_central_and_a_principal_axis_of_inertia(samples):
    rng = random.Random(1)
    for given in (*samples, *(random_rotor(rng) for _ in range(80))):
        key, points = solved("rotor-balancing", given).key, points_of(given)
        for name, plane in zip(("I", "II"), given["planes"], strict=False):
            mass, angle = key[f"m_{name}"], key.get(f"alpha_{name}", 0)
            assert 0 <= angle < 360
            if "drill_mm" in given:
                volume = math.pi * given["drill_mm"] ** 2 / 4 * key[f"h_{name}"]
                mass, angle = -7.8e-6 * volume, key[f"beta_{name}"]
            points.append(point(mass, key[f"r_{name}"], angle, plane.get("z_mm", 0)))
        first_moment = sum(mass * place for mass, place in points)
        second_moments = sum(mass * np.outer(place, place) for mass, place in points)
        assert first_moment[:2] == pytest.approx([0, 0], abs=1e-8), given
        if len(given["planes"]) == 2:
            assert second_moments[2, :2] == pytest.approx([0, 0], abs=1e-5), given


def test_the_bearings_balance_the_centrifugal_forces():
    given = THREE | {"n_rpm": 600, "bearings_z_mm": [150, 500]}
    forces = [(m * at[:2] / 1000 * (20 * math.pi) ** 2, at[2]) for m, at in points_of(given)]
    loads = np.linalg.solve(
        [[1, 1], [150, 500]], [sum(f for f, _z in forces), sum(f * z for f, z in forces)]
    )
    key = solved("rotor-balancing", given).key
    assert [key["R_A"], key["R_B"]] == pytest.approx(np.linalg.norm(loads, axis=1))
    resultant = solved("rotor-balancing", THREE, n_rpm=600).key["F"]
    assert resultant == pytest.approx(np.linalg.norm(loads.sum(axis=0)))


def test_a_plane_that_needs_no_correction_has_no_angle():
    sheet = solved("rotor-balancing", rotor((2, 50, 0), (2, 50, 120), (2, 50, 240), planes=[0]))
    assert (sheet.key["m_I"], "alpha_I" in sheet.key) == (0, False)


def test_an_angle_just_under_a_full_turn_keeps_its_tolerance():
    sheet = solved("rotor-balancing", rotor((2, 50, 179.99), planes=[0]))
    assert numbers_of(sheet)["alpha_I"].tolerance == 1
    assert verdicts(sheet, alpha_I="0.3") == ["correct"]


def test_typical_mistakes_are_named():
    sheet = solved("rotor-balancing", THREE)
    key = sheet.key
    assert "opposite direction" in calculated.feedback(sheet, "alpha_I", key["alpha_I"] - 180)
    assert "plane II" in calculated.feedback(sheet, "D_Ix", key["D_Ix"] + key["M_IIx"] / 450)
    assert "This is the moment" in calculated.feedback(sheet, "D_II", key["D_II"] * 450)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"planes": [{"z_mm": 5, "r_mm": 9}] * 2}, "planes coincide"),
        ({"planes": [{"z_mm": 5}]}, "either a radius or a mass"),
        ({"planes": [{"r_mm": 0}]}, "not valid"),
        ({"bearings_z_mm": [7, 7]}, "same place"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("rotor-balancing", THREE | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved("rotor-balancing", given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(2)
    wild = [made_wild(given, rng) for given in samples]
    wild += [random_rotor(rng) for _ in range(15)] + [rotor((0, 0, 0))]
    assert sum(is_issued("rotor-balancing", given) for given in wild) > 15
