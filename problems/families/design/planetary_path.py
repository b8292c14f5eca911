"""Topic 3: the path of a point of a planet that rolls on a fixed wheel."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Literal

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN
from problems.drawing.sketch import Sketch, polar
from problems.families import syllabus
from problems.families.design.topic import (
    Angle,
    Positive,
    Solved,
    Teeth,
    Topic,
    TopicGiven,
    TopicWriter,
)
from problems.families.design.trace import Trace
from problems.families.family import Plate
from problems.families.tables import pick
from problems.mechanics.vectors import unit
from problems.sheet.formula import Ref, cos, sin
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER
from problems.sheet.writer import Ask
from problems.text import Refusal, Text, _, join

_MOST_TURNS_SHOWN = 40


class Given(TopicGiven, frozen=True):
    mesh: Literal["external", "internal"]
    z_1: Teeth
    z_2: Teeth
    module_mm: Positive
    k: Positive
    phi_H0_deg: Angle = 0  # noqa: N815
    phi_20_deg: Angle = 0
    phi_H_deg: Angle = 50  # noqa: N815


def write_pitch_radii(writer: TopicWriter, z_1: int, z_2: int, module_mm: float) -> tuple[Ref, Ref]:
    teeth = writer.datum("z_1", "z_1", NUMBER, z_1), writer.datum("z_2", "z_2", NUMBER, z_2)
    module = writer.datum("m", "m", MILLIMETRE, module_mm)
    r_1, r_2 = (
        writer.computed(f"r_{n}", f"r_{n}", MILLIMETRE, module * z / 2)
        for n, z in enumerate(teeth, 1)
    )
    return r_1, r_2


def write(writer: TopicWriter, given: Given) -> Text:
    is_external = given.mesh == "external"
    if not is_external and given.z_1 <= given.z_2:
        raise Refusal(_("A ring needs more teeth than the planet inside it."))
    r_1, r_2 = write_pitch_radii(writer, given.z_1, given.z_2, given.module_mm)
    k = writer.datum("k", "k", NUMBER, given.k)
    start = writer.datum("phi_H0", "φ_{H0}", DEGREE, given.phi_H0_deg)
    lead = writer.datum("phi_20", "φ_{20H}", DEGREE, given.phi_20_deg)
    carrier = writer.find(
        "r_H",
        "r_H",
        MILLIMETRE,
        r_1 + r_2 if is_external else r_1 - r_2,
        _("Length of the carrier"),
        2,
    )
    a = writer.find("a", "a", MILLIMETRE, k * r_2, _("Distance from the planet's axis to $M$"), 2)
    writer.remark(_("With the carrier held, wheel 2 would turn $i_{12}$ times as fast as wheel 1."))
    ratio = writer.signed("i_12", "i_{12}", NUMBER, -(r_1 / r_2) if is_external else r_1 / r_2)
    speed = writer.find(
        "omega_2_per_omega_H",
        "i_{2H}",
        NUMBER,
        1 - ratio,
        _("The planet's angular velocity over the carrier's, with its sign"),
        2,
        signed=True,
        mistakes={
            1 + ratio: _(
                "The sign of the mesh is wrong: an external mesh reverses the turning, and an "
                "internal "
                "one does not."
            )
        },
    )
    writer.remark(
        _("The path closes when the planet has made a whole number of turns on its carrier.")
    )
    ask = Ask(_("Turns of the carrier after which the path closes"), 2, final=True)
    writer.count("turns_to_close", "N", given.z_2 // math.gcd(given.z_1, given.z_2), ask)

    phi = writer.angle("phi_H", "φ_H", given.phi_H_deg)
    arm = writer.signed("phi_2", "φ_2", DEGREE, speed * phi + start + lead)
    writer.law(
        "x_M", "x_M", MILLIMETRE, carrier * cos(phi + start) + a * cos(arm), _("Abscissa of $M$")
    )
    writer.law(
        "y_M", "y_M", MILLIMETRE, carrier * sin(phi + start) + a * sin(arm), _("Ordinate of $M$")
    )
    return join(
        [
            _("Planet 2 rolls on the outside of the fixed wheel 1.")
            if is_external
            else _("Planet 2 rolls inside the fixed ring 1."),
            _(
                "Its point $M$ is at $a = kr_2$ from its axis. At the start the carrier $H$ is at "
                "$φ_{H0}$ to the $x$ axis, and $AM$ is at $φ_{20H}$ to the carrier. The carrier "
                "then turns counter-clockwise through $φ_H$. Find the dimensions, the planet's "
                "speed over the carrier's, and after how many turns the path of $M$ closes."
            ),
        ],
        " ",
    )


def draw_planet(sketch: Sketch, r_1: float, r_2: float, carrier: complex, arm: complex) -> None:
    sketch.ring(0j, r_1, "1", 2 * THIN)
    sketch.ring(carrier, r_2, "2", 2 * THIN)
    sketch.line(0j, carrier, carrier + arm)
    rim = carrier + r_2 * unit(arm)  # the arm is one with the planet
    for side in (1j, -1j):
        sketch.add(symbols.filled_corner(rim, carrier, rim + side * arm - 0.1 * arm, 1.8))
    sketch.number("H", 0.4 * carrier, 0.25 * carrier, 0.6 * carrier)
    sketch.pivot("O", 0j)
    sketch.point("A", carrier, hinge=True)
    sketch.point("M", carrier + arm)


def scheme(given: Given) -> tuple[Drawing, Text]:
    sketch, (r_1, r_2) = Sketch(), (20, 15) if given.mesh == "external" else (40, -14)
    carrier = polar(r_1 + r_2, 40)
    draw_planet(sketch, r_1, abs(r_2), carrier, polar(21, 105))
    sketch.add(symbols.ground(-1j * r_1, -1j, 10))
    sketch.axes(0j, 50, 48)
    sketch.line(carrier, carrier + polar(12, 40), weight=THIN)
    sketch.angle("φ_{H0}", 0j, 11, 0, 40)
    sketch.angle("φ_{20H}", carrier, 9, 40, 65)
    return sketch.finish(), _(
        "The fixed wheel, the carrier OA and the planet with its point M, in the starting position."
    )


def plots(given: Given, solved: Solved) -> Iterator[Plate]:
    turns = int(min(solved["turns_to_close"], _MOST_TURNS_SHOWN))
    fineness = min(40 * (1 + abs(solved["omega_2_per_omega_H"])), 400) if turns > 4 else 360
    curves = solved.over(np.linspace(0, 360 * turns, int(turns * fineness) + 1))
    path = curves["x_M"] + 1j * curves["y_M"]
    wheel = solved["r_1"] * np.exp(1j * np.linspace(0, math.tau, 91))
    trace = Trace(path, wheel)
    trace.trace(wheel, THIN / 2)
    trace.trace(path, THIN if turns > 4 else 2.5 * THIN)
    trace.point("M0", path[0] / trace.scale)
    yield trace.plate(
        "path",
        _("Path of the point M"),
        _("The closed path, about the fixed wheel's pitch circle."),
    )


def _printed() -> list[Given]:
    """The guide's table lists values to be combined. They are dealt out of order, to vary."""
    external = product(["external"], (20, 25, 30, 40), (23, 40), [5])
    internal = product(["internal"], (40, 60), (20, 25, 30, 35), [4])
    rows = list(product([*external, *internal], (0.5, 1, 1.5), (0, 60), (0, 15, 30, 90)))
    mixed = (rows[number * 227 % len(rows)] for number in range(len(rows)))
    return [Given(*wheels, *rest) for wheels, *rest in mixed]  # type: ignore[arg-type]


def sample(rng: np.random.Generator) -> Given:
    z_2, is_external = int(pick(rng, 18, 40, 2)), bool(rng.integers(2))
    return Given(
        "external" if is_external else "internal",
        int(pick(rng, 18, 48, 3) if is_external else z_2 + pick(rng, 12, 42, 3)),
        z_2,
        pick(rng, 2, 5),
        pick(rng, 0.5, 1.5, 0.25),
        pick(rng, 0, 60, 30),
        pick(rng, 0, 90, 15),
        pick(rng, 20, 160, 10),
    )


TOPIC = Topic(
    "planetary-path",
    _("Path of a planet's point"),
    Given,
    _printed(),
    sample,
    write,
    scheme,
    plots,
    summary=_("Find the path of a point on a planet, and after how many turns it closes."),
    topic=syllabus.EPICYCLIC_TRAINS,
)
