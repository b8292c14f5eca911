"""A belt and a helical stage, designed and checked as in the Magnitogorsk college's guide."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np
from msgspec.structs import replace

from problems.families import syllabus
from problems.families.family import Family, Plate, Settings, Variant, Variants
from problems.families.gearbox import drive, figures, stage
from problems.families.gearbox.given import EXAMPLE, Given, ratio_of
from problems.families.tables import pick
from problems.sheet.model import Sheet
from problems.sheet.writer import DataWriter
from problems.text import Refusal, _, join

TITLE = _("Gearbox: a belt and a helical stage")
_POINTS = Decimal(100)
_TREATMENTS = {
    "improved": _("Both wheels are of quenched and tempered steel."),
    "surface_hardened": _("Both wheels are of steel with induction-hardened teeth."),
    "carburized": _("Both wheels are of carburized and hardened steel."),
}
_SYNCHRONOUS_SPEEDS = (750, 1000, 1500, 3000)  # rpm
_WIDTH_RATIOS = (0.16, 0.2, 0.25, 0.315, 0.4, 0.5)
_BOXES = {"easy": (), "normal": (2, 2), "hard": (3, 2)}  # pairs in each group


def solve(given: Given, points: Decimal) -> Sheet:
    writer = DataWriter()
    drive.write_drive(writer, given)
    drive.write_material(writer, given)
    stage.write_size(writer, given)
    stage.write_strength(writer, given)
    sentences = [
        _(
            "A motor drives a helical stage through a belt on the pulleys $D_1$ and $D_2$. The "
            "efficiencies are $η_1$ for the belt and $η_2$ for the stage, whose ratio is to be "
            "$Z_2/Z_1$. It must last $L$ years, working the share $K_y$ of each year and $K_d$ of "
            "each day."
        ),
        _TREATMENTS[given.treatment],
        _(
            "The face width is $ψ_{ba}$ times the centre distance, and $S$ is the guide's index "
            "of the stage's layout."
        ),
        _(
            "By the guide's method and tables, find the speeds, torques and allowable stresses, "
            "design the stage, and check its strength. Count its teeth anew for the standard "
            "centre distance and module, with a helix angle from 8° to 20° and at least 17 teeth "
            "on the pinion. Where the method leaves a choice, any valid one is right: go on from "
            "your own."
        ),
        *[_("The stage is one pair of a multi-speed box: draw the speed chart.")] * bool(given.box),
        *[_("The spindle is to turn at about $n_s$.")] * bool(given.box and given.n_spindle_rpm),
    ]
    return Sheet(TITLE, join(sentences, " "), writer.finish(points), tuple(writer.data))


def draw(given: Given) -> Iterator[Plate]:
    key = solve(given, _POINTS).key
    yield from (figures.scheme(given), figures.speed_chart(given), figures.stage(key))


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    """Only designs that the tables cover, and whose verdicts no rounding can turn.

    The teeth are as likely to fail in bending as to hold. They are sized for contact, so that check
    always holds, and its verdict is worth little.
    """
    while True:
        bending = stage.VERDICTS[rng.integers(2)].key
        yield next(_designs(rng, _BOXES[settings.level], bending))


def _designs(rng: np.random.Generator, sizes: tuple[int, ...], bending: str) -> Iterator[Given]:
    while True:
        given = _candidate(rng, sizes)
        ratios = np.log([ratio_of(way) for way in given.ways])
        with suppress(Refusal):
            key = solve(given, _POINTS).key
            margins = (float(key["contact_load"]) - 1.05, float(key["bending_load"]) - 1.1)
            is_clear = min(map(abs, margins)) > 0.04 and (np.diff(ratios) > 0.12).all()
            if is_clear and key["bending"] == bending:
                yield _with_spindle_speed(given, float(key["n_1"]), rng) if given.box else given


def _with_spindle_speed(given: Given, n_1: float, rng: np.random.Generator) -> Given:
    """Within the box's range, and plainly nearest to one of its speeds."""
    speed = n_1 * ratio_of(given.ways[rng.integers(len(given.ways))])
    return replace(given, n_spindle_rpm=float(round(speed * rng.uniform(0.96, 1.04))))


def _candidate(rng: np.random.Generator, sizes: tuple[int, ...]) -> Given:
    def group(pairs: int, slowest: float, step: float) -> tuple[tuple[int, int], ...]:
        both = int(pick(rng, 72, 100))
        drivers = (round(both / (1 + slowest / step**k)) for k in range(pairs))
        return tuple((driver, both - driver) for driver in drivers)

    step = float(rng.choice((1.26, 1.41)))
    first = group(sizes[0] if sizes else 1, pick(rng, 1.6, 3.2, 0.1), step)
    box = (first[1:], group(sizes[1], pick(rng, 1.4, 2.8, 0.1), step ** sizes[0])) if sizes else ()
    treatment: Any = list(_TREATMENTS)[rng.integers(3)]
    motor, pulley = (
        pick(rng, 0.94, 0.98, 0.01) * float(rng.choice(_SYNCHRONOUS_SPEEDS)),
        pick(rng, 12, 28, 2),
    )
    layout: Any = int(rng.choice((2, 4, 8)))
    hard = {
        "surface_hardened": (pick(rng, 50, 56), pick(rng, 47, 50)),
        "carburized": (pick(rng, 59, 64), pick(rng, 55, 59)),
    }
    return Given(
        float(round(motor)),
        pick(rng, 20, 400, 5),
        (pulley, pulley + pick(rng, 2, 20, 2)),
        first[0],
        pick(rng, 0.93, 0.97, 0.01),
        pick(rng, 0.94, 0.98, 0.01),
        treatment,
        pick(rng, 1, 6),  # lives are often short enough for the life factors to exceed 1
        pick(rng, 0.2, 0.8, 0.05),
        pick(rng, 0.1, 0.5, 0.05),
        float(rng.choice(_WIDTH_RATIOS)),
        layout,
        HRC=hard.get(treatment),
        HB=None if treatment in hard else (pick(rng, 265, 320, 5), pick(rng, 200, 250, 5)),
        box=box,
    )


FAMILY = Family(
    "gearbox",
    2,
    TITLE,
    _POINTS,
    Given,
    sample,
    solve,
    draw,
    stages=(drive.DRIVE, drive.MATERIAL, stage.SIZE, stage.STRENGTH),
    variants=Variants(lambda: [Variant("1", EXAMPLE)]),
    caveat=_(
        "Students need the tables of the guide by the Magnitogorsk State Technical University's "
        "college (2025). It has one printed variant, so the rest get random data."
    ),
    summary=_("Find the speeds and torques, design a helical stage, and check its strength."),
    topic=syllabus.TOOTH_STRENGTH,
)
