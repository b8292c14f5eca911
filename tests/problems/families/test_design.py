"""The ten design topics. Their laws are formulas, so each is checked by some other method."""

from collections import Counter

import numpy as np
import pytest
from msgspec.structs import replace

from problems import feedback
from problems.families import FAMILIES
from problems.families.design import TOPICS, four_bar, slider_crank, slotted_link
from problems.marking.verdicts import mark_sheet
from problems.mechanics.kinematics import move
from problems.sheet.closed import closed
from problems.text import Refusal
from tests.guide import solved, typed_key, verdicts

TOPIC = {topic.name: topic for topic in TOPICS}
FINE = np.linspace(0, 360, 36001)
RADIANS = np.radians(FINE)


def cases(name):
    """Printed and random givens, each with its solution and its laws over a turn."""
    topic, rng = TOPIC[name], np.random.default_rng(1)
    for given in (*topic.printed[:4], *(topic.sample(rng) for _ in range(4))):
        found = topic.solved(given)
        yield given, found, found.over(FINE)


def rate(values, speed=1.0):
    return np.gradient(values, RADIANS, edge_order=2) * speed


def same(found, expected, share=1e-4):
    return abs(found - expected).max() <= share * np.abs(expected).max()


def arc(radius, angle):
    return np.concatenate([[0], abs(np.diff(radius * np.exp(1j * angle))).cumsum()])


def test_the_sliver_is_laid_where_the_outlet_is_when_seen_from_the_can():
    for given, found, laws in cases("coiler"):
        can = found["omega_2"] / found["omega_1"] * (1 if given.same_way else -1)
        laid = (found["a"] + found["r"] * np.exp(1j * RADIANS)) * np.exp(-1j * can * RADIANS)
        speed = abs(rate(laid, found["omega_1"]))
        assert same(laws["R_u"], abs(laid))
        assert same(laws["V_u"], speed, 1e-6)
        assert found["V_spread"] == pytest.approx(np.ptp(speed), rel=1e-3)
        edge = given.gap_m + given.sliver_m / 2
        assert (found["R_min"], found["R_max"]) == pytest.approx(
            (given.can_m / 8 + edge, given.can_m / 2 - edge)
        )
        assert (found["r"] > found["a"]) == given.over_centre


@pytest.mark.parametrize("name", ["eccentric-gears", "elliptical-gears"])
def test_uneven_gears_roll_on_each_other_all_the_way_round(name):
    for given, _found, laws in cases(name):
        driven = np.radians(laws["phi_2"])
        assert (driven[0], driven[-1]) == pytest.approx((0, 2 * np.pi))
        assert same(arc(laws["r_2"], driven), arc(laws["r_1"], RADIANS))
        assert arc(laws["r_1"], RADIANS)[-1] == pytest.approx(np.pi * given.module_mm * given.z)
        assert laws["omega_2"].max() / laws["omega_2"].min() == pytest.approx(given.k)
        # Round wheels do not keep their centre distance, so their ratio of radii is approximate.
        share = 1e-4 if name == "elliptical-gears" else 0.03
        assert same(laws["omega_2"], rate(driven, given.omega_1), share)


def test_the_planet_does_not_slip_and_its_path_closes_when_it_should():
    for given, found, laws in cases("planetary-path"):
        carrier = found["r_H"] * np.exp(1j * (RADIANS + np.radians(given.phi_H0_deg)))
        arm = laws["x_M"] + 1j * laws["y_M"] - carrier
        contact = carrier * found["r_1"] / found["r_H"]
        slip = rate(carrier) + rate(arm) / arm * (contact - carrier)
        assert abs(slip).max() < 1e-4 * found["r_H"]
        turns = found.over(360.0 * np.arange(found["turns_to_close"] + 1))
        away = abs(turns["x_M"] - turns["x_M"][0] + 1j * (turns["y_M"] - turns["y_M"][0]))
        assert away[-1] < 1e-6 < away[1:-1].min(initial=1)


