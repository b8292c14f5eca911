"""Position, velocity and acceleration of a four-bar whose coupler point drives a slider."""

import math

import numba  # noqa: F401  (without it pylinkage would quietly run in plain Python)
import numpy as np
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import FixedDyad, RRPDyad, RRRDyad
from pylinkage.simulation import Linkage as PeerLinkage

from benchmarks.timing import side_by_side
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import Linkage, Slide

OMEGA, STEP = 10.0, math.tau / 360
POINTS = {
    "A": 0j,
    "B": 0.2 + 0j,
    "C": 0.7 + 0.5j,
    "D": 0.8 + 0j,
    "E": 0.45 + 0.25j,
    "F": 0.4 - 0.5j,
}
LINKS = {
    "0": ("A", "D"),
    "1": ("A", "B"),
    "2": ("B", "C", "E"),
    "3": ("C", "D"),
    "4": ("E", "F"),
    "5": ("F",),
}


def ours(points: dict[str, complex]) -> Linkage:
    return Linkage(points, LINKS, {Slide("5", "0"): 1j})


def peers(points: dict[str, complex]) -> PeerLinkage:
    a, b, c, d, e, f = points.values()
    frame = [Ground(at.real, at.imag) for at in (a, d, f, f + 1j)]
    crank = Crank(frame[0], abs(b - a), STEP)
    joint = RRRDyad(crank.output, frame[1], abs(c - b), abs(c - d), c.real, c.imag)
    take_off = FixedDyad(crank.output, joint, abs(e - b), 0.0)
    slider = RRPDyad(take_off, frame[2], frame[3], abs(f - e), f.real, f.imag)
    linkage = PeerLinkage([*frame, crank, joint, take_off, slider])
    linkage.set_input_velocity(crank, OMEGA)
    linkage.compile()
    return linkage


def report(case: str, own: float, peer: float) -> None:
    print(f"  {case}: {own * 1e3:.3f} ms, pylinkage {peer * 1e3:.3f} ms: ×{peer / own:.1f}")


def main() -> None:
    linkage, peer, angles = ours(POINTS), peers(POINTS), STEP * np.arange(1, 361)
    for own, theirs in zip(
        move(linkage, OMEGA, angles).points["F"], peer.step_fast_with_kinematics(360), strict=True
    ):
        np.testing.assert_allclose(own.imag, theirs[:, -1, 1], atol=1e-6)
    report(
        "360 positions",
        *side_by_side(
            500, lambda: move(linkage, OMEGA, angles), lambda: peer.step_fast_with_kinematics(360)
        ),
    )

    sizes = np.random.default_rng(0).uniform(0.5, 2, 1000)
    batch = {name: at * sizes for name, at in POINTS.items()}
    each = [{name: at * size for name, at in POINTS.items()} for size in sizes.tolist()]
    ready = [peers(points) for points in each]
    own, built, prebuilt = side_by_side(
        15,
        lambda: [move(ours(batch), OMEGA, STEP) for _ in range(10)],
        lambda: [peers(points).step_fast_with_kinematics(1) for points in each],
        lambda: [one.step_fast_with_kinematics(1) for one in ready],
    )
    report("1,000 mechanisms, from their dimensions", own / 10, built)
    report("1,000 mechanisms, the peer's built beforehand", own / 10, prebuilt)
