"""The right options of the questions on cams and counterweights, found another way."""

import numpy as np
import pytest

from problems.mechanics import four_bar
from problems.mechanics.kinematics import move
from problems.mechanics.vectors import cross
from problems.theory.pictured import QUESTIONS
from problems.theory.pictured.linkage_design import BALANCED, UNBALANCED


@pytest.mark.parametrize("seed", range(10))
def test_only_the_right_cam_turns_the_other_way_somewhere(seed):
    posed = QUESTIONS["synthesis-17-convex"].pose(np.random.default_rng(seed))
    sides = (np.diff(one.drawing.shapes[0].points) for one in (posed.right, *posed.wrong))
    assert [cross(one[:-1], one[1:]).min() < 0 for one in sides] == [True, False, False, False]


@pytest.mark.parametrize("weights", [*BALANCED, *UNBALANCED])
def test_positive_masses_hold_the_centre_still_only_in_the_right_places(weights):
    motion = move(four_bar.run(0.3, 1, 0.7).linkage, 1, np.linspace(0, 6, 20))
    at = dict(
        zip("ABCD", (motion.points[one].velocity for one in ("O1", "A", "B", "O2")), strict=True)
    )
    momentum = at["B"] + at["C"]  # of three equal bars
    each = np.array([1.5 * at[end] - 0.5 * at[start] for start, end in weights]).T
    real = np.concatenate([each.real, each.imag]), -np.concatenate([momentum.real, momentum.imag])
    masses, *_rest = np.linalg.lstsq(*real, rcond=None)
    is_still = abs(each @ masses + momentum).max() < 1e-9
    assert (is_still and masses.min() > 0) == (weights in BALANCED)
