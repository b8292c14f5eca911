"""Random dry pairs at working pressures, with times of wear that suit their lives."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.friction_wear.given import Brake, Given, Journal, Pivot, Slider, Wear
from problems.families.friction_wear.solution import solve
from problems.families.tables import pick
from problems.sheet.rounding import to_digits

_Pair = Slider | Journal | Pivot | Brake
_EXTRAS: dict[Level, tuple[tuple[str, ...], ...]] = {
    "easy": ((),),
    "normal": (("pv",), ("service",), ("required",)),
    "hard": (("pv", "service"), ("pv", "required"), ("service", "required")),
}
_CLEAR_ANGLE = 1.5  # degrees between the slope and the angle of friction


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kinds = _KINDS[settings.level]
    make = settings.one_of(kinds, rng, "kind")
    extras = settings.one_of(_EXTRAS[settings.level], rng, "extras", len(kinds))
    is_measured = settings.level != "easy" and rng.random() < 0.4
    while True:
        pair = make(rng)
        if isinstance(pair, Brake):
            f, k, allowed = pick(rng, 0.3, 0.45, 0.01), pick(rng, 3, 12, 0.5), pick(rng, 3, 6, 0.5)
        else:
            f, k = pick(rng, 0.1, 0.24, 0.01), pick(rng, 0.2, 1.6, 0.05)
            allowed = pick(rng, 0.25, 0.8, 0.05)
        first_wear = round(allowed * rng.uniform(0.22, 0.32), 2)
        given = Given(pair, f, Wear(allowed, first_wear, 1, k))
        key = solve(given, Decimal(25)).key
        if "alpha" in key and abs(float(key["alpha"]) - float(key["phi"])) < _CLEAR_ANGLE:
            continue
        life, rate = float(key["T"]), float(key["gamma"])
        wear = replace(given.wear, t_0_h=to_digits(life * rng.uniform(0.08, 0.13), 1))
        if is_measured:
            time = to_digits(life * rng.uniform(0.35, 0.55), 2)
            depth = round(first_wear + rate * (time - wear.t_0_h) / 1000, 2)
            wear = replace(wear, k=None, measured=(time, depth))
        if "service" in extras:
            wear = replace(wear, service_h=to_digits(life * rng.uniform(0.6, 0.85), 2))
        if "required" in extras:
            wear = replace(wear, required_h=to_digits(life * rng.uniform(1.4, 2.6), 2))
        if "pv" in extras:
            margin = rng.uniform(1.2, 1.8) if rng.random() < 0.5 else rng.uniform(0.6, 0.85)
            limit = to_digits(margin * float(key["p"]) * float(key["v"]), 2)
            given = replace(given, pv_allowed=limit)
        yield replace(given, wear=wear)


def _slider(rng: np.random.Generator, *, inclined: bool, grooved: bool, slanted: bool) -> Slider:
    length, width = (
        pick(rng, 80, 200, 10),
        pick(rng, 16, 30, 2) if grooved else pick(rng, 30, 60, 5),
    )
    return Slider(
        to_digits(length * width * rng.uniform(0.5, 1.6), 2),
        pick(rng, 0.08, 0.4, 0.02),
        length,
        width,
        alpha_deg=pick(rng, 6, 18 if grooved else 13) if inclined else 0,
        theta_deg=float(rng.choice([-1, 1])) * pick(rng, 15, 35, 5) if slanted else 0,
        beta_deg=pick(rng, 35, 60, 5) if grooved else 90,
    )


def _journal(rng: np.random.Generator, *, also_new: bool) -> Journal:
    diameter = pick(rng, 25, 70, 5)
    length = 5.0 * round(diameter * rng.uniform(0.8, 1.4) / 5)
    load = to_digits(diameter * length * rng.uniform(0.6, 2.5), 2)
    return Journal(load, pick(rng, 30, 120, 5), diameter, length, also_new)


def _pivot(rng: np.random.Generator, *, conical: bool, also_new: bool) -> Pivot:
    outer = pick(rng, 60, 140, 5)
    inner = 5.0 * round(outer * rng.uniform(0.3, 0.5) / 5)
    load = to_digits(math.pi * (outer**2 - inner**2) / 4 * rng.uniform(0.6, 2), 2)
    half_angle = pick(rng, 40, 65, 5) if conical else 90
    return Pivot(load, pick(rng, 20, 90, 5), outer, inner, half_angle, also_new)


def _brake(rng: np.random.Generator, shoes: int) -> Brake:
    diameter = pick(rng, 200, 400, 20)
    near = round(diameter * rng.uniform(0.8, 1.0), -1)
    far = round(near * rng.uniform(2.0, 2.6), -1)
    area = to_digits(diameter**2 * rng.uniform(0.06, 0.09), 2)
    return Brake(
        to_digits(area * rng.uniform(0.2, 0.4) * near / far, 2),
        pick(rng, 80, 240, 10),
        diameter,
        far,
        near,
        5.0 * round(near * rng.uniform(0.24, 0.36) / 5),
        area,
        "cw" if rng.random() < 0.5 else "ccw",
        shoes,
    )


_KINDS: dict[Level, tuple[Callable[[np.random.Generator], _Pair], ...]] = {
    "easy": (
        partial(_slider, inclined=False, grooved=False, slanted=True),
        partial(_slider, inclined=False, grooved=True, slanted=False),
        partial(_journal, also_new=False),
        partial(_pivot, conical=False, also_new=False),
    ),
    "normal": (
        partial(_slider, inclined=True, grooved=False, slanted=False),
        partial(_slider, inclined=False, grooved=True, slanted=True),
        partial(_journal, also_new=True),
        partial(_pivot, conical=False, also_new=True),
        partial(_brake, shoes=1),
    ),
    "hard": (
        partial(_slider, inclined=True, grooved=True, slanted=True),
        partial(_pivot, conical=True, also_new=True),
        partial(_brake, shoes=2),
    ),
}
