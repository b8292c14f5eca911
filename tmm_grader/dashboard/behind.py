"""Who is falling behind, by the grade book and by the stages of course work."""

from collections import Counter
from dataclasses import dataclass

from problems.marking import grades
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.courses.models import Course, Student
from tmm_grader.gradebook.book import Row, book_of
from tmm_grader.gradebook.cells import State
from tmm_grader.gradebook.outline import Outline

MANY_OVERDUE = 2  # pieces of work and stages, together


@dataclass(frozen=True)
class Lag:
    student: Student
    missing: int  # pieces of work that are past their date, and not handed in
    late_stages: int  # past their date and not passed, in work that is itself not yet due
    so_far: int | None  # per cent of the work that is marked or missing
    is_below_a_pass: bool

    @property
    def overdue(self) -> int:
        return self.missing + self.late_stages


def falling_behind(course: Course) -> list[Lag]:
    """The furthest behind first."""
    book = book_of(course)
    late = _late_stages(book.outline)
    lags = [_lag(row, late) for rows in book.groups.values() for row in rows]
    behind = [lag for lag in lags if lag.is_below_a_pass or lag.overdue >= MANY_OVERDUE]
    return sorted(behind, key=lambda lag: (-lag.overdue, lag.so_far or 0))


def _lag(row: Row, late: Counter[tuple[int, int]]) -> Lag:
    missing = sum(cell.state in (State.MISSING, State.OVERDUE) for cell in row.cells)
    not_due = [place for place, cell in enumerate(row.cells) if cell.state is State.NOT_DUE]
    late_stages = sum(late[row.student.pk, place] for place in not_due)
    exact = row.total.exact_so_far
    is_below_a_pass = exact is not None and grades.grade(exact).band.five_point <= grades.FAIL
    return Lag(row.student, missing, late_stages, row.total.so_far, is_below_a_pass)


def _late_stages(outline: Outline) -> Counter[tuple[int, int]]:
    """By the student's id and the column's place."""
    stages = {
        column.assessment.pk: item.stages
        for column in outline.columns
        if column.assessment
        for item in column.assessment.items.all()
        if item.stages
    }
    attempts = Attempt.objects.filter(seat__assessment__in=stages)
    right = Submission.objects.filter(attempt__in=attempts, wrong_key="")
    passed = set(right.values_list("attempt", "stage"))
    late: Counter[tuple[int, int]] = Counter()
    for attempt in attempts.select_related("seat__schedule"):
        seat = attempt.seat
        assert seat.student_id
        own_dates = seat.schedule.dates if seat.schedule else {}
        for stage in stages[seat.assessment_id]:
            due_at = own_dates.get(stage.key, stage.due_at)
            if due_at and due_at < outline.now and (attempt.pk, stage.key) not in passed:
                late[seat.student_id, outline.places[seat.assessment_id]] += 1
    return late
