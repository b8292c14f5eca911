"""Keeping markers who work at the same time on different scripts."""

from datetime import timedelta

from django.utils import timezone

from tmm_grader.accounts.models import Instructor
from tmm_grader.grading.models import Result

_KEPT_FOR = timedelta(minutes=10)


def colleague_at(result: Result, marker: Instructor) -> str:
    """The name of somebody else who opened the script lately and has not saved it, if any."""
    is_recent = result.opened_at and timezone.now() - result.opened_at < _KEPT_FOR
    return result.opened_by if is_recent and result.opened_by != str(marker) else ""


def note_opened(result: Result, marker: Instructor) -> None:
    """The script stays with whoever came first."""
    if not colleague_at(result, marker):
        Result.objects.filter(pk=result.pk).update(opened_by=str(marker), opened_at=timezone.now())


def note_saved(result: Result) -> None:
    Result.objects.filter(pk=result.pk).update(opened_by="", opened_at=None)
