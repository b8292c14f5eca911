"""What Moodle's users do, and what the worker does after them."""

from urllib.parse import parse_qsl, urlsplit

import requests
from django.utils import timezone

from tests.site.world import text_of, url
from tmm_grader.lms.lti import passback
from tmm_grader.lms.models import Link


class Visit:
    """A browser that Moodle has sent to the tool's login address."""

    def __init__(self, moodle, subject, *, cookies=True, **options):
        self.moodle, self.browser = moodle, requests.Session()
        self.browser.trust_env = False
        login = {
            "iss": moodle.url,
            "client_id": "client",
            "login_hint": subject,
            "lti_message_hint": '{"a":1}',
        }
        self.login = self.browser.post(f"{moodle.tool}/lti/login/", login, allow_redirects=False)
        self.asked = dict(parse_qsl(urlsplit(self.login.headers.get("Location", "")).query))
        self.claims = moodle.claims(subject, self.asked.get("nonce"), **options)
        if not cookies:
            self.browser.cookies.clear()

    def launch(self, changes=None, signer=None):
        token = self.moodle.signed(self.claims | (changes or {}), signer)
        self.page = self.browser.post(
            self.asked["redirect_uri"], {"id_token": token, "state": self.asked["state"]}
        )
        return self.page

    def press(self, origin=None, **data):
        return self.browser.post(
            self.page.url, data, headers={"Origin": origin or self.moodle.tool}
        )


def sat(world, moodle, subject="4", theory="5"):
    Visit(moodle, subject, assessment=world.assessment).launch()
    world.students.append(
        world.group.students.get(
            memberships__subject=subject, memberships__context__platform__issuer=moodle.url
        )
    )
    world.work()
    session = world.sat(len(world.students) - 1)
    if theory:
        session.review({"points-1-answer": theory})
    return session


def sweep(world, *, later=False):
    if later:
        assert Link.objects.filter(due_at__gt=timezone.now()).update(due_at=timezone.now())
    passback.queue_due()
    world.work()
    return text_of(world.teacher.get(url("lms:exam", world.assessment)))
