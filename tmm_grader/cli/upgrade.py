"""Bring the database up to this version, after backing it up. `serve` does this by itself."""

import argparse

from tmm_grader.cli.site import add_data, installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    with installation(options):
        print("The database is up to date.", *brought_up_to_date(), sep="\n")
    return 0


def brought_up_to_date() -> list[str]:
    """Returns what there is to tell."""
    from tmm_grader.accounts import first_account
    from tmm_grader.jobs import broker
    from tmm_grader.upkeep import backups

    kept = backups.upgrade()
    broker.prepare()
    notes = [f"  The data from before this upgrade is kept in {kept}"] if kept else []
    if first_account.is_needed() and (code := first_account.setup_code()):
        notes.append(f"  Set-up code: {code}")
    return notes
