"""The parts of which planar chains are built. Each adds itself to a draft, in a random pose."""

from collections.abc import Callable
from itertools import pairwise
from random import Random

from problems.drawing.sketch import polar
from problems.kits.structure.draft import Draft
from problems.mechanics.linkage import FRAME, Slide
from problems.mechanics.planar_chain import Contact, ContactKind
from problems.mechanics.vectors import cross, dot, unit

Module = Callable[[Draft, Random], None]
_SQUARE = (1 + 0j, 1j, -1 + 0j, -1j)
SIDES = (1, -1)
_ROLLER = 4.0
_CAM = 11.0  # its radius of curvature where the follower touches


class NoPlaceError(Exception):
    """The draft has nothing to which this part could be joined."""


def _length(draft: Draft, rng: Random, least: int, most: int) -> float:
    return rng.randint(least, most) * draft.scale


def _any_way(rng: Random) -> complex:
    return polar(1, 15 * rng.randrange(24))


def _turn(rng: Random, least: int, most: int) -> complex:
    return polar(1, rng.choice(SIDES) * rng.randrange(least, most + 1, 5))


def _require(condition: bool) -> None:
    if not condition:
        raise NoPlaceError


# Where a group is joined


def _joint(draft: Draft, rng: Random) -> str:
    """The point at which the next group is hinged: a free end, a hinge, or a new point."""
    if draft.free_end:
        point, draft.free_end = draft.free_end, ""
        return point
    way = rng.choice(("pin",) * 6 + ("tip", "middle", "corner"))
    if way == "tip":
        return _longer(draft, rng)
    if way == "pin":
        _require(bool(draft.pins))
        point = rng.choice(draft.pins)
        draft.close(point)
        return point
    _require(bool(draft.bars))
    link = rng.choice(draft.bars[-3:])
    draft.use(link)
    first, second = draft.links[link]
    start, end = draft.points[first], draft.points[second]
    if way == "middle":
        _require(abs(end - start) > 23)
        point = draft.point((start + end) / 2, link)
        pass_through(draft, (first, second), point)
        return point
    point = draft.point(start + (end - start) * complex(0.5, rng.choice((0.5, -0.5))), link)
    _require(abs(end - start) > 19)
    draft.line(first, point)
    draft.line(second, point)
    return point


def pass_through(draft: Draft, ends: tuple[str, str], point: str) -> None:
    """The bar between these ends has one more point, at which other parts may meet it."""
    draft.rooms = tuple(
        room._replace(points=room.points | {point}) if room.points == set(ends) else room
        for room in draft.rooms
    )


def _beyond_a_tip(draft: Draft, rng: Random, least: int) -> tuple[str, str, complex, complex]:
    """A link, its point beyond which it goes on, a place on that stretch, and its direction."""
    _require(bool(draft.tips))
    link, tip = rng.choice(draft.tips[-4:])
    draft.use(link)
    draft.close(tip)
    other = draft.links[link][0]
    along = unit(draft.points[tip] - draft.points[other])
    return link, tip, draft.points[tip] + rng.randint(least, least + 4) * along, along


def _longer(draft: Draft, rng: Random) -> str:
    link, tip, place, _along = _beyond_a_tip(draft, rng, 14)
    point = draft.point(place, link)
    draft.prolong(tip, place, point)
    return point


# Initial links


def crank(draft: Draft, rng: Random, length: int = 16) -> None:
    arm = polar(_length(draft, rng, length, length + 2), rng.choice((45, 50, 60, 120, 130, 135)))
    pivot = draft.pivot(0j, arm)
    draft.free_end = draft.point(arm)
    draft.initial += (draft.bar(pivot, draft.free_end),)
    draft.pins += (draft.free_end,)


