from decimal import Decimal

import pytest
from msgspec.structs import replace

from problems.marking.key_points import WrittenQuestion
from problems.marking.rules import Rules
from problems.sheet.model import Sheet
from problems.text import join
from problems.theory.bank import Question, built_in
from problems.theory.sheets import written_sheet, written_test


def asked(count=4, points="10", text="Why?"):
    key_points = tuple(join([f"Point {number}"]) for number in range(count))
    sheet = written_sheet(Question("own", join([text]), key_points), Decimal(points))
    sheet = Sheet.from_json(sheet.to_json())
    return WrittenQuestion.of(sheet, sheet.steps[0])


@pytest.mark.parametrize("points", ["10", "2.5", "0.1", "33.3"])
@pytest.mark.parametrize("count", [1, 3, 4, 7, 12])
def test_equal_shares_add_up_to_the_questions_points(count, points):
    values = asked(count, points).values(Rules())
    assert (len(values), sum(values)) == (count, Decimal(points))
    assert max(values) - min(values) <= Decimal("0.01")


def test_values_may_add_up_to_more_than_an_answer_can_earn():
    question = asked()
    rules = replace(Rules(), key_point_values={question.key: (Decimal(4),) * 4})
    assert [question.points_for(rules, range(1, last + 1)) for last in range(5)] == [
        0,
        4,
        8,
        10,
        10,
    ]


def test_other_words_or_points_make_another_question():
    assert asked(points="10").key == asked(points="10.00").key
    assert len({one.key for one in (asked(), asked(5), asked(points="8"), asked(text="How?"))}) == 4


def test_a_question_is_the_same_in_each_variant_of_the_written_test():
    sheets = [written_test(built_in(), [1], number, Decimal(20))[1] for number in (1, 3)]
    first, third = ({WrittenQuestion.of(one, step).key for step in one.steps} for one in sheets)
    assert (len(first), len(first & third)) == (4, 2)  # both have topics 13 and 23
