"""Topics 1 and 2: eccentric round gears and elliptical gears, whose ratio varies in a turn."""

import math
from collections.abc import Iterator
from typing import Annotated

import numpy as np
from msgspec import Meta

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
from problems.families.family import Plate
from problems.families.tables import pick
from problems.sheet.formula import PI, Formula, Ref, arcsin, arctan, cos, root, sin
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER, RADIAN_PER_SECOND
from problems.text import Text, _, join


class Given(TopicGiven, frozen=True):
    k: Annotated[float, Meta(ge=1.001, le=16)]  # up to here the perimeter's series is exact enough
    z: Teeth
    module_mm: Positive
    phi_1_deg: Angle = 120
    omega_1: Positive = 10


_ANGLES = _(
    "Each wheel's angle is taken the way that it turns, from the position in which wheel 2 is "
    "fastest, and $ω_2$ is a magnitude."
)
_BRANCH = _(
    "An arccosine or an arcsine would give $φ_2$ on only part of the turn. Written as a correction "
    "to a steadily growing angle, it needs no change of branch."
)


def _write_start(writer: TopicWriter, given: Given) -> tuple[Formula, Ref]:
    """The pitch line's length over π, and the relative eccentricity."""
    k, teeth = writer.datum("k", "k", NUMBER, given.k), writer.datum("z", "z", NUMBER, given.z)
    module = writer.datum("m", "m", MILLIMETRE, given.module_mm)
    omega = writer.datum("omega_1", "ω_1", RADIAN_PER_SECOND, given.omega_1)
    writer.remark(_("The ratio of the extreme speeds is $k = (1 + e_0)^2/(1 − e_0)^2$."))
    e_0 = writer.find(
        "e_0",
        "e_0",
        NUMBER,
        (root(k) - 1) / (root(k) + 1),
        _("Relative eccentricity"),
        2,
        mistakes={(k - 1) / (k + 1): _("The square root of $k$ is not taken.")},
    )
    for key, name, ratio, label in (
        (
            "omega_2_max",
            "ω_{2max}",
            (1 + e_0) / (1 - e_0),
            _("Greatest angular velocity of wheel 2"),
        ),
        ("omega_2_min", "ω_{2min}", (1 - e_0) / (1 + e_0), _("Least angular velocity of wheel 2")),
    ):
        writer.find(key, name, RADIAN_PER_SECOND, omega * ratio, label)
    return module * teeth, e_0


def _write_output(writer: TopicWriter, even: Ref, lead: Formula, r_1: Ref, r_2: Ref) -> None:
    writer.remark(_BRANCH)
    writer.law("phi_2", "φ_2", DEGREE, even + lead, _("Angle of wheel 2"))
    writer.law(
        "omega_2",
        "ω_2",
        RADIAN_PER_SECOND,
        Ref("omega_1") * r_1 / r_2,
        _("Angular velocity of wheel 2"),
    )


def write_eccentric(writer: TopicWriter, given: Given) -> Text:
    diameter, e_0 = _write_start(writer, given)
    r = writer.find("r_d", "r_d", MILLIMETRE, diameter / 2, _("Pitch radius"))
    e = writer.find("e", "e", MILLIMETRE, e_0 * r, _("Eccentricity"), 2)
    writer.find(
        "A_r_max",
        "A_{rmax}",
        MILLIMETRE,
        2 * root(r**2 + e**2),
        _("Greatest sum of the two radii"),
        0.5,
    )
    phi = writer.angle("phi_1", "φ_1", given.phi_1_deg)
    beta = writer.signed("beta", "β", DEGREE, phi + arcsin(e_0 * sin(phi)))
    squares, mixed = r**2 + e**2, 2 * r * e * cos(beta)
    r_1 = writer.find(
        "r_1",
        "r_1",
        MILLIMETRE,
        root(squares + mixed),
        _("Radius of wheel %(wheel)s at the contact", wheel=1),
    )
    r_2 = writer.find(
        "r_2",
        "r_2",
        MILLIMETRE,
        root(squares - mixed),
        _("Radius of wheel %(wheel)s at the contact", wheel=2),
    )
    _write_output(writer, beta, arctan(e_0 * sin(beta) / (1 - e_0 * cos(beta))), r_1, r_2)
    writer.law("A_r", "A_r", MILLIMETRE, r_1 + r_2, _("Sum of the two radii"))
    statement = _(
        "Two equal round gears of $z$ teeth and module $m$ are each mounted off centre by $e$. "
        "Wheel 1 turns steadily, and wheel 2's greatest speed is $k$ times its least. Find the "
        "eccentricity, and the radii $r_1$ and $r_2$ from the axes to the ends of equal arcs "
        "of the pitch circles. Take $ω_2 = ω_1r_1/r_2$."
    )
    return join([statement, _ANGLES], " ")


