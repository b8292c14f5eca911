"""Our readers, given damaged versions of good input: each reads it or refuses it, and no more.

Seeded, and a few hundred inputs each. `make fuzz` goes on for a minute each, from a new seed.
"""

import json
import os
import random
import re
import time
from itertools import count, islice

import numpy as np
import pytest

from problems import feedback
from problems.families.velocity_plan import own
from problems.families.velocity_plan.survey import survey
from problems.marking.verdicts import mark_sheet
from problems.sheet.answers import echo
from problems.text import Refusal
from tests.guide import CASES, GEARS, LINKAGE, TRIAD, solved, typed_key
from tmm_grader.courses.roster.entries import read_rows
from tmm_grader.courses.roster.tables import UnreadableListError, rows_of_file

SECONDS = float(os.environ.get("FUZZ_SECONDS", 0))
NUMBERS = (
    "0",
    "-0",
    "1",
    "2",
    "5",
    "90",
    "-1",
    "1e-9",
    "1e-320",
    "9999",
    "1e6",
    "1e308",
    "1e999",
    "9" * 400,
)
PIECES = (*NUMBERS, *'\0\n\t ,;."[]{}*/^−·⁻³№Я٣\ufeff\ud800', "NaN", "null", "Columns 1", "1e+03 *")


def damaged(text, rng):
    for _change in range(rng.choice((1, 1, 2, 4))):
        numbers = list(re.finditer(r"-?\d[\d.e-]*", text))
        letters = list(re.finditer(r'(?<=")\w(?=")', text))
        start = rng.randrange(len(text) + 1)
        end, new = start + rng.choice((0, 1, 5, 50)), rng.choice(PIECES)
        kind = rng.random()
        if kind < 0.5 and numbers:
            (start, end), new = (
                rng.choice(numbers).span(),
                rng.choice((*NUMBERS, rng.choice(numbers)[0])),
            )
        elif kind < 0.7 and letters:
            (start, end), new = rng.choice(letters).span(), rng.choice(letters)[0]
        elif kind < 0.8:
            new = text[start:end] * rng.choice((0, 2, 300))
        text = text[:start] + new + text[end:]
    return text


def answering(sheet, *keys):
    right = typed_key(sheet)

    def read(rng):
        typed = right | {
            key: damaged(right[key], rng) for key in rng.sample(keys or list(right), len(keys) or 3)
        }
        yield typed
        try:
            marks = mark_sheet(sheet, typed)
            for step in sheet.steps if keys else ():
                feedback.figures(sheet, step, marks[step.key], with_key=True)
        except Refusal as refusal:
            raise AssertionError("marking must give a verdict on any text") from refusal
        refusals = []
        for step in sheet.steps:
            try:
                echo(step, typed[step.key])
            except Refusal as refusal:
                refusals.append(refusal)
        if refusals:
            raise refusals[0]

    return read


def class_list(rng):
    text = damaged(
        'ПІБ;Email;Група;Залікова\n"Demo Ганна";a@example.org;МТ-21;0012\n2. Demo B;;;7', rng
    )
    data = text.encode(rng.choice(("utf-8", "cp1251", "utf-16")), "replace")
    yield data
    read_rows(rows_of_file(data)[0])


def mechanism(rng):
    text = damaged(json.dumps(rng.choice((LINKAGE, LINKAGE, LINKAGE, TRIAD))), rng)
    yield text
    template = own.read_template(text)
    survey(template.given)
    for trial in islice(own.trials(template, np.random.default_rng(0)), 1):
        own.looked_at(trial)


FOUR_BAR = solved("four-bar-synthesis", {"swing_deg": 45})
GEARBOX = json.loads((CASES / "gearbox.jsonl").read_text().splitlines()[0])["given"]
READERS = {
    "gear answers": (answering(solved("gear-train", GEARS)), 300),
    "design answers": (answering(solved("gearbox", GEARBOX)), 150),
    "own lengths": (answering(FOUR_BAR, "l_1", "l_3"), 20),
    "curve tables": (answering(FOUR_BAR, "table"), 60),
    "constructions": (
        answering(solved("velocity-plan", LINKAGE, board=True), "velocity_plan"),
        200,
    ),
    "class lists": (class_list, 300),
    "mechanisms": (mechanism, 25),
}


@pytest.mark.parametrize("name", READERS)
def test_damaged_input_is_read_or_refused(name):
    (read, tries), end = READERS[name], time.monotonic() + SECONDS
    rng, refused = random.Random(None if SECONDS else 1), 0
    for number in count():
        if number >= tries and time.monotonic() > end:
            break
        steps = read(rng)
        sent = next(steps)
        try:
            next(steps, None)
        except (Refusal, UnreadableListError):
            refused += 1
        except Exception as error:
            error.add_note(f"on {ascii(sent)[:3000]}")
            raise
    assert refused < number  # or the damage is too coarse to reach past the first check
