"""Topic 7: an offset slider-crank for a given stroke."""

from typing import Annotated

import numpy as np
from msgspec import Meta

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.sketch import Sketch, polar
from problems.families import syllabus
from problems.families.design import coupler
from problems.families.design.topic import Angle, Positive, Solved, Topic, TopicGiven, TopicWriter
from problems.families.tables import pick
from problems.mechanics.assembly import to_line
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.sheet.formula import arccos, arcsin, cos, root, sin
from problems.sheet.units import (
    DEGREE,
    METRE_PER_SECOND,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    NUMBER,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
)
from problems.text import Text, _


class Given(TopicGiven, frozen=True):
    stroke_mm: Positive
    offset_ratio: Annotated[float, Meta(ge=0, le=1.9)] = 0.5
    alpha_deg: Angle = 45
    AM_mm: Positive = 40
    omega_1: Positive = 20
    phi_deg: Angle = 60


def write(writer: TopicWriter, given: Given) -> Text:
    stroke, k = (
        writer.datum("stroke", "Δx", MILLIMETRE, given.stroke_mm),
        writer.datum("k", "k", NUMBER, given.offset_ratio),
    )
    alpha, reach = (
        writer.datum("alpha", "α", DEGREE, given.alpha_deg),
        writer.datum("AM", "AM", MILLIMETRE, given.AM_mm),
    )
    omega = writer.datum("omega_1", "ω_1", RADIAN_PER_SECOND, given.omega_1)
    writer.remark(
        _(
            "At the ends of the stroke the crank and the rod are in line, and $OB$ is $4l_1$ or "
            "$2l_1$."
        )
    )
    l_1 = writer.find(
        "l_1",
        "l_1",
        MILLIMETRE,
        stroke / (root(16 - k**2) - root(4 - k**2)),
        coupler.CRANK,
        3,
        mistakes={
            stroke / 2: _("Half the stroke is the crank's length only if there is no offset.")
        },
    )
    l_2 = writer.find("l_2", "l_2", MILLIMETRE, 3 * l_1, _("Length of the rod"), 1.5)
    e = writer.find("e", "e", MILLIMETRE, k * l_1, _("Offset of the guide"))
    writer.remark(
        _("The transmission angle is at its extremes when the crank is perpendicular to the guide.")
    )
    writer.find("mu_min", "μ_{min}", DEGREE, arccos((e + l_1) / l_2), coupler.LEAST_ANGLE, 2)
    writer.find("mu_max", "μ_{max}", DEGREE, arccos((e - l_1) / l_2), coupler.GREATEST_ANGLE, 2)

    phi = writer.angle("phi", "φ", given.phi_deg)
    rod = writer.signed("phi_2", "φ_2", DEGREE, -arcsin((l_1 * sin(phi) + e) / l_2))
    turning = writer.signed(
        "omega_2", "ω_2", RADIAN_PER_SECOND, -(omega * l_1 * cos(phi) / (l_2 * cos(rod)))
    )
    gain = writer.signed(
        "epsilon_2",
        "ε_2",
        RADIAN_PER_SECOND_SQUARED,
        (l_1 * omega**2 * sin(phi) + l_2 * turning**2 * sin(rod)) / (l_2 * cos(rod)),
    )
    writer.law(
        "x_B", "x_B", MILLIMETRE, l_1 * cos(phi) + l_2 * cos(rod), _("Position of the slider")
    )
    speed = l_1 * omega * sin(phi) + l_2 * turning * sin(rod)
    writer.law("v_B", "v_B", METRE_PER_SECOND, -(speed / 1000), _("Velocity of the slider"))
    acceleration = l_1 * omega**2 * cos(phi) + l_2 * (turning**2 * cos(rod) + gain * sin(rod))
    writer.law(
        "a_B",
        "a_B",
        METRE_PER_SECOND_SQUARED,
        -(acceleration / 1000),
        _("Acceleration of the slider"),
    )
    coupler.write_point(writer, MILLIMETRE, l_1, reach, rod + alpha)
    return _(
        "Design a slider-crank mechanism with the stroke $Δx$. The rod is $l_2 = 3l_1$, and the "
        "slider moves along the line $y = −e$, where $e = kl_1$. Find the dimensions, and the "
        "extremes of the transmission angle $μ$ between the rod and the normal to the guide. The "
        "crank turns steadily counter-clockwise, and $M$ is a point of the rod."
    )


def scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch, pin = Sketch(), polar(26, 62)
    slider = pin + complex(to_line(-13j - pin, 1 + 0j, 78, 1))
    sketch.add([*symbols.box(slider, 1, symbols.BLOCK), *symbols.ground(slider - 3.65j, -1j, 19)])
    sketch.line(pin, slider)
    sketch.axis(-14 - 13j, slider - 5)
    sketch.axis(slider + 3j, slider + 24j)
    sketch.dimension("e", -13j, 0j, 11)
    sketch.point("B", slider, hinge=True)
    sketch.name("l_2", pin, slider)
    sketch.angle("μ", slider, 18, 90, float(np.angle(pin - slider, deg=True)) - 90)
    coupler.draw_crank(sketch, "O", pin, slider - pin)
    return sketch.finish(), _(
        "The crank OA, the rod AB with its point M, and the slider B on a guide below the pivot."
    )


def linkage(solved: Solved) -> Linkage:
    points = {"O": 0j, "B": complex(solved["x_B"], -solved["e"]), **coupler.crank_points(solved)}
    links = {FRAME: ("O",), CRANK: ("O", "A"), "2": ("M", "A", "B"), "3": ("B",)}
    return Linkage(points, links, {Slide("3", FRAME): 1 + 0j})


def sample(rng: np.random.Generator) -> Given:
    return Given(
        pick(rng, 50, 200, 5),
        pick(rng, 0.3, 1, 0.1),
        pick(rng, 15, 180, 15),
        pick(rng, 25, 70, 5),
        pick(rng, 10, 40),
        pick(rng, 25, 335, 10),
    )


TOPIC = Topic(
    "slider-crank-synthesis",
    _("Synthesis of a slider-crank mechanism"),
    Given,
    [
        Given(stroke, 0.5, alpha, reach, omega)
        for alpha in coupler.ALPHAS
        for stroke, reach, omega in ((80, 40, 20), (60, 30, 30))
    ],
    sample,
    write,
    scheme,
    lambda _given, solved: coupler.plots(solved, metres=0.001),
    lambda _given, solved: coupler.film(linkage(solved)),
    summary=_(
        "Find the links' lengths from the stroke, then the transmission angles and laws of motion."
    ),
    topic=syllabus.LINKAGE_SYNTHESIS,
)
