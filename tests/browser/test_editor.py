"""The instruments of the mechanism editor."""

import cmath
import json
import math
import re

import pytest
from playwright.sync_api import expect

from tests.browser.acting import press
from tests.browser.drawing import open_editor

pytestmark = pytest.mark.long


def drawing(teacher):
    return json.loads(teacher.locator("[name=drawing]").input_value())


def places(teacher, names):
    return [complex(*drawing(teacher)["given"]["points"][name]) for name in names]


def middle(paper, one, other):
    return (paper.at(one) + paper.at(other)) / 2


def test_the_editor_keeps_slots_and_straight_links_and_ranges_through_changes(teacher):
    def type_in(label, text):
        teacher.get_by_label(label, exact=True).fill(text)
        teacher.keyboard.press("Enter")

    paper, survey = open_editor(teacher)
    paper.tap(250 + 150j, 250 + 350j)
    paper.take("Link")
    paper.tap("A", 310 + 130j, "B", 380 + 30j)
    paper.take("Slider")
    paper.tap("C", (2 * paper.at("B") + paper.at("D")) / 3)
    expect(survey).to_contain_text("I(0, 1) → II(")
    teacher.get_by_label("Title").fill("Our shaper")
    press(teacher, "Save and go to the ranges")
    teacher.get_by_label(re.compile(r"Length.*A ?C.*: to")).fill("99")
    press(teacher, "Save and show samples")
    teacher.locator(".tabs a").first.click()
    expect(survey).to_contain_text("I(0, 1) → II(")
    type_in("Letter 3", "K")
    type_in("y, mm 3", "70")
    assert drawing(teacher)["ranges"]["l A K"][1] == 99
    b, k, d = places(teacher, "BKD")
    assert (k.imag, ((k - b) / (d - b)).imag) == pytest.approx((0.07, 0), abs=1e-6)
    (slide,) = drawing(teacher)["given"]["slides"]
    assert slide["angle_deg"] == pytest.approx(math.degrees(cmath.phase(d - b)))


def test_a_yoke_slides_to_its_pin_and_its_slot_is_the_bar_that_was_tapped(teacher):
    def assert_upright_through_the_pin():
        a, b, d, e, f = places(teacher, "ABDEF")
        assert (e.real, f.real, b.imag) == pytest.approx((d.real, d.real, a.imag))
        assert [one["angle_deg"] for one in drawing(teacher)["given"]["slides"]] == [0, 90]

    paper, survey = open_editor(teacher)
    paper.take("Link")
    paper.tap(300 + 250j, 420 + 250j, 150 + 250j, 200 + 190j)  # the yoke AB, then the crank CD
    paper.take("Fixed pivot")
    paper.tap("C")
    paper.take("Crank")
    paper.tap(middle(paper, "C", "D"))
    paper.take("Slider")
    paper.tap(middle(paper, "A", "B"), 480 + 250j)
    paper.take("Point of a link")
    paper.tap(middle(paper, "A", "B"), 215 + 250j, middle(paper, "A", "B"), 215 + 120j)
    paper.take("Slider")
    paper.tap("D", 215 + 150j)
    expect(survey).to_contain_text("Links 2, 3: an Assur group of class II, kind 5")
    assert_upright_through_the_pin()

    (before,) = places(teacher, "D")
    paper.take("Move")
    paper.tap("D", 180 + 180j)
    assert places(teacher, "D")[0].real < before.real
    assert_upright_through_the_pin()

    paper.take("Erase")
    paper.tap(middle(paper, "A", "B"))
    assert drawing(teacher)["given"]["links"] == {"0": ["C"], "1": ["C", "D"]}
    press(teacher, "Undo")
    assert_upright_through_the_pin()


def test_a_link_with_a_slot_beside_its_pivot_turns_to_the_pin(teacher):
    paper, survey = open_editor(teacher)
    paper.tap(250 + 150j, 250 + 370j)
    paper.take("Link")
    paper.tap("A", 300 + 130j, "B", 310 + 360j)
    paper.take("Point of a link")
    paper.tap(middle(paper, "B", "D"), 380 + 40j)
    b, d, e = places(teacher, "BDE")
    paper.take("Slider")
    paper.tap("C", (3 * paper.at("D") + paper.at("E")) / 4)
    expect(survey).to_contain_text("kind 3")
    pivot, pin, start, end = places(teacher, "BCDE")
    assert (pivot, (start - b) / (end - b)) == pytest.approx((b, (d - b) / (e - b)))
    assert ((pin - start) / (end - start)).imag == pytest.approx(0, abs=1e-6)
    (slide,) = drawing(teacher)["given"]["slides"]
    assert slide["angle_deg"] == pytest.approx(math.degrees(cmath.phase(end - start)))
