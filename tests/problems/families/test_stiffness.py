import math
import random

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.stiffness.figures import deflections
from problems.text import Refusal
from tests.guide import solved, verdicts
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

STEPS = [{"l_mm": 300, "d_mm": 40, "bore_mm": 20}, {"l_mm": 200, "d_mm": 30}]
BAR = {"kind": "bar", "steps": STEPS, "F_N": 50_000, "allowed_mm": 0.1}
BEAM = BAR | {"kind": "beam", "supports": "overhang", "F_N": 500, "c_supports": [2e4, 5e4]}
DRIVE = {"kind": "drive", "steps": STEPS, "teeth": [[20, 60]], "T_Nm": 100, "allowed_deg": 1}


def sheet_of(part, **changes):
    return solved("stiffness", {"part": part | changes})


@pytest.fixture(scope="module")
def parts():
    return [given["part"] for given in calculated.samples("stiffness", 12)]


def of_kind(parts, *kinds):
    found = [part for part in parts if part["kind"] in kinds]
    assert len(found) >= 6
    return found


def rate(part, step):
    """From rings of the section, summed: N/mm for a bar, and N·m/rad for a shaft."""
    edges = np.linspace(step.get("bore_mm", 0) / 2, step["d_mm"] / 2, 2001)
    rings, radii = np.pi * np.diff(edges**2), (edges[1:] + edges[:-1]) / 2
    if part["kind"] == "bar":
        return 210_000 * rings.sum() / step["l_mm"]
    return 80_000 * (rings * radii**2).sum() / step["l_mm"] / 1000


def add_spring(matrix, stiffness, stretch):
    """`stretch` gives how far the spring stretches for a unit of each coordinate."""
    row = np.zeros(len(matrix))
    row[list(stretch)] = list(stretch.values())
    matrix += stiffness * np.outer(row, row)


def test_bars_and_shafts_agree_with_the_equilibrium_of_their_shoulders(parts):
    for part in of_kind(parts, "bar", "shaft"):
        count, key = len(part["steps"]), sheet_of(part).key
        matrix = np.zeros((count + 1, count + 1))
        for number, step in enumerate(part["steps"]):
            add_spring(matrix, rate(part, step), {number: -1, number + 1: 1})
        add_spring(matrix, part.get("c_joint", 1e15), {0: 1})
        if "loaded_after" in part:
            add_spring(matrix, 1e15, {count: 1})
        loaded, load = part.get("loaded_after", count), part.get("F_N") or part["T_Nm"]
        moved = np.linalg.solve(matrix, load * np.eye(count + 1)[loaded])
        found = key["delta"] if part["kind"] == "bar" else math.radians(key["phi"])
        assert found == pytest.approx(moved[loaded], rel=1e-5)
        if "loaded_after" in part:
            assert key.get("R_A", key.get("T_A")) == pytest.approx(1e15 * moved[0], rel=1e-5)


def test_beams_agree_with_the_stiffness_matrix_of_their_steps(parts):
    for part in (*of_kind(parts, "beam"), BEAM, BEAM | {"c_supports": None}):
        places, sags = deflections(FAMILIES["stiffness"].read({"part": part}).part)
        at = places[-1] if part["supports"] == "overhang" else part["steps"][0]["l_mm"]
        key = sheet_of(part).key
        assert key["delta"] == pytest.approx(part["F_N"] * np.interp(at, places, sags))
        assert key["c"] * key["delta"] == pytest.approx(part["F_N"])


def test_drives_agree_with_the_equilibrium_of_their_unreduced_wheels(parts):
    for part in of_kind(parts, "drive"):
        size = 2 * len(part["steps"])
        matrix = np.zeros((size, size))
        add_spring(matrix, part["c_coupling"], {0: 1})
        for number, step in enumerate(part["steps"]):
            add_spring(matrix, rate(part, step), {2 * number: -1, 2 * number + 1: 1})
        mesh = part.get("mesh", {"module_mm": 2, "c_N_per_mm": 1e12})
        for number, teeth in enumerate(part["teeth"]):
            one, other = (mesh["module_mm"] * z / 2000 * math.cos(math.radians(20)) for z in teeth)
            stretch = {2 * number + 1: one, 2 * number + 2: other}
            add_spring(matrix, 1000 * mesh["c_N_per_mm"], stretch)
        twist = part["T_Nm"] * np.linalg.inv(matrix)[-1, -1]
        assert sheet_of(part).key["phi"] == pytest.approx(math.degrees(twist), rel=1e-4)


