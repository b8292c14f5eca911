import cmath
import math
import random

import numpy as np
import pytest
from msgspec.structs import replace

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.families.vector_loop.given import assembled
from problems.marking.verdicts import mark_sheet
from problems.mechanics.kinematics import move
from problems.text import Refusal
from tests.guide import solved, verdicts

FAMILY = FAMILIES["vector-loop"]
ENGINE = {"mechanism": "slider-crank", "l_1": 0.15, "l_2": 0.6, "phi_1_deg": 60, "omega_1": 10}
FOUR_BAR = ENGINE | {"mechanism": "four-bar", "l_0": 0.5, "l_3": 0.4}


def samples():
    for level in LEVELS:
        for number in range(8):
            settings = InTurn.of(Settings(level), 4, number)
            given = next(FAMILY.sample(np.random.default_rng([4, number]), settings))
            yield replace(given, output_only=False, epsilon_1=given.epsilon_1 or 30.0)


def key_of(given, **changes):
    return FAMILY.solve(replace(given, **changes), FAMILY.points).key


def test_analogues_are_the_derivatives_of_the_position():
    step = 0.02  # degrees
    for given in samples():
        before, now, after = (
            key_of(given, phi_1_deg=given.phi_1_deg + turn) for turn in (-step, 0, step)
        )
        for name in {"s", "h", "phi_2", "phi_3"} & now.keys():
            size = math.radians(1) if "phi" in name else 1
            low, middle, high = (key[name] * size for key in (before, now, after))
            first = (high - low) / math.radians(2 * step)
            second = (high - 2 * middle + low) / math.radians(step) ** 2
            found = now[f"{name}_prime"], now[f"{name}_second"]
            assert found == pytest.approx((first, second), rel=1e-4), (given, name)


def test_true_rates_agree_with_the_solver_of_dyads():
    """It runs a steady crank. An ε₁ adds to each acceleration its velocity times ε₁/ω₁."""
    for given in samples():
        key, linkage = key_of(given), assembled(given)
        motion, share = move(linkage, given.omega_1), given.epsilon_1 / given.omega_1
        for link in "23":
            if f"omega_{link}" in key:
                body = motion.links[link]
                true = body.omega, body.epsilon + share * body.omega
                assert (key[f"omega_{link}"], key[f"epsilon_{link}"]) == pytest.approx(true)
        if "s" in key:
            name, along = ("A", 1j) if given.mechanism == "tangent" else ("B", 1)
            place, velocity, acceleration = (value / along for value in motion.points[name])
            true = place.real, velocity.real, (acceleration + share * velocity).real
            assert (key["s"], key["v_3"], key["a_3"]) == pytest.approx(true)
        if "phi_3" in key:
            arm = linkage.points.get("B", linkage.points["A"]) - linkage.points["C"]
            assert cmath.rect(abs(arm), math.radians(key["phi_3"])) == pytest.approx(arm)
        if given.l_m:
            _place, velocity, acceleration = motion.points["M"]
            true = abs(velocity), abs(acceleration + share * velocity)
            assert (key["v_M"], key["a_M"]) == pytest.approx(true)


def test_khurmi_slider_crank():
    """Khurmi and Gupta's series in r/l, for 150 mm, 600 mm, 60° and 450 rpm, is good to 1.5%."""
    key = solved("vector-loop", ENGINE, omega_1=15 * math.pi).key
    assert (key["v_3"], key["a_3"]) == pytest.approx((-6.9, -124.9), rel=0.015)


def test_mistakes_are_named_and_carried_through():
    sheet = solved("vector-loop", ENGINE, epsilon_1=50)
    steady = str(sheet.key["s_second"] * 100)
    assert "ε_1" in mark_sheet(sheet, {"a_3": steady})["a_3"].feedback.plain()
    lost = -sheet.key["s_prime"]
    assert verdicts(sheet, s_prime=str(lost), v_3=str(10 * lost)) == ["wrong", "follow_through"]
    assert verdicts(sheet, phi_2=str(sheet.key["phi_2"] + 360)) == ["correct"]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (ENGINE | {"l_2": 0.1}, "do not reach"),
        (ENGINE | {"l_2": 0.15, "phi_1_deg": 90}, "dead position"),
        (ENGINE | {"mechanism": "four-bar"}, "needs the lengths l_0, l_3"),
        (FOUR_BAR | {"l_0": 2}, "do not reach"),
        (FOUR_BAR | {"mechanism": "slotted-link", "l_0": 0.15, "phi_1_deg": 270}, "dead position"),
        (FOUR_BAR | {"mechanism": "tangent", "phi_1_deg": 90}, "dead position"),
        (FOUR_BAR | {"mechanism": "tangent", "phi_1_deg": 150}, "points away"),
        (ENGINE | {"mechanism": "sine", "l_m": 0.1}, "no link to carry"),
    ],
)
def test_senseless_givens_are_refused(given, cause):
    with pytest.raises(Refusal, match=cause):
        solved("vector-loop", given)


def test_wild_givens_are_drawn_or_refused():
    rng, drawn = random.Random(1), 0
    for _ in range(70):
        given = {
            name: rng.choice([0.001, 0.1, 0.1, 0.3, 5]) for name in ("l_0", "l_1", "l_2", "l_3")
        }
        given |= {
            "mechanism": rng.choice(
                ["slider-crank", "four-bar", "slotted-link", "sine", "tangent"]
            ),
            "phi_1_deg": rng.choice([0, 90, 180, 270, -30, 400, 89.9]),
            "omega_1": rng.choice([0, -5, 1e6]),
            "e": rng.choice([0, 0.1, -0.2]),
            **rng.choice([{}, {"l_m": 0.1}, {"beta_deg": 5}, {"crossed": True}]),
        }
        try:
            problem = FAMILY.issue(FAMILY.read(given))
        except Refusal:
            continue
        drawn += 1
        figures = (*problem.sheet.figures, *problem.sheet.solution_figures)
        assert all("nan" not in figure.svg for figure in figures), given
    assert drawn > 20
