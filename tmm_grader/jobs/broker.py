"""The connection to the broker, which the site and the worker configure alike."""

import logging
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import cache

from celery import Celery
from django.conf import settings
from kombu.transport.sqlalchemy import Transport

QUICK, SLOW = "quick", "slow"
# Marking never waits behind tickets or PDFs: each queue has a worker of its own.
QUEUES = {
    "sweep": QUICK,
    "mark_attempt": QUICK,
    "generate_tickets": SLOW,
    "regrade_exam": SLOW,
    "recount_lateness": SLOW,
    "print_document": SLOW,
    "issue_variants": SLOW,
    "send_grades": SLOW,
    "sync_class_list": SLOW,
    "fetch_platform_keys": SLOW,
}
REDIS_TIMEOUT_SECONDS = 3
_PAUSE_SECONDS = 5

logger = logging.getLogger(__name__)


def celery_app(*, current: bool) -> Celery:
    app = Celery("tmm-grader", broker=settings.BROKER_URL, set_as_current=current)
    app.conf.update(
        task_routes={task: {"queue": queue} for task, queue in QUEUES.items()},
        task_ignore_result=True,
        task_publish_retry=False,  # a lost message is sent again by the sweep
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        worker_prefetch_multiplier=1,
        worker_hijack_root_logger=False,
        worker_enable_remote_control=False,  # the embedded broker has no fanout
    )
    if settings.BROKER_FILE:
        Transport.polling_interval = 0.05  # as a transport option it raises TypeError
        app.conf.broker_transport_options = {"creator": _open_embedded_broker}
    else:
        app.conf.broker_transport_options = {
            "socket_connect_timeout": REDIS_TIMEOUT_SECONDS,
            "socket_timeout": REDIS_TIMEOUT_SECONDS,  # a frozen Redis connects, but never answers
            "max_retries": 0,
        }
    return app


def _open_embedded_broker() -> sqlite3.Connection:
    """The path stays out of the URL: no way of quoting it suits both kombu and every SQLAlchemy."""
    assert settings.BROKER_FILE
    database = sqlite3.connect(settings.BROKER_FILE, timeout=20, check_same_thread=False)
    database.execute("PRAGMA synchronous=NORMAL")  # a message lost to a power cut is sent again
    return database


@cache
def _client() -> Celery:
    return celery_app(current=False)


class _Sender:
    """Sends messages from a thread of its own, so that no request waits for the broker.

    After a failure it drops messages for a few seconds, or each would wait for the same timeout.
    """

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="broker")
        self._paused_until = 0.0

    def send_soon(self, task: str, arguments: tuple[int, ...]) -> None:
        self._thread.submit(self._send, task, arguments)

    def _send(self, task: str, arguments: tuple[int, ...]) -> None:
        if time.monotonic() < self._paused_until:
            return
        try:
            _client().send_task(task, arguments)
        except Exception:
            self._paused_until = time.monotonic() + _PAUSE_SECONDS
            logger.exception("The broker did not take %s; the sweep will try again", task)


_sender = _Sender()


def ring(task: str, *arguments: int) -> None:
    """Wake a worker. This returns at once, and the message may be lost."""
    _sender.send_soon(task, arguments)


def prepare() -> None:
    """Connect once, alone. Processes that race to create the embedded broker's tables fail."""
    with _client().connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)
        for queue in (QUICK, SLOW):
            connection.SimpleQueue(queue).close()
    _on_embedded_broker("PRAGMA journal_mode=WAL")


def prune() -> None:
    """The embedded broker keeps a row for every message that it has delivered."""
    _on_embedded_broker("DELETE FROM kombu_message WHERE NOT visible")


def _on_embedded_broker(statement: str) -> None:
    if settings.BROKER_FILE:
        with closing(_open_embedded_broker()) as database, database:
            database.execute(statement)
