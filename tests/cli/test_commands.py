import io
import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pypdf
import pytest

from problems.families import FAMILIES
from tests.guide import CASES, GEARS
from tmm_grader.cli import main

REFERENCE = [
    json.loads(line)
    for path in sorted(CASES.glob("*.jsonl"))
    if path.stem != "class-lists"
    for line in path.read_text("utf-8").splitlines()
]


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*arguments, lines=()):
        data = lines if isinstance(lines, bytes) else "\n".join(map(json.dumps, lines)).encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        status = main(list(map(str, arguments)))
        return status, [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


@pytest.mark.parametrize("case", [case for case in REFERENCE if "expect" in case])
def test_reference_values(run, case):
    status, (solved,) = run("problem", "solve", "-", lines=[case])
    assert (status, solved["family"], solved["given"]) == (0, case["family"], case["given"])
    for key, value in case["expect"].items():
        expected = value if isinstance(value, str) else pytest.approx(value, rel=1e-4)
        assert solved["answers"][key]["value"] == expected
    assert all(
        answer.keys() == {"value", "unit", "tolerance", "points"}
        for answer in solved["answers"].values()
    )


@pytest.mark.parametrize("case", [case for case in REFERENCE if "verdicts" in case])
def test_reference_verdicts(run, case):
    _status, (marked,) = run("problem", "mark", "-", lines=[case])
    for key, acceptable in case["verdicts"].items():
        assert marked["steps"][key]["verdict"] in acceptable


def test_the_guides_manipulator_answers_are_correct(run):
    case = next(case for case in REFERENCE if case["family"] == "manipulator")
    _status, (marked,) = run(
        "problem", "mark", "-", lines=[case | {"responses": {"W": "10", "M": 4, "n": None}}]
    )
    assert [marked["steps"][key]["verdict"] for key in ("W", "M", "n")] == [
        "correct",
        "correct",
        "blank",
    ]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.long
def test_what_is_generated_solves_marks_and_draws(run, family, tmp_path):
    assert family in [line["family"] for line in run("problem", "list")[1]]
    _status, generated = run("problem", "generate", family, "--seed", 5, "--count", 3)
    assert run("problem", "solve", "-", lines=generated) == (0, generated)
    answered = [
        line | {"responses": {key: str(a["value"]) for key, a in line["answers"].items()}}
        for line in generated
    ]
    assert {
        (line["points"], line["max_points"])
        for line in run("problem", "mark", "-", lines=answered)[1]
    } == {(FAMILIES[family].points,) * 2}
    _status, drawn = run("problem", "draw", "-", "--out", tmp_path / "new", lines=generated)
    for path in (path for line in drawn for path in line["files"]):
        assert ElementTree.parse(path).find("{http://www.w3.org/2000/svg}desc").text
    assert len(drawn) == 3


def test_points_at_the_top_are_after_deductions(run):
    _status, (marked,) = run(
        "problem",
        "mark",
        "-",
        lines=[{"family": "gear-train", "given": GEARS, "responses": {"n_5": "1667"}}],
    )
    assert (marked["steps"]["n_5"]["points"], marked["points"], marked["max_points"]) == (4, 2, 35)


def test_a_bad_line_gets_its_cause_and_the_rest_go_on(run):
    good = json.dumps({"family": "gear-train", "given": GEARS, "unknown": 1}).encode()
    bad = {
        b"{": "not JSON",
        b"\xff": "not JSON",
        b"[" * 10**5: "not JSON",
        b"[]": "JSON object",
        b'{"family": "cam"}': "no “given”",
        b'{"family": ["x"], "given": {}}': "no family",
        b'{"family": "gear-train", "given": {}}': "teeth",
    }
    status, out = run(
        "problem", "solve", "-", lines=b"\r\n".join([b"\xef\xbb\xbf" + good, *bad, good, b""])
    )
    assert (status, "answers" in out[0], "answers" in out[-1]) == (1, True, True)
    for line, cause in zip(out[1:-1], bad.values(), strict=True):
        assert cause in line["error"]


def test_a_missing_file_and_an_unknown_family_are_named(capsys):
    assert (
        main(["problem", "solve", "no-such-file"])
        == main(["problem", "generate", "cog", "--seed", "1"])
        == 1
    )
    errors = capsys.readouterr().err
    assert "cannot read no-such-file" in errors
    assert "no family “cog”" in errors


def test_roster_prints_students_and_faults_in_the_order_of_their_rows(run):
    status, out = run(
        "roster",
        "-",
        lines="ПІБ;email\nКоваль Іван;oops\nШевчук Ольга;o@example.org".encode("cp1251"),
    )
    assert (status, out[0]["row"]) == (1, 2)
    assert out[1] == {
        "last_name": "Шевчук",
        "first_name": "Ольга",
        "middle_name": "",
        "email": "o@example.org",
        "group": "",
        "record_book": "",
    }


def test_offline_commands_need_no_set_up_and_repeat_themselves_in_another_process(tmp_path):
    def command(*arguments, hash_seed="1"):
        environment = os.environ | {
            "TMM_DATA_DIR": str(tmp_path / "data"),
            "PYTHONHASHSEED": hash_seed,
            "DATABASE_URL": "nonsense",
        }
        return subprocess.run(
            [sys.executable, "manage.py", *arguments],
            env=environment,
            check=True,
            capture_output=True,
        ).stdout

    tickets = ("tickets", "--count", "2", "--seed", "9", "--lang", "uk")
    assert command(*tickets) == command(*tickets, hash_seed="2")
    command(*tickets, "--pdf", tmp_path / "t.pdf", "--key-pdf", tmp_path / "k.pdf")
    assert "БІЛЕТ № 2" in pypdf.PdfReader(tmp_path / "t.pdf").pages[1].extract_text()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["k.pdf", "t.pdf"]


def test_tickets_of_chosen_items(run):
    items = ("--item", "gear-train:2.5", "--item", "theory", "--item", "gear-train")
    status, (ticket,) = run("tickets", "--count", 1, "--seed", 1, *items, "--theory", "automata")
    first, theory, second = ticket["problems"]
    assert (status, first["family"], second["family"]) == (0, "gear-train", "gear-train")
    assert theory["given"]["questions"][0].startswith("automata")
    assert sum(step["points"] for step in first["answers"].values()) == pytest.approx(2.5)
    assert first["given"] != second["given"]
    assert run("tickets", "--count", 1, "--seed", 1, *items, "--with", "board")[0] == 1
