"""Choosing problems from the gallery, and searching the theory bank."""

from xml.etree import ElementTree

import pytest
from django.utils.html import escape

from problems.families import FAMILIES
from problems.families.family import Family
from tests.site.world import initial_data, text_of, url


def test_the_form_describes_every_family_and_draws_none(world, monkeypatch):
    monkeypatch.delattr(Family, "generate")
    address = url("assessments:new", world.course)
    page = text_of(world.teacher.get(address, headers={"Accept-Language": "uk"}))
    for family in FAMILIES.values():
        assert escape(family.summary.plain("uk")) in page
        assert family.topic.title.html("uk") in page
        assert url("assessments:picture", family.name) in page
        assert url("assessments:sample", world.course, family.name) in page


def test_a_cards_button_adds_its_task_and_keeps_what_was_typed(world):
    address = url("assessments:new_of_kind", world.course, "homework")
    data = initial_data(world.teacher.get(address).context["form"], title="Week 2")
    form = world.teacher.post(address, data | {"add_source": "cam"}).context["form"]
    assert [item.name for item in form.items] == ["gear-train", "cam"]
    assert form["title"].value() == "Week 2"


def test_a_picture_may_be_kept_by_the_browser(world):
    response = world.teacher.get(url("assessments:picture", "cam"))
    assert ElementTree.fromstring(response.content).tag.endswith("svg")
    assert "max-age" in response["Cache-Control"]
    assert world.teacher.get(url("assessments:picture", "theory")).status_code == 404


@pytest.mark.parametrize("source", ["theory", "gear-train"])
def test_samples_are_solved_and_differ(world, source):
    address = url("assessments:sample", world.course, source)
    sheets = [world.teacher.get(address, {"level": "hard"}).context["sheet"] for _ in range(8)]
    assert len({sheet.to_json() for sheet in sheets}) > 1
    fragment = text_of(world.teacher.get(address, {"level": "?"}, headers={"HX-Request": "true"}))
    assert "Another sample" in fragment
    assert "<html" not in fragment


def test_an_unknown_family_has_no_sample(world):
    assert world.teacher.get(url("assessments:sample", world.course, "none")).status_code == 404


def found(world, query, **more):
    response = world.teacher.get(url("assessments:questions", world.course), {"q": query, **more})
    return {item.question.key for _title, items in response.context["sections"] for item in items}


def test_the_theory_bank_is_searched_in_any_language_and_ending(world):
    assert "dynamics-12" in found(world, "ZHUKOVSKY lever")
    assert "dynamics-12" in found(world, "рычаг Жуковский")
    assert "kinematics-12" in found(world, "кулачок")
    assert len(found(world, "Жуковский")) < 5
    assert found(world, "кулачок", concepts="").isdisjoint(found(world, "кулачок"))
    assert found(world, "Zhukovsky zzzz") == set()


def test_a_search_that_finds_nothing_says_so(world):
    response = world.teacher.get(url("assessments:questions", world.course), {"q": "<b>zzzz\0"})
    assert "matches “&lt;b&gt;zzzz" in text_of(response)
