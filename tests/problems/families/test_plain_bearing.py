import math
import random

import numpy as np
import pytest

from problems.mechanics import oil_film
from problems.text import Refusal
from tests.guide import solved, verdicts
from tests.problems.families import calculated
from tests.problems.families.reynolds import solve_film
from tests.problems.families.wild import is_issued, made_wild

FILM = {"clearance_um": 100, "Rz_um": [1.6, 3.2], "margin": 2, "viscosity": 0.02}
BEARING = {"d_mm": 80, "l_mm": 80, "F_N": 20_000, "n_rpm": 600, "film": FILM}
BOUNDARY = {"f": 0.1, "p_allowed": 4, "v_allowed": 2, "pv_allowed": 3}
COOLING = {"K": 20, "area_m2": 0.2, "t_air": 20, "t_allowed": 70}


@pytest.fixture(scope="module")
def samples():
    return calculated.samples("plain-bearing", 12)


@pytest.mark.parametrize(
    ("eccentricity", "sommerfeld", "friction"),
    [(0.4, 0.264, 5.79), (0.6, 0.121, 3.22), (0.8, 0.0446, 1.70), (0.9, 0.0188, 1.05)],
)
def test_the_table_agrees_with_raimondi_and_boyds(eccentricity, sommerfeld, friction):
    """For a length equal to the diameter. Their number is the inverse of ours, per turn."""
    column = oil_film.ECCENTRICITIES.index(eccentricity)
    load_number = 1 / (math.tau * sommerfeld)
    assert oil_film.LOAD_NUMBERS[1][column] == pytest.approx(load_number, rel=0.015)
    assert oil_film.FRICTION_NUMBERS[1][column] == pytest.approx(friction, rel=0.005)


def test_every_entry_of_the_tables_solves_reynoldss_equation():
    for ratio in (*oil_film.LOAD_NUMBERS, 0.45, 1.4):
        loads, frictions = np.transpose([solve_film(x, ratio, 48) for x in oil_film.ECCENTRICITIES])
        assert oil_film.row(oil_film.LOAD_NUMBERS, ratio) == pytest.approx(loads, rel=0.015)
        assert oil_film.row(oil_film.FRICTION_NUMBERS, ratio) == pytest.approx(frictions, rel=0.015)


def test_the_drawn_pressure_pushes_straight_against_the_load():
    angles = np.linspace(0, math.pi, 2001)
    for eccentricity in (0.3, 0.7, 0.95):
        force = oil_film.short_bearing_pressure(eccentricity, angles) @ np.exp(1j * angles)
        attitude = oil_film.short_bearing_attitude(eccentricity)
        assert math.pi - np.angle(force) == pytest.approx(attitude, rel=1e-3)


def film_forces(key, film_um, rpm):
    """The load that the film carries and its moment of friction, from SI units."""
    diameter, length, clearance = key["d"] / 1e3, key["l"] / 1e3, key["clearance"] / 1e6
    number, friction = solve_film(1 - 2 * film_um / key["clearance"], length / diameter)
    load = number * key["mu"] * rpm * math.tau / 60 * length * diameter**3 / clearance**2
    return load, friction * clearance * load / 2


def test_the_film_that_is_found_carries_the_load(samples):
    """Interpolating the table along straight lines costs up to a few percent."""
    regimes = set()
    for given in (given for given in samples if "film" in given):
        key = solved("plain-bearing", given).key
        load, moment = film_forces(key, key["h_min"], key["n"])
        assert load == pytest.approx(key["F"], rel=0.05)
        if "C_T" in key:
            assert moment == pytest.approx(key["M_f"], rel=0.05)
            assert film_forces(key, key["h_cr"], key["n_cr"])[0] == pytest.approx(
                key["F"], rel=0.05
            )
        regimes.add(key.get("regime"))
    assert regimes == {None, "mixed", "marginal", "fluid"}


def test_petrovs_moment_is_that_of_newtons_shear_in_an_even_film():
    shear = 0.02 * (math.pi * 0.08 * 10) / 50e-6
    moment = shear * math.pi * 0.08 * 0.08 * 0.04
    key = solved("plain-bearing", BEARING, cooling=COOLING).key
    assert (key["M_f"], key["t"]) == pytest.approx((moment, 20 + moment * 20 * math.pi / 4))


def test_a_bearing_with_what_was_found_is_just_at_a_limit(samples):
    deciding = set()
    for given in samples:
        key = solved("plain-bearing", given).key
        whole = given | {"l_mm": key["l"], "F_N": key["F"], "n_rpm": key["n"]}
        if "film" in given:
            whole["film"] = given["film"] | {"viscosity": key["mu"]}
        if whole == given:
            continue
        checked = solved("plain-bearing", whole).key
        if "film" in given:
            assert checked["S"] == pytest.approx(given["film"]["margin"])
            continue
        names = ["pv", "p" if "n_rpm" in given else "v", *(["t"] if "l_mm" in given else [])]
        shares = {name: checked[name] / checked[f"{name}_allowed"] for name in names}
        assert max(shares.values()) == pytest.approx(1)
        deciding.add(max(shares, key=shares.get))
    assert len(deciding) >= 3


def test_the_regime_follows_the_students_own_film():
    sheet = solved("plain-bearing", BEARING)
    assert sheet.key["regime"] == "marginal"
    film = 2 * sheet.key["h_min"]
    found = verdicts(sheet, h_min=f"{film:.4g}", S=f"{film / 4.8:.4g}", regime="fluid")
    assert found == ["wrong", "follow_through", "follow_through"]
    assert "radial one is half" in calculated.feedback(sheet, "h_min", film)
    assert "projection" in calculated.feedback(sheet, "p", sheet.key["p"] / math.pi)


def test_a_heat_balance_of_a_broken_film_carries_a_warning():
    assert "broken" in solved("plain-bearing", BEARING, n_rpm=200, cooling=COOLING).warning.en


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"boundary": BOUNDARY}, "either of boundary"),
        ({"F_N": None, "n_rpm": None}, "Only one given"),
        ({"l_mm": None}, "needs the bearing's length"),
        ({"l_mm": 200}, "from 0.4 to 1.5"),
        ({"F_N": 100}, "outside the table"),
        ({"n_rpm": 10}, "outside the table"),
        ({"film": FILM | {"clearance_um": 5000}}, "too large"),
        ({"cooling": COOLING | {"t_air": 70}}, "above that of the air"),
    ],
)
def test_senseless_givens_are_refused(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("plain-bearing", BEARING | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved("plain-bearing", given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(1)
    wild = [made_wild(given, rng) for given in samples * 4]
    outcomes = {is_issued("plain-bearing", given) for given in wild}
    assert outcomes == {True, False}
