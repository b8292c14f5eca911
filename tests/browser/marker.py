"""How a marker goes through a script."""

from playwright.sync_api import expect

from tests.browser.acting import press


def mark_the_only_script(teacher):
    """From the queue: 7.5 for the theory, and 2 off with the words "Name the symbols"."""
    expect(teacher.get_by_role("link", name="№ 1")).to_be_visible()
    press(teacher, "Start marking")
    expect(teacher.get_by_alt_text("Photo 1")).to_be_visible()
    expect(teacher.get_by_label("Points: Theory")).to_be_focused()
    teacher.keyboard.type("7,5")
    for key in ("Alt+4", "ArrowUp", "ArrowUp", "Tab"):
        teacher.keyboard.press(key)
    teacher.keyboard.type("Name the symbols")
    teacher.keyboard.press("Control+Enter")
    expect(teacher.get_by_text("The marks for ticket 1 are saved")).to_be_visible()
