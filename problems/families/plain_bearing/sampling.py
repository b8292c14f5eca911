"""Random bearings, with no value so near its limit that rounding could change a verdict."""

import math
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.plain_bearing.given import Boundary, Cooling, Film, Given
from problems.families.plain_bearing.solution import solve
from problems.families.plain_bearing.table import FilmTable
from problems.families.tables import pick
from problems.mechanics.oil_film import ECCENTRICITIES
from problems.sheet.rounding import to_digits


class _Kind(NamedTuple):
    unknown: Literal["", "l", "F", "n", "mu"]
    also: Literal["", "heat", "start"] = ""


_KINDS: dict[Level, tuple[_Kind, ...]] = {
    "easy": (_Kind(""), _Kind("l", "heat"), _Kind("F", "heat"), _Kind("n", "heat")),
    "normal": (_Kind(""), _Kind("F"), _Kind(""), _Kind("n"), _Kind(""), _Kind("mu")),
    "hard": (
        _Kind("", "heat"),
        _Kind("", "start"),
        _Kind("F", "heat"),
        _Kind("n", "start"),
        _Kind("mu", "heat"),
    ),
}
_ROUGHNESSES = ((1.6, 3.2), (1.6, 1.6), (2.5, 3.2), (1.25, 2.5), (3.2, 3.2), (2, 4), (1.6, 2.5))
_CLEAR = 0.08  # a value is never within this share of the limit that it is compared with


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, "kind")
    # At the hard level the film is whole, since its friction is worked out in earnest.
    regime = int(rng.integers(1 if settings.level == "hard" else 0, 3))
    while True:
        if settings.level == "easy":
            yield _in_boundary_friction(rng, kind)
        elif given := _on_a_film(rng, kind, regime, is_hard=settings.level == "hard"):
            yield given


def _limit(rng: np.random.Generator, value: float, share_within: float) -> float:
    margin = rng.uniform(1.2, 1.9) if rng.random() < share_within else rng.uniform(0.65, 0.85)
    return to_digits(margin * value, 2)


def _cooling(rng: np.random.Generator, power: float) -> Cooling:
    """With this power, the bearing is clearly over its allowed temperature or clearly under."""
    air, allowed, transfer = pick(rng, 15, 30, 5), pick(rng, 60, 80, 5), pick(rng, 14, 30)
    return Cooling(transfer, _limit(rng, power / (transfer * (allowed - air)), 0.5), air, allowed)


def _in_boundary_friction(rng: np.random.Generator, kind: _Kind) -> Given:
    diameter = pick(rng, 30, 70, 5)
    length = 5.0 * round(diameter * rng.uniform(0.8, 1.3) / 5)
    load, turns = to_digits(diameter * length * rng.uniform(1, 3), 2), pick(rng, 50, 150, 5)
    pressure, speed = load / (diameter * length), math.pi * diameter * turns / 60_000
    f = pick(rng, 0.06, 0.12, 0.005)
    limits = (_limit(rng, value, 0.6) for value in (pressure, speed, pressure * speed))
    return Given(
        diameter,
        None if kind.unknown == "l" else length,
        None if kind.unknown == "F" else load,
        None if kind.unknown == "n" else turns,
        boundary=Boundary(f, *limits),
        cooling=_cooling(rng, f * load * speed) if kind.also else None,
    )


def _on_a_film(
    rng: np.random.Generator, kind: _Kind, regime: int, *, is_hard: bool
) -> Given | None:
    """`regime` counts from mixed friction to a reliable film."""
    diameter, turns = pick(rng, 50, 120, 10), pick(rng, 300, 1500, 50)
    clearance = 5.0 * round(diameter * rng.uniform(0.9, 1.8) / 5)
    roughness = _ROUGHNESSES[int(rng.integers(len(_ROUGHNESSES)))]
    margin, viscosity = pick(rng, 1.8, 2.6, 0.2), pick(rng, 0.01, 0.04, 0.001)
    film = Film(clearance, roughness, margin, viscosity, exact_friction=is_hard, lift_off=is_hard)
    given = Given(diameter, round(diameter * pick(rng, 0.5, 1.2, 0.1)), None, turns, film=film)
    assert given.l_mm

    bounds = (0.6, 1, margin, 2 * margin)
    wanted = margin if kind.unknown else rng.uniform(bounds[regime], bounds[regime + 1])
    eccentricity, critical = (1 - 2 * s * sum(roughness) / clearance for s in (wanted, 1))
    if not 0.45 < eccentricity < 0.94 or (is_hard and critical > 0.945):
        return None
    number = float(np.interp(eccentricity, ECCENTRICITIES, FilmTable.of(given).loads))
    pressure = number * viscosity * math.pi * turns / 30 / (clearance / diameter) ** 2
    if not 0.8 < pressure < 8:
        return None
    given = replace(
        given,
        F_N=None if kind.unknown == "F" else to_digits(pressure * diameter * given.l_mm, 2),
        n_rpm=None if kind.unknown == "n" else turns,
        film=replace(
            film,
            viscosity=None if kind.unknown == "mu" else viscosity,
            f_start=pick(rng, 0.08, 0.14, 0.01) if kind.also == "start" else None,
        ),
    )
    key = solve(given, Decimal(25)).key
    if "S" in key and any(abs(float(key["S"]) / bound - 1) < _CLEAR for bound in (1, margin)):
        return None
    if kind.also != "heat":
        return given
    cooling = _cooling(rng, float(key["P"]))
    # A housing's surface is some tens of times the journal's projection.
    is_real = 15 < cooling.area_m2 * 1e6 / (diameter * float(key["l"])) < 80
    return replace(given, cooling=cooling) if is_real else None
