"""An epicyclic train seen from its end, with all its planets."""

import math

from problems.drawing import symbols
from problems.drawing.shapes import THICK, THIN, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.mechanics.epicyclic import CARRIER, Epicyclic


def end_view(train: Epicyclic, planets: int, radius: float, *, is_plain: bool = False) -> Sketch:
    """To scale, within this radius. The planets stand where their mesh with wheel 1 puts them.

    A plain view has only the reference circles, with no tip circles and no dimension.
    """
    sketch, rims = Sketch(), train.teeth[1:-1]
    scale = radius / max(train.spans[0] + max(rims), train.teeth[-1])  # for one tooth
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
        sketch.line(0, centre)
        sketch.point("", centre, hinge=True)
    for number, teeth in enumerate(rims, 2):
        around = (centres[0] + polar(scale * teeth, angle) for angle in (0, 180, -25, 205))
        sketch.number(str(number), *around)
    sketch.point("", 0j, hinge=True)
    if is_plain:
        return sketch
    for centre in centres:
        sketch.ring(centre, scale * (max(rims) + 2), weight=THIN)
    sketch.number(CARRIER, *(share * centre for centre in centres[:3] for share in (0.75, 0.6)))
    if planets > 1:
        sketch.dimension("l", centres[0], centres[-1], 6 if planets == 2 else 0)
    return sketch
