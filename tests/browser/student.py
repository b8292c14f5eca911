"""How a student sits an exam."""

from playwright.sync_api import expect

from tests.browser.acting import PHONE, press


def seated(server, new_page, code, button="Start", **options):
    student = new_page(server, **(PHONE | options))
    student.goto(f"/enter/#{code}")
    press(student, button)
    expect(student.locator("#saving")).to_have_text("All answers are saved")
    return student


def submit(student):
    for _finish_and_confirm in range(2):
        with student.expect_navigation():
            student.click("main button.primary")
    expect(student.locator(".verdict, .badge").first).to_be_visible()
