"""What `3-moodle.zip` holds, and checks that its Moodle sites would find all of it again.

Two sites each have a course with one activity, and each has its own users 2 (a teacher) and 4.
Few ids are alike: activity 1 opens exam 2, and activity 2 opens exam 1. The checks go through
pages and launches, so they do not depend on how the rows are laid out.
"""

import json
import re
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlsplit

import jwt
from django.test import Client
from django.utils.html import strip_tags

from tests.site.lms.moodle_double import LTI, MoodleDouble
from tmm_grader.accounts.models import Instructor
from tmm_grader.courses.models import Student
from tmm_grader.jobs.models import Job
from tmm_grader.lms.lti import passback
from worker.tasks import app


@dataclass
class Site:
    platform: int
    course: str
    activity: str
    exam: int
    teachers: dict  # the instructor's id, by Moodle's user id
    attempts: dict  # the attempt's id, by Moodle's user id
    listed: list  # the start of each row on the exam's Moodle page
    grades: dict  # what its gradebook should come to hold


SITES = [
    Site(
        platform=1,
        course="Demo course in Moodle",
        activity="31",
        exam=2,
        teachers={"2": 3, "3": 4},
        attempts={"4": 1, "5": 2, "6": 3},
        listed=["User4 Demo 93 A Sent", "User5 Demo 78 C Sent", "User6 Demo No final grade"],
        grades={"4": (93, "ECTS A, 5 (excellent)"), "5": (78, "ECTS C, 4 (good)")},
    ),
    # It refused its one grade, and was then switched off.
    Site(
        platform=2,
        course="Demo course on a second site",
        activity="52",
        exam=1,
        teachers={"2": 2},
        attempts={"4": 4},
        listed=["User4 Demo 91 A Will try again Moodle refused the request. (HTTP 500)"],
        grades={"4": (91, "ECTS A, 5 (excellent)")},
    ),
]

# What the first site's students read in their results, by Moodle's user id.
RESULTS = {
    "4": [
        "Звено, кинематическая пара; ланка &lt;b&gt;і&lt;/b&gt; пара.",
        "Demo comment: name the symbols.",
        "Demo reason: appeal upheld.",
        "Demo reply: so it is.",
    ],
    "5": ["No reply yet."],
}


def stored_rows(archive, table):
    columns = json.loads(archive.read("tmm-grader.json"))["tables"][table]["columns"]
    lines = archive.open(f"tables/{table}.jsonl")
    return [dict(zip(columns, json.loads(line), strict=True)) for line in lines]


def browser():
    return Client(headers={"Host": "localhost"})


def page(client, address):
    response = client.get(address, follow=True)
    assert (response.status_code, response.redirect_chain) == (200, []), address
    return response.content.decode()


class StoredMoodle(MoodleDouble):
    """A stored site that has moved to a new address. It knows the tool by its stored key."""

    def __init__(self, site, archive):
        super().__init__(tool=None)
        self.site = site
        platforms = {row["id"]: row for row in stored_rows(archive, "lms_platform")}
        self.registered = platforms[site.platform]
        self.tool_key = stored_rows(archive, "lms_toolkey")[0]["public"]

    def from_the_tool(self, token, audience):
        return jwt.decode(token, self.tool_key, ["RS256"], audience=audience)

    def tell_new_address(self, administrator):
        details = {
            name: self.registered[name]
            for name in ("name", "issuer", "client_id", "deployment_id", "auth_url")
        }
        details["token_url"] = f"{self.url}/mod/lti/token.php"
        details["keyset_url"] = f"{self.url}/mod/lti/certs.php"
        details["is_active"] = "on"
        assert administrator.post(f"/platforms/{self.site.platform}/", details).status_code == 302

    def launch(self, subject):
        """A browser in which this user has opened the activity. It names no exam."""
        client, issuer = browser(), self.registered["issuer"]
        login = client.post("/lti/login/", {"iss": issuer, "login_hint": subject})
        asked = dict(parse_qsl(urlsplit(login.url).query))
        claims = self.claims(subject, asked["nonce"]) | {
            "iss": issuer,
            f"{LTI}context": {"id": "2", "title": self.site.course},
            f"{LTI}resource_link": {"id": self.site.activity},
        }
        sent = {"id_token": self.signed(claims), "state": asked["state"]}
        assert client.post("/lti/launch/", sent, follow=True).status_code == 200
        return client


def grades_are_listed(site, administrator):
    shown = page(administrator, f"/exams/{site.exam}/moodle/")
    assert site.course in shown
    _head, *rows = re.findall("<tr>.*?</tr>", shown, re.DOTALL)
    texts = [" ".join(strip_tags(row.replace("<td>", " ")).split()) for row in rows]
    assert len(texts) == len(site.listed), texts
    assert all(map(str.startswith, texts, site.listed)), texts


def launches_find_the_same_people(moodle):
    site = moodle.site
    people = (Student.objects.count(), Instructor.objects.count())
    for subject, instructor in site.teachers.items():
        client = moodle.launch(subject)
        assert client.session["_auth_user_id"] == str(instructor)
        page(client, f"/exams/{site.exam}/")
    for subject, attempt in site.attempts.items():
        page(moodle.launch(subject), f"/my/attempts/{attempt}/result/")
    assert (Student.objects.count(), Instructor.objects.count()) == people


def a_new_column_gets_every_grade(moodle):
    """The launches have named a column at the site's new address."""
    passback.queue_due()
    while job := Job.objects.filter(state="queued").order_by("pk").first():
        app.tasks[job.task].run(job.pk)
    assert moodle.grades == moodle.site.grades, moodle.grades


def the_markers_work_is_shown(moodle):
    for subject, texts in RESULTS.items():
        address = f"/my/attempts/{moodle.site.attempts[subject]}/result/"
        shown = page(moodle.launch(subject), address)
        for text in texts:
            assert text in shown, text
    assert moodle.launch("4").get("/attachments/1/").status_code == 200
    assert moodle.launch("5").get("/attachments/1/").status_code == 404


def moodle_finds_everything_again(archive):
    administrator = browser()
    administrator.force_login(
        Instructor.objects.get(username="demo"), "django.contrib.auth.backends.ModelBackend"
    )
    assert "Demo Moodle, second site" in page(administrator, "/platforms/")
    assert "Demo reason: the key was wrong." in page(administrator, "/exams/2/log/")
    for site in SITES:
        page(administrator, f"/platforms/{site.platform}/")
        grades_are_listed(site, administrator)
    for site in SITES:
        moodle = StoredMoodle(site, archive)
        try:
            moodle.tell_new_address(administrator)
            launches_find_the_same_people(moodle)
            a_new_column_gets_every_grade(moodle)
            if site is SITES[0]:
                the_markers_work_is_shown(moodle)
        finally:
            moodle.stop()
