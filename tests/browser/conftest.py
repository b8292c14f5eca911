import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def browser():
    found = os.environ.get("TMM_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)
    if not found:
        pytest.skip("Install Chromium (apt install chromium), or set TMM_CHROMIUM to its path.")
    expect.set_options(timeout=30_000)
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
