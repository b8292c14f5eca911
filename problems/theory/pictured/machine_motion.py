"""Generated questions on the forces in a machine, and on how it moves under them."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.kits.machine_sketches import bare_axes
from problems.kits.parts import Plate
from problems.text import Text, _
from problems.theory.pictured.question import PictureQuestion, Posed


def _lettered(sketch: Sketch, rng: np.random.Generator, places: Sequence[complex]) -> list[Text]:
    """Marks four points with letters in a random order, and returns an option for each."""
    names = rng.permutation(list("ABCD")).tolist()
    for name, place in zip(names, places, strict=True):
        sketch.point(name, place)
    return [_("At point %(point)s", point=name) for name in names]


def _work_of_weight(rng: np.random.Generator) -> Posed:
    radius, sense = rng.uniform(14, 17), int(rng.choice((1, -1)))
    heading = float(rng.choice((45, 135)) + rng.uniform(-10, 10))
    sketch = Sketch()
    sketch.ring(0j, radius, weight=THIN)
    sketch.line(0j, polar(radius, heading))
    sketch.pivot("", 0j)
    sketch.point("S", polar(radius, heading))
    sketch.add(symbols.turning_arrow(0j, polar(0.6 * radius, heading), sense))
    sketch.label(Lettering("ω"), polar(0.6 * radius, 180 - heading))
    sketch.add(symbols.arrow((radius + 13 + 7j, radius + 13 - 7j)))
    sketch.label(Lettering("g"), radius + 13 + 0j)
    # Turning counter-clockwise lifts a point that is to the right of the pivot.
    places = [complex(sense * radius), complex(-sense * radius), 1j * radius, -1j * radius]
    rising, descending, *level = _lettered(sketch, rng, places)
    if rng.integers(2):
        right, opposite = descending, rising
        text = _(
            "A link turns in a vertical plane, and its centre of mass passes the marked points. "
            "Where is its weight a driving force?"
        )
    else:
        right, opposite = rising, descending
        text = _(
            "A link turns in a vertical plane, and its centre of mass passes the marked points. "
            "Where is its weight a resistance?"
        )
    return Posed(
        text,
        right,
        [opposite, *level],
        _(
            "Weight does positive work while the centre of mass descends, and negative while it "
            "rises."
        ),
        Plate.plain(
            "figure",
            sketch.finish(),
            _("A turning link, and the circle of its centre of mass with four points marked."),
        ),
    )


def _wave(rng: np.random.Generator, sketch: Sketch, width: float, level: float) -> list[complex]:
    """Draws one period about the level, and returns its rise, crest, fall and trough."""
    height = rng.uniform(9, 12)
    phase = math.pi / 2 * (int(rng.integers(4)) + rng.uniform(0.35, 0.65))
    shares = np.linspace(0, 1, 61)
    sketch.path(width * shares + 1j * (level + height * np.sin(math.tau * shares + phase)))
    angles = (quarter * math.pi / 2 for quarter in range(4))
    return [
        complex(width * ((angle - phase) / math.tau % 1), level + height * math.sin(angle))
        for angle in angles
    ]


def _extreme_speed(rng: np.random.Generator) -> Posed:
    width = rng.uniform(50, 58)
    sketch = bare_axes("φ", "M", complex(width, 13), below=13)
    rise, crest, fall, trough = _lettered(sketch, rng, _wave(rng, sketch, width, 0))
    if rng.integers(2):
        right, opposite = fall, rise
        text = _(
            "The graph shows the total reduced moment, and the reduced inertia is constant. "
            "Where is the speed greatest?"
        )
    else:
        right, opposite = rise, fall
        text = _(
            "The graph shows the total reduced moment, and the reduced inertia is constant. "
            "Where is the speed least?"
        )
    return Posed(
        text,
        right,
        [opposite, crest, trough],
        _(
            "The kinetic energy grows for as long as the moment is positive, and falls while it is "
            "negative. So its extremes are where the moment changes its sign."
        ),
        Plate.plain(
            "figure",
            sketch.finish(),
            _("A graph of a moment against the angle, with four points marked."),
        ),
    )


def _free_running(rng: np.random.Generator) -> Posed:
    width = rng.uniform(50, 58)
    sketch = bare_axes("φ", "J", complex(width, 31))
    rise, crest, fall, trough = _lettered(sketch, rng, _wave(rng, sketch, width, 19))
    if rng.integers(2):
        right, opposite = fall, rise
        text = _(
            "The graph shows the reduced inertia of a mechanism that runs with a total reduced "
            "moment of zero. Where is it speeding up?"
        )
    else:
        right, opposite = rise, fall
        text = _(
            "The graph shows the reduced inertia of a mechanism that runs with a total reduced "
            "moment of zero. Where is it slowing down?"
        )
    return Posed(
        text,
        right,
        [opposite, crest, trough],
        _(
            "With no moment, $J·ε = −(ω^2/2)·dJ/dφ$: the mechanism speeds up where the inertia "
            "falls, and slows down where it rises."
        ),
        Plate.plain(
            "figure",
            sketch.finish(),
            _("A graph of an inertia against the angle, with four points marked."),
        ),
    )


def _wittenbauer(rng: np.random.Generator) -> Posed:
    centre = complex(rng.uniform(27, 32), rng.uniform(20, 23))
    half = complex(rng.uniform(12, 15), rng.uniform(9, 11))
    turn = np.linspace(0, math.tau, 181)
    oval = half.real * np.cos(turn) + 1j * half.imag * np.sin(turn + rng.uniform(-0.1, 0.2))
    curve = (centre + oval).tolist()
    places = [
        max(curve, key=cmath.phase),
        min(curve, key=cmath.phase),
        max(curve, key=lambda point: point.imag),
        max(curve, key=lambda point: point.real),
    ]
    sketch = bare_axes("J", "T", 50 + 36j)
    sketch.path(curve)
    for place in places:
        sketch.line(0j, place, weight=THIN)
    fastest, slowest, *others = _lettered(sketch, rng, places)
    if rng.integers(2):
        right, opposite = fastest, slowest
        text = _("Where on this Wittenbauer diagram is the speed greatest?")
    else:
        right, opposite = slowest, fastest
        text = _("Where on this Wittenbauer diagram is the speed least?")
    return Posed(
        text,
        right,
        [opposite, *others],
        _("Since $ω^2 = 2T/J$, the steeper the ray from the origin, the greater the speed."),
        Plate.plain(
            "figure",
            sketch.finish(),
            _("A closed curve of energy against inertia, with rays to four points."),
        ),
    )


QUESTIONS = (
    PictureQuestion(
        "dynamics-1-work-of-weight",
        "dynamics-1",
        _("When weight drives or resists"),
        _work_of_weight,
    ),
    PictureQuestion(
        "dynamics-6-extreme-speed",
        "dynamics-6",
        _("Speed from a graph of the moment"),
        _extreme_speed,
    ),
    PictureQuestion(
        "dynamics-7-free-running", "dynamics-7", _("Running with a varying inertia"), _free_running
    ),
    PictureQuestion(
        "dynamics-8-wittenbauer", "dynamics-8", _("Reading Wittenbauer's diagram"), _wittenbauer
    ),
)
