"""Whether the workers and the sweep are alive. Each writes a row, which the site reads."""

import logging
import time
from datetime import timedelta
from threading import Thread

from django.db import DatabaseError, connection
from django.utils import timezone

from tmm_grader.jobs import broker
from tmm_grader.jobs.models import SILENCE, Pulse, Worker

_BEAT_SECONDS = 10
_FORGOTTEN = timedelta(days=1)

logger = logging.getLogger(__name__)


def swept() -> None:
    Pulse.objects.update_or_create(pk=1, defaults={"at": timezone.now()})


def is_swept() -> bool:
    return Pulse.objects.filter(at__gt=timezone.now() - SILENCE).exists()


def report_in(name: str) -> None:
    """A worker's name is its queue, @, and its host."""
    now = timezone.now()
    Worker.objects.update_or_create(name=name, defaults={"seen_at": now})
    Worker.objects.filter(seen_at__lt=now - _FORGOTTEN).delete()


def keep_reporting(name: str) -> None:
    def beat() -> None:
        while True:
            try:
                report_in(name)
            except DatabaseError:
                logger.exception("A worker could not report")
            finally:
                connection.close()
            time.sleep(_BEAT_SECONDS)

    Thread(target=beat, daemon=True).start()


def sign_off(name: str) -> None:
    Worker.objects.filter(name=name).delete()


def forget() -> None:
    """An earlier run's workers say nothing of this one's."""
    Pulse.objects.all().delete()
    Worker.objects.all().delete()


def can_tell() -> bool:
    """False in an empty database, and in one from before workers reported."""
    return Worker._meta.db_table in connection.introspection.table_names()


def living() -> list[str]:
    return [worker.name for worker in Worker.objects.all() if worker.is_alive]


def unserved_queues() -> list[str]:
    return sorted(set(broker.QUEUES.values()) - {name.partition("@")[0] for name in living()})
