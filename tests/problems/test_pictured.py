"""What every generated question and every figure of a topic owes. Being listed tests it."""

from collections import Counter
from functools import cache

import numpy as np
import pytest

from problems.text import LANGUAGES, Text
from problems.theory import figures, pictured
from problems.theory.bank import exam_guide
from problems.theory.sheets import posed
from problems.theory.syllabus import topics
from tests.give_aways import give_aways
from tests.problems.drawing.test_labels import faults

DRAWS = 24
LISTED = {one.key: one for part in exam_guide() for one in part.concepts if one.is_generated}


@cache
def drawn(key):
    return [posed(LISTED[key], np.random.default_rng([seed, len(key)])) for seed in range(DRAWS)]


def test_each_belongs_to_a_topic():
    assert LISTED.keys() == pictured.QUESTIONS.keys()
    assert all(key.startswith(f"{one.topic}-") and len(key) <= 40 for key, one in LISTED.items())


@pytest.mark.parametrize("key", pictured.QUESTIONS)
def test_a_question_is_whole_and_legible(key):
    for seed in range(3):
        question = pictured.QUESTIONS[key].pose(np.random.default_rng(seed))
        options = [question.right, *question.wrong]
        assert len(options) == 4
        assert len({isinstance(one, Text) for one in options}) == 1
        assert len({question.text.markup(one) for one in LANGUAGES}) == 3
        plates = [one for one in (question.figure, *options) if one and not isinstance(one, Text)]
        assert plates
        for plate in plates:
            assert list(faults(plate.drawing)) == []
            most = 80 + 58j if plate is question.figure else 48 + 44j
            assert (plate.drawing.size.real <= most.real, plate.drawing.size.imag <= most.imag) == (
                True,
                True,
            )


@pytest.mark.long
@pytest.mark.parametrize("key", pictured.QUESTIONS)
def test_it_cannot_be_learnt_by_heart(key):
    answers = Counter()
    for concept in drawn(key):
        shown = [one.svg for one in concept.option_figures] or [concept.right, *concept.wrong]
        assert len(set(shown)) == 4
        assert len({one.description for one in concept.option_figures}) <= 1
        answers[shown[0]] += 1
    assert max(answers.values()) <= 0.6 * DRAWS


@pytest.mark.long
def test_neither_words_nor_size_nor_ink_give_the_answers_away():
    every = [concept for key in pictured.QUESTIONS for concept in drawn(key)[:6]]
    assert give_aways([one for one in every if not one.option_figures]) == []
    with_figures = [one for key in pictured.QUESTIONS for one in drawn(key) if one.option_figures]
    for measure in (lambda one: one.size.real * one.size.imag, lambda one: len(one.svg)):
        for extreme in (min, max):
            won = []
            for concept in with_figures:
                values = [measure(one) for one in concept.option_figures]
                won.append((values[0] == extreme(values)) / values.count(extreme(values)))
            assert np.mean(won) < 0.35


@pytest.mark.parametrize("topic", [topic.key for topic in topics()])
def test_each_topic_has_a_legible_figure(topic):
    plate = figures.PLATES[topic]()
    assert list(faults(plate.drawing)) == []
    assert len({plate.caption.markup(one) for one in LANGUAGES}) == 3
    assert max(plate.drawing.size.real, plate.drawing.size.imag) <= 150
