"""Generated questions on gear trains, and on the conditions that a planetary one must meet."""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np

from problems.drawing.sketch import Sketch
from problems.kits.epicyclic import TrainScheme, say_fixed
from problems.kits.gear_stages import stage_scheme, two_stage_scheme
from problems.kits.parts import Plate
from problems.kits.planets import end_view
from problems.mechanics.epicyclic import CARRIER, Epicyclic, MeshKind
from problems.mechanics.gears import MeshKind as StageKind
from problems.text import Text, _, equals, join, symbol
from problems.theory.pictured.question import PictureQuestion, Posed

_SUN_AND_RING: tuple[MeshKind, MeshKind] = ("external", "internal")
_STEPPED: tuple[tuple[MeshKind, MeshKind], ...] = (
    _SUN_AND_RING,
    ("external", "external"),
    ("internal", "internal"),
)
_MESH_NAMES = {"external": _("external mesh"), "internal": _("internal mesh")}


def _between(rng: np.random.Generator, low: int, high: int) -> int:
    return int(rng.integers(low, high + 1))


def _scheme_plate(sketch: Sketch, description: Text) -> Plate:
    return Plate("scheme", sketch.finish(), _("Kinematic scheme"), description)


def _teeth(names: Sequence[str], teeth: Sequence[int]) -> Text:
    return join(equals(f"z_{{{name}}}", count) for name, count in zip(names, teeth, strict=True))


def _which_stage(rng: np.random.Generator) -> Posed:
    features: dict[StageKind, Text] = {
        "external": _("parallel axes, and wheels that turn opposite ways"),
        "internal": _("parallel axes, and wheels that turn the same way"),
        "bevel": _("axes that intersect"),
        "worm": _("axes that cross without meeting"),
    }
    sought = list(features)[rng.integers(4)]
    plates = {}
    for kind in features:
        large = rng.uniform(10.5, 12) if kind in ("internal", "worm") else rng.uniform(8, 9.5)
        sketch = stage_scheme(kind, rng.uniform(5, 6.5), large, -1j if rng.random() < 0.5 else 1j)
        plates[kind] = _scheme_plate(sketch, _("The scheme of one gear stage."))
    return Posed(
        _("Which stage has %(feature)s?", feature=features[sought]),
        plates.pop(sought),
        list(plates.values()),
        _(
            "Cylindrical wheels have parallel axes, and turn the same way only in an internal "
            "mesh. The axes of bevel wheels intersect. Those of a worm and its wheel are skew."
        ),
    )


def _train_ratio(rng: np.random.Generator) -> Posed:
    mesh: MeshKind = "internal" if rng.random() < 0.5 else "external"
    z_1, pinion = _between(rng, 9, 11) * 2, _between(rng, 9, 12) * 2
    z_2 = round(z_1 * float(rng.choice([1.5, 2])))
    z_3 = round(pinion * float(rng.choice([2.5, 3] if mesh == "internal" else [1.5, 2])))
    sketch, _wheels = two_stage_scheme((z_1 / 4, z_2 / 4, pinion / 4, z_3 / 4), mesh)
    ratio, ends_only = z_2 * z_3 / (z_1 * pinion), z_3 / z_1
    other = ends_only if abs(ends_only - ratio) > 0.3 else 1 / ratio
    options = [equals("u_{13}", round(value, 2)) for value in (ratio, -ratio, other, -other)]
    description = _(
        "Wheels 1 and 2: %(first)s. Wheels 2′ and 3: %(second)s. Wheels 2 and 2′ share a shaft.",
        first=_MESH_NAMES["external"],
        second=_MESH_NAMES[mesh],
    )
    return Posed.among(
        _(
            "What is the ratio of this train, with its sign, if %(teeth)s?",
            teeth=_teeth(("1", "2", "2′", "3"), (z_1, z_2, pinion, z_3)),
        ),
        options,
        0 if mesh == "external" else 1,
        _("Multiply the ratios of the two stages. Each external mesh changes the sign."),
        _scheme_plate(sketch, description),
    )


