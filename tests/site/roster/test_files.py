"""Every kind of file gives the same rows, and what is no list is refused with its cause."""

import datetime
import io
import zipfile
from dataclasses import astuple

import docx
import pytest

from tests.site.roster.corpus import doubts, written
from tests.site.roster.making import (
    ROWS,
    STUDENTS,
    TITLED,
    add_table,
    excel_xml,
    ods,
    saved,
    web_page,
    word,
    xls,
    xlsx,
)
from tmm_grader.courses import roster

FORMATS = [xlsx, xls, ods, word, web_page, excel_xml]


def read(data):
    return roster.read_rows(
        roster.rows_of_file(data.encode() if isinstance(data, str) else data)[0]
    )


def students(data):
    found = read(data)
    assert found.faults == []
    return [astuple(entry) for _row, entry in found.entries]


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


@pytest.mark.parametrize("saved_as", FORMATS)
def test_workbooks_and_documents(saved_as):
    assert students(saved_as(TITLED)) == STUDENTS


def test_a_number_formatted_with_leading_zeros_keeps_them():
    def as_numbers(sheet):
        sheet["D2"], sheet["D3"] = 1234, 560012
        sheet["D2"].number_format = "000000"

    assert students(xlsx(ROWS, change=as_numbers)) == STUDENTS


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
        (lambda: b"Ann Reed, " * 5001, "more than 5000 rows"),
        (lambda: b"%PDF-1.7", "not a class list"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a class list"),
        (lambda: b'"' + b"x" * 200_000, "quotation mark"),
        (other_zip, "cannot be opened"),
        (lambda: word(ROWS)[:900], "cannot be opened"),
        (lambda: b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "Save it as docx"),
        (lambda: b"{\\rtf1 A B}", "not a class list"),
        (lambda: b"<table>" + b"<tr><td>A B" * 5001, "more than 5000 rows"),
        (lambda: xls([["A B"]] * 5001), "more than 5000 rows"),
        (lambda: xlsx({f"G-{k}": [["A B"]] for k in range(101)}), "more than 100 sheets"),
        (lambda: xlsx(ROWS)[:900], "cannot be opened"),
        (
            lambda: xlsx(ROWS, change=lambda sheet: sheet.cell(1_000_000, 16_000, "far")),
            "a value in row 1000000",
        ),
    ],
)
def test_what_is_no_class_list_is_refused(data, cause):
    with pytest.raises(roster.UnreadableListError, match=cause):
        read(data())


@pytest.mark.parametrize("saved_as", FORMATS)
def test_merged_cells(saved_as):
    rows = [
        ["Студент", "", "Группа"],
        ["Фамилия", "Имя", ""],
        ["Зуев", "Илья", "МТ-21"],
        ["Котова", "Вера", ""],
        ["Юдин", "Лев", ""],
        ["Лапин", "Олег", "МТ-22"],
        ["", "", ""],
    ]
    found = read(saved_as(rows, merge=["A1:B1", "C1:C2", "C3:C4", "A6:A7", "B6:B7", "C6:C7"]))
    assert written(found) == [
        "Зуев/Илья; МТ-21",
        "Котова/Вера; МТ-21",
        "Юдин/Лев",  # below the merged range
        "Лапин/Олег; МТ-22",  # once, though he takes two rows
    ]


@pytest.mark.parametrize("saved_as", [xlsx, xls, ods])
def test_a_hidden_sheet_is_not_read_and_the_instructor_is_told(saved_as):
    sheets = {"Old": [["ФИО"], ["Юдин Лев"]], "МТ-21": [["ФИО"], ["Зуев Илья"]]}
    found = read(saved_as(sheets, hidden=["Old"]))
    assert written(found) == ["Зуев/Илья; МТ-21"]
    assert doubts(found) == ["This sheet is hidden in the workbook, so it is not read."]


def test_a_hidden_row_is_read_and_pointed_out():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True

    found = read(xlsx(ROWS, change=hide))
    assert [bool(line.doubt) for line in found.students] == [False, True]


def test_a_date_cell_is_no_record_book():
    rows = [["Зуев Илья", datetime.date(2005, 3, 14), 210345]]
    assert written(read(xlsx(rows))) == ["Зуев/Илья; ; 210345"]


def test_a_word_document_with_headings_tables_and_a_signature():
    document = docx.Document()
    document.add_heading("Списки студентів")
    add_table(document, [["", "ЗАТВЕРДЖУЮ\nДекан"], ["", "Іван СІРКО"]])
    document.add_paragraph("Група ПМ-31")
    add_table(document, [["№", "ПІБ", "Залікова"], ["", "Орлик Дарина Іванівна", "3101"]])
    document.add_paragraph("Група ПМ-32")
    add_table(document, [["1", "Мазур", "Остап"], ["2", "Білик", "Яна"]])
    document.add_paragraph("Декан\t\tІван СІРКО")
    assert written(read(saved(document))) == [
        "Орлик/Дарина/Іванівна; ПМ-31; 3101",
        "Мазур/Остап; ПМ-32",
        "Білик/Яна; ПМ-32",
    ]


def test_a_word_document_with_a_numbered_list():
    document = docx.Document()
    document.add_paragraph("Опір Матеріалів")
    for name in ("Орлик Дарина", "Ван Вей"):
        document.add_paragraph(name, style="List Number")
    assert written(read(saved(document))) == ["Орлик/Дарина", "Ван/Вей"]


def test_a_web_page_with_its_lists_inside_a_table_for_layout():
    page = """<!doctype html><table><tr><td><h2>Group A</h2>
        <table><tr><th>Name<tr><td><a href=x>Ann</a>
        Reed</table><td><script>var x = "Bob King"</script>
        <table><caption>Group B</caption><tr><th>Name<tr><td>Tom Shaw<br>Kate Lee</table></table>"""
    assert written(read(page)) == ["Reed/Ann; A", "Shaw/Tom; B", "Lee/Kate; B"]


def test_csv_lines_pasted_into_one_column():
    assert students(xlsx([[";".join(row)] for row in ROWS])) == STUDENTS


def test_columns_beyond_the_limit_are_not_dropped_in_silence():
    assert doubts(read("Зуев Илья" + ";" * 300 + "Котова Вера")) == [
        "Only the first 200 columns are read."
    ]


@pytest.mark.parametrize(
    ("row", "compression"),
    [("<c><v>1</v></c>", zipfile.ZIP_DEFLATED), ("<c><v>2</v></c>", zipfile.ZIP_STORED)],
    ids=["a small file", "a file over 2 MB"],
)
def test_a_workbook_of_200_000_rows_is_told_the_limit(row, compression):
    written = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(xlsx([]))) as empty,
        zipfile.ZipFile(written, "w", compression) as large,
    ):
        rows = f"<sheetData>{f'<row>{row}</row>' * 200_000}</sheetData>".encode()
        for name in empty.namelist():
            xml = empty.read(name).replace(b"<sheetData></sheetData>", b"<sheetData/>")
            large.writestr(name, xml.replace(b"<sheetData/>", rows))
    with pytest.raises(roster.UnreadableListError, match="5000 rows"):
        read(written.getvalue())
