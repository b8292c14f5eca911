"""Telling a header from a student's row, and what a column's title says that it holds."""

import re
from collections.abc import Sequence
from functools import lru_cache

from tmm_grader.courses.roster import headings, names, values
from tmm_grader.courses.roster.results import NAME_ROLES, Role
from tmm_grader.courses.roster.spelling import plain_words

# Titles are matched with everything but their letters taken out.
_OF_STUDENT = r"(студент(а|ов|ів|ки)?|обучающ\w+ся|учащ\w+ся|слушател[яей]+|здобувач\w*|слухача)?"
_NAME_OF_STUDENT = rf"{_OF_STUDENT}(полностью|повністю|груп+[ыи]\w{{0,5}})?"
_TITLES = {
    Role.FULL_NAME: r"(students?)?full(legal)?names?|students?(names?)?|nameof(the)?student|names"
    r"|(display|sortable)name|participants?(name)?|learner|candidate(name)?"
    r"|(last|sur|family)(name)?(and)?((first|given|fore)names?|initials)(middle.*)?"
    r"|surname(and)?name|lastfirst(middle|mi?)?|(first|given|name)(name)?(and)?(last|sur|family)name"
    rf"|(фио|фі|фи|піб|піп|пиб|пібп){_NAME_OF_STUDENT}"
    r"|(фамили[яи]|прізвищ[еа])(и|та|і|й)?(имя|імя|ио|іпб?|іб|инициалы|ініціали|власнеімя)"
    rf"(и|та|і|й)?(отчество|побатькові)?{_NAME_OF_STUDENT}"
    r"|(имя|імя)(отчество|побатькові)?(и|та|і|й)?(фамилия|прізвище)|полноеимя|повнеімя"
    r"|студент(ы|и|ка)?(фио|піб)?|здобувач(і|ка)?((вищої)?освіти)?|обучающи[йе]ся|учащи[йе]ся"
    r"|слушател[ьи]|слухачі?|курсант[ыи]?|участник|учасник|физическоелицо",
    Role.LAST_NAME: rf"(students?|legal)?(last(name)?|surname|familyname)"
    rf"|(фамилия|прізвище){_OF_STUDENT}",
    Role.FIRST_NAME: r"(students?|legal)?(first|given|fore)(names?)?|name|initials|othernames"
    rf"|(имя|імя)((и|та|і)?(отчество|побатькові)(?<!імяпобатькові))?{_OF_STUDENT}"
    r"|инициалы|ініціали|ио",
    Role.MIDDLE_NAME: rf"middle(names?|initial)?|mi|patronymic"
    rf"|(отчество|(імя)?побатькові){_OF_STUDENT}",
    Role.EMAIL: r"(students?|university|campus|school|primary|адреса?|корпоративн\w\w?)?"
    rf"([eе]?mail(address|адреса?|id)?|(эл|ел|е)?(ектронн..?)?(почт|пошт)[аыи]|[еи]мейл){_OF_STUDENT}"
    r"|електроннаадреса|электронныйадрес|еладреса|эладрес",
    Role.GROUP: r"(study|student|academic|учебн\w\w|академ\w*|навчальн\w\w?|номер|шифр|код|назва"
    r"|название|no)?(groups?|групп?[аыи]|гр)(name|number|no|code)?",
    Role.RECORD_BOOK: r"(record|grade)book.*|(student|university|sisuser)?id(number|no)?"
    r"|(student|matric(ulation)?|reg(istration)?|roll|enrol+ment)(number|no|code|card.*)"
    r"|(номер|серія(та|і)?номер|no?)?"
    r"((зачетн|заліков|зал|зач)\w{0,4}(кн|кни[жг]\w{0,3})|зачетк[аи]|заліковк[аи]|залікова|зачетная|зк)"
    rf"{_OF_STUDENT}"
    r"|(номер|no?)?(индивидуальный|індивідуальний|ідентифікаційний|личный|табельный)(номер|шифр)"
    r"|(номер|no?)?(студ(ент|енческ)?.*(билет|квит).*|студенческ(ий|ого)|студентськ(ий|ого))"
    r"|(номер|no?)?(інп|інпз|індивідуальн\w+план\w*|личн\w+дел[оа])|(шифр|код|id)студента|шифр",
    Role.ORDINAL: r"(no?|номер|nr|number|num|sno|sn|slno)(пп|зп|попорядку|запорядком)?|пп|зп",
    Role.POSITION: r"roles?|рол[ьиі]",
    Role.OTHER: r"др|курс|пол|стать|статус|балл?[ыи]?|вариант|варіант|адреса?"
    r"|город|місто|страна|країна"
    r"|(под|під)групп?а|логин|логін|имяпользователя|імякористувача|пароль|ects|гражданство"
    r"|(dateof)?birth(date|day)?|dob|date|signature|grade|marks?|score|notes?|status|major|level"
    r"|program(me)?|year|section|class|course|gender|sex|credits|units|username|login|password"
    r"|city(town)?|country|department|institution|preferred(first)?name|nickname|pronouns|lastaccess\w*",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _TITLES.items()}
