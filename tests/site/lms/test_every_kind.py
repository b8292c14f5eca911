"""Homework and course work, launched from Moodle and graded there."""

from decimal import Decimal

from problems.tickets import ProblemSlot
from tests.site.lms.visits import Visit, sweep
from tmm_grader.courses.models import Student
from tmm_grader.grading import grades
from tmm_grader.lms.models import Context


def launch(moodle, assessment):
    Context.objects.get().assessments.add(assessment)
    return Visit(moodle, "4", assessment=assessment).launch().text


def test_homework_is_sent_after_each_check_without_rounding(world, moodle):
    homework = world.opened("homework", [ProblemSlot("gear-train", Decimal(3))])
    launch(moodle, homework)
    world.students.append(Student.objects.get(memberships__subject="4"))
    world.work()
    session = world.start(3, homework)
    last = session.attempt.ticket.variants.get().sheet.steps[-1]
    for blank, points in (({last.key: ""}, 3 - last.points), ({}, Decimal(3))):
        session.check(1, **blank)
        sweep(world)
        percent, comment = moodle.grades["4"]
        assert abs(percent - float(points) * 100 / 3) < 0.001
        assert comment == f"{points.normalize()} / 3"


def test_a_latecomer_waits_for_course_work_and_its_grade_is_sent_and_withdrawn(world, moodle):
    assignment = world.set_work().assignment
    assert "Your variant is being made" in launch(moodle, assignment.assessment)
    world.work()
    assert "Open the course work" in launch(moodle, assignment.assessment)
    attempt = assignment.works.get(attempt__seat__student__memberships__subject="4").attempt
    grades.record_five_point(attempt, 2)
    sweep(world)
    assert moodle.grades["4"] == (40, "2 (unsatisfactory)")
    grades.withdraw(attempt.seat)
    sweep(world)
    assert moodle.grades["4"][0] is None


def test_a_student_of_another_group_is_told_so_and_is_not_enrolled_again(world, moodle):
    launch(moodle, world.assessment)
    student = Student.objects.get(memberships__subject="4")
    student.group = world.course.groups.create(name="МТ-22")
    student.save()
    assert "not open to your group" in launch(moodle, world.assessment)
    assert Student.objects.filter(memberships__subject="4").count() == 1
