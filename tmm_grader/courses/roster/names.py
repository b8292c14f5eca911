"""People's names: finding them in a cell, telling them from other words, and splitting them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from tmm_grader.courses.roster import values, vocabulary
from tmm_grader.courses.roster.headings import LABELLED_GROUP
from tmm_grader.courses.roster.spelling import plain_words

_NUMBERING = re.compile(r"^(?:№ ?)?(?:\d{1,4} ?[.)]+ ?|\d{1,4} (?:[-–—] )?|[-–—•·*] ?)(?=\D)")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|(?<=\s)/[^/\s][^/]*/")
# A line to sign on, "no number", and the ticks and pictures of a list from a chat.
_NOT_PART_OF_NAME = re.compile(r"_{2,}|№|\bб/н\b|[\u2600-\u27bf\ufe0f\U0001f000-\U0001faff]")
_HONORIFIC = re.compile(r"^(?:Mr|Mrs|Ms|Miss|Mx)\.? (?=\S+ \S)")
_INITIALS = re.compile(r"(?:[^\W\d_]\.-?){1,3}[^\W\d_]?|[^\W\d_]")
_NAME_WORD = re.compile(r"(?:[^\W\d_]|['’‘`´\u0301-]|(?<=\w)\"(?=\w))+\.?")
_SUFFIX = re.compile(r"(?:Jr|Sr|II|III|IV)\.?")
_GARBLED = re.compile(
    r"[§¤¦¬±µ¶∞≤≥√∆†‡─-▓]|\w[©®]|[а-я][А-Я]\w*[а-я][А-Я]|(?:[РСÐÑ][^\sА-яA-Za-zіїє.'’]){3}"
)
_PUNCTUATION = " ,;:|/*–—-"
_MOST_WORDS = 6


class Likeness(IntEnum):
    """How much a text looks like a person's name."""

    NONE = 0
    POSSIBLE = 1  # a few capitalised words
    CLEAR = 2  # with a patronymic, initials or a common given name


@dataclass(frozen=True)
class NameCell:
    """A name, and what was written in the same cell."""

    name: str
    is_numbered: bool = False
    email: str = ""
    group: str = ""
    record_book: str = ""


@lru_cache(maxsize=4096)
def take_apart(text: str) -> NameCell:
    """From "3. Котова (Нилова) Вера, МТ-21, бюджет", the name "Котова Вера" and the group."""
    text, numbers = _NUMBERING.subn("", values.one_line(text)[: 4 * values.LONGEST])
    email = group = record_book = ""
    if address := values.EMAIL.search(text):
        email = address[0].rstrip(".").lower()
        text = re.sub(r"(?i)mailto:|e-?mail:|[<>]", " ", values.EMAIL.sub(" ", text))
    rest = values.PHONE.sub(" ", values.DATE.sub(" ", text))
    if labelled := LABELLED_GROUP.search(re.split(r" (?:из|з|із|from) ", rest)[0]):
        group, rest = labelled[1], rest.replace(labelled[0], " ")
    for token in re.findall(r"[^\s,;:()|]+", rest):
        code = token.strip(".")
        if not re.search(r"\d", code):
            continue
        is_joined_to_word = re.match(r"[^\W\d_][a-zа-яёіїєґ]{3}", code)
        is_former_group = re.search(rf"\b(из|з|із|from) {re.escape(token)}", rest)
        if is_joined_to_word or is_former_group or values.YEAR.fullmatch(code):
            continue
        if not group and values.is_group(code) and not re.search(r"\d{5}", code):
            group, rest = code, rest.replace(token, " ", 1)
        elif not record_book and values.is_record_book(code):
            record_book, rest = values.record_book(code), rest.replace(token, " ", 1)
    name = _without_remarks(rest)
    if len(words_of(name)) < 2:  # too little is left to have been a name with its details
        return NameCell(_without_remarks(text), bool(numbers), email)
    return NameCell(name, bool(numbers), email, group, record_book)


