"""Running a hinged four-bar whose frame has length 1."""

from dataclasses import dataclass

import numpy as np

from problems.mechanics.assembly import to_arc
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import CRANK, FRAME, Linkage
from problems.mechanics.reach import Reach, reach

_STEP_DEG = 0.25
_TURN = np.radians(np.arange(0, 360, _STEP_DEG))


@dataclass(frozen=True)
class Run:
    """Angles are in degrees."""

    linkage: Linkage
    reach: Reach
    swing: float
    worst_angle: float  # of transmission

    @property
    def turns_fully(self) -> bool:
        return not self.reach.jamming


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
    free = reach(linkage, _STEP_DEG)
    if not len(free.angles):
        return None
    motion = try_move(linkage, 1.0, free.angles)
    swing = np.ptp(np.unwrap(np.angle(motion.links["3"].turn)))
    worst = np.arcsin(min(1, motion.transmission.min()))
    return Run(linkage, free, float(np.degrees(swing)), float(np.degrees(worst)))
