"""Who reaches what, for every route."""

import io
import json
import re

import pytest
from django.test import Client
from django.urls import get_resolver, reverse
from django.utils import timezone
from PIL import Image

from problems.sheet.model import Number, Prose, Remark
from problems.sheet.worked import key_text
from tests.site.world import text_of, url
from tmm_grader.accounts import first_account
from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts import attachments
from tmm_grader.courses import codes
from tmm_grader.coursework import reports
from tmm_grader.lms.models import Context, Link, Platform
from tmm_grader.practice.models import Round

PUBLIC = {
    "attempts:enter",
    "attempts:leave",
    "accounts:sign_in",
    "accounts:set_up",
    "accounts:sign_out",
    "practice:visit",
}
# These have tests of their own, in tests/site/lms.
PUBLIC |= {"lms:keys", "lms:login", "lms:launch", "lms:enter", "lms:register"}
ADMINISTRATORS = {"lms:platforms", "lms:platform", "lms:new_platform"}
ANY_STUDENT = {"attempts:exams", "attempts:start", "practice:home"}
ANY_INSTRUCTOR = {"accounts:password", "courses:list", "courses:new"}


def routes():
    for app in get_resolver().url_patterns:
        if getattr(app, "app_name", "admin") != "admin":
            for route in app.url_patterns:
                yield f"{app.app_name}:{route.name}", str(route.pattern)


@pytest.fixture
def addresses(world):
    session, photo = world.start(), io.BytesIO()
    Image.new("RGB", (9, 9)).save(photo, "PNG")
    attachment = attachments.attach(session.attempt, photo.getvalue())
    session.submit()
    world.teacher.post(url("grading:release", world.exam))
    world.teacher.post(url("printing:order", world.exam, "slips"))
    world.work()
    ticket = session.attempt.ticket
    platform = Platform.objects.create(
        name="Moodle", issuer="https://moodle.example", is_active=False
    )
    link = Link.objects.create(context=Context.objects.create(platform=platform), exam=world.exam)
    course_work = world.set_work()
    work = course_work.of(0)
    reports.attach(work, "note.png", photo.getvalue())
    world.teacher.post(url("mechanisms:shelf", world.course), {"copy": 10})
    session.client.post(url("practice:home"), {"family": "gear-train", "level": "easy", "mock": ""})
    Round.objects.update(is_mock=False, finished_at=timezone.now())
    rows = {
        "mechanisms": world.course.mechanisms.get(),
        "rounds": Round.objects.get(),
        "assignments": course_work.assignment,
        "works": work,
        "files": work.files.get(),
        "platforms": platform,
        "links": link,
        "courses": world.course,
        "groups": world.group,
        "students": world.students[0],
        "exams": world.exam,
        "tickets": ticket,
        "attempts": session.attempt,
        "problems": ticket.problems.first(),
        "attachments": attachment,
    }
    others = {
        "token": "none",
        "family": "six-bar",
        "instructor": world.colleague.pk,
        "student": world.students[0].pk,
        "key": "structure-1",
        "position": 2,
        "name": "2-v_B",
        "kind": "slips",
        "extension": "csv",
    }
    found = {}
    for name, pattern in routes():
        arguments = {
            key: others.get(key) or rows[re.search(r"(\w+)/<int:pk>", pattern)[1]].pk
            for key in re.findall(r":(\w+)>", pattern)
        }
        found[name] = reverse(name, kwargs=arguments)
    return {name: address for name, address in found.items() if name not in PUBLIC}


def is_turned_away(client, address):
    def turned_away(response):
        to_a_door = response.status_code == 302 and re.fullmatch(r"/|/sign-in/.*", response.url)
        return bool(to_a_door) or response.status_code in (403, 404, 405)

    return turned_away(client.get(address)) and turned_away(client.post(address))


def test_every_route_is_closed_to_those_it_is_not_for(world, addresses, visitor):
    outsider, classmate, student = (
        world.signed_in(world.outsider),
        world.entered(world.students[1]),
        world.entered(world.students[0]),
    )
    for name, address in addresses.items():
        is_students = address.startswith("/my/") or name in (
            "attempts:attachment",
            "coursework:file",
        )
        assert is_turned_away(visitor, address), name
        assert name in ANY_INSTRUCTOR or is_turned_away(outsider, address), name
        assert name in ANY_STUDENT or is_turned_away(classmate, address), name
        assert is_students or is_turned_away(student, address), name


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_every_page_opens_for_those_it_is_for(world, addresses, language):
    colleague, student = world.signed_in(world.colleague), world.entered(world.students[0])
    for name, address in addresses.items():
        client = student if address.startswith("/my/") else colleague
        response = client.get(address, follow=True, headers={"Accept-Language": language})
        assert response.status_code in ((403,) if name in ADMINISTRATORS else (200, 405)), name
        assert response["Content-Language"] == language


