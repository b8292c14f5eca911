import math
import random

import numpy as np
import pytest

from problems.text import Refusal
from tests.guide import solved
from tests.problems.families import calculated
from tests.problems.families.wild import is_issued, made_wild

NAME = "equation-of-motion"
DRIVE = {"J_kg_m2": [0.1, 0.9], "teeth": [[20, 60]], "M_load_N_m": 30}
START = {"kind": "constant", "M_N_m": 30, "n_rpm": 900}
YOKE = {"M_N_m": 0, "r_mm": 200, "m_kg": 9, "F_N": 900, "n_rpm": 9, "from_deg": 0, "to_deg": 90}


@pytest.fixture(scope="module")
def samples():
    return calculated.samples(NAME, 5)


def shafts(given):
    """The speed of each with the motor at 1 rad/s, and twice their kinetic energy."""
    speeds = np.cumprod([1, *(driver / driven for driver, driven in given["teeth"])])
    return speeds, np.dot(given["J_kg_m2"], speeds**2)


def stepped(acceleration, duration, speed=0.0, angle=0.0, steps=400):
    """Angles and speeds in time, by the midpoint method."""
    path, step = [(angle, speed)], duration / steps
    for _ in range(steps):
        middle = speed + acceleration(angle, speed) * step / 2
        speed += acceleration(angle + speed * step / 2, middle) * step
        angle += middle * step
        path.append((angle, speed))
    return np.array(path).T


def motor_moment(run_up, angle, speed):
    if run_up["kind"] == "by-angle":
        return np.interp(angle, *np.array(run_up["moment"]).T)
    return run_up["M_N_m"] * (1 - speed * 30 / math.pi / run_up.get("n_idle_rpm", math.inf))


@pytest.mark.parametrize("number", range(15))
def test_the_motion_agrees_with_stepping_in_time(samples, number):
    given = samples[number]
    key = solved(NAME, given).key
    if "yoke" in given:
        check_the_yoke(given, key)
        return
    speeds, inertia = shafts(given)
    load = given.get("M_load_N_m", 0) * speeds[-1]
    if hoist := given.get("hoist"):
        rise = speeds[-1] * hoist["drum_mm"] / 2000
        inertia, load = inertia + hoist["m_kg"] * rise**2, hoist["m_kg"] * 9.81 * rise

    def running(angle, speed):
        return (motor_moment(given["run_up"], angle, speed) - load) / inertia

    if "N_1" in key:
        end = stepped(running, key["t_run"])[:, -1]
        assert end == pytest.approx([math.tau * key["N_1"], math.pi * key["n"] / 30])
    if "tau" in key:
        ends = [stepped(running, time)[1, -1] for time in (key["t"], key["t_run"], 20 * key["tau"])]
        steady = key["omega_steady"]
        assert ends == pytest.approx([key["omega_t"], 0.95 * steady, steady], rel=1e-4)
    if "omega_end" in key:
        last = given["run_up"]["moment"][-1][0]
        angles, omegas = stepped(running, 2 * last / key["omega_end"], steps=1000)
        assert np.interp(last, angles, omegas) == pytest.approx(key["omega_end"], rel=1e-4)
        assert omegas.max() == pytest.approx(key["omega_max"], rel=1e-4)
        assert angles[omegas.argmax()] == pytest.approx(key["phi_max"], rel=5e-3)
    if "braking" in given:
        top = key.get("omega") or key.get("omega_steady") or key["omega_end"]
        end = stepped(lambda *_: -(key["M_b"] + load) / inertia, key["t_stop"], top)[:, -1]
        assert end == pytest.approx([math.tau * key["N_2"], 0], abs=1e-8)


def check_the_yoke(given, key):
    """By Newton's law for the yoke and for the crank, with the pin's force eliminated."""
    yoke, (speeds, inertia) = given["yoke"], shafts(given)
    radius, inertia = yoke["r_mm"] / 1000, inertia / speeds[-1] ** 2

    def turning(angle, speed):
        arm = radius * math.sin(angle)
        pin = yoke["F_N"] + yoke["m_kg"] * radius * speed**2 * math.cos(angle)
        return (yoke["M_N_m"] / speeds[-1] - pin * arm) / (inertia + yoke["m_kg"] * arm**2)

    first, last = math.radians(yoke["from_deg"]), math.radians(yoke["to_deg"])
    angles, omegas = stepped(turning, 4 / key["omega_a"], key["omega_a"], first, steps=2000)
    assert np.interp(last, angles, omegas) == pytest.approx(key["omega_b"], rel=1e-4)
    assert turning(last, key["omega_b"]) == pytest.approx(key["epsilon_b"])


def test_typical_mistakes_are_named():
    sheet = solved(NAME, DRIVE, run_up=START)
    assert [sheet.key["J"], sheet.key["epsilon_run"]] == pytest.approx([0.2, 100])
    assert "square of the ratio" in calculated.feedback(sheet, "J", 0.4)
    assert "resistance was left out" in calculated.feedback(sheet, "epsilon_run", 150)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({}, "Ask either"),
        ({"run_up": START | {"M_N_m": 10}}, "cannot start"),
        ({"run_up": START, "teeth": []}, "for each shaft"),
        ({"run_up": {"kind": "by-angle", "moment": [[0, 11], [1, 0], [9, 0]]}}, "would stop"),
        ({"braking": {"t_s": 100, "n_rpm": 900}}, "resistance alone"),
        ({"braking": {"M_N_m": 0, "n_rpm": 900}, "M_load_N_m": 0}, "never stops"),
        ({"braking": {"M_N_m": 5}}, "Braking starts"),
        ({"yoke": YOKE, "M_load_N_m": 0}, "crank would stop"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved(NAME, DRIVE | changes)


def test_rough_constants_lose_nothing(samples):
    for given in samples:
        assert calculated.missed_with_rough_constants(solved(NAME, given)) == []


def test_wild_givens_are_solved_or_refused(samples):
    rng = random.Random(2)
    wild = [made_wild(given, rng) for given in samples * 3]
    wild += [{"J_kg_m2": [1], "run_up": START}, {"J_kg_m2": [1], "yoke": YOKE | {"F_N": 0}}]
    assert sum(is_issued(NAME, given) for given in wild) > 10
