import io
import re
from functools import cache
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from msgspec.structs import replace

from problems.drawing.dxf import to_dxf
from problems.drawing.frames import TitleBlock
from problems.families import FAMILIES, six_bar, slider_crank_drive
from problems.families.family import LEVELS, InTurn, Settings
from problems.families.six_bar import solution
from problems.kits.kinetostatics import state
from problems.marking.verdicts import mark_sheet, total
from problems.sheet.drafting import share_in_tolerance
from problems.sheet.formula import evaluate
from problems.sheet.model import Number, Remark
from problems.sheet.worked import numbers_of
from problems.text import Refusal
from tests.guide import solved, typed_key, verdicts

SIX_BAR, DRIVE = FAMILIES["six-bar"], FAMILIES["slider-crank-drive"]
BLOCK = TitleBlock("ru", "ТММ 01", "Схема")
PRESS = {"assignment": 1, "variant": 2}


@cache
def issued(family):
    return {one.code: family.issue(one.given).sheet for one in family.variants.listed()}


def off(sheet, **factors):
    return {key: f"{sheet.key[key] * factor:.6g}" for key, factor in factors.items()}


@pytest.mark.parametrize(("family", "count"), [(SIX_BAR, 114), (DRIVE, 100)], ids=["six", "drive"])
@pytest.mark.long
def test_every_variant_solves_draws_and_earns_full_points(family, count):
    assert len(issued(family)) == count
    for code, sheet in issued(family).items():
        assert total(list(mark_sheet(sheet, typed_key(sheet)).values())) == 100, code
        assert sheet.key["F_b_lever"] == pytest.approx(sheet.key["F_b"], rel=1e-9), code
        assert list(sheet.stages) == [stage.key for stage in family.stages]
        spoken_of = [
            line.figure for line in sheet.lines if isinstance(line, Remark) and line.figure
        ]
        assert spoken_of == [figure.name for figure in sheet.solution_figures]
        for figure in (*sheet.figures, *sheet.solution_figures):
            width, height = map(int, re.findall(r'"(\d+)mm"', figure.svg))
            assert width <= 175, (code, figure.name)
            assert height <= 200, (code, figure.name)


@pytest.mark.parametrize("family", [SIX_BAR, DRIVE], ids=["six", "drive"])
@pytest.mark.long
def test_every_variant_has_a_legible_a1_sheet(family):
    for variant in family.variants.listed():
        sheet = family.poster(variant.given, BLOCK)
        assert (sheet.low, sheet.high, sheet.legible) == (0, 841 + 594j, True), variant.code


@pytest.mark.parametrize("family", [SIX_BAR, DRIVE], ids=["six", "drive"])
def test_a_careful_drafter_meets_every_tolerance(family):
    for variant in family.variants.listed():
        book = (
            solution.write(variant.given, six_bar.study_of(variant.given))
            if family is SIX_BAR
            else slider_crank_drive.solution.write(variant.given)
        )
        others = book.drafts(2000, seed=1)  # not the drafts that the tolerances were fitted to
        assert share_in_tolerance(issued(family)[variant.code], others) >= 0.99, variant.code


def test_a_tolerance_is_widened_only_where_a_ruler_needs_it():
    steps = numbers_of(issued(SIX_BAR)["1/2"])
    for key in ("v_B", "v_F", "a_F", "R_12", "R_34", "F_b"):
        assert steps[key].tolerance == pytest.approx(0.05 * steps[key].value), key
    assert steps["v_A"].tolerance == pytest.approx(0.01 * steps["v_A"].value)
    assert steps["omega_4"].tolerance > steps["omega_4"].value  # a third of a millimetre


@pytest.mark.parametrize("assignment", range(1, 11))
def test_the_constructed_acceleration_plan_is_the_solvers(assignment, monkeypatch):
    monkeypatch.setattr(state, "redrawn", lambda linkage, *_: linkage)
    monkeypatch.setattr(state, "as_read", lambda vector, _scale: vector)
    study = six_bar.study_of(six_bar.Given(assignment, 4))
    drawn = study.drafts(1, np.random.default_rng(0)).state.accelerations
    assert drawn == pytest.approx(study.state.accelerations)


