import io
import re

import docx
import ezdxf
import pypdf
import pytest

from tests.site.world import text_of, url
from tmm_grader.coursework.documents.equations import to_omml

MM = 72 / 25.4


@pytest.fixture
def course_work(world):
    return world.set_work(language="ru", title="Тема <b>&</b>")


def made(world, address, kind):
    world.teacher.post(address, {"order": kind})
    world.work()
    response = world.teacher.get(address, {"file": kind})
    assert response.status_code == 200
    return io.BytesIO(response.content)


def pages(file):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(file).pages]


@pytest.mark.parametrize("family", ["six-bar", "slider-crank-drive"])
def test_each_form_takes_one_page_a_student(world, family):
    address = url(
        "coursework:group_documents",
        world.set_work(family, language="ru", title="Тема <b>").assignment,
    )
    for kind, words in (
        ("task", "Исходные данные"),
        ("title", "Дата защиты"),
        ("review", "Критерий"),
    ):
        found = pages(made(world, address, kind))
        assert len(found) == 3, kind
        for page, name in zip(found, ("Андрієнко", "Єрко", "Яценко"), strict=True):
            assert all(part in page for part in (name, words, "Тема <b>")), kind


def test_a_file_is_not_handed_out_once_it_is_stale(world, course_work):
    address = url("coursework:group_documents", course_work.assignment)
    assert world.students[0].shown_code in pages(made(world, address, "slips"))[0]
    assert "Ведомость защиты" in pages(made(world, address, "register"))[0]
    course_work.decide(accept="")
    assert "out of date" in text_of(world.teacher.get(address, {"file": "register"}, follow=True))


@pytest.mark.long
def test_the_note_has_its_frames_and_numbers(world, course_work):
    cover, contents, *body = pages(
        made(world, url("coursework:documents", course_work.of()), "note")
    )
    assert "Изм." not in cover
    assert all(words in contents for words in ("Содержание", "Листов", "Разраб.", "ТММ 02.00 ПЗ"))
    assert all("Изм." in page and "Разраб." not in page for page in body)
    text = " ".join(body)
    figures = re.findall(r"Рисунок (\d+\.\d+) –", text)
    assert figures == re.findall(r"См\. рисунок (\d+\.\d+)\.", text)
    assert len(figures) == 10
    assert re.findall(r"\((3\.\d+)\)", text) == ["3.1", "3.2", "3.3"]


def test_the_word_note_has_real_equations_pictures_and_title_blocks(world, course_work):
    document = docx.Document(
        made(world, url("coursework:documents", course_work.of()), "note_docx")
    )
    assert len(document.element.xpath("//m:oMath")) >= 40
    assert len(document.inline_shapes) == 10
    assert "Тема <b>&</b>" in [paragraph.text for paragraph in document.paragraphs]
    section = document.sections[-1]
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    for footer, height in ((section.first_page_footer, 40), (section.footer, 15)):
        (table,) = footer.tables
        assert round(sum(column.width.mm for column in table.columns)) == 185
        assert round(sum(row.height.mm for row in table.rows)) == height


def test_an_equation_keeps_its_structure():
    written = to_omml(r"\underline{\vec{a}_{B}^{n}} = \frac{\left(x + 1\right)^{2}}{\sqrt{y}}")
    assert re.findall(r"<m:(bar|acc|sSubSup|f|sSup|d|rad)>", written) == [
        "bar",
        "sSubSup",
        "acc",
        "f",
        "sSup",
        "d",
        "rad",
    ]


def test_the_large_sheet_is_a1_in_both_formats(world, course_work):
    address = url("coursework:documents", course_work.of())
    (page,) = pypdf.PdfReader(made(world, address, "sheet")).pages
    assert (round(page.mediabox.width / MM), round(page.mediabox.height / MM)) == (841, 594)
    assert "Жуковского" in page.extract_text()
    drawing = ezdxf.read(io.StringIO(made(world, address, "sheet_dxf").read().decode()))
    frame = drawing.modelspace().query("LWPOLYLINE").first
    assert sorted(frame.vertices())[::3] == [(20, 5), (836, 589)]


def test_a_few_figures_take_a_smaller_sheet(world):
    address = url("coursework:documents", world.set_work("slider-crank-synthesis").of())
    (page,) = pypdf.PdfReader(made(world, address, "sheet")).pages
    assert (round(page.mediabox.width / MM), round(page.mediabox.height / MM)) == (420, 297)
