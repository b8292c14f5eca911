"""Arms of an industrial robot's size, and points at which something is to be found."""

import math
from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.tables import pick
from problems.families.workspace.given import WITH_A_WRIST, Arm, Given
from problems.families.workspace.reach import radii

_ARMS: dict[Level, tuple[Arm, ...]] = {
    "easy": ("cylindrical", "spherical", "scara"),
    "normal": ("articulated", "planar", "telescopic"),
    "hard": ("articulated", "telescopic"),
}
_NOWHERE = ((0.0, 0.0, 0.0),)
_LEAST_COORDINATE = 0.05


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    arm = settings.one_of(_ARMS[settings.level], rng)
    while True:
        if arm in WITH_A_WRIST:
            given = _with_a_wrist(rng, arm, is_hard=settings.level == "hard")
        else:
            given = _positioning(rng, arm)
        in_use = [point[:2] if arm == "planar" else point for point in given.points]
        if np.abs(in_use).min() >= _LEAST_COORDINATE:
            yield given


def _positioning(rng: np.random.Generator, arm: Arm) -> Given:
    lift, bearing = pick(rng, 0.3, 0.9, 0.05), rng.uniform(15, 115)
    if arm == "scara":
        upper = pick(rng, 0.3, 0.7, 0.025)
        lower = round(upper * rng.uniform(0.6, 0.95), 2)
        given = Given(arm, _NOWHERE, upper, lower, bend_deg=pick(rng, 120, 150, 5), h=lift)
    else:
        given = Given(
            arm,
            _NOWHERE,
            r_min=pick(rng, 0.3, 0.8, 0.05),
            s=pick(rng, 0.4, 1, 0.05),
            h=lift if arm == "cylindrical" else None,
            sweep_deg=pick(rng, 180, 330, 10),
        )
    least, most = radii(given)
    distance = least + (most - least) * rng.uniform(0.25, 0.75)
    if arm != "spherical":
        x, y, _z = _point(distance, bearing, 0)
        return replace(given, points=((x, y, round(lift * rng.uniform(0.2, 0.8), 2)),))
    limits = (-pick(rng, 10, 30, 5), pick(rng, 35, 65, 5))
    point = _point(distance, bearing, rng.uniform(12, limits[1] - 5))
    return replace(given, elevation_deg=limits, points=(point,))


def _with_a_wrist(rng: np.random.Generator, arm: Arm, *, is_hard: bool) -> Given:
    if arm == "telescopic":
        given = Given(arm, _NOWHERE, r_min=pick(rng, 0.3, 0.5, 0.02), s=pick(rng, 0.4, 0.66, 0.02))
    elif is_hard:
        upper = pick(rng, 0.4, 0.6, 0.01)
        lower = round(upper * rng.uniform(0.75, 0.95), 2)
        given = Given(arm, _NOWHERE, upper, lower, bend_deg=pick(rng, 130, 150, 5))
    else:
        upper = pick(rng, 0.5, 0.75, 0.01)
        given = Given(arm, _NOWHERE, upper, round(upper * rng.uniform(0.45, 0.58), 2))
    least, most = radii(given)
    hand = round(min(least, (most - least) / 2) * rng.uniform(0.5, 0.75), 2)
    # Within a hand's length of either bound, the gripper can come from some sides only.
    bounds = (most, least) if is_hard else ((most, least)[int(rng.random() < 0.4)],)
    points = tuple(
        _point(
            bound + hand * rng.uniform(-0.6, 0.6),
            rng.uniform(15, 165),
            0 if arm == "planar" else rng.uniform(15, 60),
        )
        for bound in bounds
    )
    return replace(given, l_3=hand, points=points, mean=is_hard)


def _point(distance: float, bearing: float, elevation: float) -> tuple[float, float, float]:
    level = distance * math.cos(math.radians(elevation))
    x, y = level * math.cos(math.radians(bearing)), level * math.sin(math.radians(bearing))
    return round(x, 2), round(y, 2), round(distance * math.sin(math.radians(elevation)), 2)
