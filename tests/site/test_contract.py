"""What every family owes the rest of the program. A new one is tested here by being listed."""

import io
import re
from functools import cache
from xml.etree import ElementTree

import msgspec
import numpy as np
import pypdf
import pytest
from django.utils import translation

from problems.drawing.frames import TitleBlock
from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.marking.verdicts import mark_sheet, total
from problems.sheet.model import Sheet
from problems.sheet.worked import examiners_key, numbers_of, working
from problems.theory.bank import built_in
from tests import students
from tests.guide import typed_key
from tmm_grader.coursework.documents.equations import to_omml
from tmm_grader.lms.bank.files import bank_files
from tmm_grader.printing import papers, pdf

pytestmark = pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)


@cache
def sampled(name):
    family = FAMILIES[name]
    return family.generate([3], Settings(extras=tuple(key for key, _label in family.extras)))


def printed(kind, sheet):
    with translation.override("uk"):
        return list(papers.html_parts(kind, papers.Letterhead(), [papers.Paper(1, [sheet])]))


def test_a_sample_is_solved_again_from_its_stored_givens(family):
    problem = sampled(family.name)
    assert family.issue(family.read(problem.given)) == problem
    assert Sheet.from_json(problem.sheet.to_json()) == problem.sheet
    assert list(problem.sheet.stages) == [stage.key for stage in family.stages]


def test_the_givens_of_every_level_are_read_back(family):
    for level in LEVELS if family.has_levels else ["normal"]:
        for number in range(8):
            settings = InTurn.of(Settings(level), 13, number)
            given = next(family.sample(np.random.default_rng([13, number]), settings))
            assert family.read(msgspec.to_builtins(given)) == given


def test_its_own_key_earns_all_and_a_blank_nothing(family):
    given = family.read(sampled(family.name).given)
    for points in (family.points, type(family.points)(family.fewest_points)):
        sheet = family.solve(given, points)
        marks = mark_sheet(sheet, typed_key(sheet))
        assert {mark.verdict for mark in marks.values()} == {"correct"}
        assert total(list(marks.values())) == points
        assert total(list(mark_sheet(sheet, {}).values())) == 0


def test_it_draws_its_task_and_its_large_sheet(family):
    problem = sampled(family.name)
    assert problem.sheet.figures
    for figure in (*problem.sheet.figures, *problem.sheet.solution_figures):
        assert len(ElementTree.fromstring(figure.svg)) > 0
    poster = family.poster(family.read(problem.given), TitleBlock("ru", "TMM", "Sheet"))
    words = [one.lettering.text + one.lettering.tail for one in poster.inscriptions]
    assert [one for one in words if re.search(r"\d\.\d", one)] == []
    assert poster.low == 0
    assert poster.high in ([841 + 594j] if family.draw_large else [420 + 297j, 594 + 420j])


def test_the_gallery_can_describe_it(family):
    for text in (family.summary, family.topic.title):
        assert len({text.en, text.ru, text.uk}) == 3
        assert max(map(len, (text.en, text.ru, text.uk))) <= 110
    (section,) = (one for one in built_in() if one.key == family.topic.section)
    in_the_guide = {int(question.key.rpartition("-")[2]) for question in section.questions}
    assert family.topic.numbers
    assert set(family.topic.numbers) <= in_the_guide


@pytest.mark.long
def test_it_prints(family):
    sheet = sampled(family.name).sheet
    (page,) = pypdf.PdfReader(io.BytesIO(pdf.to_pdf(printed("tickets", sheet)))).pages
    assert sheet.title.plain("uk")[:20] in " ".join(page.extract_text().split())
    key = "".join(printed("key", sheet))
    for step in students.asked(sheet):
        points = f"{step.points.normalize():f}".replace(".", ",")
        assert f'{examiners_key(step).html("uk")}</td><td class="points">{points}<' in key
    solution = "".join(printed("solutions", sheet))
    assert all(figure.caption.html("uk") in solution for figure in sheet.solution_figures)
    numbers = numbers_of(sheet)
    for step in numbers.values():
        assert "\\" not in to_omml("".join(working(step, numbers, "uk").latex))


def test_it_is_exported_to_moodle(family):
    (content,) = bank_files("Bank", [(1, [sampled(family.name).sheet])])
    (question,) = ElementTree.fromstring(content).findall("question[@type='cloze']")
    assert ":NUMERICAL:" in question.findtext("questiontext/text")
