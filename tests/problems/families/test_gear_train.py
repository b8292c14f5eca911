import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.families.gear_train.given import gear_train
from problems.families.gear_train.layout import lay_out
from problems.text import Refusal
from tests.guide import GEARS, solved

FAMILY = FAMILIES["gear-train"]
TO_VIEWER = np.array([0, 0, 1])
ARROWS = {"right": (1, 0, 0), "left": (-1, 0, 0), "up": (0, 1, 0), "down": (0, -1, 0)}


def in_space(point):
    return np.array([point.real, point.imag, 0])


def spins_from_the_drawing(given):
    """Angular velocity vectors: pitch points move together where the drawn wheels touch."""
    train = gear_train(given)
    drawn = {part.name: part for part in lay_out(given).parts}
    spins = {train.shaft_of(1): np.cross(TO_VIEWER, ARROWS[given.arrow_1]) * given.n_1}
    for stage in train.stages:
        spin, driver = spins[train.shaft_of(stage.driver)], drawn[str(stage.driver)]
        driven, axis = drawn[str(stage.driven)], in_space(driver.facing)
        offset = in_space(driven.centre - driver.centre)
        across = offset - axis * (offset @ axis)
        if hasattr(stage, "ring"):  # the planet's centre has half the speed of the sun's rim
            result = (
                spin * given.z(stage.driver) / 2 / (given.z(stage.driver) + given.z(stage.planet))
            )
        elif stage.kind == "worm":  # a right-hand thread drives its nut against its own spin
            teeth = -spin * (1 if given.worm_hand == "right" else -1) * given.z(stage.driver)
            result = np.cross(-across / np.linalg.norm(across), teeth) / given.z(stage.driven)
        else:
            radius = (
                across
                / np.linalg.norm(across)
                * given.z(stage.driver)
                * (-1 if stage.kind == "internal" else 1)
            )
            scale = (
                np.linalg.norm(across)
                / {
                    "external": given.z(stage.driver) + given.z(stage.driven),
                    "internal": given.z(stage.driven) - given.z(stage.driver),
                    "bevel": given.z(stage.driver),
                }[stage.kind]
            )
            arm = radius - offset / scale
            assert np.linalg.norm(arm) == pytest.approx(given.z(stage.driven))
            result = np.cross(arm, np.cross(spin, radius)) / (arm @ arm)
        spins[train.shaft_of(stage.driven)] = result
    return {wheel: spin for shaft, spin in spins.items() for wheel in shaft}


@pytest.mark.parametrize("extras", [(), ("worm",), ("planetary",), ("worm", "planetary")])
@pytest.mark.parametrize("level", LEVELS)
def test_speeds_and_directions_agree_with_vector_kinematics_of_the_drawing(level, extras):
    for seed in range(6):
        problem = FAMILY.generate([seed], Settings(level, extras))
        given, key = FAMILY.read(problem.given), problem.sheet.key
        assert (given.meshes[-1][2] == "worm", bool(given.planetary)) == (
            "worm" in extras,
            "planetary" in extras,
        )
        spins = spins_from_the_drawing(given)
        for wheel in given.ask_speeds:
            spin = spins[wheel]
            assert key[f"n_{wheel}"] == pytest.approx(np.linalg.norm(spin))
            if spin[2]:
                assert key[f"n_{wheel}_sense"] == ("ccw" if spin[2] > 0 else "cw")
            else:
                near_teeth = np.cross(spin, TO_VIEWER) / np.linalg.norm(spin)
                assert near_teeth == pytest.approx(ARROWS[key[f"n_{wheel}_sense"]])
        assert key["W"] == 1


def test_the_default_layout_runs_right_and_down_and_is_legible():
    key = solved("gear-train", GEARS).key
    assert (key["n_5_sense"], key["n_9_sense"]) == ("left", "down")
    assert all(plate.drawing.legible for plate in FAMILY.draw(FAMILY.read(GEARS)))


def test_meshes_may_come_in_any_order_and_the_ring_may_drive():
    key = solved(
        "gear-train",
        GEARS,
        teeth=[60, 20, 30, 45, 18],
        shafts=[[1], [2, 3], [4], [5]],
        meshes=[[4, 3, "external"], [5, 3, "external"], [2, 1, "internal"]],
        ask_speeds=[1, 3, 4, 5],
        ask_centre_distances=[[1, 2], [3, 4]],
    ).key
    expected = {
        "n_1": 1000,
        "n_3": 3000,
        "n_4": 2000,
        "n_5": 5000,
        "a_w_1_2": 80,
        "a_w_3_4": 150,
        "W": 1,
    }
    assert {name: key[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"ask_centre_distances": [[4, 5]]}, "not a cylindrical mesh"),
        ({"ask_speeds": [10]}, "no wheel 10"),
        ({"meshes": GEARS["meshes"][:-1]}, "Nothing drives wheel 9"),
        ({"meshes": [*GEARS["meshes"], [1, 9, "external"]]}, "locks the train"),
        ({"meshes": [[1, 2, "magnetic"]]}, "magnetic"),
        ({"shafts": GEARS["shafts"][1:]}, "Wheel 1 must be on exactly one shaft"),
        ({"teeth": [*GEARS["teeth"][:8], 15]}, "neither fits inside"),
        ({"teeth": [0, *GEARS["teeth"][1:]]}, r"given.teeth\[0\]"),
        ({"layout": [["down", "right"]]}, "one entry for each stage"),
        ({"layout": [["right", "right"]] * 5}, "stage 1"),
    ],
)
def test_bad_givens_are_refused_with_the_cause(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("gear-train", GEARS, **changes)
