"""A page that waits for a job must not stop waiting on what it read before the job ended."""

import pytest

from tests.site.world import text_of, url
from tmm_grader.assessments import tickets
from tmm_grader.jobs import services as jobs


@pytest.fixture
def overtaken(world, monkeypatch):
    """Gets a page while the worker finishes, just before the page asks after the job."""

    def get(address):
        latest = jobs.latest
        monkeypatch.setattr(jobs, "latest", lambda *which: world.work() or latest(*which))
        return text_of(world.teacher.get(address))

    return get


def test_an_exams_document(world, overtaken):
    world.teacher.post(url("printing:order", world.assessment, "slips"))
    assert "Download PDF" in overtaken(url("printing:list", world.assessment))


def test_a_document_of_course_work(world, overtaken):
    address = url("coursework:group_documents", world.set_work().assignment)
    world.teacher.post(address, {"order": "slips"})
    assert "Download PDF" in overtaken(address)


def test_an_exams_tickets(world, overtaken):
    tickets.replace_all(world.assessment)
    assert "More tickets are needed" not in overtaken(world.assessment.get_absolute_url())
    assert world.assessment.tickets.count() == 3
