"""Personal access codes. Every letter has a Cyrillic twin, so either keyboard layout types them."""

import secrets
import unicodedata

LENGTH = 12  # 50 bits
_ALPHABET = "ABCEHKMPTX23456789"
_TWINS = str.maketrans("АВСЕНКМРТХЗ", "ABCEHKMPTX3")


def new_code() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(LENGTH))


def as_stored(typed: str) -> str:
    letters = unicodedata.normalize("NFKC", typed).upper().translate(_TWINS)
    return "".join(filter(str.isalnum, letters))


def as_shown(code: str) -> str:
    return "-".join(code[start : start + 4] for start in range(0, len(code), 4))
