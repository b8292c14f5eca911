"""Motion, loads, reactions and the balancing moment of six-link machines, over 360 positions."""

import numpy as np

from benchmarks.timing import side_by_side
from problems.families.six_bar.given import Given, study_of
from problems.mechanics.forces import Equilibrium, equilibrium
from problems.mechanics.kinematics import move
from problems.mechanics.machine import Machine, link_loads
from tests.kinepy_peer import Peer


def ours(machine: Machine, angles: np.ndarray) -> Equilibrium:
    motion = move(machine.linkage, machine.omega, angles)
    return equilibrium(machine.linkage, motion, link_loads(machine.actions(motion), motion))


def compare(given: Given) -> None:
    machine = study_of(given).machine
    peer = Peer(machine, 360)
    peer.solve()
    moment = ours(machine, peer.angles).balancing_moment
    np.testing.assert_allclose(
        moment[1:-1], peer.balancing_moment[1:-1], atol=0.003 * abs(moment).max()
    )
    own, theirs = side_by_side(300, lambda: ours(machine, peer.angles), peer.solve)
    name = given.layout.title.en
    print(f"  {name}: {own * 1e3:.3f} ms, kinepy {theirs * 1e3:.3f} ms: ×{theirs / own:.1f}")


def main() -> None:
    for assignment in (1, 8):
        compare(Given(assignment, 2))
