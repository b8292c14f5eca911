import re

import pytest
from latex2mathml.converter import convert

from problems.text import LANGUAGES, Text
from problems.theory.bank import exam_guide
from problems.theory.syllabus import TopicFormula, reading_list, topics
from tmm_grader.pages.formulas import formula_svg

FOREIGN_LETTERS = {"en": "аеиоу", "ru": "іїєґ", "uk": "ыэъё"}
WIDEST_FORMULA = 320  # px: a 390 px screen less the margins of the page and of a card


def test_the_topics_are_the_guides_in_its_order():
    assert [(topic.section, topic.key) for topic in topics()] == [
        (section.key, question.key) for section in exam_guide() for question in section.questions
    ]
    assert all(topic.key == f"{topic.section}-{topic.number}" for topic in topics())


def test_a_summary_is_short_enough_to_revise_from():
    for topic in topics():
        words = sum(len(paragraph.plain().split()) for paragraph in topic.paragraphs)
        assert 2 <= len(topic.paragraphs) <= 4, topic.key
        assert 90 <= words <= 170, topic.key
        assert len(topic.formulas) <= 5, topic.key


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_topic_is_whole_and_in_its_language(language):
    assert len({topic.title.plain(language) for topic in topics()}) == len(topics())
    for topic in topics():
        assert len(topic.title.plain(language)) <= 40, topic.key
        for text in (topic.title, *topic.paragraphs, *(one.about for one in topic.formulas)):
            assert text.plain(language).strip(), topic.key
            assert "$" not in text.html(language), text
            assert text.markup(language).count("$") == text.en.count("$"), text
            assert not set(text.plain(language)) & set(FOREIGN_LETTERS[language]), text


def test_every_formula_renders_and_fits_a_phone():
    formulas = {
        formula.latex_in(language)
        for topic in topics()
        for formula in topic.formulas
        for language in LANGUAGES
    }
    assert len(formulas) > 100
    for latex in formulas:
        assert "\\" not in convert(latex), latex  # an unknown command is passed through as text
        width = float(re.search(r'width="([\d.]+)"', formula_svg(latex))[1])
        assert 0 < width <= WIDEST_FORMULA, latex


def test_a_formula_is_written_as_in_the_readers_textbooks():
    formula = TopicFormula(r"J_{red} = 0.5\tan\psi", Text("", "", ""))
    assert [formula.latex_in(language) for language in LANGUAGES] == [
        r"J_{\text{red}} = 0.5\tan\psi",
        r"J_{\text{пр}} = 0{,}5\,\mathrm{tg}\,\psi",
        r"J_{\text{зв}} = 0{,}5\,\mathrm{tg}\,\psi",
    ]


def test_pages_are_named_only_for_the_topics_of_the_guides_three_problems():
    assert [book.number for book in reading_list()] == [1, 2, 3, 4]
    with_pages = {topic.key for topic in topics() if any(one.pages for one in topic.reading)}
    assert with_pages == {
        *("kinematics-5", "kinematics-6"),
        "kinematics-8",
        *("structure-2", "structure-5", "automata-4"),
    }
    for topic in topics():
        assert [one.book for one in topic.reading][:3] == list(reading_list()[:3])
