import re
from pathlib import Path

import pytest

from problems.families import FAMILIES
from problems.families.family import Settings
from problems.sheet.answers import with_unit
from problems.sheet.worked import numbers_of, working
from problems.text import LANGUAGES, _, format_number, join, lettered_in, symbol


@pytest.mark.parametrize(
    ("value", "english"),
    [
        (0.7196, "0.7196"),
        (166.6667, "166.7"),
        (2.0, "2"),
        (12345.6, "12346"),
        (-1.5, "−1.5"),
        (1.0005, "1.001"),
        (2.5e-9, "2.5·10⁻⁹"),
        (0.0, "0"),
    ],
)
def test_numbers_have_a_decimal_comma_except_in_english(value, english):
    assert format_number(value, "en") == english
    assert format_number(value, "ru") == format_number(value, "uk") == english.replace(".", ",")


def test_symbols_become_italics_and_subscripts():
    assert (
        symbol("v_{DB} < 2").html("en")
        == '<span class="math"><i>v</i><sub><i>D</i><i>B</i></sub> &lt; 2</span>'
    )


def test_an_index_that_abbreviates_a_word_is_in_the_readers_language():
    written = symbol("J_{red} + D_{corIIx} + v_{ret max} + d_{a1}")
    assert [written.plain(language) for language in LANGUAGES] == [
        "J_red + D_corIIx + v_ret max + d_a1",
        "J_пр + D_кIIx + v_в max + d_a1",
        "J_зв + D_кIIx + v_п max + d_a1",
    ]


def test_a_statement_its_formulas_and_its_figures_have_the_same_index():
    sheet = FAMILIES["reduction"].generate([1], Settings()).sheet
    numbers = numbers_of(sheet)
    assert "J_зв" in sheet.statement.plain("uk")
    assert working(numbers["J_red"], numbers, "uk").latex[0].startswith(r"J_{\text{зв}} =")
    assert ">зв</tspan>" in sheet.solution_figures[-1].svg_in("uk")


def test_a_users_text_is_never_markup():
    text = join(["<b>$5 & $x_1$</b>"])
    assert text.plain() == "<b>$5 & $x_1$</b>"
    assert text.html("ru") == "&lt;b&gt;$5 &amp; $x_1$&lt;/b&gt;"


def test_a_text_is_made_in_all_languages_at_once():
    assert [_("rpm").plain(language) for language in LANGUAGES] == ["rpm", "об/мин", "об/хв"]


def test_ukrainian_has_one_word_for_an_exam_and_one_for_a_direction():
    root = Path(__file__).parents[2]
    files = [*root.glob("problems/theory/**/*.toml"), *root.glob("*/locale/uk/*/*.po")]
    assert len(files) > 10
    mixed = re.compile(r"\b(?:екзамен|напрям)(?:|у|и|і|ом|ів|ах|ами)\b", re.IGNORECASE)
    assert [word for path in files for word in mixed.findall(path.read_text("utf-8"))] == []


def test_a_unit_is_not_broken_at_its_slash():
    speed = with_unit(2, "m/(s·mm)")
    assert speed.html("ru") == '2\N{NO-BREAK SPACE}<span class="whole">м/(с·мм)</span>'


def test_an_axis_names_its_unit_in_the_readers_language():
    graph = FAMILIES["rapier-drive"].generate([1], Settings()).sheet.solution_figures[1]
    assert ">, m/s<" in graph.svg_in("en")
    assert ">, м/с<" in graph.svg_in("uk")
    assert lettered_in(", ", "uk") == ", "  # between two names of one point
