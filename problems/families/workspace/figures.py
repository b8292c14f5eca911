"""The arm's scheme, its working zone, and the directions from which it serves a point."""

import math
from collections.abc import Iterator, Mapping

from problems.drawing import symbols
from problems.drawing.hatching import hatch
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.workspace.given import Given
from problems.families.workspace.solution import POINTS, solve
from problems.kits.arms import ball_joint, basic_arm, reach_out
from problems.mechanics.vectors import unit
from problems.sheet.worked import numbers_of
from problems.text import Text, _, symbol

Sizes = Mapping[str, float]
_RADIUS = 36  # of a zone, on the drawing
_HAND = 20  # on the drawing of a point's service
_LOOKS: dict[str, Text] = {
    "cylindrical": _(
        "A turning column, a carriage that slides up it, and a level rod in the carriage."
    ),
    "spherical": _("A turning column, an arm that is hinged to its top, and a rod in that arm."),
    "scara": _(
        "A turning column, two level links with an upright pin between them, and an upright rod."
    ),
}


def draw(given: Given) -> Iterator[Plate]:
    sizes = {key: step.value for key, step in numbers_of(solve(given, POINTS)).items()}
    if given.arm in ("cylindrical", "spherical", "scara"):
        scheme = basic_arm(given.arm, is_named=True).finish()
        yield Plate("scheme", scheme, _("Scheme of the manipulator"), _LOOKS[given.arm])
        caption = _("The working zone, from above")
        if given.arm == "spherical":
            caption = _("The working zone, in an upright section")
        looks = _("A ring or a sector of one, with the point P in it.")
        yield Plate("zone", _sector(given, sizes), caption, looks, solution=True)
        return
    looks = _("An arm from the shoulder O to the wrist W, and a hand from there to the gripper P.")
    yield Plate("scheme", _arm_with_a_wrist(given, sizes), _("Scheme of the manipulator"), looks)
    yield Plate(
        "zone",
        _zones(sizes),
        _("Half of the working zone. Service is full where it is hatched."),
        _("Three half rings, one inside another."),
        solution=True,
    )
    for number in range(1, len(given.points) + 1):
        yield Plate(
            f"service-{number}",
            service_angle(sizes, number),
            _(
                "The wrist can be anywhere on the thick arc about %(point)s",
                point=symbol(f"P_{number}"),
            ),
            _("The hand in its two limiting positions, with the wrist on the edge of its range."),
            solution=True,
        )


def _ring(inner: float, outer: float, start: float, sweep: float) -> tuple[complex, ...]:
    there, back = (
        symbols.arc(0j, radius, math.radians(start), math.radians(sweep), fine=True)
        for radius in (outer, inner)
    )
    return (*there, *reversed(back))


def _sector(given: Given, sizes: Sizes) -> Drawing:
    sketch, scale = Sketch(), _RADIUS / sizes["r_max"]
    inner, bearing = scale * sizes["r_min"], sizes["phi"]
    start, sweep = 0.0, 360 if given.arm == "scara" else given.sweep_deg
    if given.arm == "spherical":
        start, sweep, bearing = (
            sizes["beta_min"],
            sizes["beta_max"] - sizes["beta_min"],
            sizes["beta"],
        )
        scale, inner = 1.7 * scale, 1.7 * inner
    outer, point = scale * sizes["r_max"], polar(scale * sizes["r"], bearing)
    outline = _ring(inner, outer, start, sweep)
    if sweep == 360:
        for radius in (inner, outer):
            sketch.ring(0j, radius)
    else:
        sketch.add([Stroke(outline, closed=True)])
    sketch.line(0j, point, weight=THIN)
    sketch.point("P", point)
    sketch.point("O", 0j)
    sketch.angle(
        "β" if given.arm == "spherical" else "φ", 0j, (2 * inner + outer) / 3.3, 0, bearing
    )
    across, up = ("r", "z") if given.arm == "spherical" else ("x", "y")
    for name, end in ((across, outer + 9), (up, 1j * (outer + 9))):
        sketch.add(symbols.arrow((0j, end)))
        sketch.label(Lettering(name, size=3.8), end)
    return sketch.finish()


