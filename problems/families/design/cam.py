"""Topic 6: a disc cam with an in-line, pointed follower."""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import Annotated

import numpy as np
from msgspec import Meta

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Inscription, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.families import syllabus
from problems.families.design.topic import Angle, Positive, Solved, Topic, TopicGiven, TopicWriter
from problems.families.design.trace import Trace
from problems.families.family import Plate
from problems.families.tables import pick
from problems.sheet.curves import WHOLE_TURN
from problems.sheet.formula import (
    PI,
    Constant,
    Formula,
    Pieces,
    Ref,
    arctan,
    degrees,
    greatest,
    least,
    tan,
)
from problems.sheet.units import DEGREE, MILLIMETRE, RADIAN
from problems.text import Refusal, Text, _, symbol


class Given(TopicGiven, frozen=True):
    H_mm: Positive
    # Accelerate, uniform, decelerate, dwell; and accelerate, uniform, decelerate back.
    phases_deg: Annotated[tuple[Angle, ...], Meta(min_length=7, max_length=7)]
    pressure_angle_deg: Annotated[float, Meta(ge=5, le=80)] = 45
    phi_deg: Angle = 100


def write(writer: TopicWriter, given: Given) -> Text:
    if abs(sum(given.phases_deg) - 360) > 0.01:
        raise Refusal(
            _(
                "The seven phases add up to %(sum)s°, and not to 360°.",
                sum=float(sum(given.phases_deg)),
            )
        )
    if min(given.phases_deg[number - 1] for number in (1, 3, 5, 7)) < 1:
        raise Refusal(_("A phase of acceleration or deceleration must be at least 1°."))
    stroke = writer.datum("H", "H", MILLIMETRE, given.H_mm)
    angles = [
        writer.datum(f"phi_{n}", f"φ_{n}", DEGREE, one) for n, one in enumerate(given.phases_deg, 1)
    ]
    limit = writer.datum("alpha", "α", DEGREE, given.pressure_angle_deg)
    writer.remark(
        _(
            "The transfer functions are derivatives by the cam's angle in radians, so the phases "
            "are needed in radians."
        )
    )
    span = {
        n: writer.computed(f"Phi_{n}", f"Φ_{n}", RADIAN, PI * one / degrees(180))
        for n, one in enumerate(angles, 1)
        if n != 4
    }
    writer.remark(_("On each stroke the graph of $s'$ is a trapezium, whose area is $H$."))
    rise, back = (
        writer.find(
            key, name, MILLIMETRE, stroke / (span[n] / 2 + span[n + 1] + span[n + 2] / 2), label, 2
        )
        for key, name, n, label in (
            ("ds_rise", "s'_2", 1, _("Greatest first transfer function on the rise")),
            (
                "ds_return",
                "s'_6",
                5,
                _("Greatest magnitude of the first transfer function on the return"),
            ),
        )
    )
    gains = {
        n: writer.find(
            f"dds_{n}",
            f"s''_{n}",
            MILLIMETRE,
            top / span[n],
            _("Magnitude of the second transfer function in phase %(phase)s", phase=n),
        )
        for n, top in ((1, rise), (3, rise), (5, back), (7, back))
    }
    writer.remark(
        _(
            "The pressure angle stays within $α$ if $r_0$ is never less than $|s'|$ divided by the "
            "tangent of $α$, less $s$. This difference is greatest in phase 1 or phase 7, at the "
            "angle $ψ$ from the follower's lowest position."
        )
    )
    needed = []
    for n, label in (
        (1, _("Least base radius for the rise")),
        (7, _("Least base radius for the return")),
    ):
        worst = writer.computed(f"psi_{n}", f"ψ_{n}", RADIAN, least(span[n], 1 / tan(limit)))
        radius = gains[n] * (worst / tan(limit) - worst**2 / 2)
        needed.append(writer.find(f"r_0{n}", f"r_{{0{n}}}", MILLIMETRE, radius, label, 1.5))
    base = writer.find(
        "r_0", "r_0", MILLIMETRE, greatest(*needed), _("Least base radius of the cam"), 3
    )
    _write_laws(writer, given, span, gains, base)
    return _(
        "A disc cam lifts an in-line, pointed follower by $H$. In phases 1 to 3 the follower "
        "accelerates, rises uniformly and decelerates; in phase 4 it dwells; and in phases 5 to 7 "
        "it returns in the same three steps. Each acceleration is constant. Find the transfer "
        "functions $s'$ and $s''$, by the cam's angle in radians, and the least base radius at "
        "which the pressure angle does not exceed $α$ on either stroke. The cam's angle $φ$ and "
        "the lift $s$ are taken from the start of phase 1."
    )


