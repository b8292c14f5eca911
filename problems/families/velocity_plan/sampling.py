"""Sifting random linkages down to those that are fair to set. The cheap tests come first."""

import math
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations

import numpy as np
from msgspec.structs import replace

from problems.families.family import Settings
from problems.families.velocity_plan.given import Given, given_for
from problems.families.velocity_plan.solution import Solution
from problems.families.velocity_plan.structures import OMEGAS, recipes_by_chain
from problems.kits.planar.chains import LETTERINGS
from problems.kits.planar.plan import CRANK_PIN_MM, Plan, Spot, construct
from problems.kits.planar.ruler import redrawn
from problems.kits.planar.sifting import (
    DRAFTS,
    DRAFTS_IN_TOLERANCE,
    SCALES,
    WORST_ANGLE_SHOWN,
    fits_the_page,
    is_uncluttered,
    plan_fits,
    select,
    turns_freely,
)
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import CRANK, Linkage
from problems.mechanics.vectors import Real, Vector
from problems.sheet.drafting import share_in_tolerance
from problems.sheet.tolerances import DEFAULT_TOLERANCES

PLAN_MM = 130  # both ways
SHORTEST_SEGMENT_MM = 15  # so that 1 mm is well under the 10% that a tolerance may reach

_OMEGAS_APART = 1.12  # a little more than the tolerances of both
_MOST_BATCHES, _BATCH = 2000, 2400


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    chains = recipes_by_chain(settings.level)
    shapes = settings.one_of(chains, rng, shuffle="chain")
    recipe = settings.one_of(shapes, rng, shuffle="shape", every=len(chains))
    letters = settings.one_of(LETTERINGS, rng)
    asked: tuple[str, ...] = ()
    for _round in range(_MOST_BATCHES):
        batch = recipe.build(rng, _BATCH, letters)
        plan = construct(batch)
        if not asked:
            # They change each time that the chain comes round again.
            unknowns = _sets_of_unknowns(plan, OMEGAS[settings.level])
            asked = settings.one_of(unknowns, rng, shuffle="unknowns", every=len(chains))
        with np.errstate(invalid="ignore"):
            batch = select(batch, fits_the_page(batch))
            batch = select(batch, _has_a_readable_plan(batch, plan))
            batch = select(batch, _turns_at_different_speeds(batch, plan, asked))
            batch = select(batch, is_uncluttered(batch, plan))
            batch = select(batch, turns_freely(batch))
            promising = _forgives_small_errors(batch, plan, rng)
        for index in np.flatnonzero(promising):
            given = _given(select(batch, index), plan, rng, asked)
            if drafter_passes(given, rng, DRAFTS) >= DRAFTS_IN_TOLERANCE:
                yield given


def _sets_of_unknowns(plan: Plan, count: int) -> list[tuple[str, ...]]:
    """The sets of links whose ω may be asked. A block repeats its guide, so it comes last."""
    turning = [link for link in plan.turning if link != CRANK]
    blocks = [link for link in turning if isinstance(plan.turning[link], str)]
    others = [link for link in turning if link not in blocks]
    if len(others) >= count:
        return list(combinations(sorted(others), count))
    return [tuple(sorted([*others, *some])) for some in combinations(blocks, count - len(others))]


def drafter_passes(given: Given, rng: np.random.Generator, drafts: int) -> float:
    """The share of a careful drafter's attempts that have every answer within tolerance."""
    solution = Solution(given)
    return share_in_tolerance(solution.sheet(Decimal(100)), solution.ruler.drafts(drafts, rng))


def _measured(plan: Plan, places: dict[Spot, Vector]) -> Real:
    relative = (places[spot] - places[leg.base] for spot, leg in plan.relative)
    return abs(np.array([*places.values(), *relative]))


def _has_a_readable_plan(batch: Linkage, plan: Plan) -> Real:
    motion = try_move(batch, 1.0)
    places = plan.places(motion)
    measured = _measured(plan, places)
    return (
        (motion.transmission >= math.sin(math.radians(WORST_ANGLE_SHOWN)))
        & (measured.min(axis=0) >= SHORTEST_SEGMENT_MM)
        # The crank pin's velocity, written down for every point, must not pass for a solution.
        & ((abs(measured / CRANK_PIN_MM - 1) < 0.11).sum(axis=0) <= 2)
        & (np.min(plan.segments(places), axis=0) >= 8)
        & plan_fits(plan, places, PLAN_MM)
    )


def _turns_at_different_speeds(batch: Linkage, plan: Plan, asked: tuple[str, ...]) -> Real:
    """No one number may pass for two angular velocities, unless a block turns with its guide."""
    motion = try_move(batch, 1.0)
    independent = [link for link in asked if not isinstance(plan.turning[link], str)]
    different = np.ones(len(batch.points[plan.pin.point]), bool)
    for one, other in combinations(independent, 2):
        ratio = abs(motion.links[one].omega / motion.links[other].omega)
        different &= (ratio > _OMEGAS_APART) | (ratio < 1 / _OMEGAS_APART)
    return different


def _forgives_small_errors(batch: Linkage, plan: Plan, rng: np.random.Generator) -> Real:
    """A rough forecast of the drafter's test, which is too slow to give to every candidate."""
    drafts = redrawn(batch, (64, len(batch.points[plan.pin.point])), rng)
    segments = _measured(plan, plan.places(try_move(drafts, 1.0)))
    allowed = np.maximum(DEFAULT_TOLERANCES.drawn * segments.mean(axis=1), 1)
    return (2.9 * segments.std(axis=1) + 0.4 < allowed).all(axis=0)


def _scale_and_speed(linkage: Linkage, plan: Plan, rng: np.random.Generator) -> tuple[float, int]:
    """With the fewest answers near a power of ten, where a bare 1 would earn points."""
    scales, omegas = rng.choice(SCALES, (16, 1)), rng.integers(6, 61, (16, 1))
    motion = try_move(linkage, 1.0)
    per_mm = abs(motion.points[plan.pin.point].velocity) / CRANK_PIN_MM
    speeds = _measured(plan, plan.places(motion)) * per_mm * scales
    turning = [abs(motion.links[link].omega) for link in plan.turning if link != CRANK]
    powers = np.log10(omegas * np.hstack([speeds, np.tile(turning, (16, 1))]))
    best = (abs(powers - np.rint(powers)) < 0.05).sum(axis=1).argmin()
    return float(scales[best, 0]), int(omegas[best, 0])


def _given(linkage: Linkage, plan: Plan, rng: np.random.Generator, asked: tuple[str, ...]) -> Given:
    scale, omega = _scale_and_speed(linkage, plan, rng)
    given = given_for(linkage, scale, omega * (1, -1)[rng.integers(2)])
    asks_all = set(asked) == plan.turning.keys() - {CRANK}
    return given if asks_all else replace(given, ask_omegas=asked)
