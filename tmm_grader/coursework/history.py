"""Changing a work: under its lock, and with a line in its history."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from tmm_grader.attempts.models import storable
from tmm_grader.coursework.models import Event, Work
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language


def locked(work: Work, revision: int | None = None) -> Work:
    """As it stands now. `revision` is the one that the instructor's page showed."""
    rows = Work.objects.select_for_update(of=["self"]).select_related("assignment", "student")
    fresh = rows.filter(pk=work.pk).first()
    if fresh is None or fresh.token != work.token or revision not in (None, fresh.revision):
        raise NotAllowedError(_("This work has changed since you opened it. Look at it again."))
    return fresh


def record(work: Work, author: object, what: Callable[[], object], comment: str = "") -> None:
    """Saves the work too. `what` is asked for in each language."""
    work.revision += 1
    work.save()
    event = Event(work=work, author=str(author), comment=storable(comment))
    event.what = in_every_language(what)
    event.save()
