"""What a cell's text looks like when it is not a name: a date, a group, a record book."""

import re
import unicodedata

from tmm_grader.courses.roster import vocabulary
from tmm_grader.courses.roster.spelling import plain_words

LONGEST = 100  # of a stored value


_CAPITAL = "A-ZА-ЯЁІЇЄҐ"
_LETTER = r"[^\W\d_]"
_NOTHING = re.compile(r"[-–—−.]+|n/a|#?N/A|#Н/Д|null|NULL|#[A-ZА-Я/0]+[!?]|##+")
_NO_VALUE = re.compile(
    r"б\s?[/\\.]?\s?н\.?|без\s.*|н[/\\.][даз]\.?|нет(\s.*)?|нема[єе]?(\s.*)?|не\s.*|отсутствует"
    r"|відсутн\w+|утерян\w*|втрачен\w*|уточн\w+|none|no|not\s.*|tb[ad]|pending|unknown|[?xх_*]+",
    re.I,
)

EMAIL = re.compile(r"[^\s<>()\[\],;:\"]{1,100}@[^\s<>()\[\],;]{1,100}")
DATE = re.compile(
    r"(?:[0-3]?\d([./-])[0-3]?\d\1(?:19|20)\d\d|[0-3]?\d([./])[0-3]?\d\2[0129]\d"
    r"|(?:19|20)\d\d([./-])[01]?\d\3[0-3]?\d|[0-3]?\d[ -][^\W\d_]{3,10}\.?[ -](?:19|20)\d\d"
    r"|[A-Z][a-z]{2,8}\.? [0-3]?\d,? (?:19|20)\d\d|(?:19|20)\d\d(?= ?[гр]\.))"
    r"(?:[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)?(?: ?(?:г\. ?р|р\. ?н|г|р)\b\.?)?"
)
PHONE = re.compile(
    r"\+\d[\d ()-]{8,16}\d|(?:[78][ -]?\(?9\d\d|(?:38)?[ -]?\(?0(?:39|50|6[3678]|73|9[1-9]))"
    r"\)?[ -]?\d{3}[ -]?\d\d[ -]?\d\d|\(?\d{3}\)?[ -]\d{3}-\d{4}"
)
# 15.03.01 and 6.050503, or a Ukrainian code of an engineering speciality.
SPECIALITY = re.compile(
    r"(?:\d\d\.\d\d\.\d\d|[5-8]\.\d{6,8}|\d{6}\.6[258]|G\d\d?|J[5-8]"
    r"|11[1-3]|1[2-47][1-6]|1[56][1-3]|18[1-7]|19[1-4]|208|2[67][1-5])(?:\s+\D.*)?"
)
DITTO = re.compile(r"""[-–— ]*(?://|"|»|〃|„|то же|те саме|ditto)[-–— ]*""", re.I)
ORDINAL = re.compile(r"[1-9]\d{0,3}(?:[.)]|[.,]0)?")
YEAR = re.compile(r"19[5-9]\d|20[0-3]\d")
ROUNDED = re.compile(r"\d[.,]\d+e\+\d+", re.I)
_RECORD_BOOK = re.compile(
    rf"(?:{_LETTER}{{1,4}} ?)?(?:№ ?)?\S*\d{{4}}\S*|0\d+"
    rf"|\d\d+[-/]\d{{3}}\S*|\S*\d\d{_LETTER}+\d{{3}}"
)
_GROUP = re.compile(
    rf"{_LETTER}{{1,8}}[-–_]?\d[\w./–-]{{0,14}}|{_LETTER}{{1,6}}-{_LETTER}{{1,4}}-\d[\w./-]{{0,10}}"
    rf"|\d{{1,4}}[-–]?{_LETTER}[\w./-]{{0,12}}"
    rf"|[{_CAPITAL}]{{1,5}}[а-яії]{{0,2}} ?[-– ] ?\d[\w/-]{{0,8}}"
)


def tidy(cell: str) -> str:
    """With single spaces and nothing invisible. Line breaks stay, as they may part two names."""
    if not cell:
        return ""
    lines = []
    for line in unicodedata.normalize("NFC", cell).splitlines():
        text = " ".join(line.split())
        if not text.isprintable():
            text = "".join(filter(str.isprintable, text)).strip()
        if text and not _NOTHING.fullmatch(text):
            lines.append(text)
    return "\n".join(lines)


def one_line(text: str) -> str:
    return " ".join(text.split())


def means_nothing(text: str) -> bool:
    """Whether the cell only says that there is no value, as "б/н" does."""
    return bool(_NO_VALUE.fullmatch(text))


def is_status(text: str) -> bool:
    """Whether the cell is all words such as "бюджет" or "Student"."""
    words = plain_words(text)
    return bool(words) and all(vocabulary.STATUS.fullmatch(word) for word in words)


def is_group(text: str) -> bool:
    """True of МТ-21, РК5-41Б and 21-ПМ, but not of "Лист1", "2-й" or "К0това"."""
    if len(text) > 25 or not _GROUP.fullmatch(text):
        return False
    if re.fullmatch(r"\d-?[а-яa-z]{1,2}|\w+\d[а-яіїєa-z]{3,}|.*\d[а-яіїєa-z]{5,}", text):
        return False
    return not any(vocabulary.TITLE.fullmatch(word) for word in plain_words(text))


def is_record_book(text: str) -> bool:
    number = record_book(text)
    if len(number) > 30 or not _RECORD_BOOK.fullmatch(number) or "@" in number:
        return False
    return not (PHONE.fullmatch(number) or SPECIALITY.fullmatch(number))


def record_book(text: str) -> str:
    """The number in a record book's cell. It is empty if the cell holds something else."""
    # What spreadsheets leave on a number that is kept as text, or that has passed through a float.
    text = re.sub(r"""^(?:'(.*)|="(.*)"|(\d+)[.,]0{1,2})$""", r"\1\2\3", one_line(text))
    if means_nothing(text) or DATE.fullmatch(text):
        return ""
    if is_status(text) and not re.search(r"\d", text):
        return ""
    if re.fullmatch(r"[1-9]\d{0,2}([ ,]\d{3})+|\d+", text):  # a number's format may group digits
        return "".join(str(int(digit)) for digit in text if digit.isdecimal())
    return text.removeprefix("№").strip()


def email(text: str) -> str:
    """The first address in an email's cell. Text with no address is kept, to be reported."""
    if means_nothing(text):
        return ""
    found = EMAIL.search(text)
    if found and not re.search(r"\w $", text[: found.start()]):
        return found[0].rstrip(".").lower()
    return one_line(text).lower()
