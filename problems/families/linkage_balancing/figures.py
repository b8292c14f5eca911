"""The linkage with its counterweights, its substitute masses, and its centre of mass."""

from collections.abc import Iterator, Mapping

from problems.drawing import symbols
from problems.drawing.scales import extent
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Circle, Lettering
from problems.drawing.sketch import Sketch
from problems.families.family import Plate
from problems.families.linkage_balancing.given import HINGES, Given
from problems.families.linkage_balancing.mechanism import TURN, along, assembled
from problems.families.linkage_balancing.solution import POINTS, solve
from problems.kits.planar.figures import describe
from problems.kits.planar.scheme import Scheme
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.vectors import Vector
from problems.sheet.worked import numbers_of
from problems.text import _, join

_ROOM = 100 + 48j
_ARM, _WEIGHT, _POINT_MASS = 15, 2.6, 2  # on the drawing: a counterweight's arm, and two radii


def draw(given: Given) -> Iterator[Plate]:
    sizes = {key: step.value for key, step in numbers_of(solve(given, POINTS)).items()}
    linkage = assembled(given)
    low, high = extent(linkage.points.values())
    scale = min(_ROOM.real / (high - low).real, _ROOM.imag / (high - low).imag)
    weights = _(
        "Counterweights are on the links: %(links)s.", links=join(sorted(given.arrangement))
    )
    yield Plate(
        "scheme",
        _scheme(given, linkage, scale),
        _("Kinematic scheme"),
        join([describe(linkage), weights], " "),
    )
    yield Plate(
        "model",
        _model(given, linkage.scaled(scale)),
        _("Substitute masses"),
        _("Weightless links, with point masses at their hinges."),
        solution=True,
    )
    yield Plate(
        "balanced",
        _balanced(given, linkage, scale, sizes),
        _("The common centre of mass in a turn: $S_0$ before balancing, and $S$ after it"),
        _("The mechanism with its counterweights to scale, and the paths of its centre of mass."),
        solution=True,
    )


def _bars(given: Given) -> list[int]:
    """The numbers of the links that have two hinges."""
    return [number for number, own in enumerate(HINGES[given.mechanism], 1) if len(own) == 2]


def _scheme(given: Given, linkage: Linkage, scale: float) -> Drawing:
    points, links = dict(linkage.points), dict(linkage.links)
    for link in _bars(given):
        points[f"S{link}"] = along(given, linkage, link, given.to_centre(link))
        links[str(link)] += (f"S{link}",)
    for link in given.arrangement:
        points[f"K{link}"] = along(given, linkage, link, -_ARM / scale)
        links[str(link)] += (f"K{link}",)
    drawn, sketch = Linkage(points, links, linkage.slides).scaled(scale), Sketch()
    sketch.required = False  # a crowded sample is turned away
    for link in given.arrangement:
        sketch.add([Circle(drawn.points[f"K{link}"], _WEIGHT, THIN, "black")], on_top=True)
    Scheme(drawn, sketch, names_guides=False)
    return sketch.finish()


def _skeleton(given: Given, linkage: Linkage) -> Sketch:
    """Thin links, and the frame."""
    sketch, hinges = Sketch(), HINGES[given.mechanism]
    for link in _bars(given):
        sketch.line(*(linkage.points[name] for name in hinges[link - 1]), weight=THIN)
    for name in linkage.links[FRAME]:
        sketch.add(symbols.stand(linkage.points[name], -1j))
    if len(hinges[-1]) == 1:
        slider = linkage.points[hinges[-1]]
        sketch.add(
            [*symbols.box(slider, 1, symbols.BLOCK), *symbols.ground(slider - 3.65j, -1j, 19)]
        )
    return sketch


def _model(given: Given, linkage: Linkage) -> Drawing:
    sketch = _skeleton(given, linkage)
    for number, hinges in enumerate(HINGES[given.mechanism], 1):
        if len(hinges) == 1:
            sketch.label(
                Lettering("m", str(number)), linkage.points[hinges] + 4.8 + 3.1j, leader=True
            )
            continue
        start, end = (linkage.points[name] for name in hinges)
        for name, place, other in ((hinges[0], start, end), (hinges[1], end, start)):
            inward = (other - place) / abs(other - place)
            sketch.label(
                Lettering("m", f"{name}{number}"), place + 5 * inward, place + 6.5 * inward
            )
    for place in linkage.points.values():
        sketch.add([Circle(place, _POINT_MASS, THIN, "black")], on_top=True)
    return sketch.finish()


def centre_paths(given: Given, sizes: Mapping[str, float]) -> tuple[Vector, Vector]:
    """Of the common centre of mass over a turn: without the counterweights, and with them."""
    linkage, hinges = assembled(given), HINGES[given.mechanism]
    bodies = move(linkage, 1, TURN).links
    moment = 0j
    for number, link in enumerate(given.links, 1):
        if number in _bars(given):
            centre = along(given, linkage, number, given.to_centre(number))
        else:
            centre = linkage.points[hinges[number - 1]]
        moment += link.m_kg * bodies[str(number)].carry(centre)
    mass = sum(link.m_kg for link in given.links)
    before = moment / mass
    for number in given.arrangement:
        weight = bodies[str(number)].carry(along(given, linkage, number, -sizes[f"r_{number}"]))
        moment, mass = moment + sizes[f"m_K{number}"] * weight, mass + sizes[f"m_K{number}"]
    return before, moment / mass


def _balanced(given: Given, linkage: Linkage, scale: float, sizes: Mapping[str, float]) -> Drawing:
    drawn = linkage.scaled(scale)
    sketch = _skeleton(given, drawn)
    for link in given.arrangement:
        weight = along(given, drawn, link, -scale * sizes[f"r_{link}"])
        sketch.line(along(given, drawn, link, 0), weight, weight=THIN)
        sketch.add([Circle(weight, _WEIGHT, THIN, "black")], on_top=True)
        sketch.label(Lettering("K", str(link)), weight)
    for name, place in drawn.points.items():
        sketch.point(name, place, hinge=True)
    before, after = (scale * path for path in centre_paths(given, sizes))
    sketch.path(before)
    sketch.label(Lettering("S", "0"), *before[::12].tolist(), leader=True)
    if given.is_complete:
        sketch.add([Circle(complex(after[0]), 1, THIN, "black")], on_top=True)
    else:
        sketch.path(after)
    sketch.label(Lettering("S"), *after[::12].tolist(), leader=True)
    return sketch.finish()
