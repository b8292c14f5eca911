import pytest

from tests.site.lms.moodle_double import MoodleDouble
from tests.site.world import url
from tmm_grader.accounts.models import Instructor
from tmm_grader.lms.models import Context, Platform


@pytest.fixture
def new_moodle(live_server, world):
    Instructor.objects.filter(pk=world.owner.pk).update(is_superuser=True)
    started = []

    def new_moodle(registered=True):
        started.append(moodle := MoodleDouble(live_server.url))
        if registered:
            details = {
                "name": "Moodle",
                "issuer": f"{moodle.url}/",
                "client_id": "client",
                "deployment_id": "1",
                "is_active": "on",
            }
            world.teacher.post(url("lms:new_platform"), details)
            context = Context.objects.create(
                platform=Platform.objects.get(issuer=moodle.url), remote_id="2"
            )
            context.assessments.add(world.assessment)
        return moodle

    yield new_moodle
    for moodle in started:
        moodle.stop()


@pytest.fixture
def moodle(new_moodle):
    return new_moodle()
