"""An exam on a phone: one problem a screen, the scheme, the board, and the size of its buttons."""

import pytest
from playwright.sync_api import expect

from tests.browser.acting import PHONE, press
from tests.browser.drawing import Paper
from tests.browser.instructor import open_test
from tests.browser.student import finish, listed, open_board, seated, turn_to
from tests.browser.touch import all_small_targets, small_targets

pytestmark = pytest.mark.long


def expect_only(student, screen):
    expect(student.locator(".work-screen:visible")).to_have_id(screen)
    expect(listed(student, screen)).to_have_attribute("aria-current", "step")


def move_about_offline(student):
    expect_only(student, "task-1")
    student.context.set_offline(True)
    student.get_by_label("Written answer").fill("A closed chain")
    expect(listed(student, 1)).to_contain_text("Answered: 1 of 1")
    press(student, "Next")
    expect_only(student, "task-2")
    turn_to(student, 3)
    student.locator("[id='3-W']").fill("one")
    student.locator("[id='3-W']").press("Enter")  # the last answer of its screen
    expect_only(student, "task-3")
    for part in ("#timer", "#saving", ".screen-list"):
        expect(student.locator(part)).to_be_in_viewport(ratio=1)
    expect(student.locator("#saving")).to_contain_text("kept on this device")
    student.go_back()
    expect_only(student, "task-2")
    student.locator(".screen-list .last").click()
    press(student, "Finish the exam")
    expect(student.locator("#saving")).to_contain_text("nothing was handed in")
    turn_to(student, 2)
    student.context.set_offline(False)
    expect(student.locator("#saving")).to_have_text("All answers are saved")
    expect(listed(student, 3).locator(".flag")).to_be_visible()
    student.reload()
    expect_only(student, "task-2")
    student.goto(student.url.partition("#")[0])
    expect_only(student, "task-2")


def answer_under_the_scheme(student):
    scheme = student.locator("#task-2 figure > svg")
    field = student.locator("#task-2 .quantity input").last
    field.fill("1")
    press(student, "Scheme")
    expect(scheme).to_be_in_viewport(ratio=0.99)
    expect(field).to_be_focused()
    pinned = student.locator("#task-2 .statement").bounding_box()
    assert pinned["y"] + pinned["height"] <= field.bounding_box()["y"] < 700


def pinch(student, centre, spreads):
    screen = student.context.new_cdp_session(student)
    for kind, spread in zip(("touchStart", "touchMove"), spreads, strict=True):
        fingers = [{"x": centre.real + side * spread, "y": centre.imag} for side in (-1, 1)]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def draw_on_the_board(student):
    open_board(student)
    board = Paper(student.locator(".board"), touch=True)
    paper = board.paper.bounding_box()
    assert paper["width"] == PHONE["viewport"]["width"]
    assert paper["height"] > PHONE["viewport"]["height"] / 2
    for part in ("#timer", "#saving", ".board-bar"):
        expect(student.locator(part)).to_be_in_viewport(ratio=1)
    board.take("Vector", relation="perpendicular", length="20")
    board.tap("p", board.at("p") + 50)
    expect(student.locator("[data-part=status]")).to_contain_text("“Link or guide”, and tap again")

    press(student, "Lists in place of taps")
    assert small_targets(student) == []
    for name in ("along", "turn"):
        board.root.locator(f"[data-field={name}]").select_option(index=1)
    press(student, "Draw")
    expect(student.locator("[data-part=steps] li")).to_have_count(1)
    length = abs(board.at("1") - board.at("p"))
    pinch(student, complex(195, paper["y"] + 150), spreads=(40, 80))
    student.wait_for_function(
        """wanted => {
          const [p, q] = [...document.querySelectorAll("[data-point]")];
          const apart = axis => p.getAttribute(axis) - q.getAttribute(axis);
          return Math.abs(Math.hypot(apart("cx"), apart("cy")) - wanted) < 2;
        }""",
        arg=2 * length,
    )
    student.go_back()
    expect(student.locator(".board-bar")).to_be_hidden()
    expect_only(student, "task-2")


def test_an_exam_on_a_phone(server, new_page, teacher):
    code = teacher.locator("code").first.inner_text()
    points = {"theory": 10, "velocity-plan": 30, "gear-train": 35, "manipulator": 25}
    open_test(teacher, points, ["[name=velocity-plan_extras][value=board]"])
    student = seated(server, new_page, code, has_touch=True)
    move_about_offline(student)
    answer_under_the_scheme(student)
    draw_on_the_board(student)
    turn_to(student, 4)
    student.get_by_role("button", name="Pair A").click()
    assert all_small_targets(student) == []

    finish(student)
    expect(student.get_by_text("Steps answered: 4 of")).to_be_visible()
    assert all_small_targets(student) == []
    student.get_by_role("link", name="3. Mobility").click()
    expect_only(student, "task-3")
    expect(student.locator("[id='3-W']")).to_be_in_viewport()
    finish(student)
    press(student, "Submit")
    expect(student.locator(".score")).to_contain_text("of 100")
    expect(student.locator(".sum-row.grand")).to_be_in_viewport()
    assert all_small_targets(student) == []
