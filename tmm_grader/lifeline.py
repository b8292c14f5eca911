"""Makes a process end when the one that started it is gone, even if that one was killed.

`python -m tmm_grader.lifeline MODULE ARGUMENTS` is `python -m MODULE ARGUMENTS`, except that it
ends when its standard input is closed. The parent holds the other end of that pipe, which the
system closes however the parent ends.
"""

import multiprocessing
import os
import runpy
import signal
import sys
import time
from collections.abc import Callable
from threading import Thread

SECONDS_TO_STOP = 6


def end_with_parent() -> None:
    """For a process that `multiprocessing` started, such as a worker of the web server."""
    if parent := multiprocessing.parent_process():
        _end_after(parent.join)


def _end_with_input() -> None:
    # The pipe is moved aside: on Windows, whatever touched standard input would wait for our read.
    pipe = os.dup(sys.stdin.fileno())
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, sys.stdin.fileno())
    os.close(nothing)
    _end_after(lambda: os.read(pipe, 1))


def _end_after(wait: Callable[[], object]) -> None:
    """Once `wait` returns, ask this process to stop. If it takes too long, end it by force."""

    def watch() -> None:
        wait()
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(SECONDS_TO_STOP)
        os._exit(1)

    Thread(target=watch, name="lifeline", daemon=True).start()


if __name__ == "__main__":
    _end_with_input()
    del sys.argv[0]
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
