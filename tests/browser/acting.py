import io

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 800}}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(
        page.get_by_role("link", name=name, exact=True)
    ).first.click()


def create_exam(teacher, fill=lambda: None):
    press(teacher, "New exam")
    fill()
    press(teacher, "Create exam")
    expect(teacher.get_by_role("heading", name="The tickets are ready")).to_be_visible()


def open_test(teacher, points, tick=(), attempts=1):
    """An open exam of only these tasks, whose results show on submission."""

    def fill():
        usual = ("theory", "velocity-plan", "gear-train", "manipulator")
        for name in points.keys() - set(usual):
            teacher.get_by_label("Another task").select_option(name)
            press(teacher, "Add")
        for name in (*usual, *points):
            teacher.fill(f"[name={name}_points]", str(points.get(name, 0)))
        for box in tick:
            teacher.check(box)
        teacher.select_option("[name=results_shown]", "submission")
        teacher.get_by_label("Spare tickets").fill("2")
        teacher.get_by_label("Attempts").fill(str(attempts))

    create_exam(teacher, fill)
    press(teacher, "Open the exam")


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


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return io.BytesIO(download.value.path().read_bytes())