def test_the_combers_output_obeys_willis_and_stops_at_the_amplitude_found():
    for given, found, laws in cases("comber-differential"):
        carrier = rate(given.amplitude_rad * (1 - np.cos(RADIANS)), given.p)
        assert same(laws["omega_3"] - carrier, (carrier - given.omega_1) * given.z_1 / given.z_3)
        assert same(laws["omega_3"], rate(laws["phi_3"], given.p))
        assert same(laws["epsilon_3"], rate(laws["omega_3"], given.p))
        regimes = set()
        for factor in (0.9, 1, 1.1):
            other = TOPIC["comber-differential"].solved(
                replace(given, amplitude_rad=factor * found["A_stop"])
            )
            slowest = (other.over()["omega_3"] / found["b"]).min()
            assert slowest == pytest.approx(1 - factor, abs=1e-9)
            regimes.add(other.sheet.key["regime"])
        assert len(regimes) == 3


def test_a_random_comber_is_said_to_stop_only_if_it_just_does():
    topic, rng = TOPIC["comber-differential"], np.random.default_rng(1)
    regimes = Counter()
    for found in (topic.solved(topic.sample(rng)) for _ in range(45)):
        slowest = round(float((found.over()["omega_3"] / found["b"]).min()), 9)
        regime = "reverses" if slowest < 0 else "steady" if slowest else "stops"
        assert found.sheet.key["regime"] == regime
        regimes[regime] += 1
    assert len(regimes) == 3


@pytest.mark.parametrize("name", TOPIC)
def test_a_right_table_to_five_digits_is_right(name):
    for _given, found, _laws in cases(name):
        laws = found.over(np.arange(0, 361, 15.0))
        rows = zip(*(laws[key] for key in found.columns), strict=True)
        table = "\n".join(",".join(f"{value:.5g}" for value in row) for row in rows)
        assert verdicts(found.sheet, table=table) == ["correct"]


def test_the_rapier_moves_in_a_line_at_the_sun_speed_found():
    for given, found, laws in cases("rapier-drive"):
        planet = 1 - (found["omega_1"] / given.omega_H - 1) * given.z_1 / given.z_2
        point = found["r_H"] * (np.exp(1j * RADIANS) + np.exp(1j * planet * RADIANS))
        assert same(laws["x_M"] + 0j, point)
        assert same(laws["v_M"], rate(point.real / 1000, given.omega_H))
        assert same(laws["a_M"], rate(laws["v_M"], given.omega_H))


def test_the_cams_pressure_angle_just_reaches_its_limit():
    for given, _found, laws in cases("cam"):
        assert (laws["s"][0], laws["s"].max(), laws["s"][-1]) == pytest.approx((0, given.H_mm, 0))
        assert same(laws["ds"], rate(laws["s"]), 1e-3)
        assert same(laws["ds"], laws["dds"].cumsum() * RADIANS[1], 5e-3)
        profile = laws["rho"] * np.exp(1j * RADIANS)
        leaning = abs(np.angle(rate(profile) / (1j * profile), deg=True))
        assert leaning.max() == pytest.approx(given.pressure_angle_deg, abs=0.02)


def test_the_slider_crank_agrees_with_the_linkage_solver():
    for given, found, laws in cases("slider-crank-synthesis"):
        linkage = slider_crank.linkage(found)
        motion = move(linkage, given.omega_1, RADIANS - np.radians(given.phi_deg))
        pin, slider, point = (motion.points[name] for name in "ABM")
        assert same(laws["x_B"], slider.position.real)
        assert same(laws["v_B"], slider.velocity.real / 1000)
        assert same(laws["a_B"], slider.acceleration.real / 1000)
        assert same(laws["x_M"] + 1j * laws["y_M"], point.position)
        assert np.ptp(slider.position.real) == pytest.approx(given.stroke_mm)
        angle = np.angle((pin.position - slider.position) / 1j, deg=True)
        assert (found["mu_min"], found["mu_max"]) == pytest.approx((angle.min(), angle.max()))


@pytest.mark.parametrize("module", [four_bar, slotted_link])
def test_the_rocking_linkages_agree_with_the_linkage_solver(module):
    for given, found, laws in cases(module.TOPIC.name):
        motion = move(module.linkage(found), given.omega_1, RADIANS - np.radians(given.phi_deg))
        rocker = motion.links["3"]
        assert same(laws["omega_3"], rocker.omega)
        assert same(laws["omega_3"], rate(np.radians(laws["psi"]), given.omega_1))
        assert same(laws["epsilon_3"], rocker.epsilon)
        assert same(laws["x_M"] + 1j * laws["y_M"], motion.points["M"].position)
        assert np.ptp(laws["psi"]) == pytest.approx(given.swing_deg)
        if module is slotted_link:
            forward = (laws["omega_3"] > 0).mean()
            assert found["K"] == pytest.approx(forward / (1 - forward), rel=1e-3)


