import csv
import io
import json
import math
from datetime import UTC, datetime
from functools import cache

import numpy as np
import openpyxl
import pypdf
import pytest
from django.utils import translation
from django.utils.html import strip_tags

from problems.families.family import Settings
from problems.tickets import Blueprint, Dealer, ProblemSlot, TheorySlot
from tests.site.world import text_of, url
from tmm_grader.pages.templatetags.pages import qr
from tmm_grader.printing import papers, pdf

MM = 72 / 25.4
HOSTILE = '=HYPERLINK("x") <img src="file:///etc/passwd">'


def made(world, kind, assessment=None):
    world.teacher.post(url("printing:order", assessment or world.assessment, kind))
    world.work()
    response = world.teacher.get(url("printing:download", assessment or world.assessment, kind))
    return pypdf.PdfReader(io.BytesIO(response.content))


def words(document):
    return " ".join(" ".join(page.extract_text() for page in document.pages).split())


def points_and_lengths(page):
    """Every point that the page's paths visit, and the length of every straight stroke, in mm."""
    points, lengths = [], []

    def visit(operator, operands, matrix, _text_matrix):
        if operator in (b"m", b"l"):
            (a, b, c, d, e, f), (x, y) = matrix, map(float, operands)
            points.append(complex(a * x + c * y + e, b * x + d * y + f) / MM)
            if operator == b"l":
                lengths.append(abs(points[-1] - points[-2]))

    page.extract_text(visitor_operand_before=visit)
    return np.array(points), np.array(lengths)


def test_a_ticket_is_one_a4_page_with_its_linkage_at_true_scale(world):
    document = made(world, "tickets")
    assert len(document.pages) == 3
    for page, ticket in zip(document.pages, world.assessment.tickets.all(), strict=True):
        assert (page.mediabox.width / MM, page.mediabox.height / MM) == pytest.approx(
            (210, 297), abs=0.1
        )
        _points, lengths = points_and_lengths(page)
        given = json.loads(ticket.variants.get(position=2).given)
        bars = [ends for link, ends in given["links"].items() if link != "0" and len(ends) == 2]
        true = [math.dist(*map(given["points"].get, ends)) / given["mu_l"] for ends in bars]
        for length in (50, *true):
            assert abs(lengths - length).min() < 0.02
    text = words(document)
    for expected in (
        "Test Institute",
        "EXAMINATION TICKET № 3",
        "Theory (points: 10)",
        "(points: 35)",
        "Approved at",
        "50 mm",
    ):
        assert expected in text


@pytest.mark.parametrize(
    ("language", "theory", "level"), [("ru", "concepts", "hard"), ("uk", "written", "normal")]
)
@pytest.mark.parametrize("font", ["Liberation Serif", "DejaVu Serif"])
@pytest.mark.long
def test_the_fullest_tickets_stay_on_one_page_in_either_font_unless_questions_have_pictures(
    language, theory, level, font, monkeypatch
):
    lay_out = pdf.lay_out
    monkeypatch.setattr(
        pdf,
        "lay_out",
        lambda html: lay_out(f"{html}<style>* {{ font-family: {font} !important }}</style>"),
    )
    monkeypatch.setattr(pdf, "letter_width", cache(pdf.letter_width.__wrapped__))
    slots = tuple(
        ProblemSlot(slot.family, slot.points, Settings(level, ("worm", "planetary")))
        for slot in Blueprint().problems
    )
    dealer = Dealer(Blueprint(TheorySlot(kind=theory), slots), 1)
    tickets = [
        papers.Paper(number, [variant.sheet for variant in dealer.deal(number)])
        for number in range(1, 9)
    ]
    with translation.override(language):
        (html,) = papers.html_parts("tickets", papers.Letterhead(), tickets)
        (sheets,) = papers.html_parts("answer_sheets", papers.Letterhead(), tickets[:2])
    assert len(pdf.lay_out(sheets).pages) == 2
    document = pypdf.PdfReader(io.BytesIO(pdf.to_pdf([html])))
    assert len(document.pages) == sum(len(ticket.layout.pages) for ticket in tickets)
    for ticket in tickets:
        has_pictures = theory == "concepts" and any(s.all_figures for s in ticket.sheets[0].steps)
        assert len(ticket.layout.pages) <= (2 if has_pictures else 1)
    assert max(points_and_lengths(page)[0].real.max() for page in document.pages) < 210 - 11.5


@pytest.mark.long
def test_the_key_and_the_solutions_have_the_answers(world):
    assessment = world.opened(language="ru")
    speed = assessment.tickets.first().variants.get(position=2).sheet.key["v_B"]
    assert f"{speed:.3g}".replace(".", ",") in words(made(world, "key", assessment))
    solutions = words(made(world, "solutions", assessment))
    assert (solutions.count("теореме подобия") >= 3, solutions.count("Билет №")) == (True, 3)


