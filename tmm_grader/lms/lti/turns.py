"""Keeps a slow Moodle from taking up the web server's threads, which also save students' answers.

In each process one request at a time may call Moodle. The others do not wait for it: their
browsers are told to come again.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

_calling = Lock()


class BusyError(Exception):
    """Another request is waiting for Moodle. This one has changed nothing, and can be repeated."""


@contextmanager
def turn_to_call_moodle() -> Iterator[None]:
    if not _calling.acquire(blocking=False):
        raise BusyError
    try:
        yield
    finally:
        _calling.release()
