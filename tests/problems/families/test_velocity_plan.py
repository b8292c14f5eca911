from itertools import combinations

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.families.velocity_plan.given import drawn_linkage
from problems.families.velocity_plan.sampling import drafter_passes
from problems.marking.verdicts import mark_sheet, total
from problems.mechanics.kinematics import try_move
from problems.sheet.formula import Ref
from problems.text import Refusal
from tests import oracles
from tests.guide import LINKAGE, linkage, solved, typed_key, verdicts
from tests.problems.mechanics.test_kinematics import KINDS, random_chain

FAMILY = FAMILIES["velocity-plan"]
SHAPER = {
    "points": {"A": [0, 0], "B": [0.3, 0], "C": [0, -0.4], "D": [0.6, 0.4]},
    "links": {"0": ["A", "C"], "1": ["A", "B"], "2": ["B"], "3": ["C", "D"]},
    "slides": [{"block": "2", "guide": "3", "angle_deg": 53.130102}],
    "omega_1": 10,
    "mu_l": 0.01,
}


def assert_key_agrees_with_finite_differences(given):
    sheet = FAMILY.solve(given, FAMILY.points)
    points, links = oracles.by_finite_differences(drawn_linkage(given), given.omega_1)
    key = sheet.key
    for name in given.points.keys() - given.links["0"]:
        assert key[f"v_{name}"] == pytest.approx(
            abs(points[name][1]) * given.mu_l, rel=1e-5, abs=1e-7
        )
    for link in given.ask_omegas or given.links.keys() - {"0", "1"}:
        omega = links[link][1]
        assert key.get(f"omega_{link}", 0) == pytest.approx(abs(omega), rel=1e-5, abs=1e-7)
        if abs(omega) > 1e-6:
            assert key[f"omega_{link}_sense"] == ("ccw" if omega > 0 else "cw")
    assert total(list(mark_sheet(sheet, typed_key(sheet)).values())) == 30


@pytest.mark.parametrize("level", LEVELS)
def test_generated_keys_agree_with_finite_differences(level):
    for seed in range(15):
        assert_key_agrees_with_finite_differences(
            FAMILY.read(FAMILY.generate([seed], Settings(level)).given)
        )


@pytest.mark.parametrize("second", KINDS)
@pytest.mark.parametrize("first", KINDS)
def test_any_chain_of_dyads_is_solved_and_drawn(first, second):
    rng = np.random.default_rng([7, KINDS.index(first), KINDS.index(second)])
    chains = (random_chain(rng, [first, second]) for _ in range(500))
    chain = next(chain for chain in chains if try_move(chain, 1.0).transmission > 0.5)
    given = FAMILY.read(
        {
            "points": {name: [at.real / 100, at.imag / 100] for name, at in chain.points.items()},
            "links": chain.links,
            "slides": [
                {
                    "block": slide.block,
                    "guide": slide.guide,
                    "angle_deg": float(np.angle(along, deg=True)),
                }
                for slide, along in chain.slides.items()
            ],
            "omega_1": -4,
            "mu_l": 0.01,
        }
    )
    assert_key_agrees_with_finite_differences(given)
    assert all("nan" not in plate.figure().svg for plate in FAMILY.draw(given))


def test_a_slotted_link_by_hand():
    """The pin moves up at 3 m/s, and the slot is a 3-4-5 slope."""
    key = solved("velocity-plan", SHAPER).key
    expected = {"v_B3": 1.8, "v_B3B": 2.4, "v_D": 3.6, "omega_3": 3.6, "omega_2": 3.6}
    assert {name: key[name] for name in expected} == pytest.approx(expected)
    assert key["omega_3_sense"] == key["omega_2_sense"] == "ccw"


def test_a_point_further_along_a_lever_follows_from_the_students_own_speed():
    sheet = solved("velocity-plan", SHAPER)
    assert verdicts(sheet, v_B="3", v_B3="3", v_D="6", omega_3="6") == [
        "correct",
        "wrong",
        "follow_through",
        "follow_through",
    ]
    assert "block slides" in mark_sheet(sheet, {"v_B3": "3"})["v_B3"].feedback.plain()


def test_a_yoke_needs_no_point_of_its_own():
    yoke = SHAPER | {
        "points": {"A": [0, 0], "B": [0.3, 0.4]},
        "links": {"0": ["A"], "1": ["A", "B"], "2": ["B"], "3": []},
        "slides": [
            {"block": "2", "guide": "3", "angle_deg": 90},
            {"block": "3", "guide": "0", "angle_deg": 0},
        ],
    }
    assert solved("velocity-plan", yoke).key["v_B3"] == pytest.approx(4)
    assert len(list(FAMILY.draw(FAMILY.read(yoke)))) == 3


