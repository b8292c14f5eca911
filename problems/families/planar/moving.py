"""A linkage through a turn of its crank, as a moving figure."""

from itertools import pairwise

import numpy as np

from problems.drawing import symbols
from problems.drawing.film import Frame, to_film
from problems.drawing.scales import extent
from problems.drawing.scene import Scene
from problems.drawing.shapes import THIN, Inscription, Shape, Stroke
from problems.families.planar.notation import block_point, lettering
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.vectors import Real, Vector, dot

ROOM = 104 + 78j
BESIDE = 3.4 + 3.6j  # where a moving point's name rides
TURN = np.linspace(0, 2 * np.pi, 72, endpoint=False)


def fitted(tracks: list[Vector], room: complex = ROOM) -> float:
    """Millimetres to the unit, for these arrays of points to fill the room."""
    low, high = extent(complex(point) for track in tracks for point in np.ravel(track))
    return 1 / max((high - low).real / room.real, (high - low).imag / room.imag, 1e-12)


def moving_linkage(linkage: Linkage, angles: Real = TURN, traced: tuple[str, ...] = ()) -> str:
    """A link is drawn through its points in order. The `traced` ones leave thin paths."""
    motion = move(linkage, 1.0, angles)
    scale = fitted([point.position for point in motion.points.values()])
    at = {
        name: np.broadcast_to(point.position * scale, angles.shape)
        for name, point in motion.points.items()
    }
    scene, pins = (
        Scene(required=True),
        {slide: str(block_point(linkage, slide)) for slide in linkage.slides},
    )
    scene.add(Stroke(tuple(at[point].tolist()), THIN / 2, closed=True) for point in traced)
    for point in linkage.links[FRAME]:
        scene.add(symbols.stand(complex(at[point][0]), -1j))
        scene.label(lettering(point), complex(at[point][0]))
    beside = dict.fromkeys(pins.values(), 1.8 * BESIDE)
    for slide, along in linkage.slides.items():
        if slide.guide == FRAME:
            beside[pins[slide]] = 7j * along
            start = complex(at[pins[slide]][0])
            travel = dot(along, at[pins[slide]] - start)
            middle = (
                start
                + along * (travel.min() + travel.max()) / 2
                - 1j * along * (symbols.BLOCK.imag + 0.55)
            )
            scene.add(symbols.ground(middle, -1j * along, float(np.ptp(travel)) + 14))

    def frame(k: int) -> Frame:
        now = {name: complex(track[k]) for name, track in at.items()}
        shapes: list[Shape | Inscription] = []
        for slide, along in linkage.slides.items():
            turn = np.broadcast_to(motion.links[slide.guide].turn, angles.shape)[k]
            shapes += symbols.box(now[pins[slide]], complex(along * turn), symbols.BLOCK)
        for link, points in linkage.links.items():
            if link != FRAME:
                shapes += [Stroke((now[one], now[other])) for one, other in pairwise(points)]
        for name, place in now.items():
            shapes += (symbols.hinge if len(linkage.links_at(name)) > 1 else symbols.dot)(place)
            if name not in linkage.links[FRAME]:
                shapes.append(Inscription(lettering(name), place + beside.get(name, BESIDE)))
        return shapes

    return to_film(scene.finish(), [frame(k) for k in range(len(angles))])
