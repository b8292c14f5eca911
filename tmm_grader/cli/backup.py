"""Write everything to one file: the database, the uploads and the keys. The site may be running."""

import argparse
import sys
from pathlib import Path

from tmm_grader.cli.common import CommandError
from tmm_grader.cli.site import add_data, installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    add_data(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    with installation(options):
        from tmm_grader.upkeep import backups

        if not backups.has_data():
            raise CommandError("there is nothing to back up. Check --data and DATABASE_URL.")
        if not options.file.parent.is_dir():
            raise CommandError(f"there is no folder {options.file.parent}")
        manifest = backups.write(options.file)
    rows = sum(table.rows for table in manifest.tables.values())
    print(f"Wrote {options.file}. Rows: {rows}. Files: {len(manifest.files)}.")
    for name in manifest.missing:
        print(f"tmm-grader: the data folder lacks files/{name}", file=sys.stderr)
    return int(bool(manifest.missing))
