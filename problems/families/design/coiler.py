"""Topic 0: a coiler lays sliver in a turning can."""

import math
from collections.abc import Iterator

import numpy as np

from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.families import syllabus
from problems.families.design.topic import Angle, Positive, Solved, Topic, TopicGiven, TopicWriter
from problems.families.design.trace import Trace
from problems.families.family import Plate
from problems.families.tables import pick
from problems.sheet.formula import PI, cos, root
from problems.sheet.units import METRE, METRE_PER_SECOND, NUMBER, RADIAN_PER_SECOND, SECOND
from problems.text import Refusal, Text, _, join

_COILS_SHOWN = 36


class Given(TopicGiven, frozen=True):
    can_m: Positive
    sliver_m: Positive
    speed_m_s: Positive
    over_centre: bool
    same_way: bool
    gap_m: Positive = 0.0045
    gamma: Positive = 1
    theta_deg: Angle = 60


def write(writer: TopicWriter, given: Given) -> Text:
    can, sliver = (
        writer.datum("D", "D", METRE, given.can_m),
        writer.datum("d", "d", METRE, given.sliver_m),
    )
    speed = writer.datum("V", "V", METRE_PER_SECOND, given.speed_m_s)
    gap, shift = (
        writer.datum("gap", "Δ", METRE, given.gap_m),
        writer.datum("gamma", "γ", NUMBER, given.gamma),
    )
    hole = writer.computed("D_1", "D_1", METRE, 0.25 * can)
    margin = writer.computed("delta", "δ", METRE, gap + 0.5 * sliver)
    less, more = (can - hole) / 4 - margin, (can + hole) / 4
    if writer.value(less) <= 0:
        raise Refusal(_("The gaps leave no room for a coil in this can."))
    radius, offset = (more, less) if given.over_centre else (less, more)
    mixed = _("This is for the other way of laying.")
    r = writer.find("r", "r", METRE, radius, _("Radius of a coil"), 2, mistakes={offset: mixed})
    a = writer.find(
        "a",
        "a",
        METRE,
        offset,
        _("Distance between the axes of the plate and the can"),
        2,
        mistakes={radius: mixed},
    )
    plate = writer.find(
        "omega_1", "ω_1", RADIAN_PER_SECOND, speed / r, _("Angular velocity of the plate"), 2
    )
    turning = writer.find(
        "omega_2",
        "ω_2",
        RADIAN_PER_SECOND,
        plate * shift * sliver / (2 * PI * a),
        _("Angular velocity of the can"),
        2,
    )
    writer.find("T", "T", SECOND, 2 * PI / turning, _("Time of one turn of the can"))
    writer.find(
        "R_min", "R_{min}", METRE, abs(a - r), _("Least distance of the sliver from the can's axis")
    )
    writer.find(
        "R_max", "R_{max}", METRE, a + r, _("Greatest distance of the sliver from the can's axis")
    )
    writer.remark(
        _(
            "Seen from the can, the outlet runs round the plate's centre at the speed $u$, and "
            "that centre runs round the can's axis at the speed $w$."
        )
    )
    u = writer.computed(
        "u", "u", METRE_PER_SECOND, r * (plate - turning if given.same_way else plate + turning)
    )
    w = writer.computed("w", "w", METRE_PER_SECOND, a * turning)
    # Both are within the tolerance of V itself, so it is their difference that shows the work.
    writer.find("V_min", "V_{min}", METRE_PER_SECOND, u - w, _("Least speed of laying"), 0.3)
    writer.find("V_max", "V_{max}", METRE_PER_SECOND, u + w, _("Greatest speed of laying"), 0.3)
    spread = _("The greatest speed of laying less the least")
    writer.find("V_spread", "ΔV", METRE_PER_SECOND, 2 * w, spread, 2)

    theta = writer.angle("theta", "θ", given.theta_deg)
    writer.law(
        "R_u",
        "R_u",
        METRE,
        root(r**2 + a**2 + 2 * r * a * cos(theta)),
        _("Distance from the can's axis"),
    )
    squares, mixed_term = u**2 + w**2, 2 * u * w * cos(theta)
    laying = root(squares - mixed_term if given.same_way else squares + mixed_term)
    writer.law("V_u", "V_u", METRE_PER_SECOND, laying, _("Speed of laying"))
    return join(
        [
            _(
                "A coiler's turning plate lays sliver of diameter $d$, delivered at the speed $V$, "
                "in a can of diameter $D$. It leaves a hole of diameter $D_1 = D/4$, and a gap $Δ$ "
                "at the wall and at the hole. Each coil is $γd$ further round than the last."
            ),
            _("The coils go round the hole.")
            if given.over_centre
            else _("The coils stop short of the hole."),
            _("The plate and the can turn the same way.")
            if given.same_way
            else _("The plate and the can turn opposite ways."),
            _(
                "Find the coil's radius and offset, the magnitudes of both angular velocities, the "
                "time of a turn of the can, and the extremes of the sliver's distance from the "
                "can's axis and of the speed of laying. The plate's angle $θ = ω_1t$ is taken from "
                "the position farthest from that axis."
            ),
        ],
        " ",
    )


