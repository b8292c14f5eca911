import cmath

import numpy as np
import pytest

from problems.families import six_bar, slider_crank_drive
from problems.mechanics.forces import Load, equilibrium, power
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import Linkage, Slide
from problems.mechanics.machine import link_loads
from problems.mechanics.vectors import dot
from tests.kinepy_peer import Peer
from tests.problems.mechanics.test_kinematics import KINDS, random_chain

MACHINES = {
    **{f"six-bar {n}": six_bar.study_of(six_bar.Given(n, 3)).machine for n in range(1, 11)},
    **{
        f"drive {n}": slider_crank_drive.study_of(slider_crank_drive.Given(n)).machine
        for n in (12, 76)
    },
}


def test_a_slider_crank_worked_by_hand():
    """The crank is upright and the rod at 30°, so the rod carries 100/cos 30° along itself."""
    points = {"A": 0j, "B": 0.1j, "C": 0.1j + cmath.rect(0.2, -cmath.pi / 6)}
    links = {"0": ("A",), "1": ("A", "B"), "2": ("B", "C"), "3": ("C",)}
    linkage = Linkage(points, links, {Slide("3", "0"): 1 + 0j})
    found = equilibrium(linkage, move(linkage, 1.0), {"3": Load.at(points["C"], 100 + 0j)})
    assert found.reactions["1", "2"].force == pytest.approx(-100 + 57.735j, rel=1e-5)
    assert found.reactions["0", "3"].force == pytest.approx(-57.735j, rel=1e-5)
    assert found.balancing_moment == pytest.approx(10)


@pytest.mark.parametrize("name", MACHINES)
def test_a_whole_turn_agrees_with_kinepy(name):
    machine, peer = MACHINES[name], Peer(MACHINES[name], 1800)
    peer.solve()
    motion = move(machine.linkage, machine.omega, peer.angles)
    ours = equilibrium(machine.linkage, motion, link_loads(machine.actions(motion), motion))
    # Its differences have no ends, and cannot tell the slider's direction at a dead point.
    speed = abs(motion.points[machine.slider_pin].velocity)
    sound = np.flatnonzero(speed[3:-3] > 0.005 * speed.max()) + 3
    assert len(sound) > 1750
    theirs = peer.reactions()
    pairs = [(abs(load.force), theirs[frozenset(pair)]) for pair, load in ours.reactions.items()]
    for own, other in (*pairs, (ours.balancing_moment, peer.balancing_moment)):
        np.testing.assert_allclose(own[sound], other[sound], atol=2e-4 * abs(own).max())


@pytest.mark.parametrize("second", KINDS)
@pytest.mark.parametrize("first", KINDS)
def test_any_chain_is_in_equilibrium_and_the_lever_gives_the_same_moment(first, second):
    rng = np.random.default_rng(7)
    linkage = random_chain(rng, [first, second])
    motion = move(linkage, 3.0)
    loads = {
        link: Load(complex(*rng.normal(size=2)), 50 * rng.normal())
        for link in list(linkage.links)[1:]
    }
    found = equilibrium(linkage, motion, loads)
    work = sum(power(motion.links[link], load) for link, load in loads.items())
    assert found.balancing_moment == pytest.approx(-work / 3.0, rel=1e-9)
    for link in list(linkage.links)[2:]:
        left = loads[link]
        for (source, target), reaction in found.reactions.items():
            left = (
                left + reaction if target == link else left - reaction if source == link else left
            )
        assert (left.force, left.moment) == pytest.approx((0, 0), abs=1e-7)
    for (source, target), reaction in found.reactions.items():
        slides = [
            along
            for slide, along in linkage.slides.items()
            if {slide.block, slide.guide} == {source, target}
        ]
        if slides:
            assert dot(slides[0], reaction.force) == pytest.approx(0, abs=1e-8)
        else:
            (hinge,) = set(linkage.links[source]) & set(linkage.links[target])
            assert reaction.about(linkage.points[hinge]) == pytest.approx(0, abs=1e-7)
