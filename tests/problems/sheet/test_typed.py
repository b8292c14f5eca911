import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.sheet.typed import read_number
from problems.sheet.units import METRE_PER_SECOND, MILLIMETRE, NUMBER, RADIAN_PER_SECOND, RPM, UNITS
from problems.text import LANGUAGES, Refusal


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,5", 1.5), ("1.5", 1.5), (",5", 0.5), ("5.", 5), ("+5", 5), ("1,250", 1.25),
        ("−5", -5), ("– 3,2", -3.2), ("1 250", 1250), ("1\u202f250,5", 1250.5),
        ("\u200b7\ufeff", 7),
        ("10²", 100), ("1,5·10⁻³", 0.0015), ("1.5×10^3", 1500), ("1,5 х 10^(-2)", 0.015),
        ("1.5*10**2", 150), ("1,5е2", 150), ("1.5E+2", 150), ("１２", 12),
        ("500/3", 500 / 3), ("166 2/3", 500 / 3), ("1½", 1.5), ("6:1", 6), ("-1/4", -0.25),
        ("u = 6", 6), ("u₁₅=6", 6), ("≈6", 6), ("~ 6", 6), ("u ≈ 6;", 6), ("u = 48/8 = 6", 6),
    ],
)  # fmt: skip
def test_numbers_are_read_as_meant(text, value):
    assert read_number(text, NUMBER).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1200 mm/s", METRE_PER_SECOND, 1.2),
        ("73 см/с", METRE_PER_SECOND, 0.73),
        ("0,73 м/c", METRE_PER_SECOND, 0.73),  # a Latin c
        ("0,73 м·с⁻¹", METRE_PER_SECOND, 0.73),
        ("60 м/хв", METRE_PER_SECOND, 1),
        ("3,6 км/год", METRE_PER_SECOND, 1),
        ("2 metres per second", METRE_PER_SECOND, 2),
        ("1,33 с⁻¹", RADIAN_PER_SECOND, 1.33),
        ("1,33 1/с", RADIAN_PER_SECOND, 1.33),
        ("1,33рад/сек.", RADIAN_PER_SECOND, 1.33),
        ("30 об/мин", RADIAN_PER_SECOND, math.pi),
        ("30 мин⁻¹", RADIAN_PER_SECOND, math.pi),
        ("2 с⁻¹", RPM, 120),
        ("166,7 ОБ/ХВ", RPM, 166.7),
        ("20,83 1/мин", RPM, 20.83),
        ("3.14159265 rad/s", RPM, 30),
        ("7,4 cm", MILLIMETRE, 74),
    ],
)
def test_units_are_converted(text, unit, value):
    assert read_number(text, unit).value == pytest.approx(value)


@pytest.mark.parametrize(
    "unit", [unit for unit in UNITS.values() if unit.key], ids=lambda unit: unit.key
)
@pytest.mark.parametrize("language", LANGUAGES)
def test_the_unit_shown_beside_a_field_can_be_typed_into_it(unit, language):
    assert read_number(f"2 {unit.label.plain(language)}", unit).value == pytest.approx(2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("nan", "no number"), ("inf", "no number"), ("__import__('os')", "no number"),
        ("v =", "no number"),
        ("1_0", "one number"), ("5 6", "one number"), ("5; 6", "one number"),
        ("9**9**9", "not a calculation"), ("2+2", "not a calculation"),
        ("1,250.5", "one decimal mark"), ("1/0", "zero below"), ("1e999", "too large"),
        (">=5", "not a range"), ("5 ± 1", "not a range"), ("74 кг", "“кг” is not a unit"),
        ("74 м/с", "not a unit"), ("1" * 101, "limit is 100"),
    ],
)  # fmt: skip
def test_unreadable_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(Refusal, match=cause):
        read_number(text, MILLIMETRE)


@given(st.text(max_size=30) | st.text("0123456789.,eE-+^*/ ×⁻²½м", max_size=20))
def test_any_text_is_a_finite_number_or_a_refusal(text):
    try:
        typed = read_number(text, MILLIMETRE)
    except Refusal:
        return
    assert all(map(math.isfinite, [typed.value, *typed.with_digits_swapped()]))
