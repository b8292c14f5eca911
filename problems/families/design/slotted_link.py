"""Topic 9: a slotted link, offset from its pivot, for a given swing."""

import cmath
import math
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
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.sheet.formula import arccos, arcsin, arctan, cos, degrees, root, sin, tan
from problems.sheet.model import Option
from problems.sheet.units import DEGREE, NUMBER, RADIAN_PER_SECOND, RADIAN_PER_SECOND_SQUARED
from problems.sheet.writer import Ask
from problems.text import Refusal, Text, _

_DECIDERS = (
    Option("speed", _("the crank's speed")),
    Option("offset", _("the offset of the slot, against the distance from the pivot to the block")),
    Option("length", _("the whole length of the slotted link")),
)


class Given(TopicGiven, frozen=True):
    swing_deg: Annotated[float, Meta(ge=5, le=150)]
    offset_ratio: Annotated[float, Meta(ge=0, le=1)] = 0.3
    alpha_deg: Angle = 45
    AM: Positive = 0.5
    omega_1: Positive = 20
    phi_deg: Angle = 60


def write(writer: TopicWriter, given: Given) -> Text:
    swing, k = (
        writer.datum("swing", "ψ_0", DEGREE, given.swing_deg),
        writer.datum("k", "k", NUMBER, given.offset_ratio),
    )
    alpha, reach = (
        writer.datum("alpha", "α", DEGREE, given.alpha_deg),
        writer.datum("AM", "AM", NUMBER, given.AM),
    )
    omega = writer.datum("omega_1", "ω_1", RADIAN_PER_SECOND, given.omega_1)
    writer.remark(
        _(
            "In its extreme positions the slot touches the crank's circle, and leans from $O_2O_1$ "
            "by angles whose sines are $l_1 + e$ and $l_1 − e$. They add up to $ψ_0$. Let $δ$ be "
            "half their difference."
        )
    )
    delta = writer.computed("delta", "δ", DEGREE, arctan(k * tan(swing / 2)))
    l_1 = writer.find(
        "l_1",
        "l_1",
        NUMBER,
        sin(swing / 2) * cos(delta),
        coupler.CRANK,
        3,
        mistakes={sin(swing / 2): _("This is the crank for a slot with no offset.")},
    )
    e = writer.find("e", "e", NUMBER, k * l_1, _("Offset of the slot"), 1.5)
    if writer.value(l_1 + e) > 0.98:
        raise Refusal(_("With these lengths the crank cannot make a full turn."))
    writer.find(
        "K",
        "K",
        NUMBER,
        (degrees(180) + swing) / (degrees(180) - swing),
        _("Time of the slow stroke over that of the quick one"),
    )
    writer.choice(
        "decider", _DECIDERS, "offset", Ask(_("The transmission angle here depends on"), 0.3)
    )
    writer.remark(
        _(
            "The block's force is normal to the slot, and the transmission angle is least when "
            "the block is nearest to the pivot."
        )
    )
    writer.find("mu_min", "μ_{min}", DEGREE, arccos(e / (1 - l_1)), coupler.LEAST_ANGLE, 2)

    phi = writer.angle("phi", "φ", given.phi_deg)
    writer.remark(_("The block is at $ρ$ from the pivot, and at $s$ along the slot from $B$."))
    rho = writer.computed("rho", "ρ", NUMBER, root(1 + l_1**2 + 2 * l_1 * sin(phi)))
    s = writer.computed("s", "s", NUMBER, root(rho**2 - e**2))
    lean = arctan(l_1 * cos(phi) / (1 + l_1 * sin(phi)))
    psi = writer.law(
        "psi", "ψ", DEGREE, degrees(90) - lean + arcsin(e / rho), _("Angle of the slotted link")
    )
    rocking = writer.law(
        "omega_3",
        "ω_3",
        RADIAN_PER_SECOND,
        omega * l_1 * cos(phi - psi) / s,
        _("Angular velocity of the slotted link"),
    )
    across = l_1 * omega * sin(phi - psi) * (2 * rocking - omega) + e * rocking**2
    writer.law(
        "epsilon_3",
        "ε_3",
        RADIAN_PER_SECOND_SQUARED,
        across / s,
        _("Angular acceleration of the slotted link"),
    )
    coupler.write_point(writer, NUMBER, l_1, reach, psi + alpha)
    return _(
        "Design a slotted-link mechanism with a frame $O_1O_2 = 1$, whose link $BC$ swings through "
        "$ψ_0$. Its pivot $O_2$ is straight below $O_1$, and the slot passes to the right of it at "
        "the distance $e = kl_1$. Find the dimensions, the ratio of the times of the strokes, and "
        "the least transmission angle between the block's force and $O_2A$. The crank turns "
        "steadily counter-clockwise, and $M$ is a point of the block."
    )


def scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch, pin, pivot, offset = Sketch(), polar(27, 35), -50j, 12
    along = cmath.rect(1, cmath.phase(pin - pivot) + math.asin(offset / abs(pin - pivot)))
    foot = pivot - 1j * offset * along
    sketch.line(pivot, foot, pin + 28 * along)
    sketch.add(
        [*symbols.filled_corner(foot, pivot, pin, 2), *symbols.box(pin, along, symbols.BLOCK)]
    )
    sketch.pivot("O2", pivot)
    sketch.point("B", foot)
    sketch.point("C", pin + 28 * along)
    sketch.name("e", pivot, foot)
    sketch.axis(foot, foot + 20)
    sketch.axis(pivot, -7j)
    sketch.angle("ψ", foot, 14, 0, math.degrees(cmath.phase(along)))
    coupler.draw_crank(sketch, "O1", pin, along, on_block=True)
    return sketch.finish(), _(
        "The crank with the block A and its point M, on the slotted link BC, which is offset from "
        "its pivot."
    )


def linkage(solved: Solved) -> Linkage:
    along = polar(1, solved["psi"])
    foot = -1j - 1j * solved["e"] * along
    points = {
        "O1": 0j,
        "O2": -1j,
        "B": foot,
        "C": foot + (1.2 + solved["l_1"]) * along,
        **coupler.crank_points(solved),
    }
    links = {FRAME: ("O1", "O2"), CRANK: ("O1", "A"), "2": ("A", "M"), "3": ("O2", "B", "C")}
    return Linkage(points, links, {Slide("2", "3"): along})


def sample(rng: np.random.Generator) -> Given:
    return Given(
        pick(rng, 30, 75),
        pick(rng, 0.2, 0.5, 0.05),
        pick(rng, 15, 180, 15),
        pick(rng, 0.3, 1, 0.1),
        pick(rng, 10, 40),
        pick(rng, 25, 335, 10),
    )


TOPIC = Topic(
    "slotted-link-synthesis",
    _("Synthesis of a slotted-link mechanism"),
    Given,
    [
        Given(swing, 0.3, alpha, reach, omega)
        for alpha in coupler.ALPHAS
        for swing, reach, omega in ((45, 0.5, 20), (60, 1, 30))
    ],
    sample,
    write,
    scheme,
    lambda _given, solved: coupler.plots(solved, metres=None),
    lambda _given, solved: coupler.film(linkage(solved)),
    summary=_(
        "Find the dimensions from the swing, then the ratio of the strokes and the laws of motion."
    ),
    topic=syllabus.LINKAGE_SYNTHESIS,
)
