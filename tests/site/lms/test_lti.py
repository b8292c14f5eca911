"""The tool and a platform double, talking real HTTP on loopback."""

import re
import time
from datetime import timedelta
from urllib.parse import urlsplit

import pytest
import requests
from django.utils import timezone

from tests.site.lms.moodle_double import LTI
from tests.site.lms.visits import Visit, sat, sweep
from tests.site.world import initial_data, url
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.models import Assessment
from tmm_grader.lms.lti import protocol
from tmm_grader.lms.models import Context, Invitation, Link


def test_a_student_is_enrolled_once_by_subject_in_the_launchs_language(world, moodle):
    namesake = world.group.students.create(
        last_name="User4", first_name="Demo", email="user4@example.invalid"
    )
    for _ in range(2):
        visit = Visit(moodle, "4", assessment=world.assessment)
        assert (visit.asked["login_hint"], visit.asked["lti_message_hint"]) == ("4", '{"a":1}')
        page = visit.launch({f"{LTI}launch_presentation": {"locale": "uk"}})
        assert (urlsplit(page.url).path, '<html lang="uk">' in page.text) == ("/my/", True)
    (student,) = world.group.students.filter(memberships__subject="4")
    assert (student != namesake, student.record_book) == (True, "004")
    assert (
        "/sign-in/"
        in visit.browser.get(moodle.tool + url("assessments:overview", world.assessment)).url
    )


def test_a_teacher_gets_an_account_of_their_own_whatever_their_email(world, moodle):
    Instructor.objects.filter(pk=world.owner.pk).update(email="user2@example.invalid")
    visit = Visit(moodle, "2", assessment=world.assessment)
    assert visit.launch().url == moodle.tool + url("assessments:overview", world.assessment)
    assert (
        world.course.instructors.get(username__startswith="moodle-").has_usable_password() is False
    )
    assert visit.browser.get(moodle.tool + url("lms:platforms")).status_code == 403


def test_the_same_subject_on_two_sites_is_two_people_with_two_gradebooks(world, moodle, new_moodle):
    other = new_moodle()
    sat(world, moodle, theory="1")
    sat(world, other, theory="2")
    world.teacher.post(url("grading:release", world.assessment))
    sweep(world)
    assert (moodle.grades["4"][0], other.grades["4"][0]) == (91, 92)


@pytest.mark.parametrize(
    ("changes", "signer", "cause"),
    [
        ({"exp": 1}, None, "has expired"),
        ({}, "somebody else", "not signed with the key"),
        ({"aud": "another tool"}, None, "addressed to another tool"),
        ({"iss": "https://other.example"}, None, "comes from another site"),
        ({f"{LTI}deployment_id": "9"}, None, "deployment that is not registered"),
        ({"nonce": "of another launch"}, None, "already used"),
        ({f"{LTI}message_type": "Other"}, None, "not a complete"),
        ({f"{LTI}context": None}, None, "not a complete"),
        (
            {
                f"{LTI}roles": [
                    "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"
                ]
            },
            None,
            "Your role",
        ),
    ],
)
def test_a_bad_launch_is_refused_with_the_reason(world, moodle, changes, signer, cause):
    page = Visit(moodle, "4", assessment=world.assessment).launch(changes, signer)
    assert (page.status_code, cause in page.text, "X-Frame-Options" in page.headers) == (
        400,
        True,
        False,
    )
    assert world.group.students.count() == 3


def test_a_launch_cannot_be_replayed_and_an_unknown_site_cannot_begin_one(
    world, moodle, new_moodle
):
    visit = Visit(moodle, "4", assessment=world.assessment)
    entry = visit.launch().history[-1].url
    assert "already used" in visit.launch().text
    assert "already used" in visit.browser.get(entry).text
    assert "not registered here" in Visit(new_moodle(registered=False), "4").login.text


@pytest.mark.parametrize(
    ("target", "cookies"), [("iframe", False), ("iframe", True), ("window", False)]
)
def test_in_a_frame_or_without_the_cookie_the_user_confirms_in_a_new_window(
    world, moodle, target, cookies
):
    visit = Visit(moodle, "4", cookies=cookies, assessment=world.assessment)
    page = visit.launch({f"{LTI}launch_presentation": {"document_target": target}})
    assert ("Demo User4" in page.text, 'target="_blank"' in page.text) == (True, target == "iframe")
    assert "sessionid" not in visit.browser.cookies
    assert "did not come from our own page" in visit.press(origin="https://other.example").text
    assert urlsplit(visit.press().url).path == "/my/"


