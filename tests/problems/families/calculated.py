"""Helpers for testing the families that are all arithmetic."""

import math

import msgspec
from numpy.random import default_rng

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.marking.verdicts import mark_sheet
from problems.sheet.model import Number, Sheet
from tests import students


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