@pytest.mark.parametrize("code", ["1/2", "2/2", "5/2", "9/2"])
def test_every_other_way_to_a_step_gives_its_key(code):
    sheet = issued(SIX_BAR)[code]
    ways = [(step, way) for step in numbers_of(sheet).values() for way in step.other_ways]
    assert len(ways) > 18
    for step, way in ways:
        assert evaluate(way, sheet.key) == pytest.approx(step.value, abs=1e-9), step.key


def test_the_variant_that_cannot_turn_is_refused_and_never_chosen():
    with pytest.raises(Refusal, match="run off the slotted link"):
        solved("six-bar", {"assignment": 8, "variant": 5})
    assert "8/5" not in issued(SIX_BAR)
    assert SIX_BAR.variants.by_book(58).code == "8/6"
    assert SIX_BAR.variants.by_cipher("15118").given.variant == 6


def test_the_guides_cipher_chooses_speed_length_angle_force_and_scheme():
    given = SIX_BAR.variants.by_cipher("14102").given
    chosen = [given.row[name] for name in ("omega1_rad_s", "l_OA_m", "phi1_deg", "Pc_N")]
    assert (given.assignment, chosen) == (2, [6, 0.12, 0, 1200])


def test_ciphers_solve_and_fit_their_sheet():
    for number in np.random.default_rng(0).integers(100_000, size=30):
        given = SIX_BAR.variants.by_cipher(f"{number:05}").given
        key = SIX_BAR.solve(given, SIX_BAR.points).key
        assert key["F_b_lever"] == pytest.approx(key["F_b"], rel=1e-9, abs=1e-9), number
        assert SIX_BAR.poster(given, BLOCK).legible, number


def test_dead_point_variants_are_warned_of():
    warned = {code for code, sheet in issued(SIX_BAR).items() if sheet.warning}
    assert warned == {"2/3", "4/5", "2/9", "3/15", "5/1", "9/5"}


def test_near_a_dead_point_the_opposite_resistance_is_accepted_and_elsewhere_not():
    def with_it_reversed(assignment, variant):
        """Weights, inertia and the resistance on the slider, balanced by hand along the rod."""
        study = six_bar.study_of(six_bar.Given(assignment, variant))
        along = study.linkage.slides[study.machine.slider]
        resistance = study.state.actions[-1].force
        rod = study.linkage.points["D"] - study.linkage.points["B"]
        more = 2 * resistance * rod / (rod / along).real / along
        return {"R_45": f"{abs(study.state.forces.reactions['4', '5'].force + more):.5g}"}

    assert verdicts(issued(SIX_BAR)["2/3"], **with_it_reversed(2, 3)) == ["follow_through"]
    assert verdicts(issued(SIX_BAR)["2/2"], **with_it_reversed(2, 2)) == ["wrong"]


def test_exactly_at_a_dead_point_there_is_no_resistance():
    given = {"assignment": 9, "variant": 10, "values": {"phi1_deg": 120}}
    sheet, stronger = (
        solved("six-bar", given, values=given["values"] | {"Pc_N": p}) for p in (1, 900)
    )
    assert "is at a dead point" in sheet.warning.en
    assert sheet.key["R_34"] == stronger.key["R_34"]


def test_a_direction_too_small_to_see_may_be_either_or_left_out():
    sheet = issued(SIX_BAR)["1/2"]
    for sense in ("cw", "ccw", ""):
        assert verdicts(sheet, omega_4="0", omega_4_sense=sense) == ["correct", "correct"]
    assert verdicts(sheet, omega_4="7", omega_4_sense="") == ["wrong", "blank"]
    assert verdicts(sheet, omega_3="1.82", omega_3_sense="ccw") == ["correct", "wrong"]