def _stepped_train(rng: np.random.Generator) -> Epicyclic:
    meshes, span = _STEPPED[rng.integers(3)], _between(rng, 56, 66)
    rims = rng.permutation([_between(rng, 22, 26), _between(rng, 32, 36)]).tolist()
    first, last = (
        span - rim if kind == "external" else span + rim
        for rim, kind in zip(rims, meshes, strict=True)
    )
    return Epicyclic((first, *rims, last), meshes)


def _single_train(rng: np.random.Generator) -> Epicyclic:
    sun, planet = _between(rng, 28, 40), _between(rng, 24, 34)
    return Epicyclic((sun, planet, sun + 2 * planet), _SUN_AND_RING)


def _stepped_plate(train: Epicyclic, fixed: str) -> Plate:
    description = _(
        "An epicyclic train with the carrier $H$. Wheel 1 and rim 2: %(first)s. Rim 2′ and wheel "
        "3: %(second)s.",
        first=_MESH_NAMES[train.meshes[0]],
        second=_MESH_NAMES[train.meshes[1]],
    )
    if fixed:
        description = join([description, say_fixed("1" if fixed == "1" else "3")], " ")
    return _scheme_plate(TrainScheme(train, fixed, size=17, primed=True), description)


def _which_mechanism(rng: np.random.Generator) -> Posed:
    options = [
        _("A planetary train, with one degree of freedom"),
        _("A differential, with two degrees of freedom"),
        _("A closed differential, with one degree of freedom"),
        _("A train with fixed axes, with one degree of freedom"),
    ]
    right = _between(rng, 0, 3)
    if right == 2:
        scheme = TrainScheme(_single_train(rng), geared=("1", "3"), size=12)
        scheme.add_closing_train(_between(rng, 36, 46), 36, 34, _between(rng, 38, 46))
    else:
        train = _single_train(rng) if rng.random() < 0.4 else _stepped_train(rng)
        fixed = {0: str(rng.choice(["1", train.last])), 1: "", 3: CARRIER}[right]
        scheme = TrainScheme(train, fixed, size=17, primed=True)
    return Posed.among(
        _("What mechanism does the scheme show?"),
        options,
        right,
        _(
            "A fixed central wheel makes a planetary train, and a fixed carrier a train with fixed "
            "axes. With neither fixed it is a differential, closed if gears tie two of its links."
        ),
        _scheme_plate(
            scheme, _("Two central wheels, a planet and the link $H$, with their supports.")
        ),
    )


_FRACTIONS = ("z_2·z_3/(z_1·z_{2′})", "z_1·z_{2′}/(z_2·z_3)")  # from 1 to 3, and from 3 to 1


def _ratio_with_carrier_stopped(rng: np.random.Generator) -> Posed:
    train, backwards = _stepped_train(rng), _between(rng, 0, 1)
    name = "u_{31}^H" if backwards else "u_{13}^H"
    options = [symbol(f"{sign}{fraction}") for fraction, sign in product(_FRACTIONS, "+−")]
    return Posed.among(
        _("What is %(ratio)s in Willis's formula for this differential?", ratio=symbol(name)),
        options,
        (2 if backwards else 0) + (1 if train.basic_ratio < 0 else 0),
        _(
            "With the carrier stopped, the driven wheels' teeth are divided by the drivers'. The "
            "ratio is negative if just one of the two meshes is external."
        ),
        _stepped_plate(train, ""),
    )


def _planetary_ratio(rng: np.random.Generator) -> Posed:
    train, is_first_fixed = _stepped_train(rng), _between(rng, 0, 1)
    options = [symbol(f"1 {sign} {fraction}") for fraction, sign in product(_FRACTIONS, "−+")]
    return Posed.among(
        _("What is the ratio from the turning central wheel of this train to its carrier?"),
        options,
        (2 if is_first_fixed else 0) + (1 if train.basic_ratio < 0 else 0),
        _(
            "It is one minus the ratio from the turning wheel to the fixed one with the carrier "
            "stopped. That ratio is negative if just one of the two meshes is external."
        ),
        _stepped_plate(train, "1" if is_first_fixed else train.last),
    )


