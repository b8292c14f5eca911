"""Who is falling behind, by the grade book."""

from dataclasses import dataclass

from problems.marking import grades
from tmm_grader.courses.models import Course, Student
from tmm_grader.gradebook.book import Row, book_of
from tmm_grader.gradebook.cells import State

MANY_MISSING = 2  # pieces of work


@dataclass(frozen=True)
class Lag:
    student: Student
    missing: int  # pieces of work that are past their date, and not handed in
    so_far: int | None  # per cent of the work that is marked or missing
    is_below_a_pass: bool

    @property
    def is_behind(self) -> bool:
        return self.is_below_a_pass or self.missing >= MANY_MISSING


def lag_of(row: Row) -> Lag:
    missing = sum(cell.state in (State.MISSING, State.OVERDUE) for cell in row.cells)
    exact = row.total.exact_so_far
    is_below_a_pass = exact is not None and grades.grade(exact).band.five_point <= grades.FAIL
    return Lag(row.student, missing, row.total.so_far, is_below_a_pass)


def falling_behind(course: Course) -> list[Lag]:
    """The furthest behind first."""
    lags = [lag_of(row) for rows in book_of(course).groups.values() for row in rows]
    behind = [lag for lag in lags if lag.is_behind]
    return sorted(behind, key=lambda lag: (-lag.missing, lag.so_far or 0))
