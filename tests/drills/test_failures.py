"""Something breaks in the middle of an exam, on the deployed set-up behind its TLS proxy."""

import io
import json
import signal
import time

import psycopg
import pytest
from PIL import Image

from tests import classroom
from tests.drills.people import Student, instructor
from tests.stack import OURS, stack, wait_for

STUDENTS = 8


@pytest.fixture(scope="module")
def deployed():
    with stack(tls=True) as running:
        wait_for(running.authority.exists)
        wait_for(lambda: all(map(running.is_healthy, OURS)))
        yield running


class Exam:
    def __init__(self, deployed):
        self.stack = deployed
        made = classroom.call(deployed.environment, "set", STUDENTS, 2)
        self.pk = made["exam"]
        self.students = [Student(deployed, self.pk, code) for code in made["codes"]]
        self.goes_on()

    def goes_on(self):
        """Everybody who is writing gets new answers saved."""
        before = {one: one.saves for one in self.students}
        wait_for(lambda: all(one.saves > count + 1 for one, count in before.items()))

    def report(self, pk=None):
        return classroom.call(self.stack.environment, "report", pk or self.pk)

    def hand_in(self):
        for student in self.students:
            student.stop()
        for student in self.students:
            student.submit()

    def ends_well(self):
        """No acknowledged answer is lost, every job finishes, and everybody is marked once."""
        wait_for(lambda: not self.report()["unfinished"], 120, pause=2)
        report = self.report()
        assert report["answers"] == {one.attempt: one.acknowledged for one in self.students}
        assert report["revisions"] == {one.attempt: 1 for one in self.students}
        return report


@pytest.fixture
def exam(deployed):
    return Exam(deployed)


def test_the_web_server_is_killed_and_the_lost_minutes_are_given_back(deployed, exam):
    deployed.stop("site")
    time.sleep(3)
    assert not deployed.is_healthy("site")
    deployed.start("site")
    exam.goes_on()
    student = exam.students[0]
    before = student.post(f"{student.path}answers/").json()["seconds_left"]
    instructor(deployed).post(f"/exams/{exam.pk}/add-time/", {"minutes": 5})
    assert 280 < student.post(f"{student.path}answers/").json()["seconds_left"] - before <= 300
    exam.hand_in()
    exam.ends_well()


def test_the_worker_is_killed_while_it_makes_tickets(deployed, exam):
    other = classroom.call(deployed.environment, "set", 150)["exam"]
    wait_for(lambda: exam.report(other)["tickets"])
    deployed.stop("slow")
    assert len(exam.report(other)["tickets"]) < 150
    exam.hand_in()
    wait_for(lambda: len(exam.report()["revisions"]) == STUDENTS)  # marking does not wait for it
    deployed.start("slow")
    assert "generate_tickets" in exam.ends_well()["retried"]
    assert exam.report(other)["tickets"] == [[number, 4] for number in range(1, 151)]


def test_the_worker_is_killed_while_it_marks(deployed, exam):
    with psycopg.connect(deployed.environment["DATABASE_URL"]) as holder:
        holder.execute("LOCK grading_stepmark IN EXCLUSIVE MODE")  # so that it is caught halfway
        for student in exam.students:
            student.stop()
        exam.students[0].submit()
        waiting = "SELECT 1 FROM pg_locks WHERE NOT granted"
        wait_for(lambda: holder.execute(waiting).fetchone())
        deployed.stop("quick")
    exam.hand_in()
    deployed.start("quick")
    assert "mark_attempt" in exam.ends_well()["retried"]


def test_redis_is_stopped_and_comes_back_empty(deployed, exam):
    deployed.stop("redis")
    exam.goes_on()
    exam.hand_in()
    assert exam.report()["revisions"] == {}
    deployed.start("redis")
    exam.ends_well()


