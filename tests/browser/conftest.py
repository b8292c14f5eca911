import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.acting import press
from tests.server import serving

PASSWORD = "a long password"
PATIENCE = 120_000  # milliseconds: a busy machine must not fail a test
_NAMES = ("chromium", "chromium-browser", "google-chrome")


def seeded_server(folder, *options):
    """It deals the same tickets in every run. TICKETS_SEED=N tries others."""
    paths = [str(Path(__file__).with_name("seeded")), os.environ.get("PYTHONPATH")]
    return serving(folder, *options, PYTHONPATH=os.pathsep.join(filter(None, paths)))


@pytest.fixture(scope="package")
def browser():
    found = os.environ.get("TMM_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)
    if not found:
        pytest.skip("Install Chromium (apt install chromium), or set TMM_CHROMIUM to its path.")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


@pytest.fixture
def new_page(browser):
    """Each page is another person's browser.

    A script error or a breach of the policy fails the test.
    """
    contexts, errors = [], []

    def new_page(server, **options):
        contexts.append(browser.new_context(base_url=server.address, **options))
        contexts[-1].set_default_timeout(PATIENCE)
        contexts[-1].on("weberror", lambda error: errors.append(error.error))
        contexts[-1].on(
            "console",
            lambda line: "Content Security Policy" in line.text and errors.append(line.text),
        )
        return contexts[-1].new_page()

    yield new_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with seeded_server(tmp_path_factory.mktemp("site")) as server:
        page = browser.new_page(base_url=server.address)
        page.goto("/")
        expect(page.get_by_role("heading", name="Create the first account")).to_be_visible()
        for name, text in {
            "username": "teacher",
            "password1": PASSWORD,
            "password2": PASSWORD,
        }.items():
            page.fill(f"[name={name}]", text)
        press(page, "Create account")
        # Chromium may never answer if a page is closed while it loads.
        expect(page.get_by_role("link", name="New course")).to_be_visible()
        page.close()
        yield server


@pytest.fixture
def teacher(server, new_page):
    """Signed in, on the page of a new group of two."""
    page = new_page(server, timezone_id="Europe/Kiev")
    page.goto("/")
    press(page, "Instructor sign-in")
    page.get_by_label("Username").fill("teacher")
    page.get_by_label("Password").fill(PASSWORD)
    for name in ("Sign in", "New course"):
        press(page, name)
    expect(page.get_by_label("Time zone")).to_have_value("Europe/Kyiv")
    for name in ("Create course", "New group"):
        press(page, name)
    page.get_by_label("Name of the group").fill("МТ-21")
    press(page, "Create group")
    page.get_by_label("Paste the names").fill("1. Demo Ганна\n2. Demo Ярослав")
    for name in ("Preview", "Save the list"):
        press(page, name)
    expect(page.locator("code")).to_have_count(2)
    return page
