"""Whole exams in Chromium, against a real server and its worker processes."""

import io
import re

import openpyxl
import pypdf
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.acting import PHONE, downloaded, press
from tests.browser.instructor import (
    begin_new,
    create_exam,
    go_to,
)
from tests.browser.marker import mark_the_only_script
from tests.browser.student import finish, listed, seated, turn_to


def gear_answers(teacher):
    """The first ticket's centre distances, read from its worked solution."""
    go_to(teacher, "Tickets")
    press(teacher, "№ 1 not given out")
    expect(teacher.get_by_role("img", name=re.compile("^a_w"))).to_have_count(2)
    lines = [
        line.get_attribute("aria-label")
        for line in teacher.get_by_role("img", name=re.compile("^a_w")).all()
    ]
    return [line.split(" = ")[-1] for line in lines]


def register(teacher):
    go_to(teacher, "Print")
    box = teacher.locator("#register")
    box.get_by_role("button", name="Make PDF").click()
    text = (
        pypdf.PdfReader(downloaded(teacher, box.get_by_role("link", name="Download PDF")))
        .pages[0]
        .extract_text()
    )
    rows = list(
        openpyxl.load_workbook(
            downloaded(teacher, box.get_by_role("link", name="xlsx"))
        ).active.values
    )
    assert all(str(cell) in " ".join(text.split()) for cell in rows[1][:-1] if cell), text
    return [row[1:2] + row[4:9] for row in rows[1:]]


@pytest.mark.long
def test_an_online_exam_from_creation_to_the_register(server, new_page, teacher):
    code = teacher.locator("code").first.inner_text()
    begin_new(teacher, "exam")
    teacher.get_by_label("Spare tickets").fill("40")
    press(teacher, "Create exam")
    expect(teacher.locator("progress[value]")).to_be_visible()
    expect(teacher.get_by_role("heading", name="The tickets are ready")).to_be_visible()
    distances = gear_answers(teacher)
    go_to(teacher, "Overview")
    press(teacher, "Open the exam")

    student = seated(server, new_page, code)
    status, first, second = (
        student.locator("#saving"),
        *student.get_by_label("Centre distance of wheels").all(),
    )
    student.get_by_label("Written answer").fill("A mechanism is a closed chain.")
    turn_to(student, 3)
    first.fill(f"a = {distances[0].replace('.', ',').replace('mm', 'мм')}")
    expect(student.get_by_text(f"Read as {distances[0]}")).to_be_visible()

    # The connection drops, and the tab is closed before it comes back.
    student.context.set_offline(True)
    second.fill(distances[1])
    expect(status).to_contain_text("kept on this device and not yet saved")
    context, address = student.context, student.url
    student.close()
    context.set_offline(False)
    student, older = context.new_page(), context.new_page()
    student.goto(address)
    expect(student.get_by_label("Centre distance of wheels").last).to_have_value(distances[1])
    expect(student.locator("#saving")).to_have_text("All answers are saved")

    # An older tab cannot blank what a newer one saved.
    older.route("**/answers/", lambda request: request.abort())
    older.goto(address)
    student.locator("[id='3-W']").fill("1")
    expect(student.locator("[id='3-W-echo']")).to_have_text("Read as 1")
    older.locator("[id='3-W']").fill(" ")
    older.unroute("**/answers/")
    expect(older.get_by_text("A newer answer from another tab is kept")).to_be_visible()
    expect(older.locator("[id='3-W']")).to_have_value("1")
    expect(listed(older, 3).locator(".flag")).to_be_visible()

    turn_to(student, 1)
    student.get_by_label("Written answer").fill("A mechanism is a chain.")
    expect(older.get_by_label("Written answer")).to_have_value("A mechanism is a chain.")

    photo = io.BytesIO()
    Image.new("RGB", (60, 80), "white").save(photo, "JPEG")
    turn_to(student, "finish")
    student.set_input_files(
        "#files", {"name": "plan.jpg", "mimeType": "image/jpeg", "buffer": photo.getvalue()}
    )
    expect(student.get_by_alt_text("Photo 1")).to_be_visible()
    go_to(teacher, "Live board")
    expect(teacher.get_by_role("row", name="Ганна")).to_contain_text("Writing")

    press(student, "Finish the exam")
    expect(student.get_by_text("Steps answered: 4 of")).to_be_visible()
    older.route("**/answers/", lambda request: request.abort())  # or it would learn of the end
    press(student, "Submit")
    expect(teacher.get_by_role("row", name="Ганна")).to_contain_text("Submitted")
    older.locator("[id='3-W']").fill("7")
    older.unroute("**/answers/")
    expect(older.locator("#saving")).to_contain_text("did not reach the server")

    go_to(teacher, "Marking")
    mark_the_only_script(teacher)
    for _ in range(2):
        press(teacher, "Release results")
    expect(teacher.get_by_text("Students can now see their results")).to_be_visible()

    student.reload()
    expect(student.locator("#total")).to_have_text("15")  # 7.5 + 4 + 4 + 1.5 − 2
    expect(student.get_by_text("Name the symbols")).to_be_visible()
    student.click("#task-2 > summary")
    student.get_by_text("Worked solution").nth(1).click()
    expect(student.get_by_role("img", name="The velocity plan.")).to_be_visible()
    assert register(teacher) == [
        ("Demo Ганна", 15, "F", 2, "unsatisfactory", None),
        ("Demo Ярослав", None, None, None, None, "did not sit"),
    ]


