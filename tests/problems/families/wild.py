"""Givens from far outside a family's samples, which it must solve and draw, or else refuse."""

import random

from problems.families import FAMILIES
from problems.text import Refusal


def count_issued(name, make_given, tries):
    family, rng, issued = FAMILIES[name], random.Random(1), 0
    for _try in range(tries):
        given = make_given(rng)
        try:
            sheet = family.issue(family.read(given)).sheet
        except Refusal:
            continue
        for figure in (*sheet.figures, *sheet.solution_figures):
            assert "nan" not in figure.svg, given
            assert abs(figure.size) < 400, given
        issued += 1
    return issued
