import cmath
import math

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.families.velocity_plan.given import drawn_linkage
from problems.mechanics.kinematics import JammedError, move, try_move
from problems.mechanics.linkage import Linkage, Slide
from tests import oracles

KINDS = ["RRR", "RRP", "RPR", "PRP", "RPP"]


@pytest.fixture(scope="module")
def generated():
    sample = FAMILIES["velocity-plan"].sample
    givens = [
        next(sample(np.random.default_rng([seed]), Settings(level)))
        for level in LEVELS
        for seed in range(24)
    ]
    return [drawn_linkage(given) for given in givens]


def having(kind, linkages):
    found = [one for one in linkages if kind in [dyad.kind for dyad in one.structure.dyads]]
    assert found
    return found[:6]


def random_chain(rng, kinds):
    """Dyads on any earlier links, with moving and offset guides, and either link as the block."""
    points, links, slides = {}, {"0": [], "1": []}, {}

    def join(kind, *pair):
        if kind == "R":
            name = f"P{len(points)}"
            points[name] = complex(*rng.uniform(-100, 100, 2))
            for link in pair:
                links[link].append(name)
        else:
            slides[Slide(*rng.permutation(pair).tolist())] = cmath.rect(1, rng.uniform(0, math.tau))

    join("R", "0", "1")
    join("R", "1")
    for kind in kinds:
        earlier = list(links)
        first, second = str(len(links)), str(len(links) + 1)
        links |= {first: [], second: []}
        join(kind[0], first, earlier[-1])
        join(kind[1], first, second)
        join(kind[2], second, earlier[rng.integers(len(earlier) - 1)])
        join("R", first)
        join("R", second)
    return Linkage(points, {link: tuple(own) for link, own in links.items()}, slides)


def assert_agrees_with_finite_differences(linkage, omega, angle):
    motion = move(linkage, omega, angle)
    points, links = oracles.by_finite_differences(linkage, omega, angle)
    for name, expected in points.items():
        assert tuple(motion.points[name]) == pytest.approx(expected, rel=1e-4, abs=1e-2)
    for name, (turned, *rates) in links.items():
        body = motion.links[name]
        assert (body.turn, body.omega, body.epsilon) == pytest.approx(
            (cmath.rect(1, turned), *rates), rel=1e-4, abs=1e-4
        )


@pytest.mark.parametrize("kind", KINDS)
def test_generated_linkages_agree_with_finite_differences(generated, kind):
    for linkage in having(kind, generated):
        assert_agrees_with_finite_differences(linkage, -3.0, 0.15)


@pytest.mark.filterwarnings("ignore:The iteration is not making good progress")
@pytest.mark.parametrize("kind", KINDS)
def test_generated_linkages_agree_with_the_mechanism_package(generated, kind):
    for linkage in having(kind, generated):
        motion = move(linkage, 3.0)
        for name, expected in oracles.by_the_mechanism_package(linkage, 3.0).items():
            assert motion.points[name][1:] == pytest.approx(expected, rel=1e-5, abs=1e-3)


@pytest.mark.parametrize("second", KINDS)
@pytest.mark.parametrize("first", KINDS)
def test_any_chain_of_dyads_agrees_with_finite_differences(first, second):
    rng = np.random.default_rng([KINDS.index(first), KINDS.index(second)])
    chains = (random_chain(rng, [first, second, "RRR"]) for _ in range(500))
    steady = (
        chain
        for chain in chains
        if try_move(chain, 1.0, np.linspace(-0.05, 0.15, 9)).transmission.min() > 0.4
    )
    for _ in range(2):
        assert_agrees_with_finite_differences(next(steady), 2.0, 0.1)


def slider_crank(crank, rod):
    links = {"0": ("A",), "1": ("A", "B"), "2": ("B", "C"), "3": ("C",)}
    return Linkage(
        {"A": 0j, "B": crank + 0j, "C": crank + rod + 0j}, links, {Slide("3", "0"): 1 + 0j}
    )


def test_a_slider_crank_by_hand_over_angles_and_sizes_at_once():
    crank, rod, angle = np.array([0.1, 0.2]), np.array([0.4, 0.5]), np.radians([[0], [90]])
    slider = move(slider_crank(crank, rod), 10.0, angle).points["C"]
    assert slider.velocity.real == pytest.approx(np.array([[0, 0], -10 * crank]))
    assert slider.acceleration.real[0] == pytest.approx(-100 * crank * (1 + crank / rod))
    assert slider.position.real[1] == pytest.approx(np.sqrt(rod**2 - crank**2))


def test_a_rod_too_short_to_follow_the_crank_is_named():
    with pytest.raises(JammedError) as raised:
        move(slider_crank(0.3, 0.2), 1.0, np.radians([0, 90]))
    assert raised.value.group.links == ("2", "3")
