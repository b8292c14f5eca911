"""Sifting random linkages down to those whose two plans a careful drafter can draw and read."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations

import numpy as np
from msgspec.structs import replace

from problems.families.acceleration_plan import drafts
from problems.families.acceleration_plan.solution import solve
from problems.families.family import Level, Settings
from problems.kits.planar import sifting
from problems.kits.planar.accelerations import AccelerationPlan, knee_names
from problems.kits.planar.chains import LETTERINGS, Chain, Recipe
from problems.kits.planar.given import Given, given_for
from problems.kits.planar.plan import Leg, Plan, construct
from problems.kits.planar.ruler import redrawn, segment
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import CRANK, Linkage
from problems.mechanics.vectors import Real

RECIPES: dict[Level, tuple[Recipe, ...]] = {
    "easy": (
        Recipe(Chain.slider, "2", Chain.between),
        Recipe(Chain.slider, "2", Chain.apex),
        Recipe(Chain.slider, "2", Chain.behind),
        Recipe(Chain.rocker),
    ),
    "normal": (
        Recipe(Chain.rocker, "2", Chain.apex),
        Recipe(Chain.rocker, "2", Chain.between),
        Recipe(Chain.rocker, "3", Chain.apex),
        Recipe(Chain.slotted_link, "3", Chain.lever_end),
        Recipe(Chain.slotted_link, "3", Chain.behind),
        Recipe(Chain.rocking_block, "2", Chain.behind),
    ),
    "hard": (
        Recipe(Chain.rocker, "2", Chain.between, Chain.slider),
        Recipe(Chain.rocker, "3", Chain.beyond, Chain.slider),
        Recipe(Chain.rocker, "3", Chain.apex, Chain.slider),
        Recipe(Chain.slider, "2", Chain.between, Chain.rocker),
        Recipe(Chain.slotted_link, "3", Chain.lever_end, Chain.slider),
        Recipe(Chain.rocking_block, "2", Chain.behind, Chain.slider),
    ),
}
_MOST_EPSILONS: dict[Level, int] = {"easy": 1, "normal": 2, "hard": 2}
_BATCHES: dict[Level, int] = {"easy": 300, "normal": 800, "hard": 4000}
_MOST_BATCHES = 1000
_ROOM = 125 + 70j
_SHORTEST_MM = 18  # of a segment that is measured on either plan
_APART_MM = 4  # between the acceleration plan's points


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    recipe = settings.one_of(RECIPES[settings.level], rng, shuffle="chain")
    letters = settings.one_of(LETTERINGS, rng)
    for _round in range(_MOST_BATCHES):
        batch = recipe.build(rng, _BATCHES[settings.level], letters)
        plan = construct(batch)
        turning = sorted(plan.arms.keys() - {CRANK})
        choices = list(combinations(turning, min(len(turning), _MOST_EPSILONS[settings.level])))
        asked = choices[int(rng.integers(len(choices)))]
        with np.errstate(all="ignore"):
            batch = sifting.select(batch, sifting.fits_the_page(batch, _ROOM))
            batch = sifting.select(batch, _has_readable_plans(batch, plan, asked))
            batch = sifting.well_made(batch, plan, _ROOM)
            promising = _forgives_small_errors(batch, plan, asked, rng)
        for index in np.flatnonzero(promising):
            omega = int(rng.integers(6, 41) * rng.choice((1, -1)))
            given = given_for(
                sifting.select(batch, index), float(rng.choice(sifting.SCALES)), omega
            )
            given = replace(given, ask_omegas=asked, real=True)
            if sifting.is_strict_enough(solve(given, Decimal(100))):
                yield given


def _measured(drawn: AccelerationPlan, plan: Plan, asked: tuple[str, ...]) -> Real:
    """The segments of the acceleration plan that give answers."""
    legs = [(spot, Leg(base)) for link, (base, spot) in plan.arms.items() if link in asked]
    legs += [(spot, leg) for spot, leg in knee_names(plan) if leg.slide]
    return abs(np.array([*drawn.places.values(), *(drawn.found_part(*leg) for leg in legs)]))


def _has_readable_plans(batch: Linkage, plan: Plan, asked: tuple[str, ...]) -> Real:
    motion = try_move(batch, 1.0)
    velocities, drawn = plan.places(motion), drafts.on_paper(motion, plan, drafts.PIN_MM)
    knees = knee_names(plan)
    speeds = [segment(velocities, leg.base, spot) for spot, leg in knees]
    corners = np.array(
        [0 * drawn.places[plan.pin], *drawn.places.values(), *(drawn.knees[leg] for leg in knees)]
    )
    one, other = np.triu_indices(len(corners), 1)
    measured = _measured(drawn, plan, asked)
    return (
        (np.min(speeds, axis=0) >= _SHORTEST_MM)
        & (np.min(plan.segments(velocities), axis=0) >= 8)
        & sifting.plan_fits(plan, velocities, 120)
        & (measured.min(axis=0) >= _SHORTEST_MM)
        # The crank pin's acceleration, written down for every point, must not pass for a solution.
        & ((abs(measured / drafts.PIN_MM - 1) < 0.11).sum(axis=0) <= 2)
        & (abs(corners[one] - corners[other]).min(axis=0) >= _APART_MM)
        & (
            np.maximum(np.ptp(corners.real, axis=0), np.ptp(corners.imag, axis=0))
            < drafts.LARGEST_MM
        )
    )


def _forgives_small_errors(
    batch: Linkage, plan: Plan, asked: tuple[str, ...], rng: np.random.Generator
) -> Real:
    """A rough forecast of the fitted tolerances, which are too slow to find for every candidate."""
    copies = redrawn(batch, (48, len(batch.points[plan.pin.point])), rng)
    motion = try_move(copies, 1.0)
    segments = _measured(drafts.drafted(copies, motion, plan, drafts.PIN_MM), plan, asked)
    return (
        3.5 * segments.std(axis=1) + 0.5 < sifting.WIDEST_TOLERANCE * segments.mean(axis=1)
    ).all(axis=0)
