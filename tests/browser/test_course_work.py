"""One course work in Chromium, from its issue to the grade in the register."""

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.acting import PHONE, downloaded, press
from tests.browser.instructor import (
    begin_new,
    go_to,
)
from tests.browser.student import turn_to
from tests.guide import solved, typed_key
from tmm_grader.attempts.tries import steps_of

pytestmark = pytest.mark.long


def fill(student, answers):
    for key, text in answers.items():
        field = student.locator(f'[name="answer-1-{key}"]')
        is_choice = field.evaluate("field => field.matches('select')")
        field.select_option(text) if is_choice else field.fill(text)


def check(student, stage):
    with student.expect_navigation():
        student.locator(f"#stage-{stage}").get_by_role("button", name="Check this stage").click()


def hand_in(student, file):
    student.get_by_label("The explanatory note").set_input_files(
        {"name": "note.pdf", "mimeType": "application/pdf", "buffer": file}
    )
    press(student, "Hand in the report")
    expect(student.get_by_text("Your instructor has the report")).to_be_visible()


@pytest.fixture
def student(server, teacher, new_page):
    """On the page of their course work, which the teacher has just set."""
    code = teacher.locator("code").first.inner_text()
    begin_new(teacher, "course work")
    teacher.get_by_text("six-link mechanism").click()
    expect(teacher.get_by_text("schemes are reconstructed")).to_be_visible()
    teacher.get_by_label("Velocity plan").fill("2099-03-01T18:00")
    for name in ("Create course work", "Open to students"):
        press(teacher, name)
    expect(teacher.get_by_text("No report is waiting")).to_be_visible()

    student = new_page(server, **PHONE)
    student.goto(f"/enter/#{code}")
    press(student, "Open the course work")
    expect(student.locator("#stage-velocities")).to_contain_text("1 March 2099, 18:00")
    return student


def test_a_check_is_sent_once_though_the_connection_returns_while_it_is_on_its_way(student):
    expect(student.locator("#saving")).to_have_text("All answers are saved")
    student.evaluate("window.sent = 0; void (answers.submit = () => window.sent++)")
    for act in (
        lambda: press(student, "Check this stage"),
        lambda: student.evaluate("dispatchEvent(new Event('online'))"),
    ):
        with student.expect_request_finished(lambda request: request.method == "POST"):
            act()
        student.wait_for_timeout(500)
    student.get_by_role("textbox").first.fill("5")
    expect(student.locator("#saving")).to_have_text("All answers are saved")
    assert student.evaluate("window.sent") == 1


def test_from_issue_to_grade(teacher, student):
    sheet = solved("six-bar", {"assignment": 1, "variant": 1})
    for stage in sheet.stages:
        right = {step.key: typed_key(sheet)[step.key] for step in steps_of(sheet, stage)}
        turn_to(student, f"stage-{stage}")
        fill(student, right)
        if stage == "velocities":
            student.context.set_offline(True)
            fill(student, {"v_B": "7,7"})
            expect(student.locator("#saving")).to_contain_text("kept on this device")
            student.context.set_offline(False)
            check(student, stage)
            expect(student.locator(".notice.error")).to_contain_text("Velocity of point B")
            expect(student.locator(f"#stage-{stage}")).to_contain_text("Checks left: 4")
            fill(student, {"v_B": right["v_B"]})
        check(student, stage)
        expect(student.locator(f"#stage-{stage} .badge")).to_have_text("Passed")

    press(student, "Motion")
    expect(student.locator(".films svg")).to_have_count(7)
    pin = student.locator(".films svg").first.locator("text", has_text="A")
    places = []
    for degrees in ("0", "180"):
        student.get_by_role("slider").fill(degrees)
        student.wait_for_timeout(100)
        places.append(pin.bounding_box()["x"])
    assert places[0] - places[1] > 30  # the crank starts to the right, and has swung to the left

    press(student, "Documents")
    student.locator("#title").get_by_role("button").click()
    title_page = downloaded(
        student, student.locator("#title").get_by_role("link", name="Download")
    ).read()
    press(student, "Report and defence")
    hand_in(student, title_page)

    teacher.reload()
    press(teacher, "Open the first")
    assert downloaded(teacher, teacher.get_by_role("link", name="note.pdf")).read() == title_page
    teacher.get_by_label("Comment for the student").fill("The lever is missing.")
    press(teacher, "Return for rework")
    expect(teacher.get_by_text("Returned for rework", exact=True)).to_be_visible()
    student.reload()
    expect(student.get_by_text("The lever is missing.")).to_be_visible()
    hand_in(student, title_page)

    teacher.reload()
    press(teacher, "Accept")
    expect(teacher.locator("main select")).to_have_count(9)
    for mark in teacher.locator("main select").all():
        mark.select_option("4")
    for name in ("Save the review", "Go to the defence", "Draw the questions"):
        press(teacher, name)
    expect(teacher.locator(".questions li")).to_have_count(3)
    for mark in teacher.locator("main select").all():
        mark.select_option("5")
    press(teacher, "Enter the grade")
    expect(teacher.get_by_role("row", name="Demo Ганна")).to_contain_text("5 (excellent)")

    student.reload()
    expect(student.get_by_role("heading", name="Grade: 5 (excellent)")).to_be_visible()
    go_to(teacher, "Print")
    register = downloaded(teacher, teacher.get_by_role("link", name="xlsx"))
    _head, first, _second = openpyxl.load_workbook(register).active.values
    assert first[:6] == (1, "Demo Ганна", None, "1/1", 5, "excellent")
