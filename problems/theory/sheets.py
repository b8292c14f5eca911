"""Dealing theory questions to tickets."""

from collections.abc import Sequence
from decimal import Decimal
from string import ascii_lowercase
from typing import TypeVar

import numpy as np

from problems.sheet.model import Option, Sheet
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Refusal, _
from problems.theory.bank import Bank, Concept, Question

CONCEPTS_PER_TICKET = 5
# The topics of each variant of the design guide's written test, from variant 0.
TESTS = (
    (1, 12, 22, 31),
    (2, 13, 23, 32),
    (3, 14, 24, 33),
    (4, 13, 23, 34),
    (6, 15, 25, 35),
    (7, 16, 26, 36),
    (8, 18, 27, 37),
    (9, 19, 28, 38),
    (10, 20, 29, 39),
    (11, 21, 30, 40),
)
TITLE = _("Theory")

_T = TypeVar("_T")


def written(
    bank: Bank, seed: Sequence[int], number: int, points: Decimal
) -> tuple[list[str], Sheet]:
    """The key of ticket `number`'s question, and its sheet."""
    questions = [question for section in bank for question in section.questions]
    (question,) = _deal(questions, 1, seed, number)
    return [question.key], written_sheet(question, points)


def written_test(
    bank: Bank, seed: Sequence[int], number: int, points: Decimal
) -> tuple[list[str], Sheet]:
    """The design guide's test. Ticket 1 has its variant 1, and ticket 10 its variant 0."""
    known = {question.key: question for section in bank for question in section.questions}
    keys, writer = [f"design-{topic}" for topic in TESTS[number % 10]], SheetWriter()
    if not known.keys() >= set(keys):
        raise Refusal(
            _("The written test needs a question on machine design that is switched off.")
        )
    for position, key in enumerate(keys, 1):
        ask = Ask(known[key].text, 1, skill=_("Written answer"))
        writer.prose(f"answer_{position}", known[key].key_points, ask)
    statement = _(
        "Written test, variant %(number)s. Answer all four questions.", number=number % 10
    )
    return keys, Sheet(TITLE, statement, writer.finish(points))


def concepts(
    bank: Bank, seed: Sequence[int], number: int, points: Decimal
) -> tuple[list[str], Sheet]:
    """As `written`, for questions with options. No two on a ticket are on the same topic."""
    topics: dict[str, list[Concept]] = {}
    for section in bank:
        for concept in section.concepts:
            topics.setdefault(concept.topic, []).append(concept)
    rng, writer = np.random.default_rng([*seed, number, 1]), SheetWriter()
    hand = _deal(list(topics.values()), min(CONCEPTS_PER_TICKET, len(topics)), seed, number)
    chosen = [topic[rng.integers(len(topic))] for topic in hand]
    for position, concept in enumerate(chosen, 1):
        answers = (concept.right, *concept.wrong)
        order = rng.permutation(len(answers)).tolist()
        options = [
            Option(letter, answers[k]) for letter, k in zip(ascii_lowercase, order, strict=False)
        ]
        ask = Ask(concept.text, 1, skill=_("Concept questions"))
        writer.choice(f"concept_{position}", options, options[order.index(0)].key, ask)
        if concept.why:
            writer.remark(concept.why)
    sheet = Sheet(TITLE, _("Choose the one right answer to each question."), writer.finish(points))
    return [concept.key for concept in chosen], sheet


def written_sheet(question: Question, points: Decimal) -> Sheet:
    writer = SheetWriter()
    writer.prose("answer", question.key_points, Ask(_("Written answer"), 1))
    return Sheet(TITLE, question.text, writer.finish(points))


def _deal(cards: list[_T], per_hand: int, seed: Sequence[int], number: int) -> list[_T]:
    """Hand `number`, from 1, of a shuffled pack. A card comes up again only in the next pack."""
    if not cards:
        raise Refusal(_("The chosen theory sections have no questions of this kind."))
    pack, hand = divmod(number - 1, len(cards) // per_hand)
    order = np.random.default_rng([*seed, pack, 2]).permutation(len(cards))
    return [cards[k] for k in order[hand * per_hand : (hand + 1) * per_hand]]
