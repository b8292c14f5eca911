"""Topic 4: the differential that drives a comber's detaching rollers."""

import math
from collections.abc import Iterator
from typing import Annotated

import numpy as np
from msgspec import Meta

from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Lettering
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
from problems.sheet.curves import WHOLE_TURN
from problems.sheet.formula import PI, Bands, cos, degrees, sin
from problems.sheet.model import Option
from problems.sheet.units import (
    MILLIMETRE,
    NUMBER,
    RADIAN,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
    SECOND,
)
from problems.sheet.writer import Ask
from problems.text import Refusal, Text, _

REGIMES = (
    Option("steady", _("always turns one way")),
    Option("stops", _("stops for an instant")),
    Option("reverses", _("turns back for part of the cycle")),
)
_SHARES = (0.5, 1, 1.5)  # of the amplitude at which it just stops: one for each regime


class Given(TopicGiven, frozen=True):
    z_1: Teeth
    z_2: Teeth
    z_3: Teeth
    module_mm: Positive
    omega_1: Annotated[float, Meta(ge=-1e4, le=1e4)]
    p: Positive
    amplitude_rad: Positive = 0.4
    theta_deg: Angle = 240


def write(writer: TopicWriter, given: Given) -> Text:
    if given.z_1 != given.z_3 + 2 * given.z_2:
        raise Refusal(_("The wheels are not coaxial: z_1 must be z_3 plus twice z_2."))
    if abs(given.omega_1) < 1e-4:
        raise Refusal(_("Wheel 1 must turn: omega_1 is zero."))
    z_1, z_2, z_3 = (
        writer.datum(name, name, NUMBER, getattr(given, name)) for name in ("z_1", "z_2", "z_3")
    )
    module = writer.datum("m", "m", MILLIMETRE, given.module_mm)
    omega = writer.datum("omega_1", "ω_1", RADIAN_PER_SECOND, given.omega_1)
    p, amplitude = (
        writer.datum("p", "p", RADIAN_PER_SECOND, given.p),
        writer.datum("A", "A", RADIAN, given.amplitude_rad),
    )
    writer.find("r_H", "r_H", MILLIMETRE, module * (z_2 + z_3) / 2, _("Length of the carrier"))
    writer.remark(
        _(
            "By Willis's formula, $ω_3 = −ω_1z_1/z_3 + ω_H(1 + z_1/z_3)$: a steady part $b$, and "
            "one that swings with the amplitude $a$."
        )
    )
    gain = 1 + z_1 / z_3
    b = writer.find(
        "b",
        "b",
        RADIAN_PER_SECOND,
        -(omega * z_1 / z_3),
        _("Steady part of $ω_3$, with its sign"),
        2,
        signed=True,
    )
    a = writer.find(
        "a",
        "a",
        RADIAN_PER_SECOND,
        amplitude * p * gain,
        _("Amplitude of the swinging part of $ω_3$"),
        2,
    )
    writer.find(
        "A_stop",
        "A_0",
        RADIAN,
        abs(b) / (p * gain),
        _("The carrier's amplitude at which wheel 3 just stops"),
        3,
        mistakes={
            abs(b) / (p * z_1 / z_3): _(
                "The carrier's motion reaches wheel 3 multiplied by $1 + z_1/z_3$."
            )
        },
    )
    regime = Bands(a / abs(b), (1 - 1e-9, 1 + 1e-9), tuple(option.key for option in REGIMES))
    writer.choice(
        "regime", REGIMES, regime, Ask(_("At the given amplitude, wheel 3"), 2, final=True)
    )
    writer.find(
        "advance", "Δφ_3", RADIAN, 2 * PI * abs(b) / p, _("How far wheel 3 advances in a cycle")
    )

    theta = writer.angle("theta", "θ", given.theta_deg)
    time = writer.computed("t", "t", SECOND, PI * theta / (degrees(180) * p))
    writer.law("phi_3", "φ_3", RADIAN, b * time + a / p * (1 - cos(theta)), _("Angle of wheel 3"))
    writer.law(
        "omega_3", "ω_3", RADIAN_PER_SECOND, b + a * sin(theta), _("Angular velocity of wheel 3")
    )
    writer.law(
        "epsilon_3",
        "ε_3",
        RADIAN_PER_SECOND_SQUARED,
        a * p * cos(theta),
        _("Angular acceleration of wheel 3"),
    )
    writer.remark(
        _(
            "On the graphs, curves 1, 2 and 3 are for an amplitude of half $A_0$, of $A_0$, and "
            "of one and a half $A_0$."
        )
    )
    return _(
        "Ring 1 of a comber's differential turns steadily, and the carrier swings as $φ_H = A(1 − "
        "cos θ)$, where $θ = pt$. Wheel 3 drives the detaching rollers. Angles are positive "
        "counter-clockwise. Find how wheel 3 moves, and the amplitude $A_0$ that separates one-way "
        "turning from turning back."
    )


def scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch, planet = Sketch(), polar(25, 60)
    sketch.ring(0j, 36, "1")
    sketch.ring(planet, 11, "2", 2 * THIN)
    sketch.ring(0j, 14, "3", 2 * THIN)
    sketch.line(0j, planet)
    sketch.number("H", 0.35 * planet, 0.75 * planet)
    sketch.pivot("O", 0j)
    sketch.point("", planet, hinge=True)
    sketch.axis(0j, 40)
    sketch.angle("φ_H", 0j, 9, 0, 60)
    sketch.angle("ω_1", 0j, 40, 160, 28)
    sketch.angle("ω_3", 0j, 18, 285, 50)
    return sketch.finish(), _(
        "Ring 1, planet 2 on the carrier H, and the central wheel 3, seen along their axis."
    )


def plots(_given: Given, solved: Solved) -> Iterator[Plate]:
    regimes = [solved.over(a=share * abs(solved["b"])) for share in _SHARES]
    for key in solved.columns[1:]:
        chart = solved.chart(key, [curves[key] for curves in regimes])
        for number, curves in enumerate(regimes, 1):
            chart.curve(
                WHOLE_TURN,
                curves[key],
                Lettering(str(number)),
                THICK if number == 2 else 1.5 * THIN,
            )
        yield solved.graph(key, chart)


def sample(rng: np.random.Generator) -> Given:
    share = _SHARES[rng.integers(3)]
    while True:
        z_2, z_3, p = int(pick(rng, 18, 30)), int(pick(rng, 18, 30)), pick(rng, 15, 35)
        z_1, omega = z_3 + 2 * z_2, math.copysign(pick(rng, 4, 9), rng.random() - 0.5)
        exact = abs(omega) * z_1 / (p * (z_1 + z_3)) * share
        amplitude = float(f"{exact:.3g}")
        if share != 1 or math.isclose(amplitude, exact):  # a rounded one would not just stop
            break
    return Given(z_1, z_2, z_3, pick(rng, 2, 5), omega, p, amplitude, pick(rng, 25, 335, 10))


# Each of the guide's two rows in each of the three regimes.
PRINTED = (
    *(Given(72, 24, 24, 3, -7, 20, amplitude) for amplitude in (0.4, 0.2625, 0.15)),
    *(Given(60, 20, 20, 4, 5, 30, amplitude) for amplitude in (0.2, 0.125, 0.08)),
)
TOPIC = Topic(
    "comber-differential",
    _("Differential drive of a comber"),
    Given,
    PRINTED,
    sample,
    write,
    scheme,
    plots,
    summary=_(
        "Find the output's motion under a rocking carrier, and the amplitude at which it stops."
    ),
    topic=syllabus.EPICYCLIC_TRAINS,
)
