"""A linkage through a turn of its crank, as a moving figure."""

from itertools import pairwise

import numpy as np

from problems.drawing import symbols
from problems.drawing.film import to_film
from problems.drawing.riders import with_riders
from problems.drawing.scales import extent
from problems.drawing.scene import Scene
from problems.drawing.shapes import THIN, Shape, Stroke
from problems.kits.planar.notation import lettering
from problems.mechanics.kinematics import Motion, move
from problems.mechanics.linkage import FRAME, Linkage, Slide
from problems.mechanics.vectors import Real, Vector, dot

ROOM = 104 + 78j
TURN = np.linspace(0, 2 * np.pi, 72, endpoint=False)


def fitted(tracks: list[Vector], room: complex = ROOM) -> float:
    """Millimetres to the unit, for these arrays of points to fill the room."""
    low, high = extent(complex(point) for track in tracks for point in np.ravel(track))
    return 1 / max((high - low).real / room.real, (high - low).imag / room.imag, 1e-12)


def _slot(linkage: Linkage, motion: Motion, slide: Slide, pin: str, scale: float) -> list[Vector]:
    """The tracks of a guide's ends, and of the nearest point of its link, to which it is joined."""
    guide, along, home = motion.links[slide.guide], linkage.slides[slide], linkage.points[pin]
    travel = dot(along * guide.turn, motion.points[pin].position - guide.carry(home))
    own = [linkage.points[point] for point in linkage.links[slide.guide][:1]]
    held = [float(dot(along, place - home)) for place in own]
    ends = min([np.min(travel) - 6 / scale, *held]), max([np.max(travel) + 6 / scale, *held])
    places = [*(home + along * reach for reach in (*ends, *held)), *own]
    return [guide.carry(place) * scale + 0 * travel for place in places]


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
        {slide: pin for slide in linkage.slides if (pin := linkage.pin_of(slide))},
    )
    scene.add(Stroke(tuple(at[point].tolist()), THIN / 2, closed=True) for point in traced)
    for point in linkage.links[FRAME]:
        scene.add(symbols.stand(complex(at[point][0]), -1j))
    slides = {slide: linkage.slides[slide] for slide in pins}
    for slide, along in slides.items():
        if slide.guide == FRAME:
            start = complex(at[pins[slide]][0])
            travel = dot(along, at[pins[slide]] - start)
            middle = (
                start
                + along * (travel.min() + travel.max()) / 2
                - 1j * along * (symbols.BLOCK.imag + 0.55)
            )
            scene.add(symbols.ground(middle, -1j * along, float(np.ptp(travel)) + 14))

    slots = {slide: _slot(linkage, motion, slide, pins[slide], scale) for slide in slides}

    def frame(k: int) -> list[Shape]:
        now = {name: complex(track[k]) for name, track in at.items()}
        shapes: list[Shape] = []
        for slide, along in slides.items():
            turn = np.broadcast_to(motion.links[slide.guide].turn, angles.shape)[k]
            if slide.guide != FRAME:
                shapes.append(Stroke(tuple(complex(end[k]) for end in slots[slide])))
            shapes += symbols.box(now[pins[slide]], complex(along * turn), symbols.BLOCK)
        for link, points in linkage.links.items():
            if link != FRAME:
                ring = (*points, *points[: len(points) > 2])
                shapes += [Stroke((now[one], now[other])) for one, other in pairwise(ring)]
        for name, place in now.items():
            shapes += (symbols.hinge if len(linkage.links_at(name)) > 1 else symbols.dot)(place)
        return shapes

    still, frames = scene.finish(), [frame(k) for k in range(len(angles))]
    names = [(lettering(name), track) for name, track in at.items()]
    return to_film(still, with_riders(still, frames, names))
