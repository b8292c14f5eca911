"""Plans as figures, and the words that go with schemes and plans."""

from collections.abc import Mapping

from problems.drawing import symbols
from problems.drawing.scene import Scene
from problems.drawing.shapes import THICK, THIN, Lettering, Stroke
from problems.kits.planar.accelerations import AccelerationPlan, knee_names
from problems.kits.planar.equations import line_of
from problems.kits.planar.notation import guide_names, is_in_line, lettering, on_plan
from problems.kits.planar.plan import Leg, Meeting, Plan, Similar, Spot
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.vectors import unit
from problems.sheet.answers import with_unit
from problems.sheet.units import Unit
from problems.text import Text, _, equals, join

_OVERSHOOT = 4  # of a construction line, past the point that it finds
# How far aside from its line an arrow is, and its length: forces on a scheme are not to scale.
_ARROWS = ((0j, 17), (2.4j, 21), (-2.4j, 21), (0j, 12), (4.8j, 25), (-4.8j, 25))
_CROWD = 7  # so near to its point, an arrow cannot keep clear of the others there


def scale_text(name: str, value: float, of: Unit) -> Text:
    return equals(name, with_unit(float(value), of.key, digits=3))


def describe(linkage: Linkage, frame: str = FRAME) -> Text:
    sentences = [
        _("A planar linkage. Fixed points: %(points)s.", points=join(linkage.links[FRAME]))
    ]
    sentences += [
        _("Link %(link)s: %(points)s.", link=link, points=join(points))
        for link, points in linkage.links.items()
        if link != FRAME and points
    ]
    sentences += [
        _(
            "Link %(block)s slides on link %(guide)s.",
            block=slide.block,
            guide=frame if slide.guide == FRAME else slide.guide,
        )
        for slide in linkage.slides
    ]
    return join(sentences, " ")


def vector(scene: Scene, start: complex, end: complex, weight: float = THIN) -> None:
    """One that is shorter than an arrowhead is a bare line."""
    if abs(end - start) > 4:
        scene.add(symbols.arrow((start, end - 0.5 * unit(end - start)), weight))
    elif abs(end - start) > 0.1:
        scene.add([Stroke((start, end), weight)])


def found_line(scene: Scene, words: str, start: complex, end: complex) -> None:
    """A line of known direction, drawn a little past the point that it finds, and named."""
    if abs(end - start) > 1:
        scene.add([Stroke((end, end + _OVERSHOOT * unit(end - start)), THIN)])
    name_line(scene, Lettering(words, size=3), start, end)


def name_line(scene: Scene, words: Lettering, start: complex, end: complex) -> None:
    if abs(end - start) > 1:
        anchors = (start + share * (end - start) for share in (0.5, 0.62, 0.38, 0.74, 0.26))
        scene.label(words, *anchors, along=unit(end - start), optional=True)


def show_spots(
    scene: Scene, linkage: Linkage, places: Mapping[Spot, complex], pole: str, *, rays: bool = True
) -> None:
    scene.add(symbols.dot(0j), on_top=True)
    at_the_pole = [point.lower() for point in linkage.links[FRAME] if len(point) == 1]
    scene.label(Lettering(", ".join([pole, *at_the_pole[:3]])), 0j)
    for spot, place in places.items():
        if rays:
            vector(scene, 0j, complex(place), THIN if spot.point.startswith("S") else THICK)
        scene.add(symbols.dot(complex(place)), on_top=True)
        scene.label(lettering(on_plan(spot)), complex(place))


def velocity_plan(
    scene: Scene, linkage: Linkage, plan: Plan, places: Mapping[Spot, complex]
) -> Scene:
    guides = guide_names(linkage)

    def at(spot: Spot) -> complex:
        return complex(places.get(spot, 0j))

    def normal_to(base: Spot, spot: Spot) -> None:
        name_line(scene, Lettering(line_of(Leg(base), spot, guides), size=3), at(base), at(spot))

    normal_to(plan.pivot, plan.pin)
    for step in plan.moves:
        end = at(step.spot)
        if isinstance(step, Similar):
            for known in step.known:
                scene.add([Stroke((at(known), end), THIN)])
                if not is_in_line(linkage, *step.known, step.spot):
                    normal_to(known, step.spot)
        for leg in step.legs if isinstance(step, Meeting) else ():
            found_line(scene, line_of(leg, step.spot, guides), at(leg.base), end)
            if not leg.base.fixed:
                vector(scene, at(leg.base), end)
    show_spots(scene, linkage, places, "p")
    return scene


def acceleration_plan(scene: Scene, linkage: Linkage, plan: Plan, drawn: AccelerationPlan) -> Scene:
    guides, names = guide_names(linkage), knee_names(plan)
    places = {spot: complex(place) for spot, place in drawn.places.items()}
    join_similar(scene, plan, places)
    for step in plan.meetings:
        for leg in step.legs:
            base, end = places.get(leg.base, 0j), places[step.spot]
            knee = complex(drawn.knees[step.spot, leg])
            found_line(scene, line_of(leg, step.spot, guides), knee, end)
            if name := names.get((step.spot, leg)):
                vector(scene, base, knee)
                vector(scene, knee, end)
                scene.label(lettering(name), knee)
            elif not leg.base.fixed:
                vector(scene, base, end)
    show_spots(scene, linkage, places, "π")
    return scene


def join_similar(scene: Scene, plan: Plan, places: Mapping[Spot, complex]) -> None:
    scene.add(
        Stroke((places.get(known, 0j), places[step.spot]), THIN)
        for step in plan.moves
        if isinstance(step, Similar)
        for known in step.known
    )


def arrow_at(
    scene: Scene,
    name: Lettering,
    place: complex,
    along: complex,
    weight: float = (THICK + THIN) / 2,
) -> None:
    """From its point or, where a link or another force is in the way, up to it or beside it."""
    ways = [(aside * along + place, side, length) for aside, length in _ARROWS for side in (1, -1)]
    shafts = [
        [Stroke((start + side * _CROWD * along, start + side * length * along))]
        for start, side, length in ways
    ]
    start, side, length = ways[scene.clearest(shafts, 1.3)]
    near, far = start + side * (1.3 if start == place else 0) * along, start + side * length * along
    scene.add([Stroke((place, start), THIN), *symbols.arrow((near, far)[::side], weight)])
    scene.label(name, far, far - side * 4 * along)
