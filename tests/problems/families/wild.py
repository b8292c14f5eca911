"""Givens from far outside a family's samples, which it must solve and draw, or else refuse."""

import random

from problems.families import FAMILIES
from problems.sheet.worked import numbers_of, working
from problems.text import Refusal


def is_issued(name, given):
    """True if it is solved, printed and drawn, and False if it is refused. All else raises."""
    family = FAMILIES[name]
    try:
        sheet = family.issue(family.read(given)).sheet
    except Refusal:
        return False
    numbers = numbers_of(sheet)
    for step in numbers.values():
        working(step, numbers, "ru")
    for figure in (*sheet.figures, *sheet.solution_figures):
        assert "nan" not in figure.svg, given
        assert abs(figure.size) < 400, given
    return True


def count_issued(name, make_given, tries):
    rng = random.Random(1)
    return sum(is_issued(name, make_given(rng)) for _try in range(tries))


def made_wild(given, rng):
    """The same givens, with about one number in six replaced by an unlikely one."""
    if isinstance(given, dict):
        return {key: made_wild(value, rng) for key, value in given.items()}
    if isinstance(given, list | tuple):
        return [made_wild(value, rng) for value in given]
    if isinstance(given, float) and rng.random() < 0.16:
        return rng.choice([0, 1, -given, given * 1e-3, given * 1e3, given * 7])
    return given
