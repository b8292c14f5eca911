"""Copying a course to a new term, and archiving the old one."""

from dataclasses import replace
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import msgspec
from django.utils import timezone

from problems.marking.rules import Rules
from tests.site.test_roles import roles
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment, Event, Window
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Course
from tmm_grader.coursework import setting
from tmm_grader.gradebook import editing
from tmm_grader.practice.models import Policy
from tmm_grader.upkeep import new_term


def kyiv(*parts):
    return datetime(*parts, tzinfo=ZoneInfo("Europe/Kyiv"))


def draft(world, groups=None, kind="homework", **settings):
    made = lifecycle.of_kind(kind, course=world.course, title="Draft", **settings)
    return lifecycle.create(made, groups or {world.group: lifecycle.USUAL_DATES})


def copy(world, **changes):
    address = url("upkeep:copy", world.course)
    form = world.teacher.get(address).context["form"]
    sent = initial_data(form, title="Next", group="МТ-31", **changes)
    return world.teacher.post(address, sent, follow=True)


def archive(world, page="archive"):
    answer = world.teacher.post(url(f"upkeep:{page}", world.course), follow=True)
    world.work()
    world.course.refresh_from_db()
    return text_of(answer)


def test_a_copy_has_all_the_setup_and_nothing_of_the_students(world):
    world.joined("marker")
    world.sat()
    exam = world.assessment
    rubric = exam.rules.rubric[:2]
    exam.rules, exam.duration = Rules(rubric=rubric, voided=(2,), edition=1), 77
    exam.save()
    world.teacher.post(url("grading:release", exam))
    world.course.questions.create(key="own-1", section="x", is_concept=False, content={"a": 1})
    world.teacher.post(url("mechanisms:shelf", world.course), {"copy": 10})
    Policy.objects.create(course=world.course, state="exams", invitation="secret", visitor_limit=3)
    Assessment.objects.create(course=world.course, kind="practice")
    editing.add_category(world.course, "Exams", 60, [exam])

    assert url("upkeep:archive", world.course) in text_of(copy(world))
    new = Course.objects.get(title="Next")
    assert new.columns.get(category__name="Exams").assessment.course == new
    assert (new.institution, new.time_zone) == ("Test Institute", "Europe/Kyiv")
    assert roles(new) == roles(world.course)
    assert (new.groups.get().name, new.groups.get().students.count()) == ("МТ-31", 0)
    assert new.questions.get().content == world.course.questions.get().content
    assert new.mechanisms.get().drawing == world.course.mechanisms.get().drawing
    policy = Policy.objects.get(course=new)
    assert (policy.state, policy.visitor_limit, policy.invitation) == ("exams", 3, "")
    again = new.assessments.get()
    assert (again.status, again.duration, again.blueprint) == ("draft", 77, exam.blueprint)
    assert again.rules == Rules(rubric=rubric)
    assert again.seed != exam.seed
    assert not any(rows.exists() for rows in (again.seats, again.grades, again.tickets, again.log))


def test_dates_move_by_52_weeks_or_as_told_and_keep_the_wall_clock(world):
    draft(world, opens_at=kyiv(2026, 9, 1, 9), closes_at=kyiv(2026, 10, 26, 18))
    copy(world)
    assert Assessment.objects.last().windows == [(kyiv(2027, 8, 31, 9), kyiv(2027, 10, 25, 18))]
    copy(world, new_start=date(2027, 2, 2))
    assert Assessment.objects.last().windows == [(kyiv(2027, 2, 2, 9), kyiv(2027, 3, 29, 18))]
    assert "earlier than" in text_of(copy(world, new_start=date(2026, 8, 1)))
    assert "Check the year" in text_of(copy(world, new_start=date(9999, 1, 1)))
    assert Course.objects.count() == 3


def test_a_window_that_lands_in_the_skipped_hour_keeps_its_length(world):
    draft(world, opens_at=kyiv(2027, 3, 21, 3, 45), closes_at=kyiv(2027, 3, 21, 4, 15))
    moved = new_term.copy_course(world.course, "Next", 7, "МТ-31").assessments.get()
    assert moved.closes_at - moved.opens_at == timedelta(minutes=30)


def test_a_groups_own_dates_are_taken_or_shown(world):
    other = world.course.groups.create(name="МТ-22")
    first, second = Window(None, kyiv(2026, 10, 1, 18)), Window(None, kyiv(2026, 10, 8, 18))
    draft(world, {world.group: first, other: second})
    page = copy(world)
    assert Assessment.objects.last().closes_at == kyiv(2027, 9, 30, 18)
    assert [row.group for row in page.context["left_out"]] == [other]
    assert "7 October 2027, 18:00" in text_of(page)


