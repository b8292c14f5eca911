"""Hinged chains with no frame and no lettering, and single pairs, as theory shows them."""

import cmath
import math
from collections import Counter
from collections.abc import Sequence

from problems.drawing import symbols
from problems.drawing.hatching import hatch
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import THIN, Circle, Shape, Stroke
from problems.kits.structure import joints
from problems.mechanics.spatial import Pair

Body = tuple[complex, ...]  # a link's points. Links that share one are hinged there.


def drawing_of(shapes: Sequence[Shape]) -> Drawing:
    scene = Scene()
    scene.add(shapes)
    return scene.finish()


def hinged_chain(links: Sequence[Body], with_outer_pairs: bool = False) -> Drawing:
    """`with_outer_pairs`, the free ends have hinges too, as those of an Assur group have."""
    shapes: list[Shape] = []
    for link in links:
        if len(link) > 2:
            shapes += hatch(link, angle=112, pitch=1.5)
        shapes.append(Stroke(link, closed=len(link) > 2))
    for point, count in Counter(point for link in links for point in link).items():
        if count > 1 or with_outer_pairs:
            shapes += symbols.hinge(point)
    return drawing_of(shapes)


def lone_pair(pair: Pair, along: complex, side: int = 1, length: float = 13) -> Drawing:
    """A pair with a stretch of each link. `side` is 1 or −1, for where the outer link leaves."""
    across = 1j * along * side
    if pair in ("spherical", "spherical_pin"):
        stud = along * cmath.rect(1, 1.9 * side) if pair == "spherical_pin" else 0
        shapes = joints.ball(0j, cmath.phase(along), stud)
        stems = [(joints.BALL * along, length * along), (-joints.SOCKET * along, -length * along)]
    elif pair == "planar":
        shapes = joints.plates(0j, 1j)
        stems = [(0j, 0.7j * length), (-1j * joints.PLATE, -0.7j * length)]
    elif pair == "prismatic":
        shapes = [Stroke((-length * along, length * along)), *symbols.box(0j, along, joints.BLOCK)]
        stems = [(joints.BLOCK.imag * across, 0.8 * length * across)]
    else:
        shapes = joints.sleeve(pair, 0j, along)
        stems = [(joints.sleeve_radius(pair) * across, 0.8 * length * across)]
        stems.append((joints.ROD * along, length * along))
    return drawing_of([*shapes, *map(Stroke, stems)])


def _plane(half: float) -> Stroke:
    corners = (
        complex(-half - 3, -4),
        complex(half - 3, -4),
        complex(half + 3, 4),
        complex(3 - half, 4),
    )
    return Stroke(corners, closed=True)


def ball_on_a_plane(shift: float = 0, radius: float = 4.5) -> Drawing:
    centre = complex(shift, radius - 1)
    equator = [
        complex(radius * math.cos(k * math.pi / 10), -1.3 * math.sin(k * math.pi / 10))
        for k in range(11)
    ]
    return drawing_of(
        [_plane(10), Circle(centre, radius), Stroke(symbols.placed(centre, 1, equator), THIN)]
    )


def cylinder_on_a_plane(shift: float = 0, radius: float = 3.6) -> Drawing:
    """Its axis runs away from the viewer."""
    near, depth = complex(shift - 3, radius - 2.8), cmath.rect(7, math.radians(42))
    start = cmath.phase(depth) - math.pi / 2
    far_end = symbols.arc(near + depth, radius, start, math.pi)
    body = Stroke((far_end[0] - depth, *far_end, far_end[-1] - depth), fill="white")
    return drawing_of([_plane(10), body, Circle(near, radius)])
