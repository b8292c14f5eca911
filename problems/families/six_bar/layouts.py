"""The ten machines as data, and a machine assembled from one of them and a row of values."""

import cmath
import math
import re
from functools import cache
from importlib.resources import files
from typing import Literal

import msgspec
import numpy as np
from msgspec import Struct

from problems.families.tables import Row, table
from problems.mechanics.assembly import to_arc, to_line
from problems.mechanics.forces import GRAVITY
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.machine import Machine, Mass
from problems.mechanics.vectors import Real, unit
from problems.text import Refusal, Text, _

INERTIA_SHARE = 0.1  # J = 0.1·m·l² for a bar
TURN = np.radians(np.arange(0, 360, 0.5))
SLIDER = Slide("5", FRAME)
_SAME_PLACE = 1e-9


class Pivot(Struct, frozen=True):
    name: str
    x: str
    y: str


class Rocker(Struct, frozen=True):
    length: str
    side: Literal["left", "right"]


class Rod(Struct, frozen=True):
    hinge: str
    pin: str
    length: str
    side: int


class Guide(Struct, frozen=True):
    fixed: Literal["x", "y"]
    at: str


class Layout(Struct, frozen=True):
    title: Text
    table: str
    pivot: Pivot
    bar: tuple[str, str]
    rod: Rod
    guide: Guide
    rocker: Rocker | None = None
    points: dict[str, str] = {}

    @property
    def rows(self) -> dict[int, Row]:
        return table(__package__, f"tables/{self.table}")

    @property
    def bars(self) -> dict[str, tuple[str, str]]:
        """The two ends of each link that has a moment of inertia."""
        coupler = {"2": ("A", "B")} if self.rocker else {}
        return coupler | {"3": self.bar, "4": (self.rod.hinge, self.rod.pin)}


@cache
def layouts() -> dict[int, Layout]:
    listed = msgspec.toml.decode((files(__package__) / "machines.toml").read_bytes())
    return {int(number): msgspec.convert(one, Layout) for number, one in listed.items()}


def length(sum_of_columns: str, values: Row) -> float:
    terms = re.findall(r"(-?) ?(\w+)", sum_of_columns)
    return sum(-values[f"{name}_m"] if minus else values[f"{name}_m"] for minus, name in terms)


def assemble(layout: Layout, values: Row) -> Machine:
    """Raises `Refusal` unless the crank can turn right round."""
    with np.errstate(divide="ignore", invalid="ignore"):
        points = _points(layout, values)
    if not np.isfinite(list(points.values())).all():
        raise Refusal(_("With these lengths the links do not reach each other."))
    pivot, rod = layout.pivot.name, layout.rod
    joint = ("B",) if layout.rocker else ()
    links = {
        FRAME: ["O", pivot],
        CRANK: ["O", "A"],
        "2": ["A", *joint],
        "3": [pivot, *joint, *layout.points],
        "4": [rod.hinge, rod.pin],
        "5": [rod.pin],
    }
    masses = {CRANK: Mass("O", values["m1_kg"])}
    for link, (one, other) in layout.bars.items():
        middle, kilograms = (points[one] + points[other]) / 2, values[f"m{link}_kg"]
        there = (point for point in links[link] if abs(points[point] - middle) < _SAME_PLACE)
        centre = next(there, f"S{link}")
        if centre not in points:
            points[centre] = middle
            links[link].append(centre)
        inertia = INERTIA_SHARE * kilograms * abs(points[one] - points[other]) ** 2
        masses[link] = Mass(centre, kilograms, inertia)
    masses["5"] = Mass(rod.pin, values["m5_kg"])
    slides = {} if layout.rocker else {Slide("2", "3"): unit(points["A"] - points[pivot])}
    slides[SLIDER] = 1j if layout.guide.fixed == "x" else 1 + 0j
    linkage = Linkage(points, {link: tuple(own) for link, own in links.items()}, slides)
    _check_turn(layout, linkage, values)
    omega = values.get("omega1_rad_s") or math.pi * values["n1_rpm"] / 30
    return Machine(linkage, omega, masses, SLIDER, GRAVITY, values["Pc_N"])


def _points(layout: Layout, values: Row) -> dict[str, complex]:
    def of(columns: str) -> Real:
        return np.float64(length(columns, values))

    pin = np.complex128(cmath.rect(of("l_OA"), math.radians(values["phi1_deg"])))
    pivot = of(layout.pivot.x) + 1j * of(layout.pivot.y)
    points = {"O": 0j, "A": pin, layout.pivot.name: pivot}
    if rocker := layout.rocker:
        side = 1 if rocker.side == "left" else -1
        points["B"] = pin + to_arc(pivot - pin, of("l_AB"), of(rocker.length), side)
    along = unit(points["B" if rocker else "A"] - pivot)
    points |= {name: pivot + of(distance) * along for name, distance in layout.points.items()}
    rod, normal = layout.rod, 1 if layout.guide.fixed == "x" else 1j
    offset, guide = of(layout.guide.at) * normal - points[rod.hinge], 1j / normal
    points[rod.pin] = points[rod.hinge] + to_line(offset, guide, of(rod.length), rod.side)
    return {name: complex(place) for name, place in points.items()}


def _check_turn(layout: Layout, linkage: Linkage, values: Row) -> None:
    motion = try_move(linkage, 1.0, TURN)
    if not (motion.transmission > 0.02).all():
        raise Refusal(_("With these lengths the crank cannot make a full turn."))
    if not layout.rocker:
        reach = abs(motion.points["A"].position - linkage.points[layout.pivot.name]).max()
        if reach > max(length(far, values) for far in layout.points.values()) + _SAME_PLACE:
            raise Refusal(
                _("The crank cannot make a full turn: the block would run off the slotted link.")
            )
