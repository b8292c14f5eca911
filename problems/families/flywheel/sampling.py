"""Random machines whose diagrams are easy to read and whose answers survive rounding."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.flywheel.given import Given
from problems.families.tables import pick
from problems.kits.moment_diagram import Corners
from problems.sheet.rounding import to_digits


class _Shape(NamedTuple):
    """A diagram as the levels of its corners, at angles that are left to chance.

    `0` is zero, `i` the idle moment, `n` a negative one, and `a`, `b` and `c` are peaks. Two
    letters together are a vertical step.
    """

    known: Literal["driving", "resisting"]
    cycle: int  # degrees
    levels: str


_ONE_LOOP = (
    _Shape("resisting", 360, "i i a i i"),  # a press
    _Shape("driving", 180, "0 a 0 0"),  # one cylinder of several
    _Shape("resisting", 360, "i a a i i"),  # a shaper
    _Shape("driving", 360, "0 a 0 n 0"),  # a two-stroke engine
    _Shape("resisting", 360, "i i ai i"),  # a pump
    _Shape("resisting", 720, "i ia i i"),  # shears, which cut on every second turn
)
_TWO_LOOPS = (
    _Shape("driving", 360, "0 a 0 b 0"),  # a double-acting engine
    _Shape("resisting", 360, "i a i ib bi i"),
    _Shape("resisting", 720, "i i ai i b i"),
    _Shape("driving", 720, "0 a 0 n 0 b 0"),
    _Shape("resisting", 360, "0 a a 0 b 0"),  # a two-stage compressor
)
_THREE_LOOPS = (
    _Shape("resisting", 360, "i ia ai ib bi i c i"),
    _Shape("driving", 720, "0 a 0 b 0 n 0 c 0"),
    _Shape("resisting", 720, "i a i b i ic ci i"),
)
_STEPS = (
    _Shape("resisting", 360, "i ia ab bi ic ci i"),
    _Shape("resisting", 360, "a ab bi ii ic ci i"),
    _Shape("driving", 360, "a ab bc c0 0n n0 0"),
)
_DIVISIONS = 36  # of the cycle, on which its corners lie
_NARROWEST = 3  # divisions: the numbers of two corners need this much room
_FLUCTUATIONS = (0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1)
_TRIES_FOR_AN_INERTIA = 10
_FASTEST_RIM = 35  # m/s, for cast iron

_Task = Callable[[Given, np.random.Generator], Given | None]


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    shapes, task = settings.one_of(_KINDS[settings.level], rng, shuffle="task")
    shape = settings.one_of(shapes, rng, shuffle="shape", every=len(_KINDS[settings.level]))
    while True:
        machine = _machine(rng, shape)
        if _is_fair(machine, shape) and (given := task(machine, rng)):
            yield given


def _machine(rng: np.random.Generator, shape: _Shape) -> Given:
    is_engine = shape.known == "driving"
    speed = pick(rng, 300, 1500, 20) if is_engine else pick(rng, 60, 300, 5)
    given = Given(speed, shape.known, _corners(rng, shape), float(rng.choice(_FLUCTUATIONS)))
    return replace(given, J_0=to_digits(_needed(given) * rng.uniform(0.08, 0.35), 2))


def _corners(rng: np.random.Generator, shape: _Shape) -> Corners:
    corners = shape.levels.split()
    spare = _DIVISIONS - _NARROWEST * (len(corners) - 1)
    widths = _NARROWEST + rng.multinomial(spare, rng.dirichlet([2] * (len(corners) - 1)))
    angles = np.cumsum([0, *widths]) * shape.cycle / _DIVISIONS
    step = float(rng.choice((10, 20, 25, 50, 100)))
    levels = {"0": 0.0, "i": pick(rng, 3, 6) * step, "n": -pick(rng, 4, 8) * step}
    # Far enough apart for each to have its number on the axis.
    peaks = rng.permutation([16, 23, 30]) + rng.integers(3, size=3)
    levels |= dict(zip("abc", (peaks * step).tolist(), strict=True))
    return tuple(
        (angle, levels[letter])
        for angle, letters in zip(angles.tolist(), corners, strict=True)
        for letter in dict.fromkeys(letters)
    )


def _needed(given: Given) -> float:
    assert given.delta
    return given.cycle.swing / (given.delta * (math.pi * given.n_rpm / 30) ** 2)


def _is_fair(given: Given, shape: _Shape) -> bool:
    """Every peak rises well above the mean, and no area or extreme is in doubt."""
    cycle = given.cycle
    mean, values = cycle.moment.mean, {value for _angle, value in given.moment}
    if mean < 0.15 * max(values) or any(abs(value - mean) < 0.25 * mean for value in values):
        return False
    if shape in _STEPS:
        return True
    peaks = set(shape.levels) & set("abc")
    works = [cycle.excess_work(angle) for angle in cycle.turning_angles]
    if len(works) != 2 * len(peaks) + 1:
        return False
    swing = max(works) - min(works)
    areas = [abs(after - before) for before, after in pairwise([*works, 0])]
    lowest, next_lowest, *_others = sorted(works)
    *_others, next_highest, highest = sorted(works)
    if min(*areas, next_lowest - lowest, highest - next_highest) < 0.04 * swing:
        return False
    # With three loops the swing spans several. The last area and the first are one loop.
    return shape not in _THREE_LOOPS or swing > 1.06 * max(*areas, areas[0] + areas[-1])


def _plain(given: Given, rng: np.random.Generator) -> Given:
    return given


def _with_extreme_angles(given: Given, rng: np.random.Generator) -> Given:
    return replace(given, extreme_angles=True)


def _fitted(given: Given, rng: np.random.Generator) -> Given:
    """Uneven enough for the extreme speeds to differ from the mean by more than the tolerance."""
    needed = _needed(replace(given, delta=rng.uniform(0.05, 0.14)))
    own = to_digits(needed * rng.uniform(0.1, 0.3), 2)
    return replace(given, delta=None, J_0=own, J_fitted=to_digits(needed - own, 2))


def _diameter(given: Given, rng: np.random.Generator) -> float | None:
    """That of a flywheel of the usual proportions, for which J is about 50·D⁵ in SI units."""
    inertia = (_needed(given) - given.J_0) / given.ratio**2
    diameter = to_digits((inertia / 50) ** 0.2 * rng.uniform(0.9, 1.2), 2)
    speed = math.pi * diameter * given.ratio * given.n_rpm / 60
    return diameter if speed <= _FASTEST_RIM else None


def _rim(given: Given, rng: np.random.Generator) -> Given | None:
    diameter = _diameter(given, rng)
    return replace(given, rim_diameter_m=diameter) if diameter else None


def _disc(given: Given, rng: np.random.Generator) -> Given | None:
    diameter = _diameter(given, rng)
    return replace(given, disc_diameter_m=diameter) if diameter else None


def _geared(given: Given, rng: np.random.Generator) -> Given | None:
    most = min(6, 2400 // given.n_rpm)
    if most < 2:
        return None
    return _rim(replace(given, ratio=pick(rng, 2, most, 0.5)), rng)


def _varying(given: Given, rng: np.random.Generator) -> Given | None:
    """An inertia whose own energy is of the size of the excess work, so that it matters."""
    cycle = given.cycle
    places, swing = cycle.moment.places, cycle.swing
    works = sorted(cycle.excess_work(angle) for angle in places[:-1])
    if min(higher - lower for lower, higher in pairwise(works)) < 0.06 * swing:
        return None
    given = replace(given, delta=float(rng.choice(_FLUCTUATIONS[-4:])))
    own = to_digits(_needed(given) * rng.uniform(0.08, 0.25), 2)
    step = to_digits(swing / (math.pi * given.n_rpm / 30) ** 2 / 3, 1)
    for counts in rng.integers(1, 5, (_TRIES_FOR_AN_INERTIA, len(works))).tolist():
        values = [to_digits(count * step, 3) for count in (*counts, counts[0])]
        given = replace(given, J_0=own, J_varying=tuple(zip(places, values, strict=True)))
        lower, upper = (tangent.intercept for tangent in given.tangents)
        if (
            len(set(counts)) >= 3
            and min(abs(lower), abs(upper)) > 0.2 * swing
            and 0.1 < abs((upper - lower) / swing - 1) < 0.4
        ):
            return given
    return None


_KINDS: dict[Level, tuple[tuple[tuple[_Shape, ...], _Task], ...]] = {
    "easy": ((_ONE_LOOP, _plain),),
    "normal": (
        (_TWO_LOOPS, _rim),
        (_TWO_LOOPS, _disc),
        (_TWO_LOOPS, _fitted),
        (_TWO_LOOPS, _with_extreme_angles),
    ),
    "hard": ((_STEPS, _varying), (_THREE_LOOPS, _geared)),
}
