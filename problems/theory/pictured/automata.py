"""Questions on cyclograms, tactograms and manipulators."""

from itertools import product

import numpy as np

from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.kits.arms import System, basic_arm
from problems.kits.parts import Plate
from problems.text import Text, _, join, symbol
from problems.theory.figures.automata import tactogram
from problems.theory.pictured.question import PictureQuestion, Posed

_WIDTH, _ROW, _LIFT = 60, 12, 8  # of a cyclogram
_PHASES = (
    _("It moves forward"),
    _("It dwells at the far end"),
    _("It moves back"),
    _("It dwells at the near end"),
)
_SYSTEMS: dict[System, Text] = {
    "rectangular": _("rectangular"),
    "cylindrical": _("cylindrical"),
    "spherical": _("spherical"),
    "angular": _("angular"),
}


def _what_it_does(rng: np.random.Generator) -> Posed:
    """A cycle of 12 units. Each row has its corners at whole units, and 0 and 12 at rest."""
    corners = [np.sort(rng.choice(np.arange(1, 12), 4, replace=False)) for _row in range(3)]
    asked, watched = rng.choice(3, 2, replace=False).tolist()
    moment = int(rng.integers(4))
    if corners[watched][moment] in corners[asked]:
        return _what_it_does(rng)
    passed = int(np.searchsorted(corners[asked], corners[watched][moment]))
    right = _PHASES[(passed - 1) % 4]
    sketch = Sketch()
    for row, times in enumerate(corners):
        level = -1j * _ROW * row
        points = zip((0, *times, 12), (0, 0, _LIFT, _LIFT, 0, 0), strict=True)
        sketch.line(*(level + complex(_WIDTH * time / 12, lift) for time, lift in points))
        sketch.label(Lettering("s", str(row + 1)), level + 4j)
    sketch.add(Stroke((x + _LIFT * 1j, x - 2j * _ROW), THIN / 3) for x in range(0, _WIDTH + 1, 5))
    events = (
        _("begins to move forward"),
        _("ends its forward stroke"),
        _("begins to move back"),
        _("ends its return"),
    )
    text = _(
        "On this cyclogram, what does member %(asked)s do as member %(watched)s %(event)s?",
        asked=asked + 1,
        watched=watched + 1,
        event=events[moment],
    )
    why = _(
        "Find that corner on the one graph, and go straight up or down to the other. A rising line "
        "is a forward stroke, a falling one a return, and a level one a dwell."
    )
    looks = _("The displacement of each mechanism against time, one under another.")
    figure = Plate("cyclogram", sketch.finish(), _("Linear cyclogram"), looks)
    return Posed(text, right, [one for one in _PHASES if one != right], why, figure)


def _signals(rng: np.random.Generator) -> Posed:
    numbers = rng.permutation([1, 1, 2, 2, 3, 3]).tolist()
    order = [f"{one}{'-' if one in numbers[:step] else '+'}" for step, one in enumerate(numbers)]
    step = int(rng.integers(2, 7))
    state = tuple(numbers[: step - 1].count(number) % 2 for number in (1, 2, 3))
    # Four states that differ in two places, so that none stands out among them.
    kept = int(rng.integers(3))
    offered = [one for one in product((0, 1), repeat=3) if one[kept] == state[kept]]

    def written(signals: tuple[int, ...]) -> Text:
        return join(symbol(f"x_{number} = {one}") for number, one in enumerate(signals, 1))

    text = _(
        "A member's signal $x$ is 1 at its far end and 0 at its near end. By this tactogram, what "
        "are the signals as step %(step)s begins?",
        step=step,
    )
    why = _("Read the three graphs on the left edge of that step: high is 1, and low is 0.")
    looks = _("A chart of three drives, step by step.")
    figure = Plate("tactogram", tactogram(order), _("Tactogram"), looks)
    return Posed(
        text, written(state), [written(one) for one in offered if one != state], why, figure
    )


def _system(rng: np.random.Generator) -> Posed:
    arms: list[System] = [*_SYSTEMS]
    arm = arms[rng.integers(len(arms))]
    why = _(
        "Three translations make a rectangular system, one rotation with two translations a "
        "cylindrical one, two rotations with a translation a spherical one, and three rotations an "
        "angular one."
    )
    looks = _("A manipulator of three pairs.")
    figure = Plate(
        "arm", basic_arm(arm, rng.random()).finish(), _("Scheme of the manipulator"), looks
    )
    wrong = [name for other, name in _SYSTEMS.items() if other != arm]
    text = _("In which coordinate system does this manipulator work?")
    return Posed(text, _SYSTEMS[arm], wrong, why, figure)


QUESTIONS = (
    PictureQuestion("automata-2-read-it", "automata-2", _("Read a cyclogram"), _what_it_does),
    PictureQuestion(
        "automata-3-signals", "automata-3", _("Read the signals from a tactogram"), _signals
    ),
    PictureQuestion(
        "automata-5-system", "automata-5", _("Name a manipulator's coordinate system"), _system
    ),
)
