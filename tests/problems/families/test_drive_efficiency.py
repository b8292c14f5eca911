import math
import random

import pytest

from problems.text import Refusal
from tests.guide import solved
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

NAME = "drive-efficiency"
GEARS, WORM = {"kind": "gears", "eta": 0.96, "u": 4}, {"kind": "worm", "eta": 0.6, "u": 20}
PARALLEL = {
    "n_rpm": 960,
    "outputs": [{"stages": [GEARS], "P_kW": 4.8}, {"stages": [WORM], "P_kW": 0.6}],
}


@pytest.fixture(scope="module")
def samples():
    return calculated.samples(NAME, 12)


def torque_before(stages, torque, bearings):
    """Torques alone, shaft by shaft towards the motor, with no powers."""
    for stage in reversed(stages):
        torque /= stage.get("u", 1) * stage["eta"] * bearings
    return torque


def test_the_machines_torques_add_up_to_the_motors(samples):
    for given in (*samples, PARALLEL):
        key, bearings = solved(NAME, given).key, given.get("eta_bearings", 1)
        outputs = dict(zip("ABCD", given["outputs"], strict=False))
        drawn = [
            torque_before(one["stages"], key[f"M_{name}"], bearings)
            for name, one in outputs.items()
        ]
        motor = torque_before(given.get("stages", ()), sum(drawn), bearings)
        supplied = motor * math.pi * given["n_rpm"] / 30_000
        useful = sum(key[f"M_{name}"] * key[f"omega_{name}"] for name in outputs) / 1000
        assert [key["M_motor"], key["P_motor"]] == pytest.approx([motor, supplied])
        assert [key["eta"], key["P_lost"]] == pytest.approx([useful / supplied, supplied - useful])
        assert key.get("M_common", sum(drawn)) == pytest.approx(sum(drawn))
        for output, torque in zip(given["outputs"], drawn, strict=True):
            assert output.get("share", torque / sum(drawn)) == pytest.approx(torque / sum(drawn))


def test_parallel_branches_count_by_their_powers():
    sheet = solved(NAME, PARALLEL)
    assert sheet.key["eta"] == pytest.approx(5.4 / 6)
    assert "plain mean" in calculated.feedback(sheet, "eta", 0.78)
    assert "in series multiply" in calculated.feedback(sheet, "eta", 0.576)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"outputs": [{"P_kW": 1}]}, "needs a transmission"),
        ({"outputs": [{"stages": [GEARS]}]}, "power or its torque"),
        ({"stages": [GEARS | {"kind": "coupling"}]}, "ratio is 1"),
        ({"stages": [GEARS | {"eta": 96}]}, "not valid"),
        ({"P_motor_kW": 5, "outputs": [{"stages": [GEARS], "share": 0.4}] * 2}, "add up to 1"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved(NAME, PARALLEL | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved(NAME, given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(2)
    wild = [made_wild(given, rng) for given in samples]
    wild += [PARALLEL, PARALLEL | {"stages": [WORM, GEARS, WORM]}]
    assert sum(is_issued(NAME, given) for given in wild) > 8
