import random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from tests.site.world import url
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Ticket, Variant
from tmm_grader.attempts.models import Answer, Attempt, Seat, Submission
from tmm_grader.courses.models import Student
from tmm_grader.demo.answering import answer_sheet
from tmm_grader.grading.models import Grade, Result, StepMark
from tmm_grader.grading.statistics import statistics

LIST_PAGES = [
    "assessments:overview",
    "assessments:tickets",
    "assessments:log",
    "attempts:board",
    "grading:queue",
    "grading:results",
    "grading:statistics",
    "grading:choose_paper",
    "printing:list",
    "lms:exam",
]


def test_difficulty_discrimination_mistakes_and_a_copier(world):
    world.students += [world.group.students.create(last_name=f"S{number}") for number in range(21)]
    rng, sessions = random.Random(1), [world.start(number) for number in range(24)]
    for number, session in enumerate(sessions[:-1]):
        ability = 1 if number == 0 else rng.uniform(0.2, 1)
        typed = {
            f"{problem.position}-{key}": text
            for problem in session.attempt.ticket.variants.all()
            for key, text in answer_sheet(problem.sheet, ability, rng).items()
        }
        session.save(
            typed | {"3-n": str(int(session.key["3-n"]) + 1), "3-p_4": session.key["3-p_4"]}
        )
    copier = sessions[-1]
    copier.save(dict(zip(copier.key, sessions[0].key.values(), strict=True)))
    for session in sessions:
        session.submit()

    found = statistics(world.assessment)
    skills = {(skill.problem.en[:5], skill.title.en): skill for skill in found.skills}
    assert (found.scripts, sum(count for _grade, count in found.grades)) == (24, 24)
    assert found.mean == pytest.approx(sum(session.result.total for session in sessions) / 24)
    assert skills["Multi", "Number of moving links"].success < 0.05
    assert skills["Multi", "Number of class IV pairs"].success > 0.95
    assert skills["Struc", "Name of a pair"].discrimination > 0.5
    assert found.mistakes[0].scripts >= 20
    assert found.mistakes[0].problem in {skill.problem for skill in found.skills}
    assert [(one.attempt, one.other) for one in found.likenesses] == [
        (copier.attempt, sessions[0].attempt)
    ]


def copy_of(row, **changes):
    fields = {
        field.attname: getattr(row, field.attname)
        for field in row._meta.concrete_fields
        if not field.primary_key
    }
    return type(row)(**fields | changes)


def grow(world, model, size):
    """More students, each with a copy of one marked attempt."""
    problems = list(model.ticket.variants.all())
    submissions = list(model.submissions.prefetch_related("marks"))
    grade = Grade.objects.get(attempt=model)
    answer = model.answers.first()
    for number in range(world.assessment.tickets.count() + 1, size + 1):
        student = Student.objects.create(group=world.group, last_name=f"S{number}")
        ticket = Ticket.objects.create(assessment=world.assessment, number=number)
        own = Variant.objects.bulk_create(
            copy_of(problem, ticket_id=ticket.pk) for problem in problems
        )
        ids = {old.pk: new.pk for old, new in zip(problems, own, strict=True)}
        seat = Seat.objects.create(assessment=world.assessment, student=student)
        attempt = Attempt.objects.create(
            seat=seat,
            ticket=ticket,
            on_paper=number % 2,
            started_at=timezone.now(),
            submitted_at=model.submitted_at,
        )
        copies = Submission.objects.bulk_create(
            copy_of(one, attempt_id=attempt.pk, variant_id=ids[one.variant_id])
            for one in submissions
        )
        StepMark.objects.bulk_create(
            copy_of(mark, submission_id=copy.pk)
            for one, copy in zip(submissions, copies, strict=True)
            for mark in one.marks.all()
        )
        Answer.objects.bulk_create(
            [copy_of(answer, attempt_id=attempt.pk, variant_id=ids[answer.variant_id])]
        )
        Result.objects.bulk_create([copy_of(model.result, attempt_id=attempt.pk)])
        Grade.objects.bulk_create([copy_of(grade, attempt_id=attempt.pk, student_id=student.pk)])
        Log(world.assessment, None, student).event("Copied")


@pytest.mark.long
def test_list_pages_make_as_many_queries_for_300_students_as_for_30(world):
    model = world.sat().now_stored
    pages = [url(name, world.assessment) for name in LIST_PAGES]
    pages += [
        url("courses:group", world.group),
        url("courses:course", world.course),
        url("printing:spreadsheet", world.assessment, "csv"),
    ]
    counts = []
    for size in (30, 300):
        grow(world, model, size)
        counts.append({})
        for page in pages:
            with CaptureQueriesContext(connection) as queries:
                assert world.teacher.get(page).status_code == 200
            counts[-1][page] = len(queries)
    assert counts[0] == counts[1]
