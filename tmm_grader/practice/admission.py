"""Who may practise, when, and how much."""

import secrets
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import SITTINGS
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.courses import access
from tmm_grader.courses.models import Course, Student
from tmm_grader.pages import sessions
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.visitors import address_of
from tmm_grader.practice.models import Policy, Round

STUDENT_LIMIT = 120  # problems an hour
CROWD = 10  # all of a course's visitors together get this many times one address's limit
VISITORS_KEPT = timedelta(days=7)


@dataclass(frozen=True)
class Learner:
    policy: Policy
    student: Student | None = None
    visitor: str = ""
    address: str = ""

    @property
    def rounds(self) -> QuerySet[Round]:
        own = _in_course(self.policy).filter(attempt__seat__student=self.student)
        return own.filter(visitor=self.visitor).select_related("attempt__seat__assessment")

    @property
    def is_paused(self) -> bool:
        """Always so for a student who is writing an exam or a test."""
        writing = Attempt.objects.filter(seat__assessment__kind__in=SITTINGS, submitted_at=None)
        if self.student and writing.filter(seat__student=self.student).exists():
            return True
        if self.policy.state != Policy.State.EXAMS:
            return self.policy.state == Policy.State.PAUSED
        assessments = Assessment.objects.filter(
            course=self.policy.course_id, kind__in=SITTINGS, closed_at=None, released_at=None
        )
        return any(assessment.status == Assessment.Status.OPEN for assessment in assessments)

    def check_limit(self) -> None:
        hour_ago = timezone.now() - timedelta(hours=1)
        lately = _in_course(self.policy).filter(
            attempt__seat__student=self.student, attempt__started_at__gt=hour_ago
        )
        if self.student:
            limits = [(lately, STUDENT_LIMIT)]
        else:
            most = self.policy.visitor_limit
            limits = [(lately.filter(address=self.address), most), (lately, CROWD * most)]
        if any(rounds.count() >= limit for rounds, limit in limits):
            raise NotAllowedError(
                _("That is all the new problems for this hour. Go on with one that you have begun.")
            )


def policy_of(course: Course) -> Policy:
    return Policy.objects.filter(course=course).first() or Policy(course=course)


def invite(request: HttpRequest, policy: Policy) -> None:
    """Sign in as a visitor. One who opens the link again keeps their problems."""
    invitation, visitor = request.session.get(sessions.VISITOR, ("", secrets.token_hex(16)))
    if invitation != policy.invitation:
        access.dismiss(request)
        sessions.begin(request, {sessions.VISITOR: (policy.invitation, visitor)})


def learner_of(request: HttpRequest) -> Learner | None:
    if student := access.student_of(request):
        return Learner(policy_of(student.group.course), student)
    invitation, visitor = request.session.get(sessions.VISITOR, ("", ""))
    if policy := invitation and Policy.objects.filter(invitation=invitation).first():
        return Learner(policy, visitor=visitor, address=address_of(request))
    return None


def forget_visitors() -> None:
    """Each of a visitor's rounds has a seat of its own, and goes with it."""
    old = Seat.objects.filter(student=None, attempts__started_at__lt=timezone.now() - VISITORS_KEPT)
    Seat.objects.filter(pk__in=list(old.values_list("pk", flat=True)[:50])).delete()


def _in_course(policy: Policy) -> QuerySet[Round]:
    return Round.objects.filter(attempt__seat__assessment__course=policy.course_id)
