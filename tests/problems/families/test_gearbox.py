import json
import math
from itertools import islice

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import CASES, solved, verdicts

FAMILY = FAMILIES["gearbox"]
CASE = json.loads((CASES / "gearbox.jsonl").read_text().splitlines()[0])
SHEET = solved("gearbox", CASE["given"])
RIGHT, CARRIED, ERRS = {"correct"}, {"follow_through"}, {"wrong", "slip"}

# The rest of the guide's worked example. Each error was found by redoing its line of arithmetic.
REST = {
    "omega_2": ("41,92", CARRIED),
    "N_HG": ("86241606", RIGHT),
    "N_2": ("757885766,4", CARRIED),
    "sigma_F2_allowed": ("310", RIGHT),
    "m_n": ("8", CARRIED),
    "z_sum": ("77", ERRS),  # keeps the given teeth, which are 313 mm apart and not 500
    "z_1": ("33", ERRS),  # and not in its own ratio of 2.19
    "z_2": ("44", CARRIED),
    "beta": ("10,142", ERRS),  # assumed, and never made to fit
    "d_1": ("268,18", CARRIED),
    "d_2": ("357,57", CARRIED),
    "d_a1": ("284,18", CARRIED),
    "d_a2": ("373,57", CARRIED),
    "d_f1": ("248,18", CARRIED),
    "d_f2": ("337,57", CARRIED),
    "b_2_min": ("157,5", CARRIED),
    "b_2": ("160", CARRIED),
    "b_1": ("165", CARRIED),
    "V": ("2,46", ERRS),  # 91.81 · 0.268 / 2 is 12.3
    "F_t": ("513,26", ERRS),  # puts ω₁ for T₂
    "F_r": ("276,33", ERRS),  # tan 20° is not 0.53
    "F_a": ("91,81", CARRIED),
    "grade": ("8", RIGHT),
    "K_Halpha": ("1,1", ERRS),  # the entry of grade 9
    "psi_bd_actual": ("0,604", ERRS),  # 165 / 268.18 is 0.615
    "K_Hbeta_table": ("1,02", RIGHT),  # by chance: it fits the key's narrower pinion
    "K_HV": ("1,05", ERRS),  # the entry for 10 m/s
    "sigma_H": ("139,69", ERRS),  # its own numbers give 69
    "contact": ("holds", RIGHT),
    "K_Falpha": ("1,0", ERRS),  # the entry of grade 9
    "K_Fbeta": ("1,59", ERRS),  # puts ψ_ba for ψ_bd, and even that gives 1.059
    "K_FV": ("1,1", RIGHT),
    "Y_beta": ("0,9276", RIGHT),
    "z_v1": ("34,59", CARRIED),
    "z_v2": ("46,12", CARRIED),
    "Y_FS1": ("4,1", ERRS),  # the table has 3.75
    "Y_FS2": ("3,605", ERRS),  # read at 90 teeth and not at 46
    "sigma_F2": ("203", ERRS),  # its own numbers give 2.3
    "sigma_F1": ("197", ERRS),  # takes other factors than it has just read
    "bending": ("holds", RIGHT),
}


def test_the_guides_example_is_wrong_only_where_it_errs():
    marks = mark_sheet(SHEET, CASE["responses"] | {key: text for key, (text, _) in REST.items()})
    expected = CASE["verdicts"] | {key: wanted for key, (_, wanted) in REST.items()}
    assert {
        key: marks[key].verdict for key in expected if marks[key].verdict not in expected[key]
    } == {}


def test_the_example_done_right_by_hand():
    # a_w = 112, m = 2: z_Σ = ⌊224 cos 10° / 2⌋ = 110, z₁ = 110 / 2.333 ≈ 47, cos β = 110 / 112.
    by_hand = {"z_1": 47, "z_2": 63, "d_1": 95.709, "F_t": 5897.5, "F_r": 2185.5, "F_a": 1129.7}
    assert {key: SHEET.key[key] for key in by_hand} == pytest.approx(by_hand, rel=1e-4)
    factors = (1.06 + 0.03 * 3.385 / 4) * (1.02 + 0.1 * 0.0284)
    stress = 376 * math.sqrt(factors * 5897.5 * (7 / 3) / (128.29 * 36))
    assert SHEET.key["sigma_H"] == pytest.approx(stress, rel=1e-3)