def write_elliptical(writer: TopicWriter, given: Given) -> Text:
    diameter, e_0 = _write_start(writer, given)
    length = writer.find("L", "L", MILLIMETRE, PI * diameter, _("Length of the pitch line"))
    writer.remark(
        _("The perimeter of an ellipse whose major semi-axis is 1 is a series in its eccentricity.")
    )
    series = 1 - e_0**2 / 4 - 3 * e_0**4 / 64 - 5 * e_0**6 / 256 - 175 * e_0**8 / 16384
    unit_length = writer.computed("L_1", "L_1", NUMBER, 2 * PI * series)
    a = writer.find("a", "a", MILLIMETRE, length / unit_length, _("Major semi-axis"), 2)
    c = writer.find("c", "c", MILLIMETRE, a * e_0, _("Half the distance between the foci"), 2)
    writer.find("b", "b", MILLIMETRE, root(a**2 - c**2), _("Minor semi-axis"), 2)
    phi = writer.angle("phi_1", "φ_1", given.phi_1_deg)
    r_1 = writer.find(
        "r_1",
        "r_1",
        MILLIMETRE,
        (a**2 - c**2) / (a - c * cos(phi)),
        _("Radius of wheel %(wheel)s at the contact", wheel=1),
    )
    r_2 = writer.find(
        "r_2",
        "r_2",
        MILLIMETRE,
        2 * a - r_1,
        _("Radius of wheel %(wheel)s at the contact", wheel=2),
    )
    _write_output(writer, phi, 2 * arctan(e_0 * sin(phi) / (1 - e_0 * cos(phi))), r_1, r_2)
    statement = _(
        "Two equal elliptical gears of $z$ teeth and module $m$ each turn about a focus. Wheel 1 "
        "turns steadily, and wheel 2's greatest speed is $k$ times its least. Find the dimensions "
        "of the pitch ellipse, and the radii $r_1$ and $r_2$ at the contact."
    )
    return join([statement, _ANGLES], " ")


def _finish_scheme(sketch: Sketch, centres: float, one: complex, other: complex) -> Drawing:
    """The wheels are in their first position, with the points that will meet later."""
    sketch.axis(-20, centres + 46)
    for number, axis, point in (("1", 0j, one), ("2", complex(centres), other)):
        sketch.pivot(f"O{number}", axis)
        sketch.line(axis, point, weight=THIN)
        sketch.point(f"M{number}", point)
        sketch.name(f"r_{number}", axis, point)
    sketch.angle("φ_1", 0j, 17, 0, math.degrees(np.angle(one)))
    sketch.angle("φ_2", centres, 9, 180, math.degrees(np.angle(other - centres)) - 180)
    return sketch.finish()


def eccentric_scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch, r, e = Sketch(), 26, 10
    for number, centre in (("1", e), ("2", 2 * r + e)):
        sketch.ring(centre, r, number)
        sketch.point(f"B{number}", centre)
    sketch.dimension("e", 0j, e, -14)
    sketch.dimension("r_d", 2 * r + e, 2 * r + e + polar(r, -40))
    drawing = _finish_scheme(sketch, 2 * r, e + polar(r, 62), 2 * r + e + polar(r, 118))
    return drawing, _(
        "Two equal pitch circles in contact, each turning about an axis that is off its centre."
    )


def elliptical_scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch, a, c = Sketch(), 29, 15
    turn = np.linspace(0, math.tau, 121)
    ellipse = a * np.cos(turn) + 1j * math.sqrt(a * a - c * c) * np.sin(turn)
    for number, centre in (("1", c), ("2", 2 * a + c)):
        sketch.path(centre + ellipse)
        sketch.number(number, *(centre + ellipse[[75, 105]]).tolist())
    sketch.point("", 2 * c)
    sketch.point("", 2 * a + 2 * c)
    sketch.dimension("2c", 0j, 2 * c, -13)
    sketch.dimension("2a", a + c, 3 * a + c, -30)
    one = polar((a * a - c * c) / (a - c * math.cos(math.radians(35))), 35)
    drawing = _finish_scheme(sketch, 2 * a, one, 2 * (a + c) - one.conjugate())
    return drawing, _("Two equal pitch ellipses in contact, each turning about a focus.")


def plots(_given: Given, solved: Solved) -> Iterator[Plate]:
    return solved.graphs(*solved.columns[1:])


def _sample(rng: np.random.Generator, k: float) -> Given:
    module = float(rng.choice((2, 2.5, 3, 4, 5)))
    return Given(k, int(pick(rng, 31, 79, 2)), module, pick(rng, 25, 335, 10), pick(rng, 6, 30))


ECCENTRIC = Topic(
    "eccentric-gears",
    _("Eccentric round gears"),
    Given,
    (Given(1.1, 37, 5), Given(1.2, 49, 3), Given(1.3, 59, 3), Given(1.4, 71, 2)),
    lambda rng: _sample(rng, pick(rng, 1.3, 2, 0.05)),
    write_eccentric,
    eccentric_scheme,
    plots,
    summary=_(
        "Find the eccentricity for a given unevenness, and the driven wheel's law of motion."
    ),
    topic=syllabus.TRANSFER_FUNCTIONS,
)
ELLIPTICAL = Topic(
    "elliptical-gears",
    _("Elliptical gears"),
    Given,
    (Given(1.9, 37, 5), Given(2.8, 49, 4), Given(3.5, 59, 3), Given(5, 71, 3)),
    lambda rng: _sample(rng, pick(rng, 1.8, 5, 0.1)),
    write_elliptical,
    elliptical_scheme,
    plots,
    summary=_(
        "Find the pitch ellipse for a given unevenness, and the driven wheel's law of motion."
    ),
    topic=syllabus.TRANSFER_FUNCTIONS,
)
