"""Marking from the keyboard on a small laptop, and by touch on a phone."""

import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.acting import PHONE, press
from tests.browser.instructor import go_to, open_test
from tests.browser.marker import wait_for_the_keys
from tests.browser.student import seated, submit

pytestmark = pytest.mark.long

# As long as the longest model answer in the bank.
ANSWER = "Механизм состоит из стойки и подвижных звеньев, соединённых парами. " * 19

WATCH = """() => {
    window.used = {keys: 0, pointers: 0, scrolls: 0};
    addEventListener("keydown", () => used.keys++, true);
    addEventListener("pointerdown", () => used.pointers++, true);
    addEventListener("scroll", () => used.scrolls++, true);
}"""
NOTHING_IS_OUT_OF_VIEW = """() => {
    const boxes = "html, .work-text, .pictures, .marks-pane, .key-points, .rubric";
    return [...document.querySelectorAll(boxes)].every(
        box => box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth
    );
}"""
PICTURE_IS = """shape => {
    const frame = document.querySelector(".pictures");
    const {width, height} = frame.querySelector(".picture:not([hidden])").getBoundingClientRect();
    return {tall: height > width, wide: width > height, zoomed: width > frame.clientWidth}[shape];
}"""


def scan():
    """A PDF of two upright pages."""
    content, page = io.BytesIO(), Image.new("RGB", (210, 297), "white")
    page.save(content, "PDF", save_all=True, append_images=[page])
    return {"name": "answer.pdf", "mimeType": "application/pdf", "buffer": content.getvalue()}


def sit(server, new_page, code, answer, file=None):
    student = seated(server, new_page, code)
    student.get_by_label("Written answer").fill(answer)
    if file:
        with student.expect_response(lambda response: "/attachments/" in response.url):
            student.set_input_files("#files", file)
    submit(student)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def test_written_answers_are_marked_with_no_mouse_and_no_scrolling(server, new_page, teacher):
    codes = teacher.locator("code").all_inner_texts()
    open_test(teacher, {"theory": 10, "gear-train": 90})
    sit(server, new_page, codes[0], ANSWER)
    sit(server, new_page, codes[1], "See the scan.", scan())
    teacher.set_viewport_size({"width": 1366, "height": 768})
    go_to(teacher, "Marking")
    # Russian takes the most room.
    teacher.context.add_cookies([{"name": "django_language", "value": "ru", "url": server.address}])
    with teacher.expect_request_finished(lambda request: "page=1" in request.url):
        press(teacher, "Start marking")  # the second script's first page is fetched already
    wait_for_the_keys(teacher)
    teacher.evaluate(WATCH)
    loaded = []
    teacher.on("request", lambda request: loaded.append(request.url))

    expect(teacher.locator(".typed")).to_be_in_viewport(ratio=1)
    expect(teacher.locator(".key-points .none")).to_be_in_viewport(ratio=1)
    teacher.wait_for_function(NOTHING_IS_OUT_OF_VIEW)
    keys(teacher, "1", "2", "4", "Enter")
    expect(teacher.locator("#progress")).to_contain_text("1 из 2")
    expect(teacher.get_by_role("heading", level=1)).to_contain_text("№ 2")
    teacher.wait_for_function(NOTHING_IS_OUT_OF_VIEW)
    assert teacher.evaluate("used") == {"keys": 3 + 1, "pointers": 0, "scrolls": 0}
    assert teacher.url not in loaded

    teacher.wait_for_function(PICTURE_IS, arg="tall")
    keys(teacher, "f", "r")
    teacher.wait_for_function(PICTURE_IS, arg="wide")
    keys(teacher, "+")
    teacher.wait_for_function(PICTURE_IS, arg="zoomed")
    keys(teacher, "]")
    expect(teacher.get_by_alt_text("PDF 1, страница 2")).to_be_visible()

    # With no connection, the marks stay on the page. Going back to another script saves them.
    teacher.route("**/mark/*", lambda request: request.abort())
    keys(teacher, "0", "Enter")
    expect(teacher.get_by_role("alert")).to_contain_text("Не сохранено")
    expect(teacher.locator(".key-points .none input")).to_be_checked()
    teacher.unroute("**/mark/*")
    keys(teacher, "k")
    expect(teacher.locator("#progress")).to_contain_text("2 из 2")
    expect(teacher.locator(".key-points :checked")).to_have_count(3)

    teacher.set_viewport_size(PHONE["viewport"])
    teacher.get_by_role("checkbox").nth(2).check()
    press(teacher, "Сохранить")
    expect(teacher.locator("#success")).to_contain_text("билет 1")
    assert teacher.evaluate("document.documentElement.scrollWidth <= innerWidth")
    expect(teacher.locator("#total")).to_have_text(re.compile("^(8|10)$"))  # 4 of 5 or of 4 points
