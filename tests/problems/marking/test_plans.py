"""Plans that are built on the board: rebuilding them, and marking each point."""

import json
from decimal import Decimal
from itertools import islice

import msgspec
import numpy as np
import pytest

from problems import feedback
from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.marking.verdicts import mark_sheet, total
from problems.sheet.answers import echo
from problems.sheet.model import Construction
from problems.text import Refusal
from tests.guide import LINKAGE, solved, typed_key

SHEET = solved("velocity-plan", LINKAGE, board=True)
PLAN = SHEET.steps[0]


def by_hand(changes=None, scale=2 / 60):
    """The guide's plan. `changes` go by the move's number; None drops it and all later ones."""
    moves = [
        {"do": "vector", "start": 0, "along": "AB", "turn": PIN_TURN, "length": 60, "name": "b"},
        {"do": "line", "start": 1, "along": "BD", "turn": 90},
        {"do": "line", "start": 0, "along": "ED", "turn": 90},
        {"do": "meet", "one": 2, "other": 3, "name": "d"},
        {"do": "divide", "start": 1, "end": 4, "ratio": C_SHARE, "name": "c"},
        {"do": "line", "start": 5, "along": "CM", "turn": 90},
        {"do": "line", "start": 0, "along": "y–y", "turn": 0},
        {"do": "meet", "one": 6, "other": 7, "name": "m"},
    ]
    for number, change in (changes or {}).items():
        moves[number - 1 :] = (
            [] if change is None else [moves[number - 1] | change, *moves[number:]]
        )
    return json.dumps({"scale": scale, "moves": moves})


def span(one, other):
    return np.hypot(*np.subtract(LINKAGE["points"][one], LINKAGE["points"][other]))


PIN_TURN = 90 if LINKAGE["omega_1"] > 0 else 270
C_SHARE = round(span("B", "C") / span("B", "D"), 2)


def marked(text, **answers):
    return mark_sheet(SHEET, typed_key(SHEET) | answers | {PLAN.key: text})[PLAN.key]


def points_of(mark):
    return "".join(verdict[0] for verdict in mark.evidence.verdicts.values())


def test_the_guides_plan_is_right_at_any_scale():
    for text in (by_hand(), by_hand({1: {"length": 100}}, scale=0.02)):
        mark = marked(text)
        assert (mark.verdict, mark.deduction, points_of(mark)) == ("correct", None, "cccc")


@pytest.mark.parametrize(
    ("changes", "scale", "points", "reason"),
    [
        ({2: {"turn": 0}}, 2 / 60, "cwff", "bd must be perpendicular to BD"),
        ({3: {"along": "CM", "turn": 0}}, 2 / 60, "cwff", "pd must be perpendicular to ED"),
        ({5: {"ratio": 1.4}}, 2 / 60, "ccwf", "in the order and proportion of BDC"),
        ({7: {"turn": 90}}, 2 / 60, "cccw", "pm must be parallel to y–y"),
        ({1: {"turn": 360 - PIN_TURN}}, 2 / 60, "wfff", "the way the crank turns"),
        ({}, 0.05, "wccc", "wrong length for your scale"),
        ({}, None, "wccc", "has no scale"),
        ({6: None}, 2 / 60, "cccb", "no point of the plan has this name"),
    ],
)
def test_one_mistake_costs_one_point_and_is_named(changes, scale, points, reason):
    mark = marked(by_hand(changes, scale))
    assert (mark.verdict, points_of(mark)) == ("wrong", points)
    assert (mark.deduction.item, mark.deduction.points) == ("scheme_errors", Decimal("2.5"))
    assert reason in mark.hint.plain("en")
    assert mark.hint.en in mark.feedback.en


def test_a_plan_follows_from_the_students_own_crank_pin_velocity():
    mark = marked(by_hand(scale=0.05), v_B="3")
    assert (mark.verdict, mark.deduction, points_of(mark)) == ("follow_through", None, "ffff")


@pytest.mark.parametrize("heap", [0, 1])
def test_naming_every_point_at_one_place_follows_from_nothing(heap):
    piled = json.loads(by_hand({2: None}))
    piled["moves"] += [{"do": "name", "start": heap, "name": name} for name in "dcm"]
    assert points_of(marked(json.dumps(piled))) == "cwww"


