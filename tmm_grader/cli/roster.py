"""Read a class list as the site would, and print a JSON line for each student."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import asdict

from django.utils.translation import gettext as _

from tmm_grader.cli.common import CommandError, add_language, emit, opened, start_offline_django
from tmm_grader.courses import roster


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="xlsx, xls, ods, docx, HTML, CSV or text; - for standard input"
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
        sheets, _encoding = roster.rows_of_file(data, options.encoding)
        found = roster.read_rows(sheets)
        for note in _notes(found):
            print(note, file=sys.stderr)
        if not found.students and not found.faults:
            raise roster.no_names()
    except roster.UnreadableListError as error:
        emit({"error": str(error)})
        raise CommandError(error) from error
    for sheet in found.sheets:
        for line in sheet.lines:
            if line.entry:
                emit(asdict(line.entry))
            elif line.kind == roster.Kind.FAULT:
                place = {"sheet": sheet.name} if len(found.sheets) > 1 else {}
                emit({"error": str(line), "row": line.row, **place})
    return 1 if found.faults else 0


def _notes(found: roster.Roster) -> Iterator[str]:
    """Every doubt and every skipped row. These are no errors, so they stay off standard output."""
    for sheet in found.sheets:
        prefix = f"[{sheet.name}] " if len(found.sheets) > 1 else ""
        for doubt in sheet.doubts:
            yield prefix + doubt
        for table in sheet.tables:
            for column in table.columns:
                if column.doubt:
                    name = _("Column %(letter)s") % {"letter": column.letter}
                    yield f"{prefix}{name}: {column.doubt}"
            for line in table.lines:
                if note := _note(line):
                    yield prefix + note


def _note(line: roster.Line) -> str:
    if line.kind == roster.Kind.FAULT or (line.entry and not line.doubt):
        return ""
    if line.entry:
        decision = _("Row %(row)s is read as a student.") % {"row": line.row}
    else:
        decision = _("Row %(row)s is skipped. %(reason)s.") % {
            "row": line.row,
            "reason": line.reason,
        }
    quoted = f"«{line.text}»" if line.text else ""
    return " ".join(filter(None, (decision, line.doubt, quoted)))
