"""Whether a student meets an assessment's condition, and why."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from problems.marking import grades
from tmm_grader.gradebook import totals
from tmm_grader.gradebook.cells import LEFT_OUT, Cell, State
from tmm_grader.gradebook.models import Column, Condition, Decision
from tmm_grader.gradebook.outline import Outline


@dataclass(frozen=True)
class Admission:
    condition: Condition
    so_far: int | None  # per cent, in the other work
    not_passed: list[Column]
    not_out: list[Column]  # required, and handed in, but the student has no result yet
    decision: Decision | None

    @property
    def is_below(self) -> bool:
        """Nobody is while no other work counts yet."""
        least = self.condition.least_percent
        return least is not None and self.so_far is not None and self.so_far < least

    @property
    def is_admitted(self) -> bool:
        if self.decision:
            return self.decision.is_admitted
        return not (self.is_below or self.not_passed or self.not_out)

    @property
    def verdict(self) -> str:
        return _("admitted") if self.is_admitted else _("not admitted")

    @property
    def reason(self) -> str:
        if self.decision:
            return _("The instructor's decision: %(reason)s") % {"reason": self.decision.reason}
        condition, said = self.condition, []
        if condition.least_percent is not None and self.so_far is None:
            said.append(_("No other work counts yet."))
        elif condition.least_percent is not None:
            said.append(
                _("Other work so far: %(so_far)s%%, with %(least)s%% needed.")
                % {"so_far": self.so_far, "least": condition.least_percent}
            )
        if self.not_passed:
            said.append(
                _("Still to pass, with at least %(mark)s%%: %(columns)s.")
                % {"mark": condition.pass_mark, "columns": _names(self.not_passed)}
            )
        if self.not_out:
            said.append(_("No result yet: %(columns)s.") % {"columns": _names(self.not_out)})
        if condition.required.all() and not (self.not_passed or self.not_out):
            said.append(_("All the required work is passed."))
        return " ".join(said)


def admission(
    outline: Outline, condition: Condition, seen: Sequence[Cell], decision: Decision | None
) -> Admission:
    """`seen` are the cells as the student sees them, or a refusal would give a grade away."""
    so_far = None
    if condition.least_percent is not None:
        others = list(seen)
        if (own := outline.places.get(condition.assessment_id)) is not None:
            others[own] = Cell(State.NOT_DUE)
        so_far = totals.total(outline.sections, others, is_term_over=outline.is_term_over).so_far

    not_passed, not_out = [], []
    for required in condition.required.all():
        place = outline.stored_places.get(required.pk)
        if place is None or seen[place].state in LEFT_OUT:
            continue  # a draft, or not asked of this student
        if seen[place].state is State.AWAITED:
            not_out.append(outline.columns[place])
        elif not _is_passed(seen[place], condition.pass_mark):
            not_passed.append(outline.columns[place])
    return Admission(condition, so_far, not_passed, not_out, decision)


def _is_passed(cell: Cell, pass_mark: int) -> bool:
    return cell.score is not None and grades.grade(100 * cell.share).total >= pass_mark


def _names(columns: Sequence[Column]) -> str:
    return ", ".join(map(str, columns))
