"""Which column holds what: by its header or, failing that, by what is in it."""

import re
from collections import Counter
from collections.abc import Sequence

NAME_PARTS = ("last_name", "first_name", "middle_name")

_HEADERS = {
    "full_name": r"(student'?s?)?fullname|students?('?s)?(name)?"
    r"|(фио|піб|піп|пиб)(студента|обучающегося|здобувача)?"
    r"|(фамилия|прізвище)(и|та|і)?(имя|імя|ио|іпб?|инициалы|ініціали).*|студент[ыи]?|здобувач.*|обучающийся|полноеимя|повнеімя",
    "last_name": r"lastname|surname|familyname|фамилия|прізвище",
    "first_name": r"(first|given|fore)?name|имя|імя",
    "middle_name": r"middlename|patronymic|отчество|(імя)?побатькові",
    "email": r"(адреса?)?(e|е)?mail(address)?|електроннаадреса|электронныйадрес"
    r"|(адреса?)?(эл|ел)?(ектронн..?)?(почт|пошт)[аыи]",
    "group": r"(study|student|учебная|академічна|навчальна|номер|шифр)?(groups?|групп?[аыи])",
    "record_book": r"(record|grade)book.*|(student)?id(number|no)?"
    r"|(номер|no?)?(зачетн|зачетк|заліков|залікнижк|зачкн).*"
    r"|(индивидуальный|індивідуальний|ідентифікаційний)номер|(номер|no?)?студ(ент|енческ)?.*(билет|квит).*|шифр",
    "ordinal": r"(no?|номер|nr|number)?(пп|зп)?",
}
_CONTENTS = {
    "email": r"\S+@\S+",
    "ordinal": r"[1-9]\d{0,3}[.)]?",
    "record_book": r"\S*\d{4}\S*|0\d+",
    "group": r"[^\d\s]{1,8}[- ]?\d\S*|\d+-?[^\d\s]\S*",
    "name": r"(\d+[.)]?\s*)?[^\d@]*[^\W\d][^\d@]*",
}


def by_header(cells: Sequence[str]) -> dict[str, int] | None:
    """None unless this row is a header that has the students' names."""
    found: dict[str, int] = {}
    for column, cell in enumerate(cells):
        bare = re.sub(r"\(.*\)", "", cell.casefold()).replace("ё", "е")
        letters = re.sub(
            r"[\W\d_ʼ]",
            "",
            bare.replace("i", "і") if re.search("[а-я]", bare) and "mail" not in bare else bare,
        )
        field = next(
            (
                name
                for name, header in _HEADERS.items()
                if letters and re.fullmatch(header, letters)
            ),
            None,
        )
        if field:
            found.setdefault(field, column)
    if "last_name" in found:
        found.pop("full_name", None)
    elif "first_name" in found:  # a lone "Name" is the whole name
        found.setdefault("full_name", found.pop("first_name"))
    elif "full_name" not in found:
        return None
    return found


def by_contents(rows: Sequence[Sequence[str]]) -> dict[str, int]:
    found: dict[str, int] = {}
    names: list[int] = []
    for column in range(max(map(len, rows), default=0)):
        cells = [row[column] for row in rows if column < len(row) and row[column]]
        kinds = Counter(
            next((kind for kind, shape in _CONTENTS.items() if re.fullmatch(shape, cell[:200])), "")
            for cell in cells
        )
        kind = max(kinds, key=lambda kind: kinds[kind], default="")
        if kind == "name":
            names.append(column)
        elif kind == "ordinal" and names:  # a row's number stands before the name
            found.setdefault("record_book" if len(set(cells)) == len(cells) else "group", column)
        elif kind:
            found.setdefault(kind, column)
    if not names:
        return found
    firsts = [re.sub(r"^\d+[.)]?\s*", "", row[names[0]]) for row in rows if names[0] < len(row)]
    if len(names) == 1 or 2 * sum(" " in cell for cell in firsts) > len(firsts):
        return found | {"full_name": names[0]}
    return found | dict(zip(NAME_PARTS, names, strict=False))
