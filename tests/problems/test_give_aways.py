import pytest

from problems.text import LANGUAGES, Text
from problems.theory.bank import Concept, exam_guide
from tests import give_aways as cues
from tests.give_aways import GUESSERS, give_aways, share_right

CONCEPTS = [
    concept for section in exam_guide() for concept in section.concepts if not concept.is_generated
]

# For each cue, options that fall to it in every language. The right one is first.
LEAKS = {
    cues.longest: ("a long and careful answer", "one", "two", "six"),
    cues.shortest: ("one", "a long answer", "a longer answer", "the longest answer"),
    cues.middle_length: ("three", "one", "two", "seventeen"),
    cues.most_hedged: ("usually обычно зазвичай", "one", "two", "six"),
    cues.least_absolute: ("one", "always", "никогда", "лише"),
    cues.nothing_changes: ("the same", "more", "less", "zero"),
    cues.echo_of_the_question: ("the crank", "the rod", "the slider", "the frame"),
    cues.most_like_the_others: ("big red cam", "big red rod", "big blue cam", "small red cam"),
    cues.odd_one_out: ("a rod", "big cam", "red cam", "old cam"),
    cues.greatest_number: ("10.5 mm", "9 mm", "10,25 mm", "−20 mm"),
    cues.least_number: ("1/8", "1/3", "1/2", "1"),
    cues.middle_number: ("$z_1 = 20$", "$z_1 = 10$", "$z_1 = 10$", "$z_1 = 40$"),
}


def concept(*options):
    question, right, *wrong = (Text(one, one, one) for one in ("What turns the crank?", *options))
    return Concept("leaky", "topic", question, right, tuple(wrong))


def test_nothing_gives_away_the_right_options_of_the_bank():
    assert give_aways(CONCEPTS) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_guesser_gets_about_a_quarter_of_the_bank_right(language):
    for guesser in GUESSERS:
        assert 0.2 < share_right(guesser, CONCEPTS, language) < 0.3, guesser.__name__


@pytest.mark.parametrize("guesser", GUESSERS)
def test_each_guesser_wins_a_bank_that_leaks_its_cue(guesser):
    leaky = [concept(*LEAKS[guesser])] * 20
    assert [share_right(guesser, leaky, language) for language in LANGUAGES] == [1, 1, 1]
    assert f"{guesser.__name__} wins 20.0 in uk, chance 5.0" in give_aways(leaky)


def test_a_leak_in_a_small_part_of_the_bank_is_found():
    leaky = CONCEPTS + [concept(*LEAKS[cues.longest])] * 60
    assert any(found.startswith("longest") for found in give_aways(leaky))


def test_a_cue_that_marks_wrong_options_is_a_give_away_too():
    leaky = [concept("one", "two", "six", "a long and wrong answer")] * 40
    assert "longest wins 0.0 in en, chance 10.0" in give_aways(leaky)


def test_options_are_no_give_away_if_each_is_right_equally_often():
    fair = [
        concept(*options[turn:], *options[:turn]) for options in LEAKS.values() for turn in range(4)
    ]
    assert give_aways(fair * 5) == []


def test_an_option_about_the_other_options_is_found():
    leaky = [concept("one", "two", "six", "All of the above")]
    assert "leaky has an option about the others in en" in give_aways(leaky)