def scheme(given: Given) -> tuple[Drawing, Text]:
    sketch, (r, a) = Sketch(), (19, 9) if given.over_centre else (10, 18)
    sketch.ring(0j, 32)
    sketch.ring(0j, 6, weight=THIN)
    sketch.ring(a, r, weight=2 * THIN)
    sketch.axis(-35, 35)
    sketch.point("", 0j)
    sketch.point("", a)
    sketch.point("M", a + polar(r, 65))
    sketch.line(a, a + polar(r, 65), weight=THIN)
    sketch.name("r", a, a + polar(r, 65))
    sketch.angle("θ", a, 0.62 * r, 0, 65)
    sketch.dimension("a", 0j, a, -(r + 4) if not given.over_centre else -12)
    sketch.dimension("D", -32, 32, -37)
    sketch.label(Lettering("D", "1"), polar(6, 200), polar(6, 150), leader=True)
    sketch.angle("ω_1", a, r + 3, 85, 30 if given.over_centre else 50)
    sketch.angle("ω_2", 0j, 35.5, *((125, 25) if given.same_way else (150, -25)))
    return sketch.finish(), _(
        "The can from above, with its central hole and one coil of radius r, whose centre is at a "
        "distance a from the axis."
    )


def plots(given: Given, solved: Solved) -> Iterator[Plate]:
    plate, can = solved["omega_1"], solved["omega_2"] * (1 if given.same_way else -1)
    coils = plate / abs(can)
    every = max(1, round(coils / _COILS_SHOWN))
    times = (np.arange(0, coils, every)[:, None] + np.linspace(0, 1, 49)) * math.tau / plate
    laid = solved["r"] * np.exp(1j * (plate - can) * times) + solved["a"] * np.exp(
        -1j * can * times
    )
    wall = given.can_m / 2 * np.exp(1j * np.linspace(0, math.tau, 121))
    trace = Trace(wall, metres=1)
    trace.trace(wall)
    for coil in laid:
        trace.trace(coil, THIN)
    title = _("The pattern, with one coil in %(count)s shown", count=every)
    yield trace.plate("pattern", title, _("Overlapping coils that fill a ring in the can."))
    yield from solved.graphs("R_u", "V_u")


def sample(rng: np.random.Generator) -> Given:
    return Given(
        pick(rng, 0.22, 0.6, 0.01),
        pick(rng, 0.0015, 0.004, 0.0005),
        pick(rng, 3, 8, 0.5),
        bool(rng.integers(2)),
        bool(rng.integers(2)),
        pick(rng, 0.004, 0.005, 0.0005),
        pick(rng, 0.8, 1.3, 0.1),
        pick(rng, 30, 150, 5),
    )


PRINTED = (
    Given(0.5, 0.002, 5, over_centre=False, same_way=True),
    Given(0.35, 0.0015, 5, over_centre=False, same_way=False),
    Given(0.5, 0.002, 5, over_centre=True, same_way=True),
    Given(0.22, 0.0015, 5, over_centre=True, same_way=False),
)
TOPIC = Topic(
    "coiler",
    _("Sliver coiler"),
    Given,
    PRINTED,
    sample,
    write,
    scheme,
    plots,
    summary=_(
        "Find a coil's radius and offset, the speeds of the plate and can, and the speed of laying."
    ),
    topic=syllabus.MACHINE_MECHANISMS,
)
