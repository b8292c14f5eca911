"""An instructor's way about a course."""

import pypdf
import pytest
from playwright.sync_api import expect

from tests.browser.acting import PHONE, downloaded, press
from tests.browser.conftest import PASSWORD
from tests.browser.instructor import begin_new, go_to

pytestmark = pytest.mark.long


def test_a_printed_exam_is_twelve_clicks_from_the_first_visit(server, new_page):
    """Signing in stands for the one click that creates the account: see `server`."""
    page, clicks = new_page(server), []
    page.expose_function("countClick", clicks.append)
    page.add_init_script("addEventListener('click', (event) => countClick(event.type), true)")
    page.goto("/sign-in/")
    page.fill("[name=username]", "teacher")
    page.fill("[name=password]", PASSWORD)
    for name in ("Sign in", "New course", "Create course", "New group"):
        press(page, name)
    page.get_by_label("Name of the group").fill("МТ-21")
    press(page, "Create group")
    page.get_by_label("Paste the names").fill("1. Demo Ганна")
    for name in ("Preview", "Save the list", "New exam", "Create exam"):
        press(page, name)
    expect(page.get_by_role("heading", name="The tickets are ready")).to_be_visible()
    press(page, "Print")
    tickets = page.locator("#tickets")
    tickets.get_by_role("button", name="Make PDF").click()
    file = downloaded(page, tickets.get_by_role("link", name="Download PDF"))
    assert len(pypdf.PdfReader(file).pages) == 3  # with the two spares
    assert 0 < len(clicks) <= 12


def test_on_a_phone_a_task_is_sampled_chosen_and_tried_as_a_student(teacher):
    teacher.set_viewport_size(PHONE["viewport"])
    begin_new(teacher, "test")
    teacher.get_by_label("Title").fill("Cams")
    teacher.get_by_text("Add a task from the gallery").click()
    press(teacher, "Synthesis of mechanisms")
    expect(teacher.locator("[data-source=manipulator]")).to_be_hidden()
    cam = teacher.locator("[data-source=cam]")
    cam.get_by_role("link", name="See a sample").click()
    expect(teacher.get_by_role("dialog")).to_contain_text("least base radius")
    press(teacher, "Close the sample")
    press(cam, "Add")
    expect(teacher.get_by_role("group", name="2. Cam mechanism")).to_be_visible()
    expect(teacher.get_by_label("Title")).to_have_value("Cams")
    press(teacher, "Create")
    expect(teacher.get_by_role("heading", name="The tickets are ready")).to_be_visible()

    with teacher.expect_navigation():
        press(teacher, "View as a student")
    answer = teacher.locator(".answer:has(.quantity)").first
    answer.locator(".quantity input").fill("fast")
    expect(answer).to_contain_class("unreadable")
    teacher.locator("a[href='#finish']").first.click()
    press(teacher, "Finish")
    expect(teacher.get_by_text("nothing is handed in or checked")).to_be_visible()
    press(teacher, "Leave the preview")
    expect(teacher.locator(".figures-row div", has_text="Started")).to_contain_text("0")

    go_to(teacher, "Theory questions")
    teacher.get_by_role("searchbox").fill("Zhukovsky")
    expect(teacher.get_by_text("Define a link, the frame")).to_be_hidden()
    expect(teacher.get_by_text("State Zhukovsky's rigid lever theorem")).to_be_visible()
