"""Words for people, held in all three languages at once.

A text is translated when it is made, so a stored ticket keeps its wording whatever later happens
to the catalogues. Symbols go between dollar signs, with `_` and `^` for one character or a braced
group: `$v_{DB}$`. Two dollar signs are a literal one. An index that abbreviates a word is written
in English, as in `$J_{red}$`, and each language gets its own.
"""

import gettext
import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from html import escape
from importlib.resources import files
from typing import Literal, get_args

from msgspec import Struct

Language = Literal["en", "ru", "uk"]
LANGUAGES: tuple[Language, ...] = get_args(Language)

_MATH = re.compile(r"\$([^$]*)\$")
_UNIT_WITH_A_SLASH = re.compile(r"(?<=\N{NO-BREAK SPACE})[^\W\d]+/[\w(·²)]+")
_MATH_PART = re.compile(
    r"([_^])(?:\{([^}]*)\}|(.))|((?:arc)?(?:sin|cos|tg|tan)|(?:arc)?inv|ln|exp|const|min|max|lim|HRC|HB|[A-Za-zα-ωΦ])|(.)",
    re.S,
)
_SUBSCRIPT = re.compile(r"(?<=_\{)[^{}]+")

# The Russian and Ukrainian for the indices that abbreviate a word.
_INDICES = {
    "abs": ("г", "г"),  # vibration absorber
    "allow": ("доп", "доп"),
    "av": ("ср", "сер"),
    "bal": ("ур", "зр"),
    "base": ("ф", "ф"),
    "br": ("т", "г"),  # brake
    "brg": ("п", "п"),  # bearings
    "col": ("т", "т"),  # a screw's collar
    "cor": ("к", "к"),  # correction
    "cr": ("кр", "кр"),  # critical
    "cw": ("п", "п"),  # counterweight
    "dr": ("д", "р"),  # driving
    "dwell": ("д", "д"),  # the far one
    "end": ("к", "к"),
    "eq": ("экв", "екв"),  # equivalent
    "fr": ("тр", "тер"),
    "fw": ("м", "м"),  # flywheel
    "idle": ("х", "х"),
    "in": ("ин", "ін"),  # of inertia
    "load": ("н", "н"),
    "loc": ("м", "м"),  # local
    "mot": ("дв", "дв"),
    "rad": ("рад", "рад"),  # in radians
    "red": ("пр", "зв"),
    "rel": ("отн", "відн"),
    "req": ("треб", "потр"),  # required
    "res": ("с", "о"),  # resisting
    "reson": ("рез", "рез"),
    "ret": ("в", "п"),  # a follower's return
    "rise": ("у", "в"),
    "rol": ("р", "р"),  # roller
    "st": ("ст", "ст"),  # static
    "steady": ("уст", "уст"),
    "sup": ("оп", "оп"),  # supports
    "us": ("пс", "ко"),  # useful
    "work": ("р", "р"),
    "yield": ("т", "т"),
}


class Text(Struct, frozen=True):
    en: str
    ru: str
    uk: str

    def markup(self, language: Language) -> str:
        words: str = getattr(self, language)
        return words

    def plain(self, language: Language = "en") -> str:
        return _MATH.sub(lambda found: re.sub("[{}]", "", found[1]) or "$", self.markup(language))

    def html(self, language: Language) -> str:
        pieces = _MATH.split(self.markup(language))
        return "".join(
            _math_html(piece) if index % 2 else _words_html(piece)
            for index, piece in enumerate(pieces)
        )


class Refusal(ValueError):  # noqa: N818
    """Input that cannot be used, with the cause in words fit to show to a user."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause.plain())
        self.cause = cause

    def __reduce__(self) -> tuple[type["Refusal"], tuple[Text]]:
        return Refusal, (self.cause,)  # so that it can come back from a process of a pool


def _(message: str, **values: Text | str | float) -> Text:
    """Translate a message and fill its `%(name)s` places."""

    text = _translated(message)
    if not values:
        return text
    en, ru, uk = zip(*map(_spelled, values.values()), strict=True)
    return Text(
        text.en % dict(zip(values, en, strict=True)),
        text.ru % dict(zip(values, ru, strict=True)),
        text.uk % dict(zip(values, uk, strict=True)),
    )


def symbol(notation: str) -> Text:
    return Text(*(f"${with_indices(notation, language)}$" for language in LANGUAGES))


def with_indices(notation: str, language: Language, *, latex: bool = False) -> str:
    """With the language's abbreviations in its braced subscripts."""
    return _SUBSCRIPT.sub(lambda found: index_in(found[0], language, latex=latex), notation)


