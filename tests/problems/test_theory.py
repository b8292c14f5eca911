import re
from collections import Counter
from decimal import Decimal

import pytest

from problems.marking.verdicts import mark_sheet, total
from problems.text import LANGUAGES
from problems.theory import sheets
from problems.theory.bank import design_guide, exam_guide
from problems.tickets import Blueprint, Dealer, TheorySlot
from tests.guide import typed_key

QUESTIONS = [question for section in exam_guide() for question in section.questions]
DESIGN = [question for section in design_guide() for question in section.questions]
CONCEPTS = [
    concept for section in exam_guide() for concept in section.concepts if not concept.is_generated
]


def test_the_guides_topics_each_have_a_question_and_six_concept_questions():
    assert [len(section.questions) for section in exam_guide()] == [7, 13, 15, 18, 5]
    assert Counter(concept.topic for concept in CONCEPTS) == {
        question.key: 6 for question in QUESTIONS
    }
    assert len({concept.key for concept in CONCEPTS}) == len(CONCEPTS)
    assert len({concept.text for concept in CONCEPTS}) == len(CONCEPTS)
    assert all(len(question.key_points) >= 4 for question in QUESTIONS)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_text_is_whole_and_in_its_language(language):
    prompts = [question.text for question in (*QUESTIONS, *DESIGN, *CONCEPTS)]
    others = [point for question in (*QUESTIONS, *DESIGN) for point in question.key_points]
    others += [
        text for concept in CONCEPTS for text in (concept.right, *concept.wrong, concept.why)
    ]
    foreign = {"en": "аеиоу", "ru": "іїєґ", "uk": "ыэъё"}[language]
    for text in (*prompts, *others):
        assert "$" not in text.html(language)
        assert not set(text.plain(language)) & set(foreign), text
    assert all(len({text.plain(language) for text in (c.right, *c.wrong)}) == 4 for c in CONCEPTS)


def test_an_option_has_the_same_numbers_in_every_language():
    for concept in CONCEPTS:
        for option in (concept.right, *concept.wrong):
            en, ru, uk = (re.findall(r"\d+", option.plain(language)) for language in LANGUAGES)
            assert sorted(en) == sorted(ru) == sorted(uk), concept.key


def test_no_question_comes_again_until_all_have_been_dealt():
    dealt = [
        sheets.written(exam_guide(), [5], number, Decimal(10))[0][0] for number in range(1, 117)
    ]
    assert len(set(dealt[:58])) == len(set(dealt[58:])) == 58


def test_concept_questions_are_on_five_topics_with_the_right_option_anywhere():
    by_key = {concept.key: concept for section in exam_guide() for concept in section.concepts}
    letters = Counter()
    for number in range(1, 81):
        keys, sheet = sheets.concepts(exam_guide(), [5], number, Decimal(10))
        assert len({by_key[key].topic for key in keys}) == 5
        for key, step in zip(keys, sheet.steps, strict=True):
            if not by_key[key].is_generated:
                assert step.option(step.value).label == by_key[key].right
        assert total(list(mark_sheet(sheet, typed_key(sheet)).values())) == 10
        letters.update(sheet.key.values())
    assert min(letters[letter] for letter in "abcd") > 75


def test_the_design_guides_test_has_ten_variants_of_four_questions():
    assert [question.key for question in DESIGN] == [f"design-{n}" for n in range(1, 41)]
    dealer = Dealer(Blueprint(TheorySlot(Decimal(100), "test"), ()), 1)
    tests = [dealer.deal(number)[0] for number in range(1, 12)]
    assert tests[0].given["questions"] == ["design-2", "design-13", "design-23", "design-32"]
    assert len({test.sheet for test in tests}) == 10
    assert {step.points for test in tests for step in test.sheet.steps} == {25}
