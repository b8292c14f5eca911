"""Random parts at working stresses, whose displacement is clearly over or under the allowed."""

import math
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from functools import partial
from typing import Literal

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.stiffness.given import Bar, Beam, Drive, Given, Mesh, Shaft, Step
from problems.families.stiffness.solution import solve
from problems.families.tables import pick
from problems.sheet.formula import Value
from problems.sheet.rounding import to_digits

_Part = Bar | Shaft | Beam | Drive
_Held = Literal["rigidly", "elastically", "both ends"]
_Supports = Literal["cantilever", "span", "overhang", "clamped"]
_UNSET = 1000.0  # an allowed value, until the displacement is known
_MOST_FROM_OTHERS = 0.6  # of the allowed displacement, so that little is lost in subtracting it


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    make = settings.one_of(_KINDS[settings.level], rng, "kind")
    is_stiff = rng.random() < 0.5
    while True:
        part = make(rng)
        key = solve(Given(part), Decimal(25)).key
        margin = rng.uniform(1.2, 1.9) if is_stiff else rng.uniform(0.5, 0.85)
        allowed = to_digits(margin * _first_of(key, "phi", "delta"), 2)
        if _first_of(key, "rest", "phi_rest", "delta_supports") > _MOST_FROM_OTHERS * allowed:
            continue
        if isinstance(part, Shaft | Drive):
            yield Given(replace(part, allowed_deg=allowed))
        else:
            yield Given(replace(part, allowed_mm=allowed))


def _first_of(key: Mapping[str, Value], *names: str) -> float:
    return next((float(key[name]) for name in names if name in key), 0)


def _bore(rng: np.random.Generator, diameter: float) -> float:
    return 2.0 * round(diameter * rng.uniform(0.55, 0.8) / 2)


def _steps(rng: np.random.Generator, count: int, *, is_tapered: bool) -> tuple[Step, ...]:
    """The thickest of them is often hollow."""
    diameters = [pick(rng, 20, 44, 2)]
    while len(diameters) < count:
        diameters.insert(0, diameters[0] + pick(rng, 6, 14, 2))
    bore = _bore(rng, diameters[-1]) if rng.random() < 0.6 else 0
    steps = [Step(pick(rng, 200, 480, 20), diameter) for diameter in diameters]
    steps[0] = replace(steps[0], bore_mm=bore)
    if is_tapered:
        return tuple(steps)
    return (steps[2], steps[0], steps[1]) if rng.random() < 0.5 else (steps[1], steps[0], steps[2])


def _bar(rng: np.random.Generator, count: int, held: _Held) -> Bar:
    steps = _steps(rng, count, is_tapered=held != "both ends")
    area = math.pi * min(step.d_mm for step in steps) ** 2 / 4
    return Bar(
        steps,
        F_N=to_digits(area * rng.uniform(50, 120), 2),
        allowed_mm=_UNSET,
        loaded_after=int(rng.integers(1, count)) if held == "both ends" else None,
        c_joint=to_digits(area * rng.uniform(600, 1600), 2) if held == "elastically" else None,
    )


def _torque(rng: np.random.Generator, diameter: float) -> float:
    return to_digits(0.2 * diameter**3 * rng.uniform(20, 45) / 1000, 2)


def _shaft(rng: np.random.Generator, count: int, held: _Held) -> Shaft:
    steps = _steps(rng, count, is_tapered=held != "both ends")
    thinnest = min(step.d_mm for step in steps)
    return Shaft(
        steps,
        T_Nm=_torque(rng, thinnest),
        allowed_deg=_UNSET,
        loaded_after=int(rng.integers(1, count)) if held == "both ends" else None,
        c_joint=to_digits(thinnest**4 * rng.uniform(0.03, 0.1), 2)
        if held == "elastically"
        else None,
    )


def _beam(rng: np.random.Generator, supports: _Supports, level: Level) -> Beam:
    diameter = pick(rng, 30, 70, 2) if level != "hard" else pick(rng, 45, 90, 5)
    first, second = (10.0 * round(diameter * rng.uniform(0.35, 0.75)) for _step in range(2))
    if supports == "overhang":
        second = 10.0 * round(first * rng.uniform(0.035, 0.055))
    steps = [Step(first, diameter), Step(second, diameter)]
    if level == "hard":
        bore = _bore(rng, diameter - 10) if rng.random() < 0.6 else 0
        steps[0] = Step(first, diameter, bore)
        steps[1] = Step(second, diameter + float(rng.choice([-10, 10, 15])), bore)
    arm = {"cantilever": first, "overhang": second}.get(supports, first * second / (first + second))
    c_supports = None
    if level != "easy":
        c_a, c_b = (to_digits(diameter * rng.uniform(2500, 8000), 2) for _support in "AB")
        c_supports = c_a, c_b
    return Beam(
        tuple(steps[:1] if supports == "cantilever" else steps),
        supports=supports,
        F_N=to_digits(0.1 * diameter**3 * rng.uniform(15, 45) / arm, 2),
        allowed_mm=_UNSET,
        c_supports=c_supports,
        tube_ratio=pick(rng, 0.6, 0.85, 0.05) if level == "easy" else None,
    )


def _drive(rng: np.random.Generator, pairs: int) -> Drive:
    teeth, diameters = [], [pick(rng, 18, 30, 2)]
    for _pair in range(pairs):
        pinion = int(rng.integers(18, 27))
        teeth.append((pinion, round(pinion * rng.uniform(1.8, 3.4))))
        diameters.append(diameters[-1] + pick(rng, 8, 14, 2))
    drive = Drive(
        tuple(Step(pick(rng, 160, 400, 20), diameter) for diameter in diameters),
        teeth=tuple(teeth),
        T_Nm=_torque(rng, 0.9 * diameters[-1]),
        allowed_deg=_UNSET,
        c_coupling=to_digits(diameters[0] ** 4 * rng.uniform(0.012, 0.04), 2),
    )
    if pairs > 1:
        return drive
    mesh = Mesh(float(rng.choice([2, 2.5, 3])), pick(rng, 200_000, 480_000, 20_000))
    return replace(drive, mesh=mesh, J_kgm2=pick(rng, 0.4, 3, 0.1))


_KINDS: dict[Level, tuple[Callable[[np.random.Generator], _Part], ...]] = {
    "easy": (
        partial(_bar, count=2, held="rigidly"),
        partial(_shaft, count=2, held="rigidly"),
        partial(_beam, supports="cantilever", level="easy"),
        partial(_beam, supports="span", level="easy"),
        partial(_beam, supports="overhang", level="easy"),
        partial(_beam, supports="clamped", level="easy"),
    ),
    "normal": (
        partial(_bar, count=3, held="elastically"),
        partial(_bar, count=3, held="both ends"),
        partial(_shaft, count=3, held="elastically"),
        partial(_shaft, count=3, held="both ends"),
        partial(_beam, supports="span", level="normal"),
        partial(_beam, supports="overhang", level="normal"),
    ),
    "hard": (
        partial(_drive, pairs=1),
        partial(_drive, pairs=2),
        partial(_beam, supports="span", level="hard"),
        partial(_beam, supports="overhang", level="hard"),
    ),
}
