"""One assessment for several groups, variants by the record book, and retakes."""

import csv
import io
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest
import time_machine

from problems.tickets import ProblemSlot, TheorySlot
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments.lifecycle import USUAL_DATES
from tmm_grader.assessments.models import Window
from tmm_grader.grading.models import Grade

NOON = datetime(2026, 10, 5, 9, tzinfo=UTC)  # in Kyiv
DAY, HOUR = timedelta(days=1), timedelta(hours=1)
GEARS = (ProblemSlot("gear-train", Decimal(20)),)


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(NOON - HOUR, tick=False) as traveller:
        yield traveller


@pytest.fixture
def two_groups(world):
    """A test that the first group sits at noon, and the last student's group a day later."""
    other = world.course.groups.create(name="МТ-22")
    world.students[2].group = other
    world.students[2].save()
    groups = {world.group: USUAL_DATES, other: Window(NOON + DAY, NOON + DAY + HOUR)}
    dates = {"opens_at": NOON, "closes_at": NOON + HOUR, "results_shown": "close"}
    return world.opened("test", GEARS, groups, **dates)


def test_each_group_has_its_own_dates_and_results_wait_for_the_last(world, two_groups, clock):
    clock.move_to(NOON)
    assert world.start(2, two_groups).attempt is None
    early = world.sat(0, two_groups)
    clock.move_to(NOON + DAY)
    assert world.start(1, two_groups).attempt is None
    assert early.client.get(url("grading:result", early.attempt)).status_code == 404
    assert world.sat(2, two_groups).now_stored.deadline == NOON + DAY + timedelta(minutes=45)
    clock.move_to(NOON + DAY + HOUR)
    assert early.client.get(url("grading:result", early.attempt)).status_code == 200

    register = world.teacher.get(url("printing:spreadsheet", two_groups, "csv"))
    _head, *rows = csv.reader(io.StringIO(register.content.decode("utf-8-sig")))
    assert [(row[0], row[4], row[5], row[-1]) for row in rows] == [
        ("1", "", "", "МТ-21"),
        ("2", "20", "A", "МТ-21"),
        ("1", "20", "A", "МТ-22"),
    ]


def test_closing_warns_of_a_group_to_come_and_a_group_that_began_stays(world, two_groups, clock):
    clock.move_to(NOON)
    world.start(0, two_groups)
    assert "lose it: МТ-22" in text_of(world.teacher.get(url("grading:release", two_groups)))
    address = url("assessments:edit", two_groups)
    form = world.teacher.get(address).context["form"]
    data = initial_data(form, group=world.students[2].group_id)
    assert "МТ-21 have begun" in text_of(world.teacher.post(address, data))
    assert two_groups.groups.count() == 2


def test_a_student_who_moves_before_starting_takes_the_new_groups_dates(world, two_groups, clock):
    student = world.students[1]
    world.teacher.post(
        url("attempts:allowances", two_groups, student), {"extra_minutes": 5, "extra_attempts": 0}
    )
    student.group = world.students[2].group
    student.save()
    clock.move_to(NOON + DAY)
    assert world.start(1, two_groups).now_stored.deadline == NOON + DAY + timedelta(minutes=50)


def test_the_last_digit_of_the_record_book_chooses_the_variant(world):
    for student, book in zip(world.students, ("ТМ-17", "2027/б", "120"), strict=True):
        student.record_book = book
        student.save()
    world.students.append(world.group.students.create(last_name="Без книжки"))
    slots = (TheorySlot(Decimal(20), "test"), ProblemSlot("manipulator", Decimal(5)))
    test = world.opened("test", slots, by_last_digit=True, attempts_allowed=2, spare_tickets=1)
    sessions = [world.start(number, test) for number in range(4)]
    assert [one.attempt.ticket.number for one in sessions] == [7, 7, 10, 11]
    assert sessions[0].key == sessions[1].key != sessions[2].key
    assert "variant 0" in text_of(sessions[2].client.get(sessions[2].attempt.get_absolute_url()))
    sessions[0].submit()
    assert world.start(0, test).attempt.ticket.number == 12


def test_on_paper_many_students_hand_in_the_same_variant(world):
    test = world.opened("test", GEARS, by_last_digit=True, on_paper=True)
    address = url("grading:paper", test.pool.get(number=1))
    for student in world.students[:2]:
        form = world.teacher.get(address).context["form"]
        world.teacher.post(address, initial_data(form, student=student.pk))
    assert [grade.attempt.ticket.number for grade in test.grades.all()] == [1, 1]
    world.teacher.post(url("grading:delete_paper", test.grades.first().attempt.ticket))
    assert (test.grades.count(), test.tickets.count()) == (1, 11)


def test_a_retake_is_one_action_on_those_who_failed_or_were_absent(world, clock):
    test = world.opened("test", GEARS)
    world.sat(0, test)
    failed = world.start(1, test)
    failed.submit()
    world.teacher.post(url("grading:release", test))
    address, results = url("grading:retake", test), url("grading:results", test)
    assert "Did not sit" in text_of(world.teacher.get(results))
    page = world.teacher.get(address)
    assert "as soon as they submit" in text_of(page)
    form = page.context["form"]
    assert [label for _pk, label in form.fields["students"].choices] == [
        "Андрієнко: 0% (F)",
        "Яценко: did not sit",
    ]
    for _twice in range(2):
        world.teacher.post(address, initial_data(form, closes_at="2026-10-06T12:00"))
    world.work()
    assert text_of(world.teacher.get(results)).count("Open to them until 6 October 2026") == 2
    home = text_of(world.teacher.get(url("courses:course", world.course)))
    assert "Retake or extension ends. Students: 2" in home
    again = world.start(1, test)
    assert "Writing" in text_of(world.teacher.get(results))
    assert again.attempt.ticket != failed.attempt.ticket
    assert not Grade.objects.get(student=world.students[1]).is_final
    again.save(again.key)
    again.submit()
    world.sat(2, test)
    assert [(grade.total, grade.is_final) for grade in test.grades.all()] == [(100, True)] * 3
    for number, attempts in enumerate((1, 2, 1)):
        assert world.start(number, test).attempt.seat.attempts.count() == attempts


def test_a_retake_hides_no_result_and_repeats_no_shared_variant(world, clock):
    settings = {"by_last_digit": True, "results_shown": "close", "closes_at": NOON}
    test = world.opened("test", GEARS, **settings)
    passed = world.sat(0, test)
    clock.move_to(NOON)
    address = url("grading:retake", test)
    form = world.teacher.get(address).context["form"]
    world.teacher.post(address, initial_data(form, closes_at="2026-10-06T12:00"))
    world.work()
    assert passed.client.get(url("grading:result", passed.attempt)).status_code == 200
    assert world.start(1, test).attempt.ticket.number == 12  # their own is 1, and 11 repeats it


def test_shared_variants_cannot_show_their_key_on_submission(world):
    address = url("assessments:new_of_kind", world.course, "test")
    form = world.teacher.get(address).context["form"]
    data = initial_data(form, by_last_digit="on", results_shown="submission")
    assert "first to finish" in text_of(world.teacher.post(address, data))
