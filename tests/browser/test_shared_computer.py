"""Several people use one browser, and leave their tabs open."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.acting import press
from tests.browser.conftest import PASSWORD
from tests.browser.drawing import DESKTOP, Paper
from tests.browser.instructor import (
    begin_new,
    create_exam,
    go_to,
    open_test,
)
from tests.browser.student import open_board, seated, turn_to
from tests.browser.test_course_work import check
from tests.site.test_attachments import photo

pytestmark = pytest.mark.long

SAVED = "All answers are saved"


@pytest.fixture
def codes(teacher):
    return teacher.locator("code").all_inner_texts()


def enter_in_another_tab(page, code):
    tab = page.context.new_page()
    tab.goto(f"/enter/#{code}")
    expect(tab.get_by_role("button", name="Sign out")).to_be_visible()
    return tab


def expect_locked(page):
    expect(page.get_by_role("heading", name="This tab is locked")).to_be_visible()
    expect(page.locator("main")).to_be_hidden()
    assert "Demo" not in page.locator("body").inner_text()


def type_offline_and_hand_over(page, field, codes):
    """The first student types with no connection; the second signs in and types in their tab."""
    page.route("**/answers/*", lambda request: request.abort())
    field.fill("1,25")
    expect(page.locator("#saving")).to_contain_text("kept on this device")
    enter_in_another_tab(page, codes[1])
    page.keyboard.type("999")
    expect_locked(page)
    with page.expect_response(lambda reply: reply.status == 403):
        page.unroute("**/answers/*")
    expect_locked(page)


def come_back(page, code):
    enter_in_another_tab(page, code)
    expect(page.locator("#saving")).to_be_visible()
    expect(page.locator("#saving")).to_have_text(SAVED)


def on_another_device(server, new_page, page, code):
    other = enter_in_another_tab(new_page(server), code)
    other.goto(page.url)
    return other


def test_an_exam_with_its_board_and_photos(server, new_page, teacher, codes):
    open_test(teacher, {"velocity-plan": 100}, ["[name=velocity-plan_extras][value=board]"])
    page = seated(server, new_page, codes[0], **DESKTOP)
    file = {"name": "plan.jpg", "mimeType": "image/jpeg", "buffer": photo()}
    turn_to(page, "finish")
    page.set_input_files("#files", file)
    expect(page.get_by_alt_text("Photo 1")).to_be_visible()
    turn_to(page, 1)
    open_board(page)
    page.route("**/answers/*", lambda request: request.abort())
    board = Paper(page.locator(".board"))
    board.take("Vector", relation="perpendicular", length="50")
    board.root.locator("[data-field=along]").select_option(index=1)
    board.tap("p", board.at("p") - 40 + 40j)
    steps = "[data-part=steps] li"
    expect(page.locator(steps)).to_have_count(1)
    press(page, "Zoom out")
    pole = board.at("p")

    type_offline_and_hand_over(page, page.get_by_label("Scale"), codes)
    page.keyboard.press("Control+z")
    page.set_input_files("#files", file)

    come_back(page, codes[0])
    assert board.at("p") == pytest.approx(pole)
    other = on_another_device(server, new_page, page, codes[0])
    expect(other.get_by_label("Scale")).to_have_value("1.25")
    expect(other.locator(steps)).to_have_count(1)
    expect(other.locator(".attachments li")).to_have_count(1)


def test_course_work(server, new_page, teacher, codes):
    begin_new(teacher, "course work")
    teacher.get_by_text("six-link mechanism").click()
    for name in ("Create course work", "Open to students"):
        press(teacher, name)
    expect(teacher.get_by_text("No report is waiting")).to_be_visible()
    page = seated(server, new_page, codes[0], "Open the course work")
    type_offline_and_hand_over(page, page.locator(".quantity input").first, codes)
    come_back(page, codes[0])
    check(page, page.locator(".stage").first.get_attribute("id").removeprefix("stage-"))
    expect(page.locator(".quantity input").first).to_have_value("1,25")


def test_practice_in_a_tab_that_is_then_closed(server, new_page, teacher, codes):
    page = enter_in_another_tab(new_page(server), codes[0])
    page.goto("/my/practice/")
    press(page, "Next problem")
    expect(page.locator("#saving")).to_have_text(SAVED)
    type_offline_and_hand_over(page, page.locator(".quantity input").first, codes)
    address, again = page.url, page.context.new_page()
    page.close()
    again = enter_in_another_tab(again, codes[0])
    again.goto(address)
    expect(again.locator("#saving")).to_have_text(SAVED)
    other = on_another_device(server, new_page, again, codes[0])
    expect(other.locator(".quantity input").first).to_have_value("1,25")


def test_signing_out_first_sends_the_last_words_and_back_shows_nothing(
    server, new_page, teacher, codes
):
    open_test(teacher, {"theory": 50, "manipulator": 50})
    page = seated(server, new_page, codes[0])
    page.get_by_label("Written answer").fill("My last words")
    press(page, "Sign out")
    expect(page.get_by_label("Access code")).to_be_visible()
    page.go_back()
    expect(page.get_by_label("Access code")).to_be_visible()
    other = seated(server, new_page, codes[0], "Continue")
    expect(other.get_by_label("Written answer")).to_have_value("My last words")


def test_a_reissued_code_locks_the_tab_until_the_new_one_is_entered(
    server, new_page, teacher, codes
):
    group = teacher.url
    open_test(teacher, {"theory": 50, "manipulator": 50})
    page = seated(server, new_page, codes[0])
    teacher.goto(group)
    with teacher.expect_navigation():
        press(teacher, "Issue a new code")
    teacher.click("main button.primary")
    expect(teacher.locator("code").first).not_to_have_text(codes[0])
    page.get_by_label("Written answer").fill("A closed chain")
    expect_locked(page)
    come_back(page, teacher.locator("code").first.inner_text())
    page.reload()
    expect(page.get_by_label("Written answer")).to_have_value("A closed chain")


def test_the_instructors_open_key_is_hidden_from_a_student(teacher, codes):
    create_exam(teacher)
    go_to(teacher, "Tickets")
    press(teacher, "№ 1 not given out")
    key = teacher.get_by_role("img", name=re.compile("^a_w")).first
    expect(key).to_be_visible()
    tab = enter_in_another_tab(teacher, codes[0])
    expect_locked(teacher)

    tab.goto("/sign-in/")
    tab.get_by_label("Username").fill("teacher")
    tab.get_by_label("Password").fill(PASSWORD)
    press(tab, "Sign in")
    expect(key).to_be_visible()
    press(teacher, "Sign out")  # its form was made before the last sign-in
    expect(teacher.get_by_label("Access code")).to_be_visible()
    teacher.go_back()
    expect(teacher.get_by_role("heading", name="Instructor sign-in")).to_be_visible()
