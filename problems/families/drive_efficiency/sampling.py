"""Random drives, with the efficiencies and ratios that handbooks give for each transmission."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from problems.families.drive_efficiency.given import Given, Output, Stage
from problems.families.family import Level, Settings
from problems.families.tables import pick
from problems.kits.drive_scheme import Transmission
from problems.sheet.rounding import to_digits


class _Layout(NamedTuple):
    trunk: str
    branches: tuple[str, ...]


_LETTERS: dict[str, Transmission] = {
    "o": "coupling",
    "g": "gears",
    "b": "belt",
    "c": "chain",
    "w": "worm",
}
_LAYOUTS: dict[Level, tuple[_Layout, ...]] = {
    "easy": tuple(_Layout("", (chain,)) for chain in ("bgc", "ogw", "bgg", "obw", "oggc")),
    "normal": (
        _Layout("b", ("g", "c")),
        _Layout("og", ("c", "w")),
        _Layout("b", ("gc", "g")),
        _Layout("o", ("bg", "w")),
    ),
    "hard": (
        _Layout("bg", ("gc", "w")),
        _Layout("b", ("c", "w", "o")),
        _Layout("b", ("gg", "cw")),
        _Layout("b", ("g", "c", "o")),
    ),
}
_EFFICIENCIES: dict[Transmission, tuple[float, float]] = {
    "coupling": (0.98, 0.99),
    "gears": (0.94, 0.98),
    "belt": (0.92, 0.96),
    "chain": (0.9, 0.95),
    "worm": (0.68, 0.84),
}
_RATIOS: dict[Transmission, tuple[float, ...]] = {
    "coupling": (1,),
    "gears": (2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5),
    "belt": (1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15),
    "chain": (1.5, 1.8, 2, 2.2, 2.5, 3),
    "worm": (10, 12.5, 16, 20, 25),
}
_SPEEDS = (710, 720, 730, 935, 950, 960, 975, 1410, 1425, 1440, 1455, 1470, 2850, 2880, 2920)
_Known = Literal["power", "torque", "motor"]
_KNOWN: tuple[_Known, ...] = ("power", "torque", "motor")


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    layout = settings.one_of(_LAYOUTS[settings.level], rng, shuffle="layout")
    known = settings.one_of(_KNOWN, rng, shuffle="known")
    while True:
        outputs = tuple(Output(_stages(rng, branch)) for branch in layout.branches)
        drive = Given(
            float(rng.choice(_SPEEDS)),
            outputs,
            _stages(rng, layout.trunk),
            float(rng.choice((0.985, 0.99, 0.995))),
            common_shaft=settings.level == "hard" and len(outputs) == 2,
        )
        yield _loaded(rng, drive, known)


def _stages(rng: np.random.Generator, letters: str) -> tuple[Stage, ...]:
    kinds = (_LETTERS[letter] for letter in letters)
    return tuple(
        Stage(kind, pick(rng, *_EFFICIENCIES[kind], 0.01), float(rng.choice(_RATIOS[kind])))
        for kind in kinds
    )


def _loaded(rng: np.random.Generator, drive: Given, known: _Known) -> Given:
    if known == "motor":
        count = len(drive.outputs)
        twentieths = 3 + rng.multinomial(20 - 3 * count, rng.dirichlet([1] * count))
        outputs = tuple(
            replace(output, share=share / 20 if count > 1 else None)
            for output, share in zip(drive.outputs, twentieths.tolist(), strict=True)
        )
        return replace(drive, outputs=outputs, motor_power=pick(rng, 2, 18, 0.1))
    loaded = []
    for output in drive.outputs:
        power = pick(rng, 0.8, 7.5, 0.1)
        ratio = math.prod(stage.u for stage in drive.stages + output.stages)
        torque = to_digits(1000 * power * ratio / (math.pi * drive.n_rpm / 30), 2)
        loaded.append(
            replace(output, power=power) if known == "power" else replace(output, torque=torque)
        )
    return replace(drive, outputs=tuple(loaded))
