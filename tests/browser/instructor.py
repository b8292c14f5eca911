"""How an instructor gets about, and sets work."""

from playwright.sync_api import expect

from tests.browser.acting import press

# The pages that are reached through a tab of another name.
_TAB_OF = {
    "Tickets": "Overview",
    "Live board": "Overview",
    "Who is working": "Overview",
    "Paper answers": "Marking",
    "Statistics": "Results",
    "Moodle": "Results",
    "Marking rules": "Settings",
    "Log": "Settings",
}


def go_to_course(teacher):
    go_to(teacher, "Home")


def go_to(teacher, name):
    """Another page of the course or the assessment."""
    if name in _TAB_OF:
        _follow(teacher, ".assessment-tabs", _TAB_OF[name])
        _follow(teacher, ".subtabs", name)
    elif name in ("Overview", "Print", "Marking", "Results", "Settings"):
        _follow(teacher, ".assessment-tabs", name)
    else:
        if teacher.viewport_size["width"] < 1024:
            teacher.locator(".course-navigation .opener").click()
        _follow(teacher, ".course-navigation", name)


def _follow(teacher, navigation, name):
    with teacher.expect_navigation():
        teacher.locator(navigation).get_by_role("link", name=name, exact=True).click()


def begin_new(teacher, kind):
    """Opens the form of a new exam, test, homework or course work."""
    if kind != "exam":
        go_to_course(teacher)
    press(teacher, f"New {kind}")


def add_task(teacher, family):
    teacher.get_by_text("Add a task from the gallery").click()
    with teacher.expect_navigation():
        teacher.locator(f"[name=add_source][value={family}]").click()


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
