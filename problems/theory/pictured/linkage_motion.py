"""Generated questions on the kinematics of linkages."""

import math
from itertools import product

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK
from problems.drawing.sketch import Sketch, polar
from problems.kits.machine_sketches import bare_axes
from problems.kits.parts import Plate
from problems.kits.planar import small
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import Linkage
from problems.mechanics.vectors import Real, cross, unit
from problems.text import Text, _, join, symbol
from problems.theory.pictured.question import PictureQuestion, Posed

_TURN = np.linspace(0, math.tau, 61)
_WAYS = {False: _("clockwise"), True: _("counter-clockwise")}


def _graph(values: Real, up: str, across: str, size: complex) -> Sketch:
    """The `values` are between −1 and 1."""
    half_height = size.imag / 2
    sketch = bare_axes(across, up, complex(size.real, half_height), below=half_height)
    sketch.path(np.linspace(0, size.real, len(values)) + 1j * half_height * values)
    return sketch


def _velocity_chart(rng: np.random.Generator) -> Posed:
    phase, second_phase = rng.uniform(0, math.tau, 2)
    second = rng.uniform(0.03, 0.09)

    def derivative(order: int) -> Real:
        lead = order * math.pi / 2
        values = np.sin(_TURN + phase + lead)
        values += second * 2**order * np.sin(2 * _TURN + second_phase + lead)
        return values / abs(values).max()

    # The wrong ones are the right curve shifted along the time axis, so they have its shape.
    shifted = [np.roll(derivative(1)[:-1], 15 * quarters) for quarters in range(4)]
    drawn = _("A chart of velocity against time.")
    right, *wrong = (
        Plate.plain("figure", _graph(np.append(one, one[0]), "v", "t", 26 + 20j).finish(), drawn)
        for one in shifted
    )
    chart = _graph(derivative(0), "s", "t", 42 + 24j).finish()
    return Posed(
        _("The chart shows a slider's displacement over one cycle. Which is its velocity?"),
        right,
        wrong,
        _(
            "The velocity is the slope of the displacement chart: positive where that rises, and "
            "zero at its highest and lowest points."
        ),
        Plate.plain("figure", chart, _("A chart of displacement against time.")),
    )


def _extreme_position(rng: np.random.Generator) -> Posed:
    """Each option is another four-bar, so that its width does not tell a stretched one."""

    def option(bend: float) -> Plate:
        """With this angle from the crank's direction to the rod's."""
        while True:
            crank, rod = rng.uniform(8, 10), rng.uniform(14, 18)
            slope = rng.uniform(15, 60)  # of the rod
            pin = polar(crank, slope - bend)
            joint = pin + polar(rod, slope)
            pivot = joint + polar(rng.uniform(13, 17), rng.uniform(-100, -65))
            if 17 < pivot.real < 23 and abs(cross(unit(joint - pin), unit(pivot - joint))) > 0.6:
                break
        sketch, _scheme = small.sketched(small.four_bar_along(pin, joint - pin, joint - pivot))
        return Plate.plain(
            "figure", sketch.finish(), _("A four-bar with the crank AB and the rocker DC.")
        )

    bends = (rng.uniform(35, 55), -rng.uniform(35, 55), rng.choice((1, -1)) * rng.uniform(60, 90))
    return Posed(
        _("The crank $AB$ drives each four-bar. In which is the rocker in an extreme position?"),
        option(0),
        [option(bend) for bend in bends],
        _("The rocker stops and turns back when the crank and the rod are in one line."),
    )


def _signs_of_analogues(rng: np.random.Generator) -> Posed:
    phase = math.pi / 2 * int(rng.integers(4)) + rng.uniform(-0.25, 0.25)
    size = complex(rng.uniform(48, 56), rng.uniform(24, 30))
    sketch = _graph(np.sin(_TURN + phase), "s", "φ_1", size)
    rises, bends_up = (bool(flag) for flag in rng.integers(2, size=2))
    right, wrong = join([]), []
    for quarter, name in enumerate(rng.permutation(list("KLMN")).tolist()):
        angle = (quarter + 0.5) * math.pi / 2  # halfway between a zero and a peak of the sine
        across = (angle - phase) % math.tau / math.tau
        sketch.point(name, complex(across * size.real, math.sin(angle) * size.imag / 2))
        said = _("At point %(point)s", point=name)
        if (math.cos(angle) > 0, math.sin(angle) < 0) == (rises, bends_up):
            right = said
        else:
            wrong.append(said)
    return Posed(
        _(
            "The graph is a position function. Where is %(first)s and %(second)s?",
            first=symbol("s′ > 0" if rises else "s′ < 0"),
            second=symbol("s″ > 0" if bends_up else "s″ < 0"),
        ),
        right,
        wrong,
        _(
            "The velocity analogue is positive where the graph rises. The acceleration analogue "
            "is positive where the graph is concave upwards."
        ),
        Plate.plain(
            "figure",
            sketch.finish(),
            _("A graph of position against the crank's angle, with four points."),
        ),
    )


