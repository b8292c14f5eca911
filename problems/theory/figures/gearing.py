"""The figures of the topics on involute gearing."""

import cmath
import math
from collections.abc import Callable

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Inscription, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.kits.gearing import Sector, add_common_tangent, add_touching_links, involute_curve
from problems.kits.mesh import mesh_drawing
from problems.kits.parts import Plate
from problems.kits.teeth import rack_outline
from problems.mechanics.spur_pair import ADDENDUM, RACK_ANGLE, SpurPair, Wheel
from problems.mechanics.vectors import dot
from problems.text import _


def _law_of_gearing() -> Plate:
    sketch, distance, contact, pitch = Sketch(), 90.0, 28 + 27j, 42.0
    normal = add_touching_links(sketch, distance, contact, pitch)
    ends = contact - 16 * normal, pitch + 10 * normal
    sketch.line(*ends, weight=THIN)
    for end in ends:
        sketch.label(Lettering("n"), end)
    sketch.point("K", contact)
    sketch.point("P", complex(pitch))
    for number, pivot in (("1", 0), ("2", distance)):
        way = -1j * (contact - pivot)
        tip = contact + way * 15 / dot(way, normal)  # both have the same projection on the normal
        sketch.add(symbols.arrow((contact, tip), 2 * THIN))
        sketch.label(Lettering("v", number), tip)
        sketch.line(tip, contact + 15 * normal, weight=THIN / 2)
    sketch.angle("ω_1", 0j, 12, 100, -40)
    sketch.angle("ω_2", complex(distance), 12, 95, 40)
    return Plate.plain(
        "law-of-gearing",
        sketch.finish(),
        _(
            "The velocities of the contact point $K$ have equal projections on the common normal "
            "$n$–$n$, which meets the line of centres at the pitch point $P$."
        ),
    )


def _involute() -> Plate:
    sketch, radius, start, unrolled = Sketch(), 36.0, math.radians(90), -1.15
    sketch.line(
        *symbols.arc(0j, radius, math.radians(115), math.radians(-125), fine=True), weight=THIN
    )
    sketch.path(involute_curve(radius, start, 1.2 * unrolled))
    point = complex(involute_curve(radius, start, unrolled)[-1])
    foot, tangency = cmath.rect(radius, start), cmath.rect(radius, start + unrolled)
    sketch.line(foot, 0, point, tangency, 0, weight=THIN)
    for name, place in (("O", 0j), ("A", foot), ("Y", point), ("N", tangency)):
        sketch.point(name, place)
    sketch.name("r_b", 0j, tangency)
    sketch.name("r_y", 0.7 * point, point)
    sketch.name("ρ", point, tangency)
    lean = math.degrees(cmath.phase(point))
    sketch.angle("α_y", 0j, 17, lean, math.degrees(start + unrolled) - lean)
    sketch.angle("θ_y", 0j, 27, 90, lean - 90)
    return Plate.plain(
        "involute",
        sketch.finish(),
        _(
            "The involute $AY$ of a base circle. The normal $YN$ touches that circle and is as "
            "long as the arc $AN$; $N$ is the centre of curvature."
        ),
    )


def _involute_mesh() -> Plate:
    sketch, radii, distance = Sketch(), (35.0, 48.0), 98.0
    first, second = add_common_tangent(sketch, radii, distance, is_crossed=True, side=1)
    angle, pitch = math.acos(sum(radii) / distance), distance * radii[0] / sum(radii)
    contact = first + 0.64 * (second - first)
    for number, centre, radius, tangency in zip(
        "12", (0, distance), radii, (first, second), strict=True
    ):
        towards = 0 if number == "1" else math.pi
        base = symbols.arc(complex(centre), radius, towards - 0.7, 1.4, fine=True)
        sketch.line(*base, weight=THIN)
        working = symbols.arc(
            complex(centre), radius / math.cos(angle), towards - 0.6, 1.2, fine=True
        )
        sketch.add([Stroke(working, THIN, axis=True)])
        unrolled = abs(contact - tangency) / radius
        start = cmath.phase(tangency - centre) - unrolled
        sketch.path(centre + involute_curve(radius, start, unrolled + 0.3))
        sketch.line(centre, tangency, weight=THIN)
        sketch.name(f"r_b{number}", complex(centre), tangency)
        sketch.point(f"O{number}", complex(centre), hinge=True)
        sketch.point(f"N{number}", tangency)
    sketch.axis(0, distance)
    sketch.point("P", complex(pitch))
    sketch.point("K", contact)
    sketch.angle("α_w", complex(distance), 24, 180, math.degrees(angle))
    return Plate.plain(
        "involute-mesh",
        sketch.finish(),
        _(
            "Two involutes touch at $K$, on the line of action $N_1N_2$. The operating pitch "
            "circles, dash-dotted, touch at the pitch point $P$."
        ),
    )


