"""Finding a group's name in a heading, a title or a sheet's name."""

import re
from collections.abc import Sequence

from tmm_grader.courses.roster import values, vocabulary
from tmm_grader.courses.roster.spelling import plain_words

_LABEL = r"(?i:\b(?:груп+[аыи]\b|гр\b\.?|group\b|section\b))"
_NAME = (
    r"[А-ЯЁІЇЄҐA-Z]{1,5}[а-яії]{0,2} ?[-– ] ?\d[\w/–-]*(?:\.\d+)?"  # may have spaces: МТ - 21
    r"|[\w/–-]{0,20}\d[\w/–-]*(?:\.\d+)?"
    r"|[А-ЯЁІЇЄҐA-Z](?![\w.])|[А-ЯЁІЇЄҐA-Z]{2,5}(?:-\w+)?(?=\W*$)"
)
LABELLED_GROUP = re.compile(rf"{_LABEL}\s*[:№#–—-]?\s*[№«\"“]?\s*({_NAME})")
_LABEL_AFTER = re.compile(rf"(?<!\S)([\w/-]{{0,20}}\d[\w/-]{{0,20}})\s+{_LABEL}\W*$")
_LABEL_ALONE = re.compile(rf"(?:\w+ )?{_LABEL}\s*[:№]?")
_ANY_NAME = re.compile(rf"{_LABEL}\s*(?::\s*|[«\"“])([^«»\"“”:,;]{{1,40}})[»\"”]?")
_WORD_AS_NAME = re.compile(rf"{_LABEL} ([А-ЯЁІЇЄҐA-Z][\w-]{{1,30}}):?")
_LIST_WORD = re.compile(r"(?i)\b(спис|склад|состав|студент|здобувач|курс|фио|піб|list|roster)")


def group_in(text: str) -> str:
    """The one group that a heading names, as "Список группы МТ-21" does, or else nothing."""
    text = values.one_line(text)[:300]
    tokens = [token.strip(".") for token in re.split(r"[\s,;:()«»\"=*#]+", text)]
    shaped = {token for token in tokens if values.is_group(token) and "-" in token}
    labelled = {str(name) for name in LABELLED_GROUP.findall(text)}
    if len(labelled) > 1 or (labelled and _lists_several(text)):
        return ""
    if after := _LABEL_AFTER.search(text):
        return after[1]
    if labelled:
        return re.sub(r" ?[-–] ?", "-", labelled.pop())
    if named := _ANY_NAME.fullmatch(text):
        return named[1].strip()
    if (named := _WORD_AS_NAME.fullmatch(text)) and not _is_list_word(named[1]):
        return named[1]
    if len(shaped) == 1 and _LIST_WORD.search(text):
        return shaped.pop()
    return ""


def _is_list_word(word: str) -> bool:
    """As in "Group List", which names no group."""
    return any(vocabulary.TITLE.fullmatch(plain) for plain in plain_words(word))


def _lists_several(text: str) -> bool:
    """As in "Группы МТ-21, МТ-22"."""
    first = LABELLED_GROUP.search(text)
    following = first and re.match(
        r"\s*(?:,|\s(?:и|і|й|та|and)\s)\s*([^\s,]+)", text[first.end() :]
    )
    return bool(following and values.is_group(following[1]))


def bare_group(text: str) -> str:
    """The group in a cell that has little else: "МТ-21", "МТ-21:" or "МТ-21 (25 чел.)"."""
    name = re.split(r"\(|,\s|\s[–—-]\s(?=\d+ \w)", text[:100])[0].strip(" :.=*#[]–—-")
    is_course_code = re.fullmatch(r"[A-Z]+ \d{3,4}", name)
    return name if values.is_group(name) and not is_course_code else ""


def groups_in_row(cells: Sequence[str]) -> dict[int, str]:
    """The groups that a row of headings names, by column."""
    filled = [(column, cell) for column, cell in enumerate(cells) if cell]
    if all(bare_group(cell) for _column, cell in filled):
        return {column: bare_group(cell) for column, cell in filled}
    groups = {}
    for index, (column, cell) in enumerate(filled):
        if _LABEL_ALONE.fullmatch(cell) and index + 1 < len(filled):
            following = filled[index + 1][1]
            group = group_in(f"group {following}") or bare_group(following)
        else:
            group = group_in(cell)
        if group:
            groups[column] = group
    return groups


def group_of_sheet(name: str) -> str:
    name = values.one_line(name)
    if re.fullmatch(r"\d{3,7}", name) and not values.YEAR.fullmatch(name):
        return name
    is_default = re.fullmatch(r"(?i)(tabelle|feuil|hoja|arkusz|data|export|copy|копия)\W*\d*", name)
    return "" if is_default else group_in(name) or bare_group(name)
