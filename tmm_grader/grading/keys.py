"""Solving issued tickets again, for when a later version of the program mends a key."""

import json
from dataclasses import dataclass, field

from msgspec.structs import replace

from problems.families import FAMILIES
from problems.sheet.model import Number, Sheet
from tmm_grader.exams.models import Exam, Problem


@dataclass
class Corrections:
    sheets: dict[int, Sheet] = field(default_factory=dict)  # by the problem's id
    skipped: int = 0  # problems of which this version would ask other steps


def corrections(exam: Exam) -> Corrections:
    found = Corrections()
    for problem in Problem.objects.filter(ticket__exam=exam, family__in=FAMILIES).iterator(100):
        family, old = FAMILIES[problem.family], problem.sheet
        given = family.read(json.loads(problem.given))
        new = family.solve(given, old.max_points)
        if [(step.key, step.points) for step in new.steps] != [
            (step.key, step.points) for step in old.steps
        ]:
            found.skipped += 1
        elif _marking_of(new) != _marking_of(old):
            figures = tuple(plate.figure() for plate in family.draw(given) if plate.solution)
            found.sheets[problem.pk] = replace(old, lines=new.lines, solution_figures=figures)
    return found


def _marking_of(sheet: Sheet) -> list[object]:
    """All that marks depend on. Wording is left as it was issued."""
    return [
        (f"{step.value:.9g} {step.floor:.9g}", step.formula, len(step.other_ways), step.trivial)
        if isinstance(step, Number)
        else (step.value, step.formula)
        for step in sheet.quantities
    ]
