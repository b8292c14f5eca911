"""Random rotors whose polygons are open enough to read, and whose sums do not nearly cancel."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.rotor_balancing.given import Given, Mass, Plane
from problems.families.tables import pick
from problems.kits.rotation import STEEL_DENSITY
from problems.mechanics.rotor import corrections
from problems.sheet.rounding import to_digits


class _Kind(NamedTuple):
    """`order` lists what stands on the shaft: `m` a mass, `P` a plane, and `b` a bearing.

    With no plane in it, all the masses are on one disc.
    """

    order: str
    task: Literal["mass", "radius", "forces", "drilling"]


_KINDS: dict[Level, tuple[_Kind, ...]] = {
    "easy": (
        _Kind("mmmm", "mass"),
        _Kind("mmmm", "radius"),
        _Kind("mm", "forces"),
        _Kind("mm", "drilling"),
    ),
    "normal": (
        _Kind("bPmmmPb", "mass"),
        _Kind("mbPmmPb", "mass"),
        _Kind("bPmmPbm", "radius"),
        _Kind("PbmmmbP", "radius"),
        _Kind("bmPmPmb", "mass"),
    ),
    "hard": (
        _Kind("mbPmmmPb", "forces"),
        _Kind("bPmmmPbm", "forces"),
        _Kind("mbPmmPbm", "forces"),
        _Kind("bPmmmPbm", "drilling"),
        _Kind("bmPmmPmb", "drilling"),
    ),
}
# Away from the axes, on which a mass would hide behind the shaft in one view or the other.
_ANGLES = [
    angle for angle in range(0, 360, 5) if 25 <= angle % 180 <= 155 and abs(angle % 180 - 90) >= 15
]
_DRILLS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32)  # mm
_DEEPEST = 2.2  # diameters


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, shuffle="rotor")
    while True:
        angles = rng.choice(_ANGLES, kind.order.count("m")).tolist()
        if any(after - before < 40 for before, after in pairwise(sorted(angles))):
            continue
        rotor = _rotor(rng, kind, angles)
        if _is_fair(rotor):
            yield _with_task(rng, kind, rotor)


def _rotor(rng: np.random.Generator, kind: _Kind, angles: list[int]) -> Given:
    is_disc = "P" not in kind.order
    gaps = rng.integers(8, 14, len(kind.order)) * (0 if is_disc else rng.choice((5, 10)))
    places: dict[str, list[float]] = {"m": [], "P": [0.0] if is_disc else [], "b": []}
    for letter, place in zip(kind.order, (np.cumsum(gaps) - gaps[0]).tolist(), strict=True):
        places[letter].append(float(place))
    # Only the small errors of manufacture can be drilled away.
    step = 0.001 if kind.task == "drilling" else float(rng.choice((0.05, 0.1, 0.2)))
    masses = tuple(
        Mass(pick(rng, 15 * step, 40 * step, step), pick(rng, 60, 120, 5), float(angle), place)
        for angle, place in zip(angles, places["m"], strict=True)
    )
    planes = tuple(Plane(place, pick(rng, 90, 130, 5)) for place in places["P"])
    bearings = None if is_disc else (places["b"][0], places["b"][1])
    return Given(masses, planes, bearings_z_mm=bearings)


def _is_fair(rotor: Given) -> bool:
    vectors = [one.vector for one in rotor.unbalances]
    largest, closing = max(map(abs, vectors)), rotor.corrections
    if any(min(abs(one.real), abs(one.imag)) < 0.2 * largest for one in closing):
        return False
    if not _is_open([*vectors, *closing]):
        return False
    if len(closing) == 1:
        return True
    loads = corrections(rotor.unbalances, rotor.bearings_z_mm or ())
    if min(map(abs, loads)) < 0.25 * largest:
        return False
    first, second = (plane.z_mm for plane in rotor.planes)
    moments = [one.vector * (one.z - first) for one in rotor.unbalances]
    return _is_open([*moments, closing[1] * (second - first)])


def _is_open(sides: Sequence[complex]) -> bool:
    """No side of the polygon is tiny, or folds back on the one before."""
    sides = sorted(sides, key=cmath.phase)
    lengths = list(map(abs, sides))
    turns = (cmath.phase(after / before) for before, after in pairwise([*sides, sides[0]]))
    return min(lengths) > 0.12 * max(lengths) and all(abs(turn) < 2.9 for turn in turns)


def _with_task(rng: np.random.Generator, kind: _Kind, rotor: Given) -> Given:
    masses = [
        abs(correction) / (plane.r_mm or 1)
        for correction, plane in zip(rotor.corrections, rotor.planes, strict=True)
    ]
    if kind.task == "forces":
        return replace(rotor, n_rpm=pick(rng, 240, 960, 20))
    if kind.task == "radius":
        planes = tuple(
            Plane(plane.z_mm, m_kg=to_digits(mass * rng.uniform(0.9, 1.4), 2))
            for plane, mass in zip(rotor.planes, masses, strict=True)
        )
        return replace(rotor, planes=planes)
    if kind.task == "drilling":
        volume = max(masses) / STEEL_DENSITY * 1e9
        enough = (drill for drill in _DRILLS if _DEEPEST * np.pi * drill**3 / 4 >= volume)
        return replace(rotor, drill_mm=float(next(enough, _DRILLS[-1])))
    return rotor
