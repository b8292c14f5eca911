"""A real `tmm-grader serve`, with its own data, on loopback."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import psycopg

COMMAND = (sys.executable, "-m", "tmm_grader.cli")
AWKWARD_NAME = "Іспит ТММ %20 100% a?mode=ro&b#c;d+e@f [1] {g} $h 'i'"  # for a folder


@dataclass
class Server:
    process: subprocess.Popen
    address: str
    log: Path

    def printed(self, label):
        return re.findall(rf"{label}: (\S+)", self.log.read_text("utf-8"))


def family_of(pid):
    """The process and all its descendants, whatever process groups they are in."""
    parent = psutil.Process(pid)
    return [parent, *parent.children(recursive=True)]


def living(processes):
    """An orphan that has ended stays a zombie until the system's first process collects it."""
    found = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                found.append(process)
    return found


WORKER = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0")[2:])


def free_port():
    """One that no other worker of pytest can take while this one's server is still starting."""
    while True:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            if (port := probe.getsockname()[1]) // 2 % 8 == WORKER % 8:
                return port


@contextmanager
def _own_services():
    """With DATABASE_URL or REDIS_URL set, a database and a Redis number apart from the others'."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("DJANGO_SETTINGS_MODULE", "TMM_DATA_DIR")
    }
    if redis := environment.get("REDIS_URL"):
        environment["REDIS_URL"] = urlsplit(redis)._replace(path=f"/{1 + WORKER}").geturl()
    if not (database := environment.get("DATABASE_URL")):
        yield environment
        return
    name = f"tmm_{uuid.uuid4().hex}"
    with psycopg.connect(database, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield environment | {
                "DATABASE_URL": urlsplit(database)._replace(path=f"/{name}").geturl()
            }
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def serving(folder, *options, command=COMMAND, **settings):
    """`settings` are environment variables."""
    port, log = free_port(), folder / "server.log"
    with _own_services() as environment, log.open("wb") as output:
        process = subprocess.Popen(
            [*command, "serve", "--port", str(port), "--data", folder / "data", *options],
            cwd=folder,
            env=environment | settings,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        try:
            deadline = time.monotonic() + 120
            while b"Ctrl-C" not in log.read_bytes():
                assert process.poll() is None, log.read_text("utf-8")
                assert time.monotonic() < deadline, log.read_text("utf-8")
                time.sleep(0.1)
            yield Server(process, f"http://127.0.0.1:{port}", log)
        finally:
            process.terminate()
            try:
                process.wait(20)
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
                raise
    assert not re.search('Traceback|"exception"', log.read_text("utf-8")), log.read_text("utf-8")
