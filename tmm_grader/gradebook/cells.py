"""Where one student stands in one column, and the rules that decide it. Reads no database."""

from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db import models
from django.utils.translation import pgettext_lazy

from tmm_grader.assessments.policies import Grading, Policy
from tmm_grader.attempts.models import NEVER, Seat

ZERO = Decimal(0)


class State(models.TextChoices):
    SCORED = "scored", pgettext_lazy("grade book", "marked")
    MISSING = "missing", pgettext_lazy("grade book", "missing")
    OVERDUE = "overdue", pgettext_lazy("grade book", "missing, still taken")
    OPEN = "open", pgettext_lazy("grade book", "in progress")
    PROVISIONAL = "provisional", pgettext_lazy("grade book", "provisional")
    AWAITED = "awaited", pgettext_lazy("grade book", "no result yet")
    NOT_DUE = "not-due", pgettext_lazy("grade book", "not yet due")
    EXCUSED = "excused", pgettext_lazy("grade book", "excused")
    NOT_SET = "not-set", pgettext_lazy("grade book", "not set")


SETTLED = frozenset({State.SCORED, State.MISSING, State.OVERDUE})  # "per cent so far" is of these
LEFT_OUT = frozenset({State.EXCUSED, State.NOT_SET})  # their weight goes to the other columns
TO_DO = frozenset({State.NOT_DUE, State.OPEN, State.OVERDUE})


class Dates(NamedTuple):
    """One student's dates for one column, and where the present moment is among them."""

    opens_at: datetime | None = None  # only if it is still to come
    due_at: datetime | None = None
    late_until: datetime | None = None
    is_past_due: bool = False
    is_over: bool = False  # work that has not come by now is missing
    is_own: bool = False  # an extension, or a retake


class Score(NamedTuple):
    points: Decimal
    possible: Decimal
    is_final: bool = True
    is_late: bool = False
    penalty: Decimal = ZERO  # what lateness took; `points` are after it


class Cell(NamedTuple):
    state: State
    score: Score | None = None
    dates: Dates = Dates()
    reason: str = ""  # for an excusal

    @property
    def share(self) -> Decimal:
        """Of the column's points, from 0 to 1."""
        score = self.score
        return score.points / score.possible if score and score.possible else ZERO


NOT_SET = Cell(State.NOT_SET)


def dates_of(seat: Seat, now: datetime, *, is_term_over: bool) -> Dates:
    assessment, (opens_at, due_at) = seat.assessment, seat.window
    is_past_due, is_own = seat.is_past_due(now), bool(seat.closes_at)
    is_closed = bool(assessment.closed_at) and not is_own
    has_ended_with_term = is_term_over and (is_past_due or due_at is None)
    late_until = None
    if assessment.on_paper:  # scripts are typed in some time after the sitting
        is_over = bool(assessment.released_at) or has_ended_with_term
    elif assessment.policy.never_closes:
        is_over = is_closed or has_ended_with_term
    else:
        last_call = seat.last_call
        is_over = is_closed or last_call <= now or (is_term_over and due_at is None)
        if last_call not in (due_at, NEVER):
            late_until = last_call
    if opens_at and opens_at <= now:
        opens_at = None
    return Dates(opens_at, due_at, late_until, is_past_due, is_over, is_own)


def typed_dates(due_at: datetime | None, now: datetime, *, is_term_over: bool) -> Dates:
    is_over = due_at <= now if due_at else is_term_over
    return Dates(due_at=due_at, is_past_due=is_over, is_over=is_over)


def typed_state(score: Score | None, dates: Dates) -> State:
    if score:
        return State.SCORED
    return State.MISSING if dates.is_over else State.NOT_DUE


def scored_state(policy: Policy, score: Score, dates: Dates, *, is_running: bool) -> State:
    """Of an assessment in which the student has a grade."""
    can_rise = is_running and not dates.is_over and score.points < score.possible
    if can_rise and policy.grading is Grading.POINTS:
        return State.OPEN
    return State.SCORED if score.is_final else State.PROVISIONAL


def unscored_state(
    policy: Policy,
    dates: Dates,
    *,
    on_paper: bool,
    is_running: bool,
    is_handed_in: bool,
    is_returned: bool,
) -> State:
    """Of an assessment in which the student has no grade.

    Without a clock, an attempt says nothing by itself: course work has one from the start, and
    homework that ends with nothing typed is never marked.
    """
    if is_running and policy.has_clock:
        return State.OPEN
    if is_handed_in and policy.grading is not Grading.POINTS:
        return State.AWAITED
    if dates.is_over:
        return State.MISSING
    if is_returned:  # for rework
        return State.OPEN
    if dates.is_past_due:
        return State.AWAITED if on_paper else State.OVERDUE
    return State.NOT_DUE
