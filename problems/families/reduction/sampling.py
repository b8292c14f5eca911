"""Random trains and linkages in which every mass and every load matters to the answer."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import asdict, replace

from problems.families.family import Level, Settings
from problems.families.reduction import linkage
from problems.families.reduction.given import Given, Load, Planetary, Stage, Train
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
from problems.kits.planar.ruler import segment
from problems.mechanics.forces import GRAVITY
from problems.mechanics.kinematics import move, try_move
from problems.mechanics.linkage import CRANK, FRAME, Linkage
from problems.mechanics.vectors import Real
from problems.sheet.rounding import to_digits


class _Gears(NamedTuple):
    stages: int
    load: Literal["drum", "rack", ""]
    is_planetary: bool = False


class _Bars(NamedTuple):
    """The links that have mass, those whose last point has a force, and those with a moment."""

    recipe: Recipe
    massive: str
    forced: str
    turned: str = ""


_KINDS: dict[Level, tuple[_Gears | _Bars, ...]] = {
    "easy": (
        _Gears(1, "drum"),
        _Gears(1, "rack"),
        _Gears(2, ""),
        _Bars(Recipe(Chain.slider), "23", "3"),
        _Bars(Recipe(Chain.rocker), "2", "", "3"),
    ),
    "normal": (
        _Gears(2, "drum"),
        _Gears(2, "rack"),
        _Gears(3, ""),
        _Bars(Recipe(Chain.rocker), "23", "", "3"),
        _Bars(Recipe(Chain.slider, "2", Chain.apex), "23", "23"),
        _Bars(Recipe(Chain.slotted_link, "3", Chain.lever_end), "23", "3", "1"),
    ),
    "hard": (
        _Gears(1, "drum", is_planetary=True),
        _Gears(1, "rack", is_planetary=True),
        _Gears(2, "", is_planetary=True),
        _Bars(Recipe(Chain.rocker, "3", Chain.behind, Chain.slider), "245", "5", "3"),
        _Bars(Recipe(Chain.rocker, "3", Chain.beyond, Chain.slider), "245", "5", "3"),
        _Bars(Recipe(Chain.slotted_link, "3", Chain.behind, Chain.slider), "345", "5", "3"),
    ),
}
_ROOM = 112 + 62j
_MOST_BATCHES = 1000


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    kind = settings.one_of(_KINDS[settings.level], rng, shuffle="kind")
    if isinstance(kind, _Bars):
        yield from _linkages(rng, kind, settings.one_of(LETTERINGS, rng))
        return
    while True:
        train = _train(rng, kind)
        yield Given(omega_1=_speed(rng, train), train=train)


def _speed(rng: np.random.Generator, train: Train) -> float:
    """Of link 1. A rope or a rack runs at no more than about 2 m/s."""
    omega = float(5 * rng.integers(14, 33))
    if not train.load:
        return omega
    return min(omega, 5.0 * round(rng.uniform(1, 1.9) / _arm(train, train.load) / 5))


def _arm(train: Train, load: Load) -> float:
    """The load's speed for each rad/s of link 1."""
    ratio = 1 + train.planetary.z_ring / train.planetary.z_sun if train.planetary else 1.0
    for stage in train.stages:
        ratio *= stage.z_driven / stage.z_driver
    return load.diameter_mm / 2000 / ratio


