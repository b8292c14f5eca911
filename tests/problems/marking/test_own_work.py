"""Follow-through forgives mistakes, but not the solution of another variant."""

import pytest

from problems.marking.method import EDITIONS, Method
from problems.marking.verdicts import WITHHELD, mark_sheet
from tests.guide import GEARS, LINKAGE, MANIPULATOR, solved, typed_key, verdicts

ARM = solved("manipulator", MANIPULATOR)


def answers_for_arm(**changed):
    """The right answers for an arm that has other pairs at some places."""
    pairs = [
        changed.get(letter, pair)
        for letter, pair in zip("ABCDEF", MANIPULATOR["pairs"], strict=True)
    ]
    return typed_key(solved("manipulator", {"pairs": pairs}))


def lost(marks):
    return {key for key, mark in marks.items() if not mark.is_right}


def test_two_misread_pairs_cost_only_their_names():
    marks = mark_sheet(ARM, answers_for_arm(A="screw", B="screw"))
    assert lost(marks) == {"pair_A", "pair_B"}


def test_another_arms_solution_loses_its_follow_through_and_is_told_why():
    marks = mark_sheet(ARM, answers_for_arm(A="screw", B="screw", C="revolute"))
    withheld = {key for key, mark in marks.items() if mark.feedback == WITHHELD}
    assert withheld == {"class_A", "class_B", "p_5", "p_4", "p_3", "W", "M", "drives", "conclusion"}
    assert {marks[key].points for key in withheld} == {0}
    assert marks["class_C"].verdict == marks["n"].verdict == "correct"


def test_leaving_the_telling_steps_blank_does_not_help_a_copier():
    copied = answers_for_arm(A="screw", B="screw", C="planar")
    marks = mark_sheet(ARM, {key: text for key, text in copied.items() if "pair" not in key})
    assert marks["W"].feedback == WITHHELD


def test_an_instructors_points_for_one_miss_bring_the_follow_through_back():
    copied = answers_for_arm(A="screw", B="screw", C="revolute")
    assert mark_sheet(ARM, copied, {"pair_C": True})["W"].verdict == "follow_through"
    assert mark_sheet(ARM, copied, {"pair_C": False})["W"].verdict == "wrong"


@pytest.mark.parametrize("method", [EDITIONS[1], Method(checks_own_work=False)])
def test_the_rule_is_off_in_the_first_edition_and_in_course_work(method):
    marks = mark_sheet(ARM, answers_for_arm(A="screw", B="screw", C="revolute"), method=method)
    assert lost(marks) == {"pair_A", "pair_B", "pair_C"}


def test_a_step_that_uses_this_variants_givens_keeps_its_follow_through():
    """One point misplaced on a plan spoils five readings, but each ω is found with its own link."""
    sheet = solved("velocity-plan", LINKAGE)
    readings = {"v_D": 3, "v_DB": 2, "v_C": 2.9, "v_M": 1.2, "v_MC": 3.1}
    omegas = {"omega_2": 2 / 0.8, "omega_3": 3 / 0.25, "omega_4": 3.1 / 0.35}
    typed = {key: str(value) for key, value in (readings | omegas).items()}
    assert lost(mark_sheet(sheet, typed_key(sheet) | typed)) == set(readings)


def test_typical_mistakes_do_not_count_against_the_work():
    sheet = solved("gear-train", GEARS)
    typed = {"a_w_1_2": "148", "a_w_8_9": "150", "n": "9", "W": "10"}
    assert verdicts(sheet, **typed) == ["wrong", "wrong", "wrong", "follow_through"]


def test_a_typical_mistake_is_followed_however_far_off_it_is():
    sheet, typed = solved("gear-train", GEARS), {"u_1_9": "1/48", "n_9": "48000"}
    assert verdicts(sheet, **typed) == ["wrong", "follow_through"]
    assert mark_sheet(sheet, typed, method=EDITIONS[1])["n_9"].verdict == "wrong"


def test_a_wrong_sign_is_followed():
    given = {"z_1": 72, "z_2": 24, "z_3": 24, "module_mm": 3, "omega_1": -7, "p": 20}
    sheet = solved("comber-differential", given)
    omega_3 = -21 - 32 * 3**0.5 / 2
    assert verdicts(sheet, b="-21", omega_3=str(omega_3)) == ["wrong", "follow_through"]


@pytest.mark.parametrize(
    ("text", "verdict"), [("2,72", "slip"), ("3,2", "wrong"), ("2,81", "wrong")]
)
def test_swapped_digits_must_give_the_key_itself_and_not_just_come_near(text, verdict):
    sheet = solved("velocity-plan", LINKAGE)  # v_D is 2.27, give or take 5%
    assert verdicts(sheet, v_D=text) == [verdict]
    assert mark_sheet(sheet, {"v_D": text}, method=EDITIONS[1])["v_D"].verdict == "slip"


def test_a_follow_through_value_of_zero_may_be_typed_as_zero():
    given = {"mesh": "internal", "z_1": 60, "z_2": 18, "module_mm": 4, "k": 0.75, "phi_20_deg": 60}
    sheet = solved("planetary-path", given, phi_H_deg=90)
    assert verdicts(sheet, omega_2_per_omega_H="7/3", x_M="0") == ["wrong", "follow_through"]
