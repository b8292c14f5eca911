"""One person a session, by every way in and out; and the pauses after wrong passwords and codes."""

from datetime import timedelta
from itertools import permutations

import pytest
import time_machine
from django.contrib.sessions.backends.db import SessionStore as StoredSession
from django.test import Client
from django.utils import timezone

from tests.site.world import text_of, url
from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts.models import Attempt
from tmm_grader.practice.models import Policy

PASSWORD = "a long password"
WAYS_IN = ("code", "password", "admin", "link")


@pytest.fixture
def come_in(world):
    """Each way in is another person's."""
    Policy.objects.create(course=world.course, invitation="welcome")
    Instructor.objects.filter(username="outsider").update(is_staff=True)

    def come_in(client, way):
        if way == "code":
            return client.post(url("attempts:enter"), {"code": world.students[0].code})
        if way == "link":
            return client.get(url("practice:visit", "welcome"))
        if way == "admin":
            return client.post(url("admin:login"), {"username": "outsider", "password": PASSWORD})
        return client.post(url("accounts:sign_in"), {"username": "owner", "password": PASSWORD})

    return come_in


def let_in(world, client):
    """The ways in whose pages the browser can open."""
    pages = {
        "code": url("attempts:exams"),
        "password": url("courses:course", world.course),
        "admin": url("admin:index"),
    }
    found = {way for way, page in pages.items() if client.get(page).status_code == 200}
    if "practice_visit" in client.session:
        found.add("link")
    return found


def with_cookie(session_key):
    client = Client()
    client.cookies["sessionid"] = session_key
    return client


def test_every_way_in_ends_the_session_before_it(world, come_in):
    for first, second in permutations(WAYS_IN, 2):
        browser = Client()
        come_in(browser, first)
        assert let_in(world, browser) == {first}
        old_key, old_person = (browser.cookies[name].value for name in ("sessionid", "person"))
        come_in(browser, second)
        assert let_in(world, browser) == {second}, (first, second)
        assert let_in(world, with_cookie(old_key)) == set()
        assert browser.cookies["person"].value not in ("", old_person)


def test_every_way_out_ends_the_session(world, come_in):
    for way_in in WAYS_IN:
        for way_out in ("attempts:leave", "accounts:sign_out"):
            browser = Client()
            come_in(browser, way_in)
            old_key = browser.cookies["sessionid"].value
            browser.post(url(way_out))
            assert let_in(world, with_cookie(old_key)) == set(), (way_in, way_out)
            assert browser.cookies["person"].value == ""


def test_the_first_account_ends_a_students_session(world, settings):
    settings.LOOPBACK_HOSTS = settings.ALLOWED_HOSTS
    browser = world.entered(world.students[0])
    world.course.instructors.clear()
    Instructor.objects.all().delete()
    account = {"username": "head", "password1": PASSWORD, "password2": PASSWORD}
    browser.post(url("accounts:set_up"), account)
    assert let_in(world, browser) == {"admin"}


def test_a_student_in_the_instructors_browser_gets_no_key(world):
    key = url("assessments:ticket", world.assessment.tickets.first())
    assert world.teacher.get(key)["Cache-Control"] == "no-store"
    world.teacher.post(url("attempts:enter"), {"code": world.students[0].code})
    assert world.teacher.get(key).status_code == 302
    world.teacher.post(url("attempts:leave"))
    assert world.teacher.get(key).status_code == 302


def test_a_form_left_open_does_not_act_for_the_next_student(world):
    assessment, browser = world.assessment, Client(enforce_csrf_checks=True)

    def token_of(page):
        return {"csrfmiddlewaretoken": str(browser.get(url(page)).context["csrf_token"])}

    def enter(student):
        browser.post(url("attempts:enter"), {"code": student.code} | token_of("attempts:enter"))

    enter(world.students[0])
    left_open = token_of("attempts:exams")
    enter(world.students[1])
    assert browser.post(url("attempts:start", assessment), left_open).status_code == 403
    browser.post(url("attempts:start", assessment), token_of("attempts:exams"))
    assert Attempt.objects.get().seat.student == world.students[1]