def _without_remarks(text: str) -> str:
    text = _NOT_PART_OF_NAME.sub(" ", _BRACKETS.sub(" ", text))
    text = _HONORIFIC.sub("", values.one_line(text)).strip(_PUNCTUATION)
    if len(text) > 2 and text[0] in '"«' and text[-1] in '"»':
        text = text[1:-1]
    words = _without_phrase(text).split()
    if len(words) > 2 and _begins_with_remark(words):
        words = " ".join(words[1:]).strip(_PUNCTUATION).split()
    while len(words) > 2 and _ends_in_remark(words):
        words = " ".join(words[:-1]).strip(_PUNCTUATION).split()
    if len(words) > 2 and has_list_word(words[0]) and words[1] in "-–—":
        return " ".join([f"{words[0]}:", *words[2:]])  # "Староста - Зуев" is no double surname
    text = re.sub(r"(?<=\w) ?[-‐‑–—] ?(?=\w)", "-", " ".join(words))
    return re.sub(r"(?<=\w{3})\.$", "", text)


def _without_phrase(text: str) -> str:
    """From "Зуев Илья - перевод с заочного", the name. A teacher's office is left in."""
    parts = re.split(r"(?:[,;]| [-–—]) (?=[a-zа-яёіїєґ])", text, maxsplit=1)
    if len(parts) == 1 or likeness(parts[0]) < Likeness.CLEAR or parts[0].islower():
        return text
    word = plain_words(parts[1])[0]
    is_staff = vocabulary.OFFICE.fullmatch(word) and not values.is_status(word)
    return text if is_staff else parts[0]


def _begins_with_remark(words: list[str]) -> bool:
    """True of "бюджет Зуев Илья", but not of "Студент Иван Петрович"."""
    first = "".join(plain_words(words[0]))
    if not vocabulary.STATUS.fullmatch(first) or vocabulary.OFFICE.fullmatch(first):
        return False
    rest = " ".join(words[1:]).strip(_PUNCTUATION)
    is_name = likeness(rest) == Likeness.CLEAR and not is_given_part(rest)
    return is_name and (words[0].islower() or len(words) > 3) and not rest.islower()


def _ends_in_remark(words: list[str]) -> bool:
    """True of "Зуев Илья староста", but not of "Иван Петрович Староста"."""
    last = words[-1]
    if not values.is_status(last) or re.search(r"\d", last):
        return False
    is_set_off = last.islower() or words[-2][-1] in _PUNCTUATION
    return is_set_off or len(words) > 3 or not is_given_name(words[0])


def several_in(text: str) -> list[str]:
    """The cell's text, cut into a piece for each person if it clearly names more than one."""
    if len(text.split()) < 4:
        return [text]
    for separator in (
        r"\n",
        r"[\n;]",
        r"[\n;,/]|\s(?:и|і|й|та|and|&)\s",
        r"\s(?=\d{1,3}[.)] ?[^\W\d])",
        r"(?<=@)([^\s>]+>?)",
    ):
        pieces = _cut(text, separator)
        found = [take_apart(piece).name for piece in pieces]
        whole = sum(map(is_whole_name, found))
        if whole < 2 or whole < 0.6 * len(pieces):
            continue
        if not _are_halves(found) or ";" in text or text.count("@") > 1:
            return [name for piece in pieces for name in several_in(piece)]
    return _run_together(text)


def _cut(text: str, separator: str) -> list[str]:
    """What the separator's own group matches stays with the piece before it."""
    marked = re.sub(separator, lambda found: "".join(found.groups()) + "\0", text)
    return [piece.strip(" ,;") for piece in marked.split("\0") if piece.strip(" ,;.")]


def is_whole_name(name: str) -> bool:
    words = words_of(name)
    if len(words) < 2 or is_given_part(name):
        return False
    if has_list_word(name):
        return is_name_despite_words(name)
    return likeness(name) > (Likeness.POSSIBLE if name.islower() else Likeness.NONE)


