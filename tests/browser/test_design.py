"""A four-bar of the student's own design, with its table uploaded as MATLAB saved it."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.instructor import (
    open_test,
)
from tests.browser.student import seated, submit
from tests.guide import solved, typed_key

pytestmark = pytest.mark.long


def test_a_design_is_shown_moving_and_its_table_over_the_curves(server, new_page, teacher):
    code = teacher.locator("code").first.inner_text()
    open_test(teacher, {"four-bar-synthesis": 100}, ["[name=four-bar-synthesis_extras]"])
    student = seated(server, new_page, code)
    data = " ".join(student.locator("main").inner_text().split())
    swing = float(re.search(r"ψ0 = (\d+)°", data)[1])
    other = typed_key(solved("four-bar-synthesis", {"swing_deg": swing + 20}))
    for key in ("l_1", "l_2", "l_3"):
        student.fill(f"[name=answer-1-{key}]", other[key])
    student.get_by_label("Table of values").evaluate(
        """field => {
          field.value = "я".repeat(1_200_000);  // more than one request may carry
          field.dispatchEvent(new Event("input", { bubbles: true }));
          field.value = "";
        }"""
    )
    expect(student.get_by_text("200000")).to_be_visible()
    student.get_by_label("Table of values").fill("0 1 2")
    expect(student.get_by_text("Columns found: 3")).to_be_visible()
    saved = "T =\r\n" + other["table"].replace(",", "   ").replace(".", ",")
    student.get_by_label("A file with the table").set_input_files(
        {"name": "T.txt", "mimeType": "text/plain", "buffer": saved.encode("utf-16")}
    )
    expect(student.get_by_text("Rows read: 25")).to_be_visible()
    student.get_by_label("A file with the table").set_input_files(
        {"name": "T.xlsx", "mimeType": "application/zip", "buffer": b"PK\x03\x04\x00"}
    )
    expect(student.get_by_text("This is not a text file")).to_be_visible()
    submit(student)
    expect(student.get_by_text(f"Your rocker swings through {swing + 20:g}").first).to_be_visible()
    expect(student.get_by_role("img", name="A four-bar with your lengths")).to_be_visible()
    expect(student.get_by_role("img", name="with a cross where they depart")).to_have_count(5)
