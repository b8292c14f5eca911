"""A list that is imported again: one person stays one, and two stay two."""

import pytest

from tests.site.roster.browsing import PreviewPage, enrolled
from tests.site.world import text_of, url


@pytest.fixture
def first(world):
    return world.course.groups.create(name="ПМ-31")


@pytest.fixture
def second(world):
    return world.course.groups.create(name="ПМ-32")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Лук'яненко Мар'яна", "Лук’яненко Марʼяна"),
        ("Лук'яненко Мар'яна", 'Лук`яненко Мар"яна'),
        ("Білик Ілля Ілліч", "Бiлик Iлля Iллiч"),
        ("Сорока Анна", "Copoкa Aннa"),
        ("Семёнов Пётр", "СЕМЕНОВ ПЕТР"),
        ("Петрова-Водкина Анна", "Петрова - Водкина Анна"),
        ("Зуев Илья;001234", "Зуев Илья;1234"),
        ("Зуев Илья;1234", "Зуев Илья;001234"),
        ("Зуев Илья;КВ 12345678", "Зуев Илья;KB12345678"),
        ("Зуев Илья Ильич", "Зуев И.И."),
        ("Зуев Илья Ильич", "Илья Зуев;zuev@example.org"),
        ("Котова Вера Юрьевна;210346", "Нилова Вера Юрьевна;210346"),
        ("Білик Олена;210346", "Билык Елена;210346"),
        ("Зуев Илья;zuev@example.org", "Ilya Zuev;ZUEV@example.org"),
    ],
)
def test_another_spelling_is_the_same_person(world, first, before, after):
    PreviewPage(world, first, before).save()
    known = first.students.get()
    assert "Students added: 0." in PreviewPage(world, first, after).save().text
    student = first.students.get()
    assert (student.pk, str(student), student.code) == (known.pk, str(known), known.code)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Коваль Іван;1001", "Коваль Іван;1002"),
        ("Коваль Іван;a@example.org", "Коваль Іван;b@example.org"),
        ("Коваль Іван Ілліч", "Коваль Іван Петрович"),
        ("Коваль Іван", "Коваль Ігор"),
        ("Коваль Іван;210345", "Мазур Остап;210345"),
        ("ПІБ;ID\nКоваль Іван;1", "ПІБ;ID\nМазур Іван;1"),
        ("Коваль Іван\nКоваль Ігор", "Коваль І."),
    ],
)
def test_somebody_else_is_not_merged(world, first, before, after):
    PreviewPage(world, first, before).save()
    assert "Students added: 1." in PreviewPage(world, first, after).save().text


def test_a_record_book_that_is_another_students_is_pointed_out(world, first):
    PreviewPage(world, first, "Коваль Іван;210345").save()
    page = PreviewPage(world, first, "Мазур Остап;210345")
    assert "though ПМ-31 already has Коваль Іван, 210345" in page.row("Мазур")


def test_what_was_once_stored_for_a_record_book_gives_way_to_the_real_one(world, first):
    first.students.create(last_name="Зуев", first_name="Илья", record_book="14.03.2005")
    first.students.create(last_name="Юдин", first_name="Лев", record_book="б/н")
    PreviewPage(world, first, "Зуев Илья;14.03.2005;210345\nЮдин Лев;01.02.2005;210346").save()
    assert enrolled(world) == ["Зуев Илья, ПМ-31, 210345", "Юдин Лев, ПМ-31, 210346"]


def test_a_move_is_shown_and_then_made(world, first, second):
    PreviewPage(world, first, "Мазур Остап;003102").save()
    page = PreviewPage(world, second, "Мазур Остап;3102")
    assert "moves from ПМ-31" in page.row("Мазур")
    assert enrolled(world) == ["Мазур Остап, ПМ-31, 003102"]
    assert "Moved from other groups: 1." in page.save().text
    assert enrolled(world) == ["Мазур Остап, ПМ-32, 003102"]


def test_a_list_of_both_groups_moves_a_student_by_name_alone(world, first):
    PreviewPage(world, first, "ПМ-31\nОрлик Дарина\nМазур Остап\nПМ-32\nБілик Яна").save()
    PreviewPage(world, first, "ПМ-31\nОрлик Дарина\nПМ-32\nБілик Яна\nМазур Остап").save()
    assert enrolled(world) == ["Білик Яна, ПМ-32", "Мазур Остап, ПМ-32", "Орлик Дарина, ПМ-31"]


def test_a_namesake_who_joins_another_group_leaves_the_first_where_he_is(world, first):
    PreviewPage(world, first, "Мазур Остап").save()
    PreviewPage(world, first, "ПМ-32\nМазур Остап\nПМ-31\nМазур Остап").save()
    assert enrolled(world) == ["Мазур Остап, ПМ-31", "Мазур Остап, ПМ-32"]


@pytest.mark.parametrize(("is_same", "groups"), [(False, ["ПМ-31", "ПМ-32"]), (True, ["ПМ-32"])])
def test_with_only_a_name_in_another_group_the_instructor_decides(
    world, first, second, is_same, groups
):
    PreviewPage(world, first, "Мазур Остап").save()
    page = PreviewPage(world, second, "Мазур Остап")
    assert "though ПМ-31 already has Мазур Остап" in page.row("Мазур")
    if is_same:
        page.tick("The same person")
    page.save()
    assert enrolled(world) == [f"Мазур Остап, {name}" for name in groups]


def test_a_move_can_be_refused_as_another_person(world, first, second):
    PreviewPage(world, first, "Мазур Остап;3102").save()
    PreviewPage(world, second, "Мазур Остап;3102").tick("Another person").again().save()
    assert enrolled(world) == ["Мазур Остап, ПМ-31, 3102", "Мазур Остап, ПМ-32, 3102"]


def test_a_student_stays_where_the_list_says_that_they_are(world, first, second):
    PreviewPage(world, first, "Мазур Остап;3102").save()
    data = {"text": "Мазур Остап;ПМ-31;3102", "save": ""}
    assert "Moved" not in text_of(
        world.teacher.post(url("courses:import", second), data, follow=True)
    )
    assert enrolled(world) == ["Мазур Остап, ПМ-31, 3102"]


def test_those_whom_a_new_copy_lacks_are_named_and_kept(world, first):
    PreviewPage(world, first, "Орлик Дарина\nМазур Остап").save()
    page = PreviewPage(world, first, "Орлик Дарина")
    assert "Not in this list, and staying in the group: Мазур Остап." in page.text
    page.save()
    assert first.students.count() == 2


def test_a_student_who_moves_keeps_their_code_answers_and_marks(world, second):
    sitting, student = world.sat(), world.students[0]
    answers, total = sitting.saved, sitting.result.total
    PreviewPage(world, second, f"ПІБ;Залікова\n{student};{student.record_book}").save()
    moved = second.students.get()
    assert (moved.pk, moved.code) == (student.pk, student.code)
    assert (sitting.saved, sitting.result.total) == (answers, total)
    assert sitting.client.get(sitting.attempt.get_absolute_url(), follow=True).status_code == 200


def test_a_student_who_moves_stays_in_the_results_of_the_exam_that_they_sat(world, second):
    sitting, student = world.sat(), world.students[0]
    PreviewPage(world, second, f"ПІБ;Залікова\n{student};{student.record_book}").save()
    for page in ("grading:results", "attempts:board"):
        assert str(student) in text_of(world.teacher.get(url(page, world.assessment)))
    (row,) = sitting.client.get(url("attempts:exams")).context["rows"]
    assert (row.assessment, len(row.done), row.can_start) == (world.assessment, 1, False)
