"""Answers as a student of a given ability might type them."""

import random

import msgspec
from django.utils import translation
from msgspec.structs import replace

from problems.sheet.board import Vector
from problems.sheet.board_key import key_moves
from problems.sheet.formula import Value, evaluate
from problems.sheet.model import Choice, Construction, Number, Prose, Sheet
from problems.text import LANGUAGES, Language, Text, format_number
from tmm_grader.demo import words


def answer_sheet(sheet: Sheet, ability: float, rng: random.Random) -> dict[str, str]:
    """Each step is right with a chance of `ability`. Later steps go on from earlier mistakes."""
    values: dict[str, Value] = {}
    typed = {
        step.key: written([point for point in step.key_points if rng.random() < ability], "en")
        for step in sheet.steps
        if isinstance(step, Prose)
    }
    typed |= {
        step.key: _plan(step, ability, rng)
        for step in sheet.steps
        if isinstance(step, Construction)
    }
    for step in sheet.quantities:
        try:
            value = evaluate(step.formula, values) if step.formula else step.value
        except (KeyError, ZeroDivisionError):
            value = step.value
        if step.points and rng.random() > ability:
            if rng.random() < 0.3:
                values[step.key] = step.value
                continue
            value = _mistaken(step, value, sheet, rng)
        values[step.key] = value
        if step.points:
            typed[step.key] = (
                value if isinstance(value, str) else format_number(value, "ru", digits=3)
            )
    return typed


def written(key_points: list[Text], language: Language) -> str:
    with translation.override(language):
        return " ".join([str(words.ANSWER), *(point.plain(language) for point in key_points)])


def rewritten(answer: str, step: Prose, wanted: Language) -> str:
    """The demo's own written answer in another language. Any other answer stays as it is."""
    for language in LANGUAGES:
        key_points = [point for point in step.key_points if point.plain(language) in answer]
        if written(key_points, language) == answer:
            return written(key_points, wanted)
    return answer


def _plan(step: Construction, ability: float, rng: random.Random) -> str:
    """A weaker student lays the crank pin's velocity off the wrong way."""
    right = key_moves(step)
    pin, *rest = right.moves
    if isinstance(pin, Vector) and rng.random() > ability:
        pin = replace(pin, length=-pin.length)
    return msgspec.json.encode(replace(right, moves=(pin, *rest))).decode()


def _mistaken(step: Number | Choice, value: Value, sheet: Sheet, rng: random.Random) -> Value:
    if isinstance(step, Choice):
        return rng.choice([option.key for option in step.options if option.key != value])
    if step.mistakes and rng.random() < 0.6:
        return abs(float(evaluate(rng.choice(step.mistakes).formula, sheet.key)))
    return float(value) + 1 if step.kind == "count" else float(value) * rng.choice((0.7, 1.08, 1.4))
