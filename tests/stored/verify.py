"""python -m tests.stored.verify BACKUP: is all of it in this installation, and does it open?"""

import json
import os
import sys
import zipfile

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tmm_grader.settings.site"
django.setup()

NOT_USERS_DATA = ("jobs_pulse", "jobs_worker", "django_content_type")
# Today's names of what the first release stored.
TABLES = {
    "exams_exam": "exams_assessment",
    "exams_problem": "exams_variant",
    "exams_logentry": "exams_event",
    "attempts_miss": "attempts_failedcodeentry",
    "lms_context_exams": "lms_context_assessments",
}
COLUMNS = {"exam_id": "assessment_id", "problem_id": "variant_id"}
LOOKUPS = {
    ("exams_exam", "group_id"): "schedules__group",
    ("grading_stepmark", "attempt_id"): "submission__attempt",
    ("grading_stepmark", "problem_id"): "submission__variant",
}
MOVED = {("exams_exam", "blueprint_json")}  # checked by `every_blueprint_is_kept`


def is_kept(stored, found):
    """Equal, except that a JSON object may have gained keys."""
    if isinstance(stored, dict):
        return all(key in found and is_kept(value, found[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(found) and all(map(is_kept, stored, found))
    return stored == found


def every_value_is_kept(archive, manifest):
    from django.conf import settings

    from tests.stored.moodle import stored_rows
    from tmm_grader.upkeep import tables

    now = tables.tables(tables.applied())
    for name, listed in manifest["tables"].items():
        if name not in NOT_USERS_DATA:
            kept = [column for column in listed["columns"] if (name, column) not in MOVED]
            columns = [LOOKUPS.get((name, one)) or COLUMNS.get(one, one) for one in kept]
            rows = now[TABLES.get(name, name)]._base_manager.order_by("pk").values_list(*columns)
            found = json.loads(json.dumps(list(rows[: listed["rows"]]), default=tables.as_text))
            stored = [[row[column] for column in kept] for row in stored_rows(archive, name)]
            assert is_kept(stored, found), name
    for name in manifest["files"]:
        assert (settings.MEDIA_ROOT / name).read_bytes() == archive.read(f"files/{name}")
    assert archive.read("secret-key").decode() == settings.SECRET_KEY


def every_blueprint_is_kept(archive):
    import msgspec

    from problems.tickets import ProblemSlot, TheorySlot
    from tests.stored.moodle import stored_rows
    from tmm_grader.assessments.models import Assessment

    for row in stored_rows(archive, "exams_exam"):
        theory, problems = (row["blueprint_json"][key] for key in ("theory", "problems"))
        slots = msgspec.convert(problems, tuple[ProblemSlot, ...])
        if theory:
            slots = (msgspec.convert(theory, TheorySlot), *slots)
        assert Assessment.objects.get(pk=row["id"]).blueprint.slots == slots


def every_grade_is_found_again():
    from tmm_grader.assessments.models import Variant
    from tmm_grader.grading.automatic import marked_again
    from tmm_grader.grading.models import Grade
    from tmm_grader.grading.script import Script, scripts

    marked = scripts().filter(result__isnull=False)
    assert marked
    for attempt in marked:
        assert attempt.seat.assessment.rules.edition == 1
        again = Script(attempt, marked=marked_again(attempt, attempt.seat.assessment.rules))
        assert again.grade.total == attempt.result.total == Script(attempt).grade.total
        assert Grade.objects.get(attempt=attempt).total == attempt.result.total
    assert not Variant.objects.filter(digest="")


def every_page_opens():
    from django.test import Client

    from tmm_grader.accounts.models import Instructor
    from tmm_grader.assessments.models import Assessment, Ticket
    from tmm_grader.attempts.models import Attempt
    from tmm_grader.courses.models import Course
    from tmm_grader.coursework.models import Work
    from tmm_grader.mechanisms.models import Mechanism
    from tmm_grader.practice.models import Round

    def client():
        return Client(headers={"Host": "localhost"})

    teacher = client()
    teacher.force_login(Instructor.objects.first(), "django.contrib.auth.backends.ModelBackend")
    pages = {
        Assessment.objects: (
            "/exams/{}/results/",
            "/exams/{}/settings/",
            "/exams/{}/log/",
            "/exams/{}/moodle/",
        ),
        Ticket.objects: ("/tickets/{}/",),
        Attempt.objects.exclude(result=None): ("/attempts/{}/mark/",),
        Work.objects: ("/works/{}/", "/works/{}/solution/"),
        Mechanism.objects: ("/mechanisms/{}/ranges/",),
    }
    for rows, addresses in pages.items():
        for address in (one.format(row.pk) for row in rows.all() for one in addresses):
            assert teacher.get(address).status_code == 200, address
    for round_ in Round.objects.all():
        student = client()
        student.post("/enter/", {"code": round_.student.code})
        assert student.get(round_.get_absolute_url()).status_code == 200
    Course.objects.create(title="A new row must get an id of its own")


def moodle_is_still_connected(archive):
    from tests.stored.moodle import moodle_finds_everything_again

    moodle_finds_everything_again(archive)


with zipfile.ZipFile(sys.argv[1]) as stored:
    manifest = json.loads(stored.read("tmm-grader.json"))
    every_value_is_kept(stored, manifest)
    every_blueprint_is_kept(stored)
    every_grade_is_found_again()
    every_page_opens()
    if manifest["tables"].get("lms_link", {}).get("rows"):
        moodle_is_still_connected(stored)  # last, because launches change rows
