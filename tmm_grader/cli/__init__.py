"""The `tmm-grader` command. docs/command-line.md is its contract."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from tmm_grader.cli import backup, health, problem, restore, roster, serve, tickets, upgrade
from tmm_grader.cli.common import CommandError

_COMMANDS = {
    "serve": serve,
    "problem": problem,
    "tickets": tickets,
    "roster": roster,
    "backup": backup,
    "restore": restore,
    "upgrade": upgrade,
    "health": health,
}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0] not in _COMMANDS and not arguments[0].startswith("-"):
        return _django(arguments)
    parser = argparse.ArgumentParser(
        prog="tmm-grader",
        description="Randomized exams in Theory of Mechanisms and Machines.",
        epilog="Django's own commands work too: tmm-grader changepassword NAME, tmm-grader help.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, module in _COMMANDS.items():
        module.add_arguments(
            commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        )
    options = parser.parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)
    try:
        status: int = options.run(options)
    except CommandError as error:
        print(f"tmm-grader: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status


def _django(arguments: Sequence[str]) -> int:
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tmm_grader.settings.site")
    try:
        importlib.import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except ImproperlyConfigured as error:
        print(f"tmm-grader: {error}", file=sys.stderr)
        return 1
    execute_from_command_line(["tmm-grader", *arguments])
    return 0
