"""Random cams of usual proportions, with positions at which no answer is near zero."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import get_args

import numpy as np
from msgspec.structs import replace

from problems.families.cam_profile.given import Disc, Given, Motion
from problems.families.cam_profile.solution import solve
from problems.families.family import Level, Settings
from problems.families.tables import pick
from problems.mechanics.cams import Tip
from problems.mechanics.motion_laws import Law
from problems.text import Refusal

_LAWS: tuple[Law, ...] = get_args(Law)
_Task = Callable[[np.random.Generator], Given]


def _share(rng: np.random.Generator) -> float:
    """Of a stroke, away from its ends and its middle."""
    return rng.uniform(0.25, 0.42) if rng.random() < 0.5 else rng.uniform(0.58, 0.78)


def _cam(rng: np.random.Generator, tip: Tip, *, curvature: bool = False) -> Given:
    law, return_law = (_LAWS[number] for number in rng.integers(len(_LAWS), size=2))
    rise, dwell, back = pick(rng, 60, 130, 5), pick(rng, 35, 70, 5), pick(rng, 70, 130, 5)
    stroke = pick(rng, 14, 44)
    radius = float(round(stroke * rng.uniform(1.2, 3.2)))
    angles = round(_share(rng) * rise), round(rise + dwell + _share(rng) * back)
    return Given(tip, angles, Motion(law, stroke, rise, dwell, back, radius, return_law, curvature))


def _in_line(rng: np.random.Generator) -> Given:
    return _cam(rng, "knife" if rng.random() < 0.5 else "roller")


def _flat(rng: np.random.Generator) -> Given:
    return _cam(rng, "flat")


def _flat_with_curvature(rng: np.random.Generator) -> Given:
    return _cam(rng, "flat", curvature=True)


def _offset(rng: np.random.Generator) -> Given:
    return _with_offset(rng, _in_line(rng))


def _roller_to_choose(rng: np.random.Generator) -> Given:
    return _with_offset(rng, _cam(rng, "roller", curvature=True))


def _with_offset(rng: np.random.Generator, given: Given) -> Given:
    assert given.motion
    return replace(given, offset_mm=float(round(given.motion.r_0_mm * rng.uniform(0.22, 0.4))))


def _rocker(rng: np.random.Generator) -> Given:
    given, arm = _cam(rng, "roller"), pick(rng, 80, 160, 5)
    assert given.motion
    radius = float(round(arm * rng.uniform(0.4, 0.6)))
    motion = replace(given.motion, stroke=pick(rng, 12, 26), r_0_mm=radius)
    first, last = given.angles_deg
    rise = sorted([first, motion.rise_deg - first + 2])
    return replace(
        given,
        angles_deg=(*rise, last),
        motion=motion,
        roller_mm=float(round(radius / 5)),
        pivot_mm=arm + pick(rng, 15, 35, 5),
        arm_mm=arm,
    )


def _disc(rng: np.random.Generator, tip: Tip, positions: int) -> Given:
    radius = pick(rng, 30, 90, 2)
    disc = Disc(radius, float(round(radius * rng.uniform(0.25, 0.5))), pick(rng, 120, 900, 10))
    quarters = sorted(rng.permutation(4)[:positions].tolist())
    return Given(tip, tuple(90 * k + pick(rng, 20, 70, 5) for k in quarters), disc=disc)


def _disc_and_roller(rng: np.random.Generator) -> Given:
    return replace(_disc(rng, "roller", 1), roller_mm=pick(rng, 8, 20))


def _disc_and_flat(rng: np.random.Generator) -> Given:
    return _disc(rng, "flat", 2)


def _disc_and_offset(rng: np.random.Generator) -> Given:
    return replace(_disc(rng, "roller", 2), roller_mm=pick(rng, 8, 20), offset_mm=pick(rng, 6, 18))


def _disc_and_rocker(rng: np.random.Generator) -> Given:
    given = _disc(rng, "flat", 3)
    assert given.disc
    return replace(given, pivot_mm=5.0 * round(given.disc.radius_mm * rng.uniform(2.2, 3) / 5))


_TASKS: dict[Level, tuple[_Task, ...]] = {
    "easy": (_in_line, _flat, _disc_and_roller, _disc_and_flat),
    "normal": (_offset, _flat_with_curvature, _disc_and_offset),
    "hard": (_roller_to_choose, _rocker, _disc_and_rocker),
}


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    task = settings.one_of(_TASKS[settings.level], rng)
    while True:
        given = task(rng)
        try:
            sheet = solve(given, Decimal(25))
        except Refusal:
            continue
        if _is_fair(given, {name: float(value) for name, value in sheet.key.items()}):
            yield given


def _is_fair(given: Given, key: dict[str, float]) -> bool:
    for n in range(1, len(given.angles_deg) + 1):
        if not 7 <= abs(key.get(f"theta_{n}", 20)) <= 42:
            return False
        if given.motion and key.get(f"rho_{n}", key["r_0"]) < 0.4 * key["r_0"]:
            return False
        if given.disc and given.pivot_mm:
            if abs(1000 * key[f"v_{n}"]) < 0.4 * key["epsilon"] * key["omega"]:
                return False
        elif given.disc:
            analogues = (key.get(f"{name}_{n}", key["epsilon"]) for name in ("s", "ds", "dds"))
            if min(map(abs, analogues)) < 0.3 * key["epsilon"]:
                return False
    return True
