"""The administrator's pages of accounts."""

import pytest
from django.test import Client

from tests.site.world import text_of, url
from tmm_grader.accounts.models import Instructor

PASSWORD = "another long password"


@pytest.fixture
def administrator(db):
    return Instructor.objects.create_superuser("root", password=PASSWORD)


@pytest.fixture
def admin(world, administrator):
    return world.signed_in(administrator)


def can_sign_in(username, password):
    form = {"username": username, "password": password}
    return Client().post(url("accounts:sign_in"), form).status_code == 302


def test_a_new_account_signs_in_and_is_found_by_its_name_in_any_case(admin):
    form = {"username": "demo", "last_name": "Демо", "password1": PASSWORD, "password2": PASSWORD}
    admin.post(url("upkeep:new_account"), form)
    assert can_sign_in("demo", PASSWORD)
    assert not Instructor.objects.get(username="demo").is_superuser
    found = admin.get(url("upkeep:accounts"), {"q": "дЕМ"}).context["accounts"]
    assert [one.username for one in found] == ["demo"]
    again = admin.post(url("upkeep:new_account"), form | {"username": "DEMO"})
    assert "already exists" in text_of(again)


def test_a_new_password_ends_the_sessions_and_the_pause(world, admin):
    for _guess in range(10):
        can_sign_in("owner", "a guess")
    assert not can_sign_in("owner", "a long password")
    form = {"new_password1": PASSWORD, "new_password2": PASSWORD}
    admin.post(url("upkeep:set_password", world.owner), form)
    assert can_sign_in("owner", PASSWORD)
    assert world.teacher.get(url("courses:list")).status_code == 302


@pytest.mark.parametrize("route", ["upkeep:switch_off", "upkeep:delete_account"])
def test_a_course_is_never_left_without_an_owner(world, admin, route):
    admin.post(url(route, world.colleague))
    assert not can_sign_in("colleague", "a long password")

    refused = admin.post(url(route, world.owner))
    assert "These courses have no other owner: TMM." in text_of(refused)
    assert can_sign_in("owner", "a long password")

    admin.post(url(route, world.owner), {"successor": world.outsider.pk})
    assert not can_sign_in("owner", "a long password")
    assert world.course.staff.get(instructor=world.outsider).role == "owner"


def test_an_account_that_is_switched_on_again_has_its_courses(world, admin):
    admin.post(url("upkeep:switch_off", world.owner))
    admin.post(url("upkeep:switch_on", world.owner))
    assert world.signed_in(world.owner).get(url("courses:course", world.course)).status_code == 200


def test_an_administrator_can_appoint_another_but_not_step_down(world, admin, administrator):
    admin.post(url("upkeep:account", administrator), {"username": "chief"})
    for route in ("upkeep:switch_off", "upkeep:delete_account"):
        assert "your own account" in text_of(admin.post(url(route, administrator), follow=True))
    administrator.refresh_from_db()
    assert administrator.username == "chief"
    assert administrator.is_superuser
    assert administrator.is_active

    admin.post(url("upkeep:account", world.owner), {"username": "owner", "is_superuser": "on"})
    assert world.teacher.get(url("upkeep:accounts")).status_code == 200


def test_the_list_takes_few_queries(world, admin, django_assert_max_num_queries):
    for number in range(20):
        world.course.instructors.add(Instructor.objects.create_user(f"demo-{number}"))
    with django_assert_max_num_queries(6):
        assert "demo-19" in text_of(admin.get(url("upkeep:accounts")))
