"""Dealing theory questions to tickets."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import cycle
from string import ascii_lowercase
from typing import TypeVar

import numpy as np
from msgspec.structs import replace

from problems.kits.parts import Plate
from problems.sheet.model import Figure, Option, Sheet
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Refusal, Text, _, join
from problems.theory import pictured
from problems.theory.bank import Bank, Concept, Question
from problems.theory.figures import topic_figure

CONCEPTS_PER_TICKET = 5
_MOST_WITH_FIGURES = 2  # of them, so that a printed ticket keeps to its page
_GENERATED_WEIGHT = 3  # how much oftener than a fixed question one is dealt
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
        question = known[key]
        ask = Ask(question.text, 1, skill=_("Written answer"), figure=question.figure)
        writer.prose(f"answer_{position}", question.key_points, ask, model_figure(question))
    statement = _(
        "Written test, variant %(number)s. Answer all four questions.", number=number % 10
    )
    return keys, Sheet(TITLE, statement, writer.finish(points))


def concepts(
    bank: Bank, seed: Sequence[int], number: int, points: Decimal
) -> tuple[list[str], Sheet]:
    """As `written`, for questions with options. Two share a topic only if there are few topics."""
    topics: dict[str, list[Concept]] = {}
    for section in bank:
        for concept in section.concepts:
            topics.setdefault(concept.topic, []).append(concept)
    rng = np.random.default_rng([*seed, number, 1])
    hand = _deal(list(topics.values()), min(CONCEPTS_PER_TICKET, len(topics)), seed, number)
    chosen = _chosen_from(hand, rng)
    return [concept.key for concept in chosen], concepts_sheet(chosen, rng, points)


def concepts_sheet(chosen: Sequence[Concept], rng: np.random.Generator, points: Decimal) -> Sheet:
    writer = SheetWriter()
    for position, listed in enumerate(chosen, 1):
        concept = posed(listed, rng)
        order = rng.permutation(1 + len(concept.wrong)).tolist()
        options = [_option(concept, index, place) for place, index in enumerate(order)]
        ask = Ask(concept.text, 1, skill=_("Concept questions"), figure=concept.figure)
        writer.choice(f"concept_{position}", options, options[order.index(0)].key, ask)
        if concept.why:
            writer.remark(concept.why)
    return Sheet(TITLE, _("Choose the one right answer to each question."), writer.finish(points))


def posed(concept: Concept, rng: np.random.Generator) -> Concept:
    """The question itself or, if it is a generated one, a new question of its kind."""
    if not concept.is_generated:
        return concept
    drawn = pictured.QUESTIONS[concept.key].pose(rng)
    answers = [drawn.right, *drawn.wrong]
    right, *wrong = [one if isinstance(one, Text) else join([]) for one in answers]
    return Concept(
        concept.key,
        concept.topic,
        drawn.text,
        right,
        tuple(wrong),
        drawn.why,
        figure=drawn.figure.figure() if drawn.figure else None,
        option_figures=tuple(one.figure() for one in answers if isinstance(one, Plate)),
    )


def model_figure(question: Question) -> Figure | None:
    return question.model_figure or topic_figure(question.key)


def written_sheet(question: Question, points: Decimal) -> Sheet:
    writer = SheetWriter()
    ask = Ask(_("Written answer"), 1, figure=question.figure)
    writer.prose("answer", question.key_points, ask, model_figure(question))
    return Sheet(TITLE, question.text, writer.finish(points))


def _chosen_from(topics: list[list[Concept]], rng: np.random.Generator) -> list[Concept]:
    """One question of each topic in turn, until the ticket has enough or none is left."""
    left = [list(topic) for topic in topics]
    chosen: list[Concept] = []
    for topic in cycle(left):
        if len(chosen) == CONCEPTS_PER_TICKET or not any(left):
            break
        if topic:
            chosen.append(_pick(topic, chosen, rng))
            topic.remove(chosen[-1])
    return chosen


def _pick(topic: list[Concept], chosen: list[Concept], rng: np.random.Generator) -> Concept:
    """Generated questions come oftener, since they are new each time, while there is room."""
    has_room = sum(one.has_figures for one in chosen) < _MOST_WITH_FIGURES
    offered = topic if has_room else [one for one in topic if not one.has_figures] or topic
    weights = np.array([_GENERATED_WEIGHT if one.is_generated else 1 for one in offered])
    return offered[rng.choice(len(offered), p=weights / weights.sum())]


def _option(concept: Concept, index: int, place: int) -> Option:
    """The concept's answer number `index`, as the option in that place on the ticket."""
    key, label = ascii_lowercase[place], (concept.right, *concept.wrong)[index]
    if not concept.option_figures:
        return Option(key, label)
    # Its own name and caption could tell which one is right.
    numbered = _("Figure %(number)s", number=place + 1)
    figure = replace(concept.option_figures[index], name=f"option-{key}", caption=numbered)
    return Option(key, label if label.en else numbered, figure=figure)


def _deal(cards: list[_T], per_hand: int, seed: Sequence[int], number: int) -> list[_T]:
    """Hand `number`, from 1, of a shuffled pack. A card comes up again only in the next pack."""
    if not cards:
        raise Refusal(_("The chosen theory sections have no questions of this kind."))
    pack, hand = divmod(number - 1, len(cards) // per_hand)
    order = np.random.default_rng([*seed, pack, 2]).permutation(len(cards))
    return [cards[k] for k in order[hand * per_hand : (hand + 1) * per_hand]]
