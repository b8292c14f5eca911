"""Dealing practice problems, always with our own random givens."""

import secrets
from dataclasses import replace
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from problems.families import family_named
from problems.families.family import BOARD, TABLE, Level, Problem, Settings
from problems.tickets import Blueprint, Dealer, TheorySlot
from tmm_grader.assessments import tickets
from tmm_grader.assessments.bank import open_bank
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
    learner.check_limit()
    problem = _problem(family, family_named(family).points, level)
    return _stored(learner, Kind.PRACTICE, [problem], level)


def begin_questions(learner: Learner, topic: str) -> Round:
    learner.check_limit()
    questions = _questions(learner, TheorySlot(kind="concepts", topics=(topic,)))
    on_the_topic = replace(questions, given=questions.given | {"topic": topic})
    return _stored(learner, Kind.PRACTICE, [on_the_topic], "normal")


def begin_mock(learner: Learner, level: Level) -> Round:
    """The usual ticket. Its theory has options, since nobody would mark a written answer."""
    learner.check_limit()
    theory = _questions(learner, TheorySlot(kind="concepts"))
    problems = [_problem(slot.family, slot.points, level) for slot in Blueprint().problems]
    return _stored(learner, Kind.MOCK_EXAM, [theory, *problems], level)


def is_closed(round_: Round) -> bool:
    """A mock exam takes no answers after its end. A single problem always does."""
    return not sitting.is_running(round_.attempt, timezone.now())


def _problem(family: str, points: Decimal, level: Level) -> Problem:
    settings = Settings(level, (BOARD, TABLE))
    return family_named(family).generate([secrets.randbits(63)], settings, points, InUse())


def _questions(learner: Learner, slot: TheorySlot) -> Problem:
    dealer = Dealer(Blueprint(slot, ()), secrets.randbits(63), open_bank(learner.policy.course))
    return dealer.deal(1)[0]


def _stored(learner: Learner, kind: Kind, problems: list[Problem], level: Level) -> Round:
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
