"""No page offers a link or a button that its reader would be refused."""

import re
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import pytest
from django.conf import settings
from django.contrib.staticfiles import finders
from django.urls import resolve

from tests.site.test_access import RULE_OF, addresses, tried  # noqa: F401
from tests.site.world import text_of, url
from tmm_grader.courses import access

NOT_OF_THE_COURSE = (
    "/sign-in/",
    "/sign-out/",
    "/leave/",
    "/language/",
    "/password/",
    "/courses/new/",
    "/enter/",
)


class Offers(HTMLParser):
    """What a page's links and live buttons would send, as (method, address)."""

    def __init__(self, address, html):
        super().__init__()
        self.address, self.form, self.disabled, self.found = address, {}, [], set()
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.form = given
        elif tag == "fieldset":
            self.disabled.append("disabled" in given)
        elif tag == "button" and given.get("type") != "button" and not any(self.disabled):
            self.add(
                self.form.get("method", "get"), given.get("formaction", self.form.get("action"))
            )
        if link := given.get("hx-get") or (tag == "a" and given.get("href")):
            self.add("get", link)

    def handle_endtag(self, tag):
        if tag == "fieldset":
            self.disabled.pop()

    def add(self, method, address):
        parts = urlsplit(urljoin(self.address, address or ""))
        is_a_guide = parts.path.startswith("/help/")
        if not (parts.netloc or is_a_guide or parts.path in NOT_OF_THE_COURSE):
            self.found.add((method, parts.path))


def crawl(client, start):
    """The text of every page that links lead to, by its address."""
    waiting, seen, pages = [("get", start, "")], set(), {}
    while waiting:
        method, address, source = waiting.pop()
        if (method, address) in seen:
            continue
        seen.add((method, address))
        response = tried(client, method, address)
        assert response.status_code in (200, 302), (method, address, source)
        if method == "get" and response.status_code == 302:
            waiting.append(("get", urlsplit(response.url).path, address))
        elif method == "get" and "html" in response["Content-Type"]:
            pages[address] = text_of(response)
            waiting += [(*offer, address) for offer in Offers(address, pages[address]).found]
    return pages


def routes_of(pages):
    return {resolve(address).view_name for address in pages}


@pytest.mark.usefixtures("addresses")
def test_a_marker_reaches_all_marking_by_links_and_meets_no_refusal_or_code(world):
    world.opened("test", on_paper=True)
    pages = crawl(world.joined("marker"), url("courses:list"))
    meant = {name for name, rule in RULE_OF.items() if rule == "marker"} - {"grading:toggle_names"}
    # A paper's form is reached by typing its number.
    assert routes_of(pages) == meant - {"grading:paper"} | {"courses:list"}
    for student in world.students:
        assert not any(
            student.shown_code in page or student.code in page for page in pages.values()
        )


def test_an_instructor_is_offered_nothing_of_an_owners(world):
    client = world.joined("instructor")
    for page in (url("courses:course", world.course), url("courses:share", world.course)):
        for method, address in Offers(page, text_of(client.get(page))).found:
            assert tried(client, method, address).status_code in (200, 302), address


@pytest.mark.long
@pytest.mark.usefixtures("addresses")
def test_an_archived_course_can_be_read_and_offers_no_change(world):
    world.teacher.post(url("upkeep:archive", world.course))
    world.work()
    read = routes_of(crawl(world.teacher, url("courses:list")))
    assert read >= {"grading:results", "grading:mark", "printing:list", "upkeep:erase"}
    read = routes_of(crawl(world.entered(world.students[0]), url("attempts:exams")))
    assert read >= {"grading:result", "grading:checks", "coursework:mine", "coursework:report"}
    assert "grading:mark" in routes_of(crawl(world.joined("marker"), url("courses:list")))


def test_templates_and_tables_name_only_routes_that_exist():
    """A misspelt name would silently get the default rule."""
    files = Path(settings.TEMPLATES[0]["DIRS"][0]).rglob("*.html")
    asked = {name for file in files for name in re.findall(r'\|may:"(.*?)"', file.read_text())}
    asked |= access._FOR_MARKERS | access._FOR_OWNERS
    asked |= access._POSTED_IN_ARCHIVE | access._CLOSED_IN_ARCHIVE
    assert {name.split()[-1] for name in asked} <= RULE_OF.keys()


def test_every_icon_that_a_template_names_exists():
    files = Path(settings.TEMPLATES[0]["DIRS"][0]).rglob("*.html")
    named = {
        name for file in files for name in re.findall(r'icon "(.*?)"', file.read_text("utf-8"))
    }
    symbols = re.findall(r'<symbol id="(.*?)"', Path(finders.find("pages/icons.svg")).read_text())
    assert named
    assert named <= set(symbols)
