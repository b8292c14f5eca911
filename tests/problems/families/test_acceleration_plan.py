import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.acceleration_plan.solution import Solution
from problems.families.family import LEVELS, InTurn, Settings
from problems.kits.planar.given import drawn_linkage, given_for
from problems.marking.verdicts import mark_sheet
from problems.mechanics.kinematics import try_move
from problems.sheet.drafting import share_in_tolerance
from problems.text import Refusal
from tests import oracles
from tests.guide import LINKAGE, TRIAD, linkage, solved, typed_key, verdicts
from tests.problems.families.test_velocity_plan import SHAPER
from tests.problems.mechanics.test_kinematics import KINDS, random_chain

FAMILY = FAMILIES["acceleration-plan"]


def assert_agrees_with_finite_differences(given):
    sheet = FAMILY.solve(given, FAMILY.points)
    asked = {step.key: step.value for step in sheet.quantities if step.points}
    points, links = oracles.by_finite_differences(drawn_linkage(given), given.omega_1)
    for name in given.points.keys() - given.links["0"]:
        true = abs(points[name][2]) * given.mu_l
        assert asked[f"a_{name}"] == pytest.approx(true, rel=1e-4, abs=1e-5)
    for link in given.ask_omegas or given.links.keys() - {"0", "1"}:
        _angle, omega, epsilon = links[link]
        if abs(omega) > 1e-6:
            assert asked[f"epsilon_{link}"] == pytest.approx(abs(epsilon), rel=1e-4, abs=1e-4)
        if abs(epsilon) > 1e-4:
            assert asked[f"epsilon_{link}_sense"] == ("ccw" if epsilon > 0 else "cw")
    marks = mark_sheet(sheet, typed_key(sheet))
    assert [key for key, mark in marks.items() if mark.verdict != "correct"] == []


@pytest.mark.parametrize("level", LEVELS)
def test_samples_are_right_and_fair_to_a_careful_drafter(level):
    for number in range(4):
        rng = np.random.default_rng([9, number])
        given = next(FAMILY.sample(rng, InTurn.of(Settings(level), 9, number)))
        assert_agrees_with_finite_differences(FAMILY.on_board(given))
        solution = Solution(given)
        drafts = solution.ruler.drafts(2000, rng)
        assert share_in_tolerance(solution.sheet(FAMILY.points), drafts) >= 0.99


@pytest.mark.parametrize("second", KINDS)
@pytest.mark.parametrize("first", KINDS)
def test_any_chain_of_dyads_is_solved(first, second):
    rng = np.random.default_rng([7, KINDS.index(first), KINDS.index(second)])
    chains = (random_chain(rng, [first, second]) for _ in range(500))
    chain = next(chain for chain in chains if try_move(chain, 1.0).transmission > 0.5)
    given = given_for(chain, 0.01, -4)
    assert_agrees_with_finite_differences(given)
    if first == second:
        assert all("nan" not in plate.figure().svg for plate in FAMILY.draw(given))


def test_a_group_of_class_three_is_solved():
    assert_agrees_with_finite_differences(FAMILY.read(TRIAD))


def test_a_slotted_link_by_hand():
    """The pin accelerates left at 30 m/s², and the slot is a 3-4-5 slope, 0.5 m from the pivot."""
    key = solved("acceleration-plan", SHAPER).key
    coriolis = 2 * 3.6 * 2.4
    assert key["a_coriolis"] == pytest.approx(coriolis)
    assert key["epsilon_3"] == key["epsilon_2"] == pytest.approx((30 * 0.8 - coriolis) / 0.5)


def test_khurmi_example_8_1():
    """Khurmi and Gupta read 117 m/s² and 171.67 rad/s² off their diagram. The crank is at 45°."""
    pin = 150 / 2**0.5
    slider = pin + (600**2 - pin**2) ** 0.5
    points = {"O": (0, 0), "B": (pin, pin), "A": (slider, 0), "D": ((pin + slider) / 2, pin / 2)}
    given = linkage(points, "O OB BAD A", ("3", "0", 0))
    key = solved("acceleration-plan", given, omega_1=10 * np.pi, mu_l=0.01).key
    assert (key["a_D"], key["epsilon_2"]) == pytest.approx((117, 171.67), rel=0.02)


def test_a_coriolis_acceleration_without_its_factor_costs_only_itself():
    sheet = solved("acceleration-plan", SHAPER)
    across = 24 - 8.64
    whole = abs(complex(across, 3.6**2 * 0.5))
    answers = {"a_coriolis": 8.64, "a_B3": whole, "a_D": 2 * whole, "epsilon_3": across / 0.5}
    answers |= {"a_B3C_t": across}
    found = verdicts(sheet, **{key: f"{value:.4g}" for key, value in answers.items()})
    assert found == ["wrong", *["follow_through"] * 4]


@pytest.mark.parametrize(
    ("across", "words"), [(24, "left out"), (24 + 17.28, "laid off the wrong way")]
)
def test_a_misplaced_coriolis_acceleration_is_named(across, words):
    marks = mark_sheet(solved("acceleration-plan", SHAPER), {"a_B3C_t": str(across)})
    assert words in marks["a_B3C_t"].feedback.en


def test_a_point_called_k_does_not_share_its_letter_with_the_coriolis_acceleration():
    points = {"A": (0, 0), "K": (30, 0), "C": (0, -40)}
    given = linkage(points, "AC AK K C", ("2", "3", 53.130102))
    plan = solved("acceleration-plan", given, board=True).stages[""]
    targets = next(line for line in plan if getattr(line, "key", "") == "acceleration_plan").targets
    assert sorted(target.name for target in targets) == ["k", "k1", "k3", "n1"]


def test_it_refuses_what_the_velocity_plan_refuses():
    with pytest.raises(Refusal, match="mobility W = 3"):
        solved("acceleration-plan", LINKAGE, slides=[])
