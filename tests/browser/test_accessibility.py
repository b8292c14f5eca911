"""Every page, by following every link of the demo course."""

import re
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe

from problems.families import FAMILIES
from tests.browser.conftest import seeded_server
from tests.browser.touch import all_small_targets

pytestmark = pytest.mark.long

NOT_OUR_PAGES = re.compile(
    r"^/admin/|\.(pdf|json|zip|csv|xlsx|xml|html)(\?|$)|^/problems/|^/report-files/|[?]file="
    r"|[?]page=solutions"  # it takes a minute, and a ticket's own page shows the same
)
HAS_A_WIDE_TABLE = """
    [...document.querySelectorAll(".table")].some(one => one.scrollWidth > one.clientWidth + 1)
"""


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    with seeded_server(tmp_path_factory.mktemp("demo"), "--demo") as server:
        yield server


def faults_here(page):
    found = Axe().run(page).response["violations"]
    faults = [
        f"{one['id']} at {one['nodes'][0]['target']}"
        for one in found
        if one["impact"] in ("serious", "critical")
    ]
    is_for_paper = page.locator("link[href$='print.css']").count()
    if page.evaluate("document.documentElement.scrollWidth > innerWidth") and not is_for_paper:
        faults.append("wider than the screen")
    if page.evaluate(HAS_A_WIDE_TABLE):
        faults.append("a table scrolls sideways")
    return [f"{urlsplit(page.url).path}: {fault}" for fault in faults]


def faults_for_a_student(page):
    """Nothing that a finger has to press is under 44 px, on any of the page's screens."""
    small = [f"{urlsplit(page.url).path}: {target}" for target in all_small_targets(page)]
    return faults_here(page) + small


def crawl(page, *starts, faults_of=faults_here):
    """The kinds of page reached, one of each, and their faults."""
    waiting, seen, faults = list(starts), set(), []
    while waiting:
        address = waiting.pop(0)
        kind = re.sub(rf"[^/]*\d[^/]*|{'|'.join(FAMILIES)}", "N", address)
        kind = re.sub(r"^/help/../.+", "/help/GUIDE/", kind)
        if kind in seen or NOT_OUR_PAGES.search(address):
            continue
        seen.add(kind)
        assert page.goto(address).status == 200, address
        faults += faults_of(page)
        waiting += page.eval_on_selector_all(
            "a[href]", "links => links.map(link => link.pathname + link.search)"
        )
    return seen, faults


def test_the_instructors_pages(server, new_page):
    page = new_page(server, locale="ru", viewport={"width": 390, "height": 800})
    page.goto("/sign-in/")
    faults = faults_here(page)
    page.fill("[name=username]", "demo")
    page.fill("[name=password]", server.printed("password")[0])
    page.click("button.primary")
    seen, more = crawl(page, "/courses/", "/tickets/14/enter/", "/exams/2/release/")
    faults += more
    for assessment in (3, 4):  # course work and homework share the exam's addresses
        for tab in ("", "marking/", "results/", "statistics/", "rules/", "print/", "settings/"):
            assert page.goto(f"/exams/{assessment}/{tab}").status == 200
            faults += faults_here(page)
    for address, fill in (
        ("/groups/1/import/", {"text": "Title\n1. A B\n2. 7"}),
        ("/exams/1/rules/", {"drawn": "10"}),
    ):
        page.goto(address)
        for name, text in fill.items():
            page.fill(f"[name={name}]", text)
        with page.expect_navigation():
            page.click("main button.primary")
        faults += faults_here(page)
    assert faults == [], faults
    assert len(seen) >= 40


def test_the_students_pages(server, new_page):
    page = new_page(
        server, locale="uk", color_scheme="dark", viewport={"width": 360, "height": 740}
    )
    fresh, marked = server.printed("access code")
    _seen, faults = crawl(page, "/enter/", faults_of=faults_for_a_student)
    page.goto(f"/enter/#{marked}")
    page.wait_for_url("**/my/")
    for button in ("main button.primary", "[name=finish]"):
        page.goto("/my/practice/" if "main" in button else page.url)
        with page.expect_navigation():
            page.click(button)
    seen, more = crawl(page, "/my/", faults_of=faults_for_a_student)
    assert {
        "/my/attempts/N/result/",
        "/my/attempts/N/tasks/",
        "/my/attempts/N/solution/N/",
        "/my/rounds/N/solution/N/",
    } <= seen
    page.goto(f"/enter/#{fresh}")
    page.wait_for_url("**/my/")
    for _start_finish_submit in range(3):
        with page.expect_navigation():
            page.click("main button.primary")
        more += faults_for_a_student(page)  # it ends on the last screen, which has the button
    assert faults + more == []
