"""A row of a list of documents: whether its file is being made, is ready, or has to be ordered."""

from dataclasses import dataclass

from tmm_grader.jobs import services as jobs
from tmm_grader.jobs.models import Job
from tmm_grader.printing.models import Printed


@dataclass(frozen=True)
class Readiness:
    job: Job | None = None
    is_current: bool = False

    @property
    def is_busy(self) -> bool:
        return bool(self.job and self.job.is_active)


def readiness(document: Printed, task: str, edition: str) -> Readiness:
    """The document is read again after its job, which may have ended since it was fetched."""
    job = jobs.latest(task, document.pk)
    current = type(document)._default_manager.filter(pk=document.pk, edition=edition)
    return Readiness(job, current.exists())
