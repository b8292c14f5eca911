import os
from typing import Any

from celery.signals import (
    celeryd_init,
    setup_logging,
    task_postrun,
    task_prerun,
    worker_ready,
    worker_shutdown,
)
from django.db import close_old_connections

from tmm_grader.assessments import tickets
from tmm_grader.attempts import guessing, sitting
from tmm_grader.coursework import issuing
from tmm_grader.grading import marks, regrading
from tmm_grader.jobs import broker, health
from tmm_grader.jobs import services as jobs
from tmm_grader.lms.lti import passback, people, platform_keys
from tmm_grader.practice import admission
from tmm_grader.printing import documents

SWEEP_SECONDS = 5

app = broker.celery_app(current=True)
app.conf.beat_scheduler = "celery.beat:Scheduler"  # in memory: a missed sweep needs no making up
app.conf.beat_schedule = {"sweep": {"task": "sweep", "schedule": SWEEP_SECONDS}}
# By default Celery connects to the database anew for every task, which costs more than marking.
app.conf["CELERY_DB_REUSE_MAX"] = 1000


@app.task(name="generate_tickets")
def generate_tickets(job_id: int) -> None:
    jobs.run(job_id, tickets.generate)


@app.task(name="mark_attempt")
def mark_attempt(job_id: int) -> None:
    jobs.run(job_id, lambda attempt_id, _progress: marks.mark_submission(attempt_id))


@app.task(name="regrade_exam")
def regrade_exam(job_id: int) -> None:
    jobs.run(job_id, regrading.regrade)


@app.task(name="recount_lateness")
def recount_lateness(job_id: int) -> None:
    jobs.run(job_id, regrading.recount_lateness)


@app.task(name="print_document")
def print_document(job_id: int) -> None:
    jobs.run(job_id, documents.produce)


@app.task(name="issue_variants")
def issue_variants(job_id: int) -> None:
    jobs.run(job_id, issuing.issue_missing)


@app.task(name="send_grades")
def send_grades(job_id: int) -> None:
    jobs.run(job_id, passback.send_grades)


@app.task(name="sync_class_list")
def sync_class_list(job_id: int) -> None:
    jobs.run(job_id, people.sync_class_list)


@app.task(name="fetch_platform_keys")
def fetch_platform_keys(job_id: int) -> None:
    jobs.run(job_id, platform_keys.refresh)


@app.task(name="sweep")
def sweep() -> None:
    sitting.close_expired()
    passback.queue_due()
    platform_keys.queue_due()
    jobs.recover()
    broker.prune()
    guessing.forget_misses()
    admission.forget_visitors()


@task_prerun.connect
@task_postrun.connect
def drop_bad_connections(**_signal: object) -> None:
    """As Django does around a request: a connection that is broken or too old is closed."""
    close_old_connections()


@celeryd_init.connect
def give_way_to_the_site(**_signal: object) -> None:
    """On a busy machine, a student's save matters more than a job's speed."""
    if hasattr(os, "nice"):
        os.nice(10)


@worker_ready.connect
def begin(sender: Any, **_signal: object) -> None:
    health.keep_reporting(sender.hostname)
    sweep.delay()


@worker_shutdown.connect
def end(sender: Any, **_signal: object) -> None:
    health.sign_off(sender.hostname)


@setup_logging.connect
def keep_djangos_logging(**_signal: object) -> None:
    """Celery sets up its own unless this signal has a receiver."""
