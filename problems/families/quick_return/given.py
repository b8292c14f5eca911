"""The givens of a quick-return mechanism, and how they are sampled."""

from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta, Struct
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.tables import needed, pick
from problems.sheet.rounding import to_multiple

Mechanism = Literal["slider", "rocker", "rocker-ram", "shaper", "slotter"]
Length = Annotated[float, Meta(ge=1, le=10_000)]


class Given(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    mechanism: Mechanism
    K: Annotated[float, Meta(ge=0, le=10)]
    H_mm: Length | None = None
    pressure_angle_deg: Annotated[float, Meta(ge=1, le=80)] = 30
    e_mm: Length | None = None
    rod_ratio: Annotated[float, Meta(ge=1.05, le=20)] | None = None  # l_2 / l_1
    swing_deg: Annotated[float, Meta(ge=5, le=150)] | None = None
    l_1_mm: Length | None = None
    l_3_mm: Length | None = None
    a_mm: Length | None = None  # between the crank's pivot and the slotted link's
    margin_mm: Length | None = None  # of the slotted link, beyond the block's farthest place
    n_rpm: Annotated[float, Meta(ge=1, le=10_000)] | None = None  # asks for the strokes' times
    mid_stroke: bool = False  # asks for a slotted link's speeds, where it is across the guide


_MECHANISMS: dict[Level, tuple[Mechanism, ...]] = {
    "easy": ("slider", "shaper", "slotter"),
    "normal": ("shaper", "rocker", "slider", "slotter"),
    "hard": ("shaper", "rocker-ram", "slotter"),
}


def candidates(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    mechanism = settings.one_of(_MECHANISMS[settings.level], rng)
    has_times = settings.level != "easy" and mechanism != "rocker"
    while True:
        given = _SAMPLERS[mechanism](rng, settings.level)
        yield replace(given, n_rpm=_crank_speed(rng, given)) if has_times else given


def _crank_speed(rng: np.random.Generator, given: Given) -> float:
    """That gives a mean working speed of 15 to 45 metres a minute, as in cutting steel."""
    stroke = needed(given.H_mm, "H_mm") / 1000
    return round(rng.uniform(15, 45) * given.K / (given.K + 1) / stroke)


def _slider(rng: np.random.Generator, _level: Level) -> Given:
    stroke = pick(rng, 80, 400, 5)
    given = Given("slider", pick(rng, 1.08, 1.3, 0.01), stroke, pick(rng, 35, 50, 5))
    if rng.random() < 0.5:
        return replace(given, rod_ratio=pick(rng, 2.6, 4.2, 0.1))
    return replace(given, e_mm=round(stroke * rng.uniform(0.3, 0.6)))


def _rocker(rng: np.random.Generator, _level: Level) -> Given:
    return Given(
        "rocker",
        pick(rng, 1.1, 1.35, 0.01),
        pressure_angle_deg=pick(rng, 45, 55, 5),
        rod_ratio=pick(rng, 2.4, 4, 0.1),
        swing_deg=pick(rng, 36, 70, 2),
        l_3_mm=pick(rng, 150, 500, 10),
    )


def _rocker_ram(rng: np.random.Generator, level: Level) -> Given:
    return replace(
        _rocker(rng, level),
        mechanism="rocker-ram",
        l_3_mm=None,
        H_mm=pick(rng, 120, 500, 10),
        pressure_angle_deg=pick(rng, 2, 4.5, 0.5),
    )


def _shaper(rng: np.random.Generator, level: Level) -> Given:
    ratio, stroke = pick(rng, 1.4, 2.1, 0.02), pick(rng, 200, 700, 10)
    given = Given("shaper", ratio, stroke, pick(rng, 3, 8, 0.5))
    half_swing = np.pi / 2 * (ratio - 1) / (ratio + 1)
    link = stroke / 2 / np.sin(half_swing)
    if level == "hard":
        return replace(
            given, margin_mm=to_multiple(link * rng.uniform(0.16, 0.26), 5), mid_stroke=True
        )
    centres = link * rng.uniform(0.48, 0.58)
    if rng.random() < 0.5:
        return replace(given, a_mm=to_multiple(centres, 5))
    return replace(given, l_1_mm=to_multiple(centres * np.sin(half_swing), 5))


def _slotter(rng: np.random.Generator, level: Level) -> Given:
    ratio, stroke = pick(rng, 1.7, 2.7, 0.02), pick(rng, 100, 360, 5)
    given = Given("slotter", ratio, stroke, pick(rng, 18, 30), mid_stroke=level == "hard")
    half_theta = np.pi / 2 * (ratio - 1) / (ratio + 1)
    crank = stroke * rng.uniform(0.64, 0.8) / np.cos(half_theta)
    if rng.random() < 0.5:
        return replace(given, l_1_mm=to_multiple(crank, 5))
    return replace(given, a_mm=to_multiple(crank * np.sin(half_theta), 5))


_SAMPLERS = {
    "slider": _slider,
    "rocker": _rocker,
    "rocker-ram": _rocker_ram,
    "shaper": _shaper,
    "slotter": _slotter,
}
