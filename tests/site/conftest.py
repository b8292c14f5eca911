from functools import cache

import pytest
from django.test import Client
from django.utils import timezone, translation

from problems import tickets as dealing
from tests.site.world import World
from tmm_grader.jobs import broker


def pytest_itemcollected(item):
    if "_django_db_helper" not in item.fixturenames and not item.get_closest_marker("django_db"):
        item.add_marker("same_on_any_database")


@pytest.fixture(autouse=True, scope="package")
def _generate_each_problem_once():
    """Exams in these tests share a seed, so their first choices can be remembered."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(dealing, "first_choices", cache(dealing.first_choices))
        yield


@pytest.fixture(autouse=True)
def rung(monkeypatch):
    """What was sent to the broker. `World.work` stands in for the worker."""
    sent = []
    monkeypatch.setattr(broker, "ring", lambda *message: sent.append(message))
    yield sent
    translation.deactivate()
    timezone.deactivate()


@pytest.fixture
def world(db):
    return World()


@pytest.fixture
def visitor():
    return Client()
