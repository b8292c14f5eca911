"""A course's columns, categories and conditions: all of the book but its students."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cached_property

from django.db.models import Q
from django.utils import timezone

from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import GRADED, ROWS_WITH_PAGES
from tmm_grader.attempts.models import NEVER, Attempt, Seat, shows_results
from tmm_grader.courses.models import Course
from tmm_grader.gradebook.models import Category, Column, Condition, TermEnd
from tmm_grader.gradebook.totals import Section


@dataclass(frozen=True)
class Outline:
    course: Course
    now: datetime
    categories: list[Category]
    every_column: list[Column]  # with the drafts; category by category, and then by date
    conditions: list[Condition]
    term_end: TermEnd | None

    @cached_property
    def columns(self) -> list[Column]:
        """Those that count. A row has a cell for each, in this order."""
        return [column for column in self.every_column if not column.is_draft]

    @cached_property
    def places(self) -> dict[int, int]:
        """Of each assessment's column, by the assessment's id."""
        numbered = enumerate(self.columns)
        return {column.assessment_id: place for place, column in numbered if column.assessment_id}

    @cached_property
    def stored_places(self) -> dict[int, int]:
        """Of each stored column, by its own id."""
        return {column.pk: place for place, column in enumerate(self.columns) if column.pk}

    @property
    def is_term_over(self) -> bool:
        return self.term_end is not None

    @cached_property
    def sections(self) -> list[Section]:
        """One for each category, and a last one for the columns that are in none."""

        def weights(category: Category | None) -> dict[int, Decimal]:
            return {
                place: column.weight_in_use
                for place, column in enumerate(self.columns)
                if column.category == category
            }

        named = [Section(weights(one), one.weight, one.drop_lowest) for one in self.categories]
        return [*named, Section(weights(None))]

    @cached_property
    def hidden(self) -> frozenset[int]:
        """The places of the columns whose grades students may not see.

        It agrees with `shows_results`, but asks who is still writing once for the whole course.
        """
        running = Attempt.objects.filter(seat__assessment__course=self.course, submitted_at=None)
        to_come = Seat.objects.filter(assessment__course=self.course, closes_at__gt=self.now)
        in_use = set(
            self.course.assessments.filter(results_shown=Assessment.Showing.ON_CLOSE)
            .filter(
                Q(pk__in=running.values("seat__assessment"))
                | Q(pk__in=to_come.values("assessment"))
            )
            .values_list("pk", flat=True)
        )
        return frozenset(
            place
            for place, column in enumerate(self.columns)
            if column.assessment and not self._is_shown(column.assessment, in_use)
        )

    def _is_shown(self, assessment: Assessment, in_use: set[int]) -> bool:
        is_on_close = assessment.results_shown == Assessment.Showing.ON_CLOSE
        if is_on_close and assessment.policy.is_sitting and not assessment.released_at:
            return assessment.has_closed(self.now) and assessment.pk not in in_use
        return shows_results(assessment, self.now)


def outline_of(course: Course) -> Outline:
    categories = {category.pk: category for category in course.categories.all()}
    graded = course.assessments.filter(kind__in=GRADED).prefetch_related("items", "schedules")
    in_order = graded.select_related(*ROWS_WITH_PAGES).order_by("pk")
    assessments = {assessment.pk: assessment for assessment in in_order}
    stored = list(course.columns.all())
    by_assessment = {column.assessment_id: column for column in stored}

    columns = []
    for assessment in assessments.values():
        column = by_assessment.get(assessment.pk) or Column(course=course)
        column.assessment = assessment
        columns.append(column)
    columns += [column for column in stored if column.assessment_id is None]
    for column in columns:
        column.category = categories.get(column.category_id or 0)
    columns.sort(key=_order)

    conditions = list(Condition.objects.filter(assessment__in=graded).prefetch_related("required"))
    for condition in conditions:
        condition.assessment = assessments[condition.assessment_id]
    term_end = TermEnd.objects.filter(course=course).first()
    return Outline(course, timezone.now(), list(categories.values()), columns, conditions, term_end)


def _order(column: Column) -> tuple[bool, int, datetime]:
    if column.assessment:
        due = min(window.closes_at or NEVER for window in column.assessment.windows)
    else:
        due = column.due_at or NEVER
    return column.category_id is None, column.category_id or 0, due