def test_nothing_of_the_key_reaches_a_student_before_release(world):
    session = world.start()
    seen = [
        session.client.get(url(page, session.attempt))
        for page in ("attempts:attempt", "attempts:submit")
    ]
    right, wrong = (
        session.save({"2-v_B": text}, f"0:tab:{k}").json()["answers"]["2-v_B"]
        for k, text in enumerate((session.key["2-v_B"], "999"), 1)
    )
    assert right.keys() == wrong.keys()
    assert (right["unreadable"], wrong["unreadable"]) == (False, False)
    session.submit()
    seen += [
        session.client.get(url("attempts:attempt", session.attempt)),
        session.client.get(url("attempts:exams")),
    ]
    pages = "".join(map(text_of, seen))
    words = re.sub(r"<svg.*?</svg>", "", pages)

    assert str(world.exam.seed) not in pages
    for problem in session.attempt.ticket.problems.all():
        assert not any(figure.svg[4:] in pages for figure in problem.sheet.solution_figures)
        for line in problem.sheet.lines:
            if isinstance(line, Prose):
                assert not any(point.html("en") in words for point in line.key_points)
            elif isinstance(line, Remark):
                assert line.text.html("en") not in words
            elif isinstance(line, Number) and line.points and line.unit:
                assert key_text(line).plain() not in words
                assert json.dumps(line.value) not in words
    for page in (
        url("grading:result", session.attempt),
        url("grading:solution", session.attempt, 2),
    ):
        assert session.client.get(page).status_code == 404


def test_a_code_can_be_typed_in_either_layout(world, visitor):
    typed = codes.as_shown(world.students[0].code).translate(
        str.maketrans("ABCEHKMPTX", "авсенкмртх")
    )
    assert "Єрко" in text_of(
        visitor.post(url("attempts:enter"), {"code": f" {typed} "}, follow=True)
    )
    assert "not known" in text_of(Client().post(url("attempts:enter"), {"code": "A" * 12}))


def test_a_reissued_code_ends_the_old_session_and_keeps_the_answers(world):
    session = world.start()
    session.save({"2-v_B": "3,2"})
    world.teacher.post(url("courses:reissue", world.students[0]))
    assert session.save({"2-v_B": "9"}, "1").json() == {"state": "signed_out"}
    world.students[0].refresh_from_db()
    assert 'value="3,2"' in text_of(
        world.entered(world.students[0]).get(url("attempts:attempt", session.attempt))
    )


@pytest.mark.django_db
def test_the_first_visit_creates_the_administrator_and_only_the_first(visitor, settings):
    settings.LOOPBACK_HOSTS = settings.ALLOWED_HOSTS  # to which the test client adds its own
    assert visitor.get("/").url == url("accounts:set_up")
    account = {"username": "head", "password1": "a long password", "password2": "a long password"}
    assert visitor.post(url("accounts:set_up"), account).url == url("courses:list")
    Client().post(url("accounts:set_up"), account | {"username": "second"})
    assert list(Instructor.objects.values_list("username", "is_superuser")) == [("head", True)]


@pytest.mark.django_db
def test_a_site_that_others_can_reach_asks_for_the_consoles_code(visitor, settings):
    settings.ALLOWED_HOSTS = ["*"]
    account = {
        "username": "head",
        "password1": "a long password",
        "password2": "a long password",
        "code": "guess",
    }
    assert "not the set-up code" in text_of(visitor.post(url("accounts:set_up"), account))
    visitor.post(url("accounts:set_up"), account | {"code": first_account.setup_code()})
    assert Instructor.objects.count() == 1


def test_guessing_a_password_locks_that_account_only(world, visitor):
    for _ in range(10):
        visitor.post(url("accounts:sign_in"), {"username": "owner", "password": "guess"})
    tries = [
        visitor.post(url("accounts:sign_in"), {"username": name, "password": "a long password"})
        for name in ("owner", "colleague")
    ]
    assert [response.status_code for response in tries] == [429, 302]


def test_a_course_is_shared_and_keeps_its_last_instructor(world):
    outsider = world.signed_in(world.outsider)
    assert "No instructor has" in text_of(
        world.teacher.post(url("courses:share", world.course), {"username": "nobody"})
    )
    world.teacher.post(url("courses:share", world.course), {"username": "outsider"})
    assert outsider.get(url("courses:course", world.course)).status_code == 200
    for instructor in (world.outsider, world.colleague, world.owner):
        world.teacher.post(url("courses:unshare", world.course, instructor))
    assert list(world.course.instructors.all()) == [world.owner]