@pytest.mark.long
def test_the_timer_ignores_the_devices_clock_and_late_answers_wait_for_a_reopening(
    server, new_page, teacher
):
    code = teacher.locator("code").first.inner_text()
    create_exam(teacher, lambda: teacher.get_by_label("Duration").fill("20"))
    press(teacher, "Open the exam")
    student = new_page(server, **PHONE)
    student.clock.set_system_time("2031-01-01T00:00:00")
    student.goto("/")
    student.get_by_label("Access code").fill(code.lower())
    for name in ("Enter", "Start"):
        press(student, name)
    expect(student.locator("#timer")).to_have_text(re.compile(r"^(20:00|19:[345]\d)$"))

    student.context.set_offline(True)
    turn_to(student, 3)
    student.locator("[id='3-W']").fill("1")
    go_to(teacher, "Live board")
    for name in ("Close", "Close the attempt"):
        press(teacher, name)
    expect(teacher.get_by_role("row", name="Ганна")).to_contain_text("Submitted")
    student.context.set_offline(False)
    expect(student.locator("#saving")).to_contain_text("did not reach the server")
    student.once("dialog", lambda dialog: dialog.accept())
    student.reload()
    expect(student.get_by_text("did not reach the server in time")).to_be_visible()
    press(teacher, "Reopen")
    teacher.wait_for_url("**/add-time/")
    teacher.get_by_role("button", name="Reopen").dblclick()
    go_to(teacher, "Log")
    expect(teacher.get_by_role("row")).to_have_count(4)  # the head; opened, closed, reopened
    student.reload()
    expect(student.locator("#saving")).to_have_text("All answers are saved")
    student.reload()
    expect(student.locator("[id='3-W']")).to_have_value("1")


@pytest.mark.long
def test_what_is_typed_before_the_script_arrives_is_saved(server, new_page, teacher):
    code = teacher.locator("code").first.inner_text()
    create_exam(teacher)
    press(teacher, "Open the exam")
    student, held = seated(server, new_page, code), []
    student.route("**/exam/page.js", lambda request: held.append(request))
    student.reload(wait_until="commit")
    turn_to(student, 3)
    student.locator("[id='3-W']").fill("1")
    turn_to(student, 4)
    student.locator("[id='4-pair_A']").select_option("screw")
    held[0].continue_()
    expect(student.locator("[id='3-W-echo']")).to_have_text("Read as 1")
    finish(student)
    expect(student.get_by_text("Steps answered: 2 of")).to_be_visible()


@pytest.mark.long
def test_a_paper_exam_by_keyboard_alone_to_the_register(teacher):
    create_exam(teacher, lambda: teacher.get_by_label("Sat on paper").check())
    distances = gear_answers(teacher)
    go_to(teacher, "Print")
    for kind in ("tickets", "answer_sheets"):
        box = teacher.locator(f"#{kind}")
        box.get_by_role("button", name="Make PDF").click()
        assert (
            len(
                pypdf.PdfReader(
                    downloaded(teacher, box.get_by_role("link", name="Download PDF"))
                ).pages
            )
            == 4
        )

    go_to(teacher, "Paper answers")
    expect(teacher.get_by_label("Number of the ticket")).to_be_focused()
    teacher.keyboard.type("1\n")
    expect(teacher.get_by_label("Student")).to_be_focused()
    teacher.wait_for_load_state()
    teacher.keyboard.type("Demo\n9\n" + "\n" * 18 + "\n".join(distances))
    teacher.keyboard.press("Control+Enter")
    expect(teacher.get_by_role("status")).to_contain_text("Demo Ганна: 17 F")
    assert register(teacher)[0] == ("Demo Ганна", 17, "F", 2, "unsatisfactory", None)
