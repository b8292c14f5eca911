"""A teacher uses Moodle's "Switch role to Student", and later comes back as a teacher."""

import pytest

from tests.site.lms.moodle_double import LTI, ROLE
from tests.site.lms.visits import Visit, sweep
from tests.site.world import url
from tmm_grader.grading.grades import record_five_point
from tmm_grader.lms.models import Link

AS_STUDENT = {f"{LTI}roles": [f"{ROLE}Learner"]}


@pytest.fixture
def student(world, moodle):
    assert Visit(moodle, "2", assessment=world.assessment).launch(AS_STUDENT).url.endswith("/my/")
    world.work()
    return world.group.students.get(memberships__subject="2")


def comes_back(world, moodle):
    """And fetches the class list, which takes teachers with no work off it."""
    page = Visit(moodle, "2", assessment=world.assessment).launch()
    assert (page.status_code, page.url) == (
        200,
        moodle.tool + url("assessments:overview", world.assessment),
    )
    world.teacher.post(url("lms:sync", Link.objects.get()))
    world.work()


def test_course_work_with_an_answer_or_only_a_grade_stays(world, moodle, student):
    work = world.set_work().assignment.works.get(attempt__seat__student=student)
    record_five_point(work.attempt, 5)
    comes_back(world, moodle)
    assert student.grades.get().band.five_point == 5

    work.attempt.answers.create(variant=work.variant, key="v_B", text="1,5")
    comes_back(world, moodle)
    assert work.attempt.answers.get().text == "1,5"


def test_extra_time_stays(world, moodle, student):
    student.seats.create(assessment=world.assessment, extra_minutes=10)
    comes_back(world, moodle)
    assert student.seats.get().extra_minutes == 10


def test_their_grade_is_sent_only_while_moodle_calls_them_a_student(world, moodle, student):
    world.students.append(student)
    world.start(3).submit()
    world.teacher.post(url("grading:release", world.assessment))
    comes_back(world, moodle)
    assert "A teacher in Moodle" in sweep(world)
    assert moodle.scores == []

    Visit(moodle, "2", assessment=world.assessment).launch(AS_STUDENT)
    sweep(world)
    assert [score["userId"] for score in moodle.scores] == ["2"]
