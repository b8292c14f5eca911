"""Running a hinged four-bar whose frame has length 1."""

from dataclasses import dataclass

import numpy as np

from problems.mechanics.assembly import to_arc
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import CRANK, FRAME, Linkage
from problems.mechanics.vectors import Real

_TURN = np.radians(np.arange(0, 360, 0.25))


@dataclass(frozen=True)
class Run:
    """Angles are in degrees, but for `reach`: the crank's, from the snapshot, where it can go."""

    linkage: Linkage
    reach: Real
    swing: float
    worst_angle: float  # of transmission

    @property
    def turns_fully(self) -> bool:
        return len(self.reach) == len(_TURN)


def run(crank: float, coupler: float, rocker: float) -> Run | None:
    """None if it assembles in no position. The rocker is above the frame."""
    pins = crank * np.exp(1j * _TURN)
    with np.errstate(all="ignore"):
        joints = pins + to_arc(1 - pins, np.float64(coupler), np.float64(rocker), 1)
    possible = np.flatnonzero(np.isfinite(joints))
    if min(crank, coupler, rocker) < 1e-6 or not len(possible):
        return None
    start = possible[len(possible) // 4]
    linkage = Linkage(
        {"O1": 0j, "A": complex(pins[start]), "B": complex(joints[start]), "O2": 1 + 0j},
        {FRAME: ("O1", "O2"), CRANK: ("O1", "A"), "2": ("A", "B"), "3": ("O2", "B")},
        {},
    )
    motion = try_move(linkage, 1.0, _TURN)
    jammed = np.flatnonzero(motion.transmission < 1e-3)
    if 0 in jammed:
        return None
    steps = (
        np.arange(jammed[-1] + 1 - len(_TURN), jammed[0]) if len(jammed) else np.arange(len(_TURN))
    )
    swing = np.ptp(np.unwrap(np.angle(motion.links["3"].turn[steps])))
    worst = np.arcsin(min(1, motion.transmission[steps].min()))
    return Run(linkage, steps * _TURN[1], float(np.degrees(swing)), float(np.degrees(worst)))
