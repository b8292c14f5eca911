"""Keeping the site's processes running, and stopping them all together."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from threading import Event
from typing import NoReturn, Self

from tmm_grader.cli.common import CommandError
from tmm_grader.lifeline import SECONDS_TO_STOP

_PYTHON = (sys.executable, "-P", "-m")
_MOST_RESTARTS_A_MINUTE = 5


def become(command: list[str]) -> NoReturn:
    """In place of this process, so that whoever supervises it sees the real one."""
    os.execv(sys.executable, [*_PYTHON, *command])


class Processes:
    """Each command is the arguments after `python -m`."""

    def __init__(self, commands: Mapping[str, list[str]]) -> None:
        self._commands = commands
        self._running: dict[str, subprocess.Popen[bytes]] = {}
        self._restarts: list[float] = []
        self._stopping = Event()

    def __enter__(self) -> Self:
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            if hasattr(signal, name) and (
                name != "SIGHUP" or signal.getsignal(signal.SIGHUP) != signal.SIG_IGN
            ):
                signal.signal(getattr(signal, name), lambda *_: self._stopping.set())
        for name in self._commands:
            self._start(name)
        return self

    def __exit__(self, *_error: object) -> None:
        for process in self._running.values():
            process.terminate()
        deadline = time.monotonic() + SECONDS_TO_STOP
        for process in self._running.values():
            with suppress(subprocess.TimeoutExpired):
                process.wait(max(0, deadline - time.monotonic()))
            _kill(process)  # a job that it was in the middle of is taken up after the next start

    def tend(self, seconds: float) -> bool:
        """Wait, then restart whatever has died. False once asked to stop."""
        time.sleep(seconds)
        for name, process in self._running.items():
            if process.poll() is not None and not self._stopping.is_set():
                now = time.monotonic()
                self._restarts = [at for at in self._restarts if now - at < 60] + [now]
                if len(self._restarts) > _MOST_RESTARTS_A_MINUTE:
                    raise CommandError(f"the {name} keeps stopping; its messages are above")
                print(f"The {name} stopped with status {process.returncode}. Starting it again.")
                _kill(process)
                self._start(name)
        return not self._stopping.is_set()

    def _start(self, name: str) -> None:
        self._running[name] = subprocess.Popen(
            [*_PYTHON, "tmm_grader.lifeline", *self._commands[name]],
            stdin=subprocess.PIPE,  # never written to: the child ends when it closes
            process_group=None if sys.platform == "win32" else 0,
        )


def _kill(process: subprocess.Popen[bytes]) -> None:
    """End the process and all that it started, which may have outlived it."""
    if sys.platform == "win32":
        process.kill()  # there are no process groups, so its children rely on their lifelines
    else:
        with suppress(ProcessLookupError, PermissionError):  # macOS refuses if all are dead
            os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
