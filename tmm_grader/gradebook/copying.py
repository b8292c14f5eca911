"""Carrying a grade book's set-up over to a new term."""

from collections.abc import Mapping

from django.db import transaction

from tmm_grader.assessments.models import Assessment, days_later
from tmm_grader.courses.models import Course
from tmm_grader.gradebook import editing
from tmm_grader.gradebook.models import Column, Condition


@transaction.atomic
def copy_setup(
    old_course: Course, new_course: Course, assessments: Mapping[int, Assessment], days: int
) -> None:
    """Copy categories, weights, typed columns and conditions, and nothing about any student.

    `assessments` has the copies by their originals' ids. What concerns any other is left behind.
    """
    categories = {
        old.pk: editing.add_category(new_course, old.name, old.weight, drop_lowest=old.drop_lowest)
        for old in old_course.categories.all()
    }
    columns: dict[int, Column] = {}
    for old in old_course.columns.all():
        if old.assessment_id is None:
            due_at = old.due_at and days_later(old.due_at, days, old_course.zone)
            column = editing.add_column(new_course, old.title, old.possible, due_at)
        elif old.assessment_id in assessments:
            column = editing.column_of(assessments[old.assessment_id])
        else:
            continue
        column.category, column.weight = categories.get(old.category_id or 0), old.weight
        column.save()
        columns[old.pk] = column

    for condition in Condition.objects.filter(assessment__course=old_course):
        required = [columns[old.pk] for old in condition.required.all() if old.pk in columns]
        asks_something = required or condition.least_percent is not None
        if condition.assessment_id in assessments and asks_something:
            copy = Condition.objects.create(
                assessment=assessments[condition.assessment_id],
                least_percent=condition.least_percent,
                pass_mark=condition.pass_mark,
            )
            copy.required.set(required)
