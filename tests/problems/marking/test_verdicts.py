from decimal import Decimal

import pytest
from msgspec.structs import replace

from problems.marking.verdicts import mark_sheet, total
from problems.sheet.model import Sheet
from problems.sheet.tolerances import Tolerances
from problems.sheet.units import METRE_PER_SECOND, RADIAN_PER_SECOND
from problems.sheet.writer import Ask, SheetWriter
from problems.text import join
from tests.guide import GEARS, LINKAGE, MANIPULATOR, solved, typed_key, verdicts

gears, linkage, arm = (
    solved("gear-train", GEARS),
    solved("velocity-plan", LINKAGE),
    solved("manipulator", MANIPULATOR),
)


def one_step(key, tolerance=None, unit=METRE_PER_SECOND):
    writer = SheetWriter()
    writer.computed("x", "x", unit, writer.given("g", "g", unit, key), Ask(join([]), 1))
    given, step = writer.finish(Decimal(4))
    return Sheet(join([]), join([]), (given, replace(step, tolerance=tolerance or step.tolerance)))


def score(sheet, **changes):
    return total(list(mark_sheet(sheet, typed_key(sheet) | changes).values()))


@pytest.mark.parametrize(
    ("key", "tolerance", "text", "verdict"),
    [
        (45.8, 0.2, "46.0", "correct"),
        (45.8, 0.2, "45,6", "correct"),
        (45.8, 0.2, "46.01", "slip"),
        (45.8, 0.2, "46.2", "slip"),
        (45.8, 0.2, "46.21", "wrong"),
        (45.8, 0.2, "4.58", "slip"),
        (45.8, 0.2, "4580", "slip"),
        (45.8, 0.2, "54.8", "slip"),
        (45.8, 0.2, "48.5", "slip"),
        (45.8, 0.2, "85.4", "wrong"),
        (45.8, 0.2, "−45,8", "correct"),
        (45.8, 0.2, "0", "wrong"),
        (45.8, 0.2, " \u200b", "blank"),
        (45.8, 0.2, "nan", "invalid"),
        (6e-17, None, "0", "correct"),
        (6e-17, None, "0.5", "wrong"),
        (0.002, None, "0.0002", "slip"),
        (0.002, None, "0", "wrong"),
        (1.24, 0.05, "1200 mm/s", "correct"),
    ],
)
def test_one_answer(key, tolerance, text, verdict):
    assert verdicts(one_step(key, tolerance), x=text) == [verdict]


def test_turns_a_second_for_radians_gets_a_hint():
    mark = mark_sheet(one_step(31.4, unit=RADIAN_PER_SECOND), {"x": "5"})["x"]
    assert (mark.verdict, mark.points) == ("wrong", 0)
    assert "2π" in mark.feedback.plain()


def test_a_slider_at_dead_centre_may_be_answered_zero():
    sheet = solved(
        "velocity-plan",
        {
            "points": {"A": [0, 0], "B": [0.1, 0], "C": [0.5, 0]},
            "links": {"0": ["A"], "1": ["A", "B"], "2": ["B", "C"], "3": ["C"]},
            "slides": [{"block": "3", "guide": "0", "angle_deg": 180}],
            "omega_1": 10,
            "mu_l": 0.005,
        },
    )
    assert verdicts(sheet, v_C="0") == ["correct"]
    assert verdicts(sheet, v_C="0,1") == ["wrong"]


def test_default_tolerances():
    steps = {step.key: step for step in (*gears.steps, *linkage.steps)}
    assert steps["n_9"].tolerance == pytest.approx(0.01 * 1000 / 48)
    assert steps["omega_3"].tolerance == pytest.approx(0.05 * 9.06082, rel=1e-4)
    assert steps["W"].tolerance == 0


def test_a_drawn_value_is_allowed_at_least_a_millimetre_of_the_plan():
    steps = {step.key: step for step in Tolerances(drawn=0.001).applied_to(linkage).steps}
    assert steps["v_M"].tolerance == pytest.approx(2 / 60, rel=1e-3)
    assert steps["omega_2"].tolerance == pytest.approx(2 / 60 / 0.8, rel=1e-3)


