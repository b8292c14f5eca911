"""A visitor practises on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.acting import PHONE, press
from tests.browser.instructor import (
    go_to,
    go_to_course,
)

pytestmark = pytest.mark.long


def test_marks_hints_the_solution_and_progress(server, new_page, teacher):
    go_to_course(teacher)
    go_to(teacher, "Practice")
    teacher.get_by_label("Anybody with the link").check()
    press(teacher, "Save")
    page = new_page(server, **PHONE)
    page.goto(teacher.get_by_role("link", name="/practice/").inner_text())
    press(page, "Next problem")
    expect(page.locator("#saving")).to_have_text("All answers are saved")
    field = page.get_by_label("Velocity of point").first  # the crank pin, whatever its letter
    advice = page.locator(f'[data-advice-for="{field.get_attribute("id")}"]')
    field.fill("9999")
    field.press("Enter")
    expect(advice.locator(".badge")).to_have_text("Wrong")
    for shown in (1, 2):
        advice.get_by_role("button", name="hint").click()
        expect(advice.locator(".given")).to_have_count(shown)
    field.fill(advice.locator(".given").last.inner_text().split("=")[-1])
    field.press("Enter")
    expect(advice.locator(".badge")).to_have_text("Correct")

    press(page, "Finish and play the solution")
    expect(page.get_by_role("button", name="Next line")).to_be_visible()
    dots, counts = page.locator("[data-part=now] circle"), []
    while not page.get_by_role("heading", name="Angular velocities").is_visible():
        press(page, "Next line")
        counts.append(dots.count())
    assert counts == sorted(counts)
    assert len(set(counts)) >= 4  # none, and then the plan's points one by one

    press(page, "Next problem")
    expect(page.get_by_text("To work on: Velocity of the crank pin")).to_be_visible()