# The first word of a title that may go on in any way, as "Дата рождения" does.
_OTHER_FIRST_WORD = re.compile(
    r"дата|год|рік|место|місце|тел|телефоны?|моб|мобильный|мобільний|контакт(ы|и|ный|ний|ные|ні)?"
    r"|phone|mobile|подпись|підпис|оценк[аи]|оцінк[аи]|отметка|відмітка|примечани[ея]|примітк[аи]"
    r"|специальность|спеціальність|форма|основа|финансирование|фінансування|источник|джерело|тема"
    r"|направление|напрям(ок)?|факультет|кафедра|количество|кількість"
)
_SOMEBODY_ELSES = re.compile(
    r"родител|батьків|матери|отца|parent|guardian|руководител|керівник|куратор|преподавател|викладач"
    r"|рецензент|advis[eo]r|supervisor|instructor|tutor(?!ial)|teacher|экзаменатор|екзаменатор"
)
_ANOTHER_SPELLING = re.compile(r"англ|латин|латиниц|транслит|трансліт|english|latin|падеж|відмін")


@lru_cache(maxsize=4096)
def role_of(title: str) -> Role | None:
    """None for a title that is not known, and OTHER for a known one of no use here."""
    if not title or len(title) > 120 or values.EMAIL.search(title):
        return None
    whole = "".join(plain_words(title))
    letters = "".join(plain_words(re.sub(r"\(.*\)", "", title, flags=re.DOTALL))) or whole
    if not letters:
        return Role.ORDINAL if title.strip(" .") in ("№", "#", "№№") else None
    if len(title.split()) > 1 and (
        _SOMEBODY_ELSES.search(whole) or _ANOTHER_SPELLING.search(whole)
    ):
        is_title = any(role_of(word) for word in title.split())
        return Role.OTHER if is_title else None
    if letters == "student" and re.search("[#№]", title):
        return Role.RECORD_BOOK
    if letters == "імяпобатькові" and "," in title:
        return Role.FIRST_NAME
    role = next((role for role, shape in _PATTERNS.items() if shape.fullmatch(letters)), None)
    if role == Role.GROUP and re.search(r"\d", title) and title != "group1":  # Moodle's own title
        return None  # "Группа 1" names a group
    if role is None and _OTHER_FIRST_WORD.fullmatch(plain_words(title)[0]):
        return None if names.is_name_despite_words(title) else Role.OTHER
    return role


def mentions(title: str, role: Role) -> bool:
    """Whether a title that is not known has a word that is, as "Ваша группа" has."""
    return any(role_of(word) == role for word in title.split())


def is_somebody_elses(title: str) -> bool:
    """Whether the column is about a parent, a supervisor or a teacher."""
    return bool(_SOMEBODY_ELSES.search("".join(plain_words(title))))


def _could_be_a_value(title: str) -> bool:
    """Whether this title of a name's column is also a role, or somebody's surname."""
    words = plain_words(title)
    return values.is_status(title) or words in (["name"], ["first"], ["last"], ["mi"], ["фи"])


