"""The givens of a six-link machine: printed, chosen by a cipher, or random."""

from collections.abc import Iterator
from functools import cache
from itertools import count
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from problems.families.family import Settings, Variant
from problems.families.six_bar.layouts import TURN, Layout, assemble, layouts
from problems.families.tables import Row, Values, by_digit, refuse_unless_positive, values_of
from problems.kits.kinetostatics.study import Study
from problems.kits.planar.notation import Name
from problems.mechanics.kinematics import try_move
from problems.text import Refusal, _

RESISTANCE = Name("P", "c")
FRAME_NUMBER = "6"
_SPEEDS = ("n1_rpm", "omega1_rad_s")
_TRIES_FOR_AN_OPEN_POLYGON = 40  # in some machines the rod never leans much
_DRAFTS = 500
_WORST_DRAFT = 0.15  # of the balancing moment
_MACHINES = {"easy": (2, 7), "normal": (1, 3, 4, 5, 6), "hard": (8, 9, 10)}


class Given(Struct, frozen=True, omit_defaults=True):
    assignment: Annotated[int, Meta(ge=1, le=10)]
    variant: int | None = None
    values: Values = {}  # in place of the variant's own
    board: bool = False

    @property
    def layout(self) -> Layout:
        return layouts()[self.assignment]

    @property
    def row(self) -> Row:
        values = values_of(self.layout.rows, self.variant, self.values)
        if not self.layout.rocker and values["m2_kg"]:
            raise Refusal(_("The block is taken to have no mass, so m2_kg must be 0."))
        # A column of metres that is no link's length is a coordinate, and may be zero or less.
        free = [name for name in values if name.endswith("_m") and not name.startswith("l_")]
        if not self.layout.rocker:
            free.append("m2_kg")
        refuse_unless_positive(values, "phi1_deg", *free)
        return values


def study_of(given: Given) -> Study:
    return Study(assemble(given.layout, given.row), RESISTANCE, FRAME_NUMBER)


def _turns(given: Given) -> bool:
    try:
        assemble(given.layout, given.row)
    except Refusal:
        return False
    return True


def _usable(machine: int, wanted: int) -> int:
    """That variant or, if its crank cannot turn, the next that can."""
    size = len(layouts()[machine].rows)
    numbers = ((wanted - 1 + step) % size + 1 for step in range(size))
    return next(number for number in numbers if _turns(Given(machine, number)))


def _printed(machine: int, variant: int) -> Variant:
    return Variant(f"{machine}/{variant}", Given(machine, variant))


@cache
def listed() -> list[Variant]:
    """Variant 1 of every machine, then variant 2, so that neighbours get different machines."""
    pairs = sorted((variant, machine) for machine, one in layouts().items() for variant in one.rows)
    return [
        _printed(machine, variant) for variant, machine in pairs if _turns(Given(machine, variant))
    ]


def by_book(last_two: int) -> Variant:
    machine = by_digit(last_two % 10, 10)
    wanted = by_digit(last_two // 10, len(layouts()[machine].rows))
    return _printed(machine, _usable(machine, wanted))


def by_cipher(cipher: str) -> Variant:
    """The crank's length brings the other lengths and the masses of its variant with it."""
    machine = by_digit(int(cipher[4]), 10)
    rows = layouts()[machine].rows
    speed, size, angle, force = (by_digit(int(digit), len(rows)) for digit in cipher[:4])
    chosen = {name: rows[speed][name] for name in _SPEEDS if name in rows[speed]}
    chosen |= {"phi1_deg": rows[angle]["phi1_deg"], "Pc_N": rows[force]["Pc_N"]}
    return Variant(cipher, Given(machine, _usable(machine, size), chosen))


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    """A printed variant with every value moved a little, in a position that a ruler can solve."""
    machine = settings.one_of(_MACHINES[settings.level], rng, shuffle="machine")
    rows = layouts()[machine].rows
    for tried in count():
        row = rows[int(rng.integers(len(rows))) + 1]
        values = {
            name: round(value * rng.uniform(0.95, 1.05) / 0.005) * 5 / 1000
            if name.endswith("_m")
            else float(f"{value * rng.uniform(0.8, 1.25):.2g}")
            for name, value in row.items()
        }
        given = Given(machine, values=values | {"phi1_deg": 5.0 * int(rng.integers(72))})
        if not _turns(given):
            continue
        study = study_of(given)
        if (
            _is_fair(study)
            and (_has_an_open_polygon(study) or tried > _TRIES_FOR_AN_OPEN_POLYGON)
            and _a_ruler_finds_the_balance(study)
        ):
            yield given


def _a_ruler_finds_the_balance(study: Study) -> bool:
    """Where the loads nearly cancel, a tolerance that holds careful drafts holds mistakes too."""
    drafted = study.drafts(_DRAFTS, np.random.default_rng(0)).state.forces.balancing_moment
    return bool(np.all(abs(drafted / study.state.forces.balancing_moment - 1) < _WORST_DRAFT))


def _has_an_open_polygon(study: Study) -> bool:
    """With the rod nearly along the guide, the last group's force polygon is a sliver."""
    corners = np.array(study.view.groups[0].corners)
    longest = max(np.diff(corners), key=abs)
    return bool(np.ptp((corners / longest).imag) > 0.12)


def _is_fair(study: Study) -> bool:
    found, pin = study.state, study.plan.pin
    speeds = [*found.velocities.values()]
    speeds += [
        found.velocities[spot] - found.velocities[leg.base] for spot, leg in study.plan.relative
    ]
    worst = try_move(study.linkage, 1.0, TURN[::10]).transmission.min()
    slider = abs(found.motion.points[study.machine.slider_pin].acceleration)
    return bool(
        worst > 0.35
        and study.slider_share > 0.35
        and np.abs(speeds).min() > 0.1 * abs(found.velocities[pin])
        and slider > 0.2 * abs(found.accelerations[pin])
        and abs(study.view.groups[-1].polygon[0].size) > 0.3 * study.machine.resistance
    )
