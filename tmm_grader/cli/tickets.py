"""Make whole tickets: PDF files, a Moodle question bank, or else JSON Lines."""

import argparse
import os
import re
import signal
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import partial
from multiprocessing import Pool
from pathlib import Path

from msgspec.structs import replace

from problems.families import FAMILIES
from problems.families.family import LEVELS, Problem, Settings
from problems.text import Refusal
from problems.theory.bank import built_in
from problems.tickets import THEORY, Blueprint, Dealer, ProblemSlot, Slot, TheorySlot
from tmm_grader.cli.common import (
    CommandError,
    add_language,
    add_seed,
    emit,
    start_offline_django,
    whole_number,
)
from tmm_grader.cli.problem import answers

_WORTH_A_PROCESS = 10  # tickets
_FILES = {"pdf": "tickets", "key_pdf": "key", "solutions_pdf": "solutions", "moodle_xml": "bank"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--count", type=whole_number(1, 5000), required=True, metavar="K")
    add_seed(parser)
    add_language(parser)
    parser.add_argument("--level", choices=LEVELS, default="normal")
    parser.add_argument(
        "--item",
        type=_item,
        action="append",
        metavar="FAMILY[:POINTS]",
        help="a task, in place of the usual ticket's. Repeat it for each; `theory` is one too",
    )
    parser.add_argument(
        "--with",
        action="append",
        default=[],
        dest="extras",
        metavar="EXTRA",
        help="an extra, for the families that have it",
    )
    parser.add_argument(
        "--theory",
        action="append",
        default=[],
        choices=[section.key for section in built_in()],
        metavar="SECTION",
        help="a section to take theory questions from",
    )
    parser.add_argument("--pdf", type=Path, metavar="F", help="the tickets, one A4 page each")
    parser.add_argument("--key-pdf", type=Path, metavar="F", help="the examiner's key")
    parser.add_argument("--solutions-pdf", type=Path, metavar="F", help="the worked solutions")
    parser.add_argument("--moodle-xml", type=Path, metavar="F", help="a Moodle question bank")
    parser.add_argument(
        "--split", action="store_true", help="the bank as F-1.xml, F-2.xml…, each under 2 MB"
    )
    parser.add_argument("--institution", default="", help="for the head of each ticket")
    parser.add_argument("--department", default="")
    parser.set_defaults(run=_run)


def _item(text: str) -> Slot:
    name, has_points, typed = text.partition(":")
    if name not in (THEORY, *FAMILIES):
        raise argparse.ArgumentTypeError(f"choose from {', '.join((THEORY, *FAMILIES))}")
    slot = TheorySlot() if name == THEORY else ProblemSlot(name, FAMILIES[name].points)
    if not has_points:
        return slot
    if not (re.fullmatch(r"[0-9]{1,3}(\.[0-9]{1,2})?", typed) and 1 <= Decimal(typed) <= 100):
        raise argparse.ArgumentTypeError("give points from 1 to 100, with at most two decimals")
    return replace(slot, points=Decimal(typed))


def _blueprint(options: argparse.Namespace) -> Blueprint:
    chosen = options.item or Blueprint().slots
    if options.theory and all(slot.family != THEORY for slot in chosen):
        chosen = [TheorySlot(), *chosen]
    slots: list[Slot] = []
    unused = set(options.extras)
    for slot in chosen:
        if isinstance(slot, TheorySlot):
            slots.append(replace(slot, sections=tuple(options.theory)))
        else:
            extras = tuple(key for key, _ in FAMILIES[slot.family].extras if key in options.extras)
            unused -= set(extras)
            slots.append(replace(slot, settings=Settings(options.level, extras)))
    if unused:
        raise CommandError(f"no task of this ticket has the extra {min(unused)!r}")
    return Blueprint(None, tuple(slots))


def _run(options: argparse.Namespace) -> int:
    dealer = Dealer(_blueprint(options), options.seed)
    dealt = enumerate(dealt_on_all_cores(dealer, options.count), 1)
    files = {kind: path for option, kind in _FILES.items() if (path := getattr(options, option))}
    try:
        if files:
            _write_files(dealt, files, options)
        else:
            for number, problems in dealt:
                emit(
                    {
                        "number": number,
                        "problems": [_described(problem, options) for problem in problems],
                    }
                )
    except Refusal as refusal:
        raise CommandError(refusal.cause.plain(options.lang)) from refusal
    return 0


def dealt_on_all_cores(dealer: Dealer, count: int) -> Iterator[list[Problem]]:
    numbers, cores = range(1, count + 1), min(os.cpu_count() or 1, count // _WORTH_A_PROCESS)
    if cores < 2:
        yield from dealer.deal_many(numbers)
        return
    with Pool(cores, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield from dealer.deal_many(numbers, partial(pool.imap, chunksize=4))


def _described(problem: Problem, options: argparse.Namespace) -> dict[str, object]:
    return {
        "family": problem.family,
        "statement": problem.sheet.statement.plain(options.lang),
        "given": problem.given,
        "answers": answers(problem.sheet),
    }


def _write_files(
    dealt: Iterable[tuple[int, list[Problem]]], files: dict[str, Path], options: argparse.Namespace
) -> None:
    if len({path.resolve() for path in files.values()}) < len(files):
        raise CommandError("each file needs a file name of its own")
    for path in files.values():
        if not path.parent.is_dir():
            raise CommandError(f"cannot write {path}: there is no folder {path.parent}")
    start_offline_django(options.lang)
    from tmm_grader.lms.bank.files import UPLOAD_BYTES, bank_files
    from tmm_grader.printing import papers, pdf

    head = papers.Letterhead(options.institution, options.department)
    tickets = [
        papers.Paper(number, [problem.sheet for problem in problems]) for number, problems in dealt
    ]
    for kind, path in files.items():
        if kind != "bank":
            _write(path, pdf.to_pdf(papers.html_parts(kind, head, tickets)))
            continue
        name = f"TMM {options.level} {options.seed} {options.lang}"
        numbered = ((ticket.number, ticket.sheets) for ticket in tickets)
        for part, content in enumerate(
            bank_files(name, numbered, UPLOAD_BYTES if options.split else None), 1
        ):
            _write(path.with_stem(f"{path.stem}-{part}") if options.split else path, content)


def _write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"cannot write {path}: {error.strerror}") from error