def _arm_with_a_wrist(given: Given, sizes: Sizes) -> Drawing:
    sketch = Sketch()
    if given.arm == "telescopic":
        before_wrist, wrist = 0j, polar(54, 28)
        sketch.line(0j, wrist)
        sketch.add(symbols.box(0.45 * wrist, unit(wrist), symbols.BLOCK))
    else:
        scale = 66 / sizes["r_max"]
        before_wrist = polar(scale * sizes["l_1"], 52)
        wrist = before_wrist + polar(scale * sizes["l_2"], -8)
        sketch.line(0j, before_wrist, wrist)
        sketch.point("", before_wrist, hinge=True)
        sketch.name("l_1", 0j, before_wrist)
        sketch.name("l_2", before_wrist, wrist)
        if given.bend_deg < 180:
            sketch.axis(before_wrist, before_wrist + polar(15, 52))
            sketch.angle("γ", before_wrist, 12, 52, -60)
    tip = wrist + polar(20, -42)
    reach_out(sketch, wrist, tip)
    sketch.name("l_3", wrist, tip - polar(4, -42))
    sketch.point("P", tip)
    if given.arm == "planar":
        sketch.pivot("O", 0j)
        sketch.point("W", wrist, hinge=True)
        return sketch.finish()
    sketch.line(-3j, -8j)
    sketch.add(symbols.ground(-8j, -1j, 11))
    for name, centre, socket in (("O", 0j, -1j), ("W", wrist, before_wrist - wrist)):
        sketch.add(ball_joint(centre, socket), on_top=True)
        sketch.label(Lettering(name), centre)
    return sketch.finish()


def _zones(sizes: Sizes) -> Drawing:
    sketch, scale = Sketch(), 1.4 * _RADIUS / sizes["R_max"]
    sketch.add(hatch(_ring(scale * sizes["R_a"], scale * sizes["R_b"], 0, 180), pitch=2.4))
    sketch.line(-1.4 * _RADIUS, 1.4 * _RADIUS, weight=THIN)
    sketch.point("O", 0j)
    for depth, name in enumerate(("R_{min}", "R_a", "R_b", "R_{max}")):
        radius = scale * sizes[name.replace("{", "").replace("}", "")]
        sketch.line(*symbols.arc(0j, radius, 0, math.pi, fine=True))
        way = 1 if depth % 2 else -1
        below = -1j * (8 + 9 * (depth // 2))
        sketch.line(way * radius, way * radius + below - 2j, weight=THIN)
        sketch.line(0j, below - 2j, weight=THIN)
        sketch.dimension(name, below, below + way * radius)
    return sketch.finish()


def service_angle(sizes: Sizes, number: int) -> Drawing:
    """Near the point, with the shoulder away to the left."""
    sketch, scale = Sketch(), _HAND / sizes["l_3"]
    distance, lean = sizes[f"R_{number}"], sizes[f"alpha_{number}"]
    is_far = distance > sizes["R_b"]
    name, bound = ("r_{max}", sizes["r_max"]) if is_far else ("r_{min}", sizes["r_min"])
    middle, shoulder = 180 if is_far else 0, complex(-scale * distance)
    sketch.ring(0j, _HAND, weight=THIN)
    free = symbols.arc(0j, _HAND, math.radians(middle - lean), math.radians(2 * lean), fine=True)
    sketch.line(*free, weight=0.9)
    half = math.asin(min(1, 1.35 * _HAND / (scale * bound)))
    edge = symbols.arc(shoulder, scale * bound, -half, 2 * half, fine=True)
    sketch.add([Stroke(edge, THIN, axis=True)])
    sketch.label(Lettering.read(name), edge[0], edge[-1])
    sketch.axis(-_HAND - 12, _HAND + 6)
    for wrist in (free[0], free[-1]):
        sketch.line(wrist, 0j)
        sketch.point("W", wrist, hinge=True)
    sketch.point(f"P{number}", 0j)
    sketch.angle(f"α_{number}", 0j, 0.5 * _HAND, middle, -lean if is_far else lean)
    return sketch.finish()
