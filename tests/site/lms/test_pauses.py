"""When Moodle asks for a pause or refuses the tool, no other grade is sent to it meanwhile."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from django.utils.http import http_date
from requests import Response

from tests.site.lms.visits import sat, sweep
from tests.site.world import url
from tmm_grader.lms.lti import protocol
from tmm_grader.lms.models import Link


@pytest.fixture
def owed(world, moodle):
    """Two activities, each of which owes Moodle two grades."""
    sat(world, moodle)
    sat(world, moodle, "5")
    link = Link.objects.get()
    link.pk, link.remote_id = None, "2"
    link.save()
    world.teacher.post(url("grading:release", world.assessment))
    moodle.requests.clear()


def after(seconds):
    return time_machine.travel(timezone.now() + timedelta(seconds=seconds))


@pytest.mark.long
@pytest.mark.usefixtures("owed")
@pytest.mark.parametrize(
    ("name", "reply", "seconds", "cause"),
    [
        ("scores", (429, None, {"Retry-After": "7200"}), 7200, "asked for a pause"),
        ("scores", (429, None), 60, "asked for a pause"),
        ("scores", (401, None), 60, "does not accept this tool"),
        ("token.php", (503, None, {"Retry-After": "600"}), 600, "asked for a pause"),
        ("token.php", (400, {"error": "invalid_client"}), 60, "does not accept this tool"),
    ],
)
def test_one_refusal_pauses_every_activity_and_loses_nothing(
    world, moodle, name, reply, seconds, cause
):
    moodle.replies[name] = reply
    page = sweep(world)
    assert cause in page
    assert "is paused" in page
    moodle.replies.clear()
    with after(seconds - 20):
        world.teacher.post(url("lms:send_again", Link.objects.first()))
        sweep(world)
    assert moodle.requests.count(name) == 1
    with after(seconds + 1):
        page = sweep(world)
    assert page.count(">Sent<") == 4
    assert "is paused" not in page


@pytest.mark.usefixtures("owed")
def test_a_token_that_fails_is_not_asked_for_again_for_each_student(world, moodle):
    moodle.replies["token.php"] = (500, None)
    assert sweep(world).count("gave no access token") == 4
    assert moodle.requests == ["token.php"] * 2


@pytest.mark.usefixtures("owed")
def test_a_pause_asked_of_the_class_list_holds_for_grades(world, moodle):
    moodle.replies["memberships"] = (429, None, {"Retry-After": "600"})
    world.teacher.post(url("lms:sync", Link.objects.first()))
    sweep(world)
    assert moodle.scores == []


def test_another_site_is_not_paused(world, moodle, new_moodle):
    other = new_moodle()
    sat(world, moodle)
    sat(world, other)
    moodle.replies["scores"] = (429, None)
    world.teacher.post(url("grading:release", world.assessment))
    sweep(world)
    assert (list(moodle.grades), list(other.grades)) == ([], ["4"])


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        (" 120 ", 120),
        (http_date(1_000_300), 300),
        (http_date(999_000), None),
        ("9" * 400, 24 * 3600),
        ("-5", None),
        ("soon", None),
    ],
    ids=range(6),
)
def test_retry_after_is_seconds_or_a_date_by_moodles_clock(header, seconds):
    response = Response()
    response.headers.update({"Retry-After": header, "Date": http_date(1_000_000)})
    assert protocol._retry_after(response) == (seconds and timedelta(seconds=seconds))
