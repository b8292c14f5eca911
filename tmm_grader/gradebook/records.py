"""Reading students' cells, in the same few queries however many students and columns there are."""

from collections.abc import Sequence
from datetime import datetime

from django.db.models import F, Min, Q, QuerySet

from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts.models import GRACE, Attempt, Seat, Submission
from tmm_grader.courses.models import Student
from tmm_grader.coursework.models import Work
from tmm_grader.gradebook import cells
from tmm_grader.gradebook.cells import ZERO, Cell, Dates, Score, State
from tmm_grader.gradebook.models import Column, Entry
from tmm_grader.gradebook.outline import Outline
from tmm_grader.grading.models import Grade

Key = tuple[int, int]  # an assessment's or a column's id, and a student's


class Records:
    """All that is stored about some of a course's students. Rows are read as tuples, for speed."""

    def __init__(self, outline: Outline, students: QuerySet[Student]) -> None:
        self._outline = outline
        self._assessments = {
            column.assessment.pk: column.assessment
            for column in outline.columns
            if column.assessment
        }
        own = Q(assessment__in=list(self._assessments), student__in=students)
        seats = Seat.objects.filter(own)
        self._usual_dates = self._read_usual_dates()
        self._own_dates = self._read_own_dates(seats)
        self._scores = _read_scores(Grade.objects.filter(own))
        self._first_handed_in = _read_first_checks(seats) | _read_first_reports(seats)
        self._running = _keys(Attempt.objects.filter(seat__in=seats, submitted_at=None))
        self._handed_in = _keys(Attempt.objects.filter(seat__in=seats).exclude(submitted_at=None))
        entries = Entry.objects.filter(column__course=outline.course, student__in=students)
        self._entries = {
            (column, student): (points, is_excused, reason)
            for column, student, points, is_excused, reason in entries.values_list(
                "column", "student", "points", "is_excused", "reason"
            )
        }

    def cells_of(self, student: Student) -> list[Cell]:
        """As an instructor sees them."""
        return [self._cell(column, student) for column in self._outline.columns]

    def _cell(self, column: Column, student: Student) -> Cell:
        points, is_excused, reason = self._entries.get((column.pk, student.pk), (None, False, ""))
        if column.assessment_id:
            cell = self._assessed(self._assessments[column.assessment_id], student)
        else:
            outline = self._outline
            dates = cells.typed_dates(column.due_at, outline.now, is_term_over=outline.is_term_over)
            score = None if points is None else Score(points, column.possible)
            cell = Cell(cells.typed_state(score, dates), score, dates)
        if is_excused and cell.state is not State.NOT_SET:
            return Cell(State.EXCUSED, reason=reason)
        return cell

    def _assessed(self, assessment: Assessment, student: Student) -> Cell:
        key = (assessment.pk, student.pk)
        usual = self._usual_dates.get((assessment.pk, student.group_id))
        score = self._scores.get(key)
        if usual is None and score is None:
            return cells.NOT_SET
        dates = self._own_dates.get(key) or usual or Dates()
        policy, is_running = assessment.policy, key in self._running
        first = self._first_handed_in.get(key)
        if score is None:
            state = cells.unscored_state(
                policy,
                dates,
                on_paper=assessment.on_paper,
                is_running=is_running,
                is_handed_in=key in self._handed_in,
                is_returned=is_running and first is not None,
            )
            return Cell(state, None, dates)
        if first and dates.due_at and first > dates.due_at + GRACE:
            score = score._replace(is_late=True)
        return Cell(cells.scored_state(policy, score, dates, is_running=is_running), score, dates)

    def _dates(self, seat: Seat) -> Dates:
        return cells.dates_of(seat, self._outline.now, is_term_over=self._outline.is_term_over)

    def _read_usual_dates(self) -> dict[Key, Dates]:
        """By the assessment and the group."""
        return {
            (pk, schedule.group_id): self._dates(Seat(assessment=assessment, schedule=schedule))
            for pk, assessment in self._assessments.items()
            for schedule in assessment.schedules.all()
        }

    def _read_own_dates(self, seats: QuerySet[Seat]) -> dict[Key, Dates]:
        """Of those who have their own window, or who keep the dates of a group that they left."""
        usual = Q(closes_at=None, schedule__group=F("student__group"))
        found = {}
        for seat in seats.exclude(usual).select_related("schedule"):
            assert seat.student_id
            seat.assessment = self._assessments[seat.assessment_id]
            found[seat.assessment_id, seat.student_id] = self._dates(seat)
        return found


def as_student_sees(outline: Outline, row: Sequence[Cell]) -> list[Cell]:
    """A grade that is not out looks like work that is not marked. All else derives from these."""
    seen = list(row)
    for place in outline.hidden:
        if seen[place].score:
            seen[place] = Cell(State.AWAITED, None, seen[place].dates)
    return seen


def _read_scores(grades: QuerySet[Grade]) -> dict[Key, Score]:
    rows = grades.values_list(
        "assessment", "student", "points", "possible", "is_final", "attempt__result__late"
    )
    return {
        (assessment, student): Score(points, possible, is_final, bool(late), late or ZERO)
        for assessment, student, points, possible, is_final, late in rows
    }


def _read_first_checks(seats: QuerySet[Seat]) -> dict[Key, datetime]:
    """Where lateness costs nothing, only the time of the first check can tell of it."""
    lenient = seats.filter(assessment__late_days__gt=0, assessment__late_penalty=0)
    rows = (
        Submission.objects.filter(attempt__seat__in=lenient)
        .values_list("attempt__seat__assessment", "attempt__seat__student")
        .annotate(first=Min("at"))
        .order_by()
    )
    return {(assessment, student): first for assessment, student, first in rows}


def _read_first_reports(seats: QuerySet[Seat]) -> dict[Key, datetime]:
    rows = Work.objects.filter(attempt__seat__in=seats).values_list(
        "attempt__seat__assessment", "attempt__seat__student", "first_handed_in_at"
    )
    return {(assessment, student): first for assessment, student, first in rows if first}


def _keys(attempts: QuerySet[Attempt]) -> set[Key]:
    return set(attempts.values_list("seat__assessment", "seat__student").order_by())
