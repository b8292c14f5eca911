"""The scheme of the train, and the end view of the chosen one with all its planets."""

import math
from collections.abc import Iterator

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.families.family import Plate
from problems.families.planetary_synthesis.given import Given
from problems.families.planetary_synthesis.search import usual_train
from problems.kits.epicyclic import TrainScheme, describe
from problems.mechanics.epicyclic import Epicyclic
from problems.text import _

# The task's scheme has the same proportions on every ticket, so it tells nothing of the teeth.
_TYPICAL_TEETH = {"single": (30, 30, 90), "stepped": (24, 40, 22, 86), "external": (24, 40, 22, 42)}
_RADIUS = 42.0


def draw(given: Given) -> Iterator[Plate]:
    typical = Epicyclic(_TYPICAL_TEETH[given.scheme], given.meshes)
    scheme = TrainScheme(typical, given.fixed_link, geared=["1"] if given.front else [], size=24)
    if given.front:
        scheme.add_front_stage(*given.front)
    caption = _("Scheme of one stage") if given.stages == 2 else _("Kinematic scheme")
    yield Plate("scheme", scheme.finish(), caption, describe(typical, given.fixed_link))
    yield Plate(
        "end-view",
        _end_view(usual_train(given), given.planets),
        _("End view, drawn to scale"),
        _(
            "The reference circles of the central wheels and of all the planets, with the planets' "
            "tip circles and the carrier's arms."
        ),
        solution=True,
    )


def _end_view(train: Epicyclic, planets: int) -> Drawing:
    sketch, rims = Sketch(), train.teeth[1:-1]
    scale = _RADIUS / (train.spans[0] + max(rims))  # millimetres of radius for one tooth
    centres = [polar(scale * train.spans[0], 90 + 360 * k / planets) for k in range(planets)]

    def add_circle(centre: complex, teeth: int) -> None:
        circle = symbols.arc(centre, scale * teeth, 0, math.tau, fine=True)
        sketch.add([Stroke(circle, THICK - THIN, axis=True)])

    between = [90 + 360 * (k + 0.5) / planets for k in range(planets)]
    for name, teeth in (("1", train.teeth[0]), (train.last, train.teeth[-1])):
        add_circle(0j, teeth)
        sketch.number(name, *(polar(scale * teeth, angle) for angle in between[:6]))
    for centre in centres:
        for teeth in rims:
            add_circle(centre, teeth)
        sketch.ring(centre, scale * (max(rims) + 2), weight=THIN)
        sketch.line(0, centre)
        sketch.point("", centre, hinge=True)
    for number, teeth in enumerate(rims, 2):
        around = (centres[0] + polar(scale * teeth, angle) for angle in (30, 150, 60, 120, 0, 180))
        sketch.number(str(number), *around)
    sketch.point("", 0j, hinge=True)
    sketch.number("H", *(share * centre for centre in centres[:3] for share in (0.75, 0.6)))
    if planets > 1:
        sketch.dimension("l", centres[0], centres[-1], 6 if planets == 2 else 0)
    return sketch.finish()
