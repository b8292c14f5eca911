"""Working the drawing board and the editor, by pointer and by keyboard."""

import re

import numpy as np
from playwright.sync_api import expect

from tests.browser.acting import press
from tests.browser.instructor import (
    go_to,
    go_to_course,
)

DESKTOP = {"viewport": {"width": 1280, "height": 1000}}


class Paper:
    """With a finger if the page has a touch screen, and else with the mouse."""

    def __init__(self, root, touch=False):
        self.root, self.page = root, root.page
        self.paper = root.locator("[data-part=paper]")
        self._press = self.page.touchscreen.tap if touch else self.page.mouse.click

    def take(self, tool, **fields):
        self.root.get_by_role("radio", name=tool, exact=True).check()
        for key, value in fields.items():
            field = self.root.locator(f"[data-field={key}]")
            is_list = field.evaluate("field => field.matches('select')")
            if key == "relation":
                field.select_option({"perpendicular": "90", "parallel": "0"}[value])
            elif is_list:
                field.select_option(label=value)
            else:
                field.fill(value)

    def at(self, point):
        """In pixels from the paper's corner."""
        ring = self.paper.locator(f"[data-point='{point}']")
        return complex(*(float(ring.get_attribute(axis)) for axis in ("cx", "cy")))

    def tap(self, *places):
        for place in places:
            self.paper.evaluate("paper => paper.scrollIntoView({block: 'center'})")
            at, box = self.at(place) if isinstance(place, str) else place, self.paper.bounding_box()
            self._press(box["x"] + at.real, box["y"] + at.imag)

    def last_crossing(self):
        """Of the two latest lines as they are drawn, a few pixels off as a hand would be."""

        def found():
            paths = self.paper.locator("path.thin:not(.ghost)").all()[-2:]
            ends = [np.array(re.split("[ ,]", one.get_attribute("d")[1:]), float) for one in paths]
            (a, b), (c, d) = (one.view(complex) for one in ends)
            return a + (b - a) * ((c - a) / (d - c)).imag / ((b - a) / (d - c)).imag + 4 - 3j

        size = self.paper.bounding_box()  # the zoom buttons lie along its top
        while not (
            9 < (at := found()).real < size["width"] - 9 and 60 < at.imag < size["height"] - 9
        ):
            self.root.get_by_role("button", name="Zoom out").click()
        return at

    def measured(self, start, end):
        self.take("Measure")
        self.tap(start, end)
        status = self.root.locator("[data-part=status]")
        expect(status).to_contain_text(f"From {start} to {end}")
        return float(re.search(r"([\d.]+) mm", status.inner_text())[1])


class Keys:
    """Nothing but key presses."""

    def __init__(self, root):
        self.root, self.keyboard = root, root.page.keyboard

    def reach(self, selector, key="Tab"):
        for _press in range(40):
            if self.root.page.evaluate("one => document.activeElement.matches(one)", selector):
                return
            self.keyboard.press(key)
        raise AssertionError(f"the keyboard does not reach {selector}")

    def make(self, tool, **fields):
        """Fields go in the page's order. A list is run down to the option that holds the text."""
        self.reach(".instruments input", "Shift+Tab")
        self.reach(f"[value={tool}]", "ArrowRight")
        for key, text in fields.items():
            self.reach(f"[data-field={key}]")
            options = self.root.locator(f"[data-field={key}] option").all_inner_texts()
            if not options:
                self.keyboard.type(text)
            holding = [k for k, one in enumerate(options) if text in one]
            for _down in range(options.index(text) if text in options else max(holding, default=0)):
                self.keyboard.press("ArrowDown")
        self.keyboard.press("Enter")


def open_editor(teacher):
    teacher.set_viewport_size({"width": 1600, "height": 1000})  # its paper is then 500 px wide
    go_to_course(teacher)
    go_to(teacher, "Own mechanisms")
    press(teacher, "Draw a mechanism")
    paper, survey = Paper(teacher.locator("#editor")), teacher.locator("[data-part=survey]")
    expect(survey).to_contain_text("Begin with a fixed pivot")
    return paper, survey