def test_the_drafters_test_can_fail():
    """At half the size, a quarter of a millimetre is too much."""
    small = FAMILY.read(LINKAGE | {"mu_l": 0.02})
    assert drafter_passes(small, np.random.default_rng(0), 500) < 0.9


def test_the_screens_dimensions_rebuild_the_linkage():
    for seed in range(25):
        problem = FAMILY.generate([seed], Settings())
        places = {
            name: complex(*at) / problem.given["mu_l"]
            for name, at in problem.given["points"].items()
        }
        reached, rows = (
            {problem.given["links"]["1"][0]},
            [[cell.plain() for cell in row] for row in problem.sheet.dimensions.rows],
        )
        arms = [(name, length, angle) for name, length, angle in rows if length != "—"]
        for name, length, angle in arms:
            arm = float(length) * np.exp(1j * np.radians(float(angle.rstrip("°"))))
            assert places[name[1]] - places[name[0]] == pytest.approx(arm, abs=0.15)
        for _ in arms:
            reached |= {point for name, *_ in arms if set(name) & reached for point in name}
        assert reached == set(places)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"slides": []}, "mobility W = 3"),
        ({"links": LINKAGE["links"] | {"0": ["A", "E", "M"]}}, "mobility W = -1|mobility W = −1"),
        ({"links": LINKAGE["links"] | {"0": ["E"]}}, "joined to the frame by one hinge"),
        ({"links": LINKAGE["links"] | {"4": ["C", "Z"]}}, "point Z, which has no coordinates"),
        ({"points": LINKAGE["points"] | {"Q": [0, 1]}}, "Point Q is on no link"),
        ({"points": LINKAGE["points"] | {"B": [0, 0]}}, "A and B of link 1 are in the same place"),
        (
            {"points": LINKAGE["points"] | {"M": [0.6, 0.28377]}},
            "Links 4, 5 are at a dead position",
        ),
        ({"slides": [{"block": "9", "guide": "0", "angle_deg": 0}]}, "no link 9"),
        ({"omega_1": 0}, "crank must turn"),
        ({"omega_1": float("nan")}, "given.omega_1"),
        ({"mu_l": -1}, "given.mu_l"),
        ({"points": {"<b>": [0, 0]}}, "given.points"),
    ],
)
def test_bad_givens_are_refused_with_the_cause(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("velocity-plan", LINKAGE, **changes)


PARALLELOGRAM = {
    "A": (0, 0),
    "B": (10, 20),
    "C": (70, 20),
    "D": (60, 0),
    "E": (40, 20),
    "F": (30, 0),
}
TRAMMEL = {"A": (0, 0), "B": (20, 15), "C": (40, 0), "D": (0, 30)}


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (linkage(PARALLELOGRAM, "ADF AB BCE DC FE"), r"moves, .* W = 0, .*passive.* numbers 4\.$"),
        (
            linkage(PARALLELOGRAM | {"G": (100, 20), "H": (90, 0)}, "ADFH AB BCEG DC FE HG"),
            r"passive.* numbers 4, 5\.$",
        ),
        (
            linkage(TRAMMEL, "A AB BCD C D", ("3", "0", 0), ("4", "0", 90)),
            r"passive.* numbers 4\.$",
        ),
        # Parallel but longer, so that it locks the linkage after the least movement.
        (linkage(PARALLELOGRAM | {"F": (25, -10)}, "ADF AB BCE DC FE"), "It is rigid"),
    ],
)
def test_a_passive_link_is_told_from_one_that_locks_the_chain(given, cause):
    with pytest.raises(Refusal, match=cause):
        solved("velocity-plan", given)


def test_the_closing_answer_has_every_value_that_is_asked():
    sheet = solved("velocity-plan", LINKAGE)
    assert [step.key for step in sheet.steps if not step.final] == []
    assert "Measure the links on the scheme" in sheet.statement.plain()


def test_no_one_number_passes_for_two_angular_velocities():
    for seed in range(30):
        given = next(FAMILY.sample(np.random.default_rng(seed), Settings()))
        omegas = [
            step
            for step in FAMILY.solve(given, FAMILY.points).steps
            if getattr(step, "unit", "") == "rad/s" and not isinstance(step.formula, Ref)
        ]
        for one, other in combinations(omegas, 2):
            assert abs(one.value - other.value) > one.tolerance + other.tolerance
