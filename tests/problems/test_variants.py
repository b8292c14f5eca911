import pytest

from problems.families import FAMILIES
from problems.text import Refusal
from problems.theory.bank import defence_questions
from problems.variants import Person, cipher, rules_for, variant_for

SIX_BAR, DRIVE = FAMILIES["six-bar"], FAMILIES["slider-crank-drive"]


def person(name="А А А", book="1", position=1):
    return Person(tuple([*name.split(), ""][:3]), book, position)


@pytest.mark.parametrize(
    ("name", "book", "expected"),
    [
        ("Георгиев Максим Владимирович", "561202", "14102"),
        ("ёлкин Йосип Ыдырысович", "7", "22207"),
        ("Ґалаґан Євген Ілліч", "МТ-21/034", "12234"),
        ("Їжак Юлія", "100", "29000"),
        ("Shevchenko Yulia Khrystynivna", "45", "99845"),
        ("Smith Émile Oliver", "45", "72545"),
        ("'Arif Zhanna -", "45", "02045"),
    ],
)
def test_the_cipher(name, book, expected):
    assert cipher(person(name, book)) == expected


@pytest.mark.parametrize(
    ("who", "cause"), [(person(book="б/н"), "no record book"), (person("王 А"), "“王”")]
)
def test_no_cipher_without_a_digit_or_a_known_letter(who, cause):
    with pytest.raises(Refusal, match=cause):
        cipher(who)


@pytest.mark.parametrize(
    ("family", "book", "code"),
    [
        (DRIVE, "561276", "76"),
        (DRIVE, "500", "100"),
        (SIX_BAR, "561232", "2/3"),
        (SIX_BAR, "00", "10/3"),
    ],
)
def test_by_record_book(family, book, code):
    assert variant_for(family, "book", person(book=book), {code}, 0).code == code


def test_by_position_a_latecomer_takes_the_next_free_variant():
    assert variant_for(SIX_BAR, "position", person(position=12), set(), 0).code == "2/2"
    assert variant_for(DRIVE, "position", person(position=2), {"2", "3"}, 0).code == "4"


def test_at_random_none_repeats_and_then_new_data_is_due():
    taken = []
    while variant := variant_for(DRIVE, "shuffled", person(), taken, 5):
        taken.append(variant.code)
    assert sorted(taken, key=int) == [str(n) for n in range(1, 101)] != taken


def test_a_family_offers_only_the_rules_that_it_can_follow():
    assert ("cipher" in rules_for(SIX_BAR), "cipher" in rules_for(DRIVE)) == (True, False)
    assert rules_for(FAMILIES["gear-train"]) == ["generated"]


def test_there_are_sixteen_questions_for_the_defence():
    assert len({question.text for question in defence_questions("six-bar")}) == 16


@pytest.mark.parametrize("name", FAMILIES)
def test_every_family_has_questions_enough_for_two_defences(name):
    assert len(defence_questions(name)) >= 6


def test_a_cam_is_defended_on_cams():
    texts = [question.text.en for question in defence_questions("cam")]
    assert sum(" cam" in text for text in texts) > len(texts) / 2
