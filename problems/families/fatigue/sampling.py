"""Random steel parts, with loads that are scaled to a wanted safety factor or overload."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.fatigue.cycle import stresses_of
from problems.families.fatigue.given import Bending, Given, Life, Range, Resistance
from problems.families.fatigue.solution import solve
from problems.families.tables import pick
from problems.sheet.rounding import to_digits

_Cycle = Literal["rotating", "symmetric", "pulsating", "asymmetric"]


class _Kind(NamedTuple):
    loading: Literal["axial", "overhang", "span", "torsion"]
    cycle: _Cycle
    task: Literal["factor", "check", "yield", "life", "required", "block"]
    torque: _Cycle | None = None  # together with bending
    levels: tuple[int, int] = (0, 0)  # of a block: above the endurance limit, and below it


_KINDS: dict[Level, tuple[_Kind, ...]] = {
    "easy": (
        _Kind("axial", "asymmetric", "factor"),
        _Kind("torsion", "asymmetric", "factor"),
        _Kind("span", "rotating", "check"),
        _Kind("overhang", "pulsating", "yield"),
        _Kind("axial", "pulsating", "yield"),
    ),
    "normal": (
        _Kind("span", "rotating", "check", "pulsating"),
        _Kind("overhang", "rotating", "check", "pulsating"),
        _Kind("span", "rotating", "check", "symmetric"),
        _Kind("overhang", "asymmetric", "life"),
        _Kind("span", "rotating", "required"),
        _Kind("overhang", "pulsating", "required"),
        _Kind("axial", "asymmetric", "life"),
    ),
    "hard": (
        _Kind("span", "rotating", "block", levels=(3, 2)),
        _Kind("overhang", "rotating", "block", levels=(4, 1)),
        _Kind("axial", "asymmetric", "block", levels=(2, 1)),
        _Kind("torsion", "pulsating", "block", levels=(3, 1)),
        _Kind("overhang", "pulsating", "block", levels=(3, 1)),
    ),
}
_CLEAR = 0.06  # a value is never within this share of the limit that it is compared with
_POINTS = Decimal(25)


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, "kind")
    while True:
        part = _part(rng, kind)
        if kind.task in ("life", "required", "block"):
            given = _with_life(rng, kind, part)
        else:
            given = _with_check(rng, kind, part)
        if given:
            yield given


def _range(rng: np.random.Generator, cycle: _Cycle) -> Range:
    """With a greatest load of 1."""
    if cycle == "asymmetric":
        return float(rng.choice([-1, -1, 1]) * rng.uniform(0.15, 0.45)), 1
    return 0 if cycle == "pulsating" else -1, 1


def _part(rng: np.random.Generator, kind: _Kind) -> Given:
    """With unit loads."""
    diameter = pick(rng, 16, 36, 2) if kind.loading == "axial" else pick(rng, 30, 70, 5)
    limit, concentration = pick(rng, 240, 400, 10), pick(rng, 1.7, 2.4, 0.05)
    psi = 0.1 if limit < 300 else 0.15 if limit < 360 else 0.2
    part = Given(diameter, round(0.95 - 0.0035 * diameter, 2), pick(rng, 0.82, 0.95, 0.01))
    loads = _range(rng, kind.cycle)
    if kind.loading == "axial":
        part = replace(part, axial_N=loads)
    elif kind.loading != "torsion":
        arm = 5.0 * round(diameter * rng.uniform(0.3, 0.5))
        span = arm + pick(rng, 40, 90, 5), pick(rng, 120, 260, 10)
        least = None if kind.cycle == "rotating" else loads[0]
        part = replace(
            part, bending=Bending(1, arm, span if kind.loading == "span" else None, least)
        )
    if kind.loading != "torsion":
        part = replace(part, normal=Resistance(limit, concentration, psi))
    if kind.loading == "torsion" or kind.torque:
        shear = Resistance(
            5.0 * round(0.58 * limit / 5), round(0.8 * concentration, 1), round(psi - 0.05, 2)
        )
        part = replace(part, torque_Nm=_range(rng, kind.torque or kind.cycle), shear=shear)
    if kind.loading == "torsion" and rng.random() < 0.5:
        part = replace(part, bore_mm=2.0 * round(diameter * rng.uniform(0.25, 0.35)))
    return part


def _loaded(part: Given, normal_factor: float, shear_factor: float) -> Given:
    """With round loads that give about these safety factors."""
    key = solve(part, _POINTS).key
    normal = float(key.get("s_sigma", key["s"])) / normal_factor
    shear = float(key.get("s_tau", key["s"])) / shear_factor

    def scaled(loads: Range | None, factor: float) -> Range | None:
        return loads and (to_digits(loads[0] * factor, 2), to_digits(loads[1] * factor, 2))

    if bending := part.bending:
        least = bending.F_min_N and to_digits(bending.F_min_N * normal, 2)
        part = replace(part, bending=replace(bending, F_N=to_digits(normal, 2), F_min_N=least))
    return replace(
        part, axial_N=scaled(part.axial_N, normal), torque_Nm=scaled(part.torque_Nm, shear)
    )


def _with_check(rng: np.random.Generator, kind: _Kind, part: Given) -> Given | None:
    factor = rng.uniform(1.3, 2.9)
    if kind.torque:
        given = _loaded(part, 1.15 * factor, factor * rng.uniform(1.6, 2.8))
    else:
        given = _loaded(part, factor, factor)
    if kind.task == "factor":
        return given
    if kind.task == "yield":
        limit = stresses_of(given)[0].resistance.limit_MPa
        given = replace(given, yield_MPa=round(limit * rng.uniform(1.4, 1.8), -1))
    key, allowed = solve(given, _POINTS).key, pick(rng, 1.5, 2.5, 0.1)
    if any(
        abs(float(key[name]) / allowed - 1) < _CLEAR for name in ("s", "s_yield") if name in key
    ):
        return None
    return replace(given, s_allowed=allowed)


def _with_life(rng: np.random.Generator, kind: _Kind, part: Given) -> Given | None:
    overload = rng.uniform(1.35, 1.7) if kind.task == "block" else rng.uniform(1.12, 1.5)
    given = _loaded(part, 1 / overload, 1 / overload)
    key, (stress,) = solve(given, _POINTS).key, stresses_of(given)
    # Steels yield at about 1.5 times their endurance limit, or more.
    if float(key.get(stress.ref("max").key, 0)) > 1.3 * stress.resistance.limit_MPa:
        return None
    overload = 1 / float(key["s"])
    life = Life(int(rng.choice([6, 8, 9])), 1e7, pick(rng, 20, 240, 10))
    if kind.task == "required":
        hours = life.N_0 / overload**life.m / (60 * life.cycles_per_min)
        life = replace(life, required_h=to_digits(hours * 4 ** rng.uniform(-1.5, 0.4), 2))
    if kind.task == "block":
        shares = np.arange(95, 25, -5) / 100
        above = shares[shares * overload > 1 + _CLEAR]
        below = shares[shares * overload < 1 - _CLEAR][:4]
        if len(above) < kind.levels[0] - 1:
            return None
        chosen = [
            1.0,
            *rng.choice(above, kind.levels[0] - 1, replace=False).tolist(),
            *rng.choice(below, kind.levels[1], replace=False).tolist(),
        ]
        cycles, block = pick(rng, 200, 900, 100), []
        for share in sorted(chosen, reverse=True):
            block.append((share, cycles))
            cycles = to_digits(cycles * rng.uniform(1.8, 3.5), 2)
        life = replace(life, block=tuple(block))
    return replace(given, life=life)
