"""Whichever process is killed, none is left behind."""

import os
import subprocess
from contextlib import contextmanager, suppress

import psutil
import pytest

from tests.server import AWKWARD_NAME, COMMAND, family_of, free_port, living, serving
from tests.stack import wait_for
from tmm_grader.cli.roles import health_of

pytestmark = pytest.mark.long


@contextmanager
def watched(pid):
    """The process and its descendants. Should a test fail, it leaves none of them running."""
    family = family_of(pid)
    try:
        yield family
    finally:
        for process in living(family):
            with suppress(psutil.NoSuchProcess):
                process.kill()


def web_server_of(server):
    for child in psutil.Process(server.process.pid).children():
        with suppress(psutil.NoSuchProcess):
            if "granian" in child.cmdline() and len(child.children()) >= 2:
                return child
    return None


def test_a_killed_web_server_is_replaced_whole_and_all_end_when_serve_is_killed(tmp_path):
    folder = tmp_path / AWKWARD_NAME  # the workers, too, must find the broker in it
    folder.mkdir()
    with serving(folder) as server:
        with watched(wait_for(lambda: web_server_of(server)).pid) as (parent, *workers):
            for worker in workers:
                worker.suspend()  # so that they cannot end by themselves
            parent.kill()
            wait_for(lambda: not living(workers), 20)
        wait_for(lambda: web_server_of(server))

        with watched(server.process.pid) as family:
            server.process.kill()
            wait_for(lambda: not living(family), 30)
    assert list(tmp_path.iterdir()) == [folder]


def test_the_workers_of_a_lone_web_server_end_with_it(tmp_path):
    environment = os.environ | {"TMM_DATA_DIR": str(tmp_path), "DATABASE_URL": "", "REDIS_URL": ""}
    subprocess.run([*COMMAND, "upgrade"], env=environment, check=True, capture_output=True)
    port = free_port()
    command = [*COMMAND, "serve", "--only", "web", "--port", str(port)]
    with subprocess.Popen(command, env=environment) as parent:
        try:
            wait_for(lambda: health_of("127.0.0.1", port))
            with watched(parent.pid) as family:
                assert len(family) >= 3
                parent.kill()
                wait_for(lambda: not living(family), 30)
        finally:
            parent.terminate()
