"""Dealing practice problems, always with our own random givens."""

import secrets
from collections.abc import Mapping
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from problems.families import family_named
from problems.families.family import BOARD, TABLE, Level, Settings
from problems.tickets import Blueprint
from tmm_grader.assessments import tickets
from tmm_grader.assessments.models import Assessment, Variant, digest
from tmm_grader.assessments.policies import Kind
from tmm_grader.attempts import sitting
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.courses import access
from tmm_grader.courses.models import Course
from tmm_grader.practice.admission import Learner
from tmm_grader.practice.models import MOCK_MINUTES, Round


class InUse:
    """The fingerprints of all graded work whose results are not released."""

    def __contains__(self, fingerprint: object) -> bool:
        same = Variant.objects.filter(digest=digest(str(fingerprint)))
        return same.filter(ticket__assessment__released_at=None).exists()


def begin(learner: Learner, family: str, level: Level) -> Round:
    return _dealt(learner, Kind.PRACTICE, {family: family_named(family).points}, level)


def begin_mock(learner: Learner, level: Level) -> Round:
    """The usual ticket without its theory, whose questions the real exam draws on."""
    slots = Blueprint().problems
    whole = sum(slot.points for slot in slots)
    points = {slot.family: Decimal(round(100 * slot.points / whole)) for slot in slots}
    return _dealt(learner, Kind.MOCK_EXAM, points, level)


def is_closed(round_: Round) -> bool:
    """A mock exam takes no answers after its end. A single problem always does."""
    return not sitting.is_running(round_.attempt, timezone.now())


def _dealt(learner: Learner, kind: Kind, points: Mapping[str, Decimal], level: Level) -> Round:
    learner.check_limit()
    settings = Settings(level, (BOARD, TABLE))
    problems = [
        family_named(name).generate([secrets.randbits(63)], settings, worth, InUse())
        for name, worth in points.items()
    ]
    with transaction.atomic():
        seat = _seat_for(learner, kind)
        learner.check_limit()
        attempt = Attempt.objects.create(
            seat=seat, ticket=tickets.personal(seat.assessment, problems), started_at=timezone.now()
        )
        return Round.objects.create(
            attempt=attempt, visitor=learner.visitor, address=learner.address, level=level
        )


def _seat_for(learner: Learner, kind: Kind) -> Seat:
    """A course gets its one assessment of this kind when it is first needed."""
    course = Course.objects.select_for_update(no_key=True).get(pk=learner.policy.course_id)
    access.require_not_archived(course)  # again, now that archiving cannot slip in
    usual = {"duration": MOCK_MINUTES, "opened_at": timezone.now()}
    assessment, _created = Assessment.objects.get_or_create(
        course=course, kind=kind, defaults=usual
    )
    if learner.student is None:
        return assessment.seats.create()
    return assessment.seats.get_or_create(student=learner.student)[0]
