"""Questions on the synthesis and the balancing of linkages."""

import numpy as np

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Circle
from problems.drawing.sketch import Sketch, polar
from problems.kits.parts import Plate
from problems.mechanics.vectors import unit
from problems.text import _, equals, join
from problems.theory.pictured.question import PictureQuestion, Posed

_SWINGS = (20, 30, 36, 45, 54, 60)
# Counterweights, each on the continuation of a bar past its second hinge.
BALANCED = (("BA", "CD"), ("BA", "CB"), ("CD", "BC"))
UNBALANCED = (("BA", "DC"), ("AB", "CD"), ("CB", "CD"), ("BA", "BC"), ("AB", "DC"), ("CB", "BC"))


def _time_ratio(rng: np.random.Generator) -> Posed:
    first = int(rng.integers(len(_SWINGS)))
    offered = [_SWINGS[(first + step) % len(_SWINGS)] for step in range(4)]
    swing, sketch = offered[rng.integers(4)], Sketch()
    lean = swing / 2
    centres = rng.uniform(22, 26)
    sketch.ring(1j * centres, centres * float(np.sin(np.radians(lean))), weight=THIN)
    for side in (1, -1):
        touching = polar(centres * float(np.cos(np.radians(lean))), 90 + side * lean)
        sketch.line(0j, 36 * unit(touching))
        sketch.line(1j * centres, touching)
        sketch.point("", touching, hinge=True)
    sketch.pivot("", 0j)
    sketch.point("", 1j * centres, hinge=True)
    sketch.angle(f"{swing}°", 0j, 38, 90 - lean, 2 * lean)
    ratios = {one: equals("K", round((180 + one) / (180 - one), 2)) for one in offered}
    text = _(
        "A crank swings a slotted link between these extreme positions. What is the time ratio?"
    )
    why = _("The link's swing is equal to $θ$, and $K = (180° + θ)/(180° − θ)$.")
    looks = _(
        "A slotted link that swings through %(angle)s°, touching the crank's circle.", angle=swing
    )
    figure = Plate("extremes", sketch.finish(), _("The extreme positions"), looks)
    return Posed(text, ratios.pop(swing), list(ratios.values()), why, figure)


def _four_bar(hinges: dict[str, complex], weights: tuple[str, str]) -> Plate:
    sketch = Sketch()
    sketch.line(*hinges.values())
    for start, end in ((hinges[bar[0]], hinges[bar[1]]) for bar in weights):
        weight = end + 7 * unit(end - start)
        sketch.line(end, weight)
        sketch.add([Circle(weight, 1.9, THIN, "black")])
    for name, way in (("A", -1), ("D", 1)):
        sketch.add(symbols.stand(hinges[name], way, 3.5))
    # The same room for each, wherever its counterweights are.
    sketch.reserve([Circle(corner, 1) for corner in (-6 - 8j, 27 + 24j)])
    for place in hinges.values():
        sketch.point("", place, hinge=True)
    return Plate("four-bar", sketch.finish(), join([]), _("A four-bar with two counterweights."))


def _which_can_balance(rng: np.random.Generator) -> Posed:
    hinges = {
        "A": 0j,
        "B": polar(9, rng.uniform(80, 100)),
        "C": 20 + polar(rng.uniform(14, 16), rng.uniform(85, 100)),
        "D": 20 + 0j,
    }
    wrong = [UNBALANCED[index] for index in rng.choice(len(UNBALANCED), 3, replace=False)]
    text = _(
        "Each counterweight is fixed on the continuation of a link. Which two, with the right "
        "masses, can balance the four-bar statically?"
    )
    why = _(
        "Each must bring a moving hinge's mass to the frame: past a fixed pivot, or past the "
        "coupler's end to a link that has the other counterweight past its pivot."
    )
    right = _four_bar(hinges, BALANCED[rng.integers(len(BALANCED))])
    return Posed(text, right, [_four_bar(hinges, weights) for weights in wrong], why)


QUESTIONS = (
    PictureQuestion(
        "synthesis-1-ratio", "synthesis-1", _("The time ratio of a slotted link"), _time_ratio
    ),
    PictureQuestion(
        "dynamics-13-where",
        "dynamics-13",
        _("Where must the counterweights be?"),
        _which_can_balance,
    ),
)
