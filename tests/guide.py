"""The exam guide's three worked problems, and shorthand for solving and marking givens."""

import json
from pathlib import Path

from problems.families import FAMILIES
from problems.marking.verdicts import mark_sheet
from problems.sheet.curves import key_table
from problems.sheet.model import Curve

CASES = Path(__file__).parent / "cases"
LINKAGE, GEARS, MANIPULATOR = (
    json.loads(line)["given"] for line in (CASES / "exam.jsonl").read_text().splitlines()[:3]
)


def solved(family, given, **changes):
    family = FAMILIES[family]
    return family.solve(family.read(given | changes), family.points)


def verdicts(sheet, **responses):
    marks = mark_sheet(sheet, responses)
    return [str(marks[key].verdict) for key in responses]


def typed_key(sheet):
    return {
        step.key: step.value if isinstance(step.value, str) else f"{step.value:.6g}"
        for step in sheet.quantities
        if step.points
    } | {step.key: key_table(sheet, step) for step in sheet.steps if isinstance(step, Curve)}
