import socket
from datetime import timedelta
from threading import Event

import pytest
import time_machine
from django.db import transaction
from django.utils import timezone

from tmm_grader.jobs import broker, services
from tmm_grader.jobs.models import Job

pytestmark = pytest.mark.django_db(transaction=True)


def later(leases):
    return time_machine.travel(timezone.now() + leases * services.LEASE + timedelta(seconds=leases))


def crash(*_):
    raise RuntimeError("killed")


def test_the_broker_hears_of_a_job_only_after_commit(rung):
    with transaction.atomic():
        job = services.enqueue("mark_attempt", 5)
        assert services.enqueue("mark_attempt", 5) == job
        assert rung == []
    assert rung == [("mark_attempt", job.pk)]


def test_a_message_delivered_twice_runs_once():
    job, done = services.enqueue("mark_attempt", 5), []
    for _ in range(2):
        services.run(job.pk, lambda subject, progress: (done.append(subject), progress(1, 2)))
    job.refresh_from_db()
    assert (done, job.state, job.done, job.total) == ([5], "done", 1, 2)


def test_a_job_survives_a_broker_that_is_down(rung, monkeypatch):
    with monkeypatch.context() as down:
        down.setattr(broker, "ring", crash)
        job = services.enqueue("mark_attempt", 5)
    services.recover()
    assert rung == []
    with later(1):
        services.recover()
    assert rung == [("mark_attempt", job.pk)]


def test_nobody_waits_for_a_frozen_redis_and_it_is_not_tried_for_each_job(
    settings, monkeypatch, caplog
):
    sender = broker._Sender()
    with socket.create_server(("127.0.0.1", 0)) as frozen:  # it connects, and never answers
        settings.BROKER_FILE = None
        settings.BROKER_URL = f"redis://127.0.0.1:{frozen.getsockname()[1]}/0"
        monkeypatch.setattr(broker, "REDIS_TIMEOUT_SECONDS", 0.2)
        may_connect = Event()

        def client():
            assert may_connect.wait(20)
            return broker.celery_app(current=False)

        monkeypatch.setattr(broker, "_client", client)
        for job in range(3):
            sender.send_soon("mark_attempt", (job,))
        may_connect.set()
        sender._thread.shutdown()
    (failure,) = (record for record in caplog.records if record.name == broker.__name__)
    assert "Timeout" in str(failure.exc_info[1])


def test_a_job_that_dies_is_tried_again_and_in_the_end_reported():
    job = services.enqueue("mark_attempt", 5)
    for tries in range(services.MOST_TRIES):
        with later(tries), pytest.raises(RuntimeError):
            services.run(job.pk, crash)
        with later(tries + 1):
            services.recover()
    job = Job.objects.get()
    assert (job.state, job.tries) == ("failed", services.MOST_TRIES)
    assert "failed several times" in job.error.en


def test_health_needs_a_recent_sweep(client):
    assert client.get("/healthz").status_code == 503
    services.recover()
    assert client.get("/healthz").status_code == 200
    with later(1):
        assert client.get("/healthz").json() == {"database": True, "worker": False}
