"""Who reaches what, for every route."""

import io
import json
import re

import pytest
from django.apps import apps
from django.db import transaction
from django.db.models import CharField, TextField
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
from tmm_grader.gradebook import editing
from tmm_grader.lms.models import Context, Link, Platform
from tmm_grader.practice.models import Round

MARKUP = '"><blink>]]>$<blink>$ {{ 1 }}'
# Every route must be named here. Instructors and students reach only what is their own.
RULES = {
    "anybody": """
        home health set_language attempts:enter attempts:leave accounts:sign_in accounts:set_up
        accounts:sign_out practice:visit lms:keys lms:login lms:launch lms:enter lms:register
        help:home help:contents help:guide help:file help:service_worker
    """,  # those of practice and LTI need a secret, and have tests of their own
    "administrator": """
        admin:index lms:platforms lms:platform lms:new_platform upkeep:status upkeep:accounts
        upkeep:new_account upkeep:account upkeep:set_password upkeep:switch_off upkeep:switch_on
        upkeep:delete_account
    """,
    "any instructor": "accounts:password courses:list courses:new assessments:picture",
    "any student": """
        attempts:exams attempts:start practice:home gradebook:mine syllabus:my_map syllabus:my_topic
    """,
    "owner": """
        courses:role courses:unshare courses:delete upkeep:archive upkeep:unarchive
    """,
    "instructor": """
        assessments:new_of_kind grading:retake grading:another_try courses:edit courses:share
        courses:new_group courses:delete_group courses:group courses:rename_group courses:import
        courses:student courses:reissue courses:remove_student mechanisms:shelf mechanisms:edit
        mechanisms:survey mechanisms:ranges mechanisms:samples mechanisms:export mechanisms:delete
        assessments:questions assessments:new_question assessments:question assessments:new
        assessments:progress assessments:edit assessments:copy assessments:supply assessments:open
        assessments:extend assessments:delete assessments:tickets assessments:log assessments:ticket
        attempts:board attempts:add_time_for_all attempts:close_exam attempts:allowances
        attempts:add_time attempts:close grading:results grading:check grading:release grading:rules
        grading:statistics grading:delete_paper printing:list printing:in_browser printing:order
        printing:download printing:spreadsheet coursework:new coursework:create coursework:edit
        coursework:delete coursework:variant coursework:group_documents coursework:register
        coursework:defence coursework:documents practice:policy practice:group lms:exam lms:bank
        lms:grades lms:sync lms:send_again lms:disconnect upkeep:export upkeep:erase
        assessments:set_to_group upkeep:copy upkeep:copied gradebook:book gradebook:spreadsheet
        gradebook:register gradebook:pdf gradebook:weights gradebook:end_term gradebook:resume_term
        gradebook:new_category gradebook:new_column gradebook:category gradebook:delete_category
        gradebook:scores gradebook:column gradebook:delete_column gradebook:excuse_typed
        gradebook:condition gradebook:work gradebook:excuse gradebook:admit gradebook:student
        courses:students assessments:gallery assessments:sample assessments:replace_ticket
        dashboard:student dashboard:preview grading:key_points syllabus:map syllabus:topic
        syllabus:new_term
    """,
    "marker": """
        courses:course assessments:overview coursework:assignment grading:queue grading:toggle_names
        grading:mark grading:reference grading:choose_paper grading:paper coursework:work
        coursework:review coursework:solution coursework:motion assessments:list
    """,
    "student": """
        attempts:attempt attempts:save attempts:attachments attempts:submit grading:result
        grading:solution grading:appeal coursework:mine coursework:save coursework:report
        coursework:my_motion coursework:my_documents practice:round practice:save practice:advice
        practice:solution grading:checks
    """,
    "student or marker": "attempts:attachment coursework:file",
}
RULE_OF = {name: rule for rule, names in RULES.items() for name in names.split()}
STAFF = {"owner", "instructor", "marker"}
LET_IN = {
    "administrator": set(),
    "any instructor": {*STAFF, "another course's instructor"},
    "any student": {"student", "another student"},
    "owner": {"owner"},
    "instructor": {"owner", "instructor"},
    "marker": STAFF,
    "student": {"student"},
    "student or marker": {"student", *STAFF},
}
OF_A_COURSE = ("owner", "instructor", "marker", "student or marker")
# Pages that more people may read than send.
RULE_OF_POST = RULE_OF | {
    "courses:share": "owner",
    "courses:course": "instructor",
    "assessments:list": "instructor",
    "assessments:overview": "instructor",
    "coursework:assignment": "instructor",
}
POSTED_IN_ARCHIVE = """
    printing:list printing:order coursework:group_documents coursework:documents
    coursework:my_documents grading:toggle_names upkeep:copy upkeep:erase upkeep:unarchive
"""


