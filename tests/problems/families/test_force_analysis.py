import random

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.families.force_analysis.solution import write
from problems.families.force_analysis.statics import GroupStatics
from problems.kits.kinetostatics.lever import lever_of
from problems.marking.verdicts import mark_sheet
from problems.mechanics.vectors import cross
from problems.sheet.drafting import share_in_tolerance
from problems.sheet.formula import evaluate
from problems.text import Refusal
from tests import oracles
from tests.guide import LINKAGE, linkage, solved, verdicts

FAMILY = FAMILIES["force-analysis"]
# The crank is upright, and the rod is a 3-4-5 slope.
BARE = linkage({"A": (0, 0), "B": (0, 30), "C": (40, 0)}, "A AB BC C", ("3", "0", 0))
PRESS = BARE | {"forces_N": {"C": [800, 0]}}
SHAPER = linkage({"A": (0, 0), "B": (30, 0), "C": (0, -40)}, "AC AB B C", ("2", "3", 53.130102))
SAMPLES = [(level, number) for level in LEVELS for number in range(4 if level == "hard" else 3)]


def sampled(level, number):
    return next(FAMILY.sample(np.random.default_rng(number), InTurn.of(Settings(level), 1, number)))


def reactions_by_a_matrix(study):
    """Three equations for each moving link. A slide has a normal force and a moment."""
    chain, unknowns = study.linkage, []
    for point, place in chain.points.items():
        if len(pair := chain.links_at(point)) == 2:
            unknowns += [(*pair, way, cross(place, way)) for way in (1 + 0j, 1j)]
    for slide, along in chain.slides.items():
        pair = sorted((slide.block, slide.guide))
        unknowns += [(*pair, 1j * along, 0), (*pair, 0j, 1)]
    unknowns.append(("0", "1", 0j, 1))  # the balancing moment
    matrix, loads = np.zeros((4, 3, 9)), np.zeros((4, 3))
    for column, (source, link, force, moment) in enumerate(unknowns):
        matrix[int(link), :, column] += force.real, force.imag, moment
        matrix[int(source), :, column] -= force.real, force.imag, moment
    for _cause, link, point, force, couple in study.state.actions:
        loads[int(link)] += force.real, force.imag, cross(chain.points[point], force) + couple
    sizes = np.linalg.solve(matrix[1:].reshape(9, 9), -loads[1:].ravel())
    found = {}
    for (source, link, force, _moment), size in zip(unknowns, sizes, strict=True):
        found[source + link] = found.get(source + link, 0) + force * size
    return found, sizes[-1]


@pytest.mark.parametrize(("level", "number"), SAMPLES)
def test_a_sample_is_right_by_other_methods_and_fair(level, number):
    given = sampled(level, number)
    study, sheet = GroupStatics(given), FAMILY.solve(given, FAMILY.points)
    key = sheet.key
    points, links = oracles.by_finite_differences(study.drawn, given.omega_1)
    for link, centre in study.centres.items():
        assert study.accelerations[link] == pytest.approx(points[centre][2] * given.mu_l, rel=0.011)
    for link, epsilon in study.epsilons.items():
        assert epsilon == pytest.approx(links[link][2], rel=0.005)

    reactions, moment = reactions_by_a_matrix(study)
    for pair in reactions.keys() - {"01"}:
        found = key.get(f"R_{pair}") or key[f"R_{pair[::-1]}"]
        assert found == pytest.approx(abs(reactions[pair]), rel=1e-5)
    crank = abs(complex(*given.points[given.links["1"][1]]))
    assert key["F_b_lever"] == pytest.approx(abs(moment) / crank, rel=1e-5)
    if given.crank:
        assert key["M_b"] == pytest.approx(abs(moment), rel=1e-5)
        assert key["M_b_sense"] == ("ccw" if moment > 0 else "cw")
    for step in sheet.steps:
        for way in getattr(step, "other_ways", ()):
            assert evaluate(way, key) == pytest.approx(step.value, rel=1e-5), step.key
    assert share_in_tolerance(sheet, write(study).drafts(2000, seed=5)) >= 0.99


def test_a_press_by_hand():
    key = solved("force-analysis", PRESS, crank=True).key
    expected = {"R_12_t": 0, "R_12_n": 1000, "R_03": 600, "R_23": 1000, "M_b": 24, "F_b_lever": 800}
    assert {name: key[name] for name in expected} == pytest.approx(expected)


def test_the_lever_as_data_is_in_equilibrium():
    loads = lever_of(GroupStatics(FAMILY.read(PRESS))).loads
    assert [force.key for force, _place in loads] == ["F_b", "F_C"]
    moments = [cross(place, force.load.force) for force, place in loads]
    assert moments[0] == pytest.approx(-moments[1])
    assert abs(moments[0]) > 1


def test_a_forgotten_couple_is_named_and_the_polygon_follows_from_it():
    sheet = solved("force-analysis", PRESS, bodies={"2": {"J_kg_m2": 0.2}, "3": {"m_kg": 10}})
    assert sheet.key["R_12_t"] > 100
    assert "couple is left out" in mark_sheet(sheet, {"R_12_t": "0"})["R_12_t"].feedback.en
    # The slider's load P along its guide, with the rod's parts n and t: 0.8·n ± 0.6·t = P.
    across, along = sheet.key["R_12_t"], sheet.key["R_12_n"]
    load = 800 - sheet.key["F_i3"]
    own = load / 0.8 + 2 * (along - load / 0.8)
    found = verdicts(sheet, R_12_t=str(2 * across), R_12_n=str(own))
    assert found == ["wrong", "follow_through"]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (LINKAGE, "a crank and one group"),
        (BARE, "no force on the crank"),
        (PRESS | {"bodies": {"1": {"m_kg": 2}}}, "only on the two links"),
        (PRESS | {"forces_N": {"A": [1, 0]}}, "only on the two links"),
        (SHAPER | {"bodies": {"2": {"m_kg": 2}}}, "block, link 2"),
        (SHAPER | {"slides": [{"block": "2", "guide": "3", "angle_deg": 70}]}, "both hinges"),
    ],
)
def test_senseless_givens_are_refused(given, cause):
    with pytest.raises(Refusal, match=cause):
        solved("force-analysis", given)


def test_wild_givens_are_drawn_or_refused():
    rng, drawn = random.Random(1), 0
    rocker = linkage({"A": (0, 0), "B": (0, 30), "C": (60, 30), "D": (60, 0)}, "AD BA BC DC")
    in_line = BARE | {"points": {"A": [0, 0], "B": [0.03, 0], "C": [0.1, 0]}}
    for _ in range(30):
        body = {"m_kg": rng.choice([0, 0.001, 5]), "J_kg_m2": rng.choice([0, 1e6])}
        given = rng.choice([BARE, SHAPER, rocker, in_line]) | {
            "bodies": {rng.choice("23"): body},
            "forces_N": rng.choice([{}, {"C": [0, 1e9]}, {"B": [5, 0]}, {"C": [-3, 0]}]),
            "moments_N_m": rng.choice([{}, {"3": -40}]),
            "gravity": rng.random() < 0.5,
            "crank": rng.random() < 0.5,
        }
        try:
            sheet = FAMILY.issue(FAMILY.read(given)).sheet
        except Refusal:
            continue
        drawn += 1
        assert all("nan" not in one.svg for one in (*sheet.figures, *sheet.solution_figures))
    assert drawn > 10