def index_in(subscript: str, language: Language, *, latex: bool = False) -> str:
    """A subscript may hold more than the abbreviation, as in `corII` or `ret max`."""

    def spelled(found: re.Match[str]) -> str:
        word = found[0]
        if word not in _INDICES:
            return word
        abbreviation = Text(word, *_INDICES[word]).markup(language)
        return rf"\text{{{abbreviation}}}" if latex else abbreviation

    return re.sub("[a-z]+", spelled, subscript)


def equals(notation: str, value: Text | float) -> Text:
    """A symbol and its value, kept on one line."""
    return join([symbol(notation), value], "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")


def join(parts: Iterable[Text | str | float], separator: str = ", ") -> Text:
    spelled = [_spelled(part) for part in parts]
    return Text(*map(separator.join, zip(*spelled, strict=True))) if spelled else Text("", "", "")


def format_number(value: float, language: Language, digits: int = 4) -> str:
    """A number to so many significant digits; the whole part is never rounded away."""
    exact = Decimal(f"{value:.12g}")
    if not exact:
        return "0"
    if not -7 <= exact.adjusted() < 12:
        mantissa = format_number(float(exact.scaleb(-exact.adjusted())), language, digits)
        power = str(exact.adjusted()).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return f"{mantissa}·10{power}"
    last_place = Decimal(1).scaleb(min(0, exact.adjusted() + 1 - digits))
    written = f"{exact.quantize(last_place, ROUND_HALF_UP).normalize():f}".replace("-", "−")
    return with_decimal_mark(written, language)


def with_decimal_mark(text: str, language: Language) -> str:
    return text if language == "en" else re.sub(r"(?<=\d)\.(?=\d)", ",", text)


def lettered_in(text: str, language: Language) -> str:
    """A figure's lettering with the language's decimal mark, and its name for an axis's unit."""
    if unit := re.fullmatch(r", (\S+)", text):
        return ", " + _translated(unit[1]).markup(language)
    return with_decimal_mark(text, language)


def _spelled(value: Text | str | float) -> tuple[str, str, str]:
    if isinstance(value, Text):
        return value.en, value.ru, value.uk
    if isinstance(value, str):
        return (value.replace("$", "$$"),) * 3
    if isinstance(value, int):
        return (str(value).replace("-", "−"),) * 3
    return format_number(value, "en"), format_number(value, "ru"), format_number(value, "uk")


@cache
def _translated(message: str) -> Text:
    return Text(
        *(with_indices(_catalogue(language).gettext(message), language) for language in LANGUAGES)
    )


@cache
def _catalogue(language: Language) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    path = files("problems") / "locale" / language / "LC_MESSAGES" / "problems.mo"
    with path.open("rb") as compiled:
        return gettext.GNUTranslations(compiled)


def _words_html(words: str) -> str:
    """A line may break after a slash, so a unit that has one is kept whole."""
    return _UNIT_WITH_A_SLASH.sub(r'<span class="whole">\g<0></span>', escape(words))


def _math_html(notation: str) -> str:
    if not notation:
        return "$"
    return f'<span class="math">{_MATH_PART.sub(_part_html, notation)}</span>'


def _part_html(found: re.Match[str]) -> str:
    level, group, single, letters, other = found.groups()
    if level:
        tag = "sub" if level == "_" else "sup"
        return f"<{tag}>{_MATH_PART.sub(_part_html, group or single or '')}</{tag}>"
    if letters:
        return f"<i>{letters}</i>" if len(letters) == 1 else letters
    return escape(other)