@pytest.mark.parametrize("topic", TOPICS, ids=TOPIC)
def test_the_printed_variants_draw_and_pass_with_their_own_keys(topic):
    for given in topic.printed[:: 1 + len(topic.printed) // 9]:
        sheet = topic.family.issue(given).sheet
        assert {mark.verdict for mark in mark_sheet(sheet, typed_key(sheet)).values()} == {
            "correct"
        }
        assert sheet.solution_figures


def test_the_record_books_last_digit_is_the_topic():
    by_book = FAMILIES["design-project"].variants.by_book
    assert Counter(by_book(digits).given.topic - digits % 10 for digits in range(100)) == {0: 100}
    assert [by_book(digits).code for digits in (16, 26, 46)] == ["6/1", "6/2", "6/1"]


SWING = solved("four-bar-synthesis", {"swing_deg": 45, "min_transmission_deg": 30})
OTHER_DESIGN = {"l_1": "0.2279", "l_2": "0.9", "l_3": "0.6"}


@pytest.mark.parametrize(
    ("lengths", "words"),
    [
        (("0.2279", "0.9", "0.6"), "meets the requirements"),
        (("0.1531", "0.9292", "0.4"), "meets the requirements"),
        (("0.25", "0.9", "0.6"), "swings through 49"),
        (("0.6", "0.7", "0.7"), "cannot make a full turn"),
        (("0.1824", "0.66", "0.55"), "transmission angle"),
        (("0.1", "0.1", "0.1"), "do not reach"),
        (("0", "0.9", "0.6"), "do not reach"),
        (("0.2279", "0.9", ""), "give them all"),
    ],
)
def test_a_four_bar_is_marked_by_running_it(lengths, words):
    marks = mark_sheet(SWING, dict(zip(("l_1", "l_2", "l_3"), lengths, strict=True)))
    assert words in marks["l_1"].feedback.en
    assert marks["l_1"].is_right == marks["l_2"].is_right == words.startswith("meets")
    films = feedback.figures(SWING, SWING.steps[0], marks["l_1"], with_key=False)
    moves = "do not reach" not in words and all(lengths)
    assert ["<animate" in film.svg for film in films] == [True] * moves


def test_later_steps_are_marked_for_the_students_own_four_bar():
    least = np.degrees(np.arccos((0.9**2 + 0.6**2 - (1 - 0.2279) ** 2) / (2 * 0.9 * 0.6)))
    assert verdicts(SWING, **OTHER_DESIGN, mu_min=f"{least:.2f}")[-1] == "correct"
    assert verdicts(SWING, **OTHER_DESIGN, mu_min=typed_key(SWING)["mu_min"])[-1] == "wrong"


def test_for_a_fixed_key_the_choices_are_told_and_the_table_is_left_out():
    sheet = closed(SWING)
    asked = [step.key for step in sheet.steps]
    assert asked[:2] == ["l_1", "mu_min"]
    assert "table" not in asked
    assert "take l_2 = 0.8323; l_3 = 0.6." in " ".join(sheet.statement.plain("en").split())


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("cam", {"phases_deg": (50,) * 7}, "add up to 350°"),
        ("cam", {"phases_deg": (0, 60, 60, 60, 60, 60, 60)}, "at least 1°"),
        ("coiler", {"gap_m": 0.2}, "no room for a coil"),
        ("comber-differential", {"z_2": 30}, "not coaxial"),
        ("planetary-path", {"mesh": "internal", "z_2": 90}, "more teeth"),
        ("four-bar-synthesis", {"swing_deg": 140}, "so wide a swing"),
    ],
)
def test_impossible_givens_are_refused_by_their_cause(name, changes, words):
    with pytest.raises(Refusal) as refusal:
        TOPIC[name].solved(replace(TOPIC[name].printed[0], **changes))
    assert words in refusal.value.cause.plain("en")
