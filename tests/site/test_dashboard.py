"""The course's home, and a student's page."""

from datetime import timedelta
from decimal import Decimal

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from problems.tickets import ProblemSlot
from tests.site.world import text_of, url
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment, Window
from tmm_grader.attempts.models import Attempt
from tmm_grader.coursework.models import Assignment, Work
from tmm_grader.gradebook import editing
from tmm_grader.grading.models import Appeal

GEARS = [ProblemSlot("gear-train", Decimal(20))]


def in_days(days):
    return timezone.now() + timedelta(days=days)


def home(world, client=None):
    return (client or world.teacher).get(url("courses:course", world.course)).context["home"]


def chores(world, client=None):
    return [(one.label, one.count, one.address) for one in home(world, client).chores]


def appeal(attempt, key, reply=""):
    variant = attempt.ticket.variants.last()
    Appeal.objects.create(attempt=attempt, variant=variant, key=key, text="Why?", reply=reply)


def test_a_new_course_says_what_to_do_next(world):
    page = url("courses:course", world.course)
    assert "Set the first work" in text_of(world.teacher.get(page))
    world.group.delete()
    assert "Begin with your students" in text_of(world.teacher.get(page))
    assert "Nothing is waiting" in text_of(world.joined("marker").get(page))


def test_scripts_appeals_and_reports_lead_to_where_they_are_dealt_with(world):
    first, _second, _writing = world.sat(0), world.sat(1), world.start(2)
    for key, reply in (("a", ""), ("b", ""), ("c", ""), ("d", "Because.")):
        appeal(first.attempt, key, reply)
    course_work = world.set_work()
    for number, state in enumerate(("handed_in", "handed_in", "accepted")):
        handed_in = {"state": state, "first_handed_in_at": in_days(-number)}
        Work.objects.filter(pk=course_work.of(number).pk).update(**handed_in)
    queue = url("grading:queue", world.assessment)
    expected = [
        ("Appeals to answer", 3, queue),
        ("Scripts to mark", 2, queue),
        ("Reports to review before the defence", 1, url("coursework:review", course_work.of(2))),
        ("Reports to read", 2, url("coursework:work", course_work.of(1))),
    ]
    assert chores(world) == chores(world, world.joined("marker")) == expected
    Attempt.objects.filter(pk=first.attempt.pk).update(submitted_at=None)  # reopened
    assert chores(world)[0] == ("Scripts to mark", 1, queue)


def test_a_checked_stage_is_not_a_script_to_mark(world):
    course_work = world.set_work()
    course_work.check(course_work.assignment.item.stages[0].key)
    assert chores(world) == []


def test_marked_work_waits_to_be_released_once_it_has_closed(world):
    test = world.opened("test", GEARS)
    world.sat(0, test)
    assert chores(world) == []
    world.teacher.post(url("attempts:close_exam", test))
    assert chores(world) == [("Marked, and not yet released", None, url("grading:release", test))]
    assert chores(world, world.joined("marker")) == []
    world.teacher.post(url("grading:release", test))
    assert chores(world) == []


def test_an_opening_time_that_will_do_nothing_is_pointed_out(world):
    test = world.opened("test", GEARS, opens_at=in_days(2))
    assert chores(world) == []
    lifecycle.cancel_schedule(test, world.owner)
    assert chores(world)[0][0] == "Has an opening time, but is not scheduled"
    assert [date.what for date in home(world).dates] == ["Opens only if you schedule it"]
    Assessment.objects.update(opens_at=in_days(-1))
    assert chores(world)[0][0] == "Did not open, because it was not scheduled"


def test_the_next_two_weeks_are_listed_in_order_by_group(world):
    other = world.course.groups.create(name="МТ-22")
    groups = {world.group: lifecycle.USUAL_DATES, other: Window(None, in_days(6))}
    world.opened("homework", GEARS, groups, opens_at=in_days(1), closes_at=in_days(5))
    world.opened("test", GEARS, opens_at=in_days(-1), closes_at=in_days(2))
    world.opened("test", GEARS, closes_at=in_days(15))
    assignment = world.set_work().assignment
    assignment.assessment.schedules.update(dates_json={"structure": in_days(3).isoformat()})
    Assignment.objects.update(defence_at=in_days(9))
    assert [(date.what, date.groups) for date in home(world).dates] == [
        ("Opens", []),
        ("Closes", []),
        ("Stage due: Structural analysis", []),
        ("Deadline", ["МТ-21"]),
        ("Deadline", ["МТ-22"]),
        ("Defence", []),
    ]


