"""Run the site and its workers, until Ctrl-C."""

import argparse
import os
import socket
from pathlib import Path

from tmm_grader.cli import roles
from tmm_grader.cli.common import CommandError, whole_number
from tmm_grader.cli.processes import Processes, become
from tmm_grader.cli.site import add_data, installation
from tmm_grader.cli.upgrade import brought_up_to_date

_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}  # and where to reach it from this machine


def add_arguments(parser: argparse.ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group()
    either.add_argument(
        "--demo", action="store_true", help="add a demo course, and print how to sign in to it"
    )
    either.add_argument(
        "--only", choices=roles.ROLES, help="one process, for a container; run `upgrade` first"
    )
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="0.0.0.0 lets other computers in"
    )
    parser.add_argument("--port", type=whole_number(1, 65535), default=8000, metavar="N")
    add_data(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    has_site = options.only in (None, "web")
    host = _free_address(options.host, options.port) if has_site else "127.0.0.1"
    if host not in ("127.0.0.1", "::1"):
        os.environ.setdefault("TMM_ALLOWED_HOSTS", "*")
    os.environ["PYTHONPATH"] = os.pathsep.join(
        filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")])
    )
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if options.only:
        with installation(options):
            _refuse_if_behind()
        become(roles.command(options.only, host, options.port))
    os.environ["TMM_SERVED_ON"] = host
    print("Starting…")
    with installation(options):
        notes = _prepare(demo=options.demo)
    if host in _EVERYWHERE:
        notes = [*_for_students(options.port), *notes]
    local = _EVERYWHERE.get(host, host)
    commands = {name: roles.command(role, host, options.port) for role, name in roles.ROLES.items()}
    with Processes(commands) as processes:
        while processes.tend(0.2):
            if notes and b'"worker": true' in roles.health_of(local, options.port):
                address = f"http://{f'[{local}]' if ':' in local else local}:{options.port}/"
                print(
                    f"\ntmm-grader is running at {address}\n",
                    *notes,
                    "\nPress Ctrl-C to stop.",
                    sep="\n",
                )
                notes = []
    print("Stopped.")
    return 0


def _for_students(port: int) -> list[str]:
    from tmm_grader.pages.addresses import network_addresses

    return [f"  From this network: http://{one}:{port}/" for one in network_addresses()]


def _free_address(host: str, port: int) -> str:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _kind, _protocol, _name, address = min(
            found, key=lambda entry: entry[0] != socket.AF_INET
        )
        socket.create_server((str(address[0]), port), family=family).close()
    except OSError as error:
        raise CommandError(
            f"cannot listen on {host}, port {port}: {error.strerror}. Try another --port or --host."
        ) from error
    return str(address[0])


def _refuse_if_behind() -> None:
    from django.db import connection

    from tmm_grader.upkeep import tables

    if tables.is_behind():
        raise CommandError("the database is behind this version. Run `tmm-grader upgrade` first.")
    connection.close()


def _prepare(*, demo: bool) -> list[str]:
    """Bring the data up to date. Returns the lines to print once the site answers."""
    from django.conf import settings
    from django.db import connection

    from tmm_grader.accounts import first_account
    from tmm_grader.demo import course
    from tmm_grader.jobs import health

    notes = brought_up_to_date()
    health.forget()
    if demo:
        notes = [*(note for note in notes if "Set-up" not in note), *course.ensure()]
    if first_account.is_needed():
        notes.insert(0, "  Open that address to create the first account.")
    connection.close()
    return [*notes, f"  Data folder: {settings.DATA_DIR}"]
