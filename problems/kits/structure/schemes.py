"""The structural scheme of a planar chain, whole and with its groups drawn apart."""

import cmath
import math
from collections.abc import Collection, Sequence

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import THIN, Circle, Inscription, Lettering, Shape, Stroke
from problems.drawing.sketch import polar
from problems.kits.planar.notation import lettering, written
from problems.kits.planar.scheme import Scheme
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.planar_chain import Chain, Contact
from problems.mechanics.vectors import cross, unit
from problems.text import Text, _, join, symbol

_NOSE = 0.4  # how far a cam's nose stands out, as a share of its radius
_NOSE_SHARPNESS = 3  # with more, the profile would not be convex
_FACE = 8.0  # half the width of a flat follower
_LARGER = 1.2
_SHORTEST_CRANK = 13.0
_OUTSIDE = "outside"  # stands for the links to which a group is joined


def scheme(chain: Chain, largest: complex = 1e3 + 1e3j) -> Drawing:
    """An arrow marks each initial link."""
    scene = Scene(largest=largest)
    Scheme(chain.linkage, scene, names_guides=False, structural=True)
    numbered: dict[str, list[complex]] = {}
    for contact in chain.contacts:
        numbered |= _draw_contact(scene, chain, contact)
    for link in chain.initial:
        _mark_initial(scene, chain, link)
    for link, anchors in numbered.items():
        if len(chain.linkage.links[link]) == 1:  # the others have bars, which are numbered
            scene.label(Lettering(link), *anchors, leader=True)
    for contact in chain.contacts:
        if not chain.linkage.links_at(contact.point):
            place = chain.linkage.points[contact.point]
            scene.add(symbols.dot(place), on_top=True)
            scene.label(lettering(contact.point), place)
    return scene.finish()


def spread_out(chain: Chain) -> Linkage:
    """The equivalent mechanism with room for its short links. It is no longer to scale."""
    linkage = chain.equivalent.linkage
    points = dict(linkage.points)
    for contact in chain.contacts:
        axis = linkage.links[contact.links[0]][0]
        if contact.kind != "gears" and abs(points[axis] - contact.centre) < _SHORTEST_CRANK:
            arms = [polar(_SHORTEST_CRANK, angle) * chain.normal(contact) for angle in (130, 230)]
            points[axis] = contact.centre + min(arms, key=lambda arm: arm.imag)
    return Linkage(points, linkage.links, linkage.slides).scaled(_LARGER if chain.contacts else 1)


def plain_scheme(linkage: Linkage) -> Drawing:
    scene = Scene(required=True)
    Scheme(linkage, scene, names_guides=False, structural=True)
    return scene.finish()


def part(linkage: Linkage, links: Collection[str], earlier: Collection[str]) -> Drawing:
    """A group, with the pairs that join it to the `earlier` links and none of the later ones."""
    slides = {
        slide: along
        for slide, along in linkage.slides.items()
        if {slide.block, slide.guide} & {*links}
        and {slide.block, slide.guide} <= {*links, *earlier}
    }
    outer = {point for link in earlier for point in linkage.links[link]}
    kept: dict[str, tuple[str, ...]] = {FRAME: ()}
    for link in links:
        shared = outer.union(*(linkage.links[other] for other in links if other != link))
        own = linkage.links[link]
        kept[link] = tuple(point for point in own if point in shared) or own[-1:]
    points = {point: linkage.points[point] for own in kept.values() for point in own}
    kept[_OUTSIDE] = tuple(point for point in points if point in outer)
    for slide in slides:
        kept.setdefault(slide.guide, ())
    scene = Scene(required=True)
    Scheme(Linkage(points, kept, slides), scene, [FRAME, *links], FRAME, False, structural=True)
    return scene.finish()


def initial_mechanism(linkage: Linkage, link: str) -> Drawing:
    """An initial link with the frame."""
    (pivot,) = set(linkage.links[link]) & set(linkage.links[FRAME])
    others = [linkage.points[point] for point in linkage.links[link] if point != pivot]
    arm = 16 * unit(others[0] - linkage.points[pivot]) if others else polar(16, 60)
    scene = Scene(required=True)
    scene.add([Stroke((0j, arm)), *symbols.stand(0j, -1j if arm.imag > -5 else 1j)])
    scene.add([*symbols.turning_arrow(0j, 0.6 * arm, 1, 11), *symbols.hinge(0j)])
    scene.label(lettering(pivot), 0j)
    scene.label(Lettering(link), 0.9 * arm, 0.8 * arm, leader=True)
    return scene.finish()


def in_rows(parts: Sequence[tuple[Drawing, str]], width: float) -> Drawing:
    """Drawings side by side, each with a line of text under it, in as many rows as they need."""
    rows: list[list[tuple[Drawing, Lettering, float]]] = [[]]
    for drawing, words in parts:
        label = Lettering("", tail=words, size=3.8)
        room = max(drawing.size.real, 2 * label.half_size.real) + 4
        if rows[-1] and sum(taken for _part, _label, taken in rows[-1]) + room > width:
            rows.append([])
        rows[-1].append((drawing, label, room))
    scene, top = Scene(required=True), 0.0
    for row in rows:
        height = max(drawing.size.imag for drawing, _label, _room in row)
        left = -sum(room for _part, _label, room in row) / 2
        for drawing, label, room in row:
            middle = complex(left + room / 2, top - height / 2)
            moved = drawing.moved(middle - (drawing.low + drawing.high) / 2)
            scene.add(moved.shapes)
            for inscription in moved.inscriptions:
                scene.write(inscription)
            if label.tail:
                scene.write(Inscription(label, complex(middle.real, top - height - 2.5)))
            left += room
        top -= height + 9
    return scene.finish()