def _basic_rack() -> Plate:
    sketch, module = Sketch(), 8.5
    sketch.path(module * rack_outline(3, ADDENDUM))
    pitch, slope = math.pi * module, math.tan(RACK_ANGLE)
    left, right = -0.62 * pitch, 2.62 * pitch
    sketch.axis(left - 8, right + 8)
    sketch.dimension("p", -pitch / 4 + 0j, 0.75 * pitch + 0j, module + 7)
    sketch.dimension("p/2", 0.75 * pitch + 0j, 1.25 * pitch + 0j, -1.25 * module - 7)
    sketch.dimension("p/2", 1.25 * pitch + 0j, 1.75 * pitch + 0j, -1.25 * module - 7)
    for name, height, x in (("m", module, right + 4), ("1.25m", -1.25 * module, right + 4)):
        sketch.line(2 * pitch + 1j * height, x + 2 + 1j * height, weight=THIN / 2)
        sketch.dimension(name, complex(x), x + 1j * height)
    corner = complex(1.75 * pitch - 1.25 * module * slope, -1.25 * module)
    sketch.line(corner, corner + 34j, weight=THIN)
    sketch.line(corner, corner + polar(34, 70), weight=THIN)
    sketch.angle("α", corner, 31, 90, -20)
    return Plate.plain(
        "basic-rack",
        sketch.finish(),
        _(
            "The basic rack. On its datum line a tooth and a space are equally wide; the spaces "
            "are deeper than the teeth are high by the clearance."
        ),
    )


def _shift() -> Plate:
    sketch, module, wheel = Sketch(), 8.0, Wheel(14, 0.6)
    sector = Sector(sketch, wheel, module)
    sector.add_teeth(-1, 1)
    sector.add_circle(wheel.radius, 0.75, -0.75, axis=True)
    datum = 1j * module * wheel.shift
    sketch.path(datum + module * (rack_outline(4).conjugate() - 1.5 * math.pi), 2 * THIN)
    reach = 2.15 * math.pi * module
    sketch.axis(datum - reach, datum + reach + 3)
    sketch.line(-reach, reach + 3, weight=THIN)
    for end, way in ((0j, -1j), (datum, 1j)):
        sketch.add(symbols.arrow((reach + end + 7 * way, reach + end)))
    sketch.line(reach, reach + datum, weight=THIN)
    sketch.label(Lettering("xm"), reach + datum + 7j)
    sketch.add(symbols.arrow((sector.at(wheel.radius - 2.4, -0.1), sector.at(wheel.radius, -0.1))))
    sketch.label(Lettering("r"), sector.at(wheel.radius - 2.4, -0.1))
    return Plate.plain(
        "profile-shift",
        sketch.finish(),
        _(
            "The cutting mesh with a positive shift. The rack's datum line, dash-dotted, is $x·m$ "
            "beyond the line that rolls on the reference circle of radius $r$."
        ),
    )


