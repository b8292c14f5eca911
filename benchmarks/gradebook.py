"""The grade book's page for 300 students by 30 assessments, and for ten times the students."""

import os
import random
import subprocess
import sys
import tempfile
from datetime import timedelta
from decimal import Decimal

from benchmarks.timing import side_by_side

ASSESSMENTS, GROUP_SIZE, ROUNDS = 30, 30, 5
# The least that a template could do with the same cells: a link and a number for each.
PLAIN_TEMPLATE = (
    "{% for row in rows %}<tr>{% for work, cell in row.cells %}<td class='{{ cell.state }}'>"
    "<a href='{% url 'gradebook:work' work row.student %}'>"
    "{% if cell.score %}{{ cell.score.points|points }}{% endif %}</a>"
    "</td>{% endfor %}</tr>{% endfor %}"
)


def main() -> None:
    """In a process of its own, on a new SQLite database, since the other benchmarks have none."""
    with tempfile.TemporaryDirectory() as folder:
        own = {"TMM_DATA_DIR": folder, "DJANGO_SETTINGS_MODULE": "tmm_grader.settings.site"}
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("TMM_", "DATABASE_URL", "REDIS_URL"))
        }
        sys.stdout.flush()
        command = [sys.executable, "-c", "from benchmarks.gradebook import measure; measure()"]
        subprocess.run(command, env=inherited | own, check=True)


def make_course(teacher, size):
    """A term near its end: 24 pieces of homework with two dropped, 5 tests, and an exam to come."""
    from django.utils import timezone

    from tmm_grader.courses.models import Course, Student
    from tmm_grader.gradebook import editing

    now, chance = timezone.now(), random.Random(1)
    course = Course.objects.create(title="Benchmark")
    course.instructors.add(teacher)
    groups = [course.groups.create(name=f"G-{k:03}") for k in range(size // GROUP_SIZE)]
    students = Student.objects.bulk_create(
        Student(group=group, last_name=f"Student {k}")
        for group in groups
        for k in range(GROUP_SIZE)
    )
    works = []
    for number, kind in enumerate(["homework"] * 24 + ["test"] * 5 + ["exam"], 1):
        is_past = number < ASSESSMENTS
        work = course.assessments.create(
            kind=kind,
            title=f"Work {number}",
            opened_at=now - timedelta(days=99),
            closes_at=now + timedelta(days=number - ASSESSMENTS + 0.5),
            released_at=now if is_past else None,
        )
        work.items.create(position=1, source="gear-train", points=10 + 5 * (number % 3))
        work.groups.set(groups)
        works.append(work)
        if is_past:
            _grade(work, [student for student in students if chance.random() < 0.93], chance)
    editing.add_category(course, "Homework", Decimal(30), works[:24], drop_lowest=2)
    editing.add_category(course, "Tests", Decimal(30), works[24:29])
    editing.add_category(course, "Exam", Decimal(40), works[29:])
    editing.set_condition(works[-1], teacher, 50, works[24:26])
    return course


def _grade(work, students, chance):
    from tmm_grader.assessments.models import Ticket
    from tmm_grader.attempts.models import Attempt, Seat
    from tmm_grader.grading.models import Grade, Result

    schedules, most = {one.group_id: one for one in work.schedules.all()}, work.points
    seats = Seat.objects.bulk_create(
        Seat(assessment=work, student=one, schedule=schedules[one.group_id]) for one in students
    )
    tickets = Ticket.objects.bulk_create(
        Ticket(assessment=work, number=1, is_personal=True) for _ in seats
    )
    attempts = Attempt.objects.bulk_create(
        Attempt(seat=seat, ticket=ticket, started_at=work.opened_at, submitted_at=work.closes_at)
        for seat, ticket in zip(seats, tickets, strict=True)
    )
    results, grades = [], []
    for attempt in attempts:
        points = Decimal(chance.randint(int(most) * 4, int(most) * 10)) / 10
        score = {"attempt": attempt, "points": points, "possible": most, "is_final": True}
        score |= {"total": round(100 * points / most), "band_json": {}}
        results.append(Result(late=1 if chance.random() < 0.1 else 0, **score))
        grades.append(Grade(assessment=work, student=attempt.seat.student, **score))
    Result.objects.bulk_create(results)
    Grade.objects.bulk_create(grades)


def measure() -> None:
    import django

    django.setup()
    from django.core.management import call_command
    from django.db import connection
    from django.template import engines
    from django.test import Client
    from django.test.utils import CaptureQueriesContext
    from django.urls import reverse

    from tmm_grader.accounts.models import Instructor
    from tmm_grader.gradebook import book, grid
    from tmm_grader.grading.models import Grade

    call_command("migrate", verbosity=0)
    teacher, client = Instructor.objects.create_user("teacher"), Client(SERVER_NAME="localhost")
    client.force_login(teacher, "django.contrib.auth.backends.ModelBackend")
    small, large = make_course(teacher, 300), make_course(teacher, 3000)

    def page(course):
        response = client.get(reverse("gradebook:book", args=[course.pk]))
        assert response.status_code == 200
        return response.content

    def grades_alone(course):
        return list(Grade.objects.filter(assessment__course=course))

    times = side_by_side(
        ROUNDS,
        lambda: page(small),
        lambda: grades_alone(small),
        lambda: page(large),
        lambda: grades_alone(large),
    )
    for course, size, whole, alone in ((small, 300, *times[:2]), (large, 3000, *times[2:])):
        with CaptureQueriesContext(connection) as queries:
            assert page(course).count(b"/work/") == size * ASSESSMENTS
        print(
            f"  {size} × {ASSESSMENTS}: {whole:.2f} s in {len(queries)} queries, "
            f"{whole / alone:.1f} times loading its grades as models ({alone:.2f} s)"
        )
    print(f"  ten times the students take {times[2] / times[0]:.1f} times as long")

    made = book.book_of(small)
    works = [column.assessment_id for column in made.outline.columns]
    rows = [
        {"student": row.student.pk, "cells": list(zip(works, row.cells, strict=True))}
        for own in made.groups.values()
        for row in own
    ]
    template = engines["django"].from_string(PLAIN_TEMPLATE)
    ours, plain = side_by_side(
        ROUNDS, lambda: grid.body(made), lambda: template.render({"rows": rows})
    )
    print(f"  writing 9,000 cells: {ours:.3f} s, {plain / ours:.1f} times as fast as a template")

    exam, student = small.assessments.get(kind="exam"), small.groups.first().students.first()
    free = small.assessments.first()
    with_one, without = side_by_side(
        10 * ROUNDS,
        lambda: book.admission_barrier(exam, student),
        lambda: book.admission_barrier(free, student),
    )
    print(f"  admission: {1000 * with_one:.1f} ms with a condition, {1000 * without:.2f} without")
