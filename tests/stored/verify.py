"""python -m tests.stored.verify BACKUP: is all of it in this installation, and does it open?"""

import json
import os
import sys
import zipfile

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tmm_grader.settings.site"
django.setup()


def every_value_is_kept(archive, manifest):
    from django.conf import settings

    from tests.stored.first_format import every_row_is_kept

    every_row_is_kept(archive, manifest)
    for name in manifest["files"]:
        assert (settings.MEDIA_ROOT / name).read_bytes() == archive.read(f"files/{name}")
    assert archive.read("secret-key").decode() == settings.SECRET_KEY


def every_check_is_found_again():
    """The jobs that the upgrade left are run, and a regrade by the same rules changes nothing."""
    from tmm_grader.attempts.models import Submission
    from tmm_grader.coursework.models import Work
    from tmm_grader.grading import marks
    from tmm_grader.jobs.models import Job
    from worker.tasks import app

    before = list(Submission.objects.values_list("wrong_key", flat=True))
    for job in Job.objects.filter(state="queued", task="mark_attempt"):
        app.tasks[job.task].run(job.pk)
    for work in Work.objects.filter(attempt__submissions__isnull=False).distinct():
        assert work.attempt.result.points
        marks.mark_attempt(work.attempt_id)
    assert list(Submission.objects.values_list("wrong_key", flat=True)) == before


def every_grade_is_found_again():
    from tmm_grader.assessments.models import Variant
    from tmm_grader.grading.automatic import marked_again
    from tmm_grader.grading.models import Grade
    from tmm_grader.grading.script import Script, scripts

    marked = scripts().filter(result__isnull=False, seat__assessment__kind="exam")
    assert marked
    for attempt in marked:
        assert attempt.seat.assessment.rules.edition == 1
        again = Script(attempt, marked=marked_again(attempt, attempt.seat.assessment.rules))
        assert again.grade.total == attempt.result.total == Script(attempt).grade.total
        assert Grade.objects.get(attempt=attempt).total == attempt.result.total
    assert not Variant.objects.filter(digest="", ticket__assessment__kind="exam")


def every_page_opens():
    from django.test import Client

    from tmm_grader.accounts.models import Instructor
    from tmm_grader.assessments.models import Assessment, Ticket
    from tmm_grader.attempts.models import Attempt
    from tmm_grader.courses.models import Course
    from tmm_grader.coursework.models import Assignment, Work
    from tmm_grader.mechanisms.models import Mechanism
    from tmm_grader.practice.models import Round

    def client():
        return Client(headers={"Host": "localhost"})

    teacher = client()
    teacher.force_login(Instructor.objects.first(), "django.contrib.auth.backends.ModelBackend")
    pages = {
        Assessment.objects.filter(kind="exam"): (
            "/exams/{}/results/",
            "/exams/{}/settings/",
            "/exams/{}/log/",
            "/exams/{}/moodle/",
        ),
        Ticket.objects.filter(is_personal=False): ("/tickets/{}/",),
        Attempt.objects.exclude(result=None): ("/attempts/{}/mark/",),
        Assignment.objects: (
            "/assignments/{}/",
            "/assignments/{}/settings/",
            "/assignments/{}/documents/",
            "/assignments/{}/register.csv",
        ),
        Work.objects: ("/works/{}/", "/works/{}/solution/", "/works/{}/documents/"),
        Mechanism.objects: ("/mechanisms/{}/ranges/",),
    }
    for rows, addresses in pages.items():
        for address in (one.format(row.pk) for row in rows.all() for one in addresses):
            assert teacher.get(address).status_code == 200, address
    for round_ in Round.objects.all():
        student = client()
        student.post("/enter/", {"code": round_.attempt.student.code})
        assert student.get(round_.get_absolute_url()).status_code == 200
    for work in Work.objects.all():
        student = client()
        student.post("/enter/", {"code": work.student.code})
        for address in (f"/my/works/{work.pk}/", f"/my/works/{work.pk}/report/", "/my/"):
            assert student.get(address).status_code == 200, address
    Course.objects.create(title="A new row must get an id of its own")


def everybody_is_an_owner():
    from tmm_grader.courses.models import StaffMember

    assert set(StaffMember.objects.values_list("role", flat=True)) == {"owner"}


def the_term_is_found_again():
    from tests.stored import term

    term.the_term_is_found_again()


def moodle_is_still_connected(archive):
    from tests.stored.moodle import moodle_finds_everything_again

    moodle_finds_everything_again(archive)


with zipfile.ZipFile(sys.argv[1]) as stored:
    manifest = json.loads(stored.read("tmm-grader.json"))
    every_value_is_kept(stored, manifest)
    if "exams_exam" in manifest["tables"]:  # from the first release, which had no roles
        everybody_is_an_owner()
        every_grade_is_found_again()
    else:
        the_term_is_found_again()
    every_check_is_found_again()
    every_page_opens()
    if manifest["tables"].get("lms_link", {}).get("rows"):
        moodle_is_still_connected(stored)  # last, because launches change rows