def _train(rng: np.random.Generator, kind: _Gears) -> Train:
    """Slower shafts are heavier, as in a real drive, so that their energy still counts."""
    # Through one pair, a load of a real size needs a heavy first shaft to compare with.
    is_direct = bool(kind.load) and kind.stages == 1 and not kind.is_planetary
    own = to_digits(rng.uniform(0.1, 0.4) if is_direct else rng.uniform(0.01, 0.06), 2)

    def inertia(ratio: float) -> float:
        return to_digits(own * ratio**1.5 * rng.uniform(0.12, 0.4), 2)

    ratio, planetary, stages = 1.0, None, []
    if kind.is_planetary:
        planetary = _planetary(rng, own)
        ratio = 1 + planetary.z_ring / planetary.z_sun
    for _stage in range(kind.stages):
        driver = int(rng.integers(17, 27))
        driven = round(driver * rng.uniform(1.6, 2.8))
        ratio *= driven / driver
        stages.append(Stage(driver, driven, inertia(ratio)))
    train = Train(J_1_kg_m2=own, planetary=planetary, stages=tuple(stages))
    if kind.load:
        diameter = 20.0 * int(rng.integers(5, 9 if is_direct else 14))
        arm = diameter / 2000 / ratio  # the load's speed for each rad/s of link 1
        mass = to_digits(min(own * rng.uniform(0.2, 0.6) / arm**2, rng.uniform(500, 950)), 2)
        force = to_digits(mass * rng.uniform(3, 12), 2) if kind.load == "rack" else 0.0
        train = replace(train, load=Load(kind.load, diameter, mass, force))
        resisting = (force or mass * GRAVITY) * arm
    else:
        train = replace(train, M_resist_N_m=to_digits(rng.uniform(8, 40) * ratio, 2))
        resisting = train.M_resist_N_m / ratio
    # Far from a balance, in which rounding would decide the reduced moment.
    times = rng.uniform(1.7, 2.8) if rng.random() < 0.7 else rng.uniform(0.3, 0.55)
    return replace(train, M_drive_N_m=to_digits(resisting * times, 2))


def _planetary(rng: np.random.Generator, sun_inertia: float) -> Planetary:
    """Three planets, which can be assembled if the sun and a planet have 3k teeth between them."""
    sun = int(rng.integers(18, 29))
    planet = 3 * int(rng.integers(17, 21)) - sun
    module = float(rng.choice((3, 3.5, 4)))
    radius = module * planet / 2000
    mass = to_digits(7800 * np.pi * radius**2 * 0.008 * module * rng.uniform(0.7, 1), 2)
    carrier = to_digits(sun_inertia * rng.uniform(3, 8), 2)
    return Planetary(sun, planet, 3, module, mass, to_digits(mass * radius**2 / 2, 2), carrier)


def _linkages(rng: np.random.Generator, kind: _Bars, letters: str) -> Iterator[Given]:
    for _round in range(_MOST_BATCHES):
        batch = kind.recipe.build(rng, 2400 if kind.recipe.second else 500, letters)
        plan = construct(batch)
        with np.errstate(all="ignore"):
            batch = sifting.well_made(batch, plan, _ROOM)
            readable = _has_a_readable_plan(batch, plan) & centres_stand_clear(batch)
        for index in np.flatnonzero(readable):
            given = _loaded(rng, kind, sifting.select(batch, index))
            if sifting.is_strict_enough(linkage.solve(given, Decimal(100))):
                yield given


def _has_a_readable_plan(batch: Linkage, plan: Plan) -> Real:
    places = plan.places(try_move(batch, 1.0))
    measured = [*map(abs, places.values()), *(segment(places, *arm) for arm in plan.arms.values())]
    return (
        (np.min(measured, axis=0) >= 24)
        & (np.min(plan.segments(places), axis=0) >= 10)
        & sifting.plan_fits(plan, places, 120)
    )


def _loaded(rng: np.random.Generator, kind: _Bars, drawn: Linkage) -> Given:
    scale = float(rng.choice((0.004, 0.005, 0.008, 0.01)))
    bare = given_for(drawn, scale, int(rng.integers(6, 25) * rng.choice((1, -1))))
    motion = move(drawn.scaled(scale), bare.omega_1)
    power = rng.uniform(400, 2500)  # of each resistance, roughly
    forces, moments = {}, {}
    for link in kind.forced:
        point = drawn.links[link][-1]
        velocity = complex(motion.points[point].velocity)
        slides = any(slide.block == link and slide.guide == FRAME for slide in drawn.slides)
        aside = 0 if slides else rng.uniform(20, 50) * rng.choice((1, -1))
        forces[point] = force_against(
            velocity, power * rng.uniform(0.6, 1.4) / abs(velocity), aside
        )
    for link in kind.turned:
        # Beside a force, the moment drives: weakly or strongly, so that the two never cancel.
        share = float(rng.choice((0.35, 2.6))) if forces else -1.0
        if link == CRANK:
            share = 2.6
        moments[link] = to_digits(share * power / motion.links[link].omega, 2)
    bodies = random_bodies(rng, bare, dict.fromkeys(kind.massive, 2000 * scale))
    return replace(
        Given(**asdict(bare)), bodies=bodies, forces_N=forces, moments_N_m=moments, real=True
    )
