"""A number as a student types it. One pattern reads it; nothing is evaluated."""

import math
import re
import unicodedata
from dataclasses import dataclass

from problems.sheet.units import DEGREE, FRACTION, RADIAN, Unit, has_label
from problems.text import Refusal, _

MAX_LENGTH = 100
_SURELY_PERCENT = 10  # a smaller number may be a fraction with its decimal mark misplaced

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_FOREIGN_DIGIT = re.compile(r"(?![0-9])\d")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
# These go before NFKC, which would make a letter of º and a loose accent of ˚ and ´.
_ANGLE_SIGNS = str.maketrans(
    dict.fromkeys("º˚∘ᵒ", "°") | dict.fromkeys("′’‘ʼʹ`´", "'") | dict.fromkeys("″”“ʺ", '"')
)
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("×·⋅∙•∗", "*")
    | dict.fromkeys("⁄∕÷\\", "/")
    | dict.fromkeys("≈≃≅~∼", "=")
    | dict.fromkeys("‚٫", ",")
    | dict.fromkeys("٬", " ")
)
_WHOLE = r"(?:[1-9]\d{0,2}(?:\s\d{3})+(?!\d)|\d+)"  # 1 250
# 666 666 7, but not the 1 of "1,333 1/s"
_GROUPED_DECIMALS = r"\d{3}(?:\s\d{3})*\s\d{1,3}(?!\d|[.,]\d|\s?[/^])"
_DECIMAL = rf"(?:{_WHOLE}(?:[.,](?:{_GROUPED_DECIMALS}|\d*))?|[.,]\d+)"
_TEN_TO = r"10\s?(?:\^|\*\*)\s?[({]?"
_NUMBER = re.compile(
    rf"""(?P<sign>[+-])?\s?(?:
        {_TEN_TO}(?P<bare_power>[+-]?\s?\d+)[)}}]?                       # 10^3
      | (?P<whole>\d+)\s(?P<part>\d{{1,2}})/(?P<parts>\d+)(?![.,\d])     # 166 2/3
      | (?P<top>{_DECIMAL})(?:
            \s?[/:]\s?(?P<bottom>{_DECIMAL})                            # 500/3
          | \s?[eEеЕ](?P<exponent>[+-]?\d+)                             # 1.7e2
          | \s?[*xXхХ]\s?{_TEN_TO}(?P<power>[+-]?\s?\d+)[)}}]?           # 1.7*10^2
        )?
    )""",
    re.VERBOSE | re.ASCII,
)
_PI = r"(?:π|pi|пи|пі)(?![^\W\d])"
_TIMES_PI = re.compile(rf"\s?\*?\s?{_PI}(?:\s?/\s?(?P<bottom>{_DECIMAL}))?", re.IGNORECASE)
_BARE_PI = re.compile(rf"^([+-]?)\s?(?={_PI})", re.IGNORECASE)
_PI_FIRST = re.compile(rf"^([+-]?)\s?({_PI})\s?\*\s?({_DECIMAL})", re.IGNORECASE)
# What may follow a number of degrees: their sign, and then minutes and seconds.
_SEXAGESIMAL = re.compile(
    rf"""\s?(?:°|[oо]|deg[a-z]*|гр[а-яі]*)\.?\s?
    (?:(?P<minutes>{_DECIMAL})\s?(?:'(?!')|min[a-z]*|(?:мин|хв)[а-я]*|$)\.?\s?)?
    (?:(?P<seconds>{_DECIMAL})\s?(?:"|''|s[a-z]*|с[а-я]*|$)\.?)?$""",
    re.VERBOSE | re.IGNORECASE,
)


@dataclass(frozen=True)
class TypedNumber:
    """`mantissa` is the digits as they were typed, and empty for a fraction."""

    value: float
    mantissa: str = ""

    def with_digits_swapped(self) -> list[float]:
        """What the value would be with any two neighbouring digits changing places."""
        if not self.mantissa or not self.value:
            return []
        digits = self.mantissa.replace(".", "")
        per_unit = self.value / int(digits)
        return [
            per_unit * int(digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :])
            for at in range(len(digits) - 1)
            if digits[at] != digits[at + 1]
        ]


