"""The givens of the drive, and its mechanism."""

import cmath
import math
from collections.abc import Iterator
from itertools import count

import numpy as np
from msgspec import Struct

from problems.families.family import Settings, Variant
from problems.families.kinetostatics.study import Study
from problems.families.planar.notation import Name
from problems.families.tables import Row, Values, refuse_unless_positive, table, values_of
from problems.mechanics.assembly import to_line
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.machine import Machine, Mass
from problems.mechanics.vectors import unit
from problems.text import Refusal, _

RESISTANCE = Name("F", "3")
INERTIA_TIMES = 2
TEETH = ("z_1", "z_2", "z_3", "z_4")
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
    rows = list(_rows().values())
    for _try in count():
        reducer, body = (rows[k] for k in rng.integers(len(rows), size=2))
        values = reducer | {name: body[name] for name in ("crank_m", "J_S2_kg_m2")}
        values |= {
            "n_motor_rpm": 50.0 * int(rng.integers(22, 53)),
            "phi_deg": 5.0 * int(rng.integers(5, 32)) + 180 * (settings.level == "hard"),
            "offset_m": round(body["crank_m"] * rng.uniform(0.3, 0.7), 2)
            * (settings.level != "easy"),
        }
        given = Given(values=values)
        found = study_of(given).state
        pin, slider = found.motion.points["B"], found.motion.points["C"]
        if min(abs(slider.velocity), abs(slider.velocity - pin.velocity)) > 0.25 * abs(
            pin.velocity
        ) and abs(slider.acceleration) > 0.25 * abs(pin.acceleration):
            yield given
