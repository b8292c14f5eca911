"""The guides: that they agree with the site and with each other, and are linked from its pages."""

import re

import pytest
from babel.messages.pofile import read_po
from django.conf import settings

from problems.sheet.typed import read_number
from problems.sheet.units import UNITS
from problems.text import LANGUAGES, Refusal
from tests.site.test_access import routes
from tests.site.world import text_of, url
from tmm_grader.help import guides, topics

NAMES = list(guides.every("en"))


def source(language, name):
    return (guides.FOLDER / language / f"{name}.md").read_text("utf-8")


def links_in(text):
    return re.findall(r"\]\((.*?)\)", text)


def labels_in(text):
    return re.findall(r"\*\*(.+?)\*\*", text)


def translations(language):
    """Each English message of the site, with how it is translated in any of its contexts."""
    found = {}
    with (settings.LOCALE_PATHS[0] / language / "LC_MESSAGES" / "django.po").open("rb") as file:
        for message in read_po(file):
            found.setdefault(message.id, set()).add(message.string)
    return found


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_file_is_in_the_contents_and_has_the_english_ones_shape(language):
    files = {path.stem for path in (guides.FOLDER / language).glob("*.md")}
    assert files == {guides.CONTENTS, *NAMES}
    assert list(guides.every(language)) == NAMES
    for name, guide in guides.every(language).items():
        text, english = source(language, name), source("en", name)
        assert f"[{guide.title}]({name}.md)" in source(language, guides.CONTENTS)
        assert links_in(text) == links_in(english), name
        assert {link.removesuffix(".md") for link in links_in(text)} <= files, name
        beginnings = re.compile(r"^(?:#+|\d\.|[|>-]) ", re.MULTILINE)
        assert beginnings.findall(text) == beginnings.findall(english), name


@pytest.mark.parametrize("language", ["ru", "uk"])
def test_whatever_is_in_bold_is_a_label_of_the_site_in_that_language(language):
    known = translations(language)
    for name in [guides.CONTENTS, *NAMES]:
        english, labels = labels_in(source("en", name)), labels_in(source(language, name))
        assert len(labels) == len(english), name
        for label in english:
            assert known.get(label, set()) & set(labels), (name, label)


def test_the_table_of_topics_names_only_pages_and_guides_that_exist():
    pages = {name for name, _pattern in routes()}
    assert topics.GUIDE_OF.keys() <= pages | {name.partition(":")[0] for name in pages}
    assert set(topics.GUIDE_OF.values()) <= set(NAMES)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_example_of_an_answer_can_be_read(language):
    def is_read(text, unit):
        try:
            read_number(text, unit)
        except Refusal:
            return False
        return True

    examples = re.findall("`(.*?)`", source(language, "typing-answers"))
    assert len(examples) > 10
    for example in examples:
        assert any(is_read(example, unit) for unit in UNITS.values()), example


def help_links(client, address, language="en"):
    page = text_of(client.get(address, headers={"Accept-Language": language}, follow=True))
    return re.findall(r'href="(/help/[^"]*)"', page)


def test_a_page_links_to_its_guide_in_the_readers_language(world):
    exam, homework = world.assessment, world.opened("homework")
    assert help_links(world.teacher, url("grading:rules", exam), "ru") == ["/help/ru/regrading/"]
    assert help_links(world.teacher, url("assessments:extend", exam)) == ["/help/en/exam-day/"]
    for address in (
        url("assessments:overview", homework),
        url("assessments:extend", homework),
        url("assessments:new_of_kind", world.course, "homework"),
    ):
        assert help_links(world.teacher, address) == ["/help/en/setting-homework/"], address
    sitting = world.start()
    linked = help_links(sitting.client, url("attempts:attempt", sitting.attempt), "uk")
    assert {"/help/uk/taking-an-exam/", "/help/uk/typing-answers/"} <= set(linked)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_guides_open_for_anybody_and_name_nobody(world, visitor, language):
    contents = visitor.get("/help/", headers={"Accept-Language": language})
    assert contents["Content-Language"] == language
    student = world.entered(world.students[0])
    for name, guide in guides.every(language).items():
        address = f"/help/{language}/{name}/"
        assert f'href="{address}"' in text_of(contents)
        page = text_of(visitor.get(address))
        assert f"<h1>{guide.title}</h1>" in page
        assert ".md" not in page
        assert text_of(student.get(address)) == page


def test_there_is_no_other_guide(visitor):
    for address in ("/help/de/", "/help/en/nothing/", "/help/de.html", "/help/en/../"):
        assert visitor.get(address).status_code == 404


def test_the_one_file_needs_no_server(visitor):
    response = visitor.get("/help/ru.html")
    assert response["Content-Disposition"].startswith("attachment")
    page = text_of(response)
    targets = set(re.findall(r'(?:href|src)="([^"]*)"', page))
    assert targets == {f"#{name}" for name in NAMES}
    assert all(f'id="{name}"' in page for name in NAMES)
