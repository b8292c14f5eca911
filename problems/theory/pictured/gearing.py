"""Generated questions on involute gearing."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.kits.gearing import Sector, add_common_tangent, add_touching_links, involute_curve
from problems.kits.parts import Plate
from problems.kits.teeth import rack_outline
from problems.mechanics.spur_pair import ADDENDUM, SpurPair, Wheel, least_shift
from problems.text import Text, _, join
from problems.theory.pictured.question import PictureQuestion, Posed

_CIRCLES = (
    _("has a diameter of $z + 2$ modules"),
    _("has a diameter of $z$ modules"),
    _("is the one that the involute unwinds from"),
    _("lies 1.25 modules inside the reference circle"),
)


def _numbers(rng: np.random.Generator) -> list[str]:
    """For four parts of a figure, in a random order, so that a number tells nothing."""
    return [str(number + 1) for number in rng.permutation(4)]


def _by_number(
    text: Text, numbers: Sequence[str], right: int, why: Text, sketch: Sketch, description: Text
) -> Posed:
    figure = Plate("numbered", sketch.finish(), _("Figure for the question"), description)
    return Posed.among(text, [join([number]) for number in numbers], right, why, figure)


def _pitch_point(rng: np.random.Generator) -> Posed:
    sketch, numbers, distance = Sketch(), _numbers(rng), 56.0
    while True:
        contact = complex(rng.uniform(18, 38), rng.uniform(15, 19))
        aside = float(rng.choice([-1, 1])) * rng.uniform(13, 22)
        # Where the normal and the tangent meet the line of centres, the foot of K, and one more.
        places = [contact.real + aside, contact.real - contact.imag**2 / aside, contact.real]
        places.append(rng.uniform(8, distance - 8))
        if np.diff(sorted([0, *places, distance])).min() > 7:
            break
    add_touching_links(sketch, distance, contact, places[0])
    sketch.point("K", contact)
    for number, place in zip(numbers, places, strict=True):
        sketch.point(number, complex(place))
    return _by_number(
        _("Two links touch at $K$. Which point is the pitch point?"),
        numbers,
        0,
        _("The pitch point is where the profiles' common normal meets the line of centres."),
        sketch,
        _("Two pivoted links with curved profiles in contact, and four points between the pivots."),
    )


def _centre_of_curvature(rng: np.random.Generator) -> Posed:
    sketch, numbers, radius = Sketch(), _numbers(rng), 13.0
    way = float(rng.choice([-1, 1]))
    unrolled = way * rng.uniform(1.7, 2.2)
    # The point M is to one side, so that the figure is wider than it is high.
    towards = float(rng.choice([0, math.pi])) + rng.uniform(-0.35, 0.35)
    start = towards - unrolled + math.atan(unrolled)
    sketch.ring(0j, radius, weight=THIN)
    sketch.path(involute_curve(radius, start, 1.15 * unrolled))
    sketch.point("M", complex(involute_curve(radius, start, unrolled)[-1]))
    other_tangency = towards - math.atan(unrolled) - way * 0.35
    places = [cmath.rect(radius, angle) for angle in (start + unrolled, towards, other_tangency)]
    for number, place in zip(numbers, [*places, 0j], strict=True):
        sketch.point(number, place)
    return _by_number(
        _("Which point is the centre of curvature of this involute at $M$?"),
        numbers,
        0,
        _("It is the point at which the involute's normal touches the base circle."),
        sketch,
        _("A base circle with its involute, a point on the curve, and four numbered points."),
    )


def _line_of_action(rng: np.random.Generator) -> Posed:
    sketch, numbers, distance = Sketch(), _numbers(rng), 38.0
    radii = rng.uniform(9, 12), rng.uniform(12, 16)
    for centre, radius in zip((0, distance), radii, strict=True):
        sketch.ring(complex(centre), radius)
        sketch.point("", complex(centre), hinge=True)
    lines = ((True, 1), (True, -1), (False, 1), (False, -1))
    for number, (is_crossed, side) in zip(numbers, lines, strict=True):
        start, end = add_common_tangent(sketch, radii, distance, is_crossed=is_crossed, side=side)
        shares = (0.72, 0.66) if is_crossed else (0.5, 0.4)
        sketch.number(number, *(start + share * (end - start) for share in shares))
    is_left_driving, is_clockwise = rng.random() < 0.5, rng.random() < 0.5
    driver = 0j if is_left_driving else complex(distance)
    sketch.add(symbols.turning_arrow(driver, driver + 6j, -1 if is_clockwise else 1))
    return _by_number(
        _(
            "These are two wheels' base circles. The arrow is on the driver. Which is the line of "
            "action?"
        ),
        numbers,
        0 if is_clockwise else 1,
        _(
            "It is a tangent that passes between the base circles. The point of contact runs along "
            "it like a thread that unwinds from the driver."
        ),
        sketch,
        _("Two circles with their four common tangents, and an arrow in one of the circles."),
    )


def _rack_size(rng: np.random.Generator) -> Posed:
    sketch, numbers, module = Sketch(), _numbers(rng), rng.uniform(5.4, 6.2)
    pitch, slope = math.pi * module, math.tan(math.radians(20))
    sketch.path(module * rack_outline(2, ADDENDUM))
    left, right = -0.55 * pitch - 5, 1.55 * pitch + 5
    sketch.axis(left - 2, right + 2)
    top, bottom = 1j * module, -1.25j * module
    corner = module * (math.pi / 4 - slope) + top
    sketch.dimension(numbers[0], corner, corner + pitch, 6)
    sketch.dimension(numbers[1], pitch / 4 + 0j, 0.75 * pitch + 0j, bottom.imag - 5)
    sketch.line(left - 2 + top, top, weight=THIN / 2)
    sketch.dimension(numbers[2], complex(left), left + top)
    for level in (top, bottom):
        sketch.line(
            pitch + level + (pitch / 2 if level == bottom else 0),
            right + 2 + level,
            weight=THIN / 2,
        )
    sketch.dimension(numbers[3], right + bottom, right + top)
    sizes = [_("π modules"), _("half of π modules"), _("one module"), _("2.25 modules")]
    sought = int(rng.integers(4))
    return _by_number(
        _("Which dimension of the basic rack equals %(size)s?", size=sizes[sought]),
        numbers,
        sought,
        _(
            "The pitch is π modules, and a space takes half of it on the datum line. The addendum "
            "is one module, and the whole depth 2.25."
        ),
        sketch,
        _("Two teeth of a rack with its datum line, and four numbered dimensions."),
    )


def _tooth(wheel: Wheel) -> Plate:
    sketch = Sketch()
    sector = Sector(sketch, wheel, 9.5)
    sector.add_teeth()
    reach = 1.75 / wheel.radius
    sector.add_circle(wheel.radius, reach, -reach, axis=True)
    top = sector.at(wheel.tip_radius, 0)
    sketch.reserve([Stroke((top - 18 + 1j, top + 18 - 25j))])  # so that all are of one size
    description = _("One tooth of a wheel, with an arc of the reference circle.")
    return Plate("tooth", sketch.finish(), _("A tooth"), description)


def _which_shift(rng: np.random.Generator) -> Posed:
    teeth, lowest = int(rng.integers(20, 33)), rng.uniform(-0.75, -0.55)
    plates = [_tooth(Wheel(teeth, lowest + 0.45 * step)) for step in range(4)]
    if rng.random() < 0.5:
        text = _("These wheels differ only in their shift. Which has the greatest?")
        plates.reverse()
    else:
        text = _("These wheels differ only in their shift. Which has the most negative one?")
    why = _(
        "As the shift grows, a tooth moves outwards from the reference circle, its root thickens "
        "and its tip thins."
    )
    return Posed(text, plates[0], plates[1:], why)


def _sound_wheel(rng: np.random.Generator) -> Wheel:
    """Plainly neither undercut nor pointed. Some are as small and as sunken as an undercut one."""
    teeth = int(rng.choice([14, 16, 20, 32, 45, 60]))
    return Wheel(teeth, max(least_shift(teeth) + 0.2, -0.6) + rng.uniform(0, 0.12))


def _which_is_undercut(rng: np.random.Generator) -> Posed:
    undercut = Wheel(int(rng.integers(9, 14)), rng.uniform(-0.55, -0.3))
    return Posed(
        _("Which tooth is undercut?"),
        _tooth(undercut),
        [_tooth(_sound_wheel(rng)) for _option in range(3)],
        _("The tool has cut into an undercut tooth's root, so it has a neck below the involute."),
    )


def _which_circle(rng: np.random.Generator) -> Posed:
    sketch, numbers = Sketch(), _numbers(rng)
    wheel = Wheel(int(rng.integers(17, 23)))
    sector = Sector(sketch, wheel, 9.5)
    sector.add_teeth()
    radii = (wheel.tip_radius, wheel.radius, wheel.base_radius, wheel.root_radius)
    for index, (number, radius) in enumerate(zip(numbers, radii, strict=True)):
        reach = 2.4 / wheel.radius
        sector.add_circle(radius, reach, -reach)
        end = sector.at(radius, reach if index % 2 else -reach)
        sketch.label(Lettering(number), end)
    sought = int(rng.integers(4))
    return _by_number(
        _("This wheel has no shift. Which circle %(feature)s?", feature=_CIRCLES[sought]),
        numbers,
        sought,
        _("From the outside in, the circles here are the tip, reference, base and root circles."),
        sketch,
        _("One tooth of a wheel, with arcs of four numbered circles."),
    )


def _which_size(rng: np.random.Generator) -> Posed:
    sketch, numbers = Sketch(), _numbers(rng)
    wheel = Wheel(int(rng.integers(24, 41)))
    sector = Sector(sketch, wheel, 7)
    sector.add_teeth(0, 1)
    half, above = sector.pitch / 4, wheel.tip_radius + 0.7
    sector.add_circle(wheel.radius, 6.4 * half, -3.4 * half, axis=True)
    for number, radius in zip(numbers, (wheel.tip_radius, wheel.root_radius), strict=False):
        sector.add_circle(radius, 0, -3.4 * half)
        sketch.dimension(number, sector.at(wheel.radius, -3 * half), sector.at(radius, -3 * half))
    sector.add_arc_dimension(numbers[2], above, half, -half)
    sector.add_arc_dimension(numbers[3], above, 3 * half, half)
    names = [_("the addendum"), _("the dedendum"), _("the tooth thickness"), _("the space width")]
    sought = int(rng.integers(4))
    return _by_number(
        _("Which dimension is %(name)s?", name=names[sought]),
        numbers,
        sought,
        _(
            "The addendum is outside the reference circle, and the dedendum inside it. Thickness "
            "and space width are arcs of that circle."
        ),
        sketch,
        _("Two teeth of a wheel with the reference circle, and four numbered dimensions."),
    )


def _active_part(rng: np.random.Generator) -> Posed:
    sketch, module = Sketch(), 6.0
    teeth = int(rng.integers(15, 20)), int(rng.integers(15, 20))
    pair = SpurPair(teeth, (rng.uniform(0.35, 0.5), rng.uniform(0.35, 0.5)))
    way = float(rng.choice([-1, 1]))
    along = way * cmath.rect(module, way * pair.angle)
    for wheel, outwards in zip(pair.wheels, (1j, -1j), strict=True):
        centre = -module * pair.working_radius(wheel) * outwards
        for radius, weight in ((wheel.base_radius, THIN), (wheel.tip_radius, 2 * THIN)):
            arc = symbols.arc(centre, module * radius, cmath.phase(outwards) - 0.55, 1.1, fine=True)
            sketch.line(*arc, weight=weight)
    to_pitch_point = pair.wheels[0].base_radius * math.tan(pair.angle)
    places = [(at - to_pitch_point) * along for at in (0, *pair.active_part, pair.line_of_action)]
    sketch.line(places[0], places[-1])
    numbers = _numbers(rng)
    for number, place in zip(numbers, places, strict=True):
        sketch.point(number, place)
    right, *wrong = (
        join(sorted([numbers[start], numbers[end]]), "–")
        for start, end in ((1, 2), (0, 3), (0, 2), (1, 3))
    )
    description = _("Arcs of two base circles and two tip circles, and a line with four points.")
    return Posed(
        _(
            "The thin arcs are the base circles, and the thicker ones the tip circles. Which "
            "segment is the active part of the line of action?"
        ),
        right,
        wrong,
        _("Teeth can touch only inside both tip circles, so these cut off the active part."),
        Plate("line-of-action", sketch.finish(), _("Figure for the question"), description),
    )


QUESTIONS = tuple(
    PictureQuestion(f"{topic}-{name}", topic, title, pose)
    for topic, name, title, pose in (
        ("synthesis-5", "find-the-pitch-point", _("Find the pitch point"), _pitch_point),
        ("synthesis-6", "find-the-centre", _("Find a centre of curvature"), _centre_of_curvature),
        ("synthesis-7", "find-the-line", _("Find the line of action"), _line_of_action),
        ("synthesis-8", "rack-dimension", _("A dimension of the basic rack"), _rack_size),
        ("synthesis-9", "which-shift", _("Tell the shift from a tooth"), _which_shift),
        ("synthesis-10", "which-is-undercut", _("Which tooth is undercut?"), _which_is_undercut),
        ("synthesis-11", "which-circle", _("Tell a wheel's circles apart"), _which_circle),
        ("synthesis-12", "which-dimension", _("Tell a tooth's dimensions apart"), _which_size),
        ("synthesis-13", "find-the-active-part", _("Find the path of contact"), _active_part),
    )
)
