"""A number as a student types it. One pattern reads it; nothing is evaluated."""

import math
import re
import unicodedata
from dataclasses import dataclass

from problems.sheet.units import NUMBER, Unit
from problems.text import Refusal, _

MAX_LENGTH = 100

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("×·⋅∙•∗", "*")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("≈≃≅~∼", "=")
    | dict.fromkeys("‚٫", ",")
)
_DECIMAL = r"(?:(?:[1-9]\d{0,2}(?:\s\d{3})+(?!\d)|\d+)(?:[.,]\d*)?|[.,]\d+)"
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
    return " ".join(unicodedata.normalize("NFKC", marked).translate(_PLAIN).split())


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
    found = _NUMBER.match(written)
    if not found:
        raise Refusal(_("There is no number at the start of this text."))
    value, mantissa = _value(found)
    value *= _unit_size(written[found.end() :].strip(), unit)
    if not math.isfinite(value) or abs(value) > 1e30:
        raise Refusal(_("This number is too large."))
    return TypedNumber(-value if found["sign"] == "-" else value, mantissa)


def _value(found: re.Match[str]) -> tuple[float, str]:
    part = {
        name: digits.replace(" ", "").replace(",", ".")
        for name, digits in found.groupdict().items()
        if digits
    }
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
    if unit is NUMBER:
        raise Refusal(_("This value has no unit: remove “%(rest)s”.", rest=rest))
    raise Refusal(
        _(
            "“%(rest)s” is not a unit of this quantity. Use %(unit)s or leave the unit out.",
            rest=rest,
            unit=unit.label,
        )
    )
