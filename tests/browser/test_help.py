import pytest
from playwright.sync_api import expect

from tests.server import serving

pytestmark = pytest.mark.long


def test_the_guides_open_after_the_server_has_gone(browser, new_page, tmp_path):
    with serving(tmp_path) as server:
        page = new_page(server, locale="uk")
        page.goto("/")
        with page.expect_popup() as opened:
            page.get_by_role("link", name="Довідка").click()
        guide = opened.value
        expect(guide.get_by_text("Довідку збережено в цьому браузері")).to_be_visible()
    guide.get_by_role("link", name="Як вводити відповіді").click()
    heading = guide.get_by_role("heading", name="Як вводити відповіді")
    expect(heading).to_have_css("font-size", "24px")  # so its stylesheets were kept too
