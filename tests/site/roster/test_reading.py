"""What each row and column of a list is taken for, and what the command says of it."""

import json
import random

import pytest

from tests.guide import CASES
from tests.site.roster.corpus import cases, doubts, written
from tests.site.roster.making import word, xlsx
from tmm_grader.cli import main
from tmm_grader.courses import roster

CORPUS = list(cases())
SAMPLES = [
    json.loads(line) for line in (CASES / "class-lists.jsonl").read_text("utf-8").splitlines()
]


@pytest.fixture
def command(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "list"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main(["roster", str(path), *options])
        out, notes = capsys.readouterr()
        return status, [json.loads(line) for line in out.splitlines()], notes.splitlines()

    return run


@pytest.mark.parametrize("case", CORPUS, ids=lambda case: case.title)
def test_a_list_is_read_rightly_and_every_row_is_accounted_for(case):
    sheets = case.sheets()
    found = roster.read_rows(sheets)
    assert written(found) == case.expected
    assert bool(doubts(found)) == case.is_doubtful
    filled = {
        (position, number)
        for position, sheet in enumerate(sheets)
        for number, row in enumerate(sheet.rows)
        if any(row)
    }
    assert filled <= {(line.key.sheet, line.key.row) for line in found.lines}


def test_any_corrections_of_any_list_give_a_reading_of_all_its_rows():
    rng = random.Random(1)
    for case in CORPUS:
        before = roster.read_rows(case.sheets())
        columns = [
            one for sheet in before.sheets for table in sheet.tables for one in table.columns
        ]
        kinds = (roster.Kind.STUDENT, roster.Kind.GROUP, roster.Kind.LEFT_OUT)
        choices = roster.Choices(
            columns={one.key: rng.choice(list(roster.Role)) for one in rng.choices(columns, k=2)},
            rows={line.key: rng.choice(kinds) for line in rng.choices(before.lines, k=2)},
        )
        after = roster.read_rows(case.sheets(), choices)
        assert {line.key[:2] for line in after.lines} == {line.key[:2] for line in before.lines}


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["fault"])
def test_samples_through_the_command(command, sample):
    if "sheets" in sample:
        content = xlsx(sample["sheets"], sample["merge"])
    else:
        content = word(sample["docx"]) if "docx" in sample else sample["text"]
    status, students, _notes = command(content)
    assert status == 0
    for student, expected in zip(students, sample["expect"], strict=True):
        assert student.items() >= expected.items()


def test_skipped_rows_and_doubts_are_no_errors(command):
    status, students, notes = command("№;ФИО\n1;Зуев Илья\n;Юдин Лев\n\n;Всего 2")
    assert (status, [student["last_name"] for student in students]) == (0, ["Зуев", "Юдин"])
    assert notes == [
        "Row 1 is skipped. The table's header. «№ | ФИО»",
        "Row 3 is read as a student. The other students are numbered, and this row is not. "
        "Is this a student? «Юдин Лев»",
        "Row 4 is skipped. An empty row.",
        "Row 5 is skipped. A total. «Всего 2»",
    ]


def test_a_fault_in_a_workbook_names_its_sheet(command):
    sheets = {"A-1": [["Ann Reed"]], "A-2": [["Name", "Email"], ["Tom Shaw", "oops"]]}
    status, lines, _notes = command(xlsx(sheets))
    assert (status, lines[1]["sheet"], lines[1]["row"]) == (1, "A-2", 2)


def test_a_list_with_no_students_is_an_error_and_its_rows_are_explained(command):
    status, lines, notes = command("№;ФИО\n;Всего 0")
    assert (status, lines) == (1, [{"error": "No names were found in the list."}])
    assert "A total" in notes[1]
