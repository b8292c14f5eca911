"""The exported bank, read as Moodle's importer reads it."""

import base64
import html
import io
import re
import zipfile
from decimal import Decimal
from xml.etree import ElementTree

import pytest
from django.utils import translation
from msgspec.structs import replace
from numpy.random import default_rng

from problems.families import FAMILIES
from problems.families.family import Settings
from problems.marking.verdicts import mark_sheet, total
from problems.sheet.closed import closed
from problems.sheet.formula import evaluate
from problems.sheet.model import Choice, Mistake, Number
from problems.text import join
from problems.theory import sheets as theory
from problems.theory.bank import Question, exam_guide
from tests.guide import MANIPULATOR, solved
from tests.site.world import url
from tmm_grader.cli import main
from tmm_grader.lms.bank.files import bank_files
from tmm_grader.lms.views import assessment as exam_views

GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE|MULTICHOICE_V):(.*?)\}")
ALTERNATIVE = re.compile(r"(?:(=)|%(\d+)%)?([^#]*)(?:#([^#]*))?")
NUMBER = r"-?\d+(?:\.\d+)?(?:e[+-]\d+)?"


def exported(sheets, name="Exam", language="ru"):
    with translation.override(language):
        (content,) = bank_files(name, enumerate(([sheet] for sheet in sheets), 1))
    return ElementTree.fromstring(content)


def gaps(question):
    """Each gap's weight and its alternatives: the share, the answer and the feedback."""
    text = question.findtext("questiontext/text")
    assert not re.search(r"[{}~]|NUMERICAL|MULTICHOICE", GAP.sub("", text)), "markup would show"
    found = []
    for weight, _kind, inside in GAP.findall(text):
        parts = [
            ALTERNATIVE.fullmatch(re.sub(r"&#(\d+);", r"&\1;", part)).groups()
            for part in inside.split("~")
        ]
        decoded = [
            [html.unescape(re.sub(r"&(\d+);", r"&#\1;", piece or "")) for piece in part]
            for part in parts
        ]
        found.append(
            (
                int(weight),
                [
                    (100 if right else int(share or 0), answer, why)
                    for right, share, answer, why in decoded
                ],
            )
        )
    return found


def moodles_mark(alternatives, value):
    for share, answer, feedback in alternatives:
        middle, tolerance = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups())
        if abs(value - middle) <= tolerance:
            return share, feedback
    return 0, ""


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.long
def test_moodle_marks_each_step_as_we_do(family):
    sheets = [FAMILIES[family].generate([seed], Settings()).sheet for seed in range(2)]
    for sheet, question in zip(
        map(closed, sheets), exported(sheets).findall("question[@type='cloze']"), strict=True
    ):
        found = gaps(question)
        whole = sum(weight for weight, _alternatives in found)
        for step, (weight, alternatives) in zip(sheet.steps, found, strict=True):
            assert weight * sheet.max_points == whole * step.points
            if isinstance(step, Choice):
                right = step.options if sheet.is_unreadable(step) else [step.option(step.value)]
                accepted = [answer for share, answer, _ in alternatives if share]
                assert accepted == [option.label.ru for option in right]
                continue
            key, edge = step.value, step.tolerance
            for value in (
                key,
                key + edge,
                key - edge,
                key + 1.5 * edge,
                key - 1.5 * edge,
                *(float(evaluate(way, sheet.key)) for way in step.other_ways),
                10 * key,
                -key,
                key + 2.5 * edge + 1e6,
            ):
                ours = total([mark_sheet(sheet, {step.key: repr(value)})[step.key]])
                assert moodles_mark(alternatives, value)[0] == 100 * ours / step.points


def test_a_second_right_answer_near_the_key_does_not_make_a_miss_right():
    sheet = solved("six-bar", {"assignment": 2, "variant": 2})
    lines = tuple(
        replace(line, value=100, tolerance=5, also=((108, 5),), other_ways=())
        if isinstance(line, Number) and line.key == "R_61"
        else line
        for line in sheet.lines
    )
    question = exported([replace(sheet, lines=lines)]).find("question[@type='cloze']")
    _weight, alternatives = gaps(question)[[one.key for one in closed(sheet).steps].index("R_61")]
    shares = [moodles_mark(alternatives, value)[0] for value in (89, 92, 100, 112, 116, 119)]
    assert shares == [0, 50, 100, 100, 50, 0]