def gears(draft: Draft, rng: Random, has_idler: bool = False) -> None:
    """A pinion that drives a wheel with a crank, directly or through an idler."""
    radii = [rng.randint(10, 11) for _wheel in range(2 if has_idler else 1)]
    radii.append(rng.randint(13, 15))
    heading = rng.choice((1, -1))
    axis = draft.pivot(0j, 1j)
    wheel = draft.link(axis)
    draft.initial += (wheel,)
    touches: list[str] = []
    for radius, next_radius in pairwise(radii):
        centre, way = draft.points[axis], heading * _turn(rng, 0, 30)
        touches.append(draft.point(centre + radius * way))
        draft.take(centre, centre, radius - 2, axis, *touches[-2:])
        axis = draft.pivot(centre + (radius + next_radius) * way, 1j)
        driver, wheel = wheel, draft.link(axis)
        draft.contacts += (Contact("gears", (driver, wheel), touches[-1]),)
    centre, arm = draft.points[axis], polar(radii[-1] + 7, rng.choice((45, 60, 120, 135)))
    draft.free_end = draft.point(centre + arm, wheel)
    draft.line(axis, draft.free_end)
    draft.take(centre, centre, radii[-1] - 2, axis, touches[-1], draft.free_end)


def cam(draft: Draft, rng: Random, kind: ContactKind, rocks: bool) -> None:
    """A cam and its follower."""
    axis = draft.pivot(0j, 1j)
    link = draft.link(axis)
    draft.initial += (link,)
    normal = rng.choice((1j, 1j, 1 + 0j, -1 + 0j))
    if rocks:
        normal = 1j * _turn(rng, 0, 30)
    lean = normal * (1 if kind == "flat" else _turn(rng, 10, 15))
    # Below the axis, so that the stand is inside the profile.
    offsets = [lean * complex(-0.5, side * 3.5) for side in SIDES]
    centre = rng.choice([offset for offset in offsets if offset.imag < 1.5])
    place = centre + _CAM * lean
    touch = start = draft.point(place)
    roller = ""
    if kind == "roller":
        start = draft.point(place + _ROLLER * lean)
        roller = draft.link(start)
    draft.take(centre, centre, _CAM + 1, axis, start)
    if rocks:
        follower = _lever(draft, rng, start, normal, is_flat=kind == "flat")
    else:
        follower = draft.rod(start, normal)
    draft.contacts += (Contact(kind, (link, roller or follower), touch, centre),)


def _lever(draft: Draft, rng: Random, start: str, normal: complex, is_flat: bool) -> str:
    """A rocking follower with two arms."""
    side = rng.choice(SIDES)
    along = normal * 1j * side * (1 if is_flat else polar(1, -15 * side))
    pivot = draft.pivot(draft.points[start] + rng.randint(23, 26) * along, 1j)
    arm = polar(rng.randint(18, 22), rng.choice((45, 60, 75, 90, 105, 120, 135)))
    _require(abs(cross(along, unit(arm))) > 0.6)
    draft.free_end = draft.point(draft.points[pivot] + arm)
    draft.line(start, pivot)
    draft.line(pivot, draft.free_end)
    draft.line(start, draft.free_end)
    return draft.link(pivot, start, draft.free_end)


# Assur groups


def rrr(draft: Draft, rng: Random, is_driven: bool = False) -> None:
    """If it `is_driven`, its far end is on a second crank, and the chain has one more freedom."""
    start, way = _joint(draft, rng), _any_way(rng)
    middle = draft.point(draft.points[start] + _length(draft, rng, 24, 34) * way)
    way *= _turn(rng, 60, 120)
    end = _support(
        draft, rng, draft.points[middle] + _length(draft, rng, 20, 27) * way, -way, is_driven
    )
    coupler, rocker = draft.bar(start, middle), draft.bar(end, middle)
    draft.bars += (coupler, rocker)
    draft.tips += ((coupler, middle), (rocker, middle))
    draft.pins += (middle,)


def _support(draft: Draft, rng: Random, place: complex, towards: complex, is_driven: bool) -> str:
    if not is_driven:
        return draft.pivot(place, towards)
    point = draft.point(place)
    arm = polar(_length(draft, rng, 16, 18), rng.choice((30, 45, 60, 120, 135, 150)))
    draft.initial += (draft.bar(draft.pivot(place - arm, arm), point),)
    return point


def rrp(draft: Draft, rng: Random) -> None:
    start, along = _joint(draft, rng), rng.choice(_SQUARE)
    rod = _length(draft, rng, 26, 34) * along * _turn(rng, 15, 35)
    pin = draft.point(draft.points[start] + rod)
    link = draft.bar(start, pin)
    draft.block(pin, FRAME, along)
    draft.bars += (link,)


