"""The exam guide's three worked problems, and shorthand for solving and marking givens."""

import json
from itertools import islice
from pathlib import Path

from numpy.random import default_rng

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.marking.verdicts import mark_sheet
from problems.sheet.board_key import key_construction
from problems.sheet.curves import key_table
from problems.sheet.model import Construction, Curve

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
    } | {
        step.key: key_table(sheet, step) if isinstance(step, Curve) else key_construction(step)
        for step in sheet.steps
        if isinstance(step, Curve | Construction)
    }


def linkage(points, links, *slides):
    """Givens from millimetres of the drawing, links as strings, and (block, guide, angle)."""
    return {
        "points": {name: [x / 1000, y / 1000] for name, (x, y) in points.items()},
        "links": {str(number): list(own) for number, own in enumerate(links.split(" "))},
        "slides": [dict(zip(("block", "guide", "angle_deg"), one, strict=True)) for one in slides],
        "omega_1": 10,
        "mu_l": 0.001,
    }


_FIVE = {"A": (0, 0), "B": (-4, 15), "C": (50, 12), "D": (66, 52), "E": (92, 18)}
TRIAD = linkage(_FIVE | {"F": (118, 50), "G": (94, -22)}, "AFG AB BC CDE DF EG")


def samples(family, each=3, turns=4):
    """Givens of every level, and of every scheme that a level takes in its first `turns`."""
    return [
        given
        for level in LEVELS
        for turn in range(turns)
        for given in islice(
            FAMILIES[family].sample(default_rng(turn), InTurn.of(Settings(level), 0, turn)), each
        )
    ]
