"""Random screws of standard sizes, each clearly self-locking or clearly not."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.screw.given import Collar, Device, Given, Thread
from problems.families.tables import pick
from problems.sheet.rounding import to_digits


class _Kind(NamedTuple):
    """`has` names what is given besides the thread. With `lead`, its sizes are given ready."""

    device: Device
    thread: Thread
    has: str


_KINDS: dict[Level, tuple[_Kind, ...]] = {
    "easy": (
        _Kind("jack", "square", "lead handle"),
        _Kind("press", "square", ""),
        _Kind("turnbuckle", "square", "lead handle"),
        _Kind("slide", "trapezoidal", "lead"),
    ),
    "normal": (
        _Kind("jack", "square", "collar handle"),
        _Kind("press", "trapezoidal", "collar handle"),
        _Kind("turnbuckle", "metric", "lead handle travel"),
        _Kind("slide", "trapezoidal", "speed"),
    ),
    "hard": (
        _Kind("jack", "trapezoidal", "collar handle travel reverse"),
        _Kind("press", "trapezoidal", "collar force travel reverse"),
        _Kind("slide", "trapezoidal", "collar speed reverse"),
        _Kind("jack", "square", "collar force travel reverse"),
    ),
}
# Outer diameters and their pitches, in millimetres.
_POWER_THREADS = {
    20: (2, 4),
    24: (3, 5),
    28: (3, 5, 8),
    32: (3, 6, 10),
    36: (3, 6, 10),
    40: (3, 7, 10),
    44: (3, 7, 12),
    48: (3, 8, 12),
    52: (8, 12),
    60: (9, 14),
    70: (10, 16),
    80: (10, 16),
}
_METRIC_THREADS = {12: (1.75,), 16: (1.5, 2), 20: (2, 2.5), 24: (2, 3), 30: (2, 3.5), 36: (3, 4)}
_STRESS = (12, 35)  # MPa on the screw's section
_LEAD_SCREW_STRESS = (2, 6)  # it is sized for stiffness and wear, not for strength
_LEAST_MARGIN = 1.2  # degrees between the lead and the friction angles


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, shuffle="device")
    # A turnbuckle that let go would be of no use, and most jacks hold their load too.
    odds_of_locking = {"turnbuckle": 1, "jack": 0.7}.get(kind.device, 0.3)
    is_locking = rng.random() < odds_of_locking
    while True:
        given = _screw(rng, kind, 1 if is_locking else int(rng.integers(2, 5)))
        margin = given.friction_angle - given.lead_angle
        if abs(margin) > _LEAST_MARGIN and (margin > 0) == is_locking and given.lead_angle < 20:
            yield _with_device(rng, kind, given)


def _screw(rng: np.random.Generator, kind: _Kind, starts: int) -> Given:
    sizes = _METRIC_THREADS if kind.thread == "metric" else _POWER_THREADS
    diameter = int(rng.choice(list(sizes)))
    pitch = float(rng.choice(sizes[diameter]))
    stress = rng.uniform(*(_LEAD_SCREW_STRESS if kind.device == "slide" else _STRESS))
    load = to_digits(stress * math.pi * (diameter - pitch) ** 2 / 4, 2)
    given = Given(pick(rng, 0.08, 0.18, 0.005), load, thread=kind.thread, device=kind.device)
    if "lead" in kind.has:
        depth = 0.6495 * pitch if kind.thread == "metric" else pitch / 2
        return replace(given, d_2_mm=round(diameter - depth, 2), lead_mm=starts * pitch)
    return replace(given, d_mm=float(diameter), pitch_mm=pitch, starts=starts)


def _with_device(rng: np.random.Generator, kind: _Kind, given: Given) -> Given:
    assert given.load
    diameter = given.mean_diameter
    slope = math.tan(math.radians(given.lead_angle + given.friction_angle))
    moment = given.threads * given.load * slope * diameter / 2
    if "collar" in kind.has:
        is_pivot = kind.device == "press"
        outer = round(diameter * (rng.uniform(0.7, 1) if is_pivot else rng.uniform(1.3, 1.7)))
        inner = 0 if is_pivot else round(diameter * rng.uniform(0.5, 0.8))
        collar = Collar(pick(rng, 0.06, 0.15, 0.01), outer, inner, run_in=bool(rng.random() < 0.4))
        moment += collar.f * given.load * (outer + inner) / 4
        given = replace(given, collar=collar)
    if "handle" in kind.has or "force" in kind.has:
        # Long enough for one or two people to turn it.
        length = min(max(50 * round(moment / rng.uniform(150, 300) / 50), 150), 1500)
        given = replace(given, handle_mm=float(length))
        if "force" in kind.has:
            given = replace(given, load=None, hand_force=to_digits(moment / length, 2))
    if "travel" in kind.has:
        given = replace(given, travel_mm=pick(rng, 40, 250, 5))
    if "speed" in kind.has:
        given = replace(given, speed_mm_s=pick(rng, 8, 60))
    return replace(given, reverse="reverse" in kind.has)
