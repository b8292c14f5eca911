"""Exit with 0 if a process that `serve --only` started on this machine is working."""

import argparse
import socket

from tmm_grader.cli import roles
from tmm_grader.cli.common import CommandError, whole_number
from tmm_grader.cli.site import add_data, installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("role", choices=roles.ROLES)
    parser.add_argument("--port", type=whole_number(1, 65535), default=8000, metavar="N")
    add_data(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    if not _is_working(options):
        raise CommandError(f"the {roles.ROLES[options.role]} is not working")
    return 0


def _is_working(options: argparse.Namespace) -> bool:
    if options.role == "web":  # it takes answers even while no worker runs
        return b'"database": true' in roles.health_of("127.0.0.1", options.port)
    with installation(options):
        from tmm_grader.jobs import health

        if options.role == "beat":
            return health.is_swept()
        return f"{options.role}@{socket.gethostname()}" in health.living()
