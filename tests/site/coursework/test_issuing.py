import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.site.world import initial_data, text_of, url
from tmm_grader.attempts import answers
from tmm_grader.attempts.edits import Edit
from tmm_grader.coursework.models import Assignment
from tmm_grader.pages.errors import NotAllowedError


def codes(course_work):
    return dict(
        course_work.assignment.works.values_list("attempt__seat__student__last_name", "code")
    )


def overview(world, course_work):
    return text_of(world.teacher.get(url("coursework:assignment", course_work.assignment)))


def test_variants_follow_the_alphabetical_list_and_stay_when_it_changes(world):
    course_work = world.set_work()
    assert codes(course_work) == {"Андрієнко": "1", "Єрко": "2", "Яценко": "3"}
    world.group.students.create(last_name="Бойко")
    assert "Students with no variant: 1" in overview(world, course_work)
    world.teacher.post(url("coursework:assignment", course_work.assignment))
    world.work()
    assert codes(course_work) == {"Андрієнко": "1", "Єрко": "2", "Яценко": "3", "Бойко": "4"}


def test_a_student_with_no_cipher_is_named_and_can_be_given_one(world):
    nameless = world.group.students.create(last_name="Бойко")
    course_work = world.set_work("six-bar", rule="cipher")
    assert codes(course_work) == {"Єрко": "20000", "Андрієнко": "00001", "Яценко": "90002"}
    page = overview(world, course_work)
    assert "has no record book number" in page
    assert "schemes are reconstructed" in page
    address = url("coursework:variant", course_work.assignment, nameless)
    assert "five digits" in text_of(world.teacher.post(address, {"cipher": "141"}))
    world.teacher.post(address, {"cipher": "14102"})
    assert codes(course_work)["Бойко"] == "14102"


def test_a_dead_point_variant_is_flagged_for_both(world):
    course_work = world.set_work("six-bar")
    world.teacher.post(
        url("coursework:variant", course_work.assignment, world.students[0]), {"code": "2/3"}
    )
    assert overview(world, course_work).count("Dead point") == 1
    assert "close to a dead point" in text_of(
        course_work.client.get(url("coursework:mine", course_work.of()))
    )


def test_students_see_nothing_until_it_is_opened_and_the_rule_is_then_fixed(world):
    course_work = world.set_work(opened=False)
    assert course_work.client.get(url("coursework:mine", course_work.of())).status_code == 404
    address = url("coursework:edit", course_work.assignment)

    def change(rule):
        world.teacher.post(
            address, initial_data(world.teacher.get(address).context["form"], rule=rule)
        )
        world.work()
        return codes(course_work)["Єрко"]

    assert change("book") == "100"
    world.teacher.post(url("coursework:assignment", course_work.assignment), {"open": ""})
    assert change("position") == "100"
    assert course_work.assignment.assessment.title in text_of(
        course_work.client.get(url("attempts:exams"))
    )


def test_random_data_differs_and_any_family_can_be_set(world):
    course_work = world.set_work("gear-train", rule="generated")
    assert (
        len(
            set(
                course_work.assignment.works.values_list(
                    "attempt__ticket__variants__given", flat=True
                )
            )
        )
        == 3
    )
    assert "Passed" in course_work.check("")


def test_due_dates_must_be_in_order(world):
    address = url("coursework:create", world.course, "six-bar")
    data = initial_data(world.teacher.get(address).context["form"], group=world.group.pk)
    dates = {"due_loads": "2030-03-01T10:00", "report_due_at": "2030-02-01T10:00"}
    assert "earlier than the date before" in text_of(world.teacher.post(address, data | dates))
    assert not Assignment.objects.exists()


def test_nothing_that_a_student_has_sent_can_be_deleted(world):
    course_work, student = world.set_work(), world.students[0]
    course_work.check("structure")
    for address, cause in (
        (url("coursework:delete", course_work.assignment), "cannot be deleted"),
        (url("courses:remove_student", student), "cannot be removed"),
        (url("coursework:variant", course_work.assignment, student), "already sent work"),
    ):
        assert cause in text_of(world.teacher.post(address, {"code": "9"}, follow=True))
    assert course_work.of().attempt.submissions.count() == 1
    untouched = world.set_work()
    world.teacher.post(url("coursework:delete", untouched.assignment))
    assert Assignment.objects.get() == course_work.assignment


def test_the_list_takes_as_many_queries_for_more_students(world):
    def queries(course_work):
        with CaptureQueriesContext(connection) as captured:
            overview(world, course_work)
        return len(captured)

    few = queries(world.set_work())
    for number in range(6):
        world.group.students.create(last_name=f"Demo {number}")
    assert queries(world.set_work()) == few


def test_a_work_accepted_on_paper_is_not_lost_with_its_variant_assignment_or_student(world):
    course_work, student = world.set_work(), world.students[0]
    assert "Choose another variant" not in course_work.decide(accept="")
    for address, words in (
        (url("coursework:variant", course_work.assignment, student), "already sent work"),
        (url("coursework:delete", course_work.assignment), "cannot be deleted"),
        (url("courses:remove_student", student), "cannot be removed"),
    ):
        assert words in text_of(world.teacher.post(address, {"code": "9"}, follow=True))
    assert course_work.of().state == "accepted"


def test_a_save_that_a_change_of_variant_overtakes_is_refused(world):
    course_work = world.set_work()
    seen = course_work.of().attempt
    world.teacher.post(
        url("coursework:variant", course_work.assignment, world.students[0]), {"code": "9"}
    )
    with pytest.raises(NotAllowedError):
        answers.save(seen, {"1-u": Edit("8", 0)})
    assert not course_work.of().attempt.answers.exists()
