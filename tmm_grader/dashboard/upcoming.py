"""What opens, closes or falls due in the next days."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Count, prefetch_related_objects
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from tmm_grader.assessments.models import Assessment, Schedule
from tmm_grader.attempts.models import Seat
from tmm_grader.coursework.models import DEFENCE
from tmm_grader.pages import language

DAYS_AHEAD = 14


@dataclass(frozen=True)
class Date:
    at: datetime
    what: str
    assessment: Assessment
    groups: list[str]  # none if it holds for them all


def dates(assessments: Sequence[Assessment], now: datetime) -> list[Date]:
    """The nearest first."""
    prefetch_related_objects(assessments, "items")
    horizon = now + timedelta(days=DAYS_AHEAD)
    found = _own_closings(assessments, now, horizon)
    for assessment in assessments:
        if assessment.closed_at or assessment.released_at:
            continue
        names = {group.pk: group.name for group in assessment.groups.all()}
        groups = defaultdict(list)
        for schedule in assessment.schedules.all():
            for at, what in _dates_of(schedule):
                if at and now < at <= horizon:
                    groups[at, what].append(names[schedule.group_id])
        for (at, what), whose in groups.items():
            found.append(Date(at, what, assessment, whose if len(whose) < len(names) else []))
    return sorted(found, key=lambda date: date.at)


def _own_closings(
    assessments: Sequence[Assessment], now: datetime, horizon: datetime
) -> list[Date]:
    """Of retakes and extensions, which hold even after the work has closed for the others."""
    by_id = {assessment.pk: assessment for assessment in assessments}
    seats = Seat.objects.filter(assessment__in=by_id, closes_at__gt=now, closes_at__lte=horizon)
    found = []
    for pk, at, count in seats.values_list("assessment", "closes_at").annotate(Count("pk")):
        assert at
        what = _("Retake or extension ends. Students: %(count)s") % {"count": count}
        found.append(Date(at, what, by_id[pk], []))
    return found


def _dates_of(schedule: Schedule) -> Iterator[tuple[datetime | None, str]]:
    assessment, window = schedule.assessment, schedule.window
    if assessment.on_paper:
        yield window.opens_at or window.closes_at, _("Sat on paper")
        return
    if not assessment.opened_at:
        yield window.opens_at, _("Opens only if you schedule it")
        return
    yield window.opens_at, pgettext("a date to come", "Opens")
    if assessment.policy.has_clock:
        yield window.closes_at, pgettext("a date to come", "Closes")
    else:
        yield window.closes_at, _("Deadline")
    for item in assessment.items.all():
        for stage in item.stages:
            title = stage.title.plain(language.current())
            what = _("Stage due: %(stage)s") % {"stage": title}
            yield schedule.dates.get(stage.key, stage.due_at), what
    if assignment := getattr(assessment, "assignment", None):
        yield schedule.dates.get(DEFENCE, assignment.defence_at), _("Defence")
