"""Random coaxial trains of the four schemes, with speeds that rounding does not upset."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from msgspec.structs import replace

from problems.families.epicyclic.given import INPUT, Given, speeds
from problems.families.family import Level, Settings
from problems.families.tables import pick
from problems.mechanics.epicyclic import CARRIER, Epicyclic, MeshKind

_Drive = Literal["planetary", "differential", "closed"]
# The meshes, and whether the planet is stepped.
_SCHEMES: tuple[tuple[tuple[MeshKind, MeshKind], bool], ...] = (
    (("external", "internal"), False),
    (("external", "internal"), True),
    (("external", "external"), True),
    (("internal", "internal"), True),
)
# The drive, whether a stage stands in front of it, and whether torques are asked.
_TASKS: dict[Level, tuple[tuple[_Drive, bool, bool], ...]] = {
    "easy": (("planetary", False, False),),
    "normal": (
        ("planetary", True, False),
        ("differential", False, True),
        ("planetary", False, True),
    ),
    "hard": (("closed", False, True), ("planetary", True, True), ("differential", True, True)),
}
_MODULES = (1.5, 2, 2.5, 3, 4, 5)
_LEAST_SHARE = 0.2  # of its terms, that a sum of speeds may come to


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    meshes, is_stepped = settings.one_of(_SCHEMES, rng)
    drive, has_front, has_torques = settings.one_of(_TASKS[settings.level], rng)
    while True:
        train = _train(rng, meshes, is_stepped)
        given = Given(
            train.teeth,
            meshes,
            _speeds(rng, train, drive, has_front),
            find_teeth=int(pick(rng, 2, len(train.teeth))),
        )
        if has_front:
            given = replace(given, front=(int(pick(rng, 18, 30)), int(pick(rng, 36, 60))))
        if drive == "closed":
            both, a, c = int(pick(rng, 66, 90)), int(pick(rng, 24, 44)), int(pick(rng, 20, 34))
            given = replace(given, closing=(a, both - a, c, both - c))
        if has_torques:
            given = replace(given, M_1_N_m=pick(rng, 12, 160, 2))
        if settings.level == "hard":
            given = replace(given, module_mm=float(rng.choice(_MODULES)))
        if _is_fair(given):
            yield _with_driving_torque(given)


def _train(
    rng: np.random.Generator, meshes: tuple[MeshKind, MeshKind], is_stepped: bool
) -> Epicyclic:
    while True:
        span = int(pick(rng, 48, 90))
        first = int(pick(rng, 20, 60))
        second = int(pick(rng, 20, 60)) if is_stepped else first
        ends = [
            span - rim if kind == "external" else span + rim
            for rim, kind in zip((first, second), meshes, strict=True)
        ]
        rims = (first, second) if is_stepped else (first,)
        train = Epicyclic((ends[0], *rims, ends[1]), meshes)
        if min(ends) < 18:
            continue
        ratio = train.basic_ratio
        if (
            all(0.22 * span < rim < 0.75 * span for rim in rims)
            and all(teeth >= 85 for teeth in ends if teeth > span)
            and (not is_stepped or abs(first - second) >= 5)
            and min(abs(1 - ratio), abs(1 - 1 / ratio)) >= _LEAST_SHARE
        ):
            return train


def _speeds(
    rng: np.random.Generator, train: Epicyclic, drive: _Drive, has_front: bool
) -> dict[str, float]:
    fast, slow = pick(rng, 600, 2900, 10), pick(rng, 60, 480, 5)
    if drive == "closed":
        return {"1": fast}
    first = INPUT if has_front else "1"
    if drive == "differential":
        other = str(rng.choice([train.last, CARRIER]))
        return {first: fast, other: slow if rng.random() < 0.5 else -slow}
    if has_front:
        return {first: fast, train.last: 0}
    turning, fixed = ("1", train.last) if rng.random() < 0.6 else (train.last, "1")
    # Where the ratio to the carrier is small, the carrier is the fast link and drives.
    towards_fixed = train.basic_ratio if turning == "1" else 1 / train.basic_ratio
    return {turning if abs(1 - towards_fixed) > 1 else CARRIER: fast, fixed: 0}


def _is_fair(given: Given) -> bool:
    n = speeds(given)
    carrier, fastest = n[CARRIER], max(map(abs, n.values()))
    if fastest > 6000 or abs(carrier) < 0.04 * fastest:
        return False
    moving = [speed for link, speed in n.items() if link not in (given.fixed, CARRIER)]
    if any(min(abs(speed), abs(speed - carrier)) < _LEAST_SHARE * abs(carrier) for speed in moving):
        return False
    # The carrier's speed is itself a difference, over 1 − u.
    return abs(carrier * (1 - given.train.basic_ratio)) >= _LEAST_SHARE * abs(n["1"])


def _with_driving_torque(given: Given) -> Given:
    """The torque on wheel 1 gets the sign at which the first link with a given speed drives."""
    if given.M_1_N_m is None:
        return given
    link = given.known[0]
    ratio = given.train.basic_ratio
    share = {"1": 1, given.train.last: -ratio, CARRIER: ratio - 1}[link]
    return replace(given, M_1_N_m=given.M_1_N_m * float(np.sign(share * speeds(given)[link])))
