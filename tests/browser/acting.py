"""What anybody does on any page."""

import io

PHONE = {"viewport": {"width": 390, "height": 800}}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(
        page.get_by_role("link", name=name, exact=True)
    ).first.click()


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return io.BytesIO(download.value.path().read_bytes())
