"""Questions on cams."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Inscription, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.kits.cams.drawings import add_follower, working_profile
from problems.kits.parts import Plate
from problems.mechanics.cams import Cam, Follower
from problems.mechanics.motion_laws import Cycle, Law, unit_rise
from problems.mechanics.vectors import Real
from problems.text import Text, _, join
from problems.theory.pictured.question import PictureQuestion, Posed

_LAWS: tuple[Law, ...] = ("harmonic", "cycloidal", "parabolic", "cubic")
_KNIFE = Follower("knife")
_CAM = _("Cam")
_GRAPH = 30 + 9j  # its width, and its height from the axis


def _cycle(rng: np.random.Generator, stroke: float) -> Cycle:
    rise, dwell, back = np.radians(
        [rng.uniform(80, 110), rng.uniform(55, 80), rng.uniform(80, 110)]
    )
    return Cycle(stroke, (rise, dwell, back), ("harmonic", "harmonic"))


def _by_number(right: int) -> tuple[Text, list[Text]]:
    return join([right]), [join([number]) for number in range(1, 5) if number != right]


def _show_turning(sketch: Sketch, radius: float, sense: int) -> None:
    sketch.point("", 0j, hinge=True)
    sketch.add(symbols.arrow(symbols.arc(0j, radius, math.pi / 2 - sense, 2.6 * sense, fine=True)))


def _which_part(rng: np.random.Generator) -> Posed:
    cam, sense = Cam(_KNIFE, _cycle(rng, 8), 10), int(rng.choice((-1, 1)))
    turn, numbers = cmath.rect(1, rng.uniform(0, math.tau)), rng.permutation(4) + 1
    sketch, ends = Sketch(), [0, *cam.cycle.ends, math.tau]
    sketch.path(turn * working_profile(cam))
    for number, start, end in zip(numbers, ends, ends[1:], strict=False):
        border, middle = (
            turn * cam.tip(at) * cmath.rect(1, -at) for at in (start, (start + end) / 2)
        )
        sketch.line(border * (1 - 2.5 / abs(border)), border * (1 + 2.5 / abs(border)), weight=THIN)
        sketch.write(Inscription(Lettering(str(number)), middle * (1 + 4.5 / abs(middle))))
    _show_turning(sketch, 5.5, sense)
    phase = int(rng.integers(4))
    # Turned the other way, the cam meets its rise as a return.
    part = phase if sense > 0 or phase % 2 else 2 - phase
    phases = (_("the rise"), _("the outer dwell"), _("the return"), _("the inner dwell"))
    text = _(
        "The cam turns as the arrow shows. Which part of its profile gives %(phase)s?",
        phase=phases[phase],
    )
    why = _(
        "The follower meets the profile's parts against the arrow. It rises where the radius grows "
        "that way, returns where it falls, and dwells on the two arcs."
    )
    looks = _("A cam whose profile is in four numbered parts, and an arrow round its axis.")
    return Posed(
        text, *_by_number(int(numbers[part])), why, Plate("cam", sketch.finish(), _CAM, looks)
    )


def _graph(name: str, across: Real, values: Real, *, is_signed: bool) -> Plate:
    sketch, height = Sketch(), _GRAPH.imag * (1 if is_signed else 1.6)
    points = _GRAPH.real * across / across[-1] + 1j * height * values / abs(values).max()
    sketch.path(np.concatenate([[0], points, [_GRAPH.real]]))
    bottom = -1j * height if is_signed else 0j
    for words, start, end in (("φ", 0j, _GRAPH.real + 5), (name, bottom, 1j * (height + 5))):
        sketch.add(symbols.arrow((start, end)))
        sketch.label(Lettering.read(words), end)
    return Plate("graph", sketch.finish(), join([]), _("A graph against the cam's angle."))


def _which_law(rng: np.random.Generator) -> Posed:
    """The strokes are uniform, so the profile has a corner at each end of a dwell."""
    far, near = rng.uniform(0.2, 0.27, 2)
    share, laws = np.linspace(0, 1, 241), []
    for top, low in ((0, 0), (far, 0), (0, near), (far, near)):
        stroke = (1 - top - low) / 2
        laws.append(np.interp(share, (0, stroke, stroke + top, 1 - low), (0, 1, 1, 0)))
    right, sketch = int(rng.integers(4)), Sketch()
    sketch.path((9 + 9 * laws[right]) * np.exp(1j * math.tau * (share + rng.random())))
    for radius in (9, 18):
        sketch.add([Stroke(symbols.arc(0j, radius, 0, math.tau, fine=True), THIN, axis=True)])
    sketch.point("", 0j, hinge=True)
    graphs = [_graph("s", share, law, is_signed=False) for law in laws]
    text = _("This cam drives an in-line knife-edge follower. Which is its displacement diagram?")
    why = _("The follower dwells wherever the profile runs along a circle about the cam's axis.")
    looks = _("A cam between its least and its greatest circle.")
    figure = Plate("cam", sketch.finish(), _CAM, looks)
    return Posed(text, graphs.pop(right), graphs, why, figure)


def _which_acceleration(rng: np.random.Generator) -> Posed:
    share, right = np.linspace(0, 1, 120), int(rng.integers(4))
    graphs = [_graph("s''", share, unit_rise(law, share)[2], is_signed=True) for law in _LAWS]
    # The harmonic and the cubic law differ too little in speed to be told apart by eye.
    twin = {0: 3, 3: 0}.get(right)
    if twin is not None:
        graphs[twin] = _graph("s''", share, -unit_rise(_LAWS[right], share)[2], is_signed=True)
    figure = _graph("s'", share, unit_rise(_LAWS[right], share)[1], is_signed=False)
    text = _(
        "This is a follower's velocity analogue on the rise. Which is its acceleration analogue?"
    )
    why = _(
        "The acceleration analogue is the slope of this graph. Look at its ends and its middle."
    )
    return Posed(text, graphs.pop(right), graphs, why, figure)


def _where_is_the_axis(rng: np.random.Generator) -> Posed:
    share, slope = np.linspace(0, 1, 41), math.tan(math.radians(30))
    lift, speed, _gain = unit_rise("harmonic", share)
    curves = [side * rng.uniform(7, 11) * speed / speed.max() + 13j * lift for side in (1, -1)]
    right_reach, left_reach = (
        (side * one.real - slope * one.imag).max()
        for side, one in zip((1, -1), curves, strict=True)
    )
    apex = complex(right_reach - left_reach, -(right_reach + left_reach) / slope) / 2
    sketch = Sketch()
    for side, curve in zip((1, -1), curves, strict=True):
        sketch.path(curve)
        up = polar(1, 90 - side * 30)
        sketch.line(apex - 17 * up, apex + 27 * up, weight=THIN)
    sketch.axis(0j, 15j)
    places = [apex - 1j * rng.uniform(9, 13) + rng.uniform(-1, 1), apex + 5.5j]
    places += [apex + side * rng.uniform(8, 12) + 1j * rng.uniform(-5, 1) for side in (1, -1)]
    numbers = rng.permutation(4) + 1
    for number, place in zip(numbers, places, strict=True):
        sketch.add(symbols.dot(place))
        # Between the tangents there is no room for a number, so a leader ties each to its point.
        sketch.label(Lettering(str(number), size=3.6), place, leader=True)
    text = _(
        "The lines touch the diagram of $s$ against $s'$ at the allowed pressure angle. At which "
        "point may the cam's axis lie?"
    )
    why = _(
        "Only below both tangents does the pressure angle keep within its limit on both strokes."
    )
    looks = _("A closed curve, two tangents that cross under it, and four numbered points.")
    figure = Plate("diagram", sketch.finish(), _("Finding the least radius"), looks)
    return Posed(text, *_by_number(int(numbers[0])), why, figure)


def _where_is_the_follower(rng: np.random.Generator) -> Posed:
    sense, angle = int(rng.choice((-1, 1))), int(rng.choice((50, 60, 120, 130)))
    cam, sketch = Cam(_KNIFE, _cycle(rng, 5), 9), Sketch()
    sketch.path(working_profile(cam))
    add_follower(sketch, _KNIFE, complex(cam.tip(0)), face=0, stem=13)
    _show_turning(sketch, 5, sense)
    rays: Sequence[int] = (-sense * angle, sense * angle, 180 - angle, angle - 180)
    numbers = rng.permutation(4) + 1
    for number, ray in zip(numbers, rays, strict=True):
        sketch.axis(polar(7, 90 + ray), polar(19, 90 + ray))
        sketch.write(Inscription(Lettering(str(number)), polar(22.5, 90 + ray)))
    text = _(
        "The cam turns through %(angle)s° as the arrow shows. Along which ray is the follower "
        "drawn, in the inverted motion?",
        angle=angle,
    )
    why = _("The cam is held, so the follower goes round it by the same angle, the other way.")
    looks = _(
        "A cam with its follower at the top, an arrow round its axis, and four numbered rays."
    )
    return Posed(
        text, *_by_number(int(numbers[0])), why, Plate("cam", sketch.finish(), _CAM, looks)
    )


def lobed_profile(lobes: int, depth: float, turn: float) -> Real:
    """It is convex only while `depth` is less than 1 / (1 + lobes²)."""
    angles = np.linspace(0, math.tau, 121)
    return 12 * (1 + depth * np.cos(lobes * angles)) * np.exp(1j * (angles + turn))


def _which_is_hollow(rng: np.random.Generator) -> Posed:
    plates = []
    for share_of_the_limit in (rng.uniform(1.8, 2.2), *rng.uniform(0.55, 0.9, 3)):
        sketch, lobes = Sketch(), int(rng.choice((2, 3, 4)))
        depth = share_of_the_limit / (1 + lobes**2)
        sketch.path(lobed_profile(lobes, depth, rng.uniform(0, math.tau)) / (1 + depth) * 1.2)
        sketch.point("", polar(1.5, rng.uniform(0, 360)), hinge=True)
        plates.append(Plate("cam", sketch.finish(), _CAM, _("The profile of a cam.")))
    text = _("Which of these cams can a flat-faced follower not follow all the way round?")
    why = _("A flat face bridges a hollow, so its cam must be convex everywhere.")
    return Posed(text, plates[0], plates[1:], why)


QUESTIONS = (
    PictureQuestion(
        "kinematics-12-phase", "kinematics-12", _("Find a phase on a cam's profile"), _which_part
    ),
    PictureQuestion(
        "kinematics-13-law", "kinematics-13", _("Which law of motion does a cam give?"), _which_law
    ),
    PictureQuestion(
        "synthesis-14-slope",
        "synthesis-14",
        _("From the velocity analogue to that of the acceleration"),
        _which_acceleration,
    ),
    PictureQuestion(
        "synthesis-15-axis", "synthesis-15", _("Where may a cam's axis lie?"), _where_is_the_axis
    ),
    PictureQuestion(
        "synthesis-16-inversion",
        "synthesis-16",
        _("Place the follower in the inverted motion"),
        _where_is_the_follower,
    ),
    PictureQuestion(
        "synthesis-17-convex",
        "synthesis-17",
        _("Which cam does not suit a flat face?"),
        _which_is_hollow,
    ),
)
