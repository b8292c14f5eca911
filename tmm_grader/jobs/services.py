"""Queueing, claiming and recovering jobs. A task may run twice, so each must be idempotent."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from threading import Event, Thread

import msgspec
from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.text import Refusal, Text
from tmm_grader.jobs import broker, health
from tmm_grader.jobs.models import Job
from tmm_grader.pages.language import in_every_language
from tmm_grader.pages.prepared import Prepared

LEASE = timedelta(seconds=30)
MOST_TRIES = 4

Progress = Callable[[int, int], None]  # done, total

logger = logging.getLogger(__name__)

_BY_ID = Prepared(lambda pk: Job.objects.filter(pk=pk), 1)
_IN_STATE = Prepared(
    lambda task, subject, state: (
        Job.objects.filter(task=task).filter(subject=subject).filter(state=state)
    ),
    "task",
    1,
    "state",
)
_LATEST = Prepared(
    lambda task, subject: Job.objects.filter(task=task).filter(subject=subject).order_by("-pk")[:1],
    "task",
    1,
)


def enqueue(task: str, subject: int) -> Job:
    """Commits with the caller's transaction. A job that has yet to start is not queued twice."""
    job = _IN_STATE.first(task, subject, Job.State.QUEUED.value)
    # The update holds the row until commit, so the job cannot start without seeing our changes.
    if job and Job.objects.filter(pk=job.pk, state=Job.State.QUEUED).update(tries=0):
        return job
    job = Job.objects.create(task=task, subject=subject, lease_until=timezone.now() + LEASE)
    transaction.on_commit(lambda: _ring(job))
    return job


def latest(task: str, subject: int) -> Job | None:
    return _LATEST.first(task, subject)


def run(job_id: int, work: Callable[[int, Progress], None]) -> None:
    """Do the job, unless somebody else has. After a crash or an error, its lease runs out."""
    claimed = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
        state=Job.State.RUNNING, tries=F("tries") + 1, lease_until=timezone.now() + LEASE
    )
    if not claimed:
        return
    (job,) = _BY_ID.all(job_id)
    ours = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, tries=job.tries)

    def report(done: int, total: int) -> None:
        ours.update(done=done, total=total)

    started, about = time.monotonic(), {"job": job_id, "task": job.task}
    try:
        with _lease_kept(ours):
            work(job.subject, report)
    except Refusal as refusal:
        _fail(ours, refusal.cause)
        logger.warning("A job was refused", extra=about)
    else:
        ours.update(state=Job.State.DONE)
        logger.info(
            "A job is done", extra=about | {"seconds": round(time.monotonic() - started, 3)}
        )


def recover() -> None:
    """Ring again for jobs whose message was lost or whose worker died."""
    now = timezone.now()
    lapsed = Job.objects.filter(
        state__in=(Job.State.QUEUED, Job.State.RUNNING), lease_until__lt=now
    )
    cause = in_every_language(
        lambda: _("The job failed several times. The server's log has the cause.")
    )
    _fail(lapsed.filter(tries__gte=MOST_TRIES), cause)
    for job in list(lapsed):
        if lapsed.filter(pk=job.pk).update(state=Job.State.QUEUED, lease_until=now + LEASE):
            _ring(job)
    health.swept()


@transaction.atomic
def retry(failed: Job) -> None:
    enqueue(failed.task, failed.subject)
    failed.delete()


def _fail(jobs: QuerySet[Job], cause: Text) -> None:
    jobs.update(state=Job.State.FAILED, error_json=msgspec.to_builtins(cause))


def _ring(job: Job) -> None:
    try:
        broker.ring(job.task, job.pk)
    except Exception:
        logger.exception("The broker did not take %s; the sweep will try again", job)


@contextmanager
def _lease_kept(job: QuerySet[Job]) -> Iterator[None]:
    finished = Event()

    def renew() -> None:
        while not finished.wait(LEASE.total_seconds() / 3):
            try:
                job.update(lease_until=timezone.now() + LEASE)
            except DatabaseError:
                logger.exception("A lease could not be renewed")
            finally:
                connection.close()

    Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
