"""Random motions of a follower that lead to a cam of sensible proportions."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, get_args

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.follower_motion.given import Given
from problems.families.follower_motion.solution import solve
from problems.families.tables import pick
from problems.mechanics.motion_laws import Law

_Kind = Literal["in line", "offset", "best offset", "flat"]
# The kind of follower, whether the return is asked, and whether one position is.
_TASKS: dict[Level, tuple[tuple[_Kind, bool, bool], ...]] = {
    "easy": (("in line", False, False),),
    "normal": (("offset", False, True), ("in line", True, False), ("flat", False, True)),
    "hard": (("best offset", True, True), ("flat", True, True), ("offset", True, True)),
}
_LAWS: tuple[Law, ...] = get_args(Law)


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    law = settings.one_of(_LAWS, rng)
    kind, has_return, has_position = settings.one_of(_TASKS[settings.level], rng)
    while True:
        rise = pick(rng, 55, 110 if kind == "flat" else 150, 5)
        given = Given(law, pick(rng, 12, 60), rise, pick(rng, 120, 900, 10))
        if kind == "flat":
            given = replace(given, follower="flat", rho_min_mm=pick(rng, 5, 20))
        else:
            given = replace(given, pressure_angle_deg=pick(rng, 22, 35))
        if kind == "offset":
            given = replace(given, offset_mm=pick(rng, 4, 16))
        elif kind == "best offset":
            given = replace(given, offset_mm="best")
        if has_return:
            given = replace(
                given,
                return_deg=rise + pick(rng, 15, 50, 5),
                return_law=_LAWS[int(rng.integers(len(_LAWS)))],
                dwell_deg=pick(rng, 30, 70, 5),
            )
        if has_position:
            share = rng.uniform(0.2, 0.42) if rng.random() < 0.5 else rng.uniform(0.58, 0.8)
            given = replace(given, phi_deg=float(round(share * rise)))
        if rise + given.dwell_deg + (given.return_deg or rise) <= 340 and _is_fair(given):
            yield given


def _is_fair(given: Given) -> bool:
    """The cam is of a usual size, and no answer is a small difference."""
    key = {name: float(value) for name, value in solve(given, Decimal(25)).key.items()}
    if not 0.7 * given.h_mm <= key["r_0"] <= min(4 * given.h_mm, 160):
        return False
    if min(key.get("r_r", key["r_0"]), key.get("r_b", key["r_0"])) < 0.35 * given.h_mm:
        return False
    if given.offset_mm and not 0.12 * key["r_0"] < key["e"] < 0.3 * key["r_0"]:
        return False
    if given.offset_mm and given.phi_deg and key["ds"] < 1.6 * key["e"]:
        return False
    return key.get("rho", key["r_0"]) >= 0.4 * key["r_0"]
