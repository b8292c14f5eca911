"""Names that ride beside moving points, and step aside as lines sweep past."""

from collections.abc import Sequence

import numpy as np

from problems.drawing.film import Frame
from problems.drawing.labels import MARGIN, Placed, offsets_round
from problems.drawing.obstacles import Obstacles
from problems.drawing.scene import Drawing
from problems.drawing.shapes import Inscription, Lettering, Shape
from problems.mechanics.vectors import Real, Vector


def with_riders(
    still: Drawing, frames: Sequence[Sequence[Shape]], riders: Sequence[tuple[Lettering, Vector]]
) -> list[Frame]:
    """A rider is a name, and its point's place in each frame or in all of them."""
    background = Obstacles.of(still.shapes)
    inks = [background + Obstacles.of(frame) for frame in frames]
    lettered: list[list[Shape | Inscription]] = [list(frame) for frame in frames]
    tracks = np.array([np.broadcast_to(places, len(frames)) for _name, places in riders])
    for (lettering, _places), track in zip(riders, tracks, strict=True):
        gaps, offsets = offsets_round(lettering)
        clearance = np.array(
            [
                ink.clearance(place + offsets, lettering.half_size)
                for ink, place in zip(inks, track, strict=True)
            ]
        )
        touching = (clearance < MARGIN) * (1 + MARGIN - clearance)
        # A name that is nearer to another point is read as that one's.
        strayed = abs(offsets) - abs((track - tracks)[..., None] + offsets).min(axis=0)
        costs = 0.1 * gaps + 4 * touching + 2 * strayed
        route = _cheapest_loop(costs, 0.5 * abs(offsets[:, None] - offsets))
        for k, centre in enumerate((track + offsets[route]).tolist()):
            name = Inscription(lettering, centre)
            lettered[k].append(name)
            inks[k] += Obstacles.of(Placed(name, None, is_clear=True).strokes)
    return list(lettered)


def _cheapest_loop(costs: Real, moves: Real) -> list[int]:
    """An offset for each frame, by Viterbi's method. The last frame leads back to the first."""
    start = int((costs[0] + costs.mean(axis=0)).argmin())
    total, came_from = moves[start], []
    for cost in costs[1:]:
        onward = (total + cost)[:, None] + moves
        came_from.append(onward.argmin(axis=0))
        total = onward.min(axis=0)
    route = [start]
    for previous in reversed(came_from):
        route.append(int(previous[route[-1]]))
    return [start, *route[:0:-1]]
