"""Random mounted machines, none so near to resonance that rounding would decide the answer."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.family import Level, Settings
from problems.families.tables import pick
from problems.families.vibration_isolation.given import Given
from problems.mechanics.forces import GRAVITY
from problems.mechanics.vibration import stiffness_of
from problems.sheet.rounding import to_digits


class _Kind(NamedTuple):
    """`mounts` is a way of giving them, or rows of springs in which a letter is a stiffness."""

    mounts: str
    damping: Literal["none", "ratio", "coefficient"]
    excitation: Literal["none", "force", "unbalance", "base"]
    further: Literal["none", "resonance", "absorber"] = "none"


_KINDS: dict[Level, tuple[_Kind, ...]] = {
    "easy": (
        _Kind("aaaa", "ratio", "none"),
        _Kind("a b", "ratio", "none"),
        _Kind("aba", "ratio", "none"),
        _Kind("deflection", "none", "force"),
        _Kind("stiffness", "none", "force"),
    ),
    "normal": (
        _Kind("aa b", "coefficient", "unbalance"),
        _Kind("a bbb", "coefficient", "base"),
        _Kind("wanted", "none", "unbalance"),
        _Kind("aaa bb", "coefficient", "unbalance"),
        _Kind("aba cc", "coefficient", "base"),
    ),
    "hard": (
        _Kind("aba cc", "coefficient", "unbalance", "resonance"),
        _Kind("aa bbb", "coefficient", "unbalance", "absorber"),
        _Kind("wanted", "ratio", "unbalance", "resonance"),
        _Kind("aa b cc", "coefficient", "base", "resonance"),
        _Kind("wanted", "ratio", "base", "resonance"),
    ),
}
_ISOLATING, _AMPLIFYING = (1.7, 4.5), (0.5, 0.8)  # ranges of the ratio of frequencies
_SOFTEST = 14  # rad/s: the springs then sag by 50 mm


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, shuffle="mounts")
    is_stiff = kind.further == "absorber" or (kind.mounts != "wanted" and rng.random() < 0.3)
    least, most = _AMPLIFYING if is_stiff else _ISOLATING
    while True:
        speed = pick(rng, 200, 700, 10) if is_stiff else pick(rng, 480, 1500, 10)
        given = Given(pick(rng, 40, 900, 5), speed)
        given = _with_mounts(rng, kind, given, given.omega / rng.uniform(least, most))
        given = _with_excitation(rng, kind, _with_damping(rng, kind, given))
        if least <= given.ratio <= most and given.natural_frequency >= _SOFTEST:
            yield given


def _with_mounts(rng: np.random.Generator, kind: _Kind, given: Given, natural: float) -> Given:
    stiffness = given.m_kg * natural**2
    if kind.mounts == "wanted":
        count = int(rng.choice((2, 3, 4, 6)))
        return replace(given, K_wanted=pick(rng, 0.06, 0.3, 0.01), spring_count=count)
    if kind.mounts == "deflection":
        return replace(given, deflection_mm=to_digits(1000 * GRAVITY / natural**2, 2))
    if kind.mounts == "stiffness":
        return replace(given, stiffness=to_digits(stiffness, 2))
    shares = dict(
        zip("abc", rng.permutation([1, 1.5, 2.2]) * rng.uniform(0.92, 1.08, 3), strict=True)
    )
    rows = [[shares[letter] for letter in row] for row in kind.mounts.split()]
    scale = stiffness / stiffness_of(rows)
    springs = tuple(tuple(to_digits(share * scale, 2) for share in row) for row in rows)
    return replace(given, springs=springs)


def _with_damping(rng: np.random.Generator, kind: _Kind, given: Given) -> Given:
    zeta = pick(rng, 0.06, 0.25, 0.01)
    if kind.damping == "coefficient":
        return replace(given, damping=to_digits(2 * zeta * given.m_kg * given.natural_frequency, 2))
    return replace(given, zeta=zeta) if kind.damping == "ratio" else given


def _with_excitation(rng: np.random.Generator, kind: _Kind, given: Given) -> Given:
    """Well under the machine's weight, so that it does not leave its springs."""
    acceleration = GRAVITY * rng.uniform(0.05, 0.3)
    displacement = 1000 * acceleration / given.omega**2
    if kind.excitation == "force":
        given = replace(given, force=to_digits(given.m_kg * acceleration, 2))
    if kind.excitation == "unbalance":
        given = replace(given, unbalance_kg_mm=to_digits(given.m_kg * displacement, 2))
    if kind.excitation == "base":
        given = replace(given, base_mm=to_digits(displacement, 2))
    if kind.further == "absorber":
        return replace(given, absorber_kg=to_digits(given.m_kg * rng.uniform(0.1, 0.25), 2))
    return replace(given, resonance=kind.further == "resonance")
