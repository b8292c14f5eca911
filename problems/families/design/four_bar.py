"""Topic 8: a crank and rocker for a given swing. Many designs are right."""

import math
from typing import Annotated

import numpy as np
from msgspec import Meta

from problems.drawing.scene import Drawing
from problems.drawing.sketch import Sketch, polar
from problems.families import syllabus
from problems.families.design import coupler
from problems.families.design.topic import Angle, Positive, Solved, Topic, TopicGiven, TopicWriter
from problems.families.tables import pick
from problems.mechanics.assembly import to_arc
from problems.mechanics.linkage import CRANK, FRAME, Linkage
from problems.sheet.formula import Ref, arccos, arctan, cos, degrees, root, sin
from problems.sheet.model import FourBar, Freedom
from problems.sheet.units import DEGREE, NUMBER, RADIAN_PER_SECOND, RADIAN_PER_SECOND_SQUARED
from problems.sheet.writer import Ask
from problems.text import Refusal, Text, _


class Given(TopicGiven, frozen=True):
    swing_deg: Annotated[float, Meta(ge=5, le=150)]
    min_transmission_deg: Annotated[float, Meta(ge=5, le=80)] = 30
    alpha_deg: Angle = 45
    AM_ratio: Positive = 0.5  # to the coupler
    omega_1: Positive = 20
    phi_deg: Angle = 60


def _rocker(given: Given) -> float:
    """The longest round one, up to 0.6, that leaves the transmission angle a degree to spare."""
    half = math.radians(given.swing_deg / 2)
    for tenths in range(6, 0, -1):
        coupler_length = math.sqrt(1 - (tenths / 10 * math.cos(half)) ** 2)
        if math.sin(half) / coupler_length <= math.cos(
            math.radians(given.min_transmission_deg + 1)
        ):
            return tenths / 10
    raise Refusal(_("No crank and rocker has so wide a swing with so good a transmission angle."))


def _write_design(writer: TopicWriter, given: Given, swing: Ref) -> list[Ref]:
    writer.remark(
        _(
            "One way is to choose the rocker, and let the line through both extreme positions of "
            "$B$ pass through the crank's pivot. The two strokes then take equal times."
        )
    )
    rocker = writer.given("rocker", "l_3", NUMBER, _rocker(given))
    lengths = (
        ("l_1", rocker * sin(swing / 2), coupler.CRANK),
        ("l_2", root(1 - (rocker * cos(swing / 2)) ** 2), _("Length of the coupler")),
        ("l_3", rocker, _("Length of the rocker")),
    )
    freedom = Freedom(
        four_bar=FourBar(("l_1", "l_2", "l_3"), given.swing_deg, given.min_transmission_deg)
    )
    return [
        writer.chosen(key, key, NUMBER, usual, freedom, Ask(label, 2, final=True))
        for key, usual, label in lengths
    ]


