"""View as a student."""

import html
import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from tests.site.world import text_of, url
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment, Variant

SCRIPT = {"HX-Request": "true"}


def field_names(response):
    return re.findall(r'name="answer-(.*?)"', text_of(response))


def save_address(response):
    return html.unescape(re.search(r'data-save="(.*?)"', text_of(response))[1])


def set_and_open(world, kind):
    """The assessment, and the page that its first student gets."""
    if kind == "course_work":
        work = world.set_work()
        attempt = work.assignment.works.earliest("pk").attempt
        return work.assignment.assessment, world.entered(attempt.student), attempt
    assessment = world.opened(kind)
    session = world.start(0, assessment)
    return assessment, session.client, session.attempt


@pytest.mark.parametrize("kind", ["exam", "homework", "course_work"])
def test_it_is_the_students_page_without_their_answers_and_writes_nothing(world, kind):
    assessment, student, attempt = set_and_open(world, kind)
    theirs = student.get(attempt.get_absolute_url())
    name = field_names(theirs)[0]
    typed = {f"answer-{name}": "987654", f"stamp-{name}": "0:tab:1"}
    student.post(url("attempts:save", attempt), typed)
    assert "987654" in text_of(student.get(attempt.get_absolute_url()))
    world.teacher.get(url("courses:list"))  # which may renew the session

    with CaptureQueriesContext(connection) as queries:
        preview = world.teacher.get(url("dashboard:preview", assessment))
        reply = world.teacher.post(save_address(preview), typed, headers=SCRIPT).json()
        sent = world.teacher.post(url("dashboard:preview", assessment), typed, follow=True)
    assert [one["sql"] for one in queries if not one["sql"].startswith("SELECT")] == []
    assert theirs.templates[0].name in [template.name for template in preview.templates]
    assert field_names(preview) == field_names(theirs)
    assert not re.search('987654<|"987654', text_of(preview))
    assert "course-navigation" not in text_of(preview)
    assert (reply["state"], reply["answers"][name]["revision"]) == ("running", 1)
    assert "nothing is handed in" in text_of(sent)


def test_answers_are_read_as_a_students_are_and_the_clock_runs_out(world, time_machine):
    address = save_address(world.teacher.get(url("dashboard:preview", world.assessment)))
    typed = {"answer-2-v_B": "fast", "stamp-2-v_B": "0", "answer-9-x": "1", "stamp-9-x": "0"}
    time_machine.move_to(timezone.now() + timedelta(minutes=20))
    reply = world.teacher.post(address, typed, headers=SCRIPT).json()
    assert reply["answers"] == world.start().save({"2-v_B": "fast"}).json()["answers"]
    assert reply["seconds_left"] == pytest.approx(6000, abs=120)
    time_machine.move_to(timezone.now() + timedelta(minutes=101))
    assert world.teacher.post(address, typed, headers=SCRIPT).json() == {"state": "over"}


@pytest.mark.parametrize("is_over", [False, True])
def test_work_that_is_not_open_is_shown_as_if_it_were(world, is_over):
    assessment = world.opened("homework")
    past = timezone.now() - timedelta(days=30)
    changes = {"closes_at": past, "closed_at": past} if is_over else {"opened_at": None}
    Assessment.objects.update(**changes)
    Variant.objects.update(revealed_at=past)
    response = world.teacher.get(url("dashboard:preview", assessment))
    assert response.context["is_running"]
    assert "Check this task" in text_of(response)


def test_a_ticket_is_chosen_from_its_own_assessment(world):
    assessment, other = world.opened("homework"), world.opened("homework")
    address, last = url("dashboard:preview", assessment), assessment.pool.last()
    response = world.teacher.get(address, {"ticket": last.pk})
    assert response.context["attempt"].ticket == last
    assert response.context["preview"].next_ticket == assessment.pool.first()
    for wrong in (other.pool.first().pk, "x"):
        assert world.teacher.get(address, {"ticket": wrong}).status_code == 404


def test_there_is_nothing_to_show_before_the_tickets_are_made(world):
    unmade = lifecycle.of_kind("test", course=world.course, title="Test")
    lifecycle.create(unmade, {world.group: lifecycle.USUAL_DATES})
    response = world.teacher.get(url("dashboard:preview", unmade), follow=True)
    assert "There is no variant to show yet." in text_of(response)