def tidy(text: str) -> str:
    """Undo what a word processor does to text. Powers go first: NFKC alone makes 10² into 102."""
    visible = "".join(char for char in text if unicodedata.category(char) != "Cf")
    marked = _VULGAR_FRACTION.sub(r" \g<0>", _SUPERSCRIPTS.sub(r"^\g<0>", visible))
    plain = unicodedata.normalize("NFKC", marked.translate(_ANGLE_SIGNS)).translate(_PLAIN)
    return " ".join(_FOREIGN_DIGIT.sub(lambda digit: str(int(digit[0])), plain).split())


def refuse_longer(text: str, limit: int) -> None:
    if len(text) > limit:
        raise Refusal(
            _(
                "The text is too long: its length is %(length)s, and the limit is %(limit)s.",
                length=len(text),
                limit=limit,
            )
        )


def read_number(text: str, unit: Unit) -> TypedNumber:
    """The value in `unit`, or a `Refusal` that names the cause."""
    refuse_longer(text.strip(), MAX_LENGTH)
    written = tidy(text)
    if re.search("[<>≤≥≠±]|!=", written):
        raise Refusal(_("Give one value, not a range or an inequality."))
    written = written.rpartition("=")[2].strip().removesuffix(";")
    written = _BARE_PI.sub(r"\g<1>1", _PI_FIRST.sub(r"\1\3\2", written))  # π/3 as 1π/3
    if unit is DEGREE:
        written = re.sub(r"(?<=\d)\^0", "°", written, count=1)  # a raised zero
    found = _NUMBER.match(written)
    if not found:
        raise Refusal(_("There is no number at the start of this text."))
    value, mantissa = _value(found)
    rest = written[found.end() :]
    if times_pi := _TIMES_PI.match(rest):
        value, mantissa = value * _quotient(str(math.pi), _digits(times_pi["bottom"] or "1")), ""
        rest = rest[times_pi.end() :]
        if unit is DEGREE and not rest:
            rest = RADIAN.key  # nobody counts degrees in π
    elif unit in (DEGREE, RADIAN) and (angle := _SEXAGESIMAL.match(rest)):
        if angle["minutes"] or angle["seconds"]:
            value, mantissa = value + _part_of_a_degree(angle), ""
        rest = DEGREE.key
    if unit is FRACTION and not rest and value > _SURELY_PERCENT:
        rest = "%"
    value *= _unit_size(rest.strip(), unit)
    if not math.isfinite(value) or abs(value) > 1e30:
        raise Refusal(_("This number is too large."))
    return TypedNumber(-value if found["sign"] == "-" else value, mantissa)


def _digits(written: str) -> str:
    return written.replace(" ", "").replace(",", ".")


def _part_of_a_degree(angle: re.Match[str]) -> float:
    minutes, seconds = (float(_digits(angle[name] or "0")) for name in ("minutes", "seconds"))
    if minutes >= 60 or seconds >= 60:
        raise Refusal(_("The minutes and the seconds of an angle must each be less than 60."))
    return minutes / 60 + seconds / 3600


def _value(found: re.Match[str]) -> tuple[float, str]:
    part = {name: _digits(text) for name, text in found.groupdict().items() if text}
    if "whole" in part:
        return float(part["whole"]) + _quotient(part["part"], part["parts"]), ""
    if "bottom" in part:
        return _quotient(part["top"], part["bottom"]), ""
    power = part.get("exponent") or part.get("power") or part.get("bare_power") or "0"
    mantissa = part.get("top", "1")
    return float(f"{mantissa}e{power}"), mantissa


def _quotient(top: str, bottom: str) -> float:
    if not float(bottom):
        raise Refusal(_("A fraction cannot have zero below the line."))
    return float(top) / float(bottom)


def _unit_size(rest: str, unit: Unit) -> float:
    if rest in ("", "."):
        return 1
    if re.match(r"[.,]\d", rest):
        raise Refusal(_("Use one decimal mark, a comma or a point, and no mark between thousands."))
    if size := unit.size_of(rest):
        return size
    if re.match(r"[-+*/^:(] ?[-+*(]? ?\d", rest):
        raise Refusal(_("Type the result, not a calculation."))
    if re.match(r"[,;_ ]*\d(?! ?/)", rest):
        raise Refusal(_("Type one number only."))
    if not has_label(unit.key):
        raise Refusal(_("This value has no unit: remove “%(rest)s”.", rest=rest))
    raise Refusal(
        _(
            "“%(rest)s” is not a unit of this quantity. Use %(unit)s or leave the unit out.",
            rest=rest,
            unit=unit.label,
        )
    )
