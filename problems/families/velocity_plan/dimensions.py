"""The dimensions of any linkage, and the same linkage assembled with other ones."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from problems.kits.planar.notation import IN_LINE, written
from problems.kits.planar.plan import construct
from problems.mechanics import groups
from problems.mechanics.kinematics import JammedError, Motion, move, pairs_of
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.vectors import Vector, cross, dot, unit
from problems.text import Refusal, Text, _, join, symbol

ANGLE = "phi_1"
_STEPS = 4  # in which the dimensions change, so that the linkage stays in its assembly


@dataclass(frozen=True)
class Dimension:
    """In the linkage's own unit of length, or in degrees."""

    key: str
    label: Text
    value: float
    is_length: bool = False  # and so never zero or less


def _anchor(linkage: Linkage, link: str) -> str:
    return linkage.structure.crank_pivot if link in (FRAME, CRANK) else linkage.links[link][0]


def _normal(linkage: Linkage, slide: Slide) -> complex:
    """Up or to the right, so that a level or upright guide's offset is its y or x."""
    normal = 1j * complex(linkage.slides[slide])
    return max(normal, -normal, key=lambda way: round(way.real + way.imag, 9))


def crank_angle(linkage: Linkage) -> float:
    plan = construct(linkage)
    crank = linkage.points[plan.pin.point] - linkage.points[plan.pivot.point]
    return math.degrees(cmath.phase(crank)) % 360


def dimensions(linkage: Linkage) -> Iterator[Dimension]:
    """A link's points keep their bearings from its first point, and fixed guides their angles."""
    yield Dimension(ANGLE, _("Angle of the crank, °"), crank_angle(linkage))
    origin = linkage.structure.crank_pivot
    for link, points in linkage.links.items():
        for point in points:
            start = _anchor(linkage, link)
            arm = complex(linkage.points[point] - linkage.points[start])
            if point != start and link != FRAME:
                label = _("Length %(name)s, mm", name=symbol(written(start) + written(point)))
                yield Dimension(f"l {start} {point}", label, abs(arm), is_length=True)
            elif point != start:
                for axis, value in (("x", arm.real), ("y", arm.imag)):
                    label = _(
                        "%(axis)s of %(point)s from %(origin)s, mm",
                        axis=symbol(axis),
                        point=symbol(written(point)),
                        origin=symbol(written(origin)),
                    )
                    yield Dimension(f"{axis} {point}", label, value)
    for slide in linkage.slides:
        if slide.guide == FRAME and (pin := linkage.pin_of(slide)):
            offset = dot(_normal(linkage, slide), linkage.points[pin] - linkage.points[origin])
            label = _(
                "Offset of the guide of link %(link)s from %(origin)s, mm",
                link=slide.block,
                origin=symbol(written(origin)),
            )
            yield Dimension(f"e {slide.block}", label, float(offset))


def redimensioned(linkage: Linkage, values: Mapping[str, float]) -> Linkage:
    """`values` has every dimension. Raises `Refusal` if the links then do not reach each other."""
    old = {one.key: one.value for one in dimensions(linkage)}
    moving = [link for link in linkage.links if link not in (FRAME, CRANK)]
    origin = linkage.points[linkage.structure.crank_pivot]
    bodies = {link: groups.at_rest(origin) for link in linkage.links}
    slides = dict(linkage.slides)
    for step in range(1, _STEPS + 1):
        change = {key: (values[key] - old[key]) * step / _STEPS for key in old}
        homes = {link: _homes(linkage, link, change) for link in linkage.links}
        if moving:
            pairs = [_changed(linkage, one, homes, change) for one in pairs_of(linkage, moving)]
            slides |= {Slide(p.one, p.other): p.along for p in pairs if p.along is not None}
            fixed = {link: bodies[link] for link in (FRAME, CRANK)}
            with np.errstate(all="ignore"):
                found, margin = groups.solve(pairs, fixed, {link: bodies[link] for link in moving})
            if not abs(margin) > 1e-6:
                raise Refusal(_("The links do not reach each other."))
            bodies |= found
    resized = Linkage(
        {
            point: complex(bodies[link].carry(homes[link][point]))
            for point in linkage.points
            for link in linkage.links_at(point)[:1]
        },
        linkage.links,
        {s: complex(along * bodies[s.guide].turn) for s, along in slides.items()},
    )
    turn = (values[ANGLE] - old[ANGLE] + 180) % 360 - 180
    try:
        return _snapshot(resized, move(resized, 1.0, math.radians(turn)))
    except JammedError as error:
        raise Refusal(
            _(
                "Links %(links)s do not reach each other with the crank at %(angle)s°.",
                links=join(error.group.links),
                angle=values[ANGLE],
            )
        ) from error


def _homes(linkage: Linkage, link: str, change: Mapping[str, float]) -> dict[str, complex]:
    homes = {point: complex(linkage.points[point]) for point in linkage.links[link]}
    for point in homes:
        start = _anchor(linkage, link)
        if point != start and link == FRAME:
            homes[point] += complex(change[f"x {point}"], change[f"y {point}"])
        elif point != start:
            homes[point] += change[f"l {start} {point}"] * unit(homes[point] - homes[start])
    return homes


def _changed(
    linkage: Linkage,
    pair: groups.Pair,
    homes: Mapping[str, Mapping[str, complex]],
    change: Mapping[str, float],
) -> groups.Pair:
    def moved(link: str) -> complex:
        own = (homes[link][point] for point in homes[link] if linkage.points[point] == pair.at_one)
        return next(own, pair.at_one)

    if pair.along is None:
        return pair._replace(at_one=moved(pair.one), at_other=moved(pair.other))
    guide, along = pair.at_other, pair.along
    if pair.other == FRAME:
        guide += change.get(f"e {pair.one}", 0) * _normal(linkage, Slide(pair.one, pair.other))
    elif len(slot := _slot(linkage, pair.other, guide, along)) > 1:
        (start, new_start), (end, new_end) = (
            (linkage.points[point], homes[pair.other][point]) for point in slot[:2]
        )
        turn = unit((new_end - new_start) / (end - start))
        guide, along = new_start + (guide - start) * turn, along * turn
    return pair._replace(at_one=moved(pair.one), at_other=guide, along=along)


def _slot(linkage: Linkage, link: str, through: Vector, along: Vector) -> list[str]:
    """The link's points on this line, at different places. A slot through two stays on them."""
    places = {complex(linkage.points[point]): point for point in linkage.links[link]}
    return [point for at, point in places.items() if abs(cross(along, at - through)) < IN_LINE]


def _snapshot(linkage: Linkage, motion: Motion) -> Linkage:
    return Linkage(
        {name: complex(motion.points[name].position) for name in linkage.points},
        linkage.links,
        {s: complex(along * motion.links[s.guide].turn) for s, along in linkage.slides.items()},
    )