def test_the_two_balancing_forces_must_agree_within_five_percent():
    sheet = issued(SIX_BAR)["1/2"]
    assert verdicts(sheet, **off(sheet, F_b=1.02, F_b_lever=0.98)) == ["correct", "correct"]
    assert verdicts(sheet, **off(sheet, F_b=1.04, F_b_lever=0.96)) == ["correct", "slip"]
    apart, farther = (
        total(list(mark_sheet(sheet, off(sheet, F_b=share, F_b_lever=0.96)).values()))
        for share in (1.04, 1.09)
    )
    assert apart >= farther
    # An earlier mistake explains the gap, and has already cost its points.
    carried = off(sheet, M_b=1.4, F_b=1.4, F_b_lever=1)
    assert verdicts(sheet, **carried) == ["wrong", "follow_through", "correct"]


def test_the_feedback_names_the_limit_that_the_two_forces_missed():
    def feedback(floor):
        sheet = issued(SIX_BAR)["1/2"]
        lever = next(step for step in sheet.steps if step.key == "F_b_lever")
        wider = replace(lever, agreement=replace(lever.agreement, floor=floor * lever.value))
        sheet = replace(sheet, lines=tuple(wider if one is lever else one for one in sheet.lines))
        return mark_sheet(sheet, off(sheet, F_b=1.04, F_b_lever=0.96))["F_b_lever"].feedback.en

    assert feedback(0).endswith("more than 5%.")
    assert feedback(0.07).endswith("more than 7%.")


def test_a_wrong_crank_speed_costs_once_all_the_way_to_the_motor():
    """With no weights, speeds grow as ω, forces as ω², and power as ω³."""
    sheet = issued(DRIVE)["76"]
    faster = solved("slider-crank-drive", {"variant": 76, "values": {"n_motor_rpm": 3600}})
    marks = mark_sheet(sheet, typed_key(faster))
    assert [key for key, mark in marks.items() if not mark.is_right] == ["n_1"]
    assert marks["P_motor"].verdict == "follow_through"


def test_the_crank_may_be_balanced_by_the_force_or_by_the_moment():
    sheet = issued(DRIVE)["51"]  # it has no weight, so its bearing then takes just the rod's force
    typed = (f"{sheet.key['R_01']:.3g}", f"{sheet.key['R_12']:.3g}", "40")
    assert [verdicts(sheet, R_01=one)[0] for one in typed] == ["correct", "follow_through", "wrong"]
    near = [f"{0.93 * sheet.key[key]:.3g}" for key in ("R_01", "R_12")]
    assert [verdicts(sheet, R_01=one)[0] for one in near] == ["slip", "slip"]


def test_the_motor_is_the_next_standard_one_and_nothing_near_it():
    sheet = issued(DRIVE)["76"]
    assert (round(sheet.key["P"]), sheet.key["P_motor"]) == (148, 180)
    for typed, verdict in (
        ("0,18 кВт", "correct"),
        ("120", "wrong"),
        ("181", "wrong"),
        ("1800", "wrong"),
    ):
        assert verdicts(sheet, P_motor=typed) == [verdict]


def test_it_is_said_where_the_mechanism_drives_the_motor():
    def says_so(sheet):
        return any(
            "acts as a brake" in line.text.en for line in sheet.lines if isinstance(line, Remark)
        )

    sheets = [*issued(DRIVE).values(), *issued(SIX_BAR).values()]
    assert {(says_so(sheet), sheet.key["M_b_sense"]) for sheet in sheets} == {
        (True, "cw"),
        (False, "ccw"),
    }


@pytest.mark.parametrize(
    ("family", "given", "cause"),
    [
        ("six-bar", {"assignment": 11, "variant": 1}, "assignment"),
        ("six-bar", {"assignment": 7, "variant": 9}, "from 1 to 8"),
        ("six-bar", {"assignment": 1}, "Give a variant"),
        ("six-bar", PRESS | {"values": {"l_AB": 1}}, "not one of the values"),
        ("six-bar", PRESS | {"values": {"l_AB_m": 5}}, "do not reach"),
        ("six-bar", PRESS | {"values": {"l_OA_m": 0.29}}, "full turn|do not reach"),
        ("six-bar", PRESS | {"values": {"m5_kg": 0}}, "m5_kg must be positive"),
        ("six-bar", {"assignment": 8, "variant": 1, "values": {"m2_kg": 1}}, "no mass"),
        ("slider-crank-drive", {"variant": 0}, "from 1 to 100"),
        ("slider-crank-drive", {"variant": 1, "values": {"efficiency": 90}}, "more than 1"),
        ("slider-crank-drive", {"variant": 1, "values": {"offset_m": 0.3}}, "full turn"),
        ("slider-crank-drive", {"variant": 1, "values": {"n_motor_rpm": 1e6}}, "standard series"),
    ],
)
def test_bad_givens_are_refused_with_the_cause(family, given, cause):
    with pytest.raises(Refusal, match=cause):
        solved(family, given)


