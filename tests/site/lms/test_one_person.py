"""A launch from Moodle ends the session that the browser had."""

import pytest

from tests.site.lms.moodle_double import USERS
from tests.site.lms.visits import Visit
from tests.site.world import url


@pytest.mark.parametrize("role", ["student", "editingteacher"])
def test_a_launch_ends_a_students_and_an_instructors_session(world, moodle, role):
    subject = next(subject for subject, its_role in USERS.items() if its_role == role)
    before = {
        url("attempts:exams"): world.entered(world.students[0]),
        url("courses:list"): world.signed_in(world.owner),
    }
    for page, earlier in before.items():
        visit = Visit(moodle, subject, assessment=world.assessment)
        old_key = earlier.cookies["sessionid"].value
        (host,) = visit.browser.cookies.list_domains()
        visit.browser.cookies.set("sessionid", old_key, domain=host)
        assert earlier.get(page).status_code == 200
        visit.launch()
        assert earlier.get(page).status_code == 302
        ending = {cookie.name for cookie in visit.browser.cookies if cookie.expires is None}
        assert {"sessionid", "person"} <= ending
