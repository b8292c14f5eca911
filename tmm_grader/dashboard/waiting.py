"""What waits for an instructor in a course. It takes the same few queries for any course."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, F, Q
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import kinds_where
from tmm_grader.attempts.models import Attempt
from tmm_grader.coursework.models import Work

# As in `grading.grades.result_of`: a reopened exam has no result until it is submitted again.
_HAS_RESULT = Q(result__submitted_at=F("submitted_at")) | Q(
    seat__assessment__kind__in=kinds_where(lambda policy: policy.has_tries), result__isnull=False
)


@dataclass(frozen=True)
class Chore:
    """Something to do in one assessment, and where it is done."""

    assessment: Assessment
    label: str
    icon: str
    route: str
    pk: int  # that the route takes
    count: int | None = None

    @property
    def address(self) -> str:
        return reverse(self.route, args=[self.pk])


def chores(assessments: Sequence[Assessment], now: datetime) -> list[Chore]:
    """The most pressing first."""
    by_id = {assessment.pk: assessment for assessment in assessments}
    counted = (
        Attempt.objects.filter(seat__assessment__in=by_id)
        .values("seat__assessment")
        .annotate(
            open_appeals=Count("appeals", filter=_HAS_RESULT & Q(appeals__reply="")),
            unmarked=Count("pk", filter=_HAS_RESULT & Q(result__is_final=False), distinct=True),
            unfinished=Count("pk", filter=Q(submitted_at=None) | ~_HAS_RESULT, distinct=True),
        )
        .order_by("seat__assessment")
    )
    appeals, scripts, releases = [], [], []
    for counts in counted:
        pk = counts["seat__assessment"]
        assessment = by_id[pk]
        if count := counts["open_appeals"]:
            label = _("Appeals to answer")
            appeals.append(Chore(assessment, label, "message-square", "grading:queue", pk, count))
        if count := counts["unmarked"]:
            label = _("Scripts to mark")
            scripts.append(Chore(assessment, label, "pen-line", "grading:queue", pk, count))
        elif not counts["unfinished"] and _awaits_release(assessment, now):
            label = _("Marked, and not yet released")
            releases.append(Chore(assessment, label, "eye", "grading:release", pk))
    return [*_unscheduled(assessments, now), *appeals, *scripts, *_reports(by_id), *releases]


def _awaits_release(assessment: Assessment, now: datetime) -> bool:
    if not assessment.policy.is_sitting or assessment.released_at:
        return False
    is_over = assessment.on_paper or assessment.has_closed(now)
    return is_over and assessment.results_shown == Assessment.Showing.ON_RELEASE


def _unscheduled(assessments: Sequence[Assessment], now: datetime) -> Iterator[Chore]:
    """An opening time does nothing until the work is scheduled, which is easy to forget."""
    for assessment in assessments:
        if assessment.status != Assessment.Status.DRAFT or assessment.has_run_out(now):
            continue
        if assessment.opens_later:
            label = _("Has an opening time, but is not scheduled")
        elif assessment.first_opening:
            label = _("Did not open, because it was not scheduled")
        else:
            continue
        yield Chore(assessment, label, "triangle-alert", "assessments:overview", assessment.pk)


def _reports(by_id: dict[int, Assessment]) -> Iterator[Chore]:
    """Each chore leads to the report that has waited longest."""
    labels = {
        Work.State.HANDED_IN: _("Reports to read"),
        Work.State.ACCEPTED: _("Reports to review before the defence"),
    }
    routes = {Work.State.HANDED_IN: "coursework:work", Work.State.ACCEPTED: "coursework:review"}
    works = Work.objects.filter(attempt__seat__assessment__in=by_id, state__in=labels)
    rows = works.order_by("first_handed_in_at", "pk")
    waiting = defaultdict(list)
    for pk, assessment, state in rows.values_list("pk", "attempt__seat__assessment", "state"):
        waiting[assessment, Work.State(state)].append(pk)
    for (assessment, state), ids in waiting.items():
        yield Chore(by_id[assessment], labels[state], "file-text", routes[state], ids[0], len(ids))
