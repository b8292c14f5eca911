"""Random loaded dyads whose force polygon can be drawn to one scale, and read."""

import math
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from msgspec.structs import asdict, replace

from problems.families.family import Level, Settings
from problems.families.force_analysis.given import Given
from problems.families.force_analysis.solution import solve
from problems.families.force_analysis.statics import GroupStatics
from problems.kits.planar import sifting
from problems.kits.planar.chains import Chain, Recipe
from problems.kits.planar.given import given_for
from problems.kits.planar.loads import (
    LETTERINGS,
    centres_stand_clear,
    force_against,
    random_bodies,
)
from problems.kits.planar.plan import Plan, construct
from problems.mechanics.kinematics import move, try_move
from problems.mechanics.linkage import CRANK, Linkage
from problems.mechanics.vectors import Real, cross, unit
from problems.sheet.rounding import to_digits


class _Kind(NamedTuple):
    recipe: Recipe
    gravity: bool = False
    crank: bool = False


_SLIDER, _ROCKER = Recipe(Chain.slider), Recipe(Chain.rocker)
_SLOTTED = Recipe(Chain.slotted_link, "3", Chain.lever_end)
_ROCKING = Recipe(Chain.rocking_block, "2", Chain.behind)
_KINDS: dict[Level, tuple[_Kind, ...]] = {
    "easy": (_Kind(_SLIDER), _Kind(_SLOTTED, crank=True), _Kind(_ROCKING, crank=True)),
    "normal": (
        _Kind(_ROCKER),
        _Kind(_SLIDER, crank=True),
        _Kind(_SLOTTED, gravity=True, crank=True),
    ),
    "hard": (
        _Kind(_ROCKER, crank=True),
        _Kind(Recipe(Chain.rocker, "2", Chain.apex), crank=True),
        _Kind(_SLIDER, gravity=True, crank=True),
        _Kind(Recipe(Chain.slider, "2", Chain.apex), gravity=True, crank=True),
    ),
}
_ROOM = 100 + 58j
_MOST_BATCHES, _BATCH = 1000, 1500
_SHORTEST_SIDE_MM, _SHORTEST_READ_MM = 6, 15  # of the force polygon


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, shuffle="kind")
    letters = settings.one_of(LETTERINGS, rng)
    for _round in range(_MOST_BATCHES):
        batch = kind.recipe.build(rng, _BATCH, letters)
        plan = construct(batch)
        with np.errstate(all="ignore"):
            batch = sifting.well_made(batch, plan, _ROOM)
            promising = _has_clear_arms(batch, plan) & centres_stand_clear(batch)
        for index in np.flatnonzero(promising):
            given = _loaded(rng, kind, sifting.select(batch, index))
            if _has_a_readable_polygon(given) and sifting.is_strict_enough(
                solve(given, Decimal(100))
            ):
                yield given


def _has_clear_arms(batch: Linkage, plan: Plan) -> Real:
    """The lever is not cramped, and no inertia force runs nearly along its link."""
    motion = try_move(batch, 1.0)
    places = plan.places(motion)
    clear = (np.min(plan.segments(places), axis=0) >= 18) & sifting.plan_fits(plan, places, 130)
    for link, (base, spot) in plan.arms.items():
        if link != CRANK:
            own = [motion.points[point].acceleration for point in batch.links[link]]
            along = batch.points[spot.point] - batch.points[base.point]
            clear &= abs(cross(unit(along), unit(sum(own)))) > 0.45
    return clear


def _loaded(rng: np.random.Generator, kind: _Kind, drawn: Linkage) -> Given:
    scale = float(rng.choice((0.004, 0.005, 0.008, 0.01)))
    pivot, pin = (drawn.points[point] for point in drawn.links[CRANK])
    # With gravity the crank is slow, so that the weights can be seen beside the inertia forces.
    acceleration = rng.uniform(18, 32) if kind.gravity else rng.uniform(30, 120)
    omega = round(math.sqrt(acceleration / (abs(pin - pivot) * scale)))
    bare = given_for(drawn, scale, omega * int(rng.choice((1, -1))))
    motion, (dyad,) = move(drawn.scaled(scale), bare.omega_1), drawn.structure.dyads
    mass = 2000 * scale
    massive = dyad.links[1:] if dyad.kind == "RPR" else dyad.links
    forces, moments = {}, {}
    for link in massive:
        point, size = drawn.links[link][-1], mass * acceleration * rng.uniform(0.8, 2.2)
        velocity = complex(motion.points[point].velocity)
        if len(drawn.links[link]) == 1:  # the slider
            forces[point] = force_against(velocity, size)
        elif len(drawn.links_at(point)) == 1:
            forces[point] = force_against(velocity, size, rng.uniform(-50, 50))
    if not forces:
        rocker = dyad.links[1]
        arm = abs(drawn.points[str(dyad.inner)] - drawn.points[str(dyad.outer[1])]) * scale
        size = to_digits(mass * acceleration * arm * rng.uniform(0.8, 1.8), 2)
        moments[rocker] = -math.copysign(size, motion.links[rocker].omega)
    return replace(
        Given(**asdict(bare)),
        bodies=random_bodies(rng, bare, dict.fromkeys(massive, mass)),
        forces_N=forces,
        moments_N_m=moments,
        gravity=kind.gravity,
        crank=kind.crank,
    )


def _has_a_readable_polygon(given: Given) -> bool:
    study = GroupStatics(given)
    group = study.view.groups[0]
    scale = study.force_scale(group)
    reactions = [*group.unknown, *(one.force for one in group.resultants)]
    # The reaction on the crank must have an arm that a ruler can measure.
    crank = study.state.at(study.plan.pin.point) - study.state.at(study.plan.pivot.point)
    slant = abs(cross(unit(crank), unit(study.state.forces.on_crank.force)))
    return (
        all(side.size >= _SHORTEST_SIDE_MM * scale for side in group.polygon)
        and all(force.size >= _SHORTEST_READ_MM * scale for force in reactions)
        and 0.5 < slant < 0.97
    )
