"""Moodle's keys are stored, and a slow Moodle holds up only the request that called it."""

import html
import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import timedelta

import pytest
import requests
import time_machine
from django.utils import timezone

from tests.site.lms.visits import Visit
from tests.site.world import initial_data, url
from tests.stack import wait_for
from tmm_grader.lms.lti import platform_keys
from tmm_grader.lms.models import Invitation, Platform


def enters(world, moodle, signer=None):
    return (
        Visit(moodle, "4", assessment=world.assessment).launch(signer=signer).url.endswith("/my/")
    )


def sweep(world):
    platform_keys.queue_due()
    world.work()


def after(wait):
    return time_machine.travel(timezone.now() + wait + timedelta(seconds=1))


def fields_of(page):
    assert "Waiting for Moodle" in page.text
    found = re.findall(r'<input type="hidden" name="(.*?)" value="(.*?)">', page.text)
    return {name: html.unescape(value) for name, value in found}


@contextmanager
def stuck_launch(world, moodle):
    """A launch that has asked Moodle for its keys, and gets no answer until the block ends."""
    visit = Visit(moodle, "4", assessment=world.assessment)
    moodle.awake.clear()
    with ThreadPoolExecutor() as threads:
        threads.submit(visit.launch)
        try:
            wait_for(lambda: moodle.requests, pause=0.01)
            yield visit
        finally:
            moodle.awake.set()


def test_the_keys_are_fetched_once_for_all_launches(world, moodle):
    assert all(enters(world, moodle) for _ in range(3))
    assert moodle.requests == ["certs.php"]


def test_the_worker_fetches_them_ahead_and_keeps_them_while_moodle_is_down(world, moodle):
    for _ in range(2):
        sweep(world)
    moodle.trouble = "down"
    with after(platform_keys.REFRESH):
        sweep(world)
        assert enters(world, moodle)
    assert moodle.requests == ["certs.php"] * 2


@pytest.mark.parametrize("key_id", ["new", "moodle"])
def test_a_new_key_is_fetched_at_once_and_the_old_one_stops_working(world, moodle, key_id):
    assert enters(world, moodle)
    moodle.key_name, moodle.key_id = "somebody else", key_id
    assert enters(world, moodle)
    assert not enters(world, moodle, signer="moodle")


def test_a_withdrawn_key_stops_working_even_with_no_worker(world, moodle):
    assert enters(world, moodle)
    moodle.key_name = "somebody else"
    with after(platform_keys.LONGEST_TRUST):
        assert not enters(world, moodle, signer="moodle")


def test_launches_with_a_wrong_key_do_not_each_reach_moodle(world, moodle):
    for _ in range(platform_keys.MOST_MISSES + 2):
        assert not enters(world, moodle, signer="somebody else")
    assert enters(world, moodle)
    assert len(moodle.requests) == platform_keys.MOST_MISSES
    moodle.key_name = "somebody else"
    with after(platform_keys.REST):
        assert enters(world, moodle)


def test_keys_from_an_earlier_address_are_forgotten(world, moodle, new_moodle):
    assert enters(world, moodle)
    other = new_moodle(registered=False)
    other.key_name = "somebody else"
    address = url("lms:platform", Platform.objects.get())
    form = world.teacher.get(address).context["form"]
    world.teacher.post(address, initial_data(form, keyset_url=f"{other.url}/certs.php"))
    assert not enters(world, moodle)


@pytest.mark.parametrize("reply", [(200, {"keys": []}), (200, [1]), (200, None), (500, None)])
def test_a_useless_answer_is_named_and_not_kept(world, moodle, reply):
    moodle.replies["certs.php"] = reply
    page = Visit(moodle, "4", assessment=world.assessment).launch()
    assert page.status_code == 400
    assert re.search("could not be understood|HTTP 500", page.text)
    moodle.replies.clear()
    assert enters(world, moodle)


@pytest.mark.parametrize(("trouble", "ending"), [(None, "Final"), ("down", "HTTP 503")])
def test_launches_that_come_meanwhile_are_answered_and_share_the_one_request(
    world, moodle, trouble, ending
):
    moodle.trouble = trouble
    with stuck_launch(world, moodle) as first:
        others = [Visit(moodle, subject, assessment=world.assessment) for subject in "56"]
        forms = [fields_of(visit.launch()) for visit in others]
    assert ending in first.page.text
    for visit, form in zip(others, forms, strict=True):
        assert ending in visit.browser.post(visit.page.url, form).text
    assert moodle.requests == ["certs.php"]


def test_a_site_whose_keys_are_stored_does_not_wait_for_another(world, moodle, new_moodle):
    sweep(world)
    with stuck_launch(world, new_moodle()):
        assert enters(world, moodle)


def test_a_registration_takes_its_turn_too(world, moodle, new_moodle):
    other = new_moodle(registered=False)
    world.teacher.post(url("lms:platforms"))
    address = moodle.tool + url("lms:register", Invitation.objects.get().token)
    query = {
        "openid_configuration": f"{other.url}/mod/lti/openid-configuration.php",
        "registration_token": "one hour",
    }
    with stuck_launch(world, moodle):
        form = fields_of(requests.get(address, query, timeout=20))
    assert "site is registered" in requests.get(address, form, timeout=20).text
