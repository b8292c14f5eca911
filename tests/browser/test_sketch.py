"""A written answer with a sketch, from the student's phone to the marker's screen."""

import pytest
from playwright.sync_api import expect

from tests.browser.acting import press
from tests.browser.instructor import go_to, open_test
from tests.browser.student import seated, submit

pytestmark = pytest.mark.long


def drag(page, tool, *points):
    """The points are shares of the pad's width and height."""
    page.get_by_role("button", name=tool, exact=True).click()
    paper = page.locator(".sketch > svg")
    paper.scroll_into_view_if_needed()
    box = paper.bounding_box()
    first, *rest = [(box["x"] + x * box["width"], box["y"] + y * box["height"]) for x, y in points]
    page.mouse.move(*first)
    page.mouse.down()
    for point in rest:
        page.mouse.move(*point, steps=8)
    page.mouse.up()


def strokes(page):
    return page.locator(".sketch > svg path").get_attribute("d")


def test_a_sketch_survives_a_lost_connection_and_reaches_the_marker(server, new_page, teacher):
    code = teacher.locator("code").first.inner_text()
    open_test(teacher, {"theory": 10, "gear-train": 90})
    student = seated(server, new_page, code)
    student.get_by_text("Draw a sketch").click()
    drag(student, "Straight line", (0.1, 0.2), (0.3, 0.1), (0.9, 0.2))
    drag(student, "Circle", (0.5, 0.6), (0.6, 0.6))
    two = strokes(student)
    assert two.count("M") == 2
    drag(student, "Eraser", (0.5, 0.1), (0.5, 0.3))
    assert strokes(student).count("M") == 1
    student.get_by_role("button", name="Undo").click()
    assert strokes(student) == two
    expect(student.locator("#saving")).to_have_text("All answers are saved")

    student.route("**/answers/", lambda route: route.abort())
    drag(student, "Pen", (0.1, 0.9), (0.2, 0.7), (0.3, 0.9))
    three = strokes(student)
    assert three.count("M") == 3
    expect(student.locator("#saving")).not_to_have_text("All answers are saved")
    student.on("dialog", lambda dialog: dialog.accept())
    student.reload()
    student.unroute("**/answers/")
    expect(student.locator(".sketch > svg path")).to_have_attribute("d", three)
    submit(student)

    go_to(teacher, "Marking")
    press(teacher, "Start marking")
    expect(teacher.locator(f"svg path[d='{three}']")).to_be_visible()
