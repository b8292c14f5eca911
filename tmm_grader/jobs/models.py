from datetime import timedelta

from django.db import models
from django.utils import timezone

from problems.text import Text
from tmm_grader.pages.stored import Stored

SILENCE = timedelta(seconds=30)  # after which a worker or the sweep is taken to have stopped


class Job(models.Model):
    """One run of a named task on the row that `subject` is the id of."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    task = models.CharField(max_length=40)
    subject = models.BigIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    # Until then a queued job waits for its message, and a running one belongs to its worker.
    lease_until = models.DateTimeField()
    tries = models.PositiveSmallIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    error_json = models.JSONField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)

    error = Stored("error_json", Text)

    class Meta:
        indexes = [
            models.Index(fields=["task", "subject"]),
            models.Index(fields=["state", "lease_until"]),
        ]

    def __str__(self) -> str:
        return f"{self.task}({self.subject})"

    @property
    def is_active(self) -> bool:
        return self.state in (self.State.QUEUED, self.State.RUNNING)


class Pulse(models.Model):
    """When the sweep last ran. It proves that the scheduler, the broker and a worker all work."""

    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.at.isoformat()


class Worker(models.Model):
    name = models.CharField(max_length=300, unique=True)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name

    @property
    def is_alive(self) -> bool:
        return self.seen_at > timezone.now() - SILENCE
