"""Sending grades to Moodle.

There is no queue of grades to lose. Each run compares what Moodle has taken with what it should
have, and a link stays due until the two agree.
"""

import time
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone, translation

from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts.models import shows_results
from tmm_grader.courses.models import Student
from tmm_grader.grading.models import Grade
from tmm_grader.grading.standings import standings
from tmm_grader.jobs import services as jobs
from tmm_grader.lms.lti import protocol
from tmm_grader.lms.lti.errors import LtiError, OutageError, PauseError
from tmm_grader.lms.models import Delivery, Link, Platform

TASK = "send_grades"
_FIRST_RETRY, _LONGEST_WAIT, _LOOK_AGAIN = (
    timedelta(seconds=30),
    timedelta(hours=1),
    timedelta(minutes=5),
)
_USUAL_PAUSE = timedelta(minutes=1)  # when Moodle does not say how long
_APART = timedelta(seconds=1.1)  # Moodle compares the times of two scores in whole seconds
_CONFLICT = 409


@dataclass(frozen=True)
class Row:
    student: Student
    subject: str  # empty for a student who is not in the Moodle course
    is_teacher: bool  # in the Moodle course, which takes no grade for them
    grade: Grade | None  # final, and so worth sending once the student may see it
    has_any_grade: bool
    is_shown: bool
    delivery: Delivery

    @property
    def wanted(self) -> str:
        """With its column, so that one sent to an earlier column does not count as sent."""
        return f"{self.grade} {self.delivery.link.lineitem_url}"

    @property
    def is_withdrawn(self) -> bool:
        """A paper entry was deleted, or moved to another student, or a defence is repeated."""
        return self.delivery.may_be_held and not self.has_any_grade

    @property
    def is_owed(self) -> bool:
        is_due = bool(self.grade and self.is_shown) and self.delivery.sent != self.wanted
        return bool(self.subject) and not self.is_teacher and (is_due or self.is_withdrawn)


def grade_changed(instance: Grade, **_signal: Any) -> None:
    make_due(Q(assessment=instance.assessment_id))


def assessment_saved(instance: Assessment, **_signal: Any) -> None:
    """After the commit: the caller may yet lock attempts, whose marking waits for these links."""
    transaction.on_commit(lambda: make_due(Q(assessment=instance.pk)))


def send_again(link: Link) -> None:
    link.deliveries.update(sent="")
    make_due(Q(pk=link.pk))


def make_due(links: Q) -> None:
    Link.objects.filter(links).update(due_at=timezone.now())


def pause(platform: Platform, error: PauseError) -> None:
    """Send this platform no grade for a while, from any activity. A longer pause stands."""
    until = timezone.now() + (error.retry_after or _USUAL_PAUSE)
    Platform.objects.filter(pk=platform.pk).exclude(paused_until__gt=until).update(
        paused_until=until
    )


def queue_due() -> None:
    """One job at a time for a link, or an older grade could overtake a newer one."""
    now = timezone.now()
    due = (
        Link.objects.filter(due_at__lte=now, context__platform__is_active=True)
        .exclude(context__platform__paused_until__gt=now)
        .exclude(lineitem_url="")
    )
    for link_id in list(due.values_list("pk", flat=True)):
        with transaction.atomic():
            Link.objects.select_for_update(no_key=True).filter(pk=link_id).first()
            job = jobs.latest(TASK, link_id)
            if not (job and job.is_active):
                jobs.enqueue(TASK, link_id)


def rows(link: Link) -> list[Row]:
    subjects = dict(link.context.members.values_list("student", "subject"))
    teachers = set(link.context.members.filter(is_teacher=True).values_list("student", flat=True))
    deliveries = {delivery.student_id: delivery for delivery in link.deliveries.all()}
    is_shown = shows_results(link.assessment, timezone.now())
    return [
        Row(
            standing.student,
            subjects.get(standing.student.pk, ""),
            standing.student.pk in teachers,
            standing.final_grade,
            standing.grade is not None,
            is_shown,
            deliveries.get(standing.student.pk) or Delivery(link=link, student=standing.student),
        )
        for standing in standings(link.assessment)
    ]


def send_grades(link_id: int, progress: jobs.Progress) -> None:
    # Should this job die, the link comes due again by itself.
    fallback = timezone.now() + _LOOK_AGAIN
    if not Link.objects.filter(pk=link_id).update(due_at=fallback):
        return
    link = Link.objects.select_related("context__platform", "assessment").get(pk=link_id)
    platform, everybody = link.context.platform, rows(link)
    owed = [row for row in everybody if row.is_owed]
    services = protocol.Services(platform)
    # Unless something changes meanwhile and makes it due again, this job says when it is next due.
    unchanged = Link.objects.filter(pk=link_id, due_at=fallback)
    failed = False
    outage: OutageError | None = None
    for done, row in enumerate(owed):
        progress(done, len(owed))
        platform.refresh_from_db(fields=["paused_until"])  # another activity's job may pause it
        if platform.is_paused and not outage:
            unchanged.update(due_at=platform.paused_until)
            return
        error = outage or _deliver(services, link, row)
        if isinstance(error, OutageError) and not outage:
            outage = error  # the others are not tried, and show the same cause
            if isinstance(error, PauseError):
                pause(platform, error)
        _record(row, error)
        failed |= error is not None
    if isinstance(outage, PauseError) and outage.retry_after:
        unchanged.update(due_at=timezone.now() + outage.retry_after)
        return
    is_hidden = any(row.grade and not row.is_shown for row in everybody)
    unchanged.update(due_at=_next_look(link, failed=failed, is_hidden=is_hidden))
    Link.objects.filter(pk=link_id).update(failures=min(link.failures + 1, 20) if failed else 0)


def _deliver(services: protocol.Services, link: Link, row: Row) -> LtiError | None:
    if row.delivery.tried_at:
        time.sleep(
            min(
                max(timedelta(0), row.delivery.tried_at + _APART - timezone.now()), _APART
            ).total_seconds()
        )
    try:
        if row.grade is None:
            services.erase_grade(link.lineitem_url, row.subject)
            return None
        with translation.override(link.assessment.language):
            grade = (link.lineitem_url, row.subject, row.grade.percent, row.grade.in_words)
        try:
            services.send_grade(*grade)
        except LtiError as error:
            # An earlier try may have arrived though its answer did not.
            if error.status != _CONFLICT or not services.holds_grade(*grade):
                raise
    except LtiError as error:
        return error
    return None


def _record(row: Row, error: LtiError | None) -> None:
    delivery = row.delivery
    # After a failure Moodle may have either grade, so whichever is owed next must be sent.
    delivery.sent, delivery.tried_at, delivery.error_json = (
        "" if error else row.wanted,
        timezone.now(),
        None,
    )
    delivery.may_be_held = bool(error or row.grade)
    if error:
        delivery.error = error.cause
    delivery.save()


def _next_look(link: Link, *, failed: bool, is_hidden: bool) -> datetime | None:
    if failed:
        wait: timedelta = min(_FIRST_RETRY * 2**link.failures, _LONGEST_WAIT)
        return timezone.now() + wait
    # Results that show by the clock change no row when they do.
    if is_hidden and link.assessment.results_shown == Assessment.Showing.ON_CLOSE:
        return timezone.now() + _LOOK_AGAIN
    return None
