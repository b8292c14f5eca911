from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import connection
from django.utils import timezone

from tmm_grader.courses.models import Course, Group
from tmm_grader.pages.prepared import Prepared
from tmm_grader.pages.sessions import SessionStore


def _by_id_and_title():
    return Prepared(lambda pk, title: Course.objects.filter(pk=pk).filter(title=title), 1, "title")


def test_finds_what_the_plain_query_finds_each_time(db):
    query = _by_id_and_title()
    first, second = (Course.objects.create(title=title) for title in ("Demo", "'; -- %s"))
    assert query.all(first.pk, "Demo") == [first]
    assert query.first(second.pk, "'; -- %s") == second
    assert query.first(first.pk, "'; -- %s") is None
    assert query.first(10**30, "Demo") is None


def test_uses_the_connection_of_the_thread_that_asks(transactional_db):
    query, course = _by_id_and_title(), Course.objects.create(title="Demo")
    assert query.first(course.pk, "Demo") == course

    def elsewhere():
        try:
            return query.first(course.pk, "Demo")
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(elsewhere).result() == course


def test_refuses_a_query_that_takes_its_values_in_another_order(db):
    query = Prepared(lambda pk, title: Course.objects.filter(title=title).filter(pk=pk), 1, "title")
    with pytest.raises(ValueError, match="the query takes"):
        query.all(1, "Demo")


def test_an_expired_session_is_empty_and_loses_its_key(db):
    made = SessionStore()
    made["code"] = "demo"
    made.create()
    assert SessionStore(made.session_key)["code"] == "demo"
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    expired = SessionStore(made.session_key)
    assert "code" not in expired
    assert expired.session_key is None


def test_prefetches_what_the_plain_query_prefetches(db, django_assert_num_queries):
    course = Course.objects.create(title="Demo")
    second, first = (course.groups.create(name=name) for name in "BA")
    student = first.students.create(last_name="Demo")
    Course.objects.create(title="Another").groups.create(name="C")
    query = Prepared(
        lambda pk: Group.objects.filter(pk=pk).prefetch_related("course__groups__students"), 1
    )
    found = query.first(second.pk).course
    with django_assert_num_queries(0):
        assert list(found.groups.all()) == [first, second]
        assert [list(group.students.all()) for group in found.groups.all()] == [[student], []]
        assert found.groups.all()[0].course is found
    assert found.groups.filter(name="B").get() == second
