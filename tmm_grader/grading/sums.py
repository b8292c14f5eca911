"""How a student's points add up, as the rows of a sum that they can check by hand.

A problem's row has what its steps are shown to earn, which is after their own deductions. So only
what belongs to no step has a row of its own.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from problems.marking.mark import Mark
from problems.marking.rubric import DEFAULT_RUBRIC, Deduction, Rubric, charges
from tmm_grader.assessments.models import Variant
from tmm_grader.grading.script import MarkedItem, Script
from tmm_grader.pages import language
from tmm_grader.pages.forms import points_text


@dataclass(frozen=True)
class ProblemRow:
    variant: Variant
    points: Decimal
    item: MarkedItem | None = None  # a mock exam stores no marks


@dataclass(frozen=True)
class Change:
    """Points that are taken from the problems' sum or given back to it."""

    label: str
    points: Decimal
    is_instructors: bool = False
    comment: str = ""


@dataclass(frozen=True)
class Sums:
    problems: list[ProblemRow]
    changes: list[Change]
    total: Decimal

    @property
    def subtotal(self) -> Decimal:
        return sum((row.points for row in self.problems), Decimal(0))

    @property
    def possible(self) -> Decimal:
        return sum((row.variant.sheet.max_points for row in self.problems), Decimal(0))


def of_script(script: Script) -> Sums:
    problems = [
        ProblemRow(item.variant, sum((line.net_points for line in item.lines), Decimal(0)), item)
        for item in script.items
    ]
    booked = [line.deduction for line in script.lines if line.deduction]
    changes = []
    for line in script.rubric:
        if line.manual and (line.manual.points or line.manual.comment):
            booked.append(Deduction(line.manual.item, line.manual.points))
            title = line.charge.item.title.plain(language.current())
            changes.append(Change(title, -line.manual.points, True, line.manual.comment))
    changes += _given_back(script.rules.rubric, booked)
    for item in script.items:
        if item.late:
            label = _("Task %(number)s was late") % {"number": item.variant.position}
            changes.append(Change(label, -item.late))
    is_rounded = script.attempt.policy.has_bands and script.possible == 100
    return _closed(problems, changes, script.grade.total if is_rounded else None)


def of_marks(marks: Sequence[tuple[Variant, Sequence[Mark]]], total: int) -> Sums:
    """For a mock exam, which has the usual rubric and no marker."""
    problems, booked = [], []
    for variant, own in marks:
        deductions = [mark.deduction for mark in own if mark.deduction]
        earned = sum((mark.points for mark in own), Decimal(0))
        problems.append(ProblemRow(variant, earned - sum(one.points for one in deductions)))
        booked += deductions
    return _closed(problems, _given_back(DEFAULT_RUBRIC, booked), total)


def _given_back(rubric: Rubric, booked: Sequence[Deduction]) -> list[Change]:
    """What was booked beyond an item's limit, or to an item that the rubric no longer has."""
    changes = []
    for charge in charges(rubric, booked):
        if charge.booked > charge.points:
            label = _("Given back: “%(item)s” can cost no more than %(most)s") % {
                "item": charge.item.title.plain(language.current()),
                "most": points_text(charge.item.cap),
            }
            changes.append(Change(label, charge.booked - charge.points))
    in_rubric = {item.key for item in rubric}
    unused = sum((one.points for one in booked if one.item not in in_rubric), Decimal(0))
    if unused:
        changes.append(Change(_("Given back: deductions that this work does not use"), unused))
    return changes


def _closed(problems: list[ProblemRow], changes: list[Change], rounded: int | None) -> Sums:
    total = sum((row.points for row in problems), Decimal(0))
    total += sum(change.points for change in changes)
    if total < 0:
        changes.append(Change(_("A total is never below zero"), -total))
        total = Decimal(0)
    if rounded is not None and rounded != total:
        label = _("Rounding %(points)s to a whole number") % {"points": points_text(total)}
        changes.append(Change(label, rounded - total))
        total = Decimal(rounded)
    return Sums(problems, changes, total)
