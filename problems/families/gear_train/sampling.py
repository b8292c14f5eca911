"""Random gear trains that could be built and that fit a ticket."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeVar

import numpy as np

from problems.families.family import Level, Settings
from problems.families.gear_train.given import WAY_NAMES, Given, Way
from problems.families.gear_train.layout import compact_layout
from problems.mechanics.gears import MeshKind
from problems.text import _

EXTRAS = (("worm", _("A worm stage")), ("planetary", _("A planetary stage")))
MODULES = (1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)  # the first row of GOST 9563

_T = TypeVar("_T")
_Kind = MeshKind | Literal["planetary"]
_STAGES: dict[Level, tuple[int, ...]] = {"easy": (3, 4), "normal": (4, 5, 5), "hard": (6, 6, 7)}
_BEVELS: dict[Level, tuple[int, ...]] = {"easy": (0,), "normal": (1, 1, 2), "hard": (2, 2, 3)}
_MOST_ROUNDS, _LAYOUTS_TRIED = 500, 12


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    for _round in range(_MOST_ROUNDS):
        kinds = _kinds(rng, settings)
        for _try in range(_LAYOUTS_TRIED):
            draft = _Draft(rng)
            for number, kind in enumerate(kinds):
                draft.add(kind, kinds[number - 1] if number else None)
            if (given := draft.given()) and compact_layout(given):
                yield given
                break


def _pick(rng: np.random.Generator, options: Sequence[_T]) -> _T:
    return options[int(rng.integers(len(options)))]


def _kinds(rng: np.random.Generator, settings: Settings) -> list[_Kind]:
    """Always an external and an internal mesh, for the two centre distances."""
    worm: list[_Kind] = ["worm"] if "worm" in settings.extras else []
    planetary = "planetary" in settings.extras
    count = _pick(rng, _STAGES[settings.level]) - len(worm) - planetary
    kinds: list[_Kind] = ["external", "internal"]
    kinds += ["bevel"] * min(_pick(rng, _BEVELS[settings.level]), max(0, count - 2))
    while len(kinds) < count:
        kinds.append("internal" if rng.random() < 0.12 else "external")
    kinds = [kinds[k] for k in rng.permutation(len(kinds))]
    if planetary:
        kinds.insert(int(rng.integers(len(kinds))), "planetary")
    return kinds + worm


@dataclass
class _Draft:
    rng: np.random.Generator
    teeth: list[int] = field(default_factory=list)
    shafts: list[list[int]] = field(default_factory=lambda: [[]])
    meshes: list[tuple[int, int, MeshKind]] = field(default_factory=list)
    planetary: list[tuple[int, int, int, int]] = field(default_factory=list)
    layout: list[tuple[Way, Way]] = field(default_factory=list)
    ratios: list[float] = field(default_factory=list)  # from the input to each mesh
    ratio: float = 1.0
    onward: complex = 1
    side: complex = 0
    climbed: float = 0  # roughly, in teeth
    was_idler: bool = False

    def add(self, kind: _Kind, previous: _Kind | None) -> None:
        idler = kind == previous == "external" and not self.was_idler and self.rng.random() < 0.55
        if not idler:
            self.side = self.onward * _pick(self.rng, (1j, -1j))
            if self.side.imag * self.climbed > 20:  # a page has more width to spare than height
                self.side = -self.side
            if previous == "external" and self.rng.random() < 0.15:
                self.onward = -self.onward
        self.layout.append((WAY_NAMES[self.side], WAY_NAMES[self.onward]))
        self.was_idler = idler
        if kind == "planetary":
            self._add_planetary()
            return
        small, large = self._teeth(kind)
        if idler:  # it keeps its shaft, and is made smaller than the wheel that it drives
            driver, small = len(self.teeth), self._between(20, 32)
            self.ratio *= small / self.teeth[-1]
            self.ratios[-1], self.teeth[-1] = self.ratio, small
        else:
            driver = self._wheel(small)
        self.shafts.append([])
        self.meshes.append((driver, self._wheel(large), kind))
        self.ratio *= large / small
        self.ratios.append(self.ratio)
        rise = {"external": small + large, "internal": small - large}.get(kind, small + 40)
        self.climbed += rise * self.side.imag + 60 * self.onward.imag
        if kind == "bevel":
            self.onward = self.side

    def given(self) -> Given | None:
        """None if the train is no use: too steep a ratio, or no shaft worth asking about."""
        middles = [
            mesh[1]
            for number, (mesh, ratio) in enumerate(zip(self.meshes[:-1], self.ratios, strict=False))
            if ratio >= 1.8 and self.ratio / ratio >= 1.4 and (number or len(self.meshes) < 3)
        ]
        has_worm = self.meshes[-1][2] == "worm"
        if not middles or self.ratio > (2500 if has_worm else 400):
            return None
        asked = [
            _pick(self.rng, [mesh[:2] for mesh in self.meshes if mesh[2] == kind])
            for kind in ("external", "internal")
        ]
        return Given(
            teeth=tuple(self.teeth),
            shafts=tuple(map(tuple, self.shafts)),
            meshes=tuple(self.meshes),
            module_mm=_pick(self.rng, MODULES),
            n_1=10 * self._between(70, 296),
            ask_speeds=(_pick(self.rng, middles), len(self.teeth)),
            ask_centre_distances=tuple(sorted(asked)),
            planetary=tuple(self.planetary),
            arrow_1="up" if self.rng.random() < 0.5 else "down",
            worm_hand="left" if has_worm and self.rng.random() < 0.5 else "right",
            layout=tuple(self.layout),
        )

    def _teeth(self, kind: MeshKind) -> tuple[int, int]:
        match kind:
            case "external":
                return self._between(17, 27), self._between(34, 58)
            case "internal":  # with fewer teeth on either wheel, the profiles interfere
                return self._between(21, 27), self._between(56, 76)
            case "bevel":
                small = self._between(18, 28)
                return small, self._between(small + 7, 2 * small + 2)
            case "worm":
                return _pick(self.rng, (1, 2, 2, 4, 4)), self._between(30, 46)

    def _add_planetary(self) -> None:
        planet = self._between(21, 26)
        # Three planets go in evenly when sun plus ring, twice sun plus planet, divides by three.
        sun = _pick(self.rng, [z for z in range(18, 31) if (z + planet) % 3 == 0])
        number = self._wheel(sun)
        self.shafts += [[number + 1], []]
        self.teeth += [planet, sun + 2 * planet]
        self.planetary.append((number, number + 1, number + 2, number + 3))
        self.ratio *= 2 + 2 * planet / sun

    def _wheel(self, teeth: int) -> int:
        self.teeth.append(teeth)
        self.shafts[-1].append(len(self.teeth))
        return len(self.teeth)

    def _between(self, low: int, high: int) -> int:
        return int(self.rng.integers(low, high + 1))
