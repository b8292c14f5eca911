"""Each pair's scheme; and for the solution, its forces and the wear curve."""

import math
from collections.abc import Iterator, Mapping
from decimal import Decimal

import numpy as np

from problems.drawing import shafts, symbols
from problems.drawing.hatching import hatch, section
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.friction_wear.given import Brake, Given, Journal, Pivot, Slider
from problems.families.friction_wear.solution import solve
from problems.kits.journal_views import journal_scheme, rotation
from problems.kits.wear_curve import wear_curve
from problems.sheet.formula import Value
from problems.text import _

_SLIDER = 11 + 5j  # half its length and half its height
_DRUM = 12.0
_PIVOT = 17.0


def draw(given: Given) -> Iterator[Plate]:
    key = solve(given, Decimal(25)).key
    match given.pair:
        case Slider() as pair:
            scheme, forces = _slider(pair), _slider_forces(pair, key)
            caption = _("The reaction of the guide, and the triangle of forces")
        case Journal() as pair:
            scheme, forces = journal_scheme("Q", pair.l_mm / pair.d_mm), _friction_circle(key)
            caption = _("The circle of friction")
        case Pivot() as pair:
            scheme, forces = _pivot(pair), _pivot_pressures(pair)
            caption = _("Pressure along a diameter: 1, when new; 2, after running-in")
        case Brake() as pair:
            scheme, forces = _brake(pair), _lever_forces(pair)
            caption = _("Forces on the brake's levers")
    description = _("A sliding pair with its load, its motion and the letters of its sizes.")
    yield Plate("scheme", scheme, _("Design scheme"), description)
    description = _("The forces or pressures between the sliding surfaces.")
    yield Plate("forces", forces, caption, description, solution=True)
    wear = given.wear
    yield Plate(
        "wear",
        wear_curve(wear.t_0_h, wear.h_0_mm, float(key["T"]), wear.allowed_mm),
        _("The wear curve: I, running-in; II, steady wear; III, catastrophic wear"),
        _("Wear grows quickly at first, then along a straight line, and then ever faster."),
        solution=True,
    )


def _slider(slider: Slider) -> Drawing:
    sketch, along = Sketch(), polar(1, slider.alpha_deg)
    centre = along * complex(22, _SLIDER.imag)
    sketch.add(symbols.ground(30 * along, -1j * along, 44))
    sketch.add(symbols.box(centre, along, _SLIDER))
    sketch.point("", centre)
    shafts.force(sketch, "Q", centre, centre - 20j)
    nose = centre + _SLIDER.real * along
    pull = polar(24, slider.alpha_deg + slider.theta_deg)
    if slider.theta_deg < 0:  # it pushes from behind, so as not to run into the guide
        tail = centre - _SLIDER.real * along
        sketch.add(symbols.arrow((tail - pull, tail), THICK))
        sketch.label(Lettering("F"), tail - pull)
        sketch.line(tail, tail - 20 * along, weight=THIN)
        sketch.angle("θ", tail, 17, slider.alpha_deg + 180, slider.theta_deg)
    else:
        sketch.add(symbols.arrow((nose, nose + pull), THICK))
        sketch.label(Lettering("F"), nose + pull)
    if slider.theta_deg > 0:
        sketch.line(nose, nose + 20 * along, weight=THIN)
        sketch.angle("θ", nose, 17, slider.alpha_deg, slider.theta_deg)
    back, front = centre - along * _SLIDER.conjugate(), centre + along * _SLIDER
    sketch.dimension(Lettering("l"), back, front, aside=5)
    above = centre + along * complex(-5, 19)
    sketch.add(symbols.arrow((above, above + 11 * along)))
    sketch.label(Lettering("v"), above + 11 * along)
    if slider.alpha_deg:
        sketch.line(8 * along, 0, 53, weight=THIN)
        sketch.angle("α", 0, 50, 0, slider.alpha_deg)
    _guide_section(sketch, 84 + 2j, slider.beta_deg)
    return sketch.finish()


