"""The administrator's page, the log, guessing, lost minutes, and a student's own data."""

import io
import json
import logging
import sys
import zipfile
from datetime import timedelta
from pathlib import Path

import pytest
import time_machine
from django.apps import apps
from django.test import Client
from django.utils import timezone
from PIL import Image

from tests.site.world import text_of, url
from tmm_grader.attempts import attachments, guessing, sitting
from tmm_grader.attempts.models import Attachment, Attempt
from tmm_grader.grading import paper
from tmm_grader.jobs import health
from tmm_grader.jobs import services as jobs
from tmm_grader.jobs.models import Job
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.settings.logs import JsonFormatter

WRONG = {"code": "AAAA-AAAA-AAAA"}


def later(**span):
    return time_machine.travel(timezone.now() + timedelta(**span))


def test_the_administrator_sees_workers_and_failures_and_can_try_again(world):
    world.owner.is_superuser = True
    world.owner.save()
    health.swept()
    health.report_in("quick@one")
    job = jobs.enqueue("generate_tickets", 404)
    Job.objects.update(tries=jobs.MOST_TRIES, lease_until=timezone.now())
    jobs.recover()
    page = text_of(world.teacher.get(url("upkeep:status")))
    assert all(words in page for words in ("quick@one", "queue “slow”", "failed several times"))
    world.teacher.post(url("upkeep:status"), {"retry": job.pk})
    world.work()
    assert list(Job.objects.values_list("subject", "state")) == [(404, "done")]
    with later(seconds=31):
        page = text_of(world.teacher.get(url("upkeep:status")))
    assert all(words in page for words in ("No sweep", "Silent", "queue “quick”"))


def test_a_log_line_is_json_with_no_code_and_no_words_of_an_error():
    answer = "the student's answer"
    try:
        raise ValueError(answer)
    except ValueError as error:
        said = ("%r at ABCE-HKMP-TX23 or ABCEHKMPTX23", (error,))
        record = logging.LogRecord("any", logging.ERROR, "", 0, *said, sys.exc_info())
    line = JsonFormatter().format(record)
    assert json.loads(line)["message"] == "ValueError at … or …"
    assert "test_upkeep.py" in json.loads(line)["exception"]["stack"][0]
    assert answer not in line


def test_a_browser_that_guesses_waits_and_its_neighbour_does_not(world, visitor):
    right = {"code": world.students[0].code}
    for _guess in range(guessing.BROWSER_MISSES):
        assert "not known" in text_of(visitor.post(url("attempts:enter"), WRONG))
    assert "Wait a minute" in text_of(visitor.post(url("attempts:enter"), right))
    assert Client().post(url("attempts:enter"), right).status_code == 302
    with later(seconds=61):
        assert visitor.post(url("attempts:enter"), right).status_code == 302


def test_an_address_that_guesses_needs_names_and_its_classroom_still_gets_in(world, settings):
    settings.IS_BEHIND_TLS = True

    def enter(address="192.0.2.1", **data):
        chain = {"X-Forwarded-For": f"made-up-{len(data)}-{id(data)}, {address}"}
        return Client(headers=chain).post(url("attempts:enter"), data)

    for _guess in range(guessing.ADDRESS_MISSES):
        enter(**WRONG)
    code = world.students[1].code
    assert "last name is needed" in text_of(enter(code=code))
    errors = [
        enter(code=one, last_name="Guess").context["form"].errors for one in (code, WRONG["code"])
    ]
    assert errors[0] == errors[1]  # so a right guess cannot be told from a wrong one
    assert enter(code=code, last_name=" андрієнко").status_code == 302
    assert enter("192.0.2.2", code=code).status_code == 302


def test_lost_minutes_reopen_only_those_whom_the_clock_stopped(world):
    stopped, handed_in = world.start(0), world.start(1)
    handed_in.submit()
    began = timezone.localtime(timezone.now() + timedelta(minutes=110), world.course.zone)
    with later(minutes=125):
        sitting.close_expired()
        sent = {"minutes": 10, "since": f"{began:%Y-%m-%dT%H:%M}"}
        world.teacher.post(url("attempts:add_time_for_all", world.assessment), sent)
        assert 590 < stopped.save({"1-answer": "late"}).json()["seconds_left"] <= 600
    assert Attempt.objects.get(pk=handed_in.attempt.pk).submitted_at


@pytest.fixture
def busy_student(world):
    """With rows in every part of the site, as has a classmate."""
    photo = io.BytesIO()
    Image.new("RGB", (9, 9)).save(photo, "PNG")
    for number in (0, 1):
        session = world.start(number)
        attachments.attach(session.attempt, photo.getvalue())
        session.save({"1-answer": f"words of student {number}"})
        session.submit()
        session.client.post(url("practice:home"), {"family": "manipulator", "level": "easy"})
    course_work = world.set_work()
    course_work.check("structure")
    course_work.decide(accept="", comment="a comment for student 0")
    course_work.decide("review", grade=5, **{f"mark_{k}": 5 for k in range(1, 9)})
    course_work.decide("defence", draw="")
    assert course_work.of().questions
    world.teacher.post(url("printing:order", world.assessment, "register"))
    world.work()
    return world.students[0]


def test_an_export_has_the_students_own_data_and_no_key(world, busy_student):
    archive = zipfile.ZipFile(
        io.BytesIO(world.teacher.get(url("upkeep:export", busy_student)).content)
    )
    names = archive.namelist()
    whole = b"".join(archive.read(name) for name in names if name.endswith(".json")).decode()
    assert all(part in whole for part in ("Єрко", "words of student 0", "a comment for student 0"))
    for part in ("student 1", busy_student.code, '"formula\\', "key_points"):
        assert part not in whole
    assert {"grading.result.json", "practice.round.json", "attempts.submission.json"} <= set(names)
    assert sum(name.endswith(".jpg") for name in names) == 1


def test_erasing_leaves_no_trace_of_the_student_and_all_of_a_classmate(
    world, busy_student, django_capture_on_commit_callbacks
):
    address = url("upkeep:erase", busy_student)
    own, other = (Path(one.file.path) for one in Attachment.objects.all())
    register = Path(world.assessment.documents.get().file.path)
    sat = Attempt.objects.select_related("ticket").first()
    world.teacher.post(url("attempts:add_time", sat), {"minutes": 5})
    assert "is writing an exam" in text_of(world.teacher.post(address, follow=True))
    world.teacher.post(url("attempts:close", sat))
    with django_capture_on_commit_callbacks(execute=True):
        world.teacher.post(address)
    with pytest.raises(NotAllowedError, match="has been erased"):
        paper.enter(sat.ticket, world.students[2], {}, {}, 0, world.owner)
    assert world.start(2).attempt.ticket != sat.ticket
    everything = str([list(model.objects.values()) for model in apps.get_models()])
    assert not any(part in everything for part in ("Єрко", "student 0", busy_student.code))
    assert "words of student 1" in everything
    assert [file.exists() for file in (own, register, other)] == [False, False, True]