def _write_laws(
    writer: TopicWriter, given: Given, span: dict[int, Ref], gain: dict[int, Ref], base: Ref
) -> None:
    phi, stroke, rise, back = (
        writer.angle("phi", "φ", given.phi_deg),
        Ref("H"),
        Ref("ds_rise"),
        Ref("ds_return"),
    )
    ends = tuple(accumulate(given.phases_deg))

    def by_phase(*pieces: Formula) -> Pieces:
        return Pieces(phi, ends[:-1], pieces)

    def since(angle: float) -> Formula:
        return PI * (phi - degrees(angle) if angle else phi) / degrees(180)

    def until(angle: float) -> Formula:
        return PI * (degrees(angle) - phi) / degrees(180)

    writer.remark(
        _(
            "Each phase has formulas of its own, and those of this phase are shown. %(angle)s "
            "runs from the start of the stroke or, while the follower decelerates, to its end.",
            angle=symbol("ξ"),
        )
    )
    rising, falling = since(0), since(ends[3])
    x = writer.signed(
        "xi",
        "ξ",
        RADIAN,
        by_phase(rising, rising, until(ends[2]), Constant(0), falling, falling, until(360)),
    )
    lifts = by_phase(
        gain[1] * x**2 / 2,
        rise * (x - span[1] / 2),
        stroke - gain[3] * x**2 / 2,
        stroke,
        stroke - gain[5] * x**2 / 2,
        stroke - back * (x - span[5] / 2),
        gain[7] * x**2 / 2,
    )
    still = Constant(0)
    lift = writer.law("s", "s", MILLIMETRE, lifts, _("Lift of the follower"))
    speeds = by_phase(gain[1] * x, rise, gain[3] * x, still, -(gain[5] * x), -back, -(gain[7] * x))
    speed = writer.law("ds", "s'", MILLIMETRE, speeds, _("First transfer function"))
    writer.law(
        "dds",
        "s''",
        MILLIMETRE,
        by_phase(gain[1], still, -gain[3], still, -gain[5], still, gain[7]),
        _("Second transfer function"),
    )
    radius = writer.law("rho", "ρ", MILLIMETRE, base + lift, _("Radius of the profile"))
    writer.signed("pressure", "ϑ", DEGREE, arctan(speed / radius))


def scheme(_given: Given) -> tuple[Drawing, Text]:
    sketch, turn = Sketch(), np.linspace(0, math.tau, 121)
    sketch.path((13 + 6 * (1 - np.cos(turn))) * np.exp(1j * (turn + 0.1)))
    sketch.ring(0j, 13, weight=THIN / 2)
    tip = 1j * (13 + 6 * (1 - math.cos(math.pi / 2 - 0.1)))
    sketch.add(
        [
            Stroke((tip, tip - 1.6 + 4.5j, tip + 1.6 + 4.5j), closed=True),
            *symbols.bearing(tip + 17j, 1j, 8),
        ]
    )
    sketch.line(tip + 4.5j, tip + 27j)
    sketch.pivot("O", 0j)
    sketch.dimension("r_0", 0j, polar(13, 160))
    sketch.angle("ω", 0j, 19, 10, -45)
    sketch.dimension("s", 13j, tip, -14)
    sketch.number("1", polar(22.5, 135))
    sketch.number("2", tip + 9j, tip + 25j)

    origin, ends = 40 + 12j, list(accumulate((12, 9, 14, 8, 10, 13, 10), initial=0))
    sketch.add(
        [*symbols.arrow((origin, origin + 84)), *symbols.arrow((origin - 14j, origin + 22j))]
    )
    sketch.label(Lettering("φ"), origin + 84)
    sketch.label(Lettering("s'"), origin + 22j)
    heights = (0, 14, 14, 0, 0, -12, -12, 0)
    sketch.line(*(origin + complex(x, y) for x, y in zip(ends, heights, strict=True)))
    for number, (start, end) in enumerate(pairwise(ends), 1):
        sketch.line(origin + complex(end, heights[number]), origin + end - 24j, weight=THIN / 2)
        sketch.write(Inscription(Lettering("φ", str(number)), origin + (start + end) / 2 - 20j))
    sketch.line(origin - 14j, origin - 24j, weight=THIN / 2)
    return sketch.finish(), _(
        "A cam with its follower, and the graph of the first transfer function through the seven "
        "phases."
    )


def plots(given: Given, solved: Solved) -> Iterator[Plate]:
    ends = np.array([0, *accumulate(given.phases_deg)])
    angles = np.sort(np.clip([*WHOLE_TURN, *(ends - 1e-6), *(ends + 1e-6)], 0, 360))
    curves = solved.over(angles)
    for key in ("s", "ds", "dds"):
        chart = solved.chart(key, curves[key])
        chart.curve(angles, curves[key])
        yield solved.graph(key, chart)
    # The cam turns clockwise, so seen from the cam the follower goes round the other way.
    profile = 1j * curves["rho"] * np.exp(1j * np.radians(angles))
    trace = Trace(profile)
    trace.trace(profile)
    trace.ring(0j, solved["r_0"] / trace.scale, weight=THIN)
    borders = 1j * solved.over(ends)["rho"] * np.exp(1j * np.radians(ends)) / trace.scale
    for number, border in enumerate(borders[1:-1].tolist(), 1):
        trace.line(0j, border, weight=THIN / 2)
        trace.point("", border)
        trace.label(Lettering(str(number)), border)
    yield trace.plate(
        "profile",
        _("Profile of the cam"),
        _("The profile about its base circle, with a numbered ray at the end of each phase."),
    )


def sample(rng: np.random.Generator) -> Given:
    phases = [
        pick(rng, *limits, 5) for limits in ((30, 80), (15, 40), (40, 80), (10, 30), (20, 45))
    ]
    last = pick(rng, 20, 70, 5)
    uniform = 360 - sum(phases) - last
    return Given(
        pick(rng, 40, 160, 10),
        (*phases, uniform, last),
        pick(rng, 30, 45, 5),
        pick(rng, 12, 352, 10),
    )


PRINTED = (
    Given(160, (45, 18, 117, 12, 24, 126, 18)),
    Given(120, (90, 22.5, 90, 22.5, 22.5, 90, 22.5), phi_deg=130),
    Given(100, (30, 30, 90, 20, 40, 120, 30)),
)
TOPIC = Topic(
    "cam",
    _("Cam mechanism"),
    Given,
    PRINTED,
    sample,
    write,
    scheme,
    plots,
    summary=_(
        "Find the follower's transfer functions, the least base radius and the cam's profile."
    ),
    topic=syllabus.CAM_SYNTHESIS,
)
