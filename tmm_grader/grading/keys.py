"""Solving issued tickets again, for when a later version of the program mends a key."""

import json
import math
from dataclasses import dataclass, field

import msgspec
from msgspec.structs import replace

from problems.families import FAMILIES
from problems.sheet.model import Line, Sheet, Step
from problems.text import Refusal
from tmm_grader.assessments.models import Assessment, Variant


@dataclass
class Corrections:
    sheets: dict[int, Sheet] = field(default_factory=dict)  # by the problem's id
    skipped: int = 0  # problems that this version would refuse, or ask other steps of


def corrections(assessment: Assessment) -> Corrections:
    """Every line of each solution is compared. The task and its points stay as they were issued."""
    found = Corrections()
    for variant in Variant.objects.filter(
        ticket__assessment=assessment, family__in=FAMILIES
    ).iterator(100):
        family, old = FAMILIES[variant.family], variant.sheet
        try:
            given = family.read(json.loads(variant.given))
            new = family.solve(given, old.max_points)
        except Refusal:
            found.skipped += 1
            continue
        if {step.key for step in new.steps} != {step.key for step in old.steps}:
            found.skipped += 1
            continue
        lines = _with_points_of(old, new.lines)
        if not _is_same(msgspec.to_builtins(lines), msgspec.to_builtins(old.lines)):
            figures = tuple(plate.figure() for plate in family.draw(given) if plate.solution)
            found.sheets[variant.pk] = replace(old, lines=lines, solution_figures=figures)
    return found


def _with_points_of(issued: Sheet, lines: tuple[Line, ...]) -> tuple[Line, ...]:
    points = {step.key: step.points for step in issued.steps}
    return tuple(
        replace(line, points=points[line.key])
        if isinstance(line, Step) and line.key in points
        else line
        for line in lines
    )


def _is_same(one: object, other: object) -> bool:
    """Equal JSON values, but for the last digits of floats, which differ between machines."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_is_same(one[key], other[key]) for key in one)
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(_is_same, one, other))
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-12)
    return one == other
