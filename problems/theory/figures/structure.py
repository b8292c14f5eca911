"""The figures of the topics on the structure of mechanisms."""

from collections.abc import Callable

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import Stroke
from problems.drawing.sketch import polar
from problems.families import manipulator
from problems.kits.parts import Plate
from problems.kits.structure import bare, schemes
from problems.mechanics.linkage import FRAME, Linkage, Slide
from problems.mechanics.planar_chain import Chain, Contact
from problems.mechanics.vectors import unit
from problems.text import _
from problems.theory.figures.borrowed import numbered


def _linkage(points: dict[str, complex], links: str, *slides: tuple[int, int, complex]) -> Linkage:
    """`links` are the points of each, from the frame's. A slide is a block, a guide and its way."""
    by_number = {str(number): tuple(own) for number, own in enumerate(links.split(" "))}
    ways = {Slide(str(block), str(guide)): unit(way) for block, guide, way in slides}
    return Linkage(points, by_number, ways)


def _scheme(linkage: Linkage, *contacts: Contact) -> Drawing:
    return schemes.scheme(Chain(linkage, contacts, ("1",)))


def _four_bar() -> Drawing:
    return _scheme(_linkage({"A": 0j, "B": 4 + 16j, "C": 25 + 23j, "D": 26 + 0j}, "AD AB BC CD"))


def _links_and_pairs() -> Plate:
    points = {"A": 0j, "B": 8 + 16j, "C": 42 + 26j, "D": 48 + 0j, "E": 38.4 + 41.6j, "F": 84 + 30j}
    caption = _(
        "A structural scheme: 0 is the frame, 1 the input link, 2, 3 and 4 are intermediate links, "
        "and 5 is the output link. The pairs $A$ to $F$ are revolute; links 5 and 0 form a "
        "prismatic pair."
    )
    drawing = _scheme(_linkage(points, "AD AB BC DCE EF F", (5, 0, 1)))
    return Plate.plain("mechanism", drawing, caption)


def _pairs() -> Plate:
    hinge = bare.hinged_chain([(-9 - 6j, 4j), (4j, 9 - 6j)])
    profiles = (symbols.arc(8j, 8, -2.6, 2.06), symbols.arc(-10j, 10, 0.7, 1.74))
    higher = bare.drawing_of([*map(Stroke, profiles), *symbols.dot(0j)])
    drawings = [
        bare.ball_on_a_plane(),
        bare.cylinder_on_a_plane(),
        bare.lone_pair("spherical", polar(1, 30), length=10),
        bare.lone_pair("planar", 1),
        bare.lone_pair("spherical_pin", polar(1, 30), length=10),
        bare.lone_pair("cylindrical", 1, -1, 10),
        bare.lone_pair("screw", 1, -1, 10),
        hinge,
        bare.lone_pair("prismatic", 1, -1, 10),
        higher,
    ]
    caption = _(
        "Class I: (1) a ball on a plane. Class II: (2) a cylinder on a plane. Class III: (3) "
        "spherical, (4) planar. Class IV: (5) spherical with a pin, (6) cylindrical. Class V: (7) "
        "screw. On a planar scheme: (8) revolute, (9) prismatic, (10) a higher pair."
    )
    return Plate.plain("pairs", numbered([drawings[:5], drawings[5:]]), caption)


def _chains() -> Plate:
    top, left, right = 14 + 17j, 8 + 6j, 21 + 6j
    chains: list[list[bare.Body]] = [
        [(0j, 6 + 16j), (6 + 16j, 18 + 6j), (18 + 6j, 25 + 20j)],
        [(0j, 3 + 16j), (3 + 16j, 21 + 21j), (21 + 21j, 25 + 0j), (25 + 0j, 0j)],
        [(left, top, right), (left, 1 - 3j), (right, 27 - 3j), (top, 24 + 22j)],
        [
            (0j, 13 + 7j, 28 + 0j),
            (1 + 24j, 15 + 17j, 27 + 24j),
            (0j, 1 + 24j),
            (13 + 7j, 15 + 17j),
            (28 + 0j, 27 + 24j),
        ],
    ]
    caption = _(
        "Planar kinematic chains: (1) simple and open, (2) simple and closed, (3) complex and "
        "open, (4) complex and closed. A hatched triangle is one link with three pairs."
    )
    return Plate.plain(
        "chains", numbered([[bare.hinged_chain(links) for links in chains]]), caption
    )


