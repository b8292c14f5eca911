"""When an exam opens, what its page says of that, and the zone of every time shown."""

import re
from datetime import timedelta
from pathlib import Path

import pytest
import time_machine

from tests.site.test_sitting import NOON
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment

AT_NOON = "21 October 2026, 12:00 (Europe/Kyiv)"


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(NOON - timedelta(hours=1), tick=False) as traveller:
        yield traveller


@pytest.fixture
def assessment(world):
    """A draft with an opening time, at noon."""
    times = {"opens_at": NOON, "closes_at": NOON + timedelta(hours=3)}
    assessment = Assessment(course=world.course, seed=7_000_000_001, spare_tickets=0, **times)
    lifecycle.create(assessment, {world.group: lifecycle.USUAL_DATES})
    world.work()
    return assessment


def overview(world, assessment):
    return text_of(world.teacher.get(url("assessments:overview", assessment)))


def press(world, assessment, **button):
    came_from = {"Referer": f"http://testserver{assessment.get_absolute_url()}"}
    return text_of(
        world.teacher.post(
            url("assessments:open", assessment), button, follow=True, headers=came_from
        )
    )


def change(world, assessment, **changes):
    address = url("assessments:edit", assessment)
    data = initial_data(world.teacher.get(address).context["form"], title="Final", **changes)
    return text_of(world.teacher.post(address, data, follow=True))


def test_a_draft_does_not_open_by_its_time_and_says_so(world, assessment, clock):
    assert f"on {AT_NOON} only if you press “Schedule the exam”" in overview(world, assessment)
    clock.move_to(NOON + timedelta(minutes=1))
    assert f"did not open on {AT_NOON}" in overview(world, assessment)
    assert world.start(assessment=assessment).attempt is None
    assert "Students can work on it" in press(world, assessment)


def test_a_scheduled_exam_opens_and_closes_when_its_page_says(world, assessment, clock):
    page = press(world, assessment)
    assert f"will open by itself on {AT_NOON}" in page
    assert "will close by itself on 21 October 2026, 15:00 (Europe/Kyiv)" in page
    assert assessment.log.get().what.en == "Opening scheduled"
    assert AT_NOON in text_of(world.entered(world.students[0]).get(url("attempts:exams")))
    clock.move_to(NOON - timedelta(seconds=1))
    assert world.start(assessment=assessment).attempt is None
    clock.move_to(NOON)
    assert world.start(assessment=assessment).attempt
    assert "has already opened" in press(world, assessment, cancel="")
    clock.shift(timedelta(hours=3))
    assert world.start(1, assessment).attempt is None


def test_a_schedule_can_be_cancelled(world, assessment, clock):
    press(world, assessment)
    assert "not scheduled yet" in press(world, assessment, cancel="")
    clock.move_to(NOON)
    assert world.start(assessment=assessment).attempt is None


def test_it_can_be_opened_before_its_time(world, assessment):
    assert "Students can work on it" in press(world, assessment, now="")
    assert world.start(assessment=assessment).attempt


def test_no_change_of_the_opening_time_opens_a_scheduled_exam_at_once(world, assessment):
    press(world, assessment)
    assert "already passed" in change(world, assessment, opens_at="2026-10-20T12:00")
    assert "by itself on 21 October 2026, 13:00" in change(
        world, assessment, opens_at="2026-10-21T13:00"
    )
    assert "once you open it" in change(world, assessment, opens_at="")
    assert world.start(assessment=assessment).attempt is None


def test_every_time_on_an_exams_pages_names_its_zone(world, assessment, clock):
    press(world, assessment)
    clock.move_to(NOON)
    session = world.start(assessment=assessment)
    world.teacher.post(url("attempts:add_time", session.attempt), {"minutes": 5})
    pages = [
        world.teacher.get(url(name, assessment)) for name in ("attempts:board", "assessments:log")
    ]
    pages.append(session.client.get(url("attempts:attempt", session.attempt)))
    for page in pages:
        after_times = re.findall(r"\b\d\d:\d\d(?::\d\d)?(.{0,14})", text_of(page))
        assert set(after_times) == {" (Europe/Kyiv)"}
    assert (
        text_of(world.teacher.get(url("assessments:edit", assessment))).count("(Europe/Kyiv)") == 2
    )


def test_the_log_keeps_the_zone_that_a_time_was_set_in(world, assessment):
    press(world, assessment)
    world.course.time_zone = "Asia/Almaty"
    world.course.save()
    assert AT_NOON in text_of(world.teacher.get(url("assessments:log", assessment)))


def test_no_template_shows_a_time_but_through_the_shared_filter():
    templates = list((Path(__file__).parents[2] / "templates").rglob("*.html"))
    bare_time = re.compile(r'\|time\b|(\|date:|{% now )"[^"]*(:i|TIME)|_at }}')
    assert templates
    assert [path.name for path in templates if bare_time.search(path.read_text("utf-8"))] == []