def _end_plate(train: Epicyclic, planets: int) -> Plate:
    description = _("The reference circles of sun 1, planets 2 and ring 3, seen from the end.")
    drawing = end_view(train, planets, 19, is_plain=True).finish()
    return Plate("end-view", drawing, _("End view, drawn to scale"), description)


def _ratio_by_eye(rng: np.random.Generator) -> Posed:
    ratios, right = (3, 4, 6, 10), _between(rng, 0, 3)
    sun = 40
    planet = round(sun * (ratios[right] * rng.uniform(0.97, 1.03) - 2) / 2)
    most = math.floor(math.pi / math.asin((planet + 2) / (sun + planet)))
    train = Epicyclic((sun, planet, sun + 2 * planet), _SUN_AND_RING)
    return Posed.among(
        _("The ring of this train is fixed. Judging by its proportions, about what is $u_{1H}$?"),
        [join([ratio]) for ratio in ratios],
        right,
        _("The ratio is one plus the ring's diameter divided by the sun's."),
        _end_plate(train, _between(rng, 2, min(most, 4))),
    )


def _which_condition(rng: np.random.Generator) -> Posed:
    options = [
        _("Coaxiality holds, and adjacency holds"),
        _("Coaxiality holds, and adjacency fails"),
        _("Coaxiality fails, and adjacency holds"),
        _("Coaxiality fails, and adjacency fails"),
    ]
    right, planets = _between(rng, 0, 3), _between(rng, 5, 7)
    is_apart, collides = divmod(right, 2)
    # The planet's share of the carrier's radius, well to one side of that at which they touch.
    share = math.sin(math.pi / planets) * (
        rng.uniform(1.13, 1.17) if collides else rng.uniform(0.68, 0.8)
    )
    planet = round(100 * share)
    ring = round((100 + planet) * (rng.uniform(1.17, 1.24) if is_apart else 1))
    return Posed.among(
        _("Which conditions do these wheels meet, as they are drawn?"),
        options,
        right,
        _(
            "Coaxiality holds if each planet touches both the sun and the ring. Adjacency holds if "
            "the planets stay clear of each other."
        ),
        _end_plate(Epicyclic((100 - planet, planet, ring), _SUN_AND_RING), planets),
    )


def _how_many_planets(rng: np.random.Generator) -> Posed:
    counts, right = (3, 4, 5, 7), _between(rng, 0, 3)
    while True:
        sun, planet = _between(rng, 48, 72), _between(rng, 20, 30)
        ring = sun + 2 * planet
        if [count for count in counts if (sun + ring) % count == 0] == [counts[right]]:
            break
    return Posed.among(
        _(
            "One planet is in place, and %(teeth)s. With how many planets, equally spaced, can the "
            "train be assembled?",
            teeth=_teeth("123", (sun, planet, ring)),
        ),
        [join([count]) for count in counts],
        right,
        _("The number of planets must divide the sum of the sun's and the ring's teeth."),
        _end_plate(Epicyclic((sun, planet, ring), _SUN_AND_RING), 1),
    )


QUESTIONS = tuple(
    PictureQuestion(f"{topic}-{name}", topic, title, pose)
    for topic, name, title, pose in (
        ("kinematics-7", "which-stage", _("Pick a gear stage by its axes"), _which_stage),
        ("kinematics-8", "drawn-ratio", _("The ratio of a drawn train"), _train_ratio),
        ("kinematics-9", "which-mechanism", _("Name a drawn gear mechanism"), _which_mechanism),
        (
            "kinematics-10",
            "drawn-basic-ratio",
            _("A drawn differential's ratio with the carrier stopped"),
            _ratio_with_carrier_stopped,
        ),
        ("kinematics-11", "drawn-ratio", _("A drawn planetary train's ratio"), _planetary_ratio),
        ("synthesis-2", "ratio-by-eye", _("A ratio from a train's proportions"), _ratio_by_eye),
        ("synthesis-3", "drawn-conditions", _("Coaxiality and adjacency by eye"), _which_condition),
        ("synthesis-4", "how-many-planets", _("How many planets go in"), _how_many_planets),
    )
)