def _four_link_mechanisms() -> Plate:
    slider = _linkage({"A": 0j, "B": 5 + 15j, "C": 29 + 2j}, "A AB BC C", (3, 0, 1))
    slotted = _linkage({"A": 0j, "B": 14 + 7j, "C": 3 - 20j}, "AC AB B C", (2, 3, 11 + 27j))
    caption = _(
        "(1) A four-bar linkage: crank 1, coupler 2, rocker 3. (2) A slider-crank: crank 1, "
        "connecting rod 2, slider 3. (3) A slotted-link mechanism: crank 1, block 2, slotted link "
        "3. In each, the crank's angle is the one generalized coordinate."
    )
    return Plate.plain(
        "mechanisms", numbered([[_four_bar(), _scheme(slider), _scheme(slotted)]]), caption
    )


def _open_spatial_chain() -> Plate:
    given = manipulator.FAMILY.read({"pairs": ["revolute", "revolute", "revolute", "spherical"]})
    *_task, with_classes = manipulator.FAMILY.draw(given)
    caption = _(
        "An open spatial chain, with the class beside each pair: $n = 4$, $p_5 = 3$ and $p_3 = 1$, "
        "so $W = 6·4 − 5·3 − 3·1 = 6$."
    )
    return Plate.plain("arm", with_classes.drawing, caption)


def _chebyshev() -> Plate:
    pivots = {"A": 0j, "D": 34 + 0j, "F": 17 + 0j}
    pins = {"B": 6 + 19j, "C": 40 + 19j, "E": 23 + 19j}
    parallelogram = _linkage(pivots | pins, "ADF AB BEC CD EF")
    centre, normal = -3.5 - 1j, polar(1, 78)
    points = {"A": 0j, "B": centre + 11 * normal, "C": centre + 15 * normal}
    cam = _linkage(points | {"D": points["C"] + 24j}, "A A CD C", (2, 0, 1j))
    drawings = [
        _four_bar(),
        _scheme(parallelogram),
        _scheme(cam, Contact("roller", ("1", "3"), "B", centre)),
    ]
    caption = _(
        "(1) $W = 3·3 − 2·4 = 1$. (2) The formula gives $3·4 − 2·6 = 0$, yet the chain moves: link "
        "4 is passive. (3) The formula gives $3·3 − 2·3 − 1 = 2$, but one freedom is only the spin "
        "of roller 3."
    )
    return Plate.plain("mobility", numbered([drawings]), caption)


def _assur_groups() -> Plate:
    # Link 3 stands for those to which a group is joined.
    dyads = [
        _linkage({"A": 0j, "B": 10 + 16j, "C": 24 + 2j}, " AB BC AC"),
        _linkage({"A": 14j, "B": 20 + 2j}, " AB B A", (2, 0, 1)),
        _linkage({"A": 18 + 14j, "B": 0j}, " A B AB", (1, 2, 18 + 14j)),
        _linkage({"A": 0j}, " A A ", (1, 3, 1 + 2j), (2, 0, 1)),
        _linkage({"A": 0j, "B": 24 - 10j}, " A B A", (1, 2, 1j), (2, 0, 1)),
    ]
    corners = {"B": 9 + 10j, "C": 19 + 22j, "D": 27 + 9j}
    triad = _linkage(corners | {"A": 0j, "E": 36 + 0j, "F": 35 + 25j}, " AB BCD CF DE AEF")
    drawings = [schemes.part(dyad, ("1", "2"), (FRAME, "3")) for dyad in dyads]
    drawings.append(schemes.part(triad, ("1", "2", "3", "4"), (FRAME, "5")))
    caption = _(
        "Assur groups of class II, numbered by their kind: (1) RRR, (2) RRP, (3) RPR, (4) PRP, "
        "(5) RPP. (6) A group of class III: base link 2 and three legs."
    )
    return Plate.plain("groups", numbered([drawings[:3], drawings[3:]]), caption)


PLATES: dict[str, Callable[[], Plate]] = {
    "structure-1": _links_and_pairs,
    "structure-2": _pairs,
    "structure-3": _chains,
    "structure-4": _four_link_mechanisms,
    "structure-5": _open_spatial_chain,
    "structure-6": _chebyshev,
    "structure-7": _assur_groups,
}
