"""From bytes to text: a byte-order mark, then strict UTF-8, then the likeliest old code page."""

import codecs
import re

ENCODINGS = ("utf-8", "cp1251", "koi8-u", "cp866", "mac-cyrillic", "cp1252")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WORD = re.compile(r"[^\s\x00-\x40\x5b-\x60\x7b-\x7f№’«»–—]+")
_CYRILLIC = re.compile("[А-ЯЁЄІЇҐ]?[а-яёєіїґ]+|[А-ЯЁЄІЇҐ]+")
_LATIN = re.compile("(?=.*[A-Za-z])(?:[A-ZÀ-Þ]?[a-zß-ÿ]+|[A-ZÀ-Þ]+)")
_COMMONEST = set("аеиіонвлрк")


def decode(data: bytes, encoding: str = "") -> tuple[str, str]:
    """The text and the encoding used. Raises `UnicodeDecodeError`."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    encoding = encoding or _unmarked_utf16(data)
    if encoding:
        return data.decode(encoding), encoding
    try:
        return data.decode(), "utf-8"
    except UnicodeDecodeError:
        salvaged = data.decode(errors="replace")
        if sum(not char.isascii() for char in salvaged) > 5 * salvaged.count("\ufffd"):
            return salvaged, "utf-8"  # with a damaged byte or two, whose rows will be reported
        sample = data[:20_000]
        scores = {name: _likeness(sample.decode(name, "replace")) for name in ENCODINGS[1:]}
        scores["cp1251"] *= 1.1  # by far the commonest, so another must fit clearly better
        best = max(scores, key=lambda name: scores[name])
        return data.decode(best), best


def _unmarked_utf16(data: bytes) -> str:
    """The high bytes of Latin and Cyrillic letters in UTF-16 are 0 and 4, which text never has."""
    for name, high in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if high and high.count(0) + high.count(4) > 0.8 * len(high):
            return name
    return ""


def _likeness(text: str) -> float:
    """How much of the text is words of one script, in a sensible case and of common letters."""
    score = 0.0
    for word in _WORD.findall(text):
        if _CYRILLIC.fullmatch(word):
            score += len(word) + 2 * sum(letter in _COMMONEST for letter in word.lower())
        elif not word.isascii() and _LATIN.fullmatch(word):
            score += 2 * len(word)
    return score
