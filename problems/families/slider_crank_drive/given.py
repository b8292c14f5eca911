"""The givens of the drive, and its mechanism."""

import cmath
import math
from collections.abc import Iterator
from itertools import count

import numpy as np
from msgspec import Struct

from problems.families.family import Level, Settings, Variant
from problems.families.tables import Row, Values, pick, refuse_unless_positive, table, values_of
from problems.kits.kinetostatics.study import Study
from problems.kits.planar.notation import Name
from problems.mechanics.assembly import to_line
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.machine import Machine, Mass
from problems.mechanics.vectors import unit
from problems.text import Refusal, _

RESISTANCE = Name("F", "3")
INERTIA_TIMES = 2
TEETH = ("z_1", "z_2", "z_3", "z_4")
# Rated powers of induction motors (GOST 12139, IEC 60072-1), in watts.
MOTORS = (
    *(60, 90, 120, 180, 250, 370, 550, 750, 1100, 1500, 2200, 3000, 4000, 5500, 7500),
    *(1000 * kilowatts for kilowatts in (11, 15, 18.5, 22, 30)),
)
_SLIDER = Slide("3", FRAME)


def _rows() -> dict[int, Row]:
    return table(__package__, "variants.csv")


class Given(Struct, frozen=True, omit_defaults=True):
    variant: int | None = None
    values: Values = {}  # in place of the variant's own
    board: bool = False

    @property
    def row(self) -> Row:
        values = values_of(_rows(), self.variant, self.values)
        refuse_unless_positive(values, "phi_deg", "offset_m")
        if values["efficiency"] > 1:
            raise Refusal(_("An efficiency cannot be more than 1."))
        if not all(values[name].is_integer() for name in TEETH):
            raise Refusal(_("Numbers of teeth must be whole."))
        if (values["rod_ratio"] - 1.001) * values["crank_m"] <= abs(values["offset_m"]):
            raise Refusal(_("With these lengths the crank cannot make a full turn."))
        return values


def study_of(given: Given) -> Study:
    values = given.row
    crank, (z_1, z_2, z_3, z_4) = values["crank_m"], (values[name] for name in TEETH)
    pin = cmath.rect(crank, math.radians(values["phi_deg"]))
    rod = complex(to_line(-1j * values["offset_m"] - pin, 1 + 0j, values["rod_ratio"] * crank, 1))
    linkage = Linkage(
        {"A": 0j, "B": pin, "C": pin + rod, "S2": pin + crank * unit(rod)},
        {FRAME: ("A",), CRANK: ("A", "B"), "2": ("B", "C", "S2"), "3": ("C",)},
        {_SLIDER: 1 + 0j},
    )
    omega = math.pi * values["n_motor_rpm"] / 30 * z_1 * z_3 / (z_2 * z_4)
    masses = {
        "2": Mass("S2", values["m_2_kg"], values["J_S2_kg_m2"]),
        "3": Mass("C", values["m_3_kg"]),
    }
    return Study(Machine(linkage, omega, masses, _SLIDER, inertia_times=INERTIA_TIMES), RESISTANCE)


def listed() -> list[Variant]:
    return [Variant(str(number), Given(number)) for number in _rows()]


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    """The easy level has no offset, and at the hard one the crank is below its pivot."""
    for _try in count():
        values = _random_values(rng, settings.level)
        given = Given(values=values)
        study = study_of(given)
        found = study.state
        pin, slider = found.motion.points["B"], found.motion.points["C"]
        slowest = min(abs(slider.velocity), abs(slider.velocity - pin.velocity))
        power = abs(found.forces.balancing_moment * study.machine.omega) / values["efficiency"]
        if (
            slowest > 0.25 * abs(pin.velocity)
            and abs(slider.acceleration) > 0.25 * abs(pin.acceleration)
            and MOTORS[0] < power < MOTORS[-2]
        ):
            yield given


def _random_values(rng: np.random.Generator, level: Level) -> Row:
    """Over wider ranges than the printed table, whose rows share too many of their answers."""
    crank, rod_ratio = pick(rng, 0.04, 0.25, 0.005), pick(rng, 2.8, 5, 0.1)
    rod_mass = pick(rng, 0.8, 4, 0.1)
    gyration = rod_ratio * crank * rng.uniform(0.28, 0.42)
    offset = round(crank * rng.uniform(0.3, 0.7), 2) * float(rng.choice((1, -1)))
    return {
        "n_motor_rpm": pick(rng, 1100, 2600, 50),
        "z_1": pick(rng, 17, 24),
        "z_2": pick(rng, 50, 95),
        "z_3": pick(rng, 18, 28),
        "z_4": pick(rng, 45, 90),
        "efficiency": pick(rng, 0.78, 0.95, 0.01),
        "phi_deg": pick(rng, 25, 155, 5) + (180 if level == "hard" else 0),
        "crank_m": crank,
        "rod_ratio": rod_ratio,
        "m_2_kg": rod_mass,
        "J_S2_kg_m2": float(f"{rod_mass * gyration**2:.2g}"),
        "m_3_kg": pick(rng, 1.5, 6, 0.1),
        "offset_m": 0.0 if level == "easy" else offset,
    }
