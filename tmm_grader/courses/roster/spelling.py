"""Comparing text that people type in more than one way."""

import re
import unicodedata

_APOSTROPHES = "'’‘ʼʹ`´′\"”"
_WITHOUT_APOSTROPHES = str.maketrans("", "", _APOSTROPHES)
_AS_CYRILLIC = str.maketrans("ABCEHIKMOPTXYÏËaceikopxyïë", "АВСЕНІКМОРТХУЇЁасеікорхуїё")
_CYRILLIC = re.compile("[Ѐ-ӿ]")
_WORD = re.compile(r"[^\W\d_]+")


def plain_words(text: str) -> list[str]:
    """The words as the vocabulary has them: in lower case, with no apostrophes, and with е for ё.

    In a Cyrillic word, a Latin letter becomes the Cyrillic one that it looks like.
    """
    words = []
    for word in _WORD.findall(text.translate(_WITHOUT_APOSTROPHES)):
        if _CYRILLIC.search(word):
            word = word.translate(_AS_CYRILLIC)
        words.append(word.casefold().replace("ё", "е"))
    return words


def name_key(name: str) -> tuple[str, ...]:
    """Equal for two spellings of one name. It has an item for each word or initial."""
    letters = _comparable(name).replace("Ё", "Е").replace("Ґ", "Г")
    return tuple(_WORD.findall(letters))


def code_key(code: str) -> str:
    """Equal for МТ-21, мт 21 and MT21 in Latin letters, but not for МТ-1-11 and МТ-11-1."""
    return "-".join(re.findall(r"\d+|[^\W\d_]+", _comparable(code)))


def record_book_key(number: str) -> str:
    """Equal for 001234 and 1234, which is what a spreadsheet makes of it."""
    letters = "".join(filter(str.isalnum, _comparable(number.replace("№", ""))))
    return letters.lstrip("0") or letters[:1]


def _comparable(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.translate(_WITHOUT_APOSTROPHES))
    # Accents that are left over mark stress; those of й, ї and é are part of their letters by now.
    text = "".join(char for char in text if not unicodedata.combining(char))
    return text.upper().translate(_AS_CYRILLIC)
