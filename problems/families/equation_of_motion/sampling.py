"""Random drives, whose motors and brakes suit their loads."""

import math
import operator
from collections.abc import Iterator
from itertools import accumulate
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.equation_of_motion.given import (
    Braking,
    ConstantMoment,
    Given,
    Hoist,
    LinearMotor,
    MomentByAngle,
    Yoke,
)
from problems.families.family import Level, Settings
from problems.families.tables import pick
from problems.mechanics.forces import GRAVITY
from problems.sheet.rounding import to_digits


class _Kind(NamedTuple):
    pairs: int
    load: Literal["moment", "hoist", "yoke"]
    run_up: Literal["", "constant", "linear", "by-angle"] = ""
    braking: Literal["", "moment", "time"] = ""


_KINDS: dict[Level, tuple[_Kind, ...]] = {
    "easy": (
        _Kind(1, "moment", "constant"),
        _Kind(1, "hoist", "constant"),
        _Kind(1, "moment", braking="moment"),
        _Kind(1, "moment", braking="time"),
        _Kind(1, "hoist", braking="moment"),
    ),
    "normal": (
        _Kind(2, "moment", "linear"),
        _Kind(2, "hoist", "constant", "time"),
        _Kind(2, "moment", "by-angle"),
        _Kind(2, "hoist", "linear"),
        _Kind(2, "moment", "constant", "moment"),
    ),
    "hard": (
        _Kind(1, "yoke"),
        _Kind(3, "hoist", "linear", "time"),
        _Kind(2, "yoke"),
        _Kind(3, "moment", "by-angle", "moment"),
    ),
}


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, shuffle="motion")
    while True:
        drive = _drive(rng, kind)
        given = _with_yoke(rng, drive) if kind.load == "yoke" else _with_motion(rng, kind, drive)
        if given:
            yield given


def _ratios(drive: Given) -> list[float]:
    """From the motor to each shaft."""
    pairs = (driven / driver for driver, driven in drive.teeth)
    return list(accumulate(pairs, operator.mul, initial=1.0))


def _reduced_inertia(drive: Given) -> float:
    return sum(one / ratio**2 for one, ratio in zip(drive.inertias, _ratios(drive), strict=True))


def _drive(rng: np.random.Generator, kind: _Kind) -> Given:
    """Every shaft has enough of the reduced inertia to matter."""
    pairs = kind.pairs
    pinions = rng.integers(17, 27, pairs).tolist()
    teeth = tuple((pinion, round(pinion * rng.uniform(2, 4.6 - pairs / 2))) for pinion in pinions)
    # To lift a real load through one pair takes a slow and heavy motor.
    is_heavy = kind.load == "hoist" and pairs == 1
    own = pick(rng, 0.6, 2.4, 0.05) if is_heavy else pick(rng, 0.04, 0.4, 0.01)
    drive = Given((1.0,), teeth)
    others = (to_digits(own * rng.uniform(0.1, 0.5) * ratio**2, 2) for ratio in _ratios(drive)[1:])
    return replace(drive, inertias=(own, *others))


def _with_motion(rng: np.random.Generator, kind: _Kind, drive: Given) -> Given:
    ratio, inertia = _ratios(drive)[-1], _reduced_inertia(drive)
    # A rope should not run at more than a few metres a second.
    speed = pick(rng, 200, 480, 10) if kind.pairs == 1 else pick(rng, 600, 1500, 10)
    coasting_time = rng.uniform(0.8, 1.8) if kind.load == "hoist" else rng.uniform(2, 6)
    resistance = inertia * math.pi * speed / 30 / coasting_time
    if kind.load == "hoist":
        drum = pick(rng, 160, 320, 20)
        lever = drum / 2000 / ratio
        hoist = Hoist(to_digits(resistance / (GRAVITY * lever), 2), drum)
        drive, inertia = replace(drive, hoist=hoist), inertia + hoist.m_kg * lever**2
    else:
        drive = replace(drive, load=to_digits(resistance * ratio, 2))

    omega, moment = math.pi * speed / 30, to_digits(resistance * rng.uniform(1.8, 3.2), 2)
    if kind.run_up == "constant":
        drive = replace(drive, run_up=ConstantMoment(moment, speed))
    if kind.run_up == "linear":
        moment = to_digits(resistance * rng.uniform(3, 6), 2)
        time = to_digits(inertia * omega / moment * rng.uniform(0.5, 1.6), 2)
        drive = replace(drive, run_up=LinearMotor(moment, speed, time))
        omega *= 1 - resistance / moment
    if kind.run_up == "by-angle":
        turn = to_digits(inertia * omega**2 / (2 * moment) * rng.uniform(0.5, 0.9), 1)
        last = to_digits(resistance * rng.uniform(0.3, 0.6), 2)
        end = to_digits(turn * pick(rng, 1.5, 3, 0.5), 3)
        corners = ((0.0, moment), (turn, moment), (end, last))
        drive = replace(drive, run_up=MomentByAngle(corners))
    if not kind.braking:
        return drive
    # Enough to hold the load once it has stopped.
    brake = resistance * rng.uniform(1.4, 3)
    braking = Braking(moment=to_digits(brake, 2))
    if kind.braking == "time":
        braking = Braking(t_s=to_digits(inertia * omega / (brake + resistance), 2))
    return replace(drive, braking=braking if kind.run_up else replace(braking, n_rpm=speed))


def _with_yoke(rng: np.random.Generator, drive: Given) -> Given | None:
    """A yoke that is heavy enough for the change of inertia to matter."""
    ratio = _ratios(drive)[-1]
    drive = replace(drive, inertias=tuple(to_digits(one / 20, 2) for one in drive.inertias))
    constant = _reduced_inertia(drive) * ratio**2
    radius, speed = pick(rng, 0.1, 0.3, 0.01), pick(rng, 50, 140, 5)
    mass = to_digits(constant * rng.uniform(0.4, 1) / radius**2, 2)
    energy = constant * (math.pi * speed / 30) ** 2 / 2
    moment = to_digits(energy * rng.uniform(0.6, 1.5) / ratio, 2)
    force = to_digits(moment * ratio * rng.uniform(0.4, 0.9) / radius, 2)
    first = pick(rng, 15, 50, 5)
    last = pick(rng, 115, 150, 5)
    if abs(first + last - 180) < 15 or mass > 400:
        return None
    return replace(drive, yoke=Yoke(moment, round(1000 * radius), mass, force, speed, first, last))
