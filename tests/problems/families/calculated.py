"""Helpers for testing the families that are all arithmetic."""

import math

import msgspec
from numpy.random import default_rng

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.marking.verdicts import mark_sheet
from problems.sheet.model import Number, Sheet
from problems.sheet.worked import numbers_of, working
from problems.text import Refusal
from tests import students
from tests.guide import solved


def samples(name, count=8):
    """Givens of every level, as JSON has them. They are dealt in turn, so every kind is there."""
    family = FAMILIES[name]
    return [
        msgspec.to_builtins(
            next(family.sample(default_rng([7, number]), InTurn.of(Settings(level), 7, number)))
        )
        for level in LEVELS
        for number in range(count)
    ]


def feedback(sheet, key, value):
    return mark_sheet(sheet, {key: f"{value:.5g}"})[key].feedback.en


def missed_with_rough_constants(sheet):
    """The steps that π = 3.14, g = 9.8 and four digits put outside the tolerance of the key."""
    rough = Sheet.from_json(sheet.to_json().replace(repr(math.pi), "3.14"))

    def rounded(step, value, values):
        if step.key == "g":
            return 9.8
        is_worked = isinstance(step, Number) and step.kind == "computed"
        return float(students.written(value)) if is_worked else value

    marks = mark_sheet(sheet, students.worked_through(rough, rounded))
    return [key for key, mark in marks.items() if mark.verdict != "correct"]


def is_solved_or_refused(name, given):
    """True if it is solved, printed and drawn, and False if it is refused. All else raises."""
    family = FAMILIES[name]
    try:
        sheet = solved(name, given)
    except Refusal:
        return False
    numbers = numbers_of(sheet)
    for step in numbers.values():
        working(step, numbers, "ru")
    assert not any("nan" in plate.figure().svg for plate in family.draw(family.read(given)))
    return True


def made_wild(given, rng):
    """The same givens, with about one number in six replaced by an unlikely one."""
    if isinstance(given, dict):
        return {key: made_wild(value, rng) for key, value in given.items()}
    if isinstance(given, list | tuple):
        return [made_wild(value, rng) for value in given]
    if isinstance(given, float) and rng.random() < 0.16:
        return rng.choice([0, 1, -given, given * 1e-3, given * 1e3, given * 7])
    return given