def test_who_is_falling_behind(world):
    keeping_up, _absent, failing = world.students
    for title, weight in (("Lab 1", 10), ("Lab 2", 10)):
        column = editing.add_column(world.course, title, weight)
        column.due_at = in_days(-1)
        column.save()
        column.entries.create(student=keeping_up, points=9)
        column.entries.create(student=failing, points=4)
    world.opened("homework", GEARS, closes_at=in_days(3))
    behind = [(lag.student.last_name, lag.missing, lag.so_far) for lag in home(world).behind]
    assert behind == [("Андрієнко", 2, 0), ("Яценко", 0, 40)]
    assert home(world, world.joined("marker")).behind == []


def test_overdue_stages_of_course_work_count_as_falling_behind(world):
    course_work = world.set_work()
    first, second, third = (stage.key for stage in course_work.assignment.item.stages[:3])
    dates = {first: in_days(-2), second: in_days(-1), third: in_days(1)}
    schedules = course_work.assignment.assessment.schedules
    schedules.update(dates_json={key: date.isoformat() for key, date in dates.items()})
    course_work.check(first)
    Work.objects.filter(pk=course_work.of(2).pk).update(state="handed_in")
    Attempt.objects.filter(work=course_work.of(2)).update(submitted_at=timezone.now())
    assert [(lag.student, lag.late_stages) for lag in home(world).behind] == [
        (world.students[1], 2)
    ]


def test_a_students_page_has_all_their_work(world):
    student, sat = world.students[0], world.sat(0)
    homework = world.start(0, world.opened("homework", GEARS, title="Week 1"))
    homework.check(1)
    work, others = world.set_work().of(0), world.sat(1)
    editing.add_column(world.course, "Labs", 10).entries.create(student=student, points=7)
    sat.client.post(url("practice:home"), {"family": "gear-train", "level": "easy"})
    page = text_of(world.teacher.get(url("dashboard:student", student)))
    for address in (
        url("grading:mark", sat.attempt),
        url("grading:mark", homework.attempt),
        url("coursework:work", work),
        url("attempts:allowances", world.assessment, student),
    ):
        assert f'"{address}"' in page
    assert f'"{url("grading:mark", others.attempt)}"' not in page
    for words in ("Week 1", "20 / 20", "7 / 10", "not released", "begun: 1.", student.shown_code):
        assert words in page


def test_work_begun_in_another_group_is_still_on_the_students_page(world):
    student = world.start(0, world.opened("homework", GEARS, title="Week 1")).attempt.student
    student.group = world.course.groups.create(name="МТ-22")
    student.save()
    assert "Week 1" in text_of(world.teacher.get(url("dashboard:student", student)))


def test_the_pages_take_the_same_queries_however_much_there_is(world):
    def add_work():
        groups = dict.fromkeys(world.course.groups.all(), lifecycle.USUAL_DATES)
        test = world.opened("test", GEARS, groups, closes_at=in_days(2))
        appeal(world.sat(0, test).attempt, "a")
        world.set_work()
        Work.objects.update(state="handed_in")

    def counts():
        found = []
        for address in (
            url("courses:course", world.course),
            url("assessments:list", world.course),
            url("courses:students", world.course) + "?q=о",
            url("dashboard:student", world.students[0]),
        ):
            world.teacher.get(address)
            with CaptureQueriesContext(connection) as queries:
                assert world.teacher.get(address).status_code == 200
            found.append(len(queries))
        return found

    add_work()
    few = counts()
    world.course.groups.create(name="МТ-22").students.create(last_name="Новак")
    add_work()
    assert counts() == few
