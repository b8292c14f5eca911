"""Topic 5: the differential that drives a loom's rapier along a straight line."""

import numpy as np

from problems.drawing.scene import Drawing
from problems.drawing.sketch import Sketch, polar
from problems.families import syllabus
from problems.families.design.planetary_path import draw_planet, write_pitch_radii
from problems.families.design.topic import Angle, Positive, Teeth, Topic, TopicGiven, TopicWriter
from problems.families.tables import pick
from problems.sheet.formula import cos, sin
from problems.sheet.units import (
    METRE_PER_SECOND,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    NUMBER,
    RADIAN_PER_SECOND,
)
from problems.text import Text, _


class Given(TopicGiven, frozen=True):
    z_1: Teeth
    z_2: Teeth
    module_mm: Positive
    omega_H: Positive  # noqa: N815
    phi_H_deg: Angle = 50  # noqa: N815


def write(writer: TopicWriter, given: Given) -> Text:
    r_1, r_2 = write_pitch_radii(writer, given.z_1, given.z_2, given.module_mm)
    omega = writer.datum("omega_H", "ω_H", RADIAN_PER_SECOND, given.omega_H)
    carrier = writer.find("r_H", "r_H", MILLIMETRE, r_1 + r_2, _("Length of the carrier"))
    ratio = writer.signed("i_12", "i_{12}", NUMBER, -(r_1 / r_2))
    writer.remark(
        _(
            "$M$ stays on the axis if $AM$ turns as fast as the carrier, but the other way. Put "
            "$ω_2 = −ω_H$ into $ω_2 = i_{12}ω_1 + ω_H(1 − i_{12})$."
        )
    )
    writer.find(
        "omega_1",
        "ω_1",
        RADIAN_PER_SECOND,
        omega * (ratio - 2) / ratio,
        _("Angular velocity of wheel 1, positive if it turns with the carrier"),
        3,
        signed=True,
        mistakes={
            omega * (ratio - 1) / ratio: _(
                "At this speed the planet does not turn at all, and $M$ moves in a circle."
            )
        },
    )
    stroke = writer.find(
        "stroke",
        "S",
        MILLIMETRE,
        4 * carrier,
        _("Stroke of the rapier"),
        2,
        mistakes={2 * carrier: _("This is only half of the stroke.")},
    )
    speed = writer.find(
        "v_max",
        "v_{max}",
        METRE_PER_SECOND,
        omega * stroke / 2000,
        _("Greatest speed of the rapier"),
        2,
    )
    gain = writer.find(
        "a_max",
        "a_{max}",
        METRE_PER_SECOND_SQUARED,
        omega * speed,
        _("Greatest acceleration of the rapier"),
        2,
    )

    phi = writer.angle("phi_H", "φ_H", given.phi_H_deg)
    writer.law("x_M", "x_M", MILLIMETRE, stroke / 2 * cos(phi), _("Abscissa of $M$"))
    writer.law("v_M", "v_M", METRE_PER_SECOND, -(speed * sin(phi)), _("Velocity of $M$ along $x$"))
    writer.law(
        "a_M",
        "a_M",
        METRE_PER_SECOND_SQUARED,
        -(gain * cos(phi)),
        _("Acceleration of $M$ along $x$"),
    )
    return _(
        "In a loom's rapier drive the carrier $OA$ turns steadily counter-clockwise, and the "
        "planet carries a point $M$ with $AM = OA$. At $φ_H = 0$, $O$, $A$ and $M$ follow each "
        "other along the $x$ axis. Find the speed of wheel 1 at which $M$ moves along that axis, "
        "and the stroke, greatest speed and greatest acceleration of $M$."
    )


def scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch = Sketch()
    draw_planet(sketch, 22, 12, polar(34, 42), polar(34, -42))
    sketch.axes(0j, 68, 36)
    sketch.angle("φ_H", 0j, 13, 0, 42)
    sketch.angle("ω_1", 0j, 26, 165, 36)
    return sketch.finish(), _(
        "Wheel 1, the carrier OA, and the planet with its arm AM, whose end is on the x axis."
    )


def sample(rng: np.random.Generator) -> Given:
    return Given(
        int(pick(rng, 30, 60)),
        int(pick(rng, 18, 28)),
        pick(rng, 2, 4, 0.5),
        pick(rng, 15, 36),
        pick(rng, 25, 335, 10),
    )


TOPIC = Topic(
    "rapier-drive",
    _("Rapier drive of a loom"),
    Given,
    (Given(48, 24, 3, 20), Given(36, 20, 4, 30)),
    sample,
    write,
    scheme,
    lambda _given, solved: solved.graphs(*solved.columns[1:]),
    summary=_(
        "Find the sun's speed that gives a straight path, and the stroke, speed and acceleration."
    ),
    topic=syllabus.EPICYCLIC_TRAINS,
)
