"""Tests that sift a batch of random linkages down to those that are fit for a ticket."""

import math
from itertools import combinations

import numpy as np

from problems.kits.planar.plan import Plan, Spot
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.vectors import Real, Vector, cross, distance_to_bar
from problems.sheet.model import Number, Sheet

SCHEME_MM = 132 + 72j  # between the points; symbols and labels add to it
WORST_ANGLE_SHOWN = 35  # transmission angles, in degrees
WORST_ANGLE_IN_A_TURN = 15
# The rule asks for 99%. The rest is a margin for the luck of these particular drafts.
DRAFTS, DRAFTS_IN_TOLERANCE = 1000, 0.997
WIDEST_TOLERANCE = 0.12  # of one that is fitted to a drafter
SCALES = (0.001, 0.002, 0.0025, 0.004, 0.005, 0.01)

_TURN = np.linspace(0, math.tau, 72, endpoint=False)[:, None]


def select(batch: Linkage, which: Real) -> Linkage:
    return Linkage(
        {name: place[which] for name, place in batch.points.items()},
        batch.links,
        {slide: direction[which] for slide, direction in batch.slides.items()},
    )


def _within(points: Vector, size: complex) -> Real:
    return (np.ptp(points.real, axis=0) <= size.real) & (np.ptp(points.imag, axis=0) <= size.imag)


def fits_the_page(batch: Linkage, room: complex = SCHEME_MM) -> Real:
    points = np.array(list(batch.points.values()))
    one, other = np.triu_indices(len(points), 1)
    return _within(points, room) & (abs(points[one] - points[other]).min(axis=0) >= 14)


def plan_fits(plan: Plan, places: dict[Spot, Vector], side: float) -> Real:
    return _within(np.array([0 * places[plan.pin], *places.values()]), complex(side, side))


def is_uncluttered(batch: Linkage, plan: Plan) -> Real:
    """No link crosses another, passes close by a stranger's point, or lies along its neighbour."""
    members = {link: set(points) for link, points in batch.links.items() if link != FRAME}
    pins = set()
    for slide in batch.slides:
        if slide.guide in plan.turning and (pin := batch.pin_of(slide)):
            pins.add(pin)
            members[slide.guide].add(pin)
    bars = [(link, *ends) for link, own in members.items() for ends in combinations(sorted(own), 2)]
    points = batch.points
    clear = np.ones(len(points[plan.pin.point]), bool)
    for link, start, end in bars:
        strangers = np.array([points[name] for name in points if name not in members[link]])
        clear &= distance_to_bar(strangers, points[start], points[end]).min(axis=0) >= 9
    for (link, a, b), (other, c, d) in combinations(bars, 2):
        if link == other:
            continue
        one, two, apart = points[b] - points[a], points[d] - points[c], points[c] - points[a]
        if {a, b} & {c, d}:
            least = 35 if {a, b} & {c, d} & pins else 15  # at a block, either might be its guide
            clear &= abs(cross(one, two)) >= math.sin(math.radians(least)) * abs(one * two)
        else:
            clear &= (cross(one, apart) * cross(one, apart + two) > 0) | (
                cross(two, apart) * cross(two, apart - one) > 0
            )
    return clear


def turns_freely(batch: Linkage) -> Real:
    """The crank goes right round, and no block runs into a hinge of its guide on the way."""
    motion = try_move(batch, 1.0, _TURN)
    free = motion.transmission >= math.sin(math.radians(WORST_ANGLE_IN_A_TURN))
    for slide in batch.slides:
        if slide.guide != FRAME and (pin := batch.pin_of(slide)):
            for point in batch.links[slide.guide]:
                free &= abs(motion.points[pin].position - motion.points[point].position) >= 9
    return free.all(axis=0)


def well_made(batch: Linkage, plan: Plan, room: complex = SCHEME_MM) -> Linkage:
    """Those that fit the room, are plain to read, and run well here and through a whole turn."""
    batch = select(batch, fits_the_page(batch, room))
    least_sine = math.sin(math.radians(WORST_ANGLE_SHOWN))
    batch = select(batch, try_move(batch, 1.0).transmission >= least_sine)
    batch = select(batch, is_uncluttered(batch, plan))
    return select(batch, turns_freely(batch))


def is_strict_enough(sheet: Sheet) -> bool:
    """Tolerances that are fitted to a careful drafter must still tell right from wrong."""
    return all(
        step.tolerance <= WIDEST_TOLERANCE * abs(step.value)
        for step in sheet.steps
        if isinstance(step, Number)
    )
