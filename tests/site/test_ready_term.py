"""One action that fills a course with a term's work."""

from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import time_machine

from problems import term
from problems.theory.syllabus import topics
from problems.tickets import Blueprint, Dealer
from tests.site.world import initial_data, text_of, url
from tmm_grader.gradebook.models import Column

KYIV = ZoneInfo("Europe/Kyiv")


@pytest.fixture(autouse=True)
def in_february():
    with time_machine.travel(datetime(2027, 2, 3, 12, tzinfo=KYIV)):
        yield


def set_term(world, **changes):
    address = url("syllabus:new_term", world.course)
    form = world.teacher.get(address).context["form"]
    return world.teacher.post(address, initial_data(form, **changes), follow=True)


def work(world, kind):
    return list(world.course.assessments.filter(kind=kind).order_by("pk"))


@pytest.mark.parametrize("count", range(term.FEWEST_WEEKS, term.MOST_WEEKS + 1))
def test_any_length_of_term_covers_every_topic_and_tests_only_what_was_set(count):
    weeks = term.weeks(count)
    assert all(week.lessons for week in weeks)
    assert {key for week in weeks for key in week.slots[0].topics} == {one.key for one in topics()}
    for test in term.tests(weeks):
        set_before = {slot.family for week in weeks[: test.week] for slot in week.slots}
        assert {slot.family for slot in test.slots} <= set_before
        assert test.week < count


def test_every_piece_of_it_can_be_dealt():
    weeks = term.weeks(term.FEWEST_WEEKS)
    for piece in (*weeks, *term.tests(weeks)):
        dealt = Dealer(Blueprint(None, tuple(piece.slots)), 1).deal(1)
        assert [one.sheet.max_points for one in dealt] == [slot.points for slot in piece.slots]


def test_homework_is_weekly_and_opens_by_itself_but_tests_and_the_exam_wait(world):
    assert "The term is set" in text_of(set_term(world))
    homework, tests, (exam,) = (work(world, kind) for kind in ("homework", "test", "exam"))
    opening = [one.opens_at.astimezone(KYIV) for one in homework]
    first_monday = datetime(2027, 2, 8, 9, tzinfo=KYIV)
    # Summer time begins on the way, and the hour stays.
    assert opening == [first_monday + timedelta(weeks=week) for week in range(15)]
    assert {one.status for one in homework} == {"scheduled"}
    assert [one.status for one in (*tests, exam)] == ["draft"] * 3
    assert tests[0].opens_at < tests[1].opens_at < homework[-1].closes_at < exam.opens_at
    assert (exam.opens_at.date(), exam.points) == (date(2027, 5, 31), 100)
    weights = {one.name: (one.weight, one.columns.count()) for one in world.course.categories.all()}
    assert weights == {"Homework": (30, 15), "Tests": (20, 2)}
    assert Column.objects.get(assessment=exam).weight == 50


def test_each_piece_can_be_saved_again_as_it_is(world):
    set_term(world, weeks=6)
    for assessment in world.course.assessments.all():
        address, slots = url("assessments:edit", assessment), assessment.blueprint.slots
        form = world.teacher.get(address).context["form"]
        assert world.teacher.post(address, initial_data(form)).status_code == 302
        assert assessment.blueprint.slots == slots


def test_in_a_term_that_has_begun_the_weeks_that_are_past_stay_drafts(world):
    set_term(world, first_day="2027-01-11", weeks=6)
    statuses = [one.status for one in work(world, "homework")]
    assert statuses == ["draft", "draft", "open", "open", "scheduled", "scheduled"]


def test_the_lists_of_a_whole_term_begin_with_this_week(world):
    set_term(world, first_day="2027-02-01")
    listed = world.teacher.get(url("assessments:list", world.course)).context["assessments"]
    assert listed[0].title.startswith("Week 1:")
    assert [one.opens_at for one in listed] == sorted(one.opens_at for one in listed)
    page = text_of(world.entered(world.students[0]).get(url("attempts:exams")))
    shown, _summary, folded = page.partition("<summary>The others: 10")
    assert ("Week 5:" in shown, "Week 6:" in shown, "Week 15:" in folded) == (True, False, True)


def test_a_second_press_adds_nothing(world):
    set_term(world, weeks=6)
    assert "has homework already" in text_of(set_term(world))
    assert world.course.assessments.count() == 9


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"exam_day": "2027-03-01"}, "cannot be before May 24, 2027"),
        ({"first_day": "2026-09-01"}, "the term is over"),
        ({"first_day": "9999-12-30"}, "Check the year"),
        ({"weeks": 3}, "greater than or equal to 6"),
        ({"groups": []}, "required"),
    ],
)
def test_dates_that_make_no_term_are_refused(world, changes, cause):
    assert cause in text_of(set_term(world, **changes))
    assert not world.course.assessments.exists()
