"""How a student sits an exam."""

import re

from playwright.sync_api import expect

from tests.browser.acting import PHONE, press


def seated(server, new_page, code, button="Start", **options):
    student = new_page(server, **(PHONE | options))
    student.goto(f"/enter/#{code}")
    press(student, button)
    expect(student.locator("#saving")).to_have_text("All answers are saved")
    return student


def listed(student, screen):
    """A screen's place in the list. A number stands for that task's screen."""
    name = f"task-{screen}" if isinstance(screen, int) else screen
    return student.locator(f".screen-list [href='#{name}']")


def turn_to(student, screen):
    listed(student, screen).click()


def open_board(student):
    press(student, "Open the drawing board")
    expect(student.locator(".board")).to_have_class(re.compile("open"))


def finish(student):
    turn_to(student, "finish")
    press(student, "Finish the exam")


def submit(student):
    """Ends on the result, with its first problem opened."""
    finish(student)
    press(student, "Submit")
    student.locator("summary.sum-row").first.click()
    expect(student.locator(".badge").first).to_be_visible()
