"""What a student earns who solves nothing, and uses three checks to rule options out."""

import random
from collections import Counter, defaultdict
from decimal import Decimal
from statistics import mean

import pytest

from problems.marking.retries import after_retries
from problems.marking.verdicts import mark_sheet
from problems.sheet.model import Choice
from problems.tickets import Blueprint, Dealer, ProblemSlot, TheorySlot
from tests.guide import typed_key

SLOTS = {
    "concepts": TheorySlot(Decimal(10), "concepts"),
    "manipulator": ProblemSlot("manipulator", Decimal(10)),
}


def shares(sheets, halved):
    """Each step's answers are tried from the commonest among the other variants down."""
    rng, found = random.Random(1), []
    for sheet in sheets:
        seen = defaultdict(Counter)
        for other in sheets:
            for key, text in typed_key(other).items() if other is not sheet else ():
                seen[key][text] += 1
        waiting = {}
        for step in sheet.steps:
            options = [one.key for one in step.options] if isinstance(step, Choice) else ["1"]
            rng.shuffle(options)
            waiting[step.key] = [*dict.fromkeys([*dict(seen[step.key].most_common()), *options])]
        tries, best = [], 0
        for _check in range(3):
            typed = {key: texts[0] for key, texts in waiting.items()}
            marks = mark_sheet(sheet, typed)
            if halved:
                marks = after_retries(sheet, marks, typed, tries)
            best = max(best, sum(mark.points for mark in marks.values()))
            tries.append(typed)
            for key, texts in waiting.items():
                if not marks[key].is_right and len(texts) > 1:
                    texts.pop(0)
        found.append(float(best / sheet.max_points))
    return found


@pytest.mark.parametrize("source", SLOTS)
def test_ruling_options_out_does_not_pass_on_average(source):
    dealer = Dealer(Blueprint(None, (SLOTS[source],)), 1)
    sheets = [dealer.deal(number)[0].sheet for number in range(1, 61)]
    halved, whole = shares(sheets, halved=True), shares(sheets, halved=False)
    for name, found in (("halved", halved), ("whole", whole)):
        print(source, name, round(mean(found), 2), round(mean(one >= 0.55 for one in found), 2))
    assert mean(halved) < min(0.5, mean(whole) - 0.1)