def _undercut_and_pointed() -> Plate:
    sketch = Sketch()
    for place, shift in enumerate((-0.4, 0.4, 1.0)):
        sector = Sector(sketch, Wheel(10, shift), 11, top=complex(40 * place))
        sector.add_teeth()
        sector.add_circle(5, 0.33, -0.33, axis=True)
        words = Lettering(f"x = {shift:g}".replace("-", "−"))
        sketch.write(Inscription(words, sector.top - 26j))
    return Plate.plain(
        "undercut-and-pointed",
        sketch.finish(),
        _(
            "A wheel of 10 teeth with three shifts: undercut, sound and pointed. The reference "
            "circle is dash-dotted."
        ),
    )


def _add_radius(sector: Sector, name: str, radius: float, angle: float) -> None:
    tail = sector.at(sector.wheel.root_radius - 1.3, angle)
    sector.sketch.add(symbols.arrow((tail, sector.at(radius, angle))))
    sector.sketch.label(Lettering.read(name), tail)


def _module() -> Plate:
    sketch, wheel = Sketch(), Wheel(14)
    sector = Sector(sketch, wheel, 7.3)
    sector.add_teeth(-1, 1)
    sector.add_circle(wheel.radius, 0.72, -0.72, axis=True)
    sector.add_circle(wheel.base_radius, 0.72, -0.72)
    half = float(wheel.half_angle(wheel.radius))
    sector.add_arc_dimension("p", wheel.tip_radius + 0.8, half + sector.pitch, half)
    point, tangency = (
        sector.at(wheel.radius, -half),
        sector.at(wheel.base_radius, RACK_ANGLE - half),
    )
    sketch.line(point, sector.centre, tangency, point, weight=THIN)
    sketch.point("", point)
    sketch.point("O", sector.centre)
    sketch.name("d/2", sector.centre, point)
    sketch.label(Lettering("d", "b", "/2"), (sector.centre + tangency) / 2)
    sketch.angle("α", sector.centre, 31, 90 - math.degrees(half), 20)
    return Plate.plain(
        "module-and-circles",
        sketch.finish(),
        _(
            "The pitch $p$ is measured on the reference circle. The normal to the profile there "
            "touches the base circle, at the angle $α$ from the radius."
        ),
    )


def _sizes() -> Plate:
    sketch, wheel = Sketch(), Wheel(20)
    sector = Sector(sketch, wheel, 9.5)
    sector.add_teeth(-1, 1)
    circles = {
        "r_f": (wheel.root_radius, 0.3),
        "r_b": (wheel.base_radius, 0.15),
        "r": (wheel.radius, -0.02),
        "r_a": (wheel.tip_radius, -0.32),
    }
    for name, (radius, angle) in circles.items():
        sector.add_circle(radius, 0.5, -0.5 if name == "r_b" else -0.58, axis=name == "r")
        _add_radius(sector, name, radius, angle)
    half, above = sector.pitch / 4, wheel.tip_radius + 0.8
    sector.add_arc_dimension("s", above, half, -half)
    sector.add_arc_dimension("e", above, 3 * half, half)
    for name, radius in (("h_a", wheel.tip_radius), ("h_f", wheel.root_radius)):
        sketch.dimension(name, sector.at(wheel.radius, -0.56), sector.at(radius, -0.56))
    return Plate.plain(
        "sizes-of-a-wheel",
        sketch.finish(),
        _(
            "The radii of the root, base, reference and tip circles; the addendum $h_a$ and the "
            "dedendum $h_f$; the tooth thickness $s$ and the space width $e$."
        ),
    )


def _contact() -> Plate:
    caption = _(
        "The line of action $N_1N_2$ touches both base circles. The tip circles cut its active "
        "part $B_1B_2$ from it."
    )
    return Plate.plain("mesh", mesh_drawing(SpurPair((18, 24), (0.3, 0.2)), width=98), caption)


PLATES: dict[str, Callable[[], Plate]] = {
    "synthesis-5": _law_of_gearing,
    "synthesis-6": _involute,
    "synthesis-7": _involute_mesh,
    "synthesis-8": _basic_rack,
    "synthesis-9": _shift,
    "synthesis-10": _undercut_and_pointed,
    "synthesis-11": _module,
    "synthesis-12": _sizes,
    "synthesis-13": _contact,
}