def test_deep_linking_needs_no_cookies_and_offers_only_the_teachers_exams(world, moodle):
    assert "Your role" in Visit(moodle, "4", choosing=True).launch().text
    visit = Visit(moodle, "2", cookies=False, choosing=True)
    assert "Final" not in visit.launch().text
    assert "What should" in visit.press(exam=world.assessment.pk).text

    answered = visit.press(exam="new")
    answer = moodle.from_the_tool(
        re.search('name="JWT" value="(.*?)"', answered.text)[1], moodle.url
    )
    (item,) = answer["https://purl.imsglobal.org/spec/lti-dl/claim/content_items"]
    assessment = Assessment.objects.get(pk=item["custom"]["tmm_exam"])
    assert (assessment.groups.get().name, item["lineItem"]["scoreMaximum"], "url" in item) == (
        "TMM <autumn>",
        100,
        False,
    )
    assert f"form-action {moodle.url}" in answered.headers["Content-Security-Policy"]


def test_an_exam_that_was_not_chosen_in_the_course_cannot_be_named_in_a_parameter(world, moodle):
    private = world.opened(title="Private")
    assert "Nothing has been chosen" in Visit(moodle, "4", assessment=private).launch().text
    visit = Visit(moodle, "2", assessment=private)
    assert "What should" in visit.launch().text
    assert not world.course.instructors.filter(username__startswith="moodle-").exists()
    assert visit.press(exam="new").url == moodle.tool + url(
        "assessments:overview", Assessment.objects.last()
    )


def test_the_class_list_is_paged_and_a_non_editing_teacher_is_no_student(
    world, moodle, monkeypatch
):
    monkeypatch.setattr(protocol, "PAGE_SIZE", 2)

    def synced():
        world.teacher.post(url("lms:sync", Link.objects.get()))
        world.work()
        return sorted(
            world.group.students.exclude(memberships=None).values_list("record_book", flat=True)
        )

    Visit(moodle, "4", assessment=world.assessment).launch()
    assert synced() == ["003", "004", "005", "006"]
    Visit(moodle, "3", assessment=world.assessment).launch()
    assert world.group.students.filter(record_book="003").exists()  # a launch deletes nothing
    assert synced() == ["004", "005", "006"]


def test_a_grade_goes_only_when_final_and_released_and_again_after_a_regrade(world, moodle):
    marked, provisional = sat(world, moodle), sat(world, moodle, "5", theory=None)
    assert "Waiting for release" in sweep(world)
    assert moodle.scores == []
    world.teacher.post(url("grading:release", world.assessment))
    assert "No final grade" in sweep(world)
    assert moodle.grades == {"4": (95, "ECTS A, 5 (excellent)")}

    marked.review({"deduct-presentation": "15"})  # within the same second
    provisional.review({"points-1-answer": "0"})
    assert sweep(world).count(">Sent<") == 2
    assert moodle.grades == {"4": (80, "ECTS C, 4 (good)"), "5": (90, "ECTS A, 5 (excellent)")}
    assert (len(moodle.scores), Link.objects.get().due_at) == (3, None)


def test_a_grade_of_zero_is_sent_as_a_grade(world, moodle):
    Visit(moodle, "4", assessment=world.assessment).launch()
    world.students.append(world.group.students.get(memberships__subject="4"))
    world.work()
    world.start(3).submit()
    world.teacher.post(url("grading:release", world.assessment))
    sweep(world)
    assert moodle.grades == {"4": (0, "ECTS F, 2 (unsatisfactory)")}


@pytest.mark.parametrize("trouble", ["down", "slow", "redirect", "lost", "locked"])
def test_trouble_at_moodle_is_shown_and_loses_nothing(world, moodle, monkeypatch, trouble):
    sat(world, moodle)
    sat(world, moodle, "5")
    world.teacher.post(url("grading:release", world.assessment))
    with monkeypatch.context() as patch:
        patch.setattr(protocol, "TIMEOUT_SECONDS", 0.3 if trouble == "slow" else 10)
        moodle.trouble = trouble
        assert sweep(world).count("Will try again") == (1 if trouble == "locked" else 2)
    moodle.trouble = None
    assert sweep(world, later=True).count(">Sent<") == 2
    assert {user: points for user, (points, _comment) in moodle.grades.items()} == {
        "4": 95,
        "5": 95,
    }


