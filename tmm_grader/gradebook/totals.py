"""From a student's cells to their total. Reads no database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from problems.marking import grades
from tmm_grader.gradebook.cells import LEFT_OUT, SETTLED, ZERO, Cell, State

# Thirds do not end, so three of them can add up to 73.4999…9. This much is noise, not points.
_NOISE = Decimal("1e-15")


class Section(NamedTuple):
    """A category or, with no weight of its own, the columns that are in none."""

    weights: Mapping[int, Decimal]  # of its columns, by their place in the row
    weight: Decimal | None = None
    drop_lowest: int = 0


@dataclass(frozen=True)
class Total:
    """Weights are as the instructor gave them. `of_100` turns one into points of the term."""

    weights: Mapping[int, Decimal]  # that each cell has for this student, if it counts
    dropped: frozenset[int]
    whole_weight: Decimal
    exact_points: Decimal | None  # of 100; None until something that has weight has a score
    exact_so_far: Decimal | None  # per cent of the settled work
    is_complete: bool  # nothing that has weight is still to come
    is_term_over: bool

    def of_100(self, weight: Decimal) -> Decimal:
        return percent(weight, self.whole_weight)

    @property
    def points(self) -> int | None:
        return None if self.exact_points is None else grades.grade(self.exact_points).total

    @property
    def so_far(self) -> int | None:
        return None if self.exact_so_far is None else grades.grade(self.exact_so_far).total

    @cached_property
    def band(self) -> grades.Band | None:
        """None while work is to come. More may yet be set, so nobody fails until the term ends."""
        if self.exact_points is None or not self.is_complete:
            return None
        band = grades.grade(self.exact_points).band
        return band if self.is_term_over or band.five_point > grades.FAIL else None


def percent(part: Decimal, whole: Decimal) -> Decimal:
    return (100 * part / whole).quantize(_NOISE)


def total(sections: Sequence[Section], cells: Sequence[Cell], *, is_term_over: bool) -> Total:
    shares = [cell.share for cell in cells]
    weights: dict[int, Decimal] = {}
    dropped: set[int] = set()
    reserved = ZERO  # for categories in which nothing is set yet
    for section in sections:
        if not section.weights and not is_term_over:
            reserved += section.weight or ZERO
        own_weights, own_dropped = _weigh(section, cells, shares)
        weights |= own_weights
        dropped |= own_dropped

    earned = settled_earned = settled_weight = ZERO
    has_score, is_complete = False, not reserved
    for place, weight in weights.items():
        cell, gained = cells[place], weight * shares[place]
        earned += gained
        if cell.state in SETTLED:
            settled_earned += gained
            settled_weight += weight
            is_complete = is_complete and cell.state is not State.OVERDUE
        else:
            has_score = has_score or cell.score is not None
            is_complete = False
    whole = sum(weights.values(), reserved)
    return Total(
        weights=weights,
        dropped=frozenset(dropped),
        whole_weight=whole,
        exact_points=percent(earned, whole) if settled_weight or has_score else None,
        exact_so_far=percent(settled_earned, settled_weight) if settled_weight else None,
        is_complete=is_complete,
        is_term_over=is_term_over,
    )


def _weigh(
    section: Section, cells: Sequence[Cell], shares: Sequence[Decimal]
) -> tuple[dict[int, Decimal], set[int]]:
    """The weight that each of the section's cells has in the term, and those that are dropped.

    A dropped cell's weight goes to the other settled cells. So the choice of what to drop moves
    no weight between what is settled and what is to come, and the one choice is the best both for
    the points and for the per cent so far.
    """
    weights = {
        place: weight
        for place, weight in section.weights.items()
        if weight and cells[place].state not in LEFT_OUT
    }
    if section.weight is None:
        return weights, set()
    if not (section.weight and weights):
        return {}, set()
    scale = section.weight / sum(weights.values())
    weights = {place: weight * scale for place, weight in weights.items()}
    settled = {place: weight for place, weight in weights.items() if cells[place].state in SETTLED}
    count = min(section.drop_lowest, len(settled) - 1)  # one always stays
    if count <= 0:
        return weights, set()
    kept = _best_to_keep(settled, shares, len(settled) - count)
    gain = sum(settled.values(), ZERO) / sum(settled[place] for place in kept)
    dropped = settled.keys() - kept
    for place in kept:
        weights[place] *= gain
    for place in dropped:
        del weights[place]
    return weights, dropped


def _best_to_keep(
    weights: Mapping[int, Decimal], shares: Sequence[Decimal], count: int
) -> list[int]:
    """The `count` cells with the highest weighted mean, by Dinkelbach's method.

    With unequal weights these need not be the highest scores. A set beats a mean m exactly when
    its sum of weight × (share − m) is positive, so take the largest terms until m stops rising.
    """
    best: list[int] = []
    mean = Decimal(-1)
    while True:
        terms = {place: weight * (shares[place] - mean) for place, weight in weights.items()}
        kept = sorted(terms, key=terms.__getitem__, reverse=True)[:count]
        earned = sum((weights[place] * shares[place] for place in kept), ZERO)
        new_mean = earned / sum(weights[place] for place in kept)
        if new_mean <= mean:
            return best
        best, mean = kept, new_mean
