"""Sets an exam in a running installation, or reports on it. For the drills and the load test.

python -m tests.classroom set STUDENTS [DIFFERENT_TICKETS] | report EXAM
"""

import json
import os
import subprocess
import sys
from itertools import cycle
from pathlib import Path

PASSWORD = "a password for drills"


def call(environment, *arguments):
    done = subprocess.run(
        [sys.executable, "-m", "tests.classroom", *map(str, arguments)],
        env=environment,
        cwd=Path(__file__).parents[1],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def set_exam(students, different=0):
    """With `different`, so many tickets are made here and the rest are copies: much quicker."""
    from django.db import transaction
    from django.utils import timezone

    from tmm_grader.accounts.models import Instructor
    from tmm_grader.assessments import tickets
    from tmm_grader.assessments.models import Assessment, Item, Ticket, Variant
    from tmm_grader.courses.models import Course, Student

    teacher = Instructor.objects.filter(username="drill").first()
    teacher = teacher or Instructor.objects.create_superuser("drill", password=PASSWORD)
    course = Course.objects.create(title="Demo course for a drill")
    course.instructors.add(teacher)
    group = course.groups.create(name="DEMO")
    people = Student.objects.bulk_create(
        Student(group=group, last_name="Demo", first_name=str(k)) for k in range(students)
    )
    exam = Assessment.objects.create(
        course=course,
        title="Demo exam",
        spare_tickets=0,
        tickets_wanted=different,
        opened_at=timezone.now(),
    )
    exam.schedules.create(group=group)
    Item.objects.bulk_create(
        Item.of(exam, position, slot) for position, slot in enumerate(exam.policy.slots, 1)
    )
    keys = []
    if different:
        from tests.guide import typed_key

        tickets.generate(exam.pk, lambda _done, _total: None)
        made = [list(ticket.variants.all()) for ticket in exam.tickets.all()]
        keys = [
            {f"{one.position}-{k}": text for one in own for k, text in typed_key(one.sheet).items()}
            for own in made
        ]
        with transaction.atomic():
            for number, problems in zip(range(different + 1, students + 1), cycle(made)):
                ticket = Ticket.objects.create(assessment=exam, number=number)
                for problem in problems:
                    problem.pk, problem.ticket = None, ticket
                Variant.objects.bulk_create(problems)
    tickets.supply(exam)
    return {"exam": exam.pk, "codes": [one.code for one in people], "keys": keys}


def report(exam):
    from django.db.models import Count, Max

    from tmm_grader.assessments.models import Ticket
    from tmm_grader.attempts.models import Answer, Attempt
    from tmm_grader.grading.models import Result
    from tmm_grader.jobs.models import Job
    from tmm_grader.jobs.services import LEASE

    answers = {
        pk: {} for pk in Attempt.objects.filter(seat__assessment=exam).values_list("pk", flat=True)
    }
    rows = Answer.objects.filter(attempt__seat__assessment=exam)
    for pk, position, key, text in rows.values_list("attempt", "variant__position", "key", "text"):
        answers[pk][f"{position}-{key}"] = text
    results = Result.objects.filter(attempt__seat__assessment=exam)
    marking = Job.objects.filter(task="mark_attempt")  # a job's lease runs from when it was taken
    tickets = Ticket.objects.filter(assessment=exam).annotate(count=Count("variants"))
    return {
        "answers": answers,
        "revisions": dict(results.values_list("attempt", "revision")),
        "last_marked": (ended := marking.aggregate(at=Max("lease_until"))["at"])
        and (ended - LEASE).timestamp(),
        "tickets": list(tickets.order_by("number").values_list("number", "count")),
        "unfinished": list(Job.objects.exclude(state="done").values_list("task", "state")),
        "retried": list(Job.objects.filter(tries__gt=1).values_list("task", flat=True)),
    }


if __name__ == "__main__":
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "tmm_grader.settings.site"
    django.setup()
    command = {"set": set_exam, "report": report}[sys.argv[1]]
    print(json.dumps(command(*map(int, sys.argv[2:]))))