@pytest.mark.parametrize("level", LEVELS)
def test_random_machines_are_never_near_a_dead_point(level):
    for seed in range(5):
        sheet = SIX_BAR.generate([seed], Settings(level)).sheet
        assert sheet.warning is None
        assert ("a_coriolis" in sheet.key) == (level == "hard")
        assert all(
            step.agreement.floor < 0.15 * step.value
            for step in sheet.steps
            if isinstance(step, Number) and step.agreement
        )


@pytest.mark.parametrize("number", [24, 68])
def test_no_random_machine_has_loads_that_cancel_beyond_a_rulers_reach(number):
    settings = InTurn.of(Settings("hard"), 13, number)
    given = next(SIX_BAR.sample(np.random.default_rng([13, number]), settings))
    force = numbers_of(SIX_BAR.solve(given, SIX_BAR.points))["F_b"]
    assert force.tolerance < 0.25 * force.value


def test_the_dxf_is_at_true_scale_and_keeps_a_name_as_text():
    given = six_bar.Given(**PRESS)
    block = TitleBlock("ru", r"{\H9x;x}", "Схема")
    document = ezdxf.read(io.StringIO(to_dxf(SIX_BAR.poster(given, block)).decode()))
    assert not document.audit().has_errors
    lines = [list(line.vertices()) for line in document.modelspace().query("LWPOLYLINE")]
    lengths = {
        round(abs(complex(*line[0]) - complex(*line[1])), 2) for line in lines if len(line) == 2
    }
    scale = six_bar.study_of(given).scales.length
    assert {round(metres / scale, 2) for metres in (0.09, 0.38, 0.45, 0.22)} <= lengths
    words = {text.plain_text() for text in document.modelspace().query("MTEXT")}
    assert {"Рычаг Жуковского", block.designation} <= words


def test_the_moving_figures_loop_and_the_graph_passes_through_the_key():
    panels = {panel.figure.name: panel for panel in DRIVE.animate(slider_crank_drive.Given(76))}
    assert [name for name, panel in panels.items() if panel.stage is None] == [
        "mechanism",
        "graph-s",
    ]
    for name in ("mechanism", "velocities", "accelerations"):
        tracks = ElementTree.fromstring(panels[name].figure.svg).findall(".//*[@values]")
        frames = [track.get("values").split(";") for track in tracks]
        assert all(len(one) == 73 and one[0] == one[-1] for one in frames)
        assert max(len(set(one)) for one in frames) > 60
    graph = ElementTree.fromstring(panels["graph-M"].figure.svg)
    ticks = [
        (float(text.get("y")), float(text.text.replace("−", "-")))
        for text in graph.findall(".//{*}text[@font-size='3.4']")[7:]
    ]
    heights, values = zip(*sorted(ticks), strict=True)
    mark = float(graph.find(".//{*}circle").get("cy")) + 1.3  # figures stand on their baseline
    assert np.interp(mark, heights, values) == pytest.approx(5.004, abs=0.1)


@pytest.mark.parametrize("y", [5e-5, 1e-9, 0, -1e-6])
def test_a_pivot_may_be_level_with_the_crank(y):
    def speed(level):
        values = {"l_OA_m": 0.1, "l_AB_m": 0.4, "l_BC_m": 0.3, "l_BD_m": 0.8, "x_m": 0.4}
        given = {"assignment": 2, "variant": 1, "values": values | {"y_m": level}}
        return solved("six-bar", given).key["v_D"]

    assert speed(y) == pytest.approx(speed(2e-4), rel=0.01)
