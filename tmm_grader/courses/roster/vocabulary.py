"""The words that class lists hold besides names, in Russian, Ukrainian and English.

Each pattern matches a whole word as `spelling.plain_words` gives it. Any of these words can also
be somebody's name, so a match is only evidence: `rows.py` weighs it against the rest of the row.
"""

import re
from functools import cache
from pathlib import Path


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile("|".join(words.split()))


@cache
def given_names() -> frozenset[str]:
    """Common ones only. They show which way round a column's names are written."""
    text = Path(__file__).with_name("given_names.txt").read_text(encoding="utf-8")
    return frozenset(text.split())


TOTAL = _any_of(
    """всего итого итог подытог количество кол число численность средн(ий|яя|ее) чел человека?
    всього усього разом підсумок кількість середн(ій|я|є) осіб особи чол загалом
    отлично хорошо (не)?удовлетворительно відмінно добре (не)?задовільно неявк[аи]
    (не)?явил[аио]сь зявил[ио]с[яь] (не)?допущено присутствовал[ио] отсутствовал[ио] присутні
    відсутні юношей девушек хлопців дівчат бюджетник(и|ов|ів) контрактник(и|ов|ів)
    totals? subtotal count average mean median sum headcount possible"""
)

TEACHER = _any_of(
    """преподавател(ь|и|я|ей) преп учитель ассистент лектор экзаменаторы? доцент профессор
    викладач(а|і|ів)? вчитель асистент екзаменатори? професор тьютор управляющий менеджер
    teachers? editingteacher instructors? lecturer professor examiner tutor assistant ta manager
    observer designer staff"""
)

OFFICE = _any_of(
    TEACHER.pattern
    + """ декана? замдекана (про)?ректора? директора? зам заместитель заступник зав завкаф
    завкафедр(ой|и|ою) заведующ(ий|ая) завідувач(ка)? начальник(ца)? руководитель керівник
    кураторы? куратори наставник старост[аыи] профорг секретар[ьк]?а? методист(ка)? инспектор
    інспектор диспетчер специалист фахівець спеціаліст председатель голова члены члени
    комисси[яи] комісі[яї] исполнитель исп виконавець ответственн(ый|ая) відповідальн(ий|а)
    составила? склав склала проверила? перевірив перевірила подготовила? підготував підготувала
    утверждаю утверждено затверджую затверджено согласовано погоджено подпис[ьи] підписи?
    расшифровка печать доц проф лаборант документовед діловод
    deans? registrar head chair chairman director secretary advis[eo]r supervisor coordinator
    monitor signatures? signed approved prepared checked verified prof dr"""
)

TITLE = _any_of(
    r"""спис(ок|ки|ка|ку) перелік перечень ведомость відомість журнал состав склад реестр реєстр
    протокол приказ наказ приложение додаток форма таблица таблиця лист аркуш страница сторінка
    стр стор продолжение продовження примечани[ея] примітк[аи] внимание увага конец кінець
    (под|під)?груп+(а|ы|и|е|і)? поток потік курса? курсу семестра? год рік року году
    студент(ы|и|ов|ів|а|ка)? здобувач(і|ів|а|ка)? обучающи[ехй]ся слушател(ь|и|ей) слухачі?
    министерство міністерство университета? університету? института? інституту? академия академія
    колледж коледж факультет[ау]? кафедр(а|ы|и|ой|ою) деканат[ау]? отдел(а|ение)? відділ(у|ення)?
    специальност[ьи] спеціальн(ість|ості) направлени[ея] напрям(ок|у)? профиль програм+а
    дисциплин[аы] дисциплін[аи] предмет экзамен екзамен іспит зачет залік сессия сесія дата
    теория теорія механи(ка|змов) механі(ка|змів) машиностроение машинобудування машин
    образовани[ея] обучения освіт[аи] навчання учебн\w+ навчальн\w+ федеральн\w+ государственн\w+
    державн\w+ национальн\w+ національн\w+ российской федерации україни бакалавр(ы|и|иат)?
    магистр(ы|атура)? магістр(и|атура)? сформирован[оа]? сформовано вариант варіант резерв
    вакан(сия|сія|т) отчисленные відраховані фио піб фамилия прізвище имя імя отчество телефон
    list roster register class group subgroup section course semester term year students?
    participants university college institute faculty department office engineering mechanics
    theory machines mechanisms exam examination attendance report page sheet table date notes?
    generated printed exported updated confidential continued enrol+(ed|ment) waitlist(ed)?
    undergraduates? members leader academic name surname email of the"""
)

STUDENT = _any_of(
    """студент(ка)? здобувач(ка)? обучающ(ийся|аяся) учащ(ийся|аяся) слушатель(ница)? слухач(ка)?
    курсант староста профорг student learner monitor auditor"""
)

# What a list says about a student who has left, or is away.
ABSENT = _any_of(
    """отчислен(а|ы|ные)? відрахован(ий|а|і|о) выбыл[аи]? вибу(в|ла|ли) академ(отпуск|відпустка)?
    отпуске? відпустк[аи] withdrawn withdrew dropped expelled suspended"""
)

# What stands beside a student's name: how they pay and study, their sex, their place in the group.
STATUS = _any_of(
    STUDENT.pattern
    + " "
    + ABSENT.pattern
    + r""" (гос|держ|вне)?бюджет(н\w+)? контракт(н\w+)? договор договір платн(о|ое|ая|ик)
    коммерци[яи] коммерческ\w+ целев(ое|ая|ик|ой) грант квота (за)?очн(ая|ое|о|а|ик) денна
    дневн\w+ вечерн\w+ вечірня дистанційна форма основа обучения навчання зам заст старосты старости
    муж(ской)? жен(ский)? чол(овіча)? жін(оча)? да так
    нет ні учится обучается навчається (не)?допущен(а|о|ий)? (не)?зачтено (не)?зараховано
    переведен(а|ий)? восстановлена? поновлен(ий|а)
    бакалавр магистр магістр вищої освіти общежитие гуртожиток иностранец іноземець
    male female yes no active inactive enrolled registered undergraduate graduate freshman
    sophomore full part time"""
)

# The small words inside names, which are written in lower case.
PARTICLE = _any_of(
    """de del della di da dos das du la le van von der den ter ten bin binti ibn al el y e
    де ла ле ван фон дер бен ибн ібн аль эль ель оглы огли оглу кызы кизи гызы улы уулу угли"""
)

PATRONYMIC = re.compile(
    r"\w+(ович|евич|євич|йович|івна|ївна|овна|евна|ична|vich|vych|[oeiy]vna|ichna|ұлы|қызы)"
    r"|ильич|ілліч|кузьмич|лукич|фомич|хомич|никитич|саввич|савич|ilyich"
)

SURNAME = re.compile(
    r"\w{2,}([оеє]ва?|[иыії]на?|[сцз]ь?к(ий|ая|а|ой)|[ен]нко|[ую]к|ых|их|ян|дзе|швили"
    r"|[oe]va?|enko|[sz]k(y|iy|yi|ii|aya|a)|chuk)"
)
