"""Generated questions on efficiency, the unbalance of rotors, and elastic mounts."""

import numpy as np

from problems.drawing.shapes import THIN
from problems.kits.machine_sketches import connected_blocks, drum_rotor, mass_on_springs
from problems.kits.parts import Plate
from problems.mechanics.vibration import stiffness_of
from problems.text import _, symbol
from problems.theory.pictured.question import PictureQuestion, Posed

_STATION = 9  # mm, between the places at which a rotor may have a mass
_ROWS = ((1,), (2,), (3,), (1, 1), (2, 1), (1, 2), (2, 2), (3, 3))
_CLEAR_LEAD = 1.3  # by this factor the right option's stiffness over mass stands out


def _overall_efficiency(rng: np.random.Generator) -> Posed:
    a, b, c = (rng.permutation(3) + 1).tolist()
    # Each formula, with the mechanisms that all the work passes and those of each branch.
    layouts: dict[str, tuple[list[int], list[list[int]]]] = {
        f"η_{a}·η_{b}·η_{c}": ([], [[a, b, c]]),
        f"η_{a}·(η_{b} + η_{c})/2": ([a], [[b], [c]]),
        f"(η_{a}·η_{b} + η_{c})/2": ([], [[a, b], [c]]),
        f"(η_{a} + η_{b} + η_{c})/3": ([], [[a], [b], [c]]),
    }
    right = list(layouts)[int(rng.integers(len(layouts)))]
    return Posed(
        _(
            "Wherever the flow of work branches, it divides equally. What is the overall "
            "efficiency of these mechanisms?"
        ),
        symbol(right),
        [symbol(formula) for formula in layouts if formula != right],
        _(
            "Efficiencies in series multiply. Parallel branches that receive equal work give the "
            "mean of their efficiencies."
        ),
        Plate.plain(
            "figure",
            connected_blocks(*layouts[right]).finish(),
            _("Three blocks with their efficiencies, joined by arrows."),
        ),
    )


def _kind_of_unbalance(rng: np.random.Generator) -> Posed:
    outcomes = {
        (True, False): _("To a force, with no couple"),
        (False, True): _("To a couple, with no force"),
        (True, True): _("To both a force and a couple"),
        (False, False): _("To nothing: they are in balance"),
    }
    wanted = list(outcomes)[int(rng.integers(len(outcomes)))]
    while True:
        stations = rng.choice(5, int(rng.integers(3, 5)), replace=False) - 2
        unbalances = rng.choice((-2, -1, 1, 2), len(stations))
        if (bool(unbalances.sum()), bool(unbalances @ stations)) == wanted:
            break
    masses = [
        ("m" if abs(size) == 1 else "2m", complex(_STATION * station, 11 if size > 0 else -11))
        for station, size in zip(stations.tolist(), unbalances.tolist(), strict=True)
    ]
    sketch = drum_rotor(complex(2.5 * _STATION, 7), masses)
    for station in (-2, -1, 1, 2):
        sketch.line(_STATION * station - 7j, _STATION * station + 7j, weight=THIN)
    sketch.point("S", 0j)
    return Posed(
        _(
            "Small masses are fixed to a balanced rotor at one radius, in one axial plane and at "
            "evenly spaced places. To what do their inertia forces reduce at its centre $S$?"
        ),
        outcomes[wanted],
        [said for outcome, said in outcomes.items() if outcome != wanted],
        _(
            "A force is left if the masses on the two sides of the axis differ in sum. A couple is "
            "left if their moments about $S$ do not cancel."
        ),
        Plate.plain(
            "figure",
            sketch.finish(),
            _("A rotor from the side, with masses above and under its axis."),
        ),
    )


def _natural_frequency(rng: np.random.Generator) -> Posed:
    wants_highest = bool(rng.integers(2))
    while True:
        layouts = [_ROWS[index] for index in rng.choice(len(_ROWS), 4, replace=False)]
        systems = list(zip(layouts, rng.integers(1, 5, 4).tolist(), strict=True))
        systems.sort(key=_frequency_squared, reverse=wants_highest)
        first, second = map(_frequency_squared, systems[:2])
        if max(first / second, second / first) >= _CLEAR_LEAD:
            break
    drawn = _("A mass on one or two rows of springs.")
    right, *wrong = (
        Plate.plain(
            "figure", mass_on_springs(f"{mass}m" if mass > 1 else "m", rows).finish(), drawn
        )
        for rows, mass in systems
    )
    if wants_highest:
        text = _("Each spring has the same stiffness. Which natural frequency is the highest?")
    else:
        text = _("Each spring has the same stiffness. Which natural frequency is the lowest?")
    return Posed(
        text,
        right,
        wrong,
        _(
            "The frequency is $√(c/m)$. Stiffnesses add for springs side by side, and compliances "
            "add for rows that stand on one another."
        ),
    )


def _frequency_squared(system: tuple[tuple[int, ...], int]) -> float:
    rows, mass = system
    return stiffness_of([[1] * count for count in rows]) / mass


QUESTIONS = (
    PictureQuestion(
        "dynamics-9-overall-efficiency",
        "dynamics-9",
        _("The efficiency of connected mechanisms"),
        _overall_efficiency,
    ),
    PictureQuestion(
        "dynamics-14-kind-of-unbalance",
        "dynamics-14",
        _("The kind of a rotor's unbalance"),
        _kind_of_unbalance,
    ),
    PictureQuestion(
        "dynamics-15-natural-frequency",
        "dynamics-15",
        _("Comparing natural frequencies"),
        _natural_frequency,
    ),
)
