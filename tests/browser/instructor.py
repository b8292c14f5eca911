"""How an instructor gets about, and sets work."""

from playwright.sync_api import expect

from tests.browser.acting import press


def go_to_course(teacher):
    teacher.locator(".crumbs a").last.click()


def go_to(teacher, name):
    """Another page of the course or the assessment."""
    press(teacher, name)


def begin_new(teacher, kind):
    """Opens the form of a new exam, test, homework or course work."""
    if kind != "exam":
        go_to_course(teacher)
    press(teacher, f"New {kind}")


def add_task(teacher, family):
    teacher.get_by_label("Another task").select_option(family)
    press(teacher, "Add")


def create_exam(teacher, fill=lambda: None):
    begin_new(teacher, "exam")
    fill()
    press(teacher, "Create exam")
    expect(teacher.get_by_role("heading", name="The tickets are ready")).to_be_visible()


def open_test(teacher, points, tick=(), attempts=1):
    """An open exam of only these tasks, whose results show on submission."""

    def fill():
        usual = ("theory", "velocity-plan", "gear-train", "manipulator")
        for name in points.keys() - set(usual):
            add_task(teacher, name)
        for name in (*usual, *points):
            teacher.fill(f"[name={name}_points]", str(points.get(name, 0)))
        for box in tick:
            teacher.check(box)
        teacher.select_option("[name=results_shown]", "submission")
        teacher.get_by_label("Spare tickets").fill("2")
        teacher.get_by_label("Attempts").fill(str(attempts))

    create_exam(teacher, fill)
    press(teacher, "Open the exam")