def write(writer: TopicWriter, given: Given) -> Text:
    swing = writer.datum("swing", "ψ_0", DEGREE, given.swing_deg)
    writer.datum("mu_0", "μ_0", DEGREE, given.min_transmission_deg)
    alpha, k = (
        writer.datum("alpha", "α", DEGREE, given.alpha_deg),
        writer.datum("k", "k", NUMBER, given.AM_ratio),
    )
    omega = writer.datum("omega_1", "ω_1", RADIAN_PER_SECOND, given.omega_1)
    l_1, l_2, l_3 = _write_design(writer, given, swing)
    writer.remark(
        _("The transmission angle is at its extremes when the crank lies along the frame.")
    )
    for key, name, span, label in (
        ("mu_min", "μ_{min}", 1 - l_1, coupler.LEAST_ANGLE),
        ("mu_max", "μ_{max}", 1 + l_1, coupler.GREATEST_ANGLE),
    ):
        writer.find(
            key, name, DEGREE, arccos((l_2**2 + l_3**2 - span**2) / (2 * l_2 * l_3)), label, 2
        )
    reach = writer.computed("AM", "AM", NUMBER, k * l_2)

    phi = writer.angle("phi", "φ", given.phi_deg)
    writer.remark(_("The diagonal $AO_2$ has length $s$, and makes the angle $δ$ with the frame."))
    s = writer.computed("s", "s", NUMBER, root(1 + l_1**2 - 2 * l_1 * cos(phi)))
    delta = writer.signed("delta", "δ", DEGREE, arctan(l_1 * sin(phi) / (1 - l_1 * cos(phi))))
    rod = writer.signed(
        "phi_2", "φ_2", DEGREE, arccos((l_2**2 + s**2 - l_3**2) / (2 * l_2 * s)) - delta
    )
    psi = writer.law(
        "psi",
        "ψ",
        DEGREE,
        degrees(180) - delta - arccos((l_3**2 + s**2 - l_2**2) / (2 * l_3 * s)),
        _("Angle of the rocker"),
    )
    mu = writer.signed("mu", "μ", DEGREE, psi - rod)
    turning = writer.signed(
        "omega_2", "ω_2", RADIAN_PER_SECOND, omega * l_1 * sin(phi - psi) / (l_2 * sin(mu))
    )
    rocking = writer.law(
        "omega_3",
        "ω_3",
        RADIAN_PER_SECOND,
        omega * l_1 * sin(phi - rod) / (l_3 * sin(mu)),
        _("Angular velocity of the rocker"),
    )
    along = l_1 * omega**2 * cos(phi - rod) + l_2 * turning**2 - l_3 * rocking**2 * cos(mu)
    writer.law(
        "epsilon_3",
        "ε_3",
        RADIAN_PER_SECOND_SQUARED,
        along / (l_3 * sin(mu)),
        _("Angular acceleration of the rocker"),
    )
    coupler.write_point(writer, NUMBER, l_1, reach, rod + alpha)
    return _(
        "Design a hinged four-bar with a frame $O_1O_2 = 1$, whose crank turns right round and "
        "whose rocker swings through $ψ_0$, to within a hundredth of it. The transmission angle "
        "$μ$ must stay between $μ_0$ and $180° − μ_0$. Any such mechanism is right: give its "
        "lengths to four digits, and go on with them. Find the extremes of $μ$. The crank turns "
        "steadily counter-clockwise, and $M$ is a point of the coupler with $AM = kl_2$."
    )


def scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch, pin, pivot = Sketch(), polar(24, 65), 74
    joint = pin + complex(to_arc(pivot - pin, 62, 44, 1))
    sketch.line(pin, joint, pivot)
    sketch.axis(36, pivot + 18)
    sketch.pivot("O2", pivot)
    sketch.point("B", joint, hinge=True)
    sketch.name("l_2", pin, joint)
    sketch.name("l_3", pivot, joint)
    rocker, rod = (float(np.angle(joint - end, deg=True)) for end in (pivot, pin))
    sketch.angle("ψ", pivot, 12, 0, rocker)
    sketch.angle("μ", joint, 12, rod + 180, rocker - rod)
    coupler.draw_crank(sketch, "O1", pin, joint - pin)
    return sketch.finish(), _(
        "The crank, the coupler AB with its point M, and the rocker, with B above the frame."
    )


def linkage(solved: Solved) -> Linkage:
    points = {
        "O1": 0j,
        "O2": 1 + 0j,
        "B": 1 + polar(solved["l_3"], solved["psi"]),
        **coupler.crank_points(solved),
    }
    return Linkage(
        points,
        {FRAME: ("O1", "O2"), CRANK: ("O1", "A"), "2": ("M", "A", "B"), "3": ("O2", "B")},
        {},
    )


def sample(rng: np.random.Generator) -> Given:
    return Given(
        pick(rng, 30, 80),
        pick(rng, 30, 45, 5),
        pick(rng, 15, 180, 15),
        pick(rng, 0.3, 0.8, 0.1),
        pick(rng, 10, 40),
        pick(rng, 25, 335, 10),
    )


TOPIC = Topic(
    "four-bar-synthesis",
    _("Synthesis of a hinged four-bar"),
    Given,
    [
        Given(swing, 30, alpha, reach, omega)
        for alpha in coupler.ALPHAS
        for swing, reach, omega in ((45, 0.5, 20), (60, 1, 30))
    ],
    sample,
    write,
    scheme,
    lambda _given, solved: coupler.plots(solved, metres=None),
    lambda _given, solved: coupler.film(linkage(solved)),
    summary=_(
        "Choose a crank and rocker that give the required swing, and find the laws of motion."
    ),
    topic=syllabus.LINKAGE_SYNTHESIS,
)
