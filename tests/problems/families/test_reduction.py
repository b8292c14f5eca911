import json
import math
import random

import msgspec
import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.kits.planar.given import drawn_linkage, given_for
from problems.marking.verdicts import mark_sheet
from problems.mechanics.kinematics import try_move
from problems.text import Refusal
from tests import oracles
from tests.guide import CASES, TRIAD, linkage, solved, verdicts
from tests.problems.mechanics.test_kinematics import KINDS, random_chain

FAMILY = FAMILIES["reduction"]
LOADED = json.loads((CASES / "reduction.jsonl").read_text().splitlines()[0])["given"]
HOIST = {
    "J_1_kg_m2": 0.02,
    "M_drive_N_m": 60,
    "stages": [{"z_driver": 20, "z_driven": 80, "J_kg_m2": 0.32}],
    "load": {"kind": "drum", "diameter_mm": 200, "m_kg": 160},
}
PLANETARY = {
    "z_sun": 20,
    "z_planet": 40,
    "planets": 3,
    "module_mm": 5,
    "m_planet_kg": 8,
    "J_planet_kg_m2": 0.04,
    "J_carrier_kg_m2": 0.36,
}


def assert_agrees_with_finite_differences(given):
    asked = {step.key: step.value for step in FAMILY.solve(given, FAMILY.points).steps}
    points, links = oracles.by_finite_differences(drawn_linkage(given), given.omega_1)
    velocity = {name: motion[1] * given.mu_l for name, motion in points.items()}
    energy = sum(
        body.m_kg * abs(np.mean([velocity[point] for point in given.links[link]])) ** 2 / 2
        + body.J_kg_m2 * links[link][1] ** 2 / 2
        for link, body in given.bodies.items()
    )
    power = sum(
        x * velocity[at].real + y * velocity[at].imag for at, (x, y) in given.forces_N.items()
    )
    power += sum(moment * links[link][1] for link, moment in given.moments_N_m.items())
    true = energy, 2 * energy / given.omega_1**2, power / abs(given.omega_1)
    assert (asked["T"], asked["J_red"], asked["M_red"]) == pytest.approx(true, rel=1e-5)


def everywhere(given):
    """With a mass and a moment on every link and a force at every point, the frame's too."""
    return FAMILY.read(
        given
        | {
            "bodies": {link: {"m_kg": 3 + int(link), "J_kg_m2": 0.2} for link in given["links"]},
            "forces_N": {name: [100, 30 * k] for k, name in enumerate(given["points"])},
            "moments_N_m": {link: 7 - 3 * int(link) for link in given["links"]},
        }
    )


@pytest.mark.parametrize("level", LEVELS)
def test_sampled_linkages_agree_with_finite_differences(level):
    samples = (
        next(FAMILY.sample(np.random.default_rng(number), InTurn.of(Settings(level), 2, number)))
        for number in range(6)
    )
    linkages = [given for given in samples if not given.train]
    assert linkages
    for given in linkages:
        assert_agrees_with_finite_differences(given)


@pytest.mark.parametrize("second", KINDS)
@pytest.mark.parametrize("first", KINDS)
def test_any_chain_of_dyads_is_reduced(first, second):
    rng = np.random.default_rng([7, KINDS.index(first), KINDS.index(second)])
    chains = (random_chain(rng, [first, second]) for _ in range(500))
    chain = next(chain for chain in chains if try_move(chain, 1.0).transmission > 0.5)
    given = everywhere(msgspec.to_builtins(given_for(chain, 0.01, -4)))
    assert_agrees_with_finite_differences(given)
    if first == second:
        assert all("nan" not in plate.figure().svg for plate in FAMILY.draw(given))


def test_a_group_of_class_three_is_reduced():
    assert_agrees_with_finite_differences(everywhere(TRIAD))


def test_a_yoke_with_no_point_has_its_mass_all_the_same():
    yoke = linkage({"A": (0, 0), "B": (30, 40)}, "A AB B ", ("2", "3", 90), ("3", "0", 0))
    key = solved("reduction", yoke, bodies={"3": {"m_kg": 10}}).key
    assert (key["J_red"], key["M_red"]) == pytest.approx((10 * 0.04**2, 0))


def test_a_hoist_by_hand():
    """The load moves 0.025 m for each radian of link 1."""
    key = solved("reduction", {"omega_1": 100, "train": HOIST}).key
    inertia, moment = 0.02 + 0.32 / 16 + 160 * 0.025**2, 60 - 160 * 9.81 * 0.025
    assert (key["J_red"], key["M_red"]) == pytest.approx((inertia, moment))
    assert key["epsilon_1"] == pytest.approx(moment / inertia)


def test_a_planet_turns_about_its_contact_with_the_ring():
    """So it needs no formula of Willis's: its axis moves half as fast as the sun's rim."""
    key = solved(
        "reduction", {"omega_1": 100, "train": {"J_1_kg_m2": 0, "planetary": PLANETARY}}
    ).key
    axis = 100 * 0.05 / 2
    planet = (0.04 + 8 * 0.1**2) * (axis / 0.1) ** 2 / 2
    assert key["T"] == pytest.approx(3 * planet + 0.36 * (axis / 0.15) ** 2 / 2)


def test_mistakes_are_named_and_carried_through():
    sheet = solved("reduction", {"omega_1": 100, "train": HOIST})
    assert "radius" in mark_sheet(sheet, {"v_3": "5"})["v_3"].feedback.en
    power = str(160 * 9.81 * 2.5)
    assert "negative power" in mark_sheet(sheet, {"P_G": power})["P_G"].feedback.en
    assert verdicts(sheet, P_G=power, M_red="99.24") == ["wrong", "follow_through"]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (LOADED | {"bodies": {"9": {"m_kg": 1}}}, "no link 9"),
        (LOADED | {"forces_N": {"Z": [1, 1]}}, "no such point"),
        (LOADED | {"bodies": {"2": {"m_kg": -1}}}, "given.bodies"),
        (LOADED | {"omega_1": 0}, "must turn"),
        ({"omega_1": 10}, "either a train"),
        ({"omega_1": 0, "train": HOIST}, "must turn"),
        ({"omega_1": 1, "train": HOIST | {"planetary": PLANETARY | {"planets": 5}}}, "touch"),
        ({"omega_1": 1, "train": HOIST | {"load": HOIST["load"] | {"force_N": 5}}}, "Only a rack"),
    ],
)
def test_senseless_givens_are_refused(given, cause):
    with pytest.raises(Refusal, match=cause):
        solved("reduction", given)


def test_wild_trains_are_solved_and_drawn():
    rng = random.Random(1)
    for _ in range(20):
        stage = {"z_driver": rng.choice([1, 1000]), "z_driven": rng.choice([1, 30]), "J_kg_m2": 0}
        train = {
            "J_1_kg_m2": rng.choice([0, 1e9]),
            "stages": [stage] * rng.choice([0, 1, 6]),
            "planetary": rng.choice([None, PLANETARY]),
            "load": rng.choice([None, HOIST["load"], HOIST["load"] | {"kind": "rack"}]),
            "M_resist_N_m": rng.choice([0, 5]),
        }
        sheet = FAMILY.issue(FAMILY.read({"omega_1": rng.choice([-3, 1e6]), "train": train})).sheet
        assert math.isfinite(sheet.key["J_red"])
        assert "nan" not in sheet.figures[0].svg
