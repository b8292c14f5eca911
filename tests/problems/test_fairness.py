"""Simulated students on every family. A new one is tested here by being listed."""

import random
from statistics import mean

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from tests import students

pytestmark = pytest.mark.long

VARIANTS = 120


def variant(family, level, number):
    """As an exam deals it. Only a manipulator's drawing turns away enough samples to matter."""
    seed, settings = [13, number], InTurn.of(Settings(level), 13, number)
    if family.name == "manipulator":
        return family.generate(seed, settings).sheet
    given = next(family.sample(np.random.default_rng(seed), settings))
    return family.solve(given, family.points)


@pytest.fixture(scope="module", params=FAMILIES.values(), ids=FAMILIES)
def dealt(request):
    """A family's sheets, by level."""
    family = request.param
    levels = LEVELS if family.has_levels else ["normal"]
    return {level: [variant(family, level, one) for one in range(VARIANTS)] for level in levels}


def test_not_solving_does_not_pass(dealt):
    for level, sheets in dealt.items():
        for cheat in students.CHEATS:
            shares = cheat(sheets, random.Random(1))
            passing = mean(share >= 0.55 for share in shares)
            print(f"{level} {cheat.__name__}: {mean(shares):.0%}, {passing:.1%} pass")
            assert mean(shares) <= 0.35, (level, cheat.__name__)
            assert passing <= 0.05, (level, cheat.__name__)


def test_one_or_two_mistakes_cost_only_their_steps(dealt):
    rng, tried = random.Random(2), 0
    sheets = [sheet for of_a_level in dealt.values() for sheet in of_a_level]
    for sheet in sheets:
        for count in (1, 2):
            erring = {step.key for step in rng.sample(students.asked(sheet), count)}
            if responses := students.with_mistakes(sheet, erring, rng):
                tried += 1
                lost = students.marks_lost(sheet, responses)
                assert lost <= students.steps_that_fall(sheet, erring), (erring, responses)
    assert tried > 1.4 * len(sheets)


def test_careful_drafts_lose_no_marks(dealt):
    rng = random.Random(3)
    for level, sheets in dealt.items():
        drafts = [(sheet, students.careful_draft(sheet, rng)) for sheet in sheets * 2]
        losing = mean(bool(students.marks_lost(sheet, draft)) for sheet, draft in drafts)
        print(f"{level}: {losing:.1%} of careful drafts lose a mark")
        assert losing <= 0.01, level