def test_another_valid_design_is_right_throughout():
    helix = math.acos(86 * 2.5 / 224)
    wheel = 2.5 * 49 / math.cos(helix)
    own = {"m_n": 2.5, "z_sum": 86, "z_1": 37, "z_2": 49, "beta": math.degrees(helix), "d_2": wheel}
    own |= {"b_2": 34, "b_1": 39, "F_t": 756_596 / wheel, "F_a": 756_596 / wheel * math.tan(helix)}
    own |= {"grade": 7, "K_Halpha": 1.05, "K_Falpha": 0.81}
    assert set(verdicts(SHEET, **{key: f"{value:.5g}" for key, value in own.items()})) == RIGHT


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({"m_n": "2.1"}, "standard series"),
        ({"m_n": "1.5"}, "from 0.016 to 0.0315"),
        ({"z_sum": "112"}, "between 8° and 20°"),
        ({"z_sum": "109.5"}, "whole number"),
        ({"m_n": "2.5", "z_sum": "110"}, "between 8° and 20°"),
        ({"b_2": "40"}, "next to the calculated"),
        ({"grade": "9"}, "too coarse"),
    ],
)
def test_a_choice_that_breaks_a_rule_is_told_which(answers, words):
    mark = mark_sheet(SHEET, answers)[list(answers)[-1]]
    assert mark.verdict == "wrong"
    assert words in mark.feedback.plain("en")


@pytest.mark.parametrize("level", LEVELS)
def test_random_stages_fit_their_standard_centre_distance(level):
    for given in islice(FAMILY.sample(np.random.default_rng(2), Settings(level)), 12):
        key = FAMILY.solve(given, FAMILY.points).key
        assert key["d_1"] + key["d_2"] == pytest.approx(2 * key["a_w"])
        assert key["a_w_min"] <= key["a_w"] < 1.27 * key["a_w_min"]
        assert 8 <= key["beta"] <= 20
        assert key["z_2"] / key["z_1"] == pytest.approx(key["u"], rel=0.04)
        assert key["T_2"] * key["omega_2"] == pytest.approx(
            given.T_motor_N_m
            * (given.n_motor_rpm * math.pi / 30)
            * (given.belt_efficiency * given.gear_efficiency)
        )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"teeth": [44, 33]}, "reduces the speed"),
        ({"treatment": "improved"}, "as HB"),
        ({"n_motor_rpm": 9000}, "beyond the end"),
    ],
)
def test_what_the_method_does_not_cover_is_refused(changes, words):
    with pytest.raises(Refusal) as refusal:
        solved("gearbox", CASE["given"], **changes)
    assert words in refusal.value.cause.plain("en")


def test_the_largest_module_that_leaves_the_pinion_17_teeth_is_accepted():
    """On 100 mm, module 3 gives 66 teeth at 8.1°, and a ratio of 63/22 leaves the pinion 17.08."""
    given = CASE["given"] | {"teeth": [22, 63], "T_motor_N_m": 80}
    sheet = solved("gearbox", given)
    assert sheet.key["a_w"] == 100
    assert verdicts(sheet, m_n="3", z_sum="66", z_1="17") == ["correct"] * 3
    longer = solved("gearbox", given | {"teeth": [20, 63]})
    assert longer.key["a_w"] == 100
    assert verdicts(longer, m_n="3") == ["wrong"]


def test_other_fair_readings_of_the_guide_are_accepted():
    sheet = solved("gearbox", CASE["given"] | {"HRC": [52, 48], "S": 4})
    by_the_entry_before = 30 * ((495 + 460) / 2) ** 2.4
    by_the_true_width = 1 + 1.5 * sheet.key["psi_bd_actual"] / 4
    found = verdicts(sheet, N_HG=f"{by_the_entry_before:.0f}", K_Fbeta=f"{by_the_true_width:.4f}")
    assert found == ["follow_through"] * 2


def test_the_wanted_spindle_speed_is_one_that_the_box_can_give():
    for given in islice(FAMILY.sample(np.random.default_rng(2), Settings("hard")), 10):
        assert abs(FAMILY.solve(given, FAMILY.points).key["deviation"]) < 5