def test_the_next_student_sees_nothing_of_the_last_ones(world):
    session = world.start()
    session.save({"3-W": "1"})
    page = url("attempts:attempt", session.attempt)
    session.client.post(page, {"answer-3-W": "my own words", "stamp-3-W": "0"})  # leaves a warning
    entered = session.client.post(
        url("attempts:enter"), {"code": world.students[1].code}, follow=True
    )
    assert page not in text_of(entered)
    assert "my own words" not in text_of(entered)
    assert session.client.get(page).status_code == 404


def test_an_old_tabs_late_request_does_not_sign_the_next_person_out(world):
    session = world.start()
    old_key = session.client.cookies["sessionid"].value
    session.client.post(url("attempts:enter"), {"code": world.students[1].code})
    late = with_cookie(old_key).post(url("attempts:save", session.attempt))
    assert (late.status_code, list(late.cookies)) == (403, [])


def test_a_visitor_who_opens_the_link_again_is_the_same_visitor(come_in, visitor):
    come_in(visitor, "link")
    before = visitor.session["practice_visit"]
    come_in(visitor, "link")
    assert visitor.session["practice_visit"] == before
    assert "Sign out" in text_of(visitor.get(url("practice:home")))


def test_sessions_end_with_the_browser_unless_the_instructor_asks(come_in):
    def lifetimes(response):
        return {response.cookies[name]["max-age"] for name in ("sessionid", "person")}

    for way in WAYS_IN:
        browser = Client()
        asked = {"username": "owner", "password": PASSWORD, "remember": "on"}
        remembered = browser.post(url("accounts:sign_in"), asked)
        assert min(lifetimes(remembered)) > timedelta(days=13).total_seconds()
        assert lifetimes(come_in(browser, way)) == {""}, way


@pytest.mark.parametrize(
    ("held", "left"),
    [
        ({"instructor", "student"}, set()),
        ({"instructor"}, set()),  # a student may have entered and signed out again
        ({"student"}, {"code"}),
    ],
)
def test_a_session_stored_by_the_first_release(world, held, left):
    stored = StoredSession()
    if "instructor" in held:
        stored["_auth_user_id"] = str(world.owner.pk)
        stored["_auth_user_backend"] = "django.contrib.auth.backends.ModelBackend"
        stored["_auth_user_hash"] = world.owner.get_session_auth_hash()
    if "student" in held:
        stored["student_code"] = world.students[0].code
    stored.create()
    browser = with_cookie(stored.session_key)
    renewed = browser.get("/").cookies["sessionid"]
    assert renewed["max-age"] == ("" if left else 0)
    assert let_in(world, with_cookie(stored.session_key)) == left


@pytest.mark.parametrize("page", ["accounts:sign_in", "admin:login"])
def test_a_lock_out_ends_when_the_page_says(world, page):
    Instructor.objects.update(is_staff=True)

    def attempt(password, browser="Firefox"):
        data = {"username": "owner", "password": password}
        return Client(headers={"User-Agent": browser}).post(url(page), data)

    with time_machine.travel(timezone.now(), tick=False) as clock:
        for _ in range(9):
            attempt("guess")
        assert "in 10 minutes" in text_of(attempt("guess"))
        clock.shift(timedelta(minutes=4))
        for tried in (attempt("guess"), attempt("guess", "Chrome"), attempt(PASSWORD)):
            assert (tried.status_code, tried["Retry-After"]) == (429, "360")
            assert "in 6 minutes" in text_of(tried)
        clock.shift(timedelta(minutes=6, seconds=1))
        assert attempt(PASSWORD).status_code == 302


def test_the_wait_after_wrong_codes_ends_when_the_page_says(world, visitor):
    def enter(code):
        return visitor.post(url("attempts:enter"), {"code": code})

    with time_machine.travel(timezone.now(), tick=False) as clock:
        for _ in range(8):
            enter("A" * 12)
        clock.shift(timedelta(seconds=50))
        for code in ["A" * 12] * 8 + [world.students[0].code]:
            assert "Wait a minute" in text_of(enter(code))
        clock.shift(timedelta(seconds=10))
        assert enter(world.students[0].code).status_code == 302