def test_course_work_is_copied_with_every_date_and_its_rules(world):
    old = world.set_work(opened=False, checks_allowed=2, rule="book").assignment
    stage, other = old.item.stages[0].key, world.course.groups.create(name="МТ-22")
    dates = {stage: kyiv(2026, 10, 1), "report": kyiv(2026, 12, 1), "defence": kyiv(2026, 12, 9)}
    groups = {world.group: {"defence": kyiv(2026, 12, 10)}, other: {}}
    terms = replace(setting.terms_of(old), dates=dates, groups=groups)
    setting.change(old, terms, world.owner)
    assessment = Assessment.objects.get()
    assessment.rules = msgspec.structs.replace(assessment.rules, rubric=())
    assessment.save()

    assert "9 December 2027" in text_of(copy(world))
    new = Assessment.objects.last()
    moved = {key: time + timedelta(weeks=52) for key, time in dates.items()}
    assert setting.terms_of(new.assignment) == replace(
        terms, dates=moved, groups={new.course.groups.get(): {}}
    )
    assert (new.rules.rubric, new.status) == ((), "draft")


def test_a_copy_made_by_mistake_can_be_deleted(world):
    draft(world)
    copy(world)
    for course in Course.objects.all():
        world.teacher.post(url("courses:delete", course))
    assert list(Course.objects.all()) == [world.course]


def test_a_further_group_is_offered_the_existing_work(world):
    is_open, course_work = world.opened("homework"), world.set_work(opened=False).assignment
    tomorrow = Window(timezone.now() + timedelta(days=1), None)
    scheduled = world.opened("homework", groups={world.group: tomorrow})
    group = world.course.groups.create(name="МТ-22")
    group.students.create(last_name="Новак")
    address = url("assessments:set_to_group", group)
    for page in (group, world.course):
        assert address in text_of(world.teacher.get(page.get_absolute_url()))
    sent = initial_data(world.teacher.get(address).context["form"])
    assert "no longer scheduled" in text_of(world.teacher.post(address, sent, follow=True))
    world.work()
    assert set(group.assessments.all()) == {course_work.assessment, scheduled}
    assert lifecycle.own_dates(scheduled)[world.group] == tomorrow
    assert (course_work.works.count(), is_open.groups.count()) == (4, 1)


def test_archiving_waits_for_whoever_is_writing_against_the_clock(world):
    session = world.start()
    assert "Somebody is writing “Final”" in archive(world)
    assert world.course.archived_at is None
    Attempt.objects.update(started_at=timezone.now() - timedelta(days=1))
    assert "not released" not in text_of(world.teacher.get(url("upkeep:archive", world.course)))
    assert "<h2>Archive</h2>" in archive(world)
    assert session.now_stored.submitted_at
    archive(world, "unarchive")
    assert "not released: Final" in text_of(world.teacher.get(url("upkeep:archive", world.course)))


def test_homework_stops_in_the_archive_and_goes_on_after_it(world):
    session = world.start(0, world.opened("homework"))
    name = next(iter(session.key))
    session.save({name: "1"})
    archive(world)
    logged = Event.objects.count()
    assert session.save({name: "2"}, "1").json() == {"state": "over"}
    assert "in the archive" in session.check(1)
    assert world.start(1, session.attempt.seat.assessment).attempt is None
    assert (session.saved, Event.objects.count()) == ({name: "1"}, logged)
    archive(world, "unarchive")
    session.save({name: "2"}, "1")
    assert session.saved == {name: "2"}


def test_course_work_cannot_be_saved_by_the_exams_address_in_the_archive(world):
    course_work = world.set_work()
    address = url("attempts:save", course_work.of().attempt)
    assert course_work.client.post(address).status_code == 200
    archive(world)
    assert course_work.client.post(address).status_code == 409


def test_a_visitor_cannot_practise_in_the_archive(world, visitor):
    Policy.objects.create(course=world.course, invitation="secret")
    archive(world)
    assert visitor.get(url("practice:visit", "secret"), follow=True).status_code == 403


def test_documents_export_and_erasure_work_in_the_archive(world):
    world.sat()
    archive(world)
    register = world.teacher.get(url("printing:spreadsheet", world.assessment, "csv"))
    assert "Єрко" in text_of(register)
    assert world.teacher.get(url("upkeep:export", world.students[0])).content.startswith(b"PK")
    world.teacher.post(url("upkeep:erase", world.students[0]))
    assert world.group.students.count() == 2
    copy(world)
    assert Course.objects.last().archived_at is None
