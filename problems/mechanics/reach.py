"""How far a linkage's crank can turn."""

from dataclasses import dataclass

import numpy as np

from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import Linkage
from problems.mechanics.vectors import Real

_JAMMED = 1e-3


@dataclass(frozen=True)
class Reach:
    angles: Real  # in order, in radians from the snapshot; none if it is jammed there
    jamming: tuple[str, ...]  # the links that stop it; none if it turns right round

    def frames(self, count: int) -> Real:
        """For a film. A crank that cannot go round rocks between the positions where it jams."""
        share = np.arange(count) / count
        if self.jamming:
            share = (1 - np.cos(2 * np.pi * share)) / 2
        return self.angles[(share * (len(self.angles) - 1)).astype(int)]


def reach(linkage: Linkage, step_deg: float = 1) -> Reach:
    turn, free, jamming = np.radians(np.arange(0, 360, step_deg)), [], list[str]()
    for angles in (turn, -turn):
        motion = try_move(linkage, 1.0, angles)
        jammed = np.flatnonzero(np.broadcast_to(motion.transmission < _JAMMED, turn.shape))
        if not len(jammed):
            return Reach(turn, ())
        free.append(angles[: jammed[0]])
        jamming += next(
            group.links
            for group, sine in motion.sines.items()
            if not abs(np.broadcast_to(sine, turn.shape)[jammed[0]]) >= _JAMMED
        )
    return Reach(np.concatenate([free[1][:0:-1], free[0]]), tuple(sorted(set(jamming), key=int)))