def routes():
    """Django's own admin counts as one."""
    for entry in get_resolver().url_patterns:
        if not hasattr(entry, "url_patterns"):
            yield entry.name, str(entry.pattern)
        elif entry.app_name == "admin":
            yield "admin:index", ""
        else:
            yield from (
                (f"{entry.app_name}:{one.name}", str(one.pattern)) for one in entry.url_patterns
            )


def test_every_route_has_a_rule():
    assert {name for name, _pattern in routes()} == RULE_OF.keys()


@pytest.fixture
def addresses(world):
    session, photo = world.start(), io.BytesIO()
    Image.new("RGB", (9, 9)).save(photo, "PNG")
    attachment = attachments.attach(session.attempt, photo.getvalue())
    session.submit()
    world.teacher.post(url("grading:release", world.assessment))
    world.teacher.post(url("printing:order", world.assessment, "slips"))
    world.work()
    ticket = session.attempt.ticket
    platform = Platform.objects.create(
        name="Moodle", issuer="https://moodle.example", is_active=False
    )
    link = Link.objects.create(
        context=Context.objects.create(platform=platform), assessment=world.assessment
    )
    course_work = world.set_work()
    work = course_work.of(0)
    course_work.check(course_work.assignment.item.stages[0].key)
    reports.attach(work, "note.png", photo.getvalue())
    world.teacher.post(url("mechanisms:shelf", world.course), {"copy": 10})
    session.client.post(url("practice:home"), {"family": "gear-train", "level": "easy"})
    Round.objects.update(finished_at=timezone.now())
    editing.set_condition(world.assessment, world.owner, least_percent=0)
    rows = {
        "mechanisms": world.course.mechanisms.get(),
        "categories": editing.add_category(world.course, "Term", 40),
        "columns": editing.add_column(world.course, "Labs", 10),
        "rounds": Round.objects.get(),
        "assignments": course_work.assignment,
        "works": work,
        "files": work.files.get(),
        "accounts": world.outsider,
        "platforms": platform,
        "links": link,
        "courses": world.course,
        "groups": world.group,
        "students": world.students[0],
        "exams": world.assessment,
        "tickets": ticket,
        "attempts": session.attempt,
        "problems": ticket.variants.first(),
        "attachments": attachment,
    }
    others = {
        "token": "none",
        "family": "six-bar",
        "instructor": world.colleague.pk,
        "student": world.students[0].pk,
        "copy": world.course.pk,
        "key": "structure-1",
        "position": 2,
        "name": "2-v_B",
        "kind": "slips",
        "extension": "csv",
        "language": "en",
    }
    found = {}
    for name, pattern in routes():
        arguments = {
            key: others.get(key) or rows[re.search(r"(\w+)/<int:pk>", pattern)[1]].pk
            for key in re.findall(r":(\w+)>", pattern)
        }
        found[name] = reverse(name, kwargs=arguments)
    homework = world.start(0, world.opened("homework"))
    homework.save(homework.key)
    homework.client.post(url("grading:checks", homework.attempt), {"check": "1"})
    found["practice:solution"] = url("practice:solution", rows["rounds"], 1)
    found["grading:checks"] = url("grading:checks", homework.attempt)
    found["grading:another_try"] = url("grading:another_try", homework.attempt)
    found["assessments:new_of_kind"] = url("assessments:new_of_kind", world.course, "homework")
    return {name: address for name, address in found.items() if RULE_OF[name] != "anybody"}


def is_turned_away(client, address):
    def turned_away(response):
        to_a_door = response.status_code == 302 and re.fullmatch(
            r"/|/sign-in/.*|/admin/login/.*", response.url
        )
        return bool(to_a_door) or response.status_code in (403, 404, 405)

    # A service that refuses what a view let through sends the user back, and not to a door.
    came_from = {"Referer": "http://testserver/came-from/"}
    return all(turned_away(send(address, headers=came_from)) for send in (client.get, client.post))