def described(chain: Chain) -> Text:
    """What the scheme shows, for those who cannot see it."""
    linkage = chain.linkage
    links = (
        join([link, join(symbol(written(point)) for point in points)], ": ")
        for link, points in linkage.links.items()
        if points
    )
    said = [_("The links and their points are: %(links)s.", links=join(links, "; "))]
    for slide in linkage.slides:
        said.append(
            _("Link %(block)s slides along link %(guide)s.", block=slide.block, guide=slide.guide)
        )
    for contact in chain.contacts:
        first, second = contact.links
        said.append(
            _(
                "Links %(first)s and %(second)s touch at %(point)s: %(looks)s.",
                first=first,
                second=second,
                point=symbol(written(contact.point)),
                looks=_LOOKS[contact.kind],
            )
        )
    if chain.initial:
        said.append(_("Links with an arrow: %(links)s.", links=join(chain.initial)))
    return join(said, " ")


_LOOKS = {
    "gears": _("two dash-dotted circles"),
    "point": _("a tip on a curved profile"),
    "roller": _("a small disc on a curved profile"),
    "flat": _("a straight face on a curved profile"),
}


def cam_profile(axis: complex, centre: complex, touch: complex) -> tuple[complex, ...]:
    """A circle about `centre` through `touch`, with a nose on the side away from the axis."""
    radius, normal = cmath.polar(touch - centre)
    side = math.copysign(1, cross(touch - centre, centre - axis))
    angles = np.linspace(0, math.tau, 60, endpoint=False)
    from_nose = angles - (normal + side * math.radians(105))
    # The nose is added to the distance of each tangent from the centre, which keeps it smooth.
    nose = _NOSE * radius * np.exp(_NOSE_SHARPNESS * (np.cos(from_nose) - 1))
    slope = -_NOSE_SHARPNESS * np.sin(from_nose) * nose
    return tuple((centre + (radius + nose + 1j * slope) * np.exp(1j * angles)).tolist())


def _draw_contact(scene: Scene, chain: Chain, contact: Contact) -> dict[str, list[complex]]:
    """Returns the places on its round links that their numbers may point to."""
    touch = chain.linkage.points[contact.point]
    first, second = contact.links
    if contact.kind == "gears":
        return {link: _draw_wheel(scene, chain, link, touch) for link in contact.links}
    profile = cam_profile(chain.axis_of(first), contact.centre, touch)
    scene.add([Stroke(profile, closed=True)])
    anchors = {first: [place for place in profile[::5] if abs(place - touch) > 12]}
    if contact.kind == "roller":
        centre = chain.axis_of(second)
        roller = Circle(centre, abs(touch - centre), fill="none")
        scene.add([roller])
        anchors[second] = [centre + polar(roller.radius, angle) for angle in range(0, 360, 45)]
    else:
        scene.add(_follower_end(chain, contact))
    return anchors


def _draw_wheel(scene: Scene, chain: Chain, link: str, touch: complex) -> list[complex]:
    centre = chain.axis_of(link)
    radius = abs(touch - centre)
    scene.add([Stroke(symbols.arc(centre, radius, 0, math.tau, fine=True), THIN, axis=True)])
    for point in chain.linkage.links[link][1:]:  # a crank is marked as fixed to its wheel
        along = unit(chain.linkage.points[point] - centre)
        rim = centre + radius * along
        for side in (1j, -1j):
            scene.add(symbols.filled_corner(rim, centre, rim + (side - 0.1) * along, 1.5))
    return [centre + polar(radius, angle) for angle in (135, 45, 225, 315, 90, 180, 0)]


def _follower_end(chain: Chain, contact: Contact) -> list[Shape]:
    linkage = chain.linkage
    touch, normal = linkage.points[contact.point], chain.normal(contact)
    others = [
        linkage.points[one] for one in linkage.links[contact.links[1]] if one != contact.point
    ]
    if contact.kind == "point":
        back = unit(others[0] - touch) if len(others) == 1 else normal
        tip = symbols.placed(touch, back, (0, 4 + 1.3j, 4 - 1.3j))
        return [Stroke(tip, THIN, closed=True, fill="black")] if len(others) < 2 else []
    ends = (touch + _FACE * 1j * normal, touch - _FACE * 1j * normal)
    shapes: list[Shape] = [Stroke(ends)]
    if len(others) == 1 and abs(cross(normal, others[0] - touch)) < 1:
        for end in ends:
            shapes += symbols.filled_corner(touch, others[0], end, 1.5)
    return shapes


def _mark_initial(scene: Scene, chain: Chain, link: str) -> None:
    linkage = chain.linkage
    (pivot,) = set(linkage.links[link]) & set(linkage.links[FRAME])
    centre = linkage.points[pivot]
    arms = [linkage.points[point] - centre for point in linkage.links[link] if point != pivot]
    nearest = min(arms, key=abs, default=0j)
    through = 8.5 * unit(nearest) if abs(nearest) > 11 else 4.6j
    scene.add(symbols.turning_arrow(centre, centre + through, 1, 11 if arms else 9))
