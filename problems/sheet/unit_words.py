"""Units that are written out in words, in any case and number, turned into their symbols."""

import re

# Each pattern is a whole word of English, Russian or Ukrainian, with any ending.
_ENDING = "[а-яії]{0,3}"
_UNITS = {
    "m": f"met(?:re|er)s?|метр{_ENDING}",
    "s": f"seconds?|secs?|секунд{_ENDING}|сек",
    "min": f"minutes?|mins?|минут{_ENDING}|хвилин{_ENDING}|мин|хв",
    "h": f"hours?|hrs?|час{_ENDING}|годин{_ENDING}|год",
    "rev": f"rev(?:olution)?s?|turns?|rotations?|оборот{_ENDING}|оберт{_ENDING}|обор",
    "rad": f"radians?|rads|рад[иі]ан{_ENDING}",
    "°": f"degrees?|degs?|градус{_ENDING}|град|гр",
    "g": f"gram(?:me)?s?|грамм?{_ENDING}",
    "n": f"newtons?|ньютон{_ENDING}",
    "w": f"watts?|ватт?{_ENDING}",
    "j": "joules?|джоул[а-яіїь]{1,3}",
    "sr": f"steradians?|стерад[иі]ан{_ENDING}",
    "pa": "pascals?|паскал[а-яіїь]{1,3}",
    "hz": f"hertz|герц{_ENDING}",
    "%": f"percents?|процент{_ENDING}|відсот(?:ок|к{_ENDING})",
    # What a bare number may count.
    "pcs": (
        f"teeth|tooth|links?|pairs?|cycles?|times|drives?|speeds?|pieces?|шт|штук{_ENDING}|раз{_ENDING}|"
        f"зуб[а-яіїь]{{0,4}}|звен[а-яь]{{1,4}}|лан(?:ок|к{_ENDING})|пар{_ENDING}|цикл{_ENDING}|"
        f"прив[оі]д{_ENDING}"
    ),
}
_PREFIXED = (  # the prefix's symbol and words, and the units that take it
    ("d", "deci|деци", ["m"]),
    ("c", "centi|санти", ["m"]),
    ("m", "milli|милли|мілі", ["m"]),
    ("k", "kilo|к[иі]ло", ["m", "g", "n", "w", "j", "pa"]),
    ("μ", "micro|м[иі]кро", ["m"]),
    ("M", "mega|мега", ["pa"]),
    ("G", "giga|г[иі]га", ["pa"]),
)
_WORDS = _UNITS | {
    prefix.lower() + unit: f"(?:{words})(?:{_UNITS[unit]})"
    for prefix, words, units in _PREFIXED
    for unit in units
}
_WORD = re.compile(r"[^\W\d_]+")
_SQUARE_BEFORE = re.compile(r"\b(?:square|sq|квадратн\w+|кв)\b\.? ?([^\W\d_]+)")
_SQUARE_AFTER = re.compile(r"\s*\b(?:squared|[ву] квадрат[еі]|квадратн\w+|кв)\b")
# A torque may be one word, and in speech "ньютон на метр" is a product too.
_TORQUE = re.compile(r"(newton|ньютон)(?:о?(?=met|метр)|\w* на (?=метр\w*$))")
_PER = re.compile(r"(?:^|\s)(?:per|a|в|за|на|у)\s")


def in_symbols(spelling: str) -> str:
    """As in "метров в секунду" to "m/s". What is not a known word is left, in lower case."""
    text = _TORQUE.sub(r"\1 ", spelling.casefold().replace("per cent", "percent"))
    text = _SQUARE_AFTER.sub("2", _SQUARE_BEFORE.sub(r"\g<1>2", text))
    return _WORD.sub(_symbol_of, _PER.sub("/", text))


def _symbol_of(word: re.Match[str]) -> str:
    for symbol, pattern in _WORDS.items():
        if re.fullmatch(pattern, word[0]):
            return symbol
    return word[0]
