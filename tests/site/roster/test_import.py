"""Importing a class list on the site: the preview, its corrections, and what is stored."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.site.roster.browsing import PreviewPage, enrolled
from tests.site.roster.making import ROWS, xlsx
from tests.site.world import text_of, url


@pytest.fixture
def group(world):
    return world.course.groups.create(name="New")


def test_a_file_is_previewed_then_saved_and_twice_adds_nobody(world):
    group = world.course.groups.create(name="New")
    address, data = (
        url("courses:import", group),
        "\r\n".join(";".join(row) for row in ROWS).encode("cp1251"),
    )
    for _ in range(2):
        before = group.students.count()
        preview = world.teacher.post(address, {"file": SimpleUploadedFile("list.csv", data)})
        assert "Їжакевич" in text_of(preview)
        assert (preview.context["new"], group.students.count()) == (2 - before, before)
        world.teacher.post(
            address, {"kept": preview.context["form"].cleaned_data["kept"], "save": ""}
        )
    assert [student.record_book for student in group.class_list()] == ["001234", "560012"]


def test_namesakes_stay_two_people(world):
    group = world.course.groups.create(name="New")

    def paste(names):
        world.teacher.post(url("courses:import", group), {"text": names, "save": ""})
        return sorted(group.students.values_list("record_book", flat=True))

    assert paste("Коваль Іван\nКоваль Іван") == paste("КОВАЛЬ ІВАН\nКоваль Іван") == ["", ""]
    assert paste("Коваль Іван;1001\nКоваль Іван;1002") == ["1001", "1002"]
    assert paste("Коваль Іван;1003") == ["1001", "1002", "1003"]


def test_a_list_may_fill_the_groups_that_it_names(world):
    data = {"text": "Name;Group\nA B;X-1\nC D;X-2\nE F;\nG H;mt 21", "own_groups": "on", "save": ""}
    world.teacher.post(url("courses:import", world.group), data)
    assert {group.name: group.students.count() for group in world.course.groups.all()} == {
        "X-1": 1,
        "X-2": 1,
        "МТ-21": 5,
    }


def test_a_student_can_be_moved_and_then_the_empty_group_deleted(world):
    mistyped = world.course.groups.create(name="МТ-12")
    student = mistyped.students.create(last_name="Коваль")
    assert "Only a group with no" in text_of(
        world.teacher.post(url("courses:delete_group", mistyped), follow=True)
    )
    world.teacher.post(
        url("courses:student", student), {"last_name": "Коваль", "group": world.group.pk}
    )
    world.teacher.post(url("courses:delete_group", mistyped))
    assert [group.students.count() for group in world.course.groups.all()] == [4]


def test_several_groups_go_each_into_its_own_unless_the_instructor_says_not(world, group):
    text = "Группа МТ-31\nЗуев Илья\nГруппа МТ-32\nКотова Вера"
    page = PreviewPage(world, group, text)
    assert "МТ-31: 1 · МТ-32: 1" in page.text
    page.tick("Put students into the groups that the list names").again()
    assert "Without this tick, new students go into New" in page.text
    page.tick("Put students into the groups that the list names").save()
    assert enrolled(world) == ["Зуев Илья, МТ-31", "Котова Вера, МТ-32"]


def test_one_unknown_group_is_taken_for_another_name_of_the_chosen_one(world, group):
    PreviewPage(world, group, "Список группы МТ-31\nЗуев Илья").save()
    assert enrolled(world) == ["Зуев Илья, New"]


def test_the_preview_gives_the_reason_for_each_skipped_row(world, group):
    page = PreviewPage(world, group, "Список\n№;ФИО\n1;Зуев Илья\n\n;Всего 1\n;Декан Седов И.Л.")
    assert "A title or a remark" in page.row("Список")
    assert "The table's header" in page.row("ФИО")
    assert "A total" in page.row("Всего")
    assert "A signature" in page.row("Декан")
    assert "Students in the list 1 New among them 1 Skipped rows 4 Empty rows 1" in page.text


def test_a_changed_column_is_shown_before_it_is_stored(world, group):
    page = PreviewPage(world, group, "Зуев Илья;Громов Пётр\nКотова Вера;Седов Иван")
    assert "If they are other people, such as supervisors" in page.text
    page.choose("B", "Not used").save()
    assert enrolled(world) == []
    assert "This is the list with your changes" in page.text
    assert "such as supervisors" not in page.text
    page.save()
    assert enrolled(world) == ["Зуев Илья, New", "Котова Вера, New"]


def test_the_instructor_says_which_column_is_which(world, group):
    page = PreviewPage(world, group, "Chidi Okafor;Red;x1\nXiu Wen;Blue;x2")
    page.choose("A", "Full name, first name first").choose("B", "Group").choose("C", "Record book")
    page.again().save()
    assert enrolled(world) == ["Okafor Chidi, Red, x1", "Wen Xiu, Blue, x2"]


def test_rows_are_taken_left_out_and_made_headings_and_a_tick_can_be_taken_back(world, group):
    text = "Первый поток\n1. Зуев Илья\n2. Юдин Лев\nВторой поток\n1. Котова Вера\nДекан Шульц"
    page = PreviewPage(world, group, text)
    page.tick("This names a group", "Первый").tick("This names a group", "Второй")
    page.tick("This is a student", "Шульц").tick("Leave out", "Юдин").tick(
        "Leave out", "Зуев"
    ).again()
    assert "Left out by you" in page.row("Зуев")
    page.tick("Leave out", "Зуев").again().save()
    assert enrolled(world) == [
        "Декан Шульц, Второй поток",
        "Зуев Илья, Первый поток",
        "Котова Вера, Второй поток",
    ]


def test_a_row_taken_for_the_header_can_be_made_a_student(world, group):
    page = PreviewPage(world, group, "Name;Surname\nWen;Xiu")
    page.tick("This is a student", "Surname").again()
    page.choose("A", "Last name").choose("B", "First name").again().save()
    assert enrolled(world) == ["Name Surname, New", "Wen Xiu, New"]


def test_sheets_are_taken_left_out_and_given_a_group(world, group):
    sheets = {"МТ-31": [["Зуев Илья"]], "Механики": [["Котова Вера"]], "МТ-33": [["Юдин Лев"]]}
    page = PreviewPage(world, group, xlsx(sheets, hidden=["МТ-33"]))
    page.tick("Leave this sheet out").tick("This sheet lists students")
    page.fields["sheet-group-1"] = "М-1"
    page.again().save()
    assert enrolled(world) == ["Котова Вера, М-1", "Юдин Лев, МТ-33"]


def test_corrections_lapse_when_the_text_is_edited(world, group):
    page = PreviewPage(world, group, "Зуев Илья\nЮдин Лев").tick("Leave out", "Зуев").again()
    page.fields["text"] = "Котова Вера\nЮдин Лев"
    page.again().save()
    assert enrolled(world) == ["Котова Вера, New", "Юдин Лев, New"]


def test_with_no_names_found_the_preview_still_lets_them_be_pointed_out(world, group):
    page = PreviewPage(world, group, "Всего Шульц")
    assert "No names were found" in page.text
    page.tick("This is a student", "Шульц").again().save()
    assert enrolled(world) == ["Всего Шульц, New"]


def test_a_save_with_no_preview_says_how_many_rows_had_mistakes(world, group):
    data = {"text": "Name;Email\nAnn Reed;oops\nTom Shaw;", "save": ""}
    response = world.teacher.post(url("courses:import", group), data, follow=True)
    assert "Rows left out because of mistakes: 1." in text_of(response)


def test_corrections_of_rows_and_columns_that_do_not_exist_change_nothing(world, group):
    page = PreviewPage(world, group, "Зуев Илья")
    page.fields |= {
        "skip-9-9-9": "on",
        "skip-0": "on",
        "column-0-0-0": "x",
        "column-0-0-7": "email",
    }
    page.save()
    assert enrolled(world) == ["Зуев Илья, New"]


def test_the_text_of_a_list_stays_text(world, group):
    sheets = {"<i>a": [["<b>x</b>"], ["ФИО", "<u>"], ["Зуев Илья", "<s>"]], "b": [["<q>"]]}
    page = PreviewPage(world, group, xlsx(sheets))
    assert all(markup in page.text for markup in ("<i>a", "<b>x</b>", "<u>", "<s>", "<q>"))


def test_a_list_of_many_wide_tables_stays_within_the_fields_that_a_request_may_have(world, group):
    lines = []
    for table in range(40):
        lines.append(";".join(["ФИО", *(f"Тема {table}.{k}" for k in range(30))]))
        lines.append("Зуев Илья")
    PreviewPage(world, group, "\n".join(lines)).save()
    assert group.students.count() == 40
