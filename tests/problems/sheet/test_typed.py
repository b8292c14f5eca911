import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.sheet import units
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
        ("166.666 666 7", 166.6666667), ("0,123 45", 0.12345), ("1 234,567 8", 1234.5678),
        ("١٢٫٥", 12.5), ("१२.५", 12.5), ("۱۲", 12), ("500\\3", 500 / 3),
        ("π", math.pi), ("-π/4", -math.pi / 4), ("29,2π", 29.2 * math.pi), ("2 пи", math.tau),
        ("2*pi/3", math.tau / 3), ("1/3·Pi", math.pi / 3), ("π·2", math.tau), ("2 пі", math.tau),
        ("17 зубьев", 17), ("5 ланок", 5), ("1,7e9 cycles", 1.7e9), ("3 оберти", 3),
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
        ("1,333 1/с", RADIAN_PER_SECOND, 1.333),
        ("0,73 м\\с", METRE_PER_SECOND, 0.73),
        ("10π рад/с", RPM, 300),
        ("171.7 N-m", units.NEWTON_METRE, 171.7),
        ("2 кН-м", units.NEWTON_METRE, 2000),
        ("2 Н х м", units.NEWTON_METRE, 2),
        ("2 [кг-м²]", units.MOMENT_OF_INERTIA, 2),
        ("1,33 s-1", RADIAN_PER_SECOND, 1.33),
        ("37,6 %", units.FRACTION, 0.376),
        ("37,6", units.FRACTION, 0.376),
        ("3,76", units.FRACTION, 3.76),
        ("1,2 кДж", units.JOULE, 1200),
        ("994 джоуля", units.JOULE, 994),
        ("994 Н·м", units.JOULE, 994),
        ("480 г·см", units.KILOGRAM_MILLIMETRE, 4.8),
        ("400 кН/м", units.NEWTON_PER_METRE, 400_000),
        ("400 N/mm", units.NEWTON_PER_METRE, 400_000),
        ("12 мкм", units.MICROMETRE, 12),
        ("12 µm", units.MICROMETRE, 12),
        ("2 см⁴", units.MILLIMETRE_TO_THE_FOURTH, 20_000),
        ("20 шт./мин", units.PIECES_PER_HOUR, 1200),
    ],
)
def test_units_are_converted(text, unit, value):
    assert read_number(text, unit).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("unit", "size", "spellings"),
    [
        (units.DEGREE, 1, "градус, ГРАДУСА, градусов, градусів, градуси, degree, Degrees, гр."),
        (units.RADIAN, 1, "радиана, радіанів, radians"),
        (MILLIMETRE, 1, "миллиметр, миллиметрах, міліметра, millimeter"),
        (MILLIMETRE, 10, "сантиметр, centimetre"),
        (METRE_PER_SECOND, 1, "метра в секунду, метрів за секунду, метри на секунду, meter/sec"),
        (METRE_PER_SECOND, 1 / 3.6, "километров в час, кілометри за годину"),
        (RPM, 1, "оборот в минуту, оберта за хвилину, revolutions per minute, turns a minute"),
        (RADIAN_PER_SECOND, 1, "радиана в секунду, радіан за секунду, radians per second"),
        (
            units.METRE_PER_SECOND_SQUARED,
            1,
            "метров на секунду в квадрате, м/с у квадраті, metres per second squared, м/с кв.",
        ),
        (units.NEWTON, 1000, "килоньютона, кілоньютонів, kilonewtons"),
        (units.NEWTON_METRE, 1, "ньютон-метра, ньютонометров, newton metres, ньютонів на метр"),
        (units.MOMENT_OF_INERTIA, 1, "килограмм-метров квадратных, kilogram square metres"),
        (units.KILOGRAM, 1, "килограмма, кілограмів, kilograms"),
        (units.WATT, 1000, "киловатт, кіловата, kilowatts"),
        (units.MEGAPASCAL, 1, "мегапаскаля, мегапаскалів, ньютонов на квадратный миллиметр"),
        (units.HOUR, 1, "часа, часов, годин, години, hours"),
        (units.SECOND, 1, "секунды, секунд, секунди, seconds"),
        (units.PERCENT, 1, "процента, відсоток, відсотків, per cent"),
    ],
)
def test_units_may_be_words_in_any_case_and_number(unit, size, spellings):
    for spelling in spellings.split(", "):
        assert read_number(f"2 {spelling}", unit).value == pytest.approx(2 * size), spelling


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("10°08'30\"", 10.141667), ("10° 8′ 30″", 10.141667), ("10º08’30”", 10.141667),
        ("10°8'30''", 10.141667), ("10 град. 8 мин. 30 сек.", 10.141667), ("10˚8`30", 10.141667),
        ("10 градусів 8 хвилин 30 секунд", 10.141667), ("10 deg 8 min", 10.133333),
        ("10°8,5'", 10.141667), ("10°30\"", 10.008333), ("−0°30'", -0.5), ("10⁰08'", 10.133333),
        ("10⁰", 10), ("10,5º", 10.5), ("10o", 10), ("π/3", 60), ("π/3 рад", 60),
    ],
)  # fmt: skip
def test_angles_are_read_as_people_write_them(text, degrees):
    assert read_number(text, units.DEGREE).value == pytest.approx(degrees)


def test_minutes_are_converted_to_radians_and_are_fewer_than_sixty():
    assert read_number("57°17'45\"", units.RADIAN).value == pytest.approx(1, rel=1e-5)
    with pytest.raises(Refusal, match="less than 60"):
        read_number("10°75'", units.DEGREE)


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
        ("74 м/с", "not a unit"), ("10°8'", "not a unit"), ("2 градуса", "not a unit"),
        ("1.234 5.678", "one number"), ("π/0", "zero below"), ("2 пики", "not a unit"),
        ("1" * 101, "limit is 100"),
    ],
)  # fmt: skip
def test_unreadable_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(Refusal, match=cause):
        read_number(text, MILLIMETRE)


@given(st.text(max_size=30) | st.text("0123456789.,eE-+^*/ ×⁻²½мπ°'\"٣", max_size=20))
@pytest.mark.parametrize("unit", [MILLIMETRE, units.DEGREE], ids=["length", "angle"])
def test_any_text_is_a_finite_number_or_a_refusal(unit, text):
    try:
        typed = read_number(text, unit)
    except Refusal:
        return
    assert all(map(math.isfinite, [typed.value, *typed.with_digits_swapped()]))