def _are_halves(pieces: list[str]) -> bool:
    """Whether two pieces are more likely one name, as "de la Cruz" and "Maria Elena" are."""
    if len(pieces) != 2 or likeness(pieces[0]) == Likeness.CLEAR:
        return False
    if has_surname_ending(pieces[1].split()[0]):
        return False
    return likeness(pieces[1]) < Likeness.CLEAR or is_given_name(pieces[1].split()[0])


def _run_together(text: str) -> list[str]:
    """Names with only spaces between them, if all are of one clear pattern."""
    words = words_of(_NUMBERING.sub("", text))
    for size in (3, 2):
        if len(words) % size or len(words) <= size:
            continue
        people = [words[start : start + size] for start in range(0, len(words), size)]
        if size == 3:
            fits = all(is_patronymic(one[2]) or is_initials(one[2]) for one in people)
        else:
            fits = all(has_surname_ending(last) and is_given_name(first) for last, first in people)
        if fits and all(is_whole_name(" ".join(one)) for one in people):
            return [" ".join(one) for one in people]
    return [text]


def words_of(name: str) -> list[str]:
    """Each initial is a word of its own."""
    return re.sub(r"(?<=\b\w\.)(?=\w)", " ", name).replace(",", " ").split()


def is_given_name(word: str) -> bool:
    parts = plain_words(word)
    return bool(parts) and all(part in vocabulary.given_names() for part in parts)


def is_patronymic(word: str) -> bool:
    return bool(vocabulary.PATRONYMIC.fullmatch("".join(plain_words(word))))


def is_initials(word: str) -> bool:
    return bool(_INITIALS.fullmatch(word)) and word.isupper()


def has_initials(name: str) -> bool:
    return any(is_initials(word) for word in words_of(name))


def has_surname_ending(word: str) -> bool:
    ending = vocabulary.SURNAME.fullmatch("".join(plain_words(word)))
    return bool(ending) and not is_given_name(word) and not is_patronymic(word)


def is_given_part(name: str) -> bool:
    """Whether this is a name without its surname: "Илья Ильич", "Mary Jane" or "И. И."."""
    words = words_of(name)
    if not words or not (is_given_name(words[0]) or is_initials(words[0])):
        return False
    if len(words) == 2 and is_patronymic(words[1]):
        return True
    return all(is_initials(word) for word in words[1:])


def has_word_before_name(name: str) -> bool:
    """True of "Комендант Орлова Н. Н.", and of a double surname written without a hyphen."""
    words = words_of(name)
    if len(words) != 4 or vocabulary.PARTICLE.fullmatch(words[0].lower()):
        return False
    return is_given_part(" ".join(words[2:])) and not is_given_name(words[1])


def has_list_word(text: str) -> bool:
    """Whether it has a word that titles, totals or signatures have."""
    patterns = (vocabulary.TITLE, vocabulary.TOTAL, vocabulary.OFFICE)
    return any(pattern.fullmatch(word) for word in plain_words(text) for pattern in patterns)


@lru_cache(maxsize=4096)
def likeness(name: str) -> Likeness:
    """By its shape alone, whatever the words mean."""
    words = words_of(name)
    if not 0 < len(words) <= _MOST_WORDS:
        return Likeness.NONE
    if not all(_NAME_WORD.fullmatch(word) and plain_words(word) for word in words):
        return Likeness.NONE
    signs = [is_given_name(word) or is_patronymic(word) or is_initials(word) for word in words]
    in_lower_case = [
        word
        for word, is_sign in zip(words, signs, strict=True)
        if word.islower() and not is_sign and not vocabulary.PARTICLE.fullmatch(word)
    ]
    if name.endswith(".") and not any(len(word) > 2 for word in words):
        return Likeness.NONE  # "М.П." or "в т.ч."
    is_phrase = in_lower_case and not name.islower()
    if len(in_lower_case) > (1 if any(signs) else 3) or (is_phrase and not any(signs)):
        return Likeness.NONE
    if len(words) > 1 and any(signs) and not all(is_initials(word) for word in words):
        return Likeness.CLEAR
    return Likeness.POSSIBLE


