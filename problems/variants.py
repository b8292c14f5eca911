"""Who gets which variant of course work. docs/course-work.md gives the rules."""

import re
import unicodedata
from collections.abc import Container
from dataclasses import dataclass
from typing import Any

import numpy as np

from problems.families.family import Family, Variant
from problems.text import Refusal, _

_GUIDE = ("АБ", "ВГ", "ДЕЖЗИ", "К", "ЛМ", "НОР", "П", "С", "ТУФХ", "ЦЧШЩЭЮЯ")
_DIGITS = {letter: str(digit) for digit, letters in enumerate(_GUIDE) for letter in letters}
# Any other initial counts as the letter of the guide's table that is nearest to it in sound.
_NEAREST = {
    "SH": "Ш",
    "CH": "Ч",
    "ZH": "Ж",
    "KH": "Х",
    "TS": "Ц",
    **dict(zip(("YA", "YU", "YE", "YO", "IA", "IU"), "ЯЮЕЕЯЮ", strict=True)),
    **dict(zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "АБКДЕФГГИЖКЛМНОПКРСТУВВКИЗ", strict=True)),
    **dict(zip("ЫІЄҐŁØ", "ИИЕГЛО", strict=True)),
}


@dataclass(frozen=True)
class Person:
    names: tuple[str, str, str]  # last, first, patronymic
    record_book: str
    position: int  # on the class list, from 1


def rules_for(family: Family[Any]) -> list[str]:
    printed = ["position", "book", "shuffled"] if family.variants.listed() else []
    return [*printed, *(["cipher"] if family.variants.by_cipher else []), "generated"]


def cipher(person: Person) -> str:
    return "".join(map(_initial_digit, person.names)) + f"{_last_two(person.record_book):02}"


def variant_for(
    family: Family[Any], rule: str, person: Person, taken: Container[str], seed: int
) -> Variant | None:
    """None if random givens are due: by the rule, or because the printed ones are all `taken`."""
    variants = family.variants
    listed = variants.listed()
    if rule == "cipher" and variants.by_cipher:
        return variants.by_cipher(cipher(person))
    if rule == "book":
        digits = _last_two(person.record_book)
        return variants.by_book(digits) if variants.by_book else listed[(digits - 1) % len(listed)]
    if rule == "generated":
        return None
    order = (
        np.random.default_rng(seed).permutation(len(listed))
        if rule == "shuffled"
        else np.roll(np.arange(len(listed)), 1 - person.position)
    )
    return next((listed[k] for k in order if listed[k].code not in taken), None)


def _last_two(record_book: str) -> int:
    digits = re.sub("[^0-9]", "", record_book)
    if not digits:
        raise Refusal(_("The student has no record book number."))
    return int(digits[-2:])


def _initial_digit(name: str) -> str:
    """Without its accents, so that Ё is Е, Й is И, Ї is І and É is E. No name gives 0."""
    letters = "".join(filter(str.isalpha, unicodedata.normalize("NFD", name.upper())))
    if not letters:
        return "0"
    initial = _NEAREST.get(letters[:2]) or _NEAREST.get(letters[0], letters[0])
    if initial not in _DIGITS:
        raise Refusal(_("The cipher has no digit for the letter “%(letter)s”.", letter=initial))
    return _DIGITS[initial]
