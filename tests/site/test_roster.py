import io
import zipfile
from dataclasses import astuple

import openpyxl
import pytest
import xlwt
from django.core.files.uploadedfile import SimpleUploadedFile
from odf import opendocument, table, text

from tests.site.world import text_of, url
from tmm_grader.courses import roster

ROWS = [
    ["ПІБ", "email", "Група", "№ залікової книжки"],
    ["Їжакевич Євген Ігорович", "yizhak@example.org", "МТ-21", "001234"],
    ["Семёнова Мар'я Ивановна", "", "МТ-21", "560012"],
]
STUDENTS = [
    ("Їжакевич", "Євген", "Ігорович", "yizhak@example.org", "МТ-21", "001234"),
    ("Семёнова", "Мар'я", "Ивановна", "", "МТ-21", "560012"),
]
TITLED = [["Список групи МТ-21"], [], *ROWS[:2], [], ROWS[2], ["Всього: 2"]]


def read(data):
    return roster.read_rows(
        roster.rows_of_file(data.encode() if isinstance(data, str) else data)[0]
    )


def students(data):
    found = read(data)
    assert found.faults == []
    return [astuple(entry) for _row, entry in found.entries]


def xlsx(rows, change=lambda sheet: None):
    book, written = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(written)
    return written.getvalue()


def xls(rows):
    book, written = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("List")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    book.save(written)
    return written.getvalue()


def ods(rows):
    book, sheet, written = (
        opendocument.OpenDocumentSpreadsheet(),
        table.Table(name="List"),
        io.BytesIO(),
    )
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for value in row or [""]:
            line.addElement(cell := table.TableCell(valuetype="string"))
            cell.addElement(text.P(text=value))
    book.spreadsheet.addElement(sheet)
    book.write(written)
    return written.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251", "koi8-u"]
)
@pytest.mark.parametrize(("separator", "end"), [(";", "\r\n"), (",", "\n"), ("\t", "\r")])
def test_text_in_any_encoding_and_separator(encoding, separator, end):
    lines = end.join(separator.join(row) for row in TITLED)
    assert (
        students(lines.replace("№", "Номер" if encoding == "koi8-u" else "№").encode(encoding))
        == STUDENTS
    )


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Иванов Пётр", "cp866"),
        ("ИВАНОВ ПЕТР", "cp1251"),
        ("ҐУДЗЬ ЮРІЙ", "cp1251"),
        ("Шум Юз", "cp1251"),
        ("Müller José", "cp1252"),
    ],
)
def test_even_one_name_in_an_old_code_page(name, encoding):
    assert students(name.encode(encoding))[0][:2] == tuple(name.split())


@pytest.mark.parametrize("saved_as", [xlsx, xls, ods])
def test_workbooks(saved_as):
    assert students(saved_as(TITLED)) == STUDENTS


def test_a_number_formatted_with_leading_zeros_keeps_them():
    def as_numbers(sheet):
        sheet["D2"], sheet["D3"] = 1234, 560012
        sheet["D2"].number_format = "000000"

    assert students(xlsx(ROWS, as_numbers)) == STUDENTS


@pytest.mark.parametrize(
    ("pasted", "expected"),
    [
        (
            "Журнал\n1. Коваль Іван\n2) Шевчук О.П.\n",
            [("Коваль", "Іван", ""), ("Шевчук", "О.", "П.")],
        ),
        ("1\tКоваль Іван\n2\tШевчук Ольга", [("Коваль", "Іван", ""), ("Шевчук", "Ольга", "")]),
        (
            "1;Коваль;Іван;Ілліч\n2;Шевчук;Ольга;",
            [("Коваль", "Іван", "Ілліч"), ("Шевчук", "Ольга", "")],
        ),
        (
            "И.П. Сидоров\nАнна Петровна Белых",
            [("Сидоров", "И.", "П."), ("Белых", "Анна", "Петровна")],
        ),
        ("ИМЯ;ФАМИЛИЯ;ОТЧЕСТВО\nИван;Сидоров;Петрович", [("Сидоров", "Иван", "Петрович")]),
        ("№ п/п;Ф.И.О.\n1;Сидоров  Иван\u00a0Петрович", [("Сидоров", "Иван", "Петрович")]),
        ("Прізвище,Ім’я,По батькові\nКоваль,Іван,Ілліч", [("Коваль", "Іван", "Ілліч")]),
        ('sep=,\nName,ID\n"de la Cruz, Maria",7', [("de la Cruz", "Maria", "")]),
    ],
)
def test_names_as_people_write_them(pasted, expected):
    assert [student[:3] for student in students(pasted)] == expected


@pytest.mark.parametrize(
    "header",
    [
        '"First name","Last name","Email address",Groups',
        'Имя,Фамилия,"Адрес электронной почты",Группы',
    ],
)
def test_moodles_participants(header):
    data = f'\ufeff{header}\nІван,Коваль,Ivan@Example.org,"Lab, МТ-21"\n'
    assert students(data) == [("Коваль", "Іван", "", "ivan@example.org", "Lab, МТ-21", "")]


def test_columns_with_no_header_are_known_by_their_contents():
    assert students("\n".join("\t".join(reversed(row)) for row in ROWS[1:])) == STUDENTS


def test_each_fault_has_its_row_and_cause():
    found = read(
        "Name;Email;ID\nA B;a@example.org;1\n\n;b@example.org;2\nC D;nonsense;3\nE F;;1\nG "
        "H;;1,2E+11\n???? ??;;9"
    )
    causes = {
        4: "no last name",
        5: "“nonsense” is not an email",
        6: "already in row 2",
        7: "rounded",
        8: "no last name",
    }
    assert [fault.row for fault in found.faults] == list(causes)
    assert all(causes[fault.row] in fault.cause for fault in found.faults)


def test_damaged_or_foreign_bytes_are_reported_and_not_misread():
    found = read("Иванов Пётр\nБелых ".encode() + b"\xff" + "Анна".encode())
    assert ([entry.name for _row, entry in found.entries], found.faults[0].row) == (
        ["Иванов Пётр"],
        2,
    )
    assert "garbled" in read("Иванов Пётр".encode("gbk")).faults[0].cause


def other_zip():
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w") as archive:
        archive.writestr("word/document.xml", "<w/>")
    return written.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: b"", "No names"),
        (lambda: b"x" * (roster.MAX_BYTES + 1), "larger than 2 MB"),
        (lambda: b"A B\n" * 5001, "more than 5000 rows"),
        (lambda: b"%PDF-1.7", "not a class list"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a class list"),
        (lambda: b'"' + b"x" * 200_000, "quotation mark"),
        (other_zip, "cannot be opened"),
        (lambda: xlsx(ROWS)[:900], "cannot be opened"),
        (
            lambda: xlsx(ROWS, lambda sheet: sheet.cell(1_000_000, 16_000, "far")),
            "very large inside",
        ),
    ],
)
def test_what_is_no_class_list_is_refused(data, cause):
    with pytest.raises(roster.UnreadableListError, match=cause):
        read(data())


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