def _guide_section(sketch: Sketch, origin: complex, half_angle: float) -> None:
    """Across the guide. `origin` is the bottom of the groove, or the middle of the flat face."""

    def whole(right_half: list[complex]) -> list[complex]:
        left_half = [-point.conjugate() for point in reversed(right_half)]
        return [origin + point for point in (*right_half, *left_half)]

    face = polar(1, 90 - half_angle)
    if half_angle == 90:
        sketch.add(section(whole([14, 14 - 5j]), 135))
        sketch.add(section(whole([9, 9 + 10j])))
        sketch.dimension(Lettering("b"), origin - 9 + 10j, origin + 9 + 10j, aside=5)
        return
    low, high = 3 * face, 15 * face
    beyond = high.real + 3
    sketch.add(section(whole([0, high, complex(beyond, high.imag), complex(beyond, -4)]), 135))
    sketch.add(section(whole([low, high, high + 3j])))
    sketch.line(origin + high, origin + 29 * face, weight=THIN)
    sketch.axis(origin - 6j, origin + 29j)
    sketch.angle("β", origin, 26, 90, -half_angle)
    clear = beyond * face.imag + 4 * face.real + 2  # of the guide's corner
    sketch.dimension("b", origin + low, origin + high, aside=-clear)


def _slider_forces(slider: Slider, key: Mapping[str, Value]) -> Drawing:
    sketch, along, friction = Sketch(), polar(1, slider.alpha_deg), float(key["phi"])
    sketch.add(symbols.ground(0j, -1j * along, 40))
    lean = slider.alpha_deg + 90 + friction
    whole = polar(36, lean)
    normal = 1j * along * 36 * math.cos(math.radians(friction))
    for name, tip in (("N", normal), ("R", whole), ("F_{fr}", whole - normal)):
        sketch.add(symbols.arrow((0j, tip), THICK))
        sketch.label(Lettering.read(name), tip)
    sketch.line(normal, whole, whole - normal, weight=THIN)
    sketch.angle("φ", 0, 26, slider.alpha_deg + 90, friction)
    sketch.add(symbols.arrow((along * (6 + 5j), along * (18 + 5j))))
    sketch.label(Lettering("v"), along * (18 + 5j))

    pull = polar(float(key.get("F", key["F_f"])), slider.alpha_deg + slider.theta_deg)
    scale = 38 / max(slider.Q_N, abs(pull))
    top = 40 + 36j
    corners = [top, top - 1j * scale * slider.Q_N, top + scale * (pull - 1j * slider.Q_N), top]
    for name, tail, tip in zip("QFR", corners, corners[1:], strict=False):
        shafts.force(sketch, name, tail, tip)
    return sketch.finish()


def _friction_circle(key: Mapping[str, Value]) -> Drawing:
    """The circle is drawn large enough to read."""
    sketch, radius = Sketch(), 22.0
    circle = radius * min(max(float(key["f_reduced"]), 0.3), 0.8)
    sketch.ring(0, radius)
    sketch.ring(0, circle, weight=THIN)
    sketch.axis(-radius - 3, radius + 3)
    sketch.point("", 0j)
    sketch.add(symbols.arrow((0j, -17j), THICK))
    sketch.label(Lettering("Q"), -14j)
    # A journal that turns clockwise climbs the right side of its bush.
    contact = complex(circle, -math.sqrt(radius**2 - circle**2))
    shafts.force(sketch, "R", contact, contact + 17j)
    sketch.line(contact + 17j, complex(circle, 15), weight=THIN)
    sketch.line(0, 15j, weight=THIN)
    sketch.dimension("ρ", 13j, complex(circle, 13))
    rotation(sketch, "n", 0j, polar(radius + 4, 135), -1)
    return sketch.finish()


def _pivot(pivot: Pivot) -> Drawing:
    sketch, inner = Sketch(), _PIVOT * pivot.d_mm / pivot.D_mm
    rise = min((_PIVOT - inner) / math.tan(math.radians(pivot.beta_deg)), 24)
    low, high, top = complex(inner), complex(_PIVOT, rise), rise + 17
    seat = [low, high, high + 6, complex(_PIVOT + 6, -6), low - 6j]
    sketch.add(section(seat))
    sketch.add(section([-point.conjugate() for point in seat]))
    sketch.line(-inner - 6j, inner - 6j)
    body = (low, high, complex(_PIVOT, top), complex(-_PIVOT, top), -high.conjugate(), -low)
    sketch.add([Stroke(body, closed=True, fill="white")])
    sketch.line(-high.conjugate(), high)
    sketch.axis(-7.5j, 1j * top)
    shafts.force(sketch, "Q", 1j * (top + 14), 1j * top)
    level = 1j * (rise + 4)
    sketch.add([*symbols.arrow((level, level - _PIVOT)), *symbols.arrow((level, level + _PIVOT))])
    sketch.label(Lettering("D"), level - _PIVOT / 2, along=1)
    if inner:
        shafts.length(sketch, "d", -inner - 6j, inner - 6j, -16)
    turn = np.radians(np.linspace(375, 165, 40))
    sketch.add(symbols.arrow((21 * np.cos(turn) + 1j * (top - 3.5 + 2.5 * np.sin(turn))).tolist()))
    sketch.label(Lettering("n"), complex(-21, top - 3.5))
    if pivot.beta_deg < 90:
        sketch.line(high, high + polar(19, 90 - pivot.beta_deg), weight=THIN)
        sketch.angle("β", high, 9, 90, -pivot.beta_deg)
    return sketch.finish()