def test_a_part_of_the_least_size_moves_just_as_far_as_is_allowed(parts):
    verdicts = set()
    for part in parts:
        key = sheet_of(part).key
        scale = key["d_min"] / key["d_1"]
        steps = [
            step | {"d_mm": scale * step["d_mm"], "bore_mm": scale * step.get("bore_mm", 0)}
            for step in part["steps"]
        ]
        resized = sheet_of(part, steps=steps).key
        assert resized.get("delta", resized.get("phi")) == pytest.approx(key["allowed"])
        assert (key["stiff"] == "yes") == (scale < 1)
        verdicts.add(key["stiff"])
    assert verdicts == {"yes", "no"}


def test_the_tube_has_the_shafts_mass_and_its_own_stiffness(parts):
    for part in (part for part in parts if "tube_ratio" in part):
        key = sheet_of(part).key
        outer, bore = key["D_tube"], key["D_tube"] * part["tube_ratio"]
        assert outer**2 - bore**2 == pytest.approx(key["d_1"] ** 2)
        steps = [step | {"d_mm": outer, "bore_mm": bore} for step in part["steps"]]
        assert sheet_of(part, steps=steps, tube_ratio=None).key["c"] == pytest.approx(key["c_tube"])


def test_a_published_shaft():
    """The first solved problem on torsion in the notes of Applied Mechanics Lab's ENGN0310."""
    shaft = {"kind": "shaft", "steps": [{"l_mm": 400, "d_mm": 30}], "allowed_deg": 1}
    assert sheet_of(shaft, T_Nm=250, G_MPa=77_000).key["phi"] == pytest.approx(0.93572, rel=1e-5)


def test_a_joint_that_is_too_soft_leaves_no_size_to_find():
    sheet = sheet_of(BAR, c_joint=1e5)
    assert "No diameter is enough" in sheet.warning.en
    assert "d_min" not in sheet.key


def test_typical_mistakes_are_named():
    bar, drive = sheet_of(BAR), sheet_of(DRIVE)
    assert "compliances" in calculated.feedback(bar, "c", bar.key["c_1"] + bar.key["c_2"])
    assert "bore" in calculated.feedback(bar, "A_1", math.pi * 400)
    assert "square" in calculated.feedback(drive, "c_1_reduced", 3 * drive.key["c_1"])


@pytest.mark.parametrize(
    ("part", "cause"),
    [
        (BAR | {"steps": [{"l_mm": 9, "d_mm": 9, "bore_mm": 9}]}, "inner diameter"),
        (BAR | {"loaded_after": 2}, "load between"),
        (BEAM | {"supports": "cantilever"}, "one step"),
        (BEAM | {"supports": "clamped"}, "one section"),
        (BEAM | {"tube_ratio": 0.5}, "Only a solid beam"),
        (DRIVE | {"teeth": [[20, 40], [20, 40]]}, "one shaft more"),
    ],
)
def test_senseless_givens_are_refused(part, cause):
    with pytest.raises(Refusal, match=cause):
        sheet_of(part)


def test_rough_constants_lose_nothing(parts):
    for part in parts:
        assert calculated.missed_with_rough_constants(sheet_of(part)) == []


def test_wild_givens_are_solved_or_refused(parts):
    rng = random.Random(1)
    wild = [made_wild({"part": part}, rng) for part in parts * 3]
    assert {is_issued("stiffness", given) for given in wild} == {True, False}


def test_a_handbooks_rounded_second_moment_loses_nothing():
    shaft = solved("stiffness", {"part": DRIVE})
    assert verdicts(shaft, I_2=f"{0.1 * 30**4:.0f}") == ["follow_through"]
    assert verdicts(shaft, I_2=f"{0.05 * 30**4:.0f}") == ["wrong"]
    assert verdicts(sheet_of(BEAM), I_1=f"{0.05 * (40**4 - 20**4):.0f}") == ["follow_through"]
