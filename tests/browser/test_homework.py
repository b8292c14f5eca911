"""Homework from its form to its solution, with the student on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.acting import press
from tests.browser.instructor import (
    add_task,
    begin_new,
)
from tests.browser.student import listed, seated, turn_to


@pytest.mark.long
def test_homework_is_checked_task_by_task_and_solved_after_it_closes(server, teacher, new_page):
    code = teacher.locator("code").first.inner_text()
    begin_new(teacher, "homework")
    teacher.get_by_label("Title").fill("Week 1")
    add_task(teacher, "gear-train")
    teacher.get_by_label("Points").last.fill("2,5")
    expect(teacher.get_by_role("status")).to_have_text("Points in all: 12.5")
    teacher.get_by_label("Title").press("Enter")
    press(teacher, "Open to students")

    student = seated(server, new_page, code)
    turn_to(student, 2)
    second = student.locator("#task-2")
    second.get_by_role("button", name="Check this task").click()
    expect(second.get_by_role("alert")).to_contain_text("Nothing is typed yet")
    student.fill("[name=answer-2-W]", "7")
    second.get_by_role("button", name="Check this task").click()
    verdict = second.locator('[data-advice-for="2-W"]')
    expect(verdict).to_contain_text("Wrong")
    expect(second).to_contain_text("Checks left: 2")
    expect(listed(student, 2)).to_contain_text("0 pts")
    student.fill("[name=answer-2-W]", "1")
    expect(verdict).to_have_class("advice stale")
    expect(student.locator("#saving")).to_have_text("All answers are saved")

    for _ask_and_confirm in range(2):
        press(teacher, "Close to students")
    expect(teacher.get_by_role("heading", name="Everything is marked")).to_be_visible()
    student.reload()
    second.get_by_role("button", name="See the solution").click()
    expect(second.locator(".line", has_text="Mobility")).to_contain_text("Correct")
    second.get_by_text("Worked solution").click()
    expect(second.locator(".formula").first).to_be_visible()
