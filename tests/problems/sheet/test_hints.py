import pytest

from problems.families import FAMILIES
from problems.families.family import Settings
from problems.sheet.hints import hints
from problems.sheet.worked import key_text


def steps_with_hints(family, prefix):
    sheet = FAMILIES[family].generate([1], Settings()).sheet
    steps = [step for step in sheet.steps if step.key.startswith(prefix)]
    assert steps
    return [(step, [hint.en for hint in hints(sheet, step, "en")]) for step in steps]


@pytest.mark.parametrize(
    ("family", "prefix"),
    [
        ("planar-structure", "kind_"),
        ("spatial-mobility", "class_"),
        ("acceleration-plan", "epsilon_"),
        ("vector-loop", "projection"),
    ],
)
def test_every_choice_of_a_kind_has_a_hint_before_its_answer(family, prefix):
    assert all(len(said) > 1 for _step, said in steps_with_hints(family, prefix))


def test_a_remark_that_names_a_pair_is_not_a_hint_for_its_name():
    for step, said in steps_with_hints("spatial-mobility", "pair_"):
        assert not any(key_text(step).en in hint for hint in said[:-1])


def test_a_rounding_is_not_printed_as_a_floor():
    for _step, said in steps_with_hints("planetary-synthesis", "z_"):
        assert "⌊" not in "".join(said)
