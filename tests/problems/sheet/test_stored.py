"""A ticket in the first stored format. Never regenerate the file: add another beside it."""

import json
from pathlib import Path

import pytest

from problems.marking.method import EDITIONS
from problems.marking.verdicts import mark_sheet
from problems.sheet.model import Sheet

STORED = json.loads(Path(__file__).with_name("stored_ticket.json").read_text("utf-8"))


@pytest.mark.parametrize("task", STORED)
def test_a_stored_sheet_opens_whole_and_marks_as_it_did(task):
    sheet = Sheet.from_json(task["sheet"])
    assert json.loads(sheet.to_json()) == json.loads(task["sheet"])
    marks = mark_sheet(sheet, task["responses"], method=EDITIONS[1])
    assert {key: mark.verdict for key, mark in marks.items()} == task["verdicts"]