def rpr(draft: Draft, rng: Random, is_driven: bool = False) -> None:
    """A block on a slotted link, or a rod through a block that rocks on the frame."""
    start, way = _joint(draft, rng), _any_way(rng)
    _require(_takes_a_block(draft, start, way))
    place = draft.points[start] - _length(draft, rng, 26, 32) * way
    if is_driven or rng.random() < 0.65:
        pivot = _support(draft, rng, place, way, is_driven)
        guide = draft.link(pivot)
        draft.take(place, draft.points[start] + 8 * way, 0, pivot, start)
        draft.block(start, guide, way)
        draft.tips += ((guide, start),)
        return
    _require(abs(way.imag) < 0.6)
    pivot = draft.point(place, FRAME)
    guide = draft.link(start)
    draft.take(draft.points[start], place - 9 * way, 0, pivot, start)
    draft.take(place - 5j, place - 7j, 4, pivot)
    draft.block(pivot, guide, way)


def _takes_a_block(draft: Draft, point: str, along: complex) -> bool:
    """A block on a hinge of three links, or in the middle of a bar, is hard to read."""
    links = [points for points in draft.links.values() if point in points]
    draft.close(point)
    rays = [unit(draft.points[other] - draft.points[point]) for other in links[0] if other != point]
    sines = [cross(along, ray) for ray in rays]
    is_clear = all(sine > 0.5 for sine in sines) or all(sine < -0.5 for sine in sines)
    return len(links) == 1 and is_clear


def prp(draft: Draft, rng: Random) -> None:
    """A block on the end of an earlier link, hinged to a rod in a sleeve."""
    _require(not draft.free_end)
    guide, tip, place, along = _beyond_a_tip(draft, rng, 16)
    way = rng.choice(_SQUARE)
    _require(abs(cross(along, way)) > 0.75)
    pin = draft.point(place)
    draft.prolong(tip, place + 8 * along, pin)
    draft.block(pin, guide, along)
    draft.rod(pin, way)


def rpp(draft: Draft, rng: Random) -> None:
    """A block in the slot of a yoke."""
    start, way = _joint(draft, rng), rng.choice(_SQUARE)
    slot = 1j * way
    _require(_takes_a_block(draft, start, slot))
    place = draft.points[start]
    foot = place + rng.choice(SIDES) * 11 * slot
    draft.free_end = draft.point(foot + 24 * way)
    yoke = draft.link(draft.free_end)
    draft.slides[Slide(yoke, FRAME)] = way
    draft.take(place - (foot - place) * 0.8, foot, 0, start)
    draft.take(foot, foot + 24 * way, 0.1, start, draft.free_end)
    draft.take(foot + 10 * way, foot + 14 * way, 2, draft.free_end)
    draft.block(start, yoke, slot)


def triad(draft: Draft, rng: Random) -> None:
    """A base link on three legs, of which the last may be a slider."""
    start, way = _joint(draft, rng), _any_way(rng)
    first = draft.point(draft.points[start] + _length(draft, rng, 19, 25) * way)
    side = _length(draft, rng, 19, 23) * way * _turn(rng, 0, 60)
    second = draft.point(draft.points[first] + side)
    third = draft.point(draft.points[first] + side * _turn(rng, 50, 65))
    draft.bar(start, first)
    draft.link(first, second, third)
    for ends in ((first, second), (second, third), (third, first)):
        draft.line(*ends)
    middle = sum(draft.points[corner] for corner in (first, second, third)) / 3
    for corner in (second, third):
        outward = unit(draft.points[corner] - middle)
        if corner == third and rng.random() < 0.35:
            along = rng.choice(_SQUARE)
            _require(abs(dot(along, outward)) < 0.35)
            draft.block(corner, FRAME, along)
            continue
        leg = _length(draft, rng, 17, 22) * outward * _turn(rng, 25, 80)
        link = draft.bar(draft.pivot(draft.points[corner] + leg, -leg), corner)
        draft.bars += (link,)
        draft.tips += ((link, corner),)
        draft.pins += (corner,)


DYADS: dict[str, Module] = {"RRR": rrr, "RRP": rrp, "RPR": rpr, "PRP": prp, "RPP": rpp}