def test_qr_codes_lead_to_the_entry_page_and_to_the_students_own_door(world):
    def page(kind):
        return text_of(world.teacher.get(url("printing:in_browser", world.assessment, kind)))

    assert qr(f"http://testserver{url('grading:paper', world.assessment.tickets.last())}") in page(
        "answer_sheets"
    )
    assert qr(f"http://testserver/enter/#{world.students[0].code}") in page("slips")
    assert len(made(world, "answer_sheets").pages) == 3
    assert world.students[0].shown_code in words(made(world, "slips"))


def test_a_file_that_is_out_of_date_is_not_handed_out(world):
    made(world, "slips")
    world.teacher.post(url("courses:reissue", world.students[0]))
    assert "out of date" in text_of(
        world.teacher.get(url("printing:download", world.assessment, "slips"), follow=True)
    )


def test_without_pango_the_browser_prints(world, monkeypatch):
    monkeypatch.setattr(pdf, "is_available", lambda: False)
    page = text_of(world.teacher.get(url("printing:list", world.assessment)))
    assert ("Print from the browser" in page, "Make PDF" in page) == (True, False)
    assert (
        text_of(world.teacher.get(url("printing:in_browser", world.assessment, "tickets"))).count(
            "Examination ticket"
        )
        == 3
    )


def test_the_register_has_grades_in_words_and_keeps_text_as_text(world):
    assessment = world.opened(language="uk")
    world.students[0].last_name = HOSTILE
    world.students[0].save()
    world.sat(0, assessment).review(
        {"points-1-answer": "5", "deduct-reasoning": "10", "comment-reasoning": "=1+1"}
    )
    world.sat(1, assessment)

    def download(extension):
        return world.teacher.get(url("printing:spreadsheet", assessment, extension)).content

    _head, *rows = openpyxl.load_workbook(io.BytesIO(download("xlsx"))).active.iter_rows()
    assert [cell.value for cell in rows[0]] == [
        1,
        HOSTILE,
        "000",
        1,
        85,
        "B",
        4,
        "добре",
        None,
        "=1+1",
    ]
    assert "f" not in {cell.data_type for row in rows for cell in row}
    assert [row[8].value for row in rows[1:]] == [
        translation.trans_real.translation("uk").gettext(note)
        for note in ("provisional", "did not sit")
    ]

    assert download("csv").startswith(b"\xef\xbb\xbf")
    lines = list(csv.reader(io.StringIO(download("csv").decode("utf-8-sig")), delimiter=";"))
    assert (lines[1][1], lines[1][-1], lines[2][1]) == (f"'{HOSTILE}", "'=1+1", "Андрієнко")

    printed = words(made(world, "register", assessment))
    assert all(expected in printed for expected in ("<img", "85", "добре"))


def register_page(world, assessment):
    page = world.teacher.get(url("printing:in_browser", assessment, "register"))
    return " ".join(strip_tags(text_of(page)).split())


def test_the_register_names_its_day_and_signers_and_counts_the_grades(world, time_machine):
    time_machine.move_to("2031-01-19 22:30Z")  # already the 20th in Kyiv
    world.teacher = world.signed_in(world.owner)
    world.owner.first_name, world.owner.last_name = "Demo", "Owner"
    world.owner.save()
    assessment = world.opened(language="en")
    before = register_page(world, assessment)
    assert "did not sit" not in before
    assert "Examiner Demo Owner" in before

    world.sat(0, assessment).review({"points-1-answer": "10"})
    world.sat(1, assessment)
    printed = words(made(world, "register", assessment))
    assert "Date 01/20/2031" in printed
    counts = (
        "Students: 3. Excellent (5): 1; good (4): 0; satisfactory (3): 0; unsatisfactory (2): 0; "
        "provisional: 1; did not sit: 1."
    )
    assert counts.replace(" ", "") in printed.replace(" ", "")  # an older pypdf drops some spaces

    world.course.examiner, world.course.head_of_department = "Demo Examiner", "Demo Head"
    world.course.save()
    assert "Examiner Demo Examiner Head of department Demo Head" in register_page(world, assessment)
    stale = world.teacher.get(url("printing:download", assessment, "register"), follow=True)
    assert "out of date" in text_of(stale)


def test_a_paper_exam_is_dated_by_its_opening_and_not_by_the_typing_in(world):
    opens = datetime(2020, 6, 1, 7, tzinfo=UTC)
    assessment = world.opened(language="en", on_paper=True, opens_at=opens)
    typed = {"student": world.students[0].pk, "revision": 0}
    world.teacher.post(url("grading:paper", assessment.pool.first()), typed)
    printed = register_page(world, assessment)
    assert "Date 06/01/2020" in printed
    assert "did not sit: 2" in printed


@pytest.mark.long
def test_solutions_leave_no_page_half_empty_but_the_last():
    dealer = Dealer(Blueprint(), 31)
    tickets = [papers.Paper(k, [one.sheet for one in dealer.deal(k)]) for k in (1, 2, 3)]
    with translation.override("ru"):
        (html,) = papers.html_parts("solutions", papers.Letterhead(), tickets)
    pages = pdf.lay_out(html).pages
    assert len(pages) > 6
    for page in pages[:-1]:
        boxes = [box for box in page._page_box.descendants() if type(box).__name__ == "LineBox"]
        assert max(box.position_y + box.height for box in boxes) > 0.5 * page.height