@pytest.mark.parametrize(
    ("sheet", "responses", "expected"),
    [
        (
            gears,
            {"u_1_5": "5", "n_5": "200", "u_1_9": "40", "n_9": "25"},
            ["wrong", *["follow_through"] * 3],
        ),
        (gears, {"u_1_9": "40", "n_9": "20,83"}, ["wrong", "correct"]),
        (gears, {"u_1_9": "1", "n_9": "1000"}, ["wrong", "wrong"]),
        (gears, {"u_1_5": "1", "n_5": "1000"}, ["wrong", "wrong"]),
        (gears, {"u_1_9": "700", "n_9": "1,4286"}, ["wrong", "wrong"]),
        (gears, {"u_1_9": "480", "n_9": "2,083"}, ["slip", "follow_through"]),
        (gears, {"u_1_9": "what?", "n_9": "20,83"}, ["invalid", "correct"]),
        (gears, {"n": "9", "W": "10"}, ["wrong", "follow_through"]),
        (gears, {"n": "60", "p_5": "6,05", "W": "10"}, ["wrong"] * 3),
        (gears, {"n": "0", "p_5": "0", "p_4": "0", "W": "0"}, ["wrong"] * 4),
        (gears, {"W": "-1"}, ["wrong"]),
        (gears, {"u_1_9": "1,005", "n_9": "995"}, ["wrong", "wrong"]),
        (
            arm,
            {"class_A": "II", "p_4": "1", "W": "12", "M": "6"},
            ["wrong", *["follow_through"] * 3],
        ),
        (arm, {"p_5": "0", "p_4": "0", "p_3": "0", "W": "36"}, ["wrong"] * 4),
        (arm, {"W": "-3", "drives": "-3"}, ["wrong"] * 2),
        (
            linkage,
            {"v_B": "3", "v_DB": "1,6", "v_M": "1,08", "omega_2": "2"},
            ["wrong", *["follow_through"] * 3],
        ),
        (linkage, {"v_B": "3", "omega_2": "2"}, ["wrong", "follow_through"]),
        (linkage, {"v_B": "0", "v_D": "0", "v_M": "0", "omega_3": "0"}, ["wrong"] * 4),
        (
            arm,
            {"p_5": "4", "p_3": "0", "W": "8", "M": "2"},
            ["wrong", "wrong", "follow_through", "follow_through"],
        ),
        (
            arm,
            {"pair_B": "revolute", "class_B": "V", "p_5": "4", "p_3": "0"},
            ["wrong", *["follow_through"] * 3],
        ),
        (
            arm,
            {"W": "7", "M": "1", "drives": "7", "conclusion": "obstacles"},
            ["wrong", *["follow_through"] * 3],
        ),
        (
            arm,
            {"pair_A": "Цилиндрическая", "pair_F": "spherical with a pin", "pair_B": "ball?"},
            ["correct", "correct", "invalid"],
        ),
    ],
)
def test_follow_through(sheet, responses, expected):
    assert verdicts(sheet, **responses) == expected


def test_a_slip_keeps_its_points_and_books_half():
    mark = mark_sheet(gears, {"a_w_1_2": "47"})["a_w_1_2"]
    assert (mark.points, mark.deduction.item, mark.deduction.points) == (4, "arithmetic", 2)
    assert score(gears, a_w_1_2="47") == 33


def test_a_wrong_direction_costs_its_points_once_as_an_error_in_the_schemes():
    mark = mark_sheet(linkage, {"omega_2": "1,33", "omega_2_sense": "по часовой стрелке"})[
        "omega_2_sense"
    ]
    assert (mark.verdict, mark.deduction.item) == ("wrong", "scheme_errors")
    assert score(linkage, omega_2_sense="cw") == 30 - mark.deduction.points < 30


@pytest.mark.parametrize("magnitude", ["", "7", "fast"])
@pytest.mark.parametrize("sense", ["cw", "ccw"])
def test_a_direction_without_its_magnitude_neither_earns_nor_costs(magnitude, sense):
    mark = mark_sheet(linkage, {"omega_2": magnitude, "omega_2_sense": sense})["omega_2_sense"]
    assert (mark.points, mark.deduction) == (0, None)


def test_one_wrong_arrow_costs_once():
    opposite = {"up": "down", "down": "up", "left": "right", "right": "left"}
    flipped = {key: opposite[gears.key[key]] for key in ("n_5_sense", "n_9_sense")}
    assert score(gears, **flipped) == 33


@pytest.mark.parametrize(
    ("sheet", "key", "text", "hint"),
    [
        (linkage, "v_B", "200", "length scale is forgotten"),
        (linkage, "v_D", "68", "segment on the plan"),
        (linkage, "omega_2", "2,83", "absolute velocity"),
        (linkage, "v_D", "1,06", "This is the relative velocity"),
        (linkage, "v_DB", "0,265", "cannot simply be subtracted"),
        (linkage, "omega_3", "0,566", "mixed up"),
        (gears, "u_1_9", "1/48", "inverted"),
        (gears, "u_1_9", "3,53", "Only an idler"),
        (gears, "n_9", "48000", "divided by the ratio"),
        (gears, "a_w_8_9", "150", "subtracted, not added"),
        (gears, "a_w_1_2", "148", "Diameters"),
        (gears, "n", "9", "Wheels are counted as links"),
        (arm, "class_C", "I", "Class is confused with freedom"),
        (arm, "n", "7", "frame is not a moving link"),
        (arm, "W", "26", "Class is confused with freedom"),
        (arm, "M", "9", "six freedoms, not one"),
        (arm, "drives", "6", "for each freedom"),
        (arm, "pair_A", "prismatic", "both turns and slides"),
    ],
)
def test_typical_mistakes_are_named(sheet, key, text, hint):
    mark = mark_sheet(sheet, {key: text})[key]
    assert mark.recognised
    assert hint in mark.feedback.plain()