@pytest.mark.parametrize(
    ("held", "shown"), [((95, "ECTS A, 5 (excellent)"), ">Sent<"), ((50, ""), "HTTP 409")]
)
def test_a_conflict_is_settled_by_reading_the_gradebook(world, moodle, held, shown):
    sat(world, moodle)
    moodle.grades["4"], moodle.written_at["4"] = held, time.time() + 3600
    world.teacher.post(url("grading:release", world.assessment))
    assert shown in sweep(world)


def test_dynamic_registration_works_once_by_an_administrators_address(world, new_moodle):
    moodle = new_moodle(registered=False)
    assert world.signed_in(world.colleague).post(url("lms:platforms")).status_code == 403
    world.teacher.post(url("lms:platforms"))

    def register(token=None):
        query = {
            "openid_configuration": f"{moodle.url}/mod/lti/openid-configuration.php",
            "registration_token": "one hour",
        }
        return requests.get(
            moodle.tool + url("lms:register", token or valid), query, timeout=20
        ).text

    valid = Invitation.objects.get().token
    assert "works once" in register("guess")
    moodle.issuer_in_configuration = "https://another-university.example"
    assert "names another site" in register()
    moodle.issuer_in_configuration = None
    Invitation.objects.update(expires_at=timezone.now())
    assert "works once" in register()
    Invitation.objects.update(expires_at=timezone.now() + timedelta(minutes=1))
    assert moodle.registration is None

    assert "site is registered" in register()
    assert "works once" in register()
    assert moodle.registration["token_endpoint_auth_method"] == "private_key_jwt"
    assert "What should" in Visit(moodle, "2").launch().text


def test_a_grade_entered_for_the_wrong_student_is_erased(world, moodle):
    for subject in "45":
        Visit(moodle, subject, assessment=world.assessment).launch()
    world.work()
    ticket = world.assessment.tickets.first()
    world.teacher.post(url("grading:release", world.assessment))
    for subject, expected in (("4", {"4": 7}), ("5", {"4": None, "5": 7})):
        address, student = (
            url("grading:paper", ticket),
            world.group.students.get(memberships__subject=subject),
        )
        form = world.teacher.get(address).context["form"]
        world.teacher.post(address, initial_data(form, student=student.pk, **{"1-answer": "7"}))
        sweep(world)
        assert {user: points for user, (points, _comment) in moodle.grades.items()} == expected
    world.teacher.post(url("grading:delete_paper", ticket))
    sweep(world)
    assert moodle.grades["5"] == (None, None)


def test_an_activity_keeps_its_exam_and_column_until_moodle_names_others(world, moodle):
    resit, in_a_frame = (
        world.opened(title="Resit"),
        {f"{LTI}launch_presentation": {"document_target": "iframe"}},
    )
    Context.objects.get().assessments.add(resit)
    left_open = Visit(moodle, "4", assessment=world.assessment)
    left_open.launch(in_a_frame | {"given_name": None, "family_name": None, "name": None})
    Visit(moodle, "5", assessment=resit).launch(
        {"https://purl.imsglobal.org/spec/lti-ags/claim/endpoint": {}}
    )
    left_open.press()
    assert (Link.objects.get().assessment, Link.objects.get().lineitem_url) == (
        resit,
        moodle.lineitem,
    )

    assert world.group.students.get(memberships__subject="4").last_name == "Moodle 4"
    Visit(moodle, "4", assessment=resit).launch()
    assert world.group.students.get(memberships__subject="4").last_name == "User4"

    world.teacher.post(url("lms:disconnect", Link.objects.get()))
    assert "Nothing has been chosen" in Visit(moodle, "4", assessment=resit).launch().text


def test_a_teacher_from_moodle_cannot_remove_the_courses_owner(world, moodle):
    Visit(moodle, "3", assessment=world.assessment).launch()
    guest = world.signed_in(world.course.instructors.get(username__startswith="moodle-"))
    guest.post(url("courses:unshare", world.course, world.owner))
    assert world.owner in world.course.instructors.all()
