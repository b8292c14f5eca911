"""Marking a plan that was built on the board, point by point."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, Decimal

from problems.marking.follow import OwnWork
from problems.marking.mark import Mark, Verdict
from problems.marking.rubric import NO_SCHEME, SCHEME_ERRORS, Deduction
from problems.mechanics.vectors import cross
from problems.sheet.board import POLE, Built
from problems.sheet.formula import Ref
from problems.sheet.model import Construction, Target
from problems.text import Text, _, join, symbol

# The board draws exactly, so this only has to allow for lengths and ratios that are rounded.
SHARE = 0.03  # of a point's distance from the pole, or of the crank pin's if that is more
WORTH = Decimal(10)  # what a missing plan costs

_RIGHT = _("right")
_FOLLOWS = _("right for your own earlier points and values")
_NOT_NAMED = _("no point of the plan has this name")
_ELSEWHERE = _("this is not where its equations put it")


@dataclass(frozen=True)
class Judged:
    built: Built
    scale: float  # the student's own, unless the crank pin's vector does not bear it out
    verdicts: dict[str, Verdict]


def mark_plan(step: Construction, built: Built | None, own: OwnWork, earned: Decimal) -> Mark:
    """It has no points, and books a deduction: never more than its problem has `earned`."""
    if built is None or not any(built.named.values()):
        return Mark(
            Verdict.BLANK,
            feedback=_("There is no plan with named points on the board."),
            deduction=_booked(NO_SCHEME, min(WORTH, earned)),
        )
    judge = _Judge(step, built, own)
    found = {target.name: judge.take(target) for target in step.targets}
    said = {
        target.name: join([symbol(target.symbol), found[target.name][1]], ": ")
        for target in step.targets
    }
    verdicts = {name: verdict for name, (verdict, _reason) in found.items()}
    faults = [name for name in verdicts if verdicts[name] in (Verdict.WRONG, Verdict.BLANK)]
    cost = (WORTH * len(faults) / len(found)).quantize(Decimal("0.1"), ROUND_DOWN)
    mark = Mark(
        Verdict.FOLLOW_THROUGH if Verdict.FOLLOW_THROUGH in verdicts.values() else Verdict.CORRECT,
        feedback=join(said.values(), "\n"),
        deduction=_booked(SCHEME_ERRORS, min(cost, earned)),
        evidence=Judged(built, judge.scale, verdicts),
    )
    return replace(mark, verdict=Verdict.WRONG, brief=said[faults[0]]) if faults else mark


def _booked(item: str, points: Decimal) -> Deduction | None:
    return Deduction(item, points) if points else None


class _Judge:
    """Places are in the plan's own quantity, such as metres a second."""

    def __init__(self, step: Construction, built: Built, own: OwnWork) -> None:
        self._built, self._own, self._pin = built, own, step.targets[0]
        self._keys = {POLE: 0j} | {target.name: complex(*target.place) for target in step.targets}
        drawn = abs(built.named.get(self._pin.name, 0j))
        sizes = self._sizes(self._pin, 1)
        fitting = [
            size
            for size in sizes
            if built.scale and abs(drawn * built.scale - size) <= SHARE * size
        ]
        self._has_scale = bool(fitting) or not drawn
        self.scale = (built.scale or 1) if self._has_scale else sizes[-1] / drawn
        self._places = {POLE: 0j}
        self._growth = 1 + 0j  # the student's pin over the key's: a whole plan turns and grows so

    def take(self, target: Target) -> tuple[Verdict, Text]:
        key, drawn = self._keys[target.name], self._built.named.get(target.name)
        self._places[target.name] = key * self._growth
        if drawn is None:
            return Verdict.BLANK, _NOT_NAMED
        place = drawn * self.scale
        allowed = SHARE * max(abs(key), abs(self._keys[self._pin.name])) * abs(self._growth)
        follows = abs(place - key * self._growth) <= allowed
        fault = None if follows else self._fault(target, place, allowed)
        if not (follows or fault) and self._is_trivial(target, place, allowed):
            fault = _ELSEWHERE
        if target is not self._pin:
            self._places[target.name] = place
        elif place:
            self._places[target.name], self._growth = place, place / key
        if target is self._pin and not self._has_scale:
            fault = fault or self._wrong_length(target)
        elif abs(place - key) <= allowed:
            return Verdict.CORRECT, _RIGHT
        return (Verdict.WRONG, fault) if fault else (Verdict.FOLLOW_THROUGH, _FOLLOWS)

    def _is_trivial(self, target: Target, place: complex, allowed: float) -> bool:
        """Points that are heaped on one another meet any rule, and show no construction."""
        bases = (POLE, *target.bases, *(locus.base for locus in target.loci))
        key = self._keys[target.name]
        return any(
            abs(place - self._places[base]) < 0.1 * allowed < abs(key - self._keys[base])
            for base in bases
        )

    def _fault(self, target: Target, place: complex, allowed: float) -> Text | None:
        """Which of its rules the point breaks, given the student's own earlier points."""
        for locus in target.loci:
            along = cmath.rect(1, math.radians(locus.angle))
            if abs(cross(along, place - self._places[locus.base])) > allowed:
                return locus.reason
        if len(target.loci) > 1:
            return None
        if not target.bases:
            return _ELSEWHERE
        start, *others = (self._places[base] for base in target.bases)
        if others:
            expected = start + (others[0] - start) * complex(*target.ratio)
            return None if abs(place - expected) <= allowed else target.reason
        if any(abs(place - start - arm) <= allowed for arm in self._arms(target)):
            return None
        ways = (cmath.phase((place - start) * arm.conjugate()) for arm in self._arms(target))
        is_aimed = target.size and any(abs(way) < 0.01 for way in ways)
        return self._wrong_length(target) if is_aimed else target.reason

    def _arms(self, target: Target) -> Iterator[complex]:
        """What may be laid off from its base, if it is found so."""
        arm = self._keys[target.name] - self._keys[target.bases[0]]
        for size in self._sizes(target, abs(self._growth)):
            yield cmath.rect(size, cmath.phase(arm))

    def _sizes(self, target: Target, growth: float) -> list[float]:
        size = abs(self._keys[target.name] - self._keys[target.bases[0]])
        typed = self._own.results(Ref(target.size)) if target.size else []
        return [size, size * growth, *(float(value) for value in typed if value)]

    def _wrong_length(self, target: Target) -> Text:
        if self._built.scale is None:
            return _("the plan has no scale")
        return _("its vector has the right direction, but the wrong length for your scale")


def net_points(marks: Mapping[str, Mark]) -> Decimal:
    """What these steps have earned, less what they have booked."""
    booked = sum(mark.deduction.points for mark in marks.values() if mark.deduction)
    return max(Decimal(0), sum((mark.points for mark in marks.values()), Decimal(0)) - booked)
