"""Placing labels by search: try places all round the anchor, and take the nearest roomy one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from problems.drawing.obstacles import Obstacles
from problems.drawing.shapes import THIN, Inscription, Lettering, Stroke
from problems.mechanics.vectors import Real, Vector

MARGIN = 0.6  # from a label's box to the middle of any line
_ROOMY = 1.6  # more clearance than this is no better
_ALL_ROUND = np.exp(1j * np.radians(np.arange(0, 360, 22.5)))
_OBLIQUE = np.exp(1j * np.radians([30, 60, 120, 150, 210, 240, 300, 330]))
_BESIDE = (np.array([1.3, 2.4, 3.6]), np.array([4.6, 5.8]))
_LEADERS = (np.array([5.0, 7.0]), np.array([9.0, 11.5, 14.5]))
_LEADER_START = 0.9  # a leader's first stretch lies on the line that it points to


@dataclass(frozen=True)
class Label:
    """Lettering for one of several equally good anchors, the first preferred."""

    lettering: Lettering
    anchors: tuple[complex, ...]
    leader: bool = False
    optional: bool = False  # left out where there is no room
    way: complex = 0  # the only side on which it may stand


@dataclass(frozen=True)
class Placement:
    inscriptions: list[Inscription]
    leaders: list[Stroke]
    legible: bool


def place(labels: Sequence[Label], ink: Obstacles) -> Placement:
    inscriptions, leaders, legible = [], [], True
    named_points = np.array(
        [label.anchors[0] for label in labels if _names_a_point(label)], complex
    )
    for label in sorted(labels, key=lambda label: (label.optional, label.leader)):
        for gaps in _LEADERS if label.leader else _BESIDE:
            anchor, tip, centre, clear = _best(label, gaps, ink, named_points)
            if clear:
                break
        if not clear and label.optional:
            continue
        legible &= clear
        inscriptions.append(Inscription(label.lettering, centre))
        taken = _box(centre, label.lettering.half_size)
        if label.leader:
            leaders.append(Stroke((anchor, tip), THIN))
            taken.append(leaders[-1])
        ink += Obstacles.of(taken)
    return Placement(inscriptions, leaders, legible)


def _names_a_point(label: Label) -> bool:
    return len(label.anchors) == 1 and not label.leader and not label.way


def _best(
    label: Label, gaps: Real, ink: Obstacles, named_points: Vector
) -> tuple[complex, complex, complex, bool]:
    half = label.lettering.half_size
    ways = _OBLIQUE if label.leader else _ALL_ROUND
    if label.way:
        ways = label.way * np.exp(1j * np.radians([0, 15, -15]))
    to_edge = 1 / np.maximum(abs(ways.real) / half.real, abs(ways.imag) / half.imag)
    rank, gap, way = np.indices((len(label.anchors), len(gaps), len(ways))).reshape(3, -1)
    anchors = np.array(label.anchors)[rank]
    tips = anchors + gaps[gap] * ways[way]
    centres = tips + (to_edge[way] + MARGIN * label.leader) * ways[way]

    near = ink.around(centres, half + complex(_ROOMY, _ROOMY))
    clearance = near.clearance(centres, half)
    faults = (clearance < MARGIN) * (2 + MARGIN - clearance)
    if label.leader:
        faults += near.crossed_by(anchors + _LEADER_START * ways[way], tips)
        # A leader that runs along a line is lost in it.
        faults += near.clearance((anchors + tips) / 2, 0j) < 1.2
    elif _names_a_point(label):
        nearest = abs(centres[:, None] - named_points).min(axis=1)
        faults += nearest < abs(centres - anchors) - 1e-9
    cost = 100 * faults + 0.5 * gaps[gap] + 0.15 * rank - 1.5 * np.minimum(clearance, _ROOMY)
    best = (cost - 0.1 * ways[way].imag).argmin()
    return complex(anchors[best]), complex(tips[best]), complex(centres[best]), not faults[best]


def _box(centre: complex, half: complex) -> list[Stroke]:
    """With its diagonals, so that a smaller label cannot hide inside."""
    a, b, c, d = (centre + corner for corner in (half, -half.conjugate(), -half, half.conjugate()))
    return [Stroke((a, b, c, d, a, c)), Stroke((b, d))]
