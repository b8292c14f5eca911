"""A mechanism is drawn in the editor and issued. Its plans are built on the board, and marked."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.acting import press
from tests.browser.drawing import DESKTOP, Keys, Paper, open_editor
from tests.browser.instructor import (
    open_test,
)
from tests.browser.student import open_board, seated, submit, turn_to

pytestmark = pytest.mark.long


def draw_mechanism(teacher):
    """A four-bar ABCD whose triangular coupler drives, from E, a slider F."""
    paper, survey = open_editor(teacher)
    paper.tap(80 + 270j)
    paper.take("Link")
    paper.tap("A", 60 + 215j, "B", 230 + 180j)
    expect(survey).to_contain_text("W = 2")
    paper.tap("C", 250 + 310j)
    paper.take("Fixed pivot")
    paper.tap("D")
    paper.take("Point of a link")
    paper.tap((paper.at("B") + paper.at("C")) / 2, 160 + 110j)
    paper.take("Link")
    paper.tap("E", 380 + 60j)
    paper.take("Fixed pivot")
    paper.tap("F")
    expect(survey).to_contain_text("It is rigid here")
    press(teacher, "Undo")
    paper.take("Slider")
    paper.tap("F", 460 + 62j)
    expect(survey).to_contain_text("I(0, 1) → II(2, 3) → II(4, 5)")
    expect(survey.locator("svg animate").first).to_be_attached()
    teacher.get_by_label("Title").fill("Our feeder")
    press(teacher, "Save and go to the ranges")
    for name, ends in {"Angle of the crank": (125, 135), "counter-clockwise": (10, 30)}.items():
        for word, end in zip(("from", "to"), ends, strict=True):
            teacher.get_by_label(re.compile(f"{name}.*: {word}")).fill(str(end))
    with teacher.expect_navigation():
        press(teacher, "Save and show samples")
    expect(teacher.get_by_text("An exam issues only fair ones")).to_be_visible()


def givens(student):
    """The crank's speed and length, and so the scale at which its pin's velocity is 50 mm."""
    text = " ".join(student.locator(".data").inner_text().split())
    found = {name: float(value) for name, value in re.findall(r"(\w+) = ([\d.]+)", text)}
    return found, found["ω1"] * found["lAB"] / 50


def by_pointer(student, *, touch=False, rod="perpendicular"):
    board = Paper(student.locator(".board"), touch)
    scale = givens(student)[1]
    open_board(student)
    student.get_by_label("Scale").fill(f"{scale:.4g}".replace(".", ","))
    board.take("Vector", relation="perpendicular", along="AB", length="50", name="b")
    board.tap("p", board.at("p") - 40 + 40j)  # down and to the left, as the pin goes
    for point, lines in {"c": (("b", "BC"), ("p", "DC")), "f": (("e", "EF"), ("p", "x–x"))}.items():
        for start, along in lines:
            relation = {"x–x": "parallel", "EF": rod}.get(along, "perpendicular")
            board.take("Line", relation=relation, along=along)
            board.tap(start)
        board.take("Intersection", name=point)
        board.tap(board.last_crossing())
        if point == "c":
            board.take("Triangle", like="BCE", name="e")
            board.tap("b", "c")
            board.tap((board.at("b") + board.at("c")) / 2 - 0.4j * (board.at("c") - board.at("b")))
    press(student, "Show all")
    expect(student.get_by_text("Points named: 4 of 4")).to_be_visible()
    press(student, "Done")
    return board


def answer_from(student, board):
    found, scale = givens(student)
    open_board(student)
    speeds = {
        key: board.measured(*(key[::-1].lower() if key[1:] else f"p{key.lower()}")) * scale
        for key in ("B", "C", "E", "F", "CB", "FE")
    }
    press(student, "Done")
    for key, speed in speeds.items():
        for field in student.locator(f"[name=answer-1-v_{key}]").all():
            field.fill(f"{speed:.3g}")
    return speeds["C"] / found["lDC"]


def by_keyboard(student):
    keys, status = Keys(student.locator(".board")), student.locator("[data-part=status]")
    expect(keys.root).to_be_visible()
    keys.reach(".open-board")
    student.keyboard.press("Enter")
    expect(keys.root.locator("[data-part=paper]")).to_be_focused()
    keys.reach("[data-part=scale]", "Shift+Tab")
    student.keyboard.type(f"{givens(student)[1] * 50:.4g}/50")
    keys.reach(".instruments input")
    keys.make(
        "vector", relation="perpendicular", along="AB", length="50", name="b", start="p", turn="↙"
    )
    expect(status).to_contain_text("A vector of 50 mm through p, perpendicular to AB")
    keys.make("line", relation="parallel", along="BC", start="b")
    student.keyboard.press("Control+z")
    expect(status).to_have_text("The last step is undone.")
    keys.make("line", relation="perpendicular", along="BC", start="b")
    keys.make("line", relation="perpendicular", along="DC", start="p")
    keys.make("meet", name="c", one="BC", other="DC")
    keys.make("triangle", like="BCE", name="e", start="b", end="c", side="on the left")
    keys.make("line", relation="perpendicular", along="EF", start="e")
    keys.make("line", relation="parallel", along="x–x", start="p")
    keys.make("meet", one="EF", other="x–x")
    keys.make("name", name="f", start="point 8")
    expect(student.get_by_text("Points named: 4 of 4")).to_be_visible()
    student.keyboard.press("Escape")
    expect(student.get_by_role("link", name="Open the drawing board")).to_be_focused()


def plan_line(page):
    return page.locator(".line", has=page.get_by_text("Velocity plan", exact=True))


def test_an_own_mechanism_is_issued_and_its_plans_are_marked(server, new_page, teacher):
    codes = teacher.locator("code").all_inner_texts()
    group = teacher.url
    draw_mechanism(teacher)
    teacher.goto(group)
    ticks = ["[name=velocity-plan_extras]", "[name=velocity-plan_own]"]
    open_test(teacher, {"velocity-plan": 100}, ticks, attempts=2)

    right = seated(server, new_page, codes[0], **DESKTOP)
    board = by_pointer(right)
    right.reload()  # the construction has saved itself
    right.get_by_label("Angular velocity of link 3").fill(f"{answer_from(right, board):.3g}")
    submit(right)
    expect(plan_line(right).locator(".badge")).to_have_text("Correct")
    assert set(right.locator(".line .badge").all_inner_texts()) == {"Correct", "No answer"}
    assert right.locator(".badge.correct").count() >= 6
    expect(right.get_by_text("Taken off")).to_have_count(0)

    wrong = seated(server, new_page, codes[1], **DESKTOP)
    by_pointer(wrong, rod="parallel")
    wrong.get_by_label("Velocity of point B").fill(f"{givens(wrong)[1] * 50:.3g}")
    submit(wrong)
    expect(plan_line(wrong)).to_contain_text("f: ef must be perpendicular to EF")
    expect(wrong.locator(".line", has_text="Errors in schemes")).to_contain_text("−2.5")
    teacher.goto(wrong.url.replace("/my", "").replace("result", "mark"))
    teacher.get_by_text("Steps marked by the program").click()
    expect(teacher.get_by_role("img", name="The student's plan is in blue")).to_be_visible()

    for code, options in zip(codes, (DESKTOP, {"has_touch": True}), strict=True):
        again = seated(server, new_page, code, "Start a new attempt", **options)
        by_pointer(again, touch=True) if "has_touch" in options else by_keyboard(again)
        submit(again)
        expect(plan_line(again).locator(".badge")).to_have_text("Correct")


def test_arrows_and_pairs_are_chosen_on_their_schemes(server, new_page, teacher):
    code = teacher.locator("code").first.inner_text()
    open_test(teacher, {"gear-train": 50, "manipulator": 50})
    student = seated(server, new_page, code)
    ring = student.locator(".handled .asked").first
    wheel = re.search(r"\d+", ring.get_attribute("aria-label"))[0]
    for _tap in range(2):
        ring.click()
    turn_to(student, 2)
    student.get_by_role("button", name="Pair A").click()
    for name in ("screw", "V"):
        student.locator(".picker:visible").get_by_role("button", name=name, exact=True).click()
    expect(student.locator("#saving")).to_have_text("All answers are saved")
    student.reload()
    expect(student.locator(f"[name=answer-1-n_{wheel}_sense]")).to_have_value("down")
    expect(ring).to_have_text("↓")
    expect(student.locator("[name=answer-2-pair_A]")).to_have_value("screw")
    expect(student.locator("[name=answer-2-class_A]")).to_have_value("5")
