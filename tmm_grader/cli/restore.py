"""Load a backup, into SQLite or PostgreSQL, whichever it came from. The site must be stopped."""

import argparse
from pathlib import Path

from tmm_grader.cli.common import CommandError
from tmm_grader.cli.site import add_data, installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--replace", action="store_true", help="in place of existing data, which is backed up first"
    )
    add_data(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    with installation(options):
        from tmm_grader.jobs import health
        from tmm_grader.upkeep import backups

        manifest = backups.checked(options.file)
        has_data = backups.has_data()
        if has_data and not options.replace:
            raise CommandError("this installation already has data. Add --replace to replace it.")
        if health.can_tell() and health.living():
            raise CommandError("the site is running. Stop it, and try again in half a minute.")
        if has_data:
            kept = backups.keep_aside("restore")
            print(f"The data that was here is kept in {kept}.")
            backups.replace(options.file, manifest, kept)
        else:
            backups.restore(options.file, manifest)
        health.forget()
    print(f"Restored the backup of {manifest.made_at[:16].replace('T', ' ')} UTC.")
    return 0