def _is_data(cell: str) -> bool:
    """Whether no header would have this cell: a person's name, an address or a long number."""
    if role_of(cell):
        return False
    found = names.take_apart(cell)
    if found.email or re.fullmatch(r"\d{5,}", cell):
        return True
    if names.has_list_word(found.name):
        return names.is_name_despite_words(found.name)
    return names.is_given_name(found.name) or names.likeness(found.name) == names.Likeness.CLEAR


def is_header(cells: Sequence[str], neighbours: Sequence[Sequence[str]], *, is_first: bool) -> bool:
    """Whether the row gives the columns' titles.

    `neighbours` are the nearest filled rows, and `is_first` says that no student stands above.
    """
    filled = {column: cell for column, cell in enumerate(cells) if cell}
    roles = {column: role for column, cell in filled.items() if (role := role_of(cell))}
    if not roles:
        return False
    of_names = [column for column, role in roles.items() if role in NAME_ROLES]
    is_sure = any(not _could_be_a_value(cells[column]) for column in of_names)
    data = [column for column, cell in filled.items() if _is_data(cell)]
    if is_sure and len(roles) > len(data):  # a teacher's name may head a column of marks
        return not data or min(data) > max(of_names)
    if data or values.ORDINAL.fullmatch(next(iter(filled.values()))):
        return False
    # A word that the next row has in the same column is a value, as in a column of roles.
    if any(_is_value_in(row, column, cells[column]) for row in neighbours for column in of_names):
        return len(set(roles.values())) > 2
    if not of_names:
        useful = set(roles.values()) - {Role.OTHER}
        return (Role.ORDINAL in useful and len(filled) > 1) or (is_first and len(useful) > 1)
    return len({cells[column] for column in roles}) > 1 or is_first


def _is_value_in(row: Sequence[str], column: int, word: str) -> bool:
    return column < len(row) and values.is_status(word) and values.is_status(row[column])


def is_upper_part(cells: Sequence[str], header: Sequence[str]) -> bool:
    """Whether the row above a header has the titles of the columns that the header leaves blank."""
    if any(map(_is_data, filter(None, cells))) or headings.groups_in_row(cells):
        return False
    blanks = [cell for cell, below in zip(cells, header, strict=True) if cell and not below]
    return any(map(role_of, blanks)) and sum(map(bool, cells)) > 1


def is_lower_part(cells: Sequence[str], header: Sequence[str]) -> bool:
    """Whether the row below a header goes on with its titles, or numbers the columns."""
    filled = [cell for cell in cells if cell]
    if not filled or any(map(_is_data, filled)):
        return False
    if is_column_numbers(cells):
        return True
    below_names = [
        (title, cell)
        for title, cell in zip(header, cells, strict=True)
        if cell and (role_of(title) in (*NAME_ROLES, Role.ORDINAL, Role.GROUP))
    ]
    if not below_names:
        first_title = next(column for column, title in enumerate(header) if title)
        return not any(cells[: first_title + 1]) and not _names_a_group(cells)
    if len(filled) == 1 and values.is_status(filled[0]):
        return False
    return all(_continues(title, cell) for title, cell in below_names)


def _continues(title: str, cell: str) -> bool:
    roles = {role_of(cell), role_of(f"{title} {cell}")}
    return bool(roles - {None, Role.OTHER}) and not re.search(r"\d", cell)


def _names_a_group(cells: Sequence[str]) -> bool:
    return len(headings.groups_in_row(cells)) == 1 or any(map(headings.group_in, cells))


def is_column_numbers(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) > 1 and filled == [str(number + 1) for number in range(len(filled))]


def title_of(parts: Sequence[str]) -> str:
    """A column's title, from its cells in a header of several rows."""
    words = [values.one_line(part) for part in parts if part]
    if len(words) > 1 and words[-1].isdigit():
        words.pop()
    whole = " ".join(words)
    if len(words) > 1 and role_of(words[-1]) == Role.LAST_NAME and not is_somebody_elses(whole):
        return words[-1]
    return next((title for title in (whole, *reversed(words)) if role_of(title)), whole)
