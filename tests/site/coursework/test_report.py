import io

import docx
import openpyxl
import pypdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from problems.drawing.dxf import to_dxf
from problems.drawing.frames import A4, TitleBlock, framed
from tests.site.world import text_of, url

MARKS = {f"mark_{number}": 4 for number in range(1, 9)}
ANSWERS = {f"mark_{number}": 5 for number in range(1, 4)}


def pdf(pages=1):
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    writer.write(file)
    return SimpleUploadedFile("note.pdf", file.getvalue())


@pytest.fixture
def calculated(world):
    course_work = world.set_work()
    for stage in course_work.assignment.item.stages:
        course_work.check(stage.key)
    return course_work


@pytest.fixture
def handed_in(calculated):
    calculated.report(files=pdf(60))
    calculated.report(hand_in="")
    return calculated


def test_a_report_needs_its_stages_and_a_file(world, calculated):
    assert "Attach the report first" in calculated.report(hand_in="")
    early = world.set_work()
    early.report(files=pdf())
    early.report(hand_in="")
    assert (early.of().state, early.of().files.count()) == ("working", 1)


def test_files_are_known_by_their_content(calculated):
    word = io.BytesIO()
    docx.Document().save(word)
    drawing = to_dxf(framed(A4, "2", TitleBlock("en", "", "")))
    sent = {
        "<b>a.exe": word.getvalue(),
        "b": b"999\r\nCAD\r\n" + drawing,
        "c.docx": b"PK\3\4",
        "d.pdf": b"<html>",
    }
    page = calculated.report(files=[SimpleUploadedFile(*item) for item in sent.items()])
    assert [file.name for file in calculated.of().files.all()] == ["<b>a.docx", "b.dxf"]
    assert "c.docx: This is not a whole docx" in page
    assert "d.pdf: This is not a PDF, docx or DXF" in page
    assert "<b>a" not in page
    response = calculated.client.get(url("coursework:file", calculated.of().files.first()))
    assert response["Content-Disposition"].startswith("attachment")
    assert b"".join(response.streaming_content) == word.getvalue()


def test_a_returned_report_keeps_its_first_version(handed_in):
    first = handed_in.of().files.get()
    assert "has been handed in" in handed_in.report(files=pdf())
    assert "Say what the student" in handed_in.decide(**{"return": ""})
    handed_in.decide(**{"return": ""}, comment="Redraw <the> lever.")
    page = handed_in.report(remove=first.pk)
    assert "handed in are kept" in page
    assert "Redraw &lt;the&gt; lever." in handed_in.report()
    assert "Attach the report first" in handed_in.report(hand_in="")
    handed_in.report(files=pdf())
    handed_in.report(hand_in="")
    assert (handed_in.of().state, handed_in.of().files.count()) == ("handed_in", 2)


def test_a_decision_on_a_page_that_is_out_of_date_is_refused_and_its_comment_kept(handed_in):
    seen = handed_in.of().revision
    handed_in.decide(accept="")
    page = handed_in.decide(**{"return": ""}, revision=seen, comment="A long comment.")
    assert "has changed since" in page
    assert "A long comment." in page
    assert f'name="revision" value="{seen + 1}"' in page
    assert handed_in.of().state == "accepted"


def test_the_steps_to_a_grade_cannot_be_skipped(handed_in):
    assert "after it is accepted" in handed_in.decide("review", grade=4, **MARKS)
    handed_in.decide(accept="")
    assert "after a positive review" in handed_in.decide("defence", draw="")
    handed_in.decide("review", grade=4, **MARKS)
    handed_in.decide("defence", grade=5)
    assert (handed_in.of().state, handed_in.of().grade) == ("admitted", None)


def test_files_go_with_the_hand_in_and_a_bad_one_stops_it(calculated):
    page = calculated.report(
        hand_in="", comment="My note.", files=[pdf(), SimpleUploadedFile("x", b"x")]
    )
    assert (calculated.of().state, "My note." in page) == ("working", True)
    calculated.report(hand_in="", files=pdf())
    assert (calculated.of().state, calculated.of().files.count()) == ("handed_in", 2)


def test_returning_a_report_withdraws_its_positive_review(handed_in):
    handed_in.decide(accept="")
    handed_in.decide("review", grade=5, **MARKS)
    handed_in.decide("defence", draw="")
    handed_in.decide(**{"return": ""}, comment="Copied.")
    assert (handed_in.of().review.grade, handed_in.of().questions) == (None, ())


def test_a_negative_review_returns_the_report(handed_in):
    handed_in.decide(accept="")
    assert "Say what the student" in handed_in.decide("review", grade=2, **MARKS)
    handed_in.decide("review", grade=2, comment="Not your own.", **MARKS)
    assert handed_in.of().state == "returned"
    assert handed_in.report().count("Not your own.") == 1


def test_a_failed_defence_is_held_again_on_other_questions_and_ends_in_the_register(
    world, handed_in
):
    def asked():
        return {one.question.key for one in handed_in.of().questions}

    handed_in.decide(accept="")
    handed_in.decide("review", grade=4, comment="=1+1", **MARKS)
    handed_in.decide("defence", draw="")
    first = asked()
    assert "drawn once" in handed_in.decide("defence", draw="")
    for _again in range(4):
        handed_in.decide("defence", grade=2, **ANSWERS)
        handed_in.decide("defence", draw="")
        first |= asked()
    assert len(first) == 15
    handed_in.decide("defence", grade=4, **ANSWERS)
    page = handed_in.report()
    assert "Grade: 4 (good)" in page
    assert handed_in.of().questions[0].question.key_points[0].html("en") not in page

    response = world.teacher.get(url("coursework:register", handed_in.assignment, "xlsx"))
    _head, waiting, graded, _other = openpyxl.load_workbook(
        io.BytesIO(response.content)
    ).active.iter_rows()
    assert [cell.value for cell in graded[:6]] == [2, "Єрко", "000", "2", 4, "good"]
    assert (graded[-1].value, graded[-1].data_type) == ("=1+1", "s")
    assert [cell.value for cell in waiting[4:6]] == [None, None]
    assert "The grade is 2" in text_of(world.teacher.get(url("coursework:work", handed_in.of())))