def test_every_route_is_closed_to_those_it_is_not_for(world, addresses, visitor):
    people = {
        "visitor": visitor,
        "student": world.entered(world.students[0]),
        "another student": world.entered(world.students[1]),
        "owner": world.teacher,
        "instructor": world.joined("instructor"),
        "marker": world.joined("marker"),
        "another course's instructor": world.signed_in(world.outsider),
    }
    for name, address in addresses.items():
        for who in people.keys() - LET_IN[RULE_OF[name]]:
            assert is_turned_away(people[who], address), (name, who)


def tried(client, method, address):
    """The response. Whatever the request changed is undone."""
    with transaction.atomic():
        response = getattr(client, method)(address)
        transaction.set_rollback(True)
    return response


@pytest.mark.long
def test_every_route_of_a_course_is_tried_in_each_role(world, addresses):
    people = {role: world.joined(role) for role in STAFF}
    outsider = world.signed_in(world.outsider)
    for name, address in addresses.items():
        if RULE_OF[name] not in OF_A_COURSE:
            continue
        for method, rule in (("get", RULE_OF[name]), ("post", RULE_OF_POST[name])):
            to_outsider = tried(outsider, method, address).status_code
            if (method, to_outsider) == ("get", 405):
                continue
            assert to_outsider == 404, (name, method)
            for role, client in people.items():
                response = tried(client, method, address)
                if role in LET_IN[rule]:
                    assert response.status_code in (200, 302, 400), (name, method, role)
                else:
                    why = "Only an owner" if rule == "owner" else "You are a marker"
                    assert response.status_code == 403, (name, method, role)
                    assert why in text_of(response), (name, method, role)


def test_an_archived_course_takes_no_post_but_for_documents_and_erasure(world, addresses):
    student = world.entered(world.students[0])
    world.teacher.post(url("upkeep:archive", world.course))
    for name, address in addresses.items():
        if RULE_OF[name] in ("administrator", "any instructor"):
            continue
        client = world.teacher if RULE_OF[name] in OF_A_COURSE else student
        response = tried(client, "post", address)
        if name in POSTED_IN_ARCHIVE.split():
            assert response.status_code in (200, 302), name
        elif name.endswith(":save"):
            assert response.json() == {"state": "over"}, name
        else:
            assert response.status_code == 403, name
            assert "in the archive" in text_of(response), name


@pytest.mark.parametrize(
    "language", ["ru", *(pytest.param(one, marks=pytest.mark.long) for one in ("en", "uk"))]
)
def test_every_page_opens_for_those_it_is_for_and_their_words_stay_text(world, addresses, language):
    write_markup_everywhere(world)
    world.owner.is_staff = world.owner.is_superuser = True
    world.owner.save()
    clients = {"student": world.entered(world.students[0]), "administrator": world.teacher}
    colleague, shown = world.signed_in(world.colleague), 0
    for name, address in addresses.items():
        client = clients.get(RULE_OF[name].removeprefix("any "), colleague)
        response = client.get(address, follow=True, headers={"Accept-Language": language})
        assert response.status_code in (200, 405), name
        assert response["Content-Language"] == language
        policy = response["Content-Security-Policy"]
        assert re.search("default-src '(self|none)'", policy) and "unsafe" not in policy, name  # noqa: PT018
        if re.search("html|xml$", response["Content-Type"]) and not response.streaming:
            assert "<blink" not in text_of(response), name
            shown += "&lt;blink" in text_of(response)
    assert shown > 50


def write_markup_everywhere(world):
    """Into every field of ours that holds what somebody typed."""
    typed = "title name institution department first_name middle_name record_book text comment"
    typed += " reason reply author"
    for model in apps.get_models():
        names = {
            field.name for field in model._meta.fields if isinstance(field, CharField | TextField)
        }
        if model.__module__.startswith("tmm_grader"):
            model.objects.update(**dict.fromkeys(names & set(typed.split()), MARKUP))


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

    assert str(world.assessment.seed) not in pages
    for variant in session.attempt.ticket.variants.all():
        assert not any(figure.svg[4:] in pages for figure in variant.sheet.solution_figures)
        for line in variant.sheet.lines:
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
