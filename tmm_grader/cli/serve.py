"""Run the site and its workers, until Ctrl-C."""

import argparse
import http.client
import os
import socket
import sys
from pathlib import Path

from tmm_grader.cli.common import CommandError, whole_number
from tmm_grader.cli.processes import Processes

_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}  # and where to reach it from this machine


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--demo", action="store_true", help="add a demo course, and print how to sign in to it"
    )
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="0.0.0.0 lets other computers in"
    )
    parser.add_argument("--port", type=whole_number(1, 65535), default=8000, metavar="N")
    parser.add_argument("--data", type=Path, metavar="DIR", help="the data folder (~/.tmm-grader)")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    host = _free_address(options.host, options.port)
    if options.data:
        os.environ["TMM_DATA_DIR"] = str(options.data.expanduser().resolve())
    if host not in ("127.0.0.1", "::1"):
        os.environ.setdefault("TMM_ALLOWED_HOSTS", "*")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tmm_grader.settings.site"
    os.environ["PYTHONPATH"] = os.pathsep.join(
        filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")])
    )
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    print("Starting…")
    notes = _prepare(demo=options.demo)
    local = _EVERYWHERE.get(host, host)
    with Processes(_commands(host, options.port)) as processes:
        while processes.tend(0.2):
            if notes and _is_healthy(local, options.port):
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


def _prepare(*, demo: bool) -> list[str]:
    """Bring the data up to date. Returns the lines to print once the site answers."""
    import django
    from django.conf import settings
    from django.core.management import call_command
    from django.db import OperationalError, connection
    from kombu.exceptions import OperationalError as BrokerError

    try:
        django.setup()
        call_command("migrate", verbosity=0, interactive=False)
        from tmm_grader.jobs import broker

        broker.prepare()
    except OSError as error:
        raise CommandError(
            f"cannot use the data folder {error.filename}: {error.strerror}"
        ) from error
    except OperationalError as error:
        raise CommandError(f"cannot use the database (DATABASE_URL): {error}") from error
    except BrokerError as error:
        raise CommandError(f"cannot reach the broker (REDIS_URL): {error}") from error

    from tmm_grader.accounts import first_account
    from tmm_grader.demo import course
    from tmm_grader.jobs.models import Pulse

    Pulse.objects.all().delete()  # the last run's workers say nothing of this one's
    notes = course.ensure() if demo else []
    if first_account.is_needed():
        notes.append("  Open that address to create the first account.")
        if code := first_account.setup_code():
            notes.append(f"  Set-up code: {code}")
    connection.close()
    return [*notes, f"  Data folder: {settings.DATA_DIR}"]


def _commands(host: str, port: int) -> dict[str, list[str]]:
    celery = ["celery", "--quiet", "--app", "worker.tasks"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    worker = [
        *celery,
        "worker",
        "--pool",
        "threads",
        "--concurrency",
        "2",
        "--loglevel",
        "WARNING",
        *alone,
    ]
    web = [
        "granian",
        "--interface",
        "wsgi",
        "--host",
        host,
        "--port",
        str(port),
        "--log-level",
        "error",
    ]
    web += [
        "--workers",
        "1" if sys.platform == "win32" else "2",
        "--blocking-threads",
        "8",
        "--workers-kill-timeout",
        "3",
    ]
    return {
        "web server": [*web, "tmm_grader.wsgi:application"],
        "marking worker": [*worker, "--queues", "quick", "--hostname", "quick@%h"],
        "ticket worker": [*worker, "--queues", "slow", "--hostname", "slow@%h"],
        "scheduler": [*celery, "beat", "--loglevel", "WARNING"],
    }


def _is_healthy(host: str, port: int) -> bool:
    connection = http.client.HTTPConnection(host, port, timeout=2)
    try:
        connection.request("GET", "/healthz", headers={"Host": "localhost"})
        return connection.getresponse().status == 200
    except (OSError, http.client.HTTPException):
        return False
    finally:
        connection.close()
