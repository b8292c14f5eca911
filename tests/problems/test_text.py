import pytest

from problems.text import LANGUAGES, _, format_number, join, symbol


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


def test_a_users_text_is_never_markup():
    text = join(["<b>$5 & $x_1$</b>"])
    assert text.plain() == "<b>$5 & $x_1$</b>"
    assert text.html("ru") == "&lt;b&gt;$5 &amp; $x_1$&lt;/b&gt;"


def test_a_text_is_made_in_all_languages_at_once():
    assert [_("rpm").plain(language) for language in LANGUAGES] == ["rpm", "об/мин", "об/хв"]
