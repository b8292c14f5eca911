"""Theory questions with pictures, from the instructor's form to the page, the paper and Moodle."""

import io
from decimal import Decimal
from xml.etree import ElementTree

import pypdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from problems.tickets import TheorySlot
from tests.site.world import text_of, url
from tmm_grader.assessments import bank
from tmm_grader.lms.bank.files import bank_files
from tmm_grader.printing import papers, pdf

QUESTION = {"section": "design-drives", "is_used": "on", "text_en": "Which is the red one?"}


def picture(colour):
    written = io.BytesIO()
    Image.new("RGB", (1600, 900), colour).save(written, "PNG")
    return SimpleUploadedFile(f"{colour}.png", written.getvalue())


def add_concept(world, **fields):
    address = url("assessments:new_question", world.course) + "?concepts"
    return world.teacher.post(address, QUESTION | fields)


def own_question(world):
    (item,) = (item for item in bank.items(world.course).values() if item.is_own)
    return item.question


@pytest.fixture
def sitting(world):
    colours = {f"option_figure_{n}": picture(one) for n, one in enumerate(("red", "blue"), 1)}
    add_concept(world, figure=picture("grey"), **colours)
    slot = TheorySlot(Decimal(10), "concepts", ("design-drives",))
    return world.start(assessment=world.opened("test", [slot]))


def test_the_student_chooses_among_pictures_and_nothing_tells_which_is_right(world, sitting):
    (step,) = sitting.attempt.ticket.variants.get().sheet.steps
    assert step.option(step.value).figure.svg == own_question(world).option_figures[0].svg
    page = text_of(sitting.client.get(url("attempts:attempt", sitting.attempt)))
    assert page.count('href="data:image/png') == 3
    assert [one.figure.name for one in step.options] == ["option-a", "option-b"]
    assert len({one.figure.description for one in step.options}) == 1
    sitting.save(sitting.key)
    sitting.submit()
    assert sitting.result.points == 10


def test_the_pictures_are_printed_and_exported(sitting):
    sheet = sitting.attempt.ticket.variants.get().sheet
    parts = papers.html_parts("tickets", papers.Letterhead(), [papers.Paper(1, [sheet])])
    (page,) = pypdf.PdfReader(io.BytesIO(pdf.to_pdf(parts))).pages
    colours = {one.image.convert("RGB").getpixel((0, 0)) for one in page.images}
    assert colours == {(128, 128, 128), (255, 0, 0), (0, 0, 255)}
    (content,) = bank_files("Bank", [(1, [sheet])])
    question = ElementTree.fromstring(content).find("question[@type='multichoice']")
    for part in (question.find("questiontext"), *question.findall("answer")):
        assert f"@@PLUGINFILE@@/{part.find('file').get('name')}" in part.findtext("text")
        assert "Figure" not in part.findtext("text")


def test_a_picture_stays_through_an_edit_until_it_is_removed(world):
    add_concept(world, figure=picture("grey"), lines_en="This\nThat")
    first = own_question(world)
    address = url("assessments:question", world.course, first.key)
    assert "Remove this picture" in text_of(world.teacher.get(address))
    world.teacher.post(address, QUESTION | {"lines_en": "That\nThis"})
    assert (own_question(world).right.en, own_question(world).figure) == ("That", first.figure)
    assert first.figure.size == 100 + 56.2j
    world.teacher.post(address, QUESTION | {"lines_en": "That\nThis", "figure-clear": "on"})
    assert own_question(world).figure is None


def test_the_model_figure_is_shown_to_the_marker_and_not_to_the_student(world):
    address = url("assessments:question", world.course, "automata-1")
    written = {"section": "automata", "lines_en": "A point.", "model_figure": picture("red")}
    world.teacher.post(address, QUESTION | written)
    slot = TheorySlot(Decimal(10), "written", topics=("automata-1",))
    sitting = world.start(assessment=world.opened("test", [slot]))
    assert "data:image" not in text_of(sitting.client.get(url("attempts:attempt", sitting.attempt)))
    sitting.save({"1-answer": "This one."})
    sitting.submit()
    assert "data:image" in text_of(world.teacher.get(url("grading:mark", sitting.attempt)))


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"figure": SimpleUploadedFile("a.svg", b"<svg onload='x'/>")}, "not a picture"),
        ({"figure": SimpleUploadedFile("a.png", picture("red").read()[:200])}, "cut short"),
        ({"option_figure_1": picture("red")}, "from 2 to 6 different"),
        ({"option_figure_1": picture("red"), "option_figure_2": picture("red")}, "different"),
        ({"option_figure_2": picture("red"), "option_figure_3": picture("blue")}, "every option"),
        ({"option_figure_1": picture("red"), "lines_en": "a\nb"}, "every option"),
    ],
)
def test_bad_pictures_are_refused_with_the_cause(world, fields, cause):
    response = add_concept(world, **fields)
    assert cause in response.context["form"].errors.as_text()
    assert "Choose the pictures again" in text_of(response)
    assert not world.course.questions.exists()
