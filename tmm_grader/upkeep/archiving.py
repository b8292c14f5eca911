"""Putting a course in the archive and taking it out. `courses.access` keeps it read-only."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import SUBMITTED_WHOLE, TIMED, WITH_TICKETS
from tmm_grader.attempts import sitting
from tmm_grader.attempts.models import Attempt, shows_results
from tmm_grader.courses.models import Course
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.times import moment


def check_nobody_is_writing(course: Course) -> None:
    now = timezone.now()
    timed = _unfinished(course).filter(seat__assessment__kind__in=TIMED)
    if writing := [attempt for attempt in timed if sitting.is_running(attempt, now)]:
        last = max(writing, key=lambda attempt: attempt.deadline)
        work = last.seat.assessment
        raise NotAllowedError(
            _("Somebody is writing “%(work)s” until %(time)s. Archive the course after that.")
            % {"work": work.title or work.get_kind_display(), "time": moment(last.deadline)}
        )


def loose_ends(course: Course) -> list[str]:
    """What an owner may want to finish first."""
    now = timezone.now()
    attempts = Attempt.objects.filter(seat__assessment__course=course)
    found = []
    if unfinished := _unfinished(course).filter(seat__assessment__kind__in=WITH_TICKETS).count():
        found.append(
            _("Attempts under way: %(count)s. Their saved answers will be submitted now.")
            % {"count": unfinished}
        )
    if unmarked := attempts.filter(result__is_final=False).exclude(submitted_at=None).count():
        found.append(_("Scripts that will stay unmarked: %(count)s.") % {"count": unmarked})
    if appeals := attempts.filter(appeals__reply="").count():
        found.append(_("Appeals that will stay unanswered: %(count)s.") % {"count": appeals})
    graded = course.assessments.filter(grades__isnull=False).distinct().order_by("pk")
    if hidden := [one.title for one in graded if not shows_results(one, now)]:
        found.append(
            _("Students will not see these results, which are not released: %(work)s.")
            % {"work": "; ".join(hidden)}
        )
    return found


@transaction.atomic
def archive(course: Course) -> None:
    """Homework under way is submitted, so that no deadline changes a grade afterwards."""
    Course.objects.filter(pk=course.pk).update(archived_at=timezone.now())
    _locked_assessments(course)  # so that nobody starts between the check and the commit
    check_nobody_is_writing(course)
    for attempt in list(_unfinished(course)):
        sitting.submit(attempt.pk)


@transaction.atomic
def unarchive(course: Course) -> None:
    """Homework whose window is still open goes on."""
    if Course.objects.filter(pk=course.pk).exclude(archived_at=None).update(archived_at=None):
        for assessment in _locked_assessments(course):
            sitting.reopen_extended(assessment)


def _unfinished(course: Course) -> QuerySet[Attempt]:
    return sitting.attempts().filter(
        seat__assessment__course=course,
        seat__assessment__kind__in=SUBMITTED_WHOLE,
        submitted_at=None,
    )


def _locked_assessments(course: Course) -> list[Assessment]:
    return [lifecycle.locked(one) for one in course.assessments.order_by("pk")]
