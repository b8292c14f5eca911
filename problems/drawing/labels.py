"""Placing labels by search: try places all round the anchor, and take the nearest roomy one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from problems.drawing.obstacles import Obstacles
from problems.drawing.shapes import THIN, Inscription, Lettering, Stroke
from problems.mechanics.vectors import Real, Vector

MARGIN = 0.7  # from a label's box to the middle of any line
_ROOMY = 1.6  # more clearance than this is no better
_ALL_ROUND = tuple(np.exp(1j * np.radians(np.arange(0, 360, 22.5))).tolist())
_OBLIQUE = tuple(np.exp(1j * np.radians([30, 60, 120, 150, 210, 240, 300, 330])).tolist())
# Gaps from the anchor. The longer ones are tried only if the shorter all fail.
_BESIDE = ((1.3, 2.4, 3.6), (4.6, 5.8))
_CLOSE = ((0.8,),)
_LEADERS = ((5.5,), (7.5, 10.0, 13.5))
_RESCUES = ((6.0, 9.0, 12.0), (15.0, 19.0, 23.0), (28.0, 34.0, 42.0))
_LEADER_START = 0.9  # a leader's first stretch lies on the line that it points to


@dataclass(frozen=True, eq=False)
class Label:
    """Lettering for one of several equally good anchors, the first preferred."""

    lettering: Lettering
    anchors: tuple[complex, ...]
    leader: bool = False
    optional: bool = False  # left out where there is no room
    along: complex = 0  # if given, it is written along a line of this direction, close by it


@dataclass(frozen=True)
class Placed:
    inscription: Inscription
    leader: Stroke | None
    is_clear: bool

    @property
    def strokes(self) -> list[Stroke]:
        """What others must keep clear of. The box has a diagonal, so that nothing hides inside."""
        a, b, c, d = self.inscription.corners
        return [Stroke((a, b, c, d, a, c)), *filter(None, [self.leader])]

    @property
    def margin(self) -> Stroke:
        lettering, centre, turn = self.inscription
        half = lettering.half_size + complex(MARGIN, MARGIN) / 2
        corners = (half, -half.conjugate(), -half, half.conjugate())
        return Stroke(tuple(centre + turn * corner for corner in corners), closed=True)

    def is_clear_of(self, ink: Obstacles) -> bool:
        lettering, centre, turn = self.inscription
        if (
            ink.turned(1 / turn).clearance(np.array([centre / turn]), lettering.half_size)[0]
            < MARGIN
        ):
            return False
        return not (self.leader and ink.crossed_by(*np.array(self.leader.points)[:, None])[0])


def place(
    labels: Sequence[Label],
    ink: Obstacles,
    settled: Mapping[Label, Placed],
    *,
    rescue: bool = False,
) -> dict[Label, Placed]:
    """The `settled` labels stay where they are. Optional ones with no room are left out.

    With `rescue`, any other that has no room goes farther off, on a leader that may cross lines.
    """
    placed = dict(settled)
    ink += Obstacles.of(stroke for one in placed.values() for stroke in one.strokes)
    lettered = Obstacles.of(one.margin for one in placed.values())
    named_points = np.array(
        [label.anchors[0] for label in labels if _names_a_point(label)], complex
    )
    for label in sorted(labels, key=lambda label: (label.optional, label.leader)):
        if label in placed:
            continue
        # Search in axes in which the label is level, and readable from below or from the right.
        is_forward = label.along.real > 1e-6 or label.along.imag > 0.999
        turn = (label.along if is_forward else -label.along) or 1
        anchors, level_ink = (
            np.array(label.anchors) / turn,
            ink.turned(1 / turn) if label.along else ink,
        )
        for gaps in _LEADERS if label.leader else _CLOSE if label.along else _BESIDE:
            anchor, tip, centre, clear = _best(
                label, anchors, gaps, level_ink, named_points, lettered
            )
            if clear:
                break
        drawn = label
        if rescue and not clear and not label.optional:
            drawn, turn = replace(label, leader=True, along=0), 1
            for gaps in _RESCUES:
                anchor, tip, centre, clear = _best(
                    drawn, np.array(label.anchors), gaps, ink, named_points, lettered, rescue=True
                )
                if clear:
                    break
        if clear or not label.optional:
            leader = Stroke((anchor, tip), THIN) if drawn.leader else None
            placed[label] = Placed(Inscription(label.lettering, centre * turn, turn), leader, clear)
            ink += Obstacles.of(placed[label].strokes)
            lettered += Obstacles.of([placed[label].margin])
    return placed


def offsets_round(lettering: Lettering) -> tuple[Real, Vector]:
    """The places tried for a point's name: the gap of each, and its centre from the point."""
    _rank, gap, way, _cost = _candidates(1, sum(_BESIDE, ()), _ALL_ROUND)
    return gap, (gap + _to_edge(way, lettering.half_size)) * way


def _to_edge(way: Vector, half: complex) -> Real:
    return 1 / np.maximum(abs(way.real) / half.real, abs(way.imag) / half.imag)


def _names_a_point(label: Label) -> bool:
    return len(label.anchors) == 1 and not label.leader and not label.along


@cache
def _candidates(
    anchors: int, gaps: tuple[float, ...], ways: tuple[complex, ...]
) -> tuple[Real, Real, Vector, Real]:
    """Every anchor with every gap and way, and the cost of each before the ink is looked at."""
    rank, gap, way = (
        axis.ravel() for axis in np.meshgrid(range(anchors), gaps, ways, indexing="ij")
    )
    return rank, gap, way, 0.5 * gap + 0.15 * rank - 0.1 * way.imag


def _best(
    label: Label,
    choices: Vector,
    gaps: tuple[float, ...],
    ink: Obstacles,
    named_points: Vector,
    lettered: Obstacles,
    *,
    rescue: bool = False,
) -> tuple[complex, complex, complex, bool]:
    """No leader enters the `lettered` margins. With `rescue`, it may cross any other ink."""
    half = label.lettering.half_size
    ways = _OBLIQUE if label.leader and not rescue else (1j, -1j) if label.along else _ALL_ROUND
    rank, gap, way, cost = _candidates(len(choices), gaps, ways)
    anchors = choices[rank]
    tips = anchors + gap * way
    centres = tips + (_to_edge(way, half) + (MARGIN + 0.1) * label.leader) * way

    near = ink.around(centres, half + complex(_ROOMY, _ROOMY))
    clearance = near.clearance(centres, half)
    faults = (clearance < MARGIN) * (2 + MARGIN - clearance)
    if label.leader:
        hopeful = np.flatnonzero(faults == 0)
        starts, ends = anchors[hopeful], tips[hopeful]
        flaws = np.zeros(len(faults))
        flaws[hopeful] += near.crossed_by(starts + _LEADER_START * way[hopeful], ends)
        # A leader that runs along a line is lost in it.
        flaws[hopeful] += near.clearance((starts + ends) / 2, 0j) < 1.2
        faults += lettered.crossed_by(anchors, tips)
        if rescue:
            cost = cost + 5 * flaws
        else:
            faults += flaws
    elif _names_a_point(label):
        nearest = abs(centres[:, None] - named_points).min(axis=1)
        faults += nearest < abs(centres - anchors) - 1e-9
    best = (cost + 100 * faults - 1.5 * np.minimum(clearance, _ROOMY)).argmin()
    return complex(anchors[best]), complex(tips[best]), complex(centres[best]), not faults[best]
