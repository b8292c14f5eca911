"""Assessments and grades written straight into the tables, for tests of what is made of them."""

from datetime import timedelta
from decimal import Decimal

import msgspec
from django.utils import timezone

from problems.marking import grades
from tmm_grader.assessments import lifecycle
from tmm_grader.attempts import seating
from tmm_grader.attempts.models import Attempt
from tmm_grader.gradebook.book import row_of
from tmm_grader.gradebook.outline import outline_of
from tmm_grader.grading.models import Grade


def in_days(days):
    return timezone.now() + timedelta(days=days)


def set_work(world, title, points=10, due=-1, kind="homework", groups=None, **settings):
    """Open, with no tickets. `due` is in days from now."""
    usual = {"opened_at": in_days(-60), "closes_at": None if due is None else in_days(due)}
    usual["late_days"] = 0
    work = lifecycle.of_kind(kind, course=world.course, title=title, **usual | settings)
    work.save()
    work.items.create(position=1, source="gear-train", points=points)
    for group in groups or [world.group]:
        work.schedules.create(group=group)
    return work


def begin(work, student, **values):
    ticket = work.tickets.create(number=1, is_personal=True)
    seat = seating.stored_seat_of(work, student)
    return Attempt.objects.create(seat=seat, ticket=ticket, started_at=in_days(-2), **values)


def give(work, student, points, is_final=True):
    points, attempt = Decimal(points), begin(work, student, submitted_at=in_days(-1))
    rounded = grades.grade(100 * points / work.points)
    return Grade.objects.create(
        assessment=work,
        student=student,
        attempt=attempt,
        points=points,
        possible=work.points,
        total=rounded.total,
        band_json=msgspec.to_builtins(rounded.band),
        is_final=is_final,
    )


def row(world, number=0, for_student=False):
    return row_of(outline_of(world.course), world.students[number], for_student=for_student)


def figures(world, number=0):
    total = row(world, number).total
    return total.points, total.so_far, total.band and total.band.ects


def states(world, number=0):
    columns = outline_of(world.course).columns
    cells = row(world, number).cells
    return {str(column): cell.state for column, cell in zip(columns, cells, strict=True)}
