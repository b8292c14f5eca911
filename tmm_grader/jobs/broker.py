"""The connection to the broker, which the site and the worker configure alike."""

import sqlite3
from contextlib import closing
from functools import cache

from celery import Celery
from django.conf import settings
from kombu.transport.sqlalchemy import Transport
from sqlalchemy import Engine, event

QUICK, SLOW = "quick", "slow"
# Marking never waits behind tickets or PDFs: each queue has a worker of its own.
QUEUES = {
    "sweep": QUICK,
    "mark_attempt": QUICK,
    "generate_tickets": SLOW,
    "regrade_exam": SLOW,
    "print_document": SLOW,
    "issue_variants": SLOW,
    "print_course_work": SLOW,
    "send_grades": SLOW,
    "sync_class_list": SLOW,
}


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
    else:
        app.conf.broker_transport_options = {"socket_connect_timeout": 2, "max_retries": 0}
    return app


@event.listens_for(Engine, "connect")
def _spare_the_disk(database: sqlite3.Connection, _record: object) -> None:
    """Only the embedded broker uses SQLAlchemy. A message lost to a power cut is sent again."""
    database.execute("PRAGMA synchronous=NORMAL")


@cache
def _client() -> Celery:
    return celery_app(current=False)


def ring(task: str, *arguments: int) -> None:
    _client().send_task(task, arguments)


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
        with closing(sqlite3.connect(settings.BROKER_FILE, timeout=20)) as database, database:
            database.execute(statement)
