"""Small four-link mechanisms with the textbook's letters, and the marks that explain them.

The crank is AB, with A at the origin. Lengths are in millimetres, and angles in degrees.
"""

from collections.abc import Mapping

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.drawing.sketch import Sketch, polar
from problems.kits.planar.figures import vector
from problems.kits.planar.notation import Name
from problems.kits.planar.scheme import Scheme
from problems.mechanics.assembly import to_arc, to_line
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.vectors import unit

_FOUR_BAR = {FRAME: ("A", "D"), CRANK: ("A", "B"), "2": ("B", "C"), "3": ("D", "C")}


def four_bar(angle: float, crank: float, coupler: float, rocker: float, frame: float) -> Linkage:
    pin = polar(crank, angle)
    joint = complex(pin + to_arc(frame - pin, coupler, rocker, 1))
    points = {"A": 0j, "B": pin, "C": joint, "D": complex(frame)}
    return Linkage(points, _FOUR_BAR, {})


def four_bar_along(crank: complex, coupler: complex, rocker: complex) -> Linkage:
    """From the vectors AB, BC and DC."""
    points = {"A": 0j, "B": crank, "C": crank + coupler, "D": crank + coupler - rocker}
    return Linkage(points, _FOUR_BAR, {})


def slider_crank(angle: float, crank: float, rod: float, offset: float = 0) -> Linkage:
    pin = polar(crank, angle)
    points = {"A": 0j, "B": pin, "C": complex(pin + to_line(1j * offset - pin, 1 + 0j, rod, 1))}
    links = {FRAME: ("A",), CRANK: ("A", "B"), "2": ("B", "C"), "3": ("C",)}
    return Linkage(points, links, {Slide("3", FRAME): 1 + 0j})


def with_point(linkage: Linkage, name: str, link: str, share: complex = 0.5) -> Linkage:
    """The link's first two points are at the shares 0 and 1."""
    start, end = (linkage.points[point] for point in linkage.links[link][:2])
    points = {**linkage.points, name: start + share * (end - start)}
    return Linkage(points, {**linkage.links, link: (*linkage.links[link], name)}, linkage.slides)


class _Unnumbered(Scheme):
    def _number_links(self) -> None:
        """Its links go by their points."""


def sketched(linkage: Linkage, *, numbered: bool = False) -> tuple[Sketch, Scheme]:
    sketch = Sketch()
    kind = Scheme if numbered else _Unnumbered
    return sketch, kind(linkage, sketch, names_guides=False)


def named_arrow(
    scene: Scene, name: Name, start: complex, arm: complex, weight: float = THIN
) -> None:
    scene.add(symbols.arrow((complex(start), complex(start + arm)), weight))
    scene.label(name.lettering, complex(start + arm), complex(start + 0.7 * arm))


def named_turn(scene: Scene, name: Name, centre: complex, through: complex, sense: float) -> None:
    shaft, head = symbols.turning_arrow(complex(centre), complex(through), sense)
    scene.add([shaft, head])
    scene.label(name.lettering, head.outline[0], shaft.outline[0])


def bare_plan(places: Mapping[str, complex], joined: str = "") -> Sketch:
    """Rays from the pole to the named places, and a thin line through those that are `joined`."""
    sketch = Sketch()
    sketch.point("p", 0j)
    for name, place in places.items():
        vector(sketch, 0j, place, 2 * THIN)
        sketch.add(symbols.dot(place), on_top=True)
        sketch.label(Lettering.read(name), place)
    if joined:
        sketch.add([Stroke(tuple(places[name] for name in joined), THIN)])
    return sketch


def to_length(arm: complex, length: float) -> complex:
    return complex(length * unit(arm))


def side_by_side(*drawings: Drawing, gap: float = 2) -> Drawing:
    """From left to right, with their middles level."""
    moved, left = [], 0.0
    for drawing in drawings:
        moved.append(drawing.moved(left - drawing.low - 0.5j * drawing.size.imag))
        left += drawing.size.real + gap
    half = max(drawing.size.imag for drawing in drawings) / 2
    return Drawing(
        tuple(shape for drawing in moved for shape in drawing.shapes),
        tuple(words for drawing in moved for words in drawing.inscriptions),
        complex(0, -half),
        complex(left - gap, half),
        all(drawing.legible for drawing in drawings),
    )