def test_postgresql_crashes_and_restarts(deployed, exam):
    deployed.stop("postgres", signal.SIGQUIT)  # with no checkpoint, so it has to recover
    time.sleep(3)
    deployed.start("postgres")
    exam.goes_on()
    exam.hand_in()
    exam.ends_well()


@pytest.mark.parametrize("name", ["redis", "quick"])
def test_redis_or_the_marking_worker_freezes(deployed, exam, name):
    with deployed.frozen(name):
        exam.hand_in()
        assert exam.report()["revisions"] == {}
        wait_for(lambda: not deployed.is_healthy("beat"), pause=3)  # the sweep has stopped
        assert deployed.is_healthy("site")
    exam.ends_well()


@pytest.mark.parametrize("name", ["postgres", "site"])
def test_postgresql_or_the_web_server_freezes(deployed, exam, name):
    with deployed.frozen(name):
        time.sleep(25)  # so long that the students give up on a save, and send it again
        assert not deployed.is_healthy("site")
    exam.goes_on()
    exam.hand_in()
    exam.ends_well()


@pytest.mark.parametrize(
    ("name", "setting"), [("redis", "REDIS_URL"), ("postgres", "DATABASE_URL")]
)
def test_a_command_names_the_service_that_is_frozen(deployed, name, setting):
    with deployed.frozen(name):
        ended = deployed.run("tmm-grader", "upgrade")
    assert (ended.returncode, setting in ended.stderr) == (1, True), ended.stderr
    assert "Traceback" not in ended.stderr


def test_the_upload_folder_cannot_be_written(deployed, exam):
    photo, student, folder = io.BytesIO(), exam.students[0], deployed.data / "files"
    Image.new("RGB", (40, 40)).save(photo, "PNG")

    def attach():
        files, headers = {"files": photo.getvalue()}, {"HX-Request": "true"}
        return student.post(f"{student.path}attachments/", files=files, headers=headers).text

    folder.touch()  # permissions would not stop a drill that runs as root
    assert "could not store the file" in attach()
    exam.goes_on()
    folder.unlink()
    assert attach().count("<img") == 1
    exam.hand_in()
    exam.ends_well()


def test_a_backup_taken_mid_exam_holds_every_answer_acknowledged_before_it(
    deployed, exam, tmp_path
):
    before = {one.attempt: dict(one.acknowledged) for one in exam.students}
    assert deployed.run("tmm-grader", "backup", tmp_path / "all.zip").returncode == 0
    exam.goes_on()
    exam.hand_in()
    exam.ends_well()
    assert (
        "site is running"
        in deployed.run("tmm-grader", "restore", tmp_path / "all.zip", "--replace").stderr
    )
    elsewhere = deployed.environment | {"DATABASE_URL": "", "TMM_DATA_DIR": str(tmp_path / "new")}
    assert (
        deployed.run(
            "tmm-grader", "restore", tmp_path / "all.zip", environment=elsewhere
        ).returncode
        == 0
    )
    kept = classroom.call(elsewhere, "report", exam.pk)["answers"]
    for attempt, answers in before.items():
        assert all(int(kept[attempt][name]) >= int(text) for name, text in answers.items())


def test_after_all_that_it_is_healthy_and_its_logs_hold_no_code_or_answer(deployed, exam):
    exam.hand_in()
    exam.ends_well()
    wait_for(lambda: all(map(deployed.is_healthy, OURS)))
    assert "workers are running" in instructor(deployed).get("/status/").text
    checked = deployed.run("tmm-grader", "check", "--deploy", "--fail-level", "WARNING")
    assert checked.returncode == 0, checked.stderr
    logs = "".join(map(deployed.log, (*OURS, "proxy")))
    assert not any(secret in logs for secret in ("7654321", *(one.code for one in exam.students)))
    lines = [
        json.loads(line) for line in deployed.log("quick").splitlines() if line.startswith("{")
    ]
    assert {"task": "mark_attempt", "message": "A job is done"}.items() <= lines[-1].items()