def _pivot_pressures(pivot: Pivot) -> Drawing:
    sketch, outer, mean = Sketch(), 20.0, 11.0
    inner = outer * pivot.d_mm / pivot.D_mm
    radii = np.linspace(inner, outer, 30)
    # At the centre of a solid pivot the pressure has no bound, so its diagram is cut off.
    run_in = np.minimum(mean * (outer + inner) / (2 * np.maximum(radii, 1e-6)), 3 * mean)
    for number, pressures in ((1, np.full_like(radii, mean)), (2, run_in)):
        centre = 54 * (number - 1)
        sketch.line(centre - outer - 2, centre + outer + 2)
        sketch.axis(centre + 4j, centre - 1j * (pressures[0] + 3))
        for side in (1, -1):
            curve = (centre + side * radii - 1j * pressures).tolist()
            outline = [centre + side * inner, *curve, centre + side * outer]
            sketch.add(hatch(outline, angle=90, pitch=2))
            sketch.path(outline)
        sketch.label(Lettering(str(number)), centre + 4j)
    sketch.label(Lettering("p"), complex(outer, -mean))
    if inner:
        sketch.label(Lettering("p", "max"), complex(54 + inner, -run_in[0]))
    return sketch.finish()


def _lever(sketch: Sketch, brake: Brake, side: complex) -> tuple[complex, complex]:
    """On the upper side, 1j, or the lower. Returns the hinge, and the end with the force."""
    hinge = -26 + side * (_DRUM + 8)
    end = hinge + 26 * min(max(brake.a_mm / brake.b_mm, 0.5), 3)
    sketch.line(hinge, end)
    sketch.line(hinge, side * (_DRUM + 8), side * (_DRUM + 3))
    start = math.radians(90 * side.imag - 17)
    inside, outside = (symbols.arc(0j, r, start, math.radians(34)) for r in (_DRUM, _DRUM + 3))
    sketch.add([Stroke((*inside, *reversed(outside)), closed=True, fill="white")])
    corner = side * (_DRUM + 8)
    sketch.add(symbols.filled_corner(corner, hinge, 0j, 2))
    sketch.add(symbols.stand(hinge, -1))
    sketch.point("", hinge, hinge=True)
    shafts.force(sketch, "F", end, end - 12 * side)
    return hinge, end


def _brake(brake: Brake) -> Drawing:
    sketch = Sketch()
    sketch.ring(0, _DRUM)
    hinge, end = _lever(sketch, brake, 1j)
    if brake.shoes == 2:
        _lever(sketch, brake, -1j)
    sketch.dimension("D", polar(_DRUM, 215), polar(_DRUM, 35))
    sketch.point("", 0j, hinge=True)
    rotation(sketch, "n", 0j, complex(_DRUM + 4), 1 if brake.sense == "ccw" else -1)
    shafts.length(sketch, "b", hinge, 1j * hinge.imag, hinge.imag + 6)
    shafts.length(sketch, "a", hinge, end, hinge.imag + 13)
    sketch.line(1j * _DRUM, complex(-20, _DRUM), weight=THIN)
    sketch.dimension("c", complex(-17, _DRUM), complex(-17, hinge.imag))
    return sketch.finish()


def _lever_forces(brake: Brake) -> Drawing:
    sketch = Sketch()
    for number, side in enumerate((1j, -1j)[: brake.shoes], 1):
        subscript = str(number) if brake.shoes == 2 else ""
        _lever(sketch, brake, side)
        contact = side * _DRUM
        dragged = 1j * side if brake.sense == "ccw" else -1j * side
        shafts.force(sketch, f"N_{subscript}", contact - 10.5 * side, contact)
        sketch.add(symbols.arrow((contact, contact + 15 * dragged), THICK))
        sketch.label(Lettering("F", f"fr{subscript}"), contact + 15 * dragged)
    return sketch.finish()
