"""How a marker goes through a script."""

from playwright.sync_api import expect

from tests.browser.acting import press


def wait_for_the_keys(teacher):
    """The page's script gives the marks the focus once it listens to the keyboard."""
    expect(teacher.locator(".marks-pane:focus-within")).to_be_visible()


def mark_the_only_script(teacher):
    """From the queue: 7.5 for the theory, and 2 off with the words "Name the symbols"."""
    expect(teacher.get_by_role("link", name="№ 1")).to_be_visible()
    press(teacher, "Start marking")
    expect(teacher.get_by_alt_text("Photo 1")).to_be_visible()
    wait_for_the_keys(teacher)
    teacher.keyboard.press("p")
    expect(teacher.get_by_label("Points: Theory")).to_be_focused()
    teacher.keyboard.type("7,5")
    for key in ("Alt+4", "ArrowUp", "ArrowUp", "Tab"):
        teacher.keyboard.press(key)
    teacher.keyboard.type("Name the symbols")
    teacher.keyboard.press("Control+Enter")
    expect(teacher.get_by_text("The marks for ticket 1 are saved")).to_be_visible()