def test_a_recognised_mistake_has_its_feedback_whatever_characters_are_in_it():
    awkward = r'=50% of {a} ~ b #c \ "d" / <e> &amp; *'
    sheet = solved("manipulator", MANIPULATOR)
    lines = tuple(
        replace(line, mistakes=(Mistake(line.mistakes[0].formula, join([awkward])),))
        if isinstance(line, Number) and line.key == "n"
        else line
        for line in sheet.lines
    )
    sheet = replace(sheet, lines=lines, data=(join(["x"]),))
    _weight, alternatives = gaps(exported([sheet]).find("question[@type='cloze']"))[
        [step.key for step in sheet.steps].index("n")
    ]
    assert moodles_mark(alternatives, 7) == (0, html.escape(awkward))


def test_figures_are_attached_where_they_are_used_and_the_student_is_told_how_to_type():
    sheet = FAMILIES["velocity-plan"].generate([1], Settings()).sheet
    question = exported([sheet], language="en").find("question[@type='cloze']")
    for tag, figures in (
        ("questiontext", sheet.figures),
        ("generalfeedback", sheet.solution_figures),
    ):
        text = question.findtext(f"{tag}/text")
        files = {
            file.get("name"): base64.b64decode(file.text).decode()
            for file in question.findall(f"{tag}/file")
        }
        assert [files[name] for name in re.findall(r'@@PLUGINFILE@@/(.*?)"', text)] == [
            figure.svg for figure in figures
        ]
        assert "<svg" not in text
    assert "with a decimal point" in question.findtext("questiontext/text")
    assert "similarity theorem" in question.findtext("generalfeedback/text")


def test_theory_is_essays_or_multiple_choice_without_repeats():
    own = theory.written_sheet(
        Question("own", join(["<b>Why\x0c ]]>?"]), (join(["Because."]),)), Decimal("2.5")
    )
    bank = exported([own, own], name="A/B <i>")
    (category, essay) = bank
    assert category.findtext("category/text") == "top/A//B ‹i>/1. Теория"
    assert essay.findtext("questiontext/text") == "<p>&lt;b&gt;Why ]]&gt;?</p>"
    assert (essay.findtext("defaultgrade"), "Because." in essay.findtext("graderinfo/text")) == (
        "2.5",
        True,
    )

    in_words = [one for one in exam_guide()[0].concepts if not one.is_generated][:5]
    sheet = theory.concepts_sheet(in_words, default_rng(1), Decimal(10))
    rights = [
        answer.findtext("text")
        for answer in exported([sheet]).findall("question/answer[@fraction='100']")
    ]
    assert rights == [concept.right.html("ru") for concept in in_words]


def test_parts_fit_the_upload_and_each_question_keeps_its_category(world, monkeypatch):
    def filed(content):
        for question in ElementTree.fromstring(content):
            if question.get("type") == "category":
                category = question.findtext("category/text").rpartition("/")[2]
            else:
                yield category, question.findtext("name/text")

    monkeypatch.setattr(exam_views, "UPLOAD_BYTES", 130_000)
    address = url("lms:bank", world.assessment)
    archive = zipfile.ZipFile(io.BytesIO(world.teacher.get(f"{address}?split").content))
    parts = [archive.read(name) for name in archive.namelist()]
    assert len(parts) > 1
    assert max(map(len, parts)) <= 130_000
    whole = list(filed(world.teacher.get(address).content))
    assert [entry for part in parts for entry in filed(part)] == whole
    assert len(whole) == 12


def test_the_command_writes_the_same_kind_of_bank(tmp_path):
    assert (
        main(
            [
                "tickets",
                "--count",
                "2",
                "--seed",
                "1",
                "--lang",
                "uk",
                "--moodle-xml",
                str(tmp_path / "bank.xml"),
            ]
        )
        == 0
    )
    kinds = [
        question.get("type") for question in ElementTree.parse(tmp_path / "bank.xml").getroot()
    ]
    assert kinds == ["category", "essay", "essay", *["category", "cloze", "cloze"] * 3]
