"""python -m benchmarks.load.growth STUDENTS: what one exam of that size costs, in one process."""

import json
import os
import resource
import sys
import time

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tmm_grader.settings.site"
django.setup()


def measure(students):
    from django.conf import settings
    from django.core.management import call_command
    from django.test import Client

    from tests.classroom import set_exam
    from tmm_grader.accounts.models import Instructor
    from tmm_grader.assessments.models import Assessment
    from tmm_grader.attempts import answers, sitting
    from tmm_grader.attempts.edits import Edit
    from tmm_grader.grading import marks
    from tmm_grader.jobs import broker

    call_command("migrate", verbosity=0)
    broker.ring = lambda *_message: None  # the jobs are done here
    made = set_exam(students, 10)
    assessment, found, attempts = Assessment.objects.get(), {}, []

    def timed(name, work):
        start = time.perf_counter()
        work()
        found[name] = round(time.perf_counter() - start, 2)

    def write():
        for number, student in enumerate(assessment.students.order_by("pk")):
            attempt = sitting.start(assessment, student)
            key = made["keys"][number % len(made["keys"])]
            answers.save(attempt, {name: Edit(text, 0) for name, text in key.items()})
            sitting.submit(attempt.pk)
            attempts.append(attempt.pk)

    def show():
        teacher = Client(headers={"Host": "localhost"})
        teacher.force_login(Instructor.objects.get(), "django.contrib.auth.backends.ModelBackend")
        for page in ("board/", "results/", "register.xlsx"):
            assert teacher.get(f"/exams/{assessment.pk}/{page}").status_code == 200, page

    timed("sitting", write)
    timed("marking", lambda: list(map(marks.mark_submission, attempts)))
    timed("pages", show)
    return found | {
        "memory": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
        "database": (settings.DATA_DIR / "tmm.sqlite3").stat().st_size // 2**20,
    }


print(json.dumps(measure(int(sys.argv[1]))))