def is_name_despite_words(name: str) -> bool:
    """True of "Декан Остап Петрович" and "Ann Student"; not of "Декан Петров П. П."."""
    if likeness(name) < Likeness.CLEAR:
        return False
    words = words_of(name)
    first, *others = words
    if len(words) == 2:
        is_capitalised = name.islower() or not any(word.islower() for word in words)
        return is_capitalised and any(map(is_given_name, words)) and name != "Student, Test"
    if len(words) == 3 and not has_list_word(" ".join(others)):
        if is_patronymic(others[1]):
            return True
        if all(is_initials(word) or is_given_name(word) for word in others):
            return not is_initials(others[0]) or is_initials(others[1])
    # "Иван Петрович Староста", "Mary Jane Dean"
    is_surname_last = is_given_name(first) and "," not in name and not words[-1].islower()
    return len(words) == 3 and is_surname_last and not has_list_word(" ".join(words[:2]))


def given_name_first(names: Iterable[str]) -> bool | None:
    """Whether a column is written like "Ann Reed". None if its names do not show that."""
    for_it = against = 0
    for name in names:
        words = words_of(name)
        if len(words) < 2 or "," in name:
            continue
        if is_patronymic(words[-1]) and len(words) > 2:
            against += 1
        elif is_given_name(words[0]) != is_given_name(words[-1]):
            for_it += is_given_name(words[0])
            against += is_given_name(words[-1])
        elif has_surname_ending(words[0]) != has_surname_ending(words[-1]):
            for_it += has_surname_ending(words[-1])
            against += has_surname_ending(words[0])
    return None if for_it == against else for_it > against


def split(name: str, *, given_first: bool) -> tuple[str, str, str]:
    """The last, first and middle names. A comma, initials or a patronymic decide the order."""
    last, comma, rest = name.partition(",")
    words = words_of(name)
    is_whole_before_comma = len(words_of(last)) > 1 and is_given_name(words_of(last)[-1])
    if comma and words_of(rest) and not (is_whole_before_comma or _SUFFIX.fullmatch(rest.strip())):
        return last.strip(), *split_given(rest)
    if len(words) < 2:
        return "".join(words), "", ""
    if is_initials(words[0]) and not is_initials(words[-1]):
        given_first = True
    elif is_initials(words[-1]) and words[-1].endswith("."):
        given_first = False
    elif len(words) == 3 and is_patronymic(words[1]):
        given_first = is_given_name(words[0]) or not is_patronymic(words[2])
    elif len(words) == 3 and is_patronymic(words[2]):
        given_first = given_first and is_given_name(words[0]) and not is_given_name(words[1])
    if given_first:
        start = len(words) - (2 if len(words) > 2 and _SUFFIX.fullmatch(words[-1]) else 1)
        while start > 1 and vocabulary.PARTICLE.fullmatch(words[start - 1].lower()):
            start -= 1
        return " ".join(words[start:]), *split_given(" ".join(words[:start]))
    end = 2 if has_word_before_name(name) else 1
    while end < len(words) - 1 and vocabulary.PARTICLE.fullmatch(words[end - 1].lower()):
        if words[end - 1].istitle() and not words[0].isascii() and len(words) < 4:
            break  # Ван and Ле are surnames too
        end += 1
    return " ".join(words[:end]), *split_given(" ".join(words[end:]))


def split_given(text: str) -> tuple[str, str]:
    first, *others = words_of(text) or [""]
    return first, " ".join(others)


def is_garbled(name: str) -> bool:
    """As text looks when it is read in the wrong encoding."""
    return bool(_GARBLED.search(name))


def is_damaged(name: str) -> bool:
    """Garbled, or with letters that were lost when the file was saved."""
    return is_garbled(name) or "??" in name or "\ufffd" in name