def _loop_equation(rng: np.random.Generator) -> Posed:
    corners = [
        0j,
        polar(rng.uniform(17, 23), rng.uniform(60, 115)),
        complex(rng.uniform(30, 44), rng.uniform(24, 32)),
        complex(rng.uniform(42, 52)),
    ]
    # The sign of each vector on a walk round the loop. The first is always walked along.
    choices = [(1, *signs) for signs in product((1, -1), repeat=3)]
    true, *false = (choices[index] for index in rng.permutation(len(choices))[:4])
    sketch = Sketch()
    for side, sign in enumerate(true):
        start, end = (corners[side], corners[(side + 1) % 4])[::sign]
        sketch.add(symbols.arrow((start, end - small.to_length(end - start, 1.3)), THICK))
        sketch.name(f"l_{side + 1}", start, end)
        sketch.point("", start + 0j, hinge=True)
        sketch.point("", end + 0j, hinge=True)

    def equation(signs: tuple[int, ...]) -> Text:
        terms = (
            f" {'+' if sign > 0 else '−'} l{index}"
            for sign, index in zip(signs[1:], "₂₃₄", strict=True)
        )
        return join([f"l₁{''.join(terms)} = 0"])

    return Posed(
        _("Which vector equation holds for this loop?"),
        equation(true),
        [equation(signs) for signs in false],
        _(
            "Walk round the loop once. A vector has a plus sign if you walk along its arrow, and "
            "a minus sign if against it."
        ),
        Plate.plain("figure", sketch.finish(), _("Four vectors that form a closed loop.")),
    )


def _clear_four_bar(rng: np.random.Generator) -> Linkage:
    """Its links are about 60° apart, so that no side of its velocity plan is short.

    The rod turns with the rocker if the crank leans left, and against it if the crank leans right.
    """
    slope, lean = rng.uniform(-15, 15), rng.choice((30, -30))
    return small.four_bar_along(
        polar(rng.uniform(12, 15), slope + 90 + lean + rng.uniform(-12, 12)),
        polar(rng.uniform(31, 35) if lean > 0 else rng.uniform(16, 20), slope),
        polar(rng.uniform(16, 20), slope + 90 - lean + rng.uniform(-12, 12)),
    )


def _plan_of(linkage: Linkage, sense: float) -> tuple[complex, complex]:
    """The images b and c, in a triangle whose longest side is 22 mm."""
    b, c = (complex(move(linkage, sense).points[name].velocity) for name in "BC")
    scale = 22 / max(abs(b), abs(c), abs(c - b))
    return b * scale, c * scale


def _plan_drawing(b: complex, c: complex) -> Drawing:
    return small.bare_plan({"b": b, "c": c}, "bc").finish()


def _which_plan(rng: np.random.Generator) -> Posed:
    linkage, sense = _clear_four_bar(rng), float(rng.choice((1, -1)))
    sketch, scheme = small.sketched(linkage)
    scheme.show_turning("1", ("A", "B"), sense)
    b, c = _plan_of(linkage, sense)
    # With the two lines drawn through each other's points, they meet at b − c.
    plans = ((b, c), (-b, -c), (b, b - c), (-b, c - b))
    drawn = _("A velocity plan: the pole p, and the points b and c.")
    right, *wrong = (Plate.plain("figure", _plan_drawing(*plan), drawn) for plan in plans)
    return Posed(
        _("Which velocity plan belongs to this mechanism?"),
        right,
        wrong,
        _(
            "The vector $pb$ is perpendicular to $AB$ and points the way the crank turns. Then "
            "$bc$ is perpendicular to $BC$, and $pc$ to $DC$."
        ),
        Plate.plain(
            "figure", sketch.finish(), _("A four-bar with the crank AB and the rocker DC.")
        ),
    )


def _which_way(rng: np.random.Generator) -> Posed:
    linkage, sense = _clear_four_bar(rng), float(rng.choice((1, -1)))
    rod, rocker = (bool(move(linkage, sense).links[link].omega > 0) for link in "23")
    sketch, _scheme = small.sketched(linkage)
    b, c = _plan_of(linkage, sense)
    both = small.side_by_side(sketch.finish(), _plan_drawing(0.8 * b, 0.8 * c), gap=0)
    answers = {
        ways: _("BC %(rod)s, DC %(rocker)s", rod=_WAYS[ways[0]], rocker=_WAYS[ways[1]])
        for ways in product((False, True), repeat=2)
    }
    right = answers.pop((rod, rocker))
    return Posed(
        _("Here are a four-bar and its velocity plan. Which way do $BC$ and $DC$ turn?"),
        right,
        list(answers.values()),
        _(
            "Carry the vector from $b$ to $c$ to the point $C$: it turns the rod about $B$. The "
            "vector from $p$ to $c$ turns the rocker about $D$."
        ),
        Plate.plain(
            "figure", both, _("A four-bar, and its velocity plan with the points b and c.")
        ),
    )


QUESTIONS = (
    PictureQuestion(
        "kinematics-1-velocity-chart",
        "kinematics-1",
        _("Which chart is the velocity"),
        _velocity_chart,
    ),
    PictureQuestion(
        "kinematics-2-extreme-position",
        "kinematics-2",
        _("Which rocker is in an extreme position"),
        _extreme_position,
    ),
    PictureQuestion(
        "kinematics-3-signs-of-analogues",
        "kinematics-3",
        _("Signs of the analogues on a graph"),
        _signs_of_analogues,
    ),
    PictureQuestion(
        "kinematics-4-loop-equation",
        "kinematics-4",
        _("The equation of a drawn loop"),
        _loop_equation,
    ),
    PictureQuestion(
        "kinematics-5-which-plan",
        "kinematics-5",
        _("Which plan belongs to the mechanism"),
        _which_plan,
    ),
    PictureQuestion(
        "kinematics-6-which-way", "kinematics-6", _("Which way the links turn"), _which_way
    ),
)
