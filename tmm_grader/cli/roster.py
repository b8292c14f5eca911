"""Read a class list as the site would, and print a JSON line for each student."""

import argparse
from dataclasses import asdict

from tmm_grader.cli.common import CommandError, add_language, emit, opened, start_offline_django
from tmm_grader.courses import roster


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="xlsx, xls, ods, CSV or text; - for standard input"
    )
    parser.add_argument(
        "--encoding", choices=roster.ENCODINGS, default="", help="if it is detected wrongly"
    )
    add_language(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    start_offline_django(options.lang)
    with opened(options.file) as file:
        data = file.read(roster.MAX_BYTES + 1)
    try:
        found = roster.read_rows(roster.rows_of_file(data, options.encoding)[0])
    except roster.UnreadableListError as error:
        emit({"error": str(error)})
        raise CommandError(error) from error
    lines = [(row, asdict(entry)) for row, entry in found.entries]
    lines += [(fault.row, {"error": str(fault), "row": fault.row}) for fault in found.faults]
    # Rows count from 1 again on each sheet of a workbook, and then faults are better left last.
    rows = [row for row, _entry in found.entries]
    for _row, line in (
        sorted(lines, key=lambda line: line[0]) if rows == sorted(set(rows)) else lines
    ):
        emit(line)
    return 1 if found.faults else 0
