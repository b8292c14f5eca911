"""Generate, solve, mark and draw single problems, as JSON Lines."""

import argparse
import json
from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path
from typing import Any

from problems.families import FAMILIES, family_named
from problems.families.family import LEVELS, Family, InTurn, Settings, fingerprint
from problems.marking.verdicts import mark_sheet, total
from problems.sheet.board_key import key_construction
from problems.sheet.curves import key_table
from problems.sheet.model import Construction, Curve, Number, Sheet
from problems.text import Refusal, _
from tmm_grader.cli.common import CommandError, add_language, add_seed, emit, opened, whole_number

Json = dict[str, Any]
_LONGEST_LINE = 2**24


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")

    def action(
        name: str, summary: str, run: Callable[[argparse.Namespace], int]
    ) -> argparse.ArgumentParser:
        added = actions.add_parser(name, help=summary, description=summary)
        added.set_defaults(run=run)
        add_language(added)
        return added

    action("list", "the problem families", _list)
    generate = action("generate", "random problems with their answers", _generate)
    generate.add_argument("family", metavar="FAMILY")
    add_seed(generate)
    generate.add_argument("--count", type=whole_number(1, 10**6), default=1, metavar="K")
    generate.add_argument("--level", choices=LEVELS, default="normal")
    generate.add_argument(
        "--with", dest="extras", action="append", default=[], metavar="EXTRA", help="such as worm"
    )
    solve = action("solve", "the answers to given problems", _each_line(_solve))
    mark = action("mark", "verdicts and points for typed responses", _each_line(_mark))
    draw = action("draw", "the figures of given problems, as SVG files", _each_line(_draw))
    draw.add_argument("--out", type=Path, required=True, metavar="DIR")
    for reader in (solve, mark, draw):
        reader.add_argument("file", metavar="FILE", help="JSON Lines, or - for standard input")


def answers(sheet: Sheet) -> Json:
    return {
        step.key: {
            "value": int(step.value)
            if isinstance(step, Number) and step.kind == "count"
            else step.value,
            "unit": step.unit if isinstance(step, Number) else "",
            "tolerance": step.tolerance if isinstance(step, Number) else 0,
            "points": float(step.points),
        }
        for step in sheet.quantities
        if step.points
    } | {
        step.key: {
            "value": key_table(sheet, step) if isinstance(step, Curve) else key_construction(step),
            "unit": "",
            "tolerance": 0,
            "points": float(step.points),
        }
        for step in sheet.steps
        if isinstance(step, Curve | Construction)
    }


def _list(options: argparse.Namespace) -> int:
    for family in FAMILIES.values():
        extras = [key for key, _label in family.extras]
        emit(
            {
                "family": family.name,
                "title": family.title.plain(options.lang),
                "points": float(family.points),
                "extras": extras,
            }
        )
    return 0


def _generate(options: argparse.Namespace) -> int:
    try:
        family, taken = family_named(options.family), set[str]()
        if unknown := set(options.extras) - dict(family.extras).keys():
            raise CommandError(f"{family.name} has no extra called {', '.join(sorted(unknown))}")
        settings = Settings(options.level, tuple(options.extras))
        for number in range(options.count):
            in_turn = InTurn.of(settings, options.seed, number)
            problem = family.generate((options.seed, number), in_turn, taken=taken)
            taken.add(fingerprint(problem.sheet))
            emit({"family": family.name, "given": problem.given, "answers": answers(problem.sheet)})
    except Refusal as refusal:
        raise CommandError(refusal.cause.plain(options.lang)) from refusal
    return 0


def _each_line(
    handle: Callable[[Family[Any], Json, int, argparse.Namespace], Json],
) -> Callable[[argparse.Namespace], int]:
    def run(options: argparse.Namespace) -> int:
        status = 0
        for number, line in _lines(options.file):
            try:
                case = _parsed(line)
                emit(handle(family_named(case["family"]), case, number, options))
            except Refusal as refusal:
                emit({"error": refusal.cause.plain(options.lang)})
                status = 1
        return status

    return run


def _lines(name: str) -> Iterator[tuple[int, bytes]]:
    """Each line that is not empty, as UTF-8. Windows PowerShell writes files in UTF-16."""
    with opened(name) as file:
        first = file.readline()
        if first.startswith((b"\xff\xfe", b"\xfe\xff")):
            first = (first + file.read()).decode("utf-16", "replace").encode()
        lines = (line for chunk in (first.splitlines(), file) for line in chunk)
        yield from ((number, line) for number, line in enumerate(lines, 1) if line.strip())


def _parsed(line: bytes) -> Json:
    if len(line) > _LONGEST_LINE:
        raise Refusal(_("The line is too long."))
    try:
        case = json.loads(line.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise Refusal(
            _("The line is not JSON in UTF-8: %(detail)s", detail=str(error)[:200])
        ) from error
    if not isinstance(case, dict):
        raise Refusal(_("The line must be a JSON object."))
    for key in ("family", "given"):
        if key not in case:
            raise Refusal(_("The line has no “%(key)s”.", key=key))
    return case


def _solve(family: Family[Any], case: Json, _number: int, _options: argparse.Namespace) -> Json:
    sheet = family.solve(family.read(case["given"]), family.points)
    return {"family": family.name, "given": case["given"], "answers": answers(sheet)}


def _mark(family: Family[Any], case: Json, _number: int, options: argparse.Namespace) -> Json:
    sheet = family.solve(family.read(case["given"]), family.points)
    responses = case.get("responses", {})
    if not isinstance(responses, dict):
        raise Refusal(_("“responses” must map the keys of steps to typed text."))
    marks = mark_sheet(
        sheet, {key: "" if text is None else str(text) for key, text in responses.items()}
    )
    steps = {
        key: {
            "verdict": mark.verdict,
            "points": float(mark.points),
            "feedback": mark.feedback.plain(options.lang) if mark.feedback else "",
        }
        for key, mark in marks.items()
    }
    return {
        "points": float(total(list(marks.values()))),
        "max_points": float(sheet.max_points),
        "steps": steps,
    }


def _draw(family: Family[Any], case: Json, number: int, options: argparse.Namespace) -> Json:
    files = []
    for plate in family.draw(family.read(case["given"])):
        path = (
            options.out
            / f"{number:03}-{family.name}-{'solution-' * plate.solution}{plate.name}.svg"
        )
        title = f"><title>{escape(plate.caption.plain(options.lang))}</title>"
        description = f"<desc>{escape(plate.description.plain(options.lang))}</desc>"
        try:
            options.out.mkdir(parents=True, exist_ok=True)
            path.write_text(
                plate.figure().svg_in(options.lang).replace(">", title + description, 1),
                encoding="utf-8",
            )
        except OSError as error:
            raise CommandError(f"cannot write {path}: {error.strerror}") from error
        files.append(str(path))
    return {"family": family.name, "files": files}