@pytest.mark.parametrize(
    "text", ["", '{"scale": 0.1}', by_hand({1: {"name": ""}, 2: None}), "plan"]
)
def test_a_missing_plan_is_the_first_deduction_but_never_more_than_its_task_earned(text):
    deduction = marked(text).deduction
    assert (deduction.item, deduction.points) == ("no_scheme", 10)
    little = mark_sheet(SHEET, {"v_B": "2", PLAN.key: text})
    assert little[PLAN.key].deduction.points == little["v_B"].points
    assert total(list(little.values())) == 0


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[" * 5000, "not a construction"),
        (" " * 30_000 + "{}", "20"),
        (json.dumps({"moves": [{"do": "name", "start": 0}] * 151}), "150"),
        (by_hand({1: {"length": 1e300}}), "not a construction"),
        (by_hand({2: {"start": 2}}), "Step 2"),
        (by_hand({2: {"along": "XY"}}), "Step 2"),
        (by_hand({3: {"along": "BD"}}), "Step 4"),
        (by_hand({4: {"one": 1}}), "Step 4"),
        (by_hand({4: {"name": "<b>"}}), "Step 4"),
        (by_hand({5: {"ratio": 9999}}), "Step 5"),
    ],
    ids=lambda value: value[-12:],
)
def test_what_the_board_could_not_have_sent_is_refused(text, words):
    mark = marked(text)
    assert mark.verdict == "invalid"
    assert words in mark.feedback.plain("en")


def test_the_overlay_shows_the_reference_only_with_the_key():
    mark = marked(by_hand({2: {"turn": 0}}))
    assert feedback.figures(SHEET, PLAN, mark, with_key=False) == []
    (figure,) = feedback.figures(SHEET, PLAN, mark, with_key=True)
    assert (figure.svg.count("#c01818"), figure.svg.count(">*<")) == (1, 3)


def sheets():
    family = FAMILIES["velocity-plan"]
    for seed in range(45):
        (given,) = islice(family.sample(np.random.default_rng(seed), Settings(LEVELS[seed % 3])), 1)
        yield family.solve(family.on_board(given), family.points)
    for family in (FAMILIES["six-bar"], FAMILIES["slider-crank-drive"]):
        for variant in family.variants.listed()[::7]:
            yield family.solve(family.on_board(variant.given), family.points)


def test_the_instruments_are_enough_for_every_plan_and_the_kit_holds_no_answer():
    """The moves use only the scheme's lines and ratios, so they check the solver's places too."""
    for sheet in sheets():
        marks = mark_sheet(sheet, typed_key(sheet))
        for step in (step for step in sheet.steps if isinstance(step, Construction)):
            assert marks[step.key].verdict == "correct", marks[step.key].feedback.en
            names = [name for name, _meaning in step.kit.names]
            assert names == sorted(target.name for target in step.targets)
            assert "place" not in msgspec.json.encode(step.kit).decode()


def test_an_acceleration_plan_follows_from_the_students_own_normal_acceleration():
    sheet = solved("six-bar", {"assignment": 8, "variant": 1}, board=True)
    key = typed_key(sheet)
    plan = json.loads(key["acceleration_plan"])
    knee = next(move for move in plan["moves"] if move.get("name") == "k")
    knee["length"] /= 2
    sent = key | {"acceleration_plan": json.dumps(plan)}
    assert "k: its vector has the right direction" in (
        mark_sheet(sheet, sent)["acceleration_plan"].hint.plain("en")
    )
    halved = {"a_coriolis": str(sheet.key["a_coriolis"] / 2)}
    assert mark_sheet(sheet, sent | halved)["acceleration_plan"].verdict == "follow_through"
    knee["length"] *= -2
    reversed_ = mark_sheet(sheet, key | {"acceleration_plan": json.dumps(plan)})
    assert "turned by 90°" in reversed_["acceleration_plan"].hint.en


def test_a_plan_with_no_scale_is_flagged_while_it_can_still_be_mended():
    assert "4 of 4" in echo(PLAN, by_hand()).en
    with pytest.raises(Refusal, match="scale factor"):
        echo(PLAN, by_hand(scale=None))
